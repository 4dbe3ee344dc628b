//! The assembler and the disassembler, through their public interface.

mod dialects;
mod m6809;
mod properties;
mod source_lines;
mod support;
mod syntax;
