//! MDOS's file system, through the interface that the program uses.

mod conversions;
mod damage;
mod faults;
#[path = "../shared/mod.rs"]
mod shared;
mod space;
mod support;
