//! The listing: each line of source beside its address, bytes and cycles.

use std::fmt;

use crate::diagnostic::printable;
use crate::symbols::Symbols;

const BYTES_PER_ROW: usize = 4;

/// What a line came to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effect {
    /// Its address, or the value that it gives a symbol.
    pub value: Option<u16>,
    pub bytes: Vec<u8>,
    pub cycles: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// `None` for a line of a macro's expansion.
    pub number: Option<usize>,
    pub text: String,
    pub effect: Effect,
}

/// A listing, which displays as text, with the symbols at its end.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(crate) title: String,
    pub(crate) rows: Vec<Row>,
    pub(crate) symbols: Symbols,
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.title.is_empty() {
            writeln!(f, "{}\n", printable(self.title.chars()))?;
        }
        writeln!(f, " LINE  ADDR  BYTES        ~  SOURCE")?;
        self.rows.iter().try_for_each(|row| row.fmt(f))?;
        writeln!(f, "\nSYMBOLS")?;
        self.symbols
            .iter()
            .try_for_each(|symbol| writeln!(f, "       {:04X}  {}", symbol.value, symbol.name))
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let effect = &self.effect;
        let number = self.number.map_or("+".to_owned(), |n| n.to_string());
        let value = effect.value.map(|v| format!("{v:04X}")).unwrap_or_default();
        let cycles = effect.cycles.map(|n| n.to_string()).unwrap_or_default();
        let mut chunks = effect.bytes.chunks(BYTES_PER_ROW).map(hexadecimal);
        let bytes = chunks.next().unwrap_or_default();
        let text = printable(self.text.chars());
        let first = format!("{number:>5}  {value:4}  {bytes:11} {cycles:>2}  {text}");
        writeln!(f, "{}", first.trim_end())?;
        let addresses = (effect.value.unwrap_or(0)..=u16::MAX).step_by(BYTES_PER_ROW);
        (addresses.skip(1).zip(chunks))
            .try_for_each(|(address, bytes)| writeln!(f, "       {address:04X}  {bytes}"))
    }
}

pub(crate) fn hexadecimal(bytes: &[u8]) -> String {
    let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.join(" ")
}
