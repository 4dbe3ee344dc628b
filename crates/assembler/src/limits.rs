//! The limits that keep any source from taking unbounded time or memory.

pub(crate) const MIB: usize = 1 << 20;
pub(crate) const MEMORY_SIZE: usize = 0x1_0000;

/// How deep includes, macros, conditions and brackets may nest.
pub(crate) const DEEPEST_NESTING: usize = 64;

/// Two passes suffice for absolute code. Sections take one more, and so does each link in a chain
/// of `EQU`s that refer forward.
pub(crate) const MOST_PASSES: usize = 16;

/// The most text that includes and macros may add to a pass, and the most lines in it.
pub(crate) const MOST_ADDED_TEXT: usize = 16 * MIB;
pub(crate) const MOST_LINES: usize = 1_000_000;
pub(crate) const LONGEST_LINE: usize = 10_000;

/// `ORG` lets a source fill memory over and over. This much is surely a mistake.
pub(crate) const MOST_BYTES: usize = MIB;

pub(crate) const MOST_DIAGNOSTICS: usize = 50;
