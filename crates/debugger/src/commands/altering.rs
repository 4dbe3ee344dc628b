//! Commands that change registers and memory, or move memory to and from files.

use super::Context;
use crate::arguments::{Arguments, statements};
use crate::expression::{hexadecimal, is_in_name, register_named};
use crate::mdos::scall;
use crate::observer::{SWI, bytes_at, is_memory};
use crate::scene::span;
use crate::{Result, fail};
use std::io::Write;

/// Files with these endings are saved as S-records.
const RECORD_SUFFIXES: [&str; 5] = [".s19", ".s", ".srec", ".mot", ".lx"];

impl Context<'_> {
    /// Changes memory, ROM included: all of the runs, or none if one has no room.
    fn store(&mut self, runs: &[(u16, &[u8])]) -> Result {
        for &(first, bytes) in runs {
            if bytes.len() > (first..=u16::MAX).len() {
                fail!("${:X} bytes from ${first:04X} run past $FFFF", bytes.len());
            }
            if let Some(address) = (first..=u16::MAX)
                .take(bytes.len())
                .find(|&address| !is_memory(self.machine, address))
            {
                fail!("there is no memory at ${address:04X}; see `map`");
            }
        }
        for &(first, bytes) in runs {
            for (address, &byte) in (first..=u16::MAX).zip(bytes) {
                self.machine.poke(address, byte);
            }
        }
        Ok(())
    }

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
    if let Some(register) = register_named(target) {
        let value = context
            .evaluator()
            .number(arguments.rest(), register.largest.into())?;
        (register.set)(context.machine.registers_mut(), value as u16);
        context.debugger.next_code = None;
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
    context.store(&[(address, &bytes)])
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
    context.store(&[(*range.start(), &bytes)])
}

pub(super) fn assemble(context: &mut Context, arguments: &mut Arguments) -> Result {
    let first = context
        .evaluator()
        .address(arguments.required("the address")?)?;
    let (mut code, mut starts) = (Vec::new(), Vec::new());
    for statement in statements(arguments.rest()) {
        let address = first.wrapping_add(code.len() as u16);
        starts.push(address);
        code.extend(encode(context, statement, address)?);
    }
    if starts.is_empty() {
        fail!("the instruction is missing");
    }
    context.store(&[(first, &code)])?;
    let scene = context.scene();
    context.say_all(
        starts
            .into_iter()
            .map(|address| scene.code_line(address).0)
            .collect(),
    )
}

fn encode(context: &Context, statement: &str, address: u16) -> Result<Vec<u8>> {
    let mut words = Arguments::new(statement);
    if words.keyword("scall") {
        let word = words.required("the function")?;
        let function = scall::numbers(word).min().map_or_else(
            || {
                context
                    .evaluator()
                    .number(word, u8::MAX.into())
                    .map(|number| number as u8)
            },
            Ok,
        )?;
        return words.end().map(|()| vec![SWI, function]);
    }
    let source = if words.keyword("fcc") {
        statement.to_owned()
    } else {
        with_hex_marked(statement)
    };
    let symbol = |name: &str| {
        hexadecimal(name)
            .and_then(|value| value.try_into().ok())
            .or_else(|| context.debugger.names.value(name))
    };
    assembler::assemble_line(&source, address, &symbol)
        .map_err(|diagnostic| format!("`{statement}`: {}", diagnostic.message).into())
}

/// To the assembler a bare number is decimal, so those that begin with a digit get a `$`.
/// Those that begin with a letter reach it as names.
fn with_hex_marked(statement: &str) -> String {
    let (mut marked, mut previous) = (String::new(), ' ');
    for character in statement.chars() {
        if character.is_ascii_digit() && !is_in_name(previous) && !"@%&'".contains(previous) {
            marked.push('$');
        }
        if character.is_ascii_digit() && previous == '&' {
            marked.pop();
        }
        marked.push(character);
        previous = character;
    }
    marked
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
    context
        .store(&runs)
        .map_err(|error| format!("{path}: {error}"))?;
    let spans: Vec<_> = runs
        .iter()
        .map(|&(first, bytes)| span(&(first..=first + (bytes.len() - 1) as u16)))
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
    let mut file = context.host.create(path, replace)?;
    file.write_all(&bytes)
        .and_then(|()| file.flush())
        .map_err(|error| format!("{path}: cannot write: {error}"))?;
    context.say(format!("Saved {} to {path}.", span(&range)))
}
