//! An MC6800 assembler for Motorola syntax, as RASM and the co-resident assembler read it.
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
//! # Ok::<(), assembler::Errors>(())
//! ```
//!
//! The sources are read from top to bottom, pass after pass, until no symbol changes. The last pass
//! gives the bytes, the listing and the errors.

#![warn(unreachable_pub)]

mod conditions;
mod cursor;
mod data;
mod diagnostic;
mod directives;
mod disassembler;
mod expression;
mod instruction;
mod listing;
mod macros;
mod pass;
mod sections;
mod source;
mod symbols;

pub use diagnostic::{Diagnostic, Errors};
pub use disassembler::{Hints, disassemble};
pub use listing::Listing;
pub use source::{Resolver, Source, no_includes};
pub use symbols::{Symbol, SymbolFileError, Symbols};

use cursor::Cursor;
use expression::{Operands, Value};
use pass::{Findings, Pass};
use source::Includes;

/// How deep includes, macros, conditions and brackets may nest.
const DEEPEST_NESTING: usize = 64;

/// Two passes suffice for absolute code. Sections take one more, and so does each link in a chain
/// of `EQU`s that refer forward.
const MOST_PASSES: usize = 16;

/// What a source assembles to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assembly {
    /// The bytes, with `NAM`'s operand as the header and `END`'s as the start.
    pub program: srecord::Program,
    /// Every label, and every name given by `EQU`.
    pub symbols: Symbols,
    /// The source beside its addresses and bytes.
    pub listing: Listing,
    /// What assembles, but is probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// Assembles `sources` as one text, in order. `resolver` fetches what `INCLUDE` names.
pub fn assemble(sources: &[Source], resolver: &mut Resolver) -> Result<Assembly, Errors> {
    let mut includes = Includes::new(resolver);
    let mut earlier = Findings::default();
    let mut passes = 1;
    loop {
        let mut pass = Pass::new(&earlier, &mut includes, passes == MOST_PASSES);
        pass.read_all(sources);
        if pass.is_final() {
            return pass.into_assembly();
        }
        earlier = pass.into_findings();
        passes += 1;
    }
}

/// Assembles one instruction, `FCB`, `FDB` or `FCC` for `address`. The line has no label.
/// `symbol` is asked for names in upper case.
///
/// ```
/// let symbol = |name: &str| (name == "LOOP").then_some(0x2000);
/// assert_eq!(assembler::assemble_line("bne loop", 0x2004, &symbol)?, [0x26, 0xFA]);
/// # Ok::<(), assembler::Diagnostic>(())
/// ```
pub fn assemble_line(
    line: &str,
    address: u16,
    symbol: &dyn Fn(&str) -> Option<u16>,
) -> Result<Vec<u8>, Diagnostic> {
    let mut cursor = Cursor::new(line);
    let operation = cursor.next_field();
    let lookup = |name: &str| symbol(name).map(Value::known);
    let mut operands = Operands::new(cursor, address, &lookup);
    let bytes = operands.encode(operation);
    let error = operands.faults.into_iter().find(|fault| !fault.is_warning);
    error.map_or(bytes, Err).map_err(|fault| {
        let place = source::Place {
            file: "",
            number: 1,
            text: line,
        };
        Diagnostic::new(place, fault)
    })
}
