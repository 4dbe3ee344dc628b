//! Commands that change registers and memory, or move memory to and from files.

use super::arguments::Arguments;
use super::context::Context;
use crate::cpu::Register;
use crate::engine::expression::refuse_if_named;
use crate::error::{Result, fail};
use crate::hex;
use crate::memory::{bytes_at, write_memory};

/// Files with these endings are saved as S-records.
const RECORD_SUFFIXES: [&str; 5] = [".s19", ".s", ".srec", ".mot", ".lx"];

impl Context<'_> {
    /// The rest of the words as bytes, of which there must be some.
    fn bytes(&self, arguments: &mut Arguments) -> Result<Vec<u8>> {
        let words = std::iter::from_fn(|| arguments.word());
        let bytes = words
            .map(|word| self.evaluator().bytes(word))
            .collect::<Result<Vec<_>>>()?
            .concat();
        if bytes.is_empty() {
            fail!("the bytes are missing");
        }
        Ok(bytes)
    }
}

pub(super) fn set(context: &mut Context, arguments: &mut Arguments) -> Result {
    // An equals sign after the first word is allowed, with or without spaces.
    let text = arguments.rest();
    let spaced = match text.split_once('=') {
        Some((target, value)) if !target.trim().contains([' ', '"', '\'']) => {
            format!("{target} {value}")
        }
        _ => text.to_owned(),
    };
    let arguments = &mut Arguments::new(&spaced);
    let target = arguments.required("the register or address")?;
    let name = target.strip_prefix('%').unwrap_or(target);
    if let Some(register) = Register::named(context.machine.cpu_kind(), name) {
        refuse_if_named(target, &context.engine.symbols.names, "a register", '%')?;
        let value = context
            .evaluator()
            .number(arguments.rest(), register.largest().into())?;
        register.set(context.machine.cpu_mut(), value as u16);
        context.session.next_code = None;
        return Ok(());
    }
    let target = target
        .strip_prefix('[')
        .and_then(|inner| inner.strip_suffix(']'))
        .unwrap_or(target);
    let (address, bytes) = (
        context.evaluator().address(target)?,
        context.bytes(arguments)?,
    );
    write_memory(context.machine, &[(address, &bytes)])
}

pub(super) fn fill(context: &mut Context, arguments: &mut Arguments) -> Result {
    let range = context
        .evaluator()
        .range(arguments.required("the range")?)?;
    let bytes: Vec<_> = context
        .bytes(arguments)?
        .into_iter()
        .cycle()
        .take(range.len())
        .collect();
    write_memory(context.machine, &[(*range.start(), &bytes)])
}

pub(super) fn load(context: &mut Context, arguments: &mut Arguments) -> Result {
    let path = arguments.path()?;
    let address = arguments
        .word()
        .map(|word| context.evaluator().address(word))
        .transpose()?;
    arguments.end()?;
    let bytes = context.host.read(path)?;
    let mut program = srecord::Program::default();
    let runs = match address {
        Some(_) if bytes.is_empty() => fail!("{path}: the file is empty"),
        Some(address) => vec![(address, &bytes[..])],
        None => {
            program = read_records(context, path, &bytes)?;
            program
                .runs()
                .iter()
                .map(|run| (run.address, &run.bytes[..]))
                .collect()
        }
    };
    write_memory(context.machine, &runs).map_err(|error| format!("{path}: {error}"))?;
    let spans: Vec<_> = runs
        .iter()
        .map(|&(first, bytes)| hex::range(&(first..=first + (bytes.len() - 1) as u16)))
        .collect();
    let start = program
        .start
        .map(|start| format!(" It starts at ${start:04X}."))
        .unwrap_or_default();
    context.say(format!(
        "Loaded {}.{start}",
        if spans.is_empty() {
            "nothing".into()
        } else {
            spans.join(", ")
        }
    ))
}

/// A tape's bytes may have parity bits, and a text file may be in UTF-16.
fn read_records(context: &mut Context, path: &str, bytes: &[u8]) -> Result<srecord::Program> {
    let text = context.host.read_text(path)?.into_bytes();
    if !srecord::is_srecords(bytes) && !srecord::is_srecords(&text) {
        fail!("{path}: it holds no S-records; give an address to load its bytes at");
    }
    let program = srecord::parse(bytes).or_else(|_| srecord::parse(&text));
    program.map_err(|error| format!("{path}: {error}").into())
}

pub(super) fn save(context: &mut Context, arguments: &mut Arguments) -> Result {
    let path = arguments.path()?;
    let range = context
        .evaluator()
        .range(arguments.required("the range")?)?;
    let replace = arguments.keyword("force");
    arguments.end()?;
    let mut bytes = bytes_at(context.machine, *range.start(), range.len());
    if RECORD_SUFFIXES
        .iter()
        .any(|suffix| path.to_ascii_lowercase().ends_with(suffix))
    {
        let mut program = srecord::Program::default();
        program.push(*range.start(), &bytes);
        bytes = program.to_string().into_bytes();
    }
    context.write_file(path, replace, &bytes)?;
    context.say(format!("Saved {} to {path}.", hex::range(&range)))
}
