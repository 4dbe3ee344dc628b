//! `asm`, which assembles in place.

use super::arguments::{Arguments, constant_length, outside_quotes};
use super::context::Context;
use crate::cpu::{SWI, dialect};
use crate::engine::expression::bare_number;
use crate::error::{Result, fail};
use crate::mdos::scall;
use crate::memory::write_memory;
use crate::symbols::is_in_name;
use crate::text;
use std::cell::Cell;

pub(super) fn assemble(context: &mut Context, arguments: &mut Arguments) -> Result {
    let first = context
        .evaluator()
        .address(arguments.required("the address")?)?;
    let (mut code, mut starts, mut rest) = (Vec::new(), Vec::new(), arguments.rest());
    while !rest.is_empty() {
        let (statement, after) = rest.split_at(statement_length(rest));
        rest = after.strip_prefix(';').unwrap_or(after).trim_start();
        if !statement.is_empty() {
            let address = first.wrapping_add(code.len() as u16);
            starts.push(address);
            code.extend(encode(context, statement, address)?);
        }
    }
    if starts.is_empty() {
        fail!("the instruction is missing");
    }
    write_memory(context.machine, &[(first, &code)])?;
    let state = context.state();
    let line = |address| text::code_line(state, &text::disassemble(state, address));
    context.say_all(starts.into_iter().map(line).collect())
}

/// The text after `FCC`, if the statement is one.
fn text_of_fcc(statement: &str) -> Option<&str> {
    let mut words = Arguments::new(statement);
    words.keyword("fcc").then(|| words.rest())
}

/// Up to the first semicolon that is not text. FCC's text may lie between any two like characters.
fn statement_length(text: &str) -> usize {
    let delimited = text_of_fcc(text).and_then(|operand| {
        let delimiter = operand.chars().next().filter(char::is_ascii_punctuation)?;
        Some(text.trim_end().len() - operand[1..].split_once(delimiter)?.1.len())
    });
    let start = delimited.unwrap_or(0);
    let end = outside_quotes(&text[start..]).find(|&(_, character)| character == ';');
    end.map_or(text.len(), |(index, _)| start + index)
}

fn encode(context: &Context, statement: &str, address: u16) -> Result<Vec<u8>> {
    let mut words = Arguments::new(statement);
    if words.keyword("scall") {
        let word = words.required("the function")?;
        let function = match scall::numbers(word).min() {
            Some(function) => function,
            None => context.evaluator().number(word, u8::MAX.into())? as u8,
        };
        return words.end().map(|()| vec![SWI, function]);
    }
    let bytes = encode_line(context, statement, address)?;
    // In source, what follows the operand is a comment. Here it is more likely a slip: `fcb 1 2`.
    if let Some((kept, last)) = statement.trim_end().rsplit_once(char::is_whitespace)
        && text_of_fcc(statement).is_none()
        && encode_line(context, kept, address).is_ok_and(|shorter| shorter == bytes)
        && encode_line(context, &format!("{kept} )"), address).is_ok()
    {
        fail!(
            "`{}`: `{last}` would be left out; write the operand without spaces",
            statement.trim()
        );
    }
    Ok(bytes)
}

fn encode_line(context: &Context, statement: &str, address: u16) -> Result<Vec<u8>> {
    let source = match text_of_fcc(statement) {
        Some(_) => statement.to_owned(),
        None => with_hex_marked(statement),
    };
    let (names, refusal) = (&context.engine.symbols.names, Cell::new(None));
    let symbol = |name: &str| match (name.strip_prefix(NAME_MARK), bare_number(name, names)) {
        (Some(name), _) => names.value(name),
        (_, Ok(Some(number))) => number.try_into().ok(),
        (_, Ok(None)) => names.value(name),
        (_, Err(error)) => refusal.replace(Some(error)).and(None),
    };
    let bytes = assembler::assemble_line_for(
        dialect(context.machine.cpu_kind()),
        &source,
        address,
        &symbol,
    );
    match refusal.take() {
        Some(error) => Err(error),
        None => bytes.map_err(|diagnostic| {
            format!(
                "`{}`: {}",
                statement.trim(),
                diagnostic.message.replace(NAME_MARK, ":")
            )
            .into()
        }),
    }
}

/// Stands for the colon of `:ADD` on the way through the assembler, to which it is part of a name.
const NAME_MARK: &str = "NAME.._";

/// To the assembler a bare number is decimal, so those that begin with a digit get a `$`. Those that
/// begin with a letter reach it as names. Text is left alone.
fn with_hex_marked(statement: &str) -> String {
    let (mut marked, mut rest) = (String::new(), statement);
    while let Some(first) = rest.chars().next() {
        let word = rest
            .find(|character| !is_in_name(character))
            .unwrap_or(rest.len());
        let length = match first {
            '"' => rest[1..].find('"').map_or(rest.len(), |end| end + 2),
            '\'' => constant_length(rest),
            _ => word.max(first.len_utf8()),
        };
        let token;
        (token, rest) = rest.split_at(length);
        let follows_a_value = |text: &str| text.ends_with(|last| is_in_name(last) || last == ')');
        let base = marked
            .strip_suffix(['@', '%', '&'])
            .filter(|before| !follows_a_value(before));
        match (first, base) {
            ('0'..='9', Some(_)) if marked.ends_with('&') => drop(marked.pop()),
            ('0'..='9', None) if !token.to_ascii_lowercase().starts_with("0x") => marked.push('$'),
            _ => {}
        }
        marked += if token == ":" { NAME_MARK } else { token };
    }
    marked
}
