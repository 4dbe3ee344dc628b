//! The past, as checkpoints from which any state can be replayed.
//!
//! The machine is deterministic, so only what comes from outside needs recording. Whenever the
//! machine is found to differ from how it was left, by a poke, a key, a new diskette or a reset, that
//! state becomes a checkpoint marked as edited. A replay that reaches such a checkpoint takes it over,
//! and so repeats the edit without knowing what it was. An edit in the past drops the old future.

use crate::Output;
use crate::observer::{Moment, Observer};
use crate::scene::Scene;
use crate::symbols::Names;
use machine::{Cycles, Machine};
use std::collections::BTreeMap;

/// Each takes some 100 KiB, and up to 1 MiB more if all of memory has changed since the last.
const MOST_CHECKPOINTS: usize = 256;
/// Checkpoints are taken this often, and thinned out as they age.
const CLOSEST: Cycles = Cycles(250_000);
/// This bounds the wait for a step backwards. Rather than exceed it, the oldest past is forgotten.
const FURTHEST: Cycles = Cycles(16_000_000);

/// The machine and all that has been observed of it, between two steps.
#[derive(Clone)]
pub(crate) struct State {
    pub machine: Machine,
    pub observer: Observer,
}

impl State {
    pub(crate) fn scene<'a>(&'a self, names: &'a Names) -> Scene<'a> {
        Scene {
            machine: &self.machine,
            observer: &self.observer,
            names,
        }
    }
}

struct Checkpoint {
    state: State,
    edited: bool,
}

impl Checkpoint {
    fn position(&self) -> u64 {
        self.state.observer.position
    }

    fn time(&self) -> Cycles {
        self.state.machine.now()
    }
}

pub(crate) struct Timeline {
    /// The present one. The present machine is the caller's.
    pub observer: Observer,
    /// Named positions.
    pub marks: BTreeMap<String, u64>,
    /// Oldest first, and never empty.
    checkpoints: Vec<Checkpoint>,
    /// The index of the first checkpoint after the present.
    ahead: usize,
    /// The furthest position reached. What the guest printed up to there has been passed on.
    frontier: u64,
    /// The machine as it was left.
    left: Machine,
}

impl Timeline {
    pub(crate) fn new(machine: &mut Machine, output: &mut Vec<Output>) -> Self {
        pass_on(machine, output);
        let observer = Observer::new(machine);
        let state = State {
            machine: machine.clone(),
            observer: observer.clone(),
        };
        Self {
            observer,
            marks: BTreeMap::new(),
            checkpoints: vec![Checkpoint {
                state,
                edited: true,
            }],
            ahead: 1,
            frontier: 0,
            left: machine.clone(),
        }
    }

    pub(crate) fn position(&self) -> u64 {
        self.observer.position
    }

    /// The oldest position that is remembered.
    pub(crate) fn start(&self) -> u64 {
        self.checkpoints[0].position()
    }

    pub(crate) fn start_time(&self) -> Cycles {
        self.checkpoints[0].time()
    }

    pub(crate) fn frontier(&self) -> u64 {
        self.frontier
    }

    /// Must come before anything that takes the machine over from its caller or from a command.
    /// Says whether it was edited.
    pub(crate) fn resume(&mut self, machine: &mut Machine, output: &mut Vec<Output>) -> bool {
        pass_on(machine, output);
        let edited = *machine != self.left;
        if edited {
            self.record_edit(machine);
        }
        edited
    }

    /// Records the present as edited, whether or not the machine shows it.
    pub(crate) fn record_edit(&mut self, machine: &Machine) {
        self.observer.note_edit(&self.left, machine);
        let position = self.position();
        self.checkpoints
            .retain(|checkpoint| checkpoint.position() < position);
        self.marks.retain(|_, mark| *mark <= position);
        self.frontier = position;
        self.add_checkpoint(machine, true);
        self.left.clone_from(machine);
    }

    /// Must follow the last of a run of [`step`](Self::step)s.
    pub(crate) fn pause(&mut self, machine: &mut Machine, output: &mut Vec<Output>) {
        pass_on(machine, output);
        self.left.clone_from(machine);
    }

    /// Goes one step forwards, through the recorded future if there is one.
    #[inline]
    pub(crate) fn step(
        &mut self,
        machine: &mut Machine,
        moment: &mut Moment,
        output: &mut Vec<Output>,
    ) {
        self.observer.step(machine, moment);
        if self.position() <= self.frontier {
            return self.rejoin_record(machine);
        }
        self.frontier = self.position();
        if machine.now() - self.checkpoints[self.ahead - 1].time() >= CLOSEST {
            pass_on(machine, output);
            self.add_checkpoint(machine, false);
        }
    }

    fn rejoin_record(&mut self, machine: &mut Machine) {
        silence(machine);
        let position = self.position();
        if let Some(checkpoint) = self
            .checkpoints
            .get(self.ahead)
            .filter(|next| next.position() == position)
        {
            self.ahead += 1;
            if checkpoint.edited {
                State {
                    machine: *machine,
                    observer: self.observer,
                } = checkpoint.state.clone();
            }
        }
    }

    /// Makes a remembered position the present.
    pub(crate) fn travel(&mut self, machine: &mut Machine, position: u64) {
        State {
            machine: *machine,
            observer: self.observer,
        } = self.state_at(position);
        self.ahead = self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.position() <= self.observer.position);
        self.left.clone_from(machine);
    }

    /// The state at a position, or at the nearest that is remembered.
    pub(crate) fn state_at(&self, position: u64) -> State {
        let position = position.clamp(self.start(), self.frontier);
        let (mut state, mut moment) = (
            self.checkpoint_before(position + 1).clone(),
            Moment::default(),
        );
        while state.observer.position < position {
            state.observer.step(&mut state.machine, &mut moment);
        }
        silence(&mut state.machine);
        state
    }

    /// Has `step` take each step from a position up to the present, on a copy.
    pub(crate) fn replay(&self, from: u64, mut step: impl FnMut(&mut State, &mut Moment)) {
        let (mut state, mut moment) = (self.state_at(from), Moment::default());
        while state.observer.position < self.position() {
            let checkpoint = self.checkpoint_before(state.observer.position + 1);
            if checkpoint.observer.position == state.observer.position {
                state = checkpoint.clone();
            }
            step(&mut state, &mut moment);
        }
    }

    /// The last remembered position that is no later than `time`.
    pub(crate) fn position_at(&self, time: Cycles) -> Option<u64> {
        let earlier = self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.time() <= time);
        let checkpoint = self.checkpoints.get(earlier.checked_sub(1)?)?;
        let last = self
            .checkpoints
            .get(earlier)
            .map_or(self.frontier, |next| next.position() - 1);
        let (mut machine, mut position) = (checkpoint.state.machine.clone(), checkpoint.position());
        while position < last {
            machine.step(&mut |_| {});
            if machine.now() > time {
                break;
            }
            position += 1;
        }
        Some(position)
    }

    /// The last checkpoint before a position, or else the first. No edit lies between the two.
    pub(crate) fn checkpoint_before(&self, position: u64) -> &State {
        let earlier = self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.position() < position);
        &self.checkpoints[earlier.saturating_sub(1)].state
    }

    fn add_checkpoint(&mut self, machine: &Machine, edited: bool) {
        let state = State {
            machine: machine.clone(),
            observer: self.observer.clone(),
        };
        self.checkpoints.push(Checkpoint { state, edited });
        if self.checkpoints.len() > MOST_CHECKPOINTS {
            self.checkpoints.remove(self.least_missed(machine.now()));
            let start = self.start();
            self.marks.retain(|_, mark| *mark >= start);
        }
        self.ahead = self.checkpoints.len();
    }

    /// The checkpoint whose loss leaves the smallest gap for its age, or else the oldest.
    fn least_missed(&self, now: Cycles) -> usize {
        let candidates = (1..).zip(self.checkpoints.array_windows()).filter_map(
            |(index, [before, this, after])| {
                let gap = after.time() - before.time();
                let age = now - this.time();
                (!this.edited && gap <= FURTHEST).then_some((age.0 / gap.0.max(1), index))
            },
        );
        candidates.max().map_or(0, |(_, index)| index)
    }
}

/// Moves what the guest has printed to `output`.
pub(crate) fn pass_on(machine: &mut Machine, output: &mut Vec<Output>) {
    let (console, printer) = (machine.take_console_output(), machine.take_printer_output());
    if !console.is_empty() {
        output.push(Output::Console(console));
    }
    if !printer.is_empty() {
        output.push(Output::Printer(printer));
    }
}

/// Drops what the guest has printed for the second time.
fn silence(machine: &mut Machine) {
    machine.take_console_output();
    machine.take_printer_output();
}

#[test]
fn the_past_is_thinned_and_then_forgotten_but_never_grows() {
    use machine::{Config, DiskProm, Monitor};
    // WAI, in which time is quickly passed.
    let mut machine = Machine::new(&Config::new(
        Monitor::new(&[0x3E; 3072]),
        DiskProm::new(&[0; 1024]),
    ));
    let mut timeline = Timeline::new(&mut machine, &mut Vec::new());
    for count in 1..=20_000 {
        machine.run(CLOSEST);
        timeline.observer.position += 1;
        timeline.add_checkpoint(&machine, false);
        assert!(timeline.checkpoints.len() <= MOST_CHECKPOINTS);
        if count == 4_000 {
            assert_eq!(timeline.start(), 0, "a quarter of an hour is kept whole");
        }
    }
    let mut gaps = timeline
        .checkpoints
        .array_windows()
        .map(|[one, next]| next.time() - one.time());
    assert!(gaps.all(|gap| gap <= FURTHEST));
    assert!(timeline.start() > 0);
    assert!(machine.now() - timeline.start_time() > Cycles(30 * 60 * 1_000_000));
}
