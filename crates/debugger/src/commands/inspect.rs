//! Commands that show registers, memory and calls. None of them changes the machine.

use super::arguments::Arguments;
use super::context::Context;
use crate::engine::Frame;
use crate::error::{Result, fail};
use crate::memory::{bytes_at, is_memory};
use crate::{hex, text};

const ROW: usize = 16;
const MOST_LINES: u64 = 0x10000;
const MOST_MATCHES: usize = 64;

pub(super) fn registers(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let state = context.state();
    let mut lines = text::position_lines(state);
    if let shown @ 1.. = context.session.cycles_shown {
        lines.push(format!(
            "Cycle {} of this instruction is next. Registers and memory change with its last.",
            shown + 1
        ));
    }
    context.say_all(lines)
}

/// The first address of a listing, its last if that is given, and else how much is wanted.
fn extent(
    context: &Context,
    arguments: &mut Arguments,
    onwards: u16,
    usual: u64,
) -> Result<(u16, Option<u16>, u64)> {
    let evaluator = context.evaluator();
    let word = arguments.word();
    if let Some(range) = word
        .map(|word| evaluator.explicit_range(word))
        .transpose()?
        .flatten()
    {
        arguments.end()?;
        return Ok((*range.start(), Some(*range.end()), MOST_LINES));
    }
    let first = word.map_or(Ok(onwards), |word| evaluator.address(word))?;
    Ok((
        first,
        None,
        context.only_count(arguments, usual)?.min(MOST_LINES),
    ))
}

pub(super) fn memory(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (first, last, count) = extent(context, arguments, context.session.memory_shown.end, 0x80)?;
    let count = (first..=last.unwrap_or(u16::MAX)).len().min(count as usize);
    context.session.memory_shown = first..first.wrapping_add(count as u16);
    context.say_all(hex::dump(first, &bytes_at(context.machine, first, count), ROW).collect())
}

pub(super) fn disassemble(context: &mut Context, arguments: &mut Arguments) -> Result {
    let state = context.state();
    let onwards = context.session.next_code.unwrap_or(state.pc());
    let (first, last, count) = extent(context, arguments, onwards, 0x10)?;
    let (mut lines, mut next) = (Vec::new(), first);
    for instruction in text::instructions_from(state, first).take(count as usize) {
        lines.push(text::code_line(state, &instruction));
        next = instruction.end();
        if next < instruction.address || last.is_some_and(|last| next > last) {
            break;
        }
    }
    context.session.next_code = Some(next);
    context.say_all(lines)
}

pub(super) fn print(context: &mut Context, arguments: &mut Arguments) -> Result {
    let state = context.state();
    context.say(text::value(state, state.evaluate(arguments.rest())?))
}

pub(super) fn display(context: &mut Context, arguments: &mut Arguments) -> Result {
    if !arguments.is_empty() {
        let expression = context.state().expression(arguments.rest())?;
        context.session.displays.push(expression);
    } else if context.session.displays.is_empty() {
        return context.say("Nothing is displayed.");
    }
    context.say_all(context.session.display_lines(context.state()))
}

pub(super) fn undisplay(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (word, displays) = (arguments.word(), &mut context.session.displays);
    arguments.end()?;
    match word.map(|word| (word, word.parse::<usize>())) {
        None => displays.clear(),
        Some((_, Ok(number))) if (1..=displays.len()).contains(&number) => {
            drop(displays.remove(number - 1))
        }
        Some((word, _)) => fail!("there is no display `{word}`; `display` lists them"),
    }
    Ok(())
}

pub(super) fn find(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (state, evaluator) = (context.state(), context.evaluator());
    let mut pattern = Vec::new();
    while let Some(word) = arguments.word_before(&["in"]) {
        match word {
            "??" => pattern.push(None),
            _ => pattern.extend(evaluator.bytes(word)?.into_iter().map(Some)),
        }
    }
    let range = if arguments.keyword("in") {
        evaluator.range(arguments.required("the range")?)?
    } else {
        0..=u16::MAX
    };
    arguments.end()?;
    if pattern.is_empty() {
        fail!("the bytes to find are missing");
    }
    let bytes = bytes_at(state.machine, *range.start(), range.len());
    let fits = |window: &[u8]| {
        window
            .iter()
            .zip(&pattern)
            .all(|(byte, wanted)| wanted.is_none_or(|wanted| wanted == *byte))
    };
    let candidates = bytes.windows(pattern.len()).zip(range.clone());
    let found: Vec<_> = candidates
        .filter(|&(window, address)| fits(window) && is_memory(state.machine, address))
        .map(|(_, address)| address)
        .collect();
    let mut lines: Vec<_> = found
        .iter()
        .take(MOST_MATCHES)
        .map(|&address| text::place(state, address))
        .collect();
    match found.len() {
        0 => lines.push(format!("Not found in {}.", hex::range(&range))),
        count if count > MOST_MATCHES => {
            lines.push(format!("There are {} more.", count - MOST_MATCHES))
        }
        _ => {}
    }
    context.say_all(lines)
}

pub(super) fn stack(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let state = context.state();
    let place = |address| match state.source_line(address) {
        Some((line, call)) => format!("{}, {}", text::place(state, address), call.unwrap_or(line)),
        None => text::place(state, address),
    };
    let mut lines = vec![format!("at {}", place(state.pc()))];
    for frame in state.frames() {
        lines.push(format!(
            "in {:12}  from {}",
            text::callee(state, frame),
            place(frame.from)
        ));
    }
    if state.frames().any(Frame::is_guessed) {
        lines.push(
            "A call marked ? came before the debugger, and is guessed from the stack.".into(),
        );
    }
    context.say_all(lines)
}

/// The instructions are replayed rather than kept, which costs nothing until they are asked for.
pub(super) fn history(context: &mut Context, arguments: &mut Arguments) -> Result {
    let count = context.only_count(arguments, 0x10)?.min(MOST_LINES);
    let (history, symbols) = (&context.engine.history, &context.engine.symbols);
    let mut lines = Vec::new();
    history.replay(history.position().saturating_sub(count), |snapshot| {
        let line = text::trace_line(snapshot.state(symbols));
        let step = snapshot.step();
        lines.push(match step.interrupt {
            _ if step.is_instruction => line,
            Some(interrupt) => format!("${:04X}  {interrupt:?}", step.pc).to_uppercase(),
            None => format!("${:04X}  waiting", step.pc),
        });
    });
    context.say_all(lines)
}
