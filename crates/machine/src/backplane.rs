//! All of the machine but its CPU, and the loop that runs a CPU against it.

use crate::boards::Boards;
use crate::bus::{BusCycle, PlainBus, Probe, run_fast, run_probed};
use crate::config::Config;
use crate::cpu::{AnyCpu, AnyHang, CpuKind};
use crate::map::DevicePages;
use crate::memory::Memory;
use crate::time::Cycles;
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
    /// A 6809 has just met an undefined instruction, and stays there as if it had hung.
    Undefined(m6809::Undefined),
}

impl Stop {
    /// What has stopped the CPU, of either kind, if that is the cause.
    pub fn hang(self) -> Option<AnyHang> {
        match self {
            Self::Elapsed | Self::WaitingForKey => None,
            Self::Hung(hang) => Some(AnyHang::M6800(hang)),
            Self::Undefined(cause) => Some(AnyHang::M6809(cause)),
        }
    }
}

/// What came of a [`Machine::step`](crate::Machine::step).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The interrupt that the CPU entered in place of an instruction. No board raises FIRQ.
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
    #[serde(skip)]
    device_pages: DevicePages,
}

impl Backplane {
    pub(crate) fn new(config: &Config, cpu: CpuKind) -> Self {
        let (memory, boards) = config.build(cpu);
        Self {
            now: Cycles(0),
            device_pages: device_pages(&boards),
            memory,
            boards,
        }
    }

    /// What a read would give, if a board answers.
    #[inline]
    pub(crate) fn peek_device(&self, address: u16) -> Option<u8> {
        self.device_pages
            .contains(address)
            .then(|| self.boards.peek(address))?
    }

    pub(crate) fn run(&mut self, cpu: &mut AnyCpu, span: Cycles) -> Stop {
        let end = self.now + span;
        while self.now < end {
            let start = self.now;
            self.now = run_fast(
                cpu,
                &mut self.memory,
                &mut self.boards,
                &self.device_pages,
                start,
                end,
            );
            let stop = if self.now > start {
                self.cause_to_stop(cpu, false)
            } else {
                self.step(cpu, &mut |_| {}).stop
            };
            if let Some(stop) = stop {
                return stop;
            }
            if cpu.is_waiting() {
                // Nothing happens before the next event, so all but the last of those cycles can go.
                self.now = self.now.max(end.min(self.boards.next_event()) - Cycles(1));
            }
        }
        Stop::Elapsed
    }

    pub(crate) fn run_probed(
        &mut self,
        cpu: &mut AnyCpu,
        end: Cycles,
        probe: &mut impl Probe,
    ) -> Option<Stop> {
        let start = self.now;
        self.now = run_probed(
            cpu,
            &mut self.memory,
            &mut self.boards,
            &self.device_pages,
            start..end,
            probe,
        );
        (self.now > start).then(|| self.cause_to_stop(cpu, false))?
    }

    pub(crate) fn step(&mut self, cpu: &mut AnyCpu, watcher: &mut dyn FnMut(BusCycle)) -> Step {
        let was_hung = cpu.hang().is_some();
        let bus = &mut self.plain_bus(watcher);
        let interrupt = match cpu {
            AnyCpu::M6800(cpu) => cpu.step(bus),
            AnyCpu::M6809(cpu) => cpu.step(bus).map(|interrupt| match interrupt {
                m6809::Interrupt::Nmi => Interrupt::Nmi,
                m6809::Interrupt::Irq | m6809::Interrupt::Firq => Interrupt::Irq,
            }),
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
        let bus = &mut self.plain_bus(watcher).resetting();
        match cpu {
            AnyCpu::M6800(cpu) => cpu.reset(bus),
            AnyCpu::M6809(cpu) => cpu.reset(bus),
        }
    }

    #[inline]
    fn plain_bus<'a>(&'a mut self, watcher: &'a mut dyn FnMut(BusCycle)) -> PlainBus<'a> {
        PlainBus::new(
            &mut self.memory,
            &mut self.boards,
            &self.device_pages,
            &mut self.now,
            watcher,
        )
    }

    #[inline]
    fn cause_to_stop(&mut self, cpu: &AnyCpu, was_hung: bool) -> Option<Stop> {
        let console = &mut self.boards.console;
        console.follow_cpu(cpu.is_waiting(), self.now);
        let began_waiting = std::mem::take(&mut console.began_waiting);
        match cpu.hang() {
            Some(_) if was_hung => None,
            Some(AnyHang::M6800(hang)) => Some(Stop::Hung(hang)),
            Some(AnyHang::M6809(cause)) => Some(Stop::Undefined(cause)),
            None => began_waiting.then_some(Stop::WaitingForKey),
        }
    }
}

fn device_pages(boards: &Boards) -> DevicePages {
    DevicePages::of(boards.devices().into_iter().map(|(region, _)| region))
}

impl Serialize for Backplane {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Backplane {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut this = Self::deserialize(deserializer)?;
        this.device_pages = device_pages(&this.boards);
        // A controller far behind the clock would take for ever to catch up.
        let plausible = this.now < Cycles(1 << 56) && this.boards.disk.is_at(this.now - Cycles(1));
        plausible
            .then_some(this)
            .ok_or_else(|| D::Error::custom("its clocks disagree"))
    }
}
