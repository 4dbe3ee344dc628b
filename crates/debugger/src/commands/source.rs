//! `list`, which shows source.

use super::arguments::Arguments;
use super::context::Context;
use crate::engine::SourceLine;
use crate::error::{Result, fail};
use crate::text;

const USUAL_LINES: u64 = 10;
const MOST_LINES: u64 = 0x10000;

pub(super) fn list(context: &mut Context, arguments: &mut Arguments) -> Result {
    let word = arguments.word();
    let count = context.only_count(arguments, USUAL_LINES)?.min(MOST_LINES) as usize;
    let around =
        |line: SourceLine| line.with_number(line.number().saturating_sub((count - 1) / 2).max(1));
    let first = match (
        word.map(|word| context.evaluator().line(word))
            .transpose()?,
        &context.session.next_line,
    ) {
        (Some(Some(line)), _) => around(line),
        (None, Some(next)) => next.clone(),
        _ => {
            let address = word.map_or(Ok(context.state().pc()), |word| {
                context.evaluator().address(word)
            })?;
            match context.state().source_line(address) {
                Some((line, call)) => around(call.unwrap_or(line)),
                None => return disassemble_instead(context, address, count),
            }
        }
    };
    let current = context.state().source_line(context.state().pc());
    let is_current = |line: &SourceLine| {
        current
            .as_ref()
            .is_some_and(|(here, call)| here == line || call.as_ref() == Some(line))
    };
    let mut lines = vec![format!("{}:", first.file())];
    for line in (first.number()..)
        .take(count)
        .map(|number| first.with_number(number))
    {
        let mark = if is_current(&line) { "=>" } else { "" };
        let row = |text: &str| {
            format!("{mark:2}{:5}  {}", line.number(), expand_tabs(text))
                .trim_end()
                .to_owned()
        };
        lines.extend(line.text().map(row));
    }
    if lines.len() == 1 {
        fail!("{} has no line {}", first.file(), first.number());
    }
    context.session.next_line = Some(first.with_number(first.number() + count));
    context.say_all(lines)
}

fn disassemble_instead(context: &mut Context, address: u16, count: usize) -> Result {
    let state = context.state();
    let mut lines = vec![format!(
        "No source is known for the code at ${address:04X}; `symbols FILE` loads some."
    )];
    let code = text::instructions_from(state, address).take(count);
    lines.extend(code.map(|instruction| text::code_line(state, &instruction)));
    context.say_all(lines)
}

fn expand_tabs(text: &str) -> String {
    let mut parts = text.split('\t');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |line, part| {
        let width = (line.chars().count() + 1).next_multiple_of(8);
        line.clone() + &" ".repeat(width - line.chars().count()) + part
    })
}
