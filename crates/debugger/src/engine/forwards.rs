//! Running forwards, a slice at a time, until a goal or a breakpoint.

use super::breakpoints::Breakpoints;
use super::history::History;
use super::observer::{Limit, StackChange, Step, Trap, Traps};
use super::state::State;
use super::stop::Stop;
use crate::output::{Output, collect_printed};
use crate::symbols::Symbols;
use machine::{AnyMachine, Cycles};
use std::ops::RangeInclusive;

/// A run that begins with the program waiting for a key gives it this long to do something else.
const KEY_WAIT_GRACE: Cycles = Cycles(1000);
/// In steps of one cycle. Longer than the disk controller's time-out, the one interrupt that comes
/// unasked.
const LONGEST_INTERRUPT_WAIT: u64 = 2_000_000;
/// A return that takes the stack further than this is one on another stack.
const LARGEST_FRAME: u16 = 0x100;

/// Follows a run without stopping it, as a trace does. Between its traps, it may miss steps.
pub(crate) trait Listener {
    /// Gets ready for a run from `state`.
    fn prepare(&mut self, state: State, traps: &mut Traps);
    fn before_step(&mut self, state: State, output: &mut Vec<Output>);
    fn after_step(&mut self, state: State, step: &Step, output: &mut Vec<Output>);
}

/// The parts of the engine that a run works with.
pub(super) struct RunContext<'a> {
    pub machine: &'a mut AnyMachine,
    pub history: &'a mut History,
    pub breakpoints: &'a mut Breakpoints,
    pub symbols: &'a Symbols,
    pub output: &'a mut Vec<Output>,
    pub cycles_run: &'a mut Cycles,
    pub has_keyboard: bool,
}

pub(super) enum Goal {
    None,
    Position(u64),
    /// Steps in which a call counts as one. `within` is the stack pointer of the call being run.
    Over {
        left: u64,
        within: Option<u16>,
        /// A step that ends at one of these addresses is not counted.
        uncounted: Option<RangeInclusive<u16>>,
    },
    /// The return from the call that has this stack pointer.
    Return(u16),
    Address(RangeInclusive<u16>),
    Time(Cycles),
}

impl Goal {
    pub(super) fn over(left: u64, uncounted: Option<RangeInclusive<u16>>) -> Self {
        Self::Over {
            left,
            within: None,
            uncounted,
        }
    }

    fn set_traps(&self, traps: &mut Traps) {
        match self {
            Self::Over { .. } | Self::Return(_) => traps.calls = true,
            Self::Address(range) => traps.set(Trap::Execute, range.clone()),
            Self::None | Self::Position(_) | Self::Time(_) => {}
        }
    }

    fn limit(&self, position: u64) -> Limit {
        match *self {
            Self::Position(position) => Limit::position(position),
            Self::Over { within: None, .. } => Limit::position(position + 1),
            Self::Time(time) => Limit::time(time),
            _ => Limit::time(Cycles::NEVER),
        }
    }

    fn is_reached(&mut self, state: State, step: &Step) -> bool {
        let has_left = |frame: u16| {
            matches!(step.stack, StackChange::Return(_))
                && (1..=LARGEST_FRAME).contains(&state.machine.cpu().sp().wrapping_sub(frame))
        };
        match self {
            Self::None => false,
            Self::Position(position) => state.observer.position >= *position,
            Self::Over {
                left,
                within,
                uncounted,
            } => {
                let counts = uncounted
                    .as_ref()
                    .is_none_or(|range| !range.contains(&state.pc()));
                match (*within, step.stack) {
                    (None, StackChange::Call(frame)) => *within = Some(frame.sp),
                    (Some(frame), _) if !has_left(frame) => {}
                    _ => (*left, *within) = (left.saturating_sub(counts.into()), None),
                }
                *left == 0
            }
            Self::Return(frame) => has_left(*frame),
            Self::Address(range) => range.contains(&state.pc()),
            Self::Time(time) => state.machine.now() >= *time,
        }
    }

    /// Whether it is reached whatever the program does.
    fn is_certain(&self) -> bool {
        matches!(
            self,
            Self::Position(_) | Self::Time(_) | Self::Over { within: None, .. }
        )
    }
}

pub(super) struct ForwardRun {
    goal: Goal,
    /// When to look whether the program is still in a wait that began before the run.
    key_wait_check: Cycles,
    /// The program waits for a key, and the host has until the next slice to supply one.
    key_is_wanted: bool,
    steps_waiting: u64,
}

impl ForwardRun {
    pub(super) fn new(goal: Goal, machine: &AnyMachine) -> Self {
        Self {
            goal,
            key_wait_check: machine.now() + KEY_WAIT_GRACE,
            key_is_wanted: false,
            steps_waiting: 0,
        }
    }

    /// Runs for about `span`, or to a stop.
    pub(super) fn advance(
        &mut self,
        context: RunContext,
        span: Cycles,
        listener: &mut impl Listener,
    ) -> Option<Stop> {
        let RunContext {
            machine,
            history,
            breakpoints,
            symbols,
            output,
            cycles_run,
            has_keyboard,
        } = context;
        if std::mem::take(&mut self.key_is_wanted) && machine.is_waiting_for_key() {
            return Some(Stop::WaitingForKey);
        }
        let state = history.state(machine, symbols);
        let mut traps = breakpoints.prepare(state);
        self.goal.set_traps(&mut traps);
        listener.prepare(state, &mut traps);

        let end = machine.now() + span;
        let mut step = Step::default();
        while machine.now() < end && !self.key_is_wanted {
            let began = machine.now();
            listener.before_step(history.state(machine, symbols), output);
            let mut limit = self.goal.limit(history.position()).min(Limit::time(end));
            if self.key_wait_check > began {
                limit.time = limit.time.min(self.key_wait_check);
            }
            history.run(machine, limit, &traps, &mut step, output);
            *cycles_run = *cycles_run + (machine.now() - began);
            collect_printed(machine, output);

            let state = history.state(machine, symbols);
            listener.after_step(state, &step, output);
            let mut hits = breakpoints.check(state, &step);
            hits.retain(|hit| breakpoints.stops(hit, state, output));
            let is_reached = self.goal.is_reached(state, &step);
            let hang = machine
                .cpu()
                .hang()
                .filter(|_| step.stalled || !self.goal.is_certain());
            if !hits.is_empty() {
                return Some(Stop::Hit(hits));
            } else if let Some(hang) = hang {
                return Some(Stop::Hung(hang));
            } else if is_reached {
                return Some(Stop::Reached);
            } else if !has_keyboard && !self.goal.is_certain() && self.waits_in_vain(machine, &step)
            {
                return Some(Stop::WaitingForInterrupt);
            }
        }
        None
    }

    /// Whether a wait for an interrupt has lasted too long. It also notes a wait for a key.
    fn waits_in_vain(&mut self, machine: &AnyMachine, step: &Step) -> bool {
        if step.stalled || machine.now() >= self.key_wait_check {
            (self.key_wait_check, self.key_is_wanted) =
                (Cycles::NEVER, machine.is_waiting_for_key());
        }
        self.steps_waiting = if machine.cpu().is_waiting() {
            self.steps_waiting + 1
        } else {
            0
        };
        self.steps_waiting > LONGEST_INTERRUPT_WAIT
    }
}
