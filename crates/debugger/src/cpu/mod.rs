//! All that differs between the 6800 and the 6809. The layers above see one kind of CPU.

mod adapter;
mod flow;
mod instruction;
mod registers;

pub use adapter::Cpu;
pub(crate) use flow::{Flow, SWI, stacked_return};
pub(crate) use instruction::{Instruction, Operand, Target, dialect};
pub use registers::Register;
