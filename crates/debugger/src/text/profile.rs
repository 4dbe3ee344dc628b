//! Where the time goes, by routine.

use super::status::callee;
use crate::engine::State;
use crate::engine::observer::{StackChange, Step};
use machine::Cycles;
use std::cmp::Reverse;
use std::collections::HashMap;

#[derive(Clone, Copy, Default)]
struct Tally {
    /// Spent in the routine itself, not in those that it calls.
    cycles: u64,
    calls: u64,
}

#[derive(Default)]
pub(crate) struct Profile {
    routines: HashMap<String, Tally>,
    /// The routine that is running, and since when it has not been booked.
    current: String,
    since: Cycles,
}

impl Profile {
    /// Must come before a run, since the machine may be anywhere by now.
    pub(super) fn prepare(&mut self, state: State) {
        (self.current, self.since) = (routine(state), state.machine.now());
    }

    /// Must follow each call and return, and the last step of a run.
    pub(super) fn count(&mut self, state: State, step: &Step) {
        let now = state.machine.now();
        self.tally().cycles += (now - self.since).0;
        self.since = now;
        if !matches!(step.stack, StackChange::None) || step.arrival.is_some() {
            self.current = routine(state);
        }
        if let StackChange::Call(_) = step.stack {
            self.tally().calls += 1;
        }
    }

    fn tally(&mut self) -> &mut Tally {
        self.routines.entry(self.current.clone()).or_default()
    }

    /// The `count` routines that have taken longest.
    pub(crate) fn report(&self, count: usize) -> Vec<String> {
        let mut routines: Vec<_> = self.routines.iter().collect();
        routines.sort_by_key(|(name, tally)| (Reverse(tally.cycles), *name));
        let total: u64 = routines.iter().map(|(_, tally)| tally.cycles).sum();
        let row = |(name, tally): &(&String, &Tally)| {
            let share = tally.cycles as f64 * 100.0 / total.max(1) as f64;
            format!("{:11} {share:5.1}% {:8}  {name}", tally.cycles, tally.calls)
        };
        let mut lines = vec!["     cycles  share    calls  routine".to_owned()];
        lines.extend(routines.iter().take(count).map(row));
        lines.push(format!("{total:11} in all"));
        lines
    }
}

fn routine(state: State) -> String {
    let Some(frame) = state.frames().next() else {
        return format!(
            "the top level of {}",
            state
                .program_at(state.pc())
                .unwrap_or("the firmware or a program")
        );
    };
    match frame.to.and_then(|to| state.program_at(to)) {
        Some(file) => format!("{} in {file}", callee(state, frame)),
        None => callee(state, frame),
    }
}
