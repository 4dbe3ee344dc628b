//! The debugger over our own firmware and the starter diskette.

mod bench;
mod doctor;
mod looking;
mod mdos;
mod reversing;
mod running;
mod words;
