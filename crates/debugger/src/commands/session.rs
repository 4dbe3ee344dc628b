//! What the command line remembers from one command to the next.

use crate::engine::{Engine, Expression, SourceLine, State, Stop};
use crate::output::Output;
use crate::text::{self, Tracer};
use machine::{AnyMachine, Cycles};
use std::collections::VecDeque;
use std::ops::Range;

/// A command that is waiting its turn.
pub(crate) struct Queued {
    pub line: String,
    /// The file and line that it is from.
    pub source: Option<String>,
    /// How many command files it is within.
    pub depth: usize,
}

impl From<&str> for Queued {
    fn from(line: &str) -> Self {
        Self {
            line: line.into(),
            source: None,
            depth: 0,
        }
    }
}

#[derive(Default)]
pub(crate) struct Session {
    pub queue: VecDeque<Queued>,
    /// What an empty line stands for.
    pub repetition: Option<String>,
    pub tracer: Tracer,
    pub displays: Vec<Expression>,
    /// The `symbols` and `label` commands so far, with their addresses worked out.
    pub definitions: Vec<String>,
    /// How many cycles of the next instruction `cycle` has shown.
    pub cycles_shown: usize,
    /// What `mem` last showed, and where `dis` and `list` go on from.
    pub memory_shown: Range<u16>,
    pub next_code: Option<u16>,
    pub next_line: Option<SourceLine>,
    /// The last two times at which the machine stood still.
    pub stop_times: [Cycles; 2],
    /// The latest stop, until a client takes it.
    pub stop: Option<Stop>,
    /// A client shows stops in its own way.
    pub hides_stops: bool,
}

impl Session {
    /// Puts commands before those that are waiting.
    pub(super) fn queue_actions(&mut self, actions: Vec<String>) {
        for line in actions.iter().rev() {
            self.queue.push_front(line.as_str().into());
        }
    }

    /// Says why and where the machine has stopped, and queues the commands of its breakpoints.
    pub(crate) fn report(&mut self, stop: Stop, engine: &mut Engine, machine: &AnyMachine) {
        if let Stop::Hit(hits) = &stop {
            self.queue_actions(hits.iter().flat_map(|hit| hit.actions.clone()).collect());
        }
        let state = engine.state(machine);
        let mut lines = Vec::new();
        if !self.hides_stops {
            lines.extend(text::stop_lines(state, &stop));
            lines.extend(text::position_lines(state));
        }
        lines.extend(self.display_lines(state));
        engine.output.extend(lines.into_iter().map(Output::Line));
        (self.cycles_shown, self.next_code, self.next_line) = (0, None, None);
        self.stop_times = [self.stop_times[1], machine.now()];
        self.stop = Some(stop);
    }

    pub(super) fn display_lines(&self, state: State) -> Vec<String> {
        let line = |(number, expression): (usize, &Expression)| {
            format!(
                "{number}: {expression} = {}",
                text::value(state, state.value(expression))
            )
        };
        (1..).zip(&self.displays).map(line).collect()
    }
}
