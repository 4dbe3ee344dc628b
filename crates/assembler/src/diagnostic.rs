//! Errors and warnings, shown with the file, the line and a caret.

use std::fmt;

use crate::source::Place;

/// Something wrong at a byte offset in the line being read.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub offset: usize,
    pub message: String,
    pub is_warning: bool,
}

impl Fault {
    pub(crate) fn error(offset: usize, message: impl Into<String>) -> Self {
        Self {
            offset,
            message: message.into(),
            is_warning: false,
        }
    }

    pub(crate) fn warning(offset: usize, message: impl Into<String>) -> Self {
        Self {
            is_warning: true,
            ..Self::error(offset, message)
        }
    }
}

/// An error or a warning. It displays as several lines, free of control characters:
///
/// ```text
/// game.asm:12:15: error: LOPP is not defined
///    12 |         BNE   LOPP
///       |               ^
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The name of the [`Source`](crate::Source).
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    is_warning: bool,
    /// The line up to the caret, and from it.
    excerpt: Box<(String, String)>,
    /// The macro call that the line came from.
    pub(crate) call: Option<Box<str>>,
}

/// The most that is shown of a message, and of a line on each side of the caret.
const LONGEST_SHOWN: usize = 240;

impl Diagnostic {
    pub(crate) fn new(place: Place, fault: Fault) -> Self {
        let (before, after) = place.text.split_at(fault.offset);
        let characters_before = before.chars().count();
        let hidden = characters_before.saturating_sub(LONGEST_SHOWN);
        let before = printable(before.chars().skip(hidden));
        let after = printable(after.chars().take(LONGEST_SHOWN));
        Self {
            file: place.file.to_owned(),
            line: place.number,
            column: characters_before + 1,
            message: printable(fault.message.chars().take(LONGEST_SHOWN)),
            is_warning: fault.is_warning,
            excerpt: Box::new((before, after)),
            call: None,
        }
    }
}

/// Text that cannot command a terminal.
pub(crate) fn printable(text: impl Iterator<Item = char>) -> String {
    let harmless = |c: char| c == '\t' || !c.is_control();
    text.map(|c| if harmless(c) { c } else { '?' }).collect()
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { line, column, .. } = self;
        let (before, after) = &*self.excerpt;
        let file = printable(self.file.chars());
        let severity = if self.is_warning { "warning" } else { "error" };
        // Tabs are kept, so that the caret lines up whatever their width.
        let blank = |c| if c == '\t' { c } else { ' ' };
        let indent: String = before.chars().map(blank).collect();
        writeln!(f, "{file}:{line}:{column}: {severity}: {}", self.message)?;
        writeln!(f, "{line:5} | {before}{after}")?;
        write!(f, "      | {indent}^")?;
        match &self.call {
            Some(call) => write!(f, "\n      = {}", printable(call.chars())),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// Why a source does not assemble.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Errors {
    /// The first errors, one to a line at most, in the order of the source.
    pub first: Vec<Diagnostic>,
    /// How many there are in all.
    pub count: usize,
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let shown: Vec<String> = self.first.iter().map(Diagnostic::to_string).collect();
        write!(f, "{}", shown.join("\n"))?;
        match self.count.saturating_sub(shown.len()) {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}

impl std::error::Error for Errors {}
