//! The names that a program defines, and the symbol file that carries them to a debugger.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crate::cursor::is_symbol;

const HEADING: &str = "* exorciser symbols, version ";
const VERSION: &str = "1";

/// A name and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// In upper case.
    pub name: String,
    /// An address or a number.
    pub value: u16,
    /// Whether it labels code or data. If not, it comes from `EQU`, and may be no address at all.
    pub is_label: bool,
}

/// A table of symbols. It displays as a symbol file, and parses from one.
///
/// The file is source text too, so another program can `INCLUDE` it:
///
/// ```text
/// * exorciser symbols, version 1
/// OUTCH    EQU   $F018
/// START    EQU   $2000 label
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols(BTreeMap<String, Symbol>);

impl Symbols {
    /// The value of `name`, in either case.
    pub fn get(&self, name: &str) -> Option<u16> {
        Some(self.0.get(&name.to_ascii_uppercase())?.value)
    }

    /// The symbols, in the order of their names.
    pub fn iter(&self) -> impl Iterator<Item = &Symbol> {
        self.0.values()
    }

    /// Adds a symbol, in place of any of that name. What is not a valid name is left out.
    pub fn insert(&mut self, name: &str, value: u16, is_label: bool) {
        if !is_symbol(name) {
            return;
        }
        let name = name.to_ascii_uppercase();
        let symbol = Symbol {
            name: name.clone(),
            value,
            is_label,
        };
        self.0.insert(name, symbol);
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{HEADING}{VERSION}")?;
        self.iter().try_for_each(|symbol| {
            let kind = if symbol.is_label { " label" } else { "" };
            writeln!(f, "{:8} EQU   ${:04X}{kind}", symbol.name, symbol.value)
        })
    }
}

/// Why some text is not a symbol file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SymbolFileError {
    /// The heading is missing.
    #[error("not a symbol file, which starts with `{HEADING}{VERSION}`")]
    NotSymbols,
    /// The heading names another version.
    #[error("the symbol file is not of version {VERSION}; assemble its source again")]
    Version,
    /// This line, counted from 1, is malformed.
    #[error("line {0}: expected `NAME EQU $1234`")]
    Line(usize),
}

impl FromStr for Symbols {
    type Err = SymbolFileError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut lines = (1..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty());
        match lines
            .next()
            .and_then(|(_, line)| line.strip_prefix(HEADING))
        {
            Some(VERSION) => {}
            Some(_) => return Err(SymbolFileError::Version),
            None => return Err(SymbolFileError::NotSymbols),
        }
        let mut symbols = Self::default();
        for (number, line) in lines.filter(|(_, line)| !line.starts_with('*')) {
            let (name, value, is_label) = definition(line).ok_or(SymbolFileError::Line(number))?;
            symbols.insert(name, value, is_label);
        }
        Ok(symbols)
    }
}

fn definition(line: &str) -> Option<(&str, u16, bool)> {
    let mut fields = line.split_whitespace();
    let name = fields.next().filter(|name| is_symbol(name))?;
    fields.next().filter(|f| f.eq_ignore_ascii_case("EQU"))?;
    let value = u16::from_str_radix(fields.next()?.strip_prefix('$')?, 16).ok()?;
    Some((name, value, fields.next() == Some("label")))
}
