//! Keeps emulated time in step with the wall clock.

use crate::speed::Speed;
use crate::time::HostTime;
use debugger::LONGEST_BOOT;
use machine::{AnyMachine, Cycles};
use std::time::Duration;

/// Flat out, the machine's time between looks at what it is doing.
const FLAT_OUT_SLICE: Duration = Duration::from_millis(20);
/// Time lost beyond this, to a busy host or a suspension, is not made up.
const LONGEST_CATCH_UP: Duration = Duration::from_millis(250);
const REST_WHILE_RUNNING: Duration = Duration::from_millis(8);
/// A key ends the rest at once, so this can be long.
const REST_WHILE_WAITING: Duration = Duration::from_millis(100);
/// More keys than anyone types ahead: a paste.
const KEYS_OF_A_PASTE: usize = 80;
/// A paste that the emulated program has left alone for this long no longer hurries it.
const PASTE_STALL: Duration = Duration::from_secs(1);

pub struct Pacer {
    pub speed: Speed,
    /// The wall time up to which the machine has run; `None` if it has stood still.
    reached: Option<HostTime>,
    booting_until: Cycles,
    keys_pending: usize,
    pasting_until: Cycles,
}

impl Pacer {
    pub fn new(speed: Speed) -> Self {
        Self {
            speed,
            reached: None,
            booting_until: Cycles(0),
            keys_pending: 0,
            pasting_until: Cycles(0),
        }
    }

    pub fn begin_boot(&mut self, machine: &AnyMachine) {
        self.booting_until = machine.now() + machine.clock().cycles(LONGEST_BOOT);
    }

    /// The machine has stood still, or been replaced.
    pub fn resume(&mut self) {
        *self = Self::new(self.speed);
    }

    /// How far to run now.
    pub fn span(&mut self, machine: &AnyMachine, now: HostTime) -> Cycles {
        let passed = (now - self.reached.replace(now).unwrap_or(now)).min(LONGEST_CATCH_UP);
        let time = self
            .factor(machine)
            .map_or(FLAT_OUT_SLICE, |factor| passed.mul_f64(factor));
        machine.clock().cycles(time.min(Duration::from_secs(100)))
    }

    /// How long to rest before the next span.
    pub fn rest(&mut self, machine: &AnyMachine) -> Duration {
        if machine.is_waiting_for_key() {
            self.booting_until = Cycles(0);
        }
        let pending = machine.keys_pending();
        if pending > KEYS_OF_A_PASTE && pending != self.keys_pending {
            self.pasting_until = machine.now() + machine.clock().cycles(PASTE_STALL);
        }
        self.keys_pending = pending;
        match self.factor(machine) {
            None => Duration::ZERO,
            Some(_) if is_idle(machine) => REST_WHILE_WAITING,
            Some(_) => REST_WHILE_RUNNING,
        }
    }

    /// Times real speed, or `None` for flat out.
    fn factor(&self, machine: &AnyMachine) -> Option<f64> {
        match self.speed {
            Speed::Factor(factor) if is_idle(machine) => Some(factor.min(1.0)),
            Speed::Factor(factor) => Some(factor),
            _ if is_idle(machine) => Some(1.0),
            Speed::Max => None,
            Speed::Auto => {
                let hurried = machine.now() < self.booting_until.max(self.pasting_until)
                    || machine.is_disk_busy();
                (!hurried).then_some(1.0)
            }
        }
    }
}

fn is_idle(machine: &AnyMachine) -> bool {
    machine.is_waiting_for_key() || machine.cpu().hang().is_some()
}
