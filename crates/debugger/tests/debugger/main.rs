//! The debugger over our own firmware and the starter diskette.

mod command_line;
mod delay_loops;
mod doctor;
mod doctor_on_mdos;
mod history;
mod inspect;
mod m6809;
mod mdos;
mod run;
mod source;
mod support;
mod values;
