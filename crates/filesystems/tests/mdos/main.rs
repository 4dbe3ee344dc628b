//! MDOS's file system, through the interface that the program uses.

mod conversions;
mod damage;
mod faults;
mod space;
mod support;
