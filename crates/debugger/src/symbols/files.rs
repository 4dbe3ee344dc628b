//! Names from files: our assembler's symbols and listings, RASM's listings, and source such as `EQU.SA`.

use super::{Definition, Kind};
use crate::expression::{hexadecimal, is_in_name};
use crate::{Result, fail};
use assembler::{Source, SymbolFileError, Symbols};
use std::collections::HashMap;

/// Below this, what `EQU` defines is far more often a character, an offset or a mask than an address.
const LOWEST_EQUATED_ADDRESS: u16 = 0x81;

/// Reads any of the kinds. `base` is where the program section of a relocatable listing was linked.
pub(crate) fn read(text: &str, base: Option<u16>) -> Result<Vec<Definition>> {
    let definitions = match text.parse() {
        Ok(symbols) => from_assembler(&symbols),
        Err(SymbolFileError::NotSymbols) => {
            let listed = [our_listing(text), rasm_listing(text, base)?].concat();
            if listed.is_empty() {
                source(text)
            } else {
                listed
            }
        }
        Err(error) => fail!("{error}"),
    };
    if definitions.is_empty() {
        fail!("it defines no names; a symbol file, a listing or 6800 source is needed");
    }
    Ok(definitions)
}

fn define(name: &str, value: u16, is_label: bool) -> Definition {
    // `EQU.SA` has counts of sectors that are large enough to pass for addresses.
    let kind = match is_label {
        true => Kind::Label,
        false if value >= LOWEST_EQUATED_ADDRESS && !name.starts_with("SC$") => Kind::Address,
        false => Kind::Number,
    };
    Definition {
        name: name.to_owned(),
        value,
        kind,
    }
}

fn from_assembler(symbols: &Symbols) -> Vec<Definition> {
    symbols
        .iter()
        .map(|symbol| define(&symbol.name, symbol.value, symbol.is_label))
        .collect()
}

fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| !first.is_ascii_digit()) && word.chars().all(is_in_name)
}

fn four_digits(text: &str) -> Option<u16> {
    hexadecimal(text)
        .filter(|_| text.len() == 4)
        .map(|value| value as u16)
}

/// Ours ends in a table of values and names, which does not tell labels from the rest.
fn our_listing(text: &str) -> Vec<Definition> {
    let table = text.lines().skip_while(|line| line.trim() != "SYMBOLS");
    let rows = table.filter_map(|line| line.trim().split_once("  "));
    rows.filter_map(|(value, name)| {
        Some(define(
            Some(name).filter(|name| is_name(name))?,
            four_digits(value)?,
            false,
        ))
    })
    .collect()
}

/// RASM's columns are fixed. A letter after a number gives its section: `A` is absolute, `P` the program.
///
/// ```text
/// 00005P 0002 B7 0018  P LOOP   STAA   DIGIT
/// 00006          F018  A OUTCH  EQU    $F018
/// ```
fn rasm_listing(text: &str, base: Option<u16>) -> Result<Vec<Definition>> {
    let mut definitions = Vec::new();
    for line in text.lines().filter(|line| {
        line.get(..5)
            .is_some_and(|number| number.parse::<u32>().is_ok())
    }) {
        let field = |start: usize, end| line.get(start..end).unwrap_or_default();
        let name = field(23, line.len()).split(' ').next().unwrap_or_default();
        let labelled = four_digits(field(7, 11)).map(|address| (address, field(5, 6), true));
        let equated = four_digits(field(15, 19)).map(|value| (value, field(21, 22), false));
        let Some((value, section, is_label)) = labelled.or(equated).filter(|_| is_name(name))
        else {
            continue;
        };
        definitions.push(match (section, base) {
            ("A" | " ", _) => define(name, value, is_label),
            ("P", Some(base)) => define(name, value.wrapping_add(base), true),
            ("P", None) => {
                fail!("the program is relocatable; say where it was linked, as in `at 2000`")
            }
            _ => continue,
        });
    }
    Ok(definitions)
}

/// Source that does not assemble as a whole still gives up its `EQU`s.
fn source(text: &str) -> Vec<Definition> {
    if let Ok(assembly) = assembler::assemble(&[Source::new("", text)], &mut assembler::no_includes)
    {
        return from_assembler(&assembly.symbols);
    }
    let mut known = HashMap::new();
    let equate = |line: &str| {
        let mut fields = line
            .split_whitespace()
            .skip_while(|field| field.parse::<u32>().is_ok());
        let name = fields
            .next()
            .filter(|name| is_name(name))?
            .to_ascii_uppercase();
        fields
            .next()
            .filter(|operation| operation.eq_ignore_ascii_case("EQU"))?;
        let operand = fields.next().filter(|operand| !operand.starts_with('*'))?;
        let bytes = assembler::assemble_line(&format!("FDB {operand}"), 0, &|name| {
            known.get(name).copied()
        });
        let value = u16::from_be_bytes(bytes.ok()?.try_into().ok()?);
        known.insert(name.clone(), value);
        Some(define(&name, value, false))
    };
    text.lines().filter_map(equate).collect()
}
