//! Symbols and source lines from the text of a listing.

use std::collections::HashSet;

use super::rasm::{self, ListingError, address_in, bytes_in, columns, label_of};
use super::write::{FILE_MARK, HEADING, SYMBOLS_HEADING};
use crate::source_map::{Effect, LineId, Row, SourceMap};
use crate::symbols::Symbols;

/// What a listing tells of a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listed {
    /// Its labels and equates.
    pub symbols: Symbols,
    /// Its lines, as far as they were listed.
    pub source_map: SourceMap,
}

/// Reads a listing of ours, of RASM or of RASM09. Lines whose file it does not name are said to be
/// from `name`. `base` is where the program section of a relocatable listing was linked.
pub fn read_listing(name: &str, text: &str, base: Option<u16>) -> Result<Listed, ListingError> {
    let mut files = Vec::new();
    let (rows, symbols) = if text.lines().any(|line| line.trim_end() == HEADING) {
        read_ours(text, &mut files)
    } else {
        rasm::read(text, base)?
    };
    if files.is_empty() {
        files.push(name.to_owned());
    }
    let source_map = SourceMap::new(&files, &rows);
    Ok(Listed {
        symbols,
        source_map,
    })
}

fn read_ours(text: &str, files: &mut Vec<String>) -> (Vec<Row>, Symbols) {
    let mut lines = text.lines().skip_while(|line| line.trim_end() != HEADING);
    let mut rows: Vec<Row> = Vec::new();
    let mut file = 0;
    for line in lines.by_ref().take_while(|l| l.trim() != SYMBOLS_HEADING) {
        if let Some(name) = line.strip_prefix(FILE_MARK) {
            let known = files.iter().position(|file| file == name);
            file = known.unwrap_or(files.len());
            files.extend(known.is_none().then(|| name.to_owned()));
        } else if let Some(row) = our_row(line, file, rows.last()) {
            rows.push(row);
        } else if let Some(Row { effect, .. }) = rows.last_mut() {
            effect.bytes.extend(bytes_in(columns(line, 13..24)));
            effect.size = effect.bytes.len();
        }
    }
    let labels: HashSet<_> = (rows.iter().filter_map(label_of))
        .filter(|&(_, is_label)| is_label)
        .map(|(name, _)| name.to_ascii_uppercase())
        .collect();
    let mut symbols = Symbols::default();
    for (value, name) in lines.filter_map(|line| line.trim().split_once("  ")) {
        if let Some(value) = address_in(value) {
            symbols.insert(name, value, labels.contains(name));
        }
    }
    (rows, symbols)
}

/// `None` for a row that only goes on with the bytes of the one before.
fn our_row(line: &str, file: usize, previous: Option<&Row>) -> Option<Row> {
    // A number of more than five digits pushes the columns along.
    let excess = line.bytes().take_while(u8::is_ascii_digit).skip(5).count();
    let (number, rest) = line.split_at_checked(5 + excess)?;
    let (line, is_expansion) = match number.trim() {
        // Our first listings do not number the lines of an expansion.
        "+" => (previous?.line, true),
        number => (
            LineId::new(file, number.parse().ok()?),
            rest.starts_with('+'),
        ),
    };
    let bytes = bytes_in(columns(rest, 8..19));
    Some(Row {
        line,
        is_expansion,
        is_listed: true,
        text: rest.get(24..).unwrap_or_default().to_owned(),
        effect: Effect {
            value: address_in(columns(rest, 2..6)),
            size: bytes.len(),
            bytes,
            is_instruction: !columns(rest, 20..22).is_empty(),
            cycles: None,
        },
    })
}
