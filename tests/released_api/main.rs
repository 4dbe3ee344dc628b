//! Every public item of release 0.1.0, used as somebody else's program may use it. This passes by
//! compiling. The lines record that release's API documentation, so add to them and change none.

#![allow(dead_code, reason = "nothing here is run")]
#![allow(clippy::all, reason = "the signatures are as they were released")]

mod checks;

mod assembler;
mod chips;
mod debugger;
mod diskette;
mod exorterm;
mod filesystems;
mod m6800;
mod machine;
mod roms;
mod srecord;
