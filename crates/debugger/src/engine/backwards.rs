//! Running backwards. Each stretch between two checkpoints is replayed forwards, the latest first,
//! and the last hit in it is the one to stop at.

use super::forwards::RunContext;
use super::history::History;
use super::observer::{Limit, StackChange, Step};
use super::stop::{Hit, Stop};

pub(super) struct BackwardRun {
    /// Where it ends if no breakpoint comes first. `None` is before the history begins.
    goal: Option<u64>,
    /// There is no hit from here up to the present.
    searched: u64,
    /// The steps over calls that are still to be taken after this one.
    more_steps: u64,
}

impl BackwardRun {
    pub(super) fn to(goal: Option<u64>, history: &History) -> Self {
        Self {
            goal,
            searched: history.position(),
            more_steps: 0,
        }
    }

    /// One that no breakpoint stops.
    pub(super) fn straight_to(goal: Option<u64>) -> Self {
        Self {
            goal,
            searched: 0,
            more_steps: 0,
        }
    }

    /// Steps back in which a call counts as one.
    pub(super) fn over_calls(count: u64, history: &History) -> Self {
        let previous = history
            .position()
            .checked_sub(1)
            .filter(|&position| position >= history.start());
        let goal = previous.and_then(
            |previous| match history.snapshot_at(previous).step().stack {
                StackChange::Return(Some(frame)) => frame.position,
                _ => Some(previous),
            },
        );
        Self {
            more_steps: count.saturating_sub(1),
            ..Self::to(goal, history)
        }
    }

    /// Searches one stretch, or else goes to the goal.
    pub(super) fn advance(&mut self, mut context: RunContext) -> Option<Stop> {
        let start = context.history.start();
        let goal = self.goal.filter(|&goal| goal >= start);
        let earliest = goal.unwrap_or(start);
        if self.searched > earliest && context.breakpoints.enabled().next().is_some() {
            let (position, hit) = self
                .last_hit(&mut context)
                .filter(|(position, _)| *position >= earliest)?;
            context.history.travel(context.machine, position);
            return Some(Stop::Hit(vec![hit]));
        }
        context.history.travel(context.machine, earliest);
        match (goal, self.more_steps) {
            (None, _) => Some(Stop::StartOfHistory),
            (_, 0) => Some(Stop::Reached),
            (_, count) => {
                // The replays are what takes the time, and a caller's limit must see them.
                let replayed = context.history.checkpoint_before(earliest).machine.now();
                *context.cycles_run = *context.cycles_run + (context.machine.now() - replayed);
                *self = Self::over_calls(count, context.history);
                None
            }
        }
    }

    /// A hit that an instruction has caused is placed with that instruction still to run.
    fn last_hit(&mut self, context: &mut RunContext) -> Option<(u64, Hit)> {
        let present = context.history.position();
        let mut snapshot = context.history.checkpoint_before(self.searched).clone();
        let end = std::mem::replace(&mut self.searched, snapshot.observer.position);
        let traps = context.breakpoints.prepare(snapshot.state(context.symbols));
        let (began, mut step, mut last) = (snapshot.machine.now(), Step::default(), None);
        while snapshot.observer.position < end {
            snapshot.observer.run(
                &mut snapshot.machine,
                Limit::position(end),
                &traps,
                &mut step,
            );
            for hit in context
                .breakpoints
                .check(snapshot.state(context.symbols), &step)
            {
                let position = snapshot.observer.position - u64::from(hit.cause.is_past());
                if position < present
                    && !context.breakpoints.only_logs(hit.id)
                    && last.as_ref().is_none_or(|(latest, _)| *latest <= position)
                {
                    last = Some((position, hit));
                }
            }
        }
        *context.cycles_run = *context.cycles_run + (snapshot.machine.now() - began);
        last
    }
}
