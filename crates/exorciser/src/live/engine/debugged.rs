//! Running while the debugger is open.

use super::{Engine, FRAME, LONGEST_SLICE, LiveDebugger, REST_WHILE_STOPPED};
use machine::Cycles;
use std::time::{Duration, Instant};

/// A step is not kept waiting for its share of the wall clock.
const SHORTEST_DEBUGGED_SPAN: Cycles = Cycles(1000);

impl Engine {
    /// Runs what is due, and says how long to rest. Commands and the search backwards keep no pace.
    pub(super) fn debug_a_while(&mut self, mut live: LiveDebugger) -> Duration {
        let span = self
            .pacer
            .span(&self.station.machine)
            .max(SHORTEST_DEBUGGED_SPAN);
        let (end, began) = (live.debugger().cycles_run() + span, Instant::now());
        loop {
            let slice = LONGEST_SLICE.min(end - live.debugger().cycles_run());
            for heard in live.work(&mut self.station, slice) {
                self.pass_on(heard);
            }
            self.held_keys.release(&mut self.station);
            self.signs.watch(&self.station.machine);
            if !live.debugger().is_busy()
                || live.debugger().cycles_run() >= end
                || began.elapsed() > FRAME
            {
                break;
            }
        }
        let debugger = live.debugger();
        let rest = if !debugger.is_busy() {
            REST_WHILE_STOPPED
        } else if debugger.cycles_run() < end || debugger.is_running_backwards() {
            Duration::ZERO
        } else {
            self.pacer.rest(&self.station.machine)
        };
        if !debugger.is_running() {
            self.pacer.resume();
        }
        if self.debugger.insert(live).has_quit {
            self.close_debugger();
        }
        rest
    }

    pub(super) fn interrupt_debugger(&mut self) {
        let heard = self
            .debugger
            .as_mut()
            .map(|live| live.interrupt(&mut self.station));
        heard
            .into_iter()
            .flatten()
            .for_each(|heard| self.pass_on(heard));
    }

    pub(super) fn close_debugger(&mut self) {
        self.interrupt_debugger();
        self.debugger = None;
    }
}
