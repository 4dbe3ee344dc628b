//! Commands that move through time.

use super::Context;
use crate::arguments::Arguments;
use crate::motion::{Goal, Motion};
use crate::observer::Moment;
use crate::{Result, fail};
use machine::Cycles;
use std::time::Duration;

impl Context<'_> {
    fn run_to(&mut self, goal: Goal) -> Result {
        self.debugger.motion = Some(Motion::forwards(goal, self.machine));
        Ok(())
    }

    fn travel(&mut self, position: u64) -> Result {
        self.debugger.motion = None;
        self.debugger.timeline.travel(self.machine, position);
        self.debugger.show_position(self.machine);
        Ok(())
    }

    /// The one argument of a command that takes a count.
    pub(super) fn only_count(&self, arguments: &mut Arguments, usual: u64) -> Result<u64> {
        let count = self.evaluator().count(arguments.word(), usual)?;
        arguments.end().map(|()| count)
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
            None => self
                .evaluator()
                .number(word, i64::MAX.cast_unsigned())
                .map(Cycles),
        }
    }
}

pub(super) fn step(context: &mut Context, arguments: &mut Arguments) -> Result {
    let count = context.only_count(arguments, 1)?;
    context.run_to(Goal::Steps(count))
}

pub(super) fn next(context: &mut Context, arguments: &mut Arguments) -> Result {
    let left = context.only_count(arguments, 1)?;
    context.run_to(Goal::Over { left, within: None })
}

pub(super) fn finish(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let scene = context.scene();
    // A call that was made before the debugger started has no frame, but its return is above the stack.
    let frame = scene
        .frames()
        .next()
        .map_or(scene.registers().sp, |frame| frame.sp);
    context.run_to(Goal::Return(frame))
}

pub(super) fn resume(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.run_to(Goal::None)
}

pub(super) fn until(context: &mut Context, arguments: &mut Arguments) -> Result {
    let range = context
        .evaluator()
        .range(arguments.required("the address")?)?;
    arguments.end()?;
    context.run_to(Goal::Address(range))
}

pub(super) fn run(context: &mut Context, arguments: &mut Arguments) -> Result {
    let time = context.only_time(arguments)?;
    context.run_to(Goal::Time(context.machine.now() + time))
}

/// The CPU runs whole instructions. So the cycles are those of a copy of the machine, and the
/// machine itself follows when the last of them has been shown.
pub(super) fn cycle(context: &mut Context, arguments: &mut Arguments) -> Result {
    let count = context.only_count(arguments, 1)? as usize;
    context.debugger.motion = None;
    let (mut copy, mut moment) = (context.machine.clone(), Moment::default());
    context
        .debugger
        .timeline
        .observer
        .clone()
        .step(&mut copy, &mut moment);

    let (scene, shown, length) = (
        context.scene(),
        context.debugger.cycles_shown,
        moment.cycles.len(),
    );
    let cycles = moment.cycles.iter().zip(1..).skip(shown).take(count);
    let lines: Vec<_> = cycles
        .map(|(cycle, number)| format!("{:44} {number} of {length}", scene.bus_line(cycle)))
        .collect();
    let left = count - lines.len();
    context.debugger.cycles_shown += lines.len();
    if left > 0 {
        context
            .debugger
            .queue_actions(vec![format!("cycle {left:X}")]);
    }
    if context.debugger.cycles_shown == length {
        context.run_to(Goal::Steps(1))?;
    }
    context.say_all(lines)
}

pub(super) fn back(context: &mut Context, arguments: &mut Arguments) -> Result {
    let count = context.only_count(arguments, 1)?;
    let timeline = &context.debugger.timeline;
    let (position, start) = (timeline.position(), timeline.start());
    // Part of an instruction counts as one.
    let count = count - u64::from(context.debugger.cycles_shown > 0);
    if position - start < count {
        context.say("This is as far back as the history goes.")?;
    }
    context.travel(position.saturating_sub(count))
}

pub(super) fn reverse_continue(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.debugger.motion = Some(Motion::Backwards {
        searched: context.debugger.timeline.position(),
    });
    Ok(())
}

pub(super) fn mark(context: &mut Context, arguments: &mut Arguments) -> Result {
    let name = arguments.word();
    arguments.end()?;
    let timeline = &mut context.debugger.timeline;
    let Some(name) = name else {
        let marks: Vec<_> = timeline.marks.keys().map(String::as_str).collect();
        let line = format!(
            "Marks: {}",
            [&["start"], &marks[..], &["end"]].concat().join(", ")
        );
        return context.say(line);
    };
    if matches!(name, "start" | "end") {
        fail!("`{name}` is always that of the history; choose another name");
    }
    timeline.marks.insert(name.to_owned(), timeline.position());
    Ok(())
}

pub(super) fn goto(context: &mut Context, arguments: &mut Arguments) -> Result {
    let timeline = &context.debugger.timeline;
    let marked = arguments.peek().and_then(|word| match word {
        "start" => Some(timeline.start()),
        "end" => Some(timeline.frontier()),
        _ => timeline.marks.get(word).copied(),
    });
    let position = match marked {
        Some(position) => {
            arguments.word();
            arguments.end().map(|()| position)?
        }
        None => match timeline.position_at(context.only_time(arguments)?) {
            Some(position) => position,
            None => fail!(
                "the history begins later, at {}",
                context.scene().time(timeline.start_time())
            ),
        },
    };
    context.travel(position)
}

pub(super) fn time(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let (scene, now) = (context.scene(), context.machine.now());
    let (timeline, [previous, _]) = (&context.debugger.timeline, context.debugger.stops);
    let (apart, side) = if previous <= now {
        (now - previous, "after")
    } else {
        (previous - now, "before")
    };
    let (behind, ahead) = (
        timeline.position() - timeline.start(),
        timeline.frontier() - timeline.position(),
    );
    context.say_all(vec![
        format!(
            "{}, cycle {}: {} cycles {side} the previous stop",
            scene.time(now),
            now.0,
            apart.0
        ),
        format!(
            "The history reaches {behind} instructions back, to {}, and {ahead} forwards.",
            scene.time(timeline.start_time())
        ),
    ])
}
