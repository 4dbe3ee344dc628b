//! Names and lines from files: symbol files, our listings and RASM's, and source such as `EQU.SA`.

use super::names::{Definition, Kind};
use crate::cpu::dialect;
use crate::error::{Result, fail};
use assembler::{ListingError, Resolver, Source, SourceMap, SymbolFileError, Symbols};
use machine::CpuKind;

/// Below this, what `EQU` defines is far more often a character, an offset or a mask than an address.
const LOWEST_EQUATED_ADDRESS: u16 = 0x81;

pub(crate) struct SymbolFile {
    pub definitions: Vec<Definition>,
    pub lines: Option<SourceMap>,
    /// Why source has given only its `EQU`s.
    pub assembly_error: Option<String>,
}

/// Reads any of the kinds. `base` is where the program section of a relocatable listing was linked.
pub(crate) fn read(
    name: &str,
    text: &str,
    cpu: CpuKind,
    base: Option<u16>,
    includes: &mut Resolver,
) -> Result<SymbolFile> {
    let (symbols, lines, assembly_error) = match text.parse() {
        Ok(symbols) => (symbols, None, None),
        Err(SymbolFileError::NotSymbols) => match assembler::read_listing(name, text, base) {
            Ok(listed) => (listed.symbols, Some(listed.source_map), None),
            Err(ListingError::Relocatable) => {
                fail!("the program is relocatable; say where it was linked, as in `at 2000`")
            }
            Err(_) => {
                match assembler::assemble_for(dialect(cpu), &[Source::new(name, text)], includes) {
                    Ok(assembly) => (assembly.symbols, Some(assembly.source_map), None),
                    Err(errors) => {
                        let first = errors.to_string().lines().next().map(str::to_owned);
                        (Symbols::of_source(text), None, first)
                    }
                }
            }
        },
        Err(error) => fail!("{error}"),
    };
    let definitions = definitions(&symbols);
    let lines = lines.filter(|map| !map.spans().is_empty());
    if definitions.is_empty() && lines.is_none() {
        fail!("it defines no names; a symbol file, a listing or {cpu} source is needed");
    }
    Ok(SymbolFile {
        definitions,
        lines,
        assembly_error,
    })
}

pub(crate) fn definitions(symbols: &Symbols) -> Vec<Definition> {
    let define = |symbol: &assembler::Symbol| Definition {
        name: symbol.name.clone(),
        value: symbol.value,
        kind: match symbol.is_label {
            true => Kind::Label,
            // `EQU.SA` has counts of sectors that are large enough to pass for addresses.
            false if symbol.name.starts_with("SC$") => Kind::Number,
            false if symbol.value >= LOWEST_EQUATED_ADDRESS => Kind::Address,
            false => Kind::Number,
        },
    };
    symbols.iter().map(define).collect()
}
