//! All that depends on the processor. Each has a folder, with an encoder and a decoder.

mod choice;
mod forms;
mod m6800;
mod m6809;

pub use choice::{Cpu, UnknownCpu};
pub(crate) use forms::Decoded;
pub(crate) use m6809::{read_register_list, register_list_key};
