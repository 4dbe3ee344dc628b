//! The past, as checkpoints from which any state can be replayed.
//!
//! The machine is deterministic, so only what comes from outside needs recording. Whenever the
//! machine is found to differ from how it was left, by a poke, a key, a new diskette or a reset, that
//! state becomes a checkpoint marked as edited. A replay that reaches such a checkpoint takes it over,
//! and so repeats the edit without knowing what it was. An edit in the past drops the old future.

use super::observer::{Limit, Observer, Step, Traps};
use super::state::State;
use crate::output::{Output, collect_printed, discard_printed};
use crate::symbols::Symbols;
use machine::{AnyMachine, Cycles};
use std::collections::BTreeMap;

/// Each takes some 100 KiB, and up to 1 MiB more if all of memory has changed since the last.
const MOST_CHECKPOINTS: usize = 256;
/// Checkpoints are taken this often, and thinned out as they age.
const CLOSEST: Cycles = Cycles(250_000);
/// This bounds the wait for a step backwards. Rather than exceed it, the oldest past is forgotten.
const FURTHEST: Cycles = Cycles(16_000_000);

/// The machine and all that has been observed of it, between two steps.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub machine: AnyMachine,
    pub observer: Observer,
}

impl Snapshot {
    pub(crate) fn state<'a>(&'a self, symbols: &'a Symbols) -> State<'a> {
        State {
            machine: &self.machine,
            observer: &self.observer,
            symbols,
        }
    }

    /// Takes one step, and describes it.
    pub(crate) fn step(&mut self) -> Step {
        let mut step = Step::default();
        self.observer.step(&mut self.machine, &mut step);
        step
    }

    fn run_to(&mut self, limit: Limit) {
        let mut step = Step::default();
        while self.observer.position < limit.position && self.machine.now() < limit.time {
            self.observer
                .run(&mut self.machine, limit, &Traps::NONE, &mut step);
        }
        discard_printed(&mut self.machine);
    }
}

struct Checkpoint {
    snapshot: Snapshot,
    edited: bool,
}

impl Checkpoint {
    fn position(&self) -> u64 {
        self.snapshot.observer.position
    }

    fn time(&self) -> Cycles {
        self.snapshot.machine.now()
    }
}

pub(crate) struct History {
    /// The present one. The present machine is the caller's.
    pub observer: Observer,
    /// Named positions.
    pub marks: BTreeMap<String, u64>,
    /// Oldest first, and never empty.
    checkpoints: Vec<Checkpoint>,
    /// The index of the first checkpoint after the present.
    ahead: usize,
    /// The furthest position reached. What the machine printed up to there has been passed on.
    frontier: u64,
    /// The machine as it was left.
    left: AnyMachine,
}

impl History {
    pub(crate) fn new(machine: &mut AnyMachine, output: &mut Vec<Output>) -> Self {
        collect_printed(machine, output);
        let observer = Observer::new(machine);
        let snapshot = Snapshot {
            machine: machine.clone(),
            observer: observer.clone(),
        };
        Self {
            observer,
            marks: BTreeMap::new(),
            checkpoints: vec![Checkpoint {
                snapshot,
                edited: true,
            }],
            ahead: 1,
            frontier: 0,
            left: machine.clone(),
        }
    }

    /// The present.
    pub(super) fn state<'a>(&'a self, machine: &'a AnyMachine, symbols: &'a Symbols) -> State<'a> {
        State {
            machine,
            observer: &self.observer,
            symbols,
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
    pub(crate) fn take_over(&mut self, machine: &mut AnyMachine, output: &mut Vec<Output>) -> bool {
        collect_printed(machine, output);
        let edited = *machine != self.left;
        if edited {
            self.record_edit(machine);
        }
        edited
    }

    /// Records the present as edited, whether or not the machine shows it.
    pub(crate) fn record_edit(&mut self, machine: &AnyMachine) {
        self.observer.note_edit(&self.left, machine);
        let position = self.position();
        self.checkpoints
            .retain(|checkpoint| checkpoint.position() < position);
        self.marks.retain(|_, mark| *mark <= position);
        self.frontier = position;
        self.add_checkpoint(machine, true);
        self.left.clone_from(machine);
    }

    /// Must follow the last of a series of [`run`](Self::run)s.
    pub(super) fn pause(&mut self, machine: &mut AnyMachine, output: &mut Vec<Output>) {
        collect_printed(machine, output);
        self.left.clone_from(machine);
    }

    /// Goes forwards as [`Observer::run`] does, through the recorded future if there is one.
    pub(super) fn run(
        &mut self,
        machine: &mut AnyMachine,
        limit: Limit,
        traps: &Traps,
        step: &mut Step,
        output: &mut Vec<Output>,
    ) {
        if self.position() < self.frontier {
            let next = self.checkpoints.get(self.ahead);
            let end = Limit::position(next.map_or(self.frontier, Checkpoint::position));
            self.observer.run(machine, limit.min(end), traps, step);
            return self.rejoin_record(machine);
        }
        let due = self.checkpoints[self.ahead - 1].time() + CLOSEST;
        self.observer
            .run(machine, limit.min(Limit::time(due)), traps, step);
        self.frontier = self.position();
        if machine.now() >= due {
            collect_printed(machine, output);
            self.add_checkpoint(machine, false);
        }
    }

    fn rejoin_record(&mut self, machine: &mut AnyMachine) {
        discard_printed(machine);
        let position = self.position();
        if let Some(checkpoint) = self
            .checkpoints
            .get(self.ahead)
            .filter(|next| next.position() == position)
        {
            self.ahead += 1;
            if checkpoint.edited {
                Snapshot {
                    machine: *machine,
                    observer: self.observer,
                } = checkpoint.snapshot.clone();
            }
        }
    }

    /// Makes a remembered position the present.
    pub(crate) fn travel(&mut self, machine: &mut AnyMachine, position: u64) {
        Snapshot {
            machine: *machine,
            observer: self.observer,
        } = self.snapshot_at(position);
        self.ahead = self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.position() <= self.observer.position);
        self.left.clone_from(machine);
    }

    /// The state at a position, or at the nearest that is remembered.
    pub(crate) fn snapshot_at(&self, position: u64) -> Snapshot {
        let position = position.clamp(self.start(), self.frontier);
        let mut snapshot = self.checkpoint_before(position + 1).clone();
        snapshot.run_to(Limit::position(position));
        snapshot
    }

    /// Has `step` take each step from a position up to the present, on a copy.
    pub(crate) fn replay(&self, from: u64, mut step: impl FnMut(&mut Snapshot)) {
        let mut snapshot = self.snapshot_at(from);
        while snapshot.observer.position < self.position() {
            let checkpoint = self.checkpoint_before(snapshot.observer.position + 1);
            if checkpoint.observer.position == snapshot.observer.position {
                snapshot = checkpoint.clone();
            }
            step(&mut snapshot);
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
        let mut snapshot = checkpoint.snapshot.clone();
        snapshot.run_to(Limit {
            time,
            position: last,
        });
        Some(snapshot.observer.position - u64::from(snapshot.machine.now() > time))
    }

    /// The last checkpoint before a position, or else the first. No edit lies between the two.
    pub(crate) fn checkpoint_before(&self, position: u64) -> &Snapshot {
        let earlier = self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.position() < position);
        &self.checkpoints[earlier.saturating_sub(1)].snapshot
    }

    fn add_checkpoint(&mut self, machine: &AnyMachine, edited: bool) {
        let snapshot = Snapshot {
            machine: machine.clone(),
            observer: self.observer.clone(),
        };
        self.checkpoints.push(Checkpoint { snapshot, edited });
        if self.checkpoints.len() > MOST_CHECKPOINTS {
            self.checkpoints
                .remove(self.least_useful_checkpoint(machine.now()));
            let start = self.start();
            self.marks.retain(|_, mark| *mark >= start);
        }
        self.ahead = self.checkpoints.len();
    }

    /// The checkpoint whose loss leaves the smallest gap for its age, or else the oldest.
    fn least_useful_checkpoint(&self, now: Cycles) -> usize {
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

#[test]
fn the_past_is_thinned_and_then_forgotten_but_never_grows() {
    use machine::{Config, DiskProm, Monitor};
    // WAI, in which time is quickly passed.
    let mut machine = AnyMachine::with_config(&Config::new(
        Monitor::new(&[0x3E; 3072]),
        DiskProm::new(&[0; 1024]),
    ));
    let mut history = History::new(&mut machine, &mut Vec::new());
    for count in 1..=20_000 {
        machine.run(CLOSEST);
        history.observer.position += 1;
        history.add_checkpoint(&machine, false);
        assert!(history.checkpoints.len() <= MOST_CHECKPOINTS);
        if count == 4_000 {
            assert_eq!(history.start(), 0, "a quarter of an hour is kept whole");
        }
    }
    let mut gaps = history
        .checkpoints
        .array_windows()
        .map(|[one, next]| next.time() - one.time());
    assert!(gaps.all(|gap| gap <= FURTHEST));
    assert!(history.start() > 0);
    assert!(machine.now() - history.start_time() > Cycles(30 * 60 * 1_000_000));
}
