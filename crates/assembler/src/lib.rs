//! An assembler and a disassembler for the MC6800 and the MC6809, in the syntax of Motorola's RASM
//! and RASM09. Sources for crasm and other later assemblers are understood too.
//!
//! ```
//! use assembler::{Source, assemble, no_includes};
//!
//! let text = "
//!         ORG   $2000
//! START   LDA A #'!
//!         JMP   $F018
//!         END   START
//! ";
//! let assembly = assemble(&[Source::new("bang.asm", text)], &mut no_includes)?;
//! assert_eq!(assembly.program.runs()[0].bytes, [0x86, 0x21, 0x7E, 0xF0, 0x18]);
//! assert_eq!(assembly.symbols.get("start"), Some(0x2000));
//! assert_eq!(assembly.source_map.at(0x2002).map(|span| span.line.number), Some(4));
//! # Ok::<(), assembler::Errors>(())
//! ```
//!
//! The sources are read from top to bottom, pass after pass, until no symbol changes. The last pass
//! gives the bytes, the listing and the errors. All that depends on the processor is in `cpu`.

#![warn(unreachable_pub)]

mod assembly;
mod cpu;
mod cursor;
mod diagnostic;
mod dialect;
mod directive;
mod disassembler;
mod limits;
mod listing;
mod macros;
mod operands;
mod pass;
mod source;
mod source_map;
mod statement;
mod symbols;

pub use assembly::{Assembly, assemble, assemble_for, assemble_line, assemble_line_for};
pub use cpu::{Cpu, UnknownCpu};
pub use diagnostic::{Diagnostic, Errors};
pub use disassembler::{Hints, disassemble};
pub use listing::{Listed, Listing, ListingError, read_listing};
pub use source::{Resolver, Source, no_includes};
pub use source_map::{LineId, SourceMap, Span};
pub use symbols::{Symbol, SymbolFileError, Symbols};
