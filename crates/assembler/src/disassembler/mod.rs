//! From bytes back to source that assembles to the same bytes.

mod hints;
mod names;
mod survey;
mod writer;

pub use hints::Hints;
pub use writer::disassemble;
