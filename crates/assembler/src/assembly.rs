//! The ways in: whole sources, one line, and the equates of a source that does not assemble.

use crate::cpu::Cpu;
use crate::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Errors};
use crate::dialect::Dialect;
use crate::directive::Directive;
use crate::limits::MOST_PASSES;
use crate::listing::Listing;
use crate::operands::{Context, Operands, Value};
use crate::pass::{Findings, Pass};
use crate::source::{Includes, Place, Resolver, Source, no_includes};
use crate::source_map::SourceMap;
use crate::statement::Statement;
use crate::symbols::Symbols;

/// What a source assembles to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assembly {
    /// The bytes, with `NAM`'s operand as the header and `END`'s as the start.
    pub program: srecord::Program,
    /// Every label that is not local, and every name given by `EQU`.
    pub symbols: Symbols,
    /// The source beside its addresses and bytes.
    pub listing: Listing,
    /// Which line made which bytes.
    pub source_map: SourceMap,
    /// The address and size of each stretch that `RMB` has set aside.
    pub reserved: Vec<(u16, usize)>,
    /// The processor that was asked for, unless a `CPU` directive named another.
    pub cpu: Cpu,
    /// What assembles, but is probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// Assembles `sources` as one text, in order, for the 6800 unless they have a `CPU` directive.
/// `resolver` fetches what `INCLUDE` names.
pub fn assemble(sources: &[Source], resolver: &mut Resolver) -> Result<Assembly, Errors> {
    assemble_for(Cpu::M6800, sources, resolver)
}

/// As [`assemble`], for either processor.
pub fn assemble_for(
    cpu: Cpu,
    sources: &[Source],
    resolver: &mut Resolver,
) -> Result<Assembly, Errors> {
    let mut includes = Includes::new(resolver);
    let mut earlier = Findings::default();
    let mut passes = 1;
    loop {
        let mut pass = Pass::new(cpu, &earlier, &mut includes, passes == MOST_PASSES);
        sources.iter().for_each(|source| pass.read_file(source));
        if pass.is_final() {
            return finish(pass);
        }
        earlier = pass.into_findings();
        passes += 1;
    }
}

fn finish(pass: Pass) -> Result<Assembly, Errors> {
    if pass.errors.count > 0 {
        return Err(pass.errors);
    }
    let symbols = pass.symbols.exported();
    let title = format!("{} {}", pass.program.header, pass.title.unwrap_or_default());
    Ok(Assembly {
        source_map: SourceMap::new(&pass.files, &pass.rows),
        listing: Listing {
            title: title.trim().to_owned(),
            files: pass.files,
            rows: pass.rows,
            symbols: symbols.clone(),
        },
        program: pass.program,
        symbols,
        reserved: pass.reserved,
        cpu: pass.cpu,
        warnings: pass.warnings,
    })
}

/// Assembles one 6800 instruction, or a line of constants such as `FCB`, for `address`. The line has
/// no label. `symbol` is asked for names in upper case.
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
    assemble_line_for(Cpu::M6800, line, address, symbol)
}

/// As [`assemble_line`], for either processor. The 6809's direct page is taken to be zero.
pub fn assemble_line_for(
    cpu: Cpu,
    line: &str,
    address: u16,
    symbol: &dyn Fn(&str) -> Option<u16>,
) -> Result<Vec<u8>, Diagnostic> {
    let mut cursor = Cursor::new(line);
    let operation = cursor.next_field();
    let lookup = |name: &str| symbol(name).map(|value| Value::known(value.into()));
    // A warning has no way out of here, so `N + 1` must mean what it says.
    let context = Context::new(Dialect::FreeForm, address, &lookup);
    let (bytes, faults) = Operands::read(cursor, context, |operands| {
        match Directive::named(&operation.upper()) {
            Some(Directive::Constants(form)) => operands.constants(form),
            _ => Ok(cpu.encode(operation, 0, operands)?.bytes),
        }
    });
    let error = faults.into_iter().find(|fault| !fault.is_warning);
    error.map_or(bytes, Err).map_err(|fault| {
        let place = Place {
            file: "",
            number: 1,
            text: line,
        };
        Diagnostic::new(place, fault)
    })
}

impl Symbols {
    /// The symbols of a source for either processor, such as MDOS's `EQU.SA`. If it does not
    /// assemble as a whole, these are its `EQU`s that depend on nothing but each other.
    pub fn of_source(text: &str) -> Self {
        let sources = [Source::new("", text)];
        let assembled = |cpu| assemble_for(cpu, &sources, &mut no_includes).ok();
        if let Some(assembly) = assembled(Cpu::M6800).or_else(|| assembled(Cpu::M6809)) {
            return assembly.symbols;
        }
        let mut symbols = Self::default();
        for statement in text.lines().map(Statement::split) {
            if let Some((name, value)) = constant_equate(&statement, &symbols) {
                symbols.insert(name, value, false);
            }
        }
        symbols
    }
}

fn constant_equate<'a>(statement: &Statement<'a>, known: &Symbols) -> Option<(&'a str, u16)> {
    let is_equate = Directive::named(&statement.operation.upper()) == Some(Directive::Equate);
    let label = statement.label.filter(|_| is_equate)?;
    let lookup = |name: &str| known.get(name).map(|value| Value::known(value.into()));
    let value_at = |here| {
        let context = Context::new(Dialect::Rasm, here, &lookup);
        let (value, _) = Operands::read(statement.operands, context, Operands::sole_expression);
        value.ok()?.defined()
    };
    // The location is not known, so the value must be the same at any.
    let value = value_at(0).filter(|&value| Some(value) == value_at(u16::MAX))?;
    Some((label.text, value))
}
