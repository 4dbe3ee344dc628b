//! Running, forwards or backwards, a slice at a time, until a goal or a breakpoint.

use crate::breakpoints::Hit;
use crate::observer::{Flow, Moment};
use crate::scene::Scene;
use crate::timeline::pass_on;
use crate::{Debugger, Output, Result};
use machine::{Cycles, Machine};
use std::io::Write;
use std::ops::RangeInclusive;

/// A run that begins with the guest waiting for a key gives it this long to do something else.
const PATIENCE_FOR_A_KEY: Cycles = Cycles(1000);
/// Longer than the disk controller's time-out, the one interrupt that comes unasked.
const PATIENCE_IN_WAI: u64 = 2_000_000;
/// A return that takes the stack further than this is one on another stack.
const LARGEST_FRAME: u16 = 0x100;

pub(crate) enum Goal {
    None,
    Steps(u64),
    /// Steps in which a call counts as one. `within` is the stack pointer of the call being run.
    Over {
        left: u64,
        within: Option<u16>,
    },
    /// The return from the call that has this stack pointer.
    Return(u16),
    Address(RangeInclusive<u16>),
    Time(Cycles),
}

pub(crate) enum Motion {
    Forwards(Run),
    /// There is no hit from `searched` up to the present.
    Backwards {
        searched: u64,
    },
}

pub(crate) struct Run {
    goal: Goal,
    /// When to look whether the guest is still in a wait that began before the run.
    look_for_wait: Cycles,
    /// The guest waits for a key, and the host has its one chance to supply one.
    offered: bool,
    steps_in_wai: u64,
}

enum Outcome {
    Unfinished,
    Reached,
    Hit(Vec<Hit>),
    Stalled(String),
}

impl Motion {
    pub(crate) fn forwards(goal: Goal, machine: &Machine) -> Self {
        Self::Forwards(Run {
            goal,
            look_for_wait: machine.now() + PATIENCE_FOR_A_KEY,
            offered: false,
            steps_in_wai: 0,
        })
    }
}

impl Goal {
    #[inline]
    fn is_reached(&mut self, machine: &Machine, moment: &Moment) -> bool {
        let registers = &machine.cpu().registers;
        let has_left = |frame: u16| {
            matches!(moment.flow, Flow::Return(_))
                && (1..=LARGEST_FRAME).contains(&registers.sp.wrapping_sub(frame))
        };
        match self {
            Self::None => false,
            Self::Steps(left) => {
                *left -= 1;
                *left == 0
            }
            Self::Over { left, within } => {
                match (*within, moment.flow) {
                    (None, Flow::Call(frame)) => *within = Some(frame.sp),
                    (Some(frame), _) if !has_left(frame) => {}
                    _ => (*left, *within) = (*left - 1, None),
                }
                *left == 0
            }
            Self::Return(frame) => has_left(*frame),
            Self::Address(range) => range.contains(&registers.pc),
            Self::Time(time) => machine.now() >= *time,
        }
    }

    /// Whether it is reached whatever the guest does.
    fn is_certain(&self) -> bool {
        matches!(
            self,
            Self::Steps(_) | Self::Time(_) | Self::Over { within: None, .. }
        )
    }
}

impl Debugger {
    /// Carries on with the motion, for about `span`.
    pub(crate) fn advance(
        &mut self,
        mut motion: Motion,
        machine: &mut Machine,
        span: Cycles,
    ) -> Result {
        let outcome = match &mut motion {
            Motion::Forwards(run) => {
                let outcome = self.run_forwards(run, machine, span);
                self.timeline.pause(machine, &mut self.output);
                outcome?
            }
            Motion::Backwards { searched } => self.search_backwards(searched, machine),
        };
        match outcome {
            Outcome::Unfinished => {
                self.motion = Some(motion);
                return Ok(());
            }
            Outcome::Reached => {}
            Outcome::Stalled(why) => self.say(why),
            Outcome::Hit(hits) => {
                let actions: Vec<_> = hits
                    .iter()
                    .flat_map(|hit| self.breakpoints.count(hit))
                    .collect();
                self.queue_actions(actions);
                hits.into_iter().for_each(|hit| self.say(hit.message));
            }
        }
        self.show_position(machine);
        Ok(())
    }

    fn run_forwards(
        &mut self,
        run: &mut Run,
        machine: &mut Machine,
        span: Cycles,
    ) -> Result<Outcome> {
        if std::mem::take(&mut run.offered) && machine.is_waiting_for_key() {
            return Ok(Outcome::Stalled(
                "The guest waits for a key: `type` gives it a line.".into(),
            ));
        }
        let scene = Scene {
            machine,
            observer: &self.timeline.observer,
            names: &self.names,
        };
        self.breakpoints.prime(scene);
        self.profile
            .iter_mut()
            .for_each(|profile| profile.prime(scene));

        let end = machine.now() + span;
        let (mut moment, mut hits) = (Moment::default(), Vec::new());
        while machine.now() < end {
            self.step(machine, &mut moment, &mut hits)?;
            let reached = run.goal.is_reached(machine, &moment);
            if !hits.is_empty() {
                return Ok(Outcome::Hit(hits));
            }
            if let Some(hang) = machine
                .cpu()
                .hang()
                .filter(|_| moment.stalled || !run.goal.is_certain())
            {
                return Ok(Outcome::Stalled(format!(
                    "Stopped: {hang}. `back` or `press restart` brings it round."
                )));
            }
            if reached {
                return Ok(Outcome::Reached);
            }
            if self.has_keyboard || run.goal.is_certain() {
                continue;
            }
            run.steps_in_wai = if machine.cpu().is_waiting() {
                run.steps_in_wai + 1
            } else {
                0
            };
            if run.steps_in_wai > PATIENCE_IN_WAI {
                return Ok(Outcome::Stalled(
                    "The CPU waits for an interrupt, and none is coming.".into(),
                ));
            }
            if moment.stalled || machine.now() >= run.look_for_wait {
                (run.look_for_wait, run.offered) = (Cycles::NEVER, machine.is_waiting_for_key());
                if run.offered {
                    break;
                }
            }
        }
        Ok(Outcome::Unfinished)
    }

    /// One step forwards, with its traces, its profile and its breakpoints.
    #[inline]
    fn step(&mut self, machine: &mut Machine, moment: &mut Moment, hits: &mut Vec<Hit>) -> Result {
        let mut lines = Vec::new();
        self.traces.before_step(self.scene(machine), &mut lines);
        self.timeline.step(machine, moment, &mut self.output);
        self.cycles_run.0 += moment.cycles.len() as u64;

        let scene = Scene {
            machine,
            observer: &self.timeline.observer,
            names: &self.names,
        };
        self.traces.after_step(scene, moment, &mut lines);
        self.breakpoints.check(scene, moment, hits);
        if let Some(profile) = &mut self.profile {
            profile.count(scene, moment);
        }
        if lines.is_empty() {
            Ok(())
        } else {
            self.write_trace(lines, machine)
        }
    }

    fn write_trace(&mut self, lines: Vec<String>, machine: &mut Machine) -> Result {
        let Some((name, file)) = &mut self.traces.file else {
            pass_on(machine, &mut self.output);
            self.output.extend(lines.into_iter().map(Output::Line));
            return Ok(());
        };
        let written = lines.iter().try_for_each(|line| writeln!(file, "{line}"));
        written.map_err(|error| format!("{name}: cannot write: {error}").into())
    }

    /// Replays one stretch between checkpoints, and goes to the last hit in it. A hit that an
    /// instruction has caused is shown with that instruction still to run.
    fn search_backwards(&mut self, searched: &mut u64, machine: &mut Machine) -> Outcome {
        let (present, start) = (self.timeline.position(), self.timeline.start());
        if *searched <= start || !self.breakpoints.all.iter().any(|numbered| numbered.enabled) {
            self.timeline.travel(machine, start);
            return Outcome::Stalled("This is as far back as the history goes.".into());
        }
        let mut state = self.timeline.checkpoint_before(*searched).clone();
        let end = std::mem::replace(searched, state.observer.position);
        let (mut moment, mut hits, mut last) = (Moment::default(), Vec::new(), None);
        self.breakpoints.prime(state.scene(&self.names));
        while state.observer.position < end {
            state.observer.step(&mut state.machine, &mut moment);
            self.cycles_run.0 += moment.cycles.len() as u64;
            self.breakpoints
                .check(state.scene(&self.names), &moment, &mut hits);
            for hit in hits.drain(..) {
                let position = state.observer.position - u64::from(hit.is_past);
                if position < present && last.as_ref().is_none_or(|(latest, _)| *latest <= position)
                {
                    last = Some((position, hit));
                }
            }
        }
        let Some((position, hit)) = last else {
            return Outcome::Unfinished;
        };
        self.timeline.travel(machine, position);
        Outcome::Hit(vec![hit])
    }
}
