//! The clock board that OS-9 for the EXORciser expects: one register, and two ticks a second.
//!
//! No description of the board is known. All this is inferred from OS-9's clock module.

use crate::boards::board::{Board, Jumpers};
use crate::map::{Chip, Region};
use crate::time::{Clock, Cycles};
use serde::{Deserialize, Serialize};

const TICK_MILLISECONDS: u64 = 500;
/// In a read, this bit is low if there has been a tick since the last read.
const NO_TICK: u8 = 0x80;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Os9Clock {
    address: u16,
    clock: Clock,
    next_tick: Cycles,
    ticked: bool,
}

impl Os9Clock {
    pub(super) fn new(jumpers: Jumpers) -> Self {
        Self {
            address: jumpers.address,
            clock: jumpers.clock,
            next_tick: Cycles::NEVER,
            ticked: false,
        }
    }

    fn period(&self) -> Cycles {
        self.clock.milliseconds(TICK_MILLISECONDS)
    }

    fn stop(&mut self) {
        (self.next_tick, self.ticked) = (Cycles::NEVER, false);
    }
}

impl Board for Os9Clock {
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        [(Region::device("OS-9 clock", self.address, 1), Chip::Other)]
    }

    fn peek(&self, _address: u16) -> u8 {
        if self.ticked { !NO_TICK } else { 0xFF }
    }

    fn read(&mut self, address: u16, now: Cycles) -> u8 {
        self.catch_up(now);
        let value = self.peek(address);
        self.ticked = false;
        value
    }

    /// OS-9 writes `$FF` to start it, and zero to stop it.
    fn write(&mut self, _address: u16, value: u8, now: Cycles) {
        self.catch_up(now);
        if value == 0 {
            self.stop();
        } else if self.next_tick == Cycles::NEVER {
            self.next_tick = now + self.period();
        }
    }

    fn reset(&mut self, _now: Cycles) {
        self.stop();
    }

    fn catch_up(&mut self, now: Cycles) {
        if self.next_tick <= now {
            // Neither bus lets a tick go by unseen, so this is on its very cycle.
            (self.next_tick, self.ticked) = (now + self.period(), true);
        }
    }

    fn irq(&self) -> bool {
        self.ticked
    }

    fn next_event(&self) -> Cycles {
        self.next_tick
    }
}
