//! Loops that only wait.
//!
//! If a copy of the CPU comes back to the very state that it started in, having changed no memory
//! and read no device but a steady register, then every further turn does the same for as long as
//! that register is steady. Such turns need not be run.

use super::cycle::forward_cycles;
use super::devices::Poll;
use crate::map::DevicePages;
use crate::memory::Memory;
use crate::time::Cycles;

/// Enough for a poll inside a subroutine.
const LONGEST_TURN: u64 = 48;

/// A bus that changes nothing, and notes what a real one would have changed.
pub(super) struct TrialBus<'a> {
    memory: &'a Memory,
    device_pages: &'a DevicePages,
    poll: Poll,
    cycles: u64,
    /// Until when what has been done so far could be done again to no effect.
    harmless_until: Cycles,
}

impl<'a> TrialBus<'a> {
    pub(super) fn new(memory: &'a Memory, device_pages: &'a DevicePages, poll: Poll) -> Self {
        Self {
            memory,
            device_pages,
            poll,
            cycles: 0,
            harmless_until: Cycles::NEVER,
        }
    }

    /// If `cpu` is in an idle loop, the end of its last whole turn before `deadline`. Else `now`.
    pub(super) fn skip_idle_loop<C: Copy + PartialEq>(
        mut self,
        cpu: &C,
        step: impl Fn(&mut C, &mut Self),
        now: Cycles,
        deadline: Cycles,
    ) -> Cycles {
        let mut copy = *cpu;
        self.harmless_until = deadline;
        while self.cycles < LONGEST_TURN && now + Cycles(self.cycles) < self.harmless_until {
            step(&mut copy, &mut self);
            if copy == *cpu {
                let turns = (self.harmless_until - now).0 / self.cycles;
                return now + Cycles(turns * self.cycles);
            }
        }
        now
    }

    #[inline]
    fn read(&mut self, address: u16) -> u8 {
        self.cycles += 1;
        if !self.device_pages.contains(address) {
            return self.memory.bytes[usize::from(address)];
        }
        self.harmless_until = if address == self.poll.address {
            self.harmless_until.min(self.poll.steady_until)
        } else {
            Cycles(0)
        };
        self.poll.value
    }

    #[inline]
    fn write(&mut self, address: u16, value: u8) {
        self.cycles += 1;
        if self.device_pages.contains(address) || self.memory.bytes[usize::from(address)] != value {
            self.harmless_until = Cycles(0);
        }
    }

    #[inline]
    fn idle(&mut self, _address: Option<u16>) {
        self.cycles += 1;
    }
}

impl m6800::Bus for TrialBus<'_> {
    forward_cycles!();
}

impl m6809::Bus for TrialBus<'_> {
    forward_cycles!();
}
