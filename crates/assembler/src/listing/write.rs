//! The listing: each line of source beside its address, bytes and cycles.

use std::fmt;

use crate::diagnostic::printable;
use crate::source_map::Row;
use crate::symbols::Symbols;

const BYTES_PER_ROW: usize = 4;

pub(super) const HEADING: &str = " LINE  ADDR  BYTES        ~  SOURCE";
/// Starts a row that names the file of the rows after it, if there are several files.
pub(super) const FILE_MARK: &str = " FILE  ";
pub(super) const SYMBOLS_HEADING: &str = "SYMBOLS";

/// A listing, which displays as text, with the symbols at its end.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(crate) title: String,
    pub(crate) files: Vec<String>,
    pub(crate) rows: Vec<Row>,
    pub(crate) symbols: Symbols,
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.title.is_empty() {
            writeln!(f, "{}\n", printable(self.title.chars()))?;
        }
        writeln!(f, "{HEADING}")?;
        let mut file = None;
        for row in self.rows.iter().filter(|row| row.is_listed) {
            if self.files.len() > 1 && file.replace(row.line.file) != Some(row.line.file) {
                let name = printable(self.files[row.line.file].chars());
                writeln!(f, "{FILE_MARK}{name}")?;
            }
            write_row(f, row)?;
        }
        writeln!(f, "\n{SYMBOLS_HEADING}")?;
        self.symbols
            .iter()
            .try_for_each(|symbol| writeln!(f, "       {:04X}  {}", symbol.value, symbol.name))
    }
}

/// A `+` after the number marks a line of a macro's expansion.
fn write_row(f: &mut fmt::Formatter, row: &Row) -> fmt::Result {
    let (effect, number) = (&row.effect, row.line.number);
    let mark = if row.is_expansion { '+' } else { ' ' };
    let value = effect.value.map(|v| format!("{v:04X}")).unwrap_or_default();
    let cycles = effect.cycles.map(|n| n.to_string()).unwrap_or_default();
    let mut chunks = effect.bytes.chunks(BYTES_PER_ROW).map(hexadecimal);
    let bytes = chunks.next().unwrap_or_default();
    let text = printable(row.text.chars());
    let first = format!("{number:>5}{mark} {value:4}  {bytes:11} {cycles:>2}  {text}");
    writeln!(f, "{}", first.trim_end())?;
    let addresses = (effect.value.unwrap_or(0)..=u16::MAX).step_by(BYTES_PER_ROW);
    (addresses.skip(1).zip(chunks))
        .try_for_each(|(address, bytes)| writeln!(f, "       {address:04X}  {bytes}"))
}

pub(crate) fn hexadecimal(bytes: &[u8]) -> String {
    let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.join(" ")
}
