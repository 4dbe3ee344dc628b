//! Commands that move through time.

use super::arguments::Arguments;
use super::context::Context;
use crate::engine::observer::Step;
use crate::engine::{Motion, Stop};
use crate::error::{Result, fail};
use crate::symbols::Kind;
use crate::{hex, text};
use machine::Cycles;
use std::time::Duration;

impl Context<'_> {
    fn start(&mut self, motion: Motion) -> Result {
        self.engine.start(self.machine, motion);
        Ok(())
    }

    /// The one argument of a command that takes a time: decimal with a unit, or else cycles.
    fn only_time(&self, arguments: &mut Arguments) -> Result<Cycles> {
        let word = arguments.required("the time")?;
        arguments.end()?;
        let seconds = [("ms", 1e-3), ("s", 1.0)]
            .into_iter()
            .find_map(|(unit, size)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * size));
        match seconds.map(Duration::try_from_secs_f64) {
            Some(Ok(time)) => Ok(self.machine.clock().cycles(time)),
            Some(Err(_)) => fail!("`{word}` is not a possible time"),
            None if self.engine.symbols.names.kind(word) == Some(Kind::Label)
                && hex::parse(word).is_none() =>
            {
                fail!("`{word}` is a label, and not a time; `until {word}` runs to it")
            }
            None => self
                .evaluator()
                .number(word, i64::MAX.cast_unsigned())
                .map(Cycles),
        }
    }
}

pub(super) fn step(context: &mut Context, arguments: &mut Arguments) -> Result {
    context.start(Motion::Step(context.only_count(arguments, 1)?))
}

pub(super) fn next(context: &mut Context, arguments: &mut Arguments) -> Result {
    context.start(Motion::Next(context.only_count(arguments, 1)?))
}

pub(super) fn finish(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.start(Motion::Finish)
}

pub(super) fn resume(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.start(Motion::Continue)
}

pub(super) fn until(context: &mut Context, arguments: &mut Arguments) -> Result {
    let range = context
        .evaluator()
        .range(arguments.required("the address")?)?;
    arguments.end()?;
    context.start(Motion::Until(range))
}

pub(super) fn run(context: &mut Context, arguments: &mut Arguments) -> Result {
    context.start(Motion::For(context.only_time(arguments)?))
}

/// The CPU runs whole instructions. So the cycles are those of a copy of the machine, and the
/// machine itself follows when the last of them has been shown.
pub(super) fn cycle(context: &mut Context, arguments: &mut Arguments) -> Result {
    let count = context.only_count(arguments, 1)? as usize;
    context.engine.cancel();
    let (mut observer, mut step) = (context.engine.history.observer.clone(), Step::default());
    observer.step(&mut context.machine.clone(), &mut step);

    let (state, shown, length) = (
        context.state(),
        context.session.cycles_shown,
        step.cycles.len(),
    );
    let cycles = step.cycles.iter().zip(1..).skip(shown).take(count);
    let lines: Vec<_> = cycles
        .map(|(cycle, number)| format!("{:44} {number} of {length}", text::bus_line(state, cycle)))
        .collect();
    let left = count - lines.len();
    context.session.cycles_shown += lines.len();
    if left > 0 {
        context
            .session
            .queue_actions(vec![format!("cycle ${left:X}")]);
    }
    if context.session.cycles_shown == length {
        context.start(Motion::Step(1))?;
    }
    context.say_all(lines)
}

pub(super) fn back(context: &mut Context, arguments: &mut Arguments) -> Result {
    // Part of an instruction counts as one.
    let count = context.only_count(arguments, 1)? - u64::from(context.session.cycles_shown > 0);
    context.start(Motion::Back(count))
}

pub(super) fn reverse_next(context: &mut Context, arguments: &mut Arguments) -> Result {
    context.start(Motion::ReverseNext(context.only_count(arguments, 1)?))
}

pub(super) fn reverse_finish(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    if context.state().frames().next().is_none() {
        fail!("the program is in no subroutine that is known; see `stack`");
    }
    context.start(Motion::ReverseFinish)
}

pub(super) fn reverse_continue(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.start(Motion::ReverseContinue)
}

pub(super) fn mark(context: &mut Context, arguments: &mut Arguments) -> Result {
    let name = arguments.word();
    arguments.end()?;
    let history = &mut context.engine.history;
    let Some(name) = name else {
        let marks: Vec<_> = history.marks.keys().map(String::as_str).collect();
        let line = format!(
            "Marks: {}",
            [&["start"], &marks[..], &["end"]].concat().join(", ")
        );
        return context.say(line);
    };
    if matches!(name, "start" | "end") {
        fail!("`{name}` is always that of the history; choose another name");
    }
    history.marks.insert(name.to_owned(), history.position());
    Ok(())
}

pub(super) fn goto(context: &mut Context, arguments: &mut Arguments) -> Result {
    let history = &context.engine.history;
    let marked = arguments.peek().and_then(|word| match word {
        "start" => Some(history.start()),
        "end" => Some(history.frontier()),
        _ => history.marks.get(word).copied(),
    });
    let position = match marked {
        Some(position) => {
            arguments.word();
            arguments.end().map(|()| position)?
        }
        None => match history.position_at(context.only_time(arguments)?) {
            Some(position) => position,
            None => fail!(
                "the history begins later, at {}",
                text::time(context.state(), history.start_time())
            ),
        },
    };
    context.engine.cancel();
    context.engine.history.travel(context.machine, position);
    context
        .session
        .report(Stop::Reached, context.engine, context.machine);
    Ok(())
}

pub(super) fn time(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let (state, now) = (context.state(), context.machine.now());
    let (history, [previous, _]) = (&context.engine.history, context.session.stop_times);
    let (apart, side) = if previous <= now {
        (now - previous, "after")
    } else {
        (previous - now, "before")
    };
    let (behind, ahead) = (
        history.position() - history.start(),
        history.frontier() - history.position(),
    );
    context.say_all(vec![
        format!(
            "{}, cycle {}: {} cycles {side} the previous stop",
            text::time(state, now),
            now.0,
            apart.0
        ),
        format!(
            "The history reaches {behind} instructions back, to {}, and {ahead} forwards.",
            text::time(state, history.start_time())
        ),
    ])
}
