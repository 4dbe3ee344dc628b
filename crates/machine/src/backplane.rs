//! All of the machine but its CPU, and the loop that runs a CPU against it.

use crate::boards::Boards;
use crate::bus::{BusCycle, PlainBus, run_fast};
use crate::memory::Memory;
use crate::{AnyCpu, AnyHang, Config, Cycles};
use m6800::{Hang, Interrupt};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

/// Why [`Machine::run`](crate::Machine::run) returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The span is over.
    Elapsed,
    /// The program has begun to wait for a key, and none is left to type. This comes once for each
    /// wait.
    WaitingForKey,
    /// A 6800 has just hung. Time goes on, but only [`Machine::restart`](crate::Machine::restart)
    /// brings it back.
    Hung(Hang),
}

impl Stop {
    /// What has stopped the CPU, of either kind, if that is the cause.
    pub fn hang(self) -> Option<AnyHang> {
        match self {
            Self::Elapsed | Self::WaitingForKey => None,
            Self::Hung(hang) => Some(AnyHang::M6800(hang)),
        }
    }
}

/// What came of a [`Machine::step`](crate::Machine::step).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The interrupt that the CPU entered in place of an instruction.
    pub interrupt: Option<Interrupt>,
    /// Why [`Machine::run`](crate::Machine::run) would have returned here.
    pub stop: Option<Stop>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub(crate) struct Backplane {
    /// The cycles completed. Between calls, the boards have caught up with the last of them.
    pub now: Cycles,
    pub memory: Memory,
    pub boards: Boards,
}

impl Backplane {
    pub(crate) fn new(config: &Config) -> Self {
        Self {
            now: Cycles(0),
            memory: Memory::new(config),
            boards: Boards::new(config),
        }
    }

    pub(crate) fn run(&mut self, cpu: &mut AnyCpu, span: Cycles) -> Stop {
        let end = self.now + span;
        while self.now < end {
            let (start, was_hung) = (self.now, cpu.hang().is_some());
            self.now = match cpu {
                AnyCpu::M6800(cpu) => run_fast(cpu, &mut self.memory, &mut self.boards, start, end),
            };
            let stop = if self.now > start {
                self.boards.catch_up(self.now - Cycles(1));
                self.cause_to_stop(cpu, was_hung)
            } else {
                if cpu.is_waiting() {
                    self.skip_idle_wait(end);
                }
                self.step(cpu, &mut |_| {}).stop
            };
            if let Some(stop) = stop {
                return stop;
            }
        }
        Stop::Elapsed
    }

    pub(crate) fn step(&mut self, cpu: &mut AnyCpu, watcher: &mut dyn FnMut(BusCycle)) -> Step {
        let was_hung = cpu.hang().is_some();
        let mut bus = PlainBus::new(&mut self.memory, &mut self.boards, &mut self.now, watcher);
        let interrupt = match cpu {
            AnyCpu::M6800(cpu) => cpu.step(&mut bus),
        };
        Step {
            interrupt,
            stop: self.cause_to_stop(cpu, was_hung),
        }
    }

    pub(crate) fn reset(&mut self, cpu: &mut AnyCpu) {
        self.boards.reset(self.now);
        self.boards.console.forget_typed();
        let watcher = &mut |_| {};
        let bus = PlainBus::new(&mut self.memory, &mut self.boards, &mut self.now, watcher);
        match cpu {
            AnyCpu::M6800(cpu) => cpu.reset(&mut bus.resetting()),
        }
    }

    /// Nothing happens in a wait before an interrupt, so all but the last of those cycles can go.
    fn skip_idle_wait(&mut self, end: Cycles) {
        self.now = self.now.max(end.min(self.boards.calm_until()) - Cycles(1));
    }

    fn cause_to_stop(&mut self, cpu: &AnyCpu, was_hung: bool) -> Option<Stop> {
        let began_waiting = std::mem::take(&mut self.boards.console.began_waiting);
        match cpu.hang() {
            Some(_) if was_hung => None,
            Some(AnyHang::M6800(hang)) => Some(Stop::Hung(hang)),
            None => began_waiting.then_some(Stop::WaitingForKey),
        }
    }
}

impl Serialize for Backplane {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Backplane {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let this = Self::deserialize(deserializer)?;
        // A controller far behind the clock would take for ever to catch up.
        let plausible = this.now < Cycles(1 << 56) && this.boards.disk.is_at(this.now - Cycles(1));
        plausible
            .then_some(this)
            .ok_or_else(|| D::Error::custom("its clocks disagree"))
    }
}
