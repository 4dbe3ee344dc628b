//! The SSDA's receiver (page 8), clocked a bit at a time or many at once.

use super::fifo::Fifo;
use super::{CLEAR_SYNC, ONE_BYTE, ONE_SYNC, RECEIVER_RESET, STRIP_SYNC, Ssda};
use crate::bit;
use crate::word::Parity;
use serde::{Deserialize, Serialize};

/// What the last of the bits that [`Ssda::receive`] took brought about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reception {
    /// Nothing that shows outside.
    Nothing,
    /// The sync code was found, and characters follow.
    Synchronised,
    /// A character is complete.
    Character,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Receiver {
    pub fifo: Fifo<Received>,
    /// The shift register and the bits before it, the newest lowest.
    history: u32,
    phase: Phase,
    /// How many bits of the present character have come.
    bits: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Received {
    pub data: u8,
    pub parity_error: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Phase {
    Hunting,
    AwaitingSecondSync,
    Synchronised,
}

impl Default for Receiver {
    fn default() -> Self {
        Self {
            fifo: Fifo::default(),
            history: u32::MAX,
            phase: Phase::Hunting,
            bits: 0,
        }
    }
}

impl Receiver {
    pub(super) fn restart(&mut self) {
        self.history = u32::MAX;
        self.lose_sync();
    }

    #[inline]
    pub(super) fn lose_sync(&mut self) {
        (self.phase, self.bits) = (Phase::Hunting, 0);
    }

    #[inline]
    fn shift(&mut self, bits: u32, count: u32) {
        self.history = ((u64::from(self.history) << 32 | u64::from(bits)) >> (32 - count)) as u32;
    }
}

impl Ssda {
    /// Whether the receiver takes any notice of its clock.
    #[inline]
    pub fn is_receiving(&self) -> bool {
        self.control1 & RECEIVER_RESET == 0 && !self.dcd_high
    }

    /// The clocks that the next character needs at the least.
    #[inline]
    pub fn bits_to_next_character(&self) -> u32 {
        self.word()
            .bits()
            .saturating_sub(self.receiver.bits.into())
            .max(1)
    }

    /// The clocks that the receiver needs at the least to change the status register. The first
    /// byte of a pair does not show there, unless by its parity.
    #[inline]
    pub fn bits_to_status_change(&self) -> u32 {
        let word = self.word();
        let first_is_hidden = self.control2 & ONE_BYTE == 0
            && self.receiver.fifo.len() == 0
            && word.parity == Parity::None;
        self.bits_to_next_character() + if first_is_hidden { word.bits() } else { 0 }
    }

    /// Whether the receiver is overrun with plain bytes, each of which only replaces the last. Whole
    /// bytes can then be left out, provided that four more follow before anybody looks.
    #[inline]
    pub fn is_overrun_with_bytes(&self) -> bool {
        self.latched & Self::OVRN != 0
            && self.receiver.fifo.room() == 0
            && self.receiver.phase == Phase::Synchronised
            && self.control1 & STRIP_SYNC == 0
            && self.word().bits() == 8
    }

    /// Clocks in up to `count` (1 to 32) of `bits`, from the top bit down, and stops after one that
    /// brings something about. Returns how many it took.
    #[inline(always)]
    pub fn receive(&mut self, bits: u32, count: u32) -> (u32, Reception) {
        let count = count.clamp(1, 32);
        if !self.is_receiving() {
            (count, Reception::Nothing)
        } else if self.control1 & CLEAR_SYNC != 0 {
            self.receiver.shift(bits, count);
            (count, Reception::Nothing)
        } else if self.receiver.phase == Phase::Hunting && !self.syncs_externally() {
            self.hunt(bits, count)
        } else {
            self.assemble(bits, count)
        }
    }

    #[inline]
    fn hunt(&mut self, bits: u32, count: u32) -> (u32, Reception) {
        let stream = u64::from(self.receiver.history) << 32 | u64::from(bits);
        let first_match = (self.sync_code_ends(stream) as u32).leading_zeros() + 1;
        let taken = first_match.min(count);
        self.receiver.shift(bits, taken);
        if first_match > count {
            return (taken, Reception::Nothing);
        }
        self.receiver.bits = 0;
        if self.control3 & ONE_SYNC == 0 {
            self.receiver.phase = Phase::AwaitingSecondSync;
            return (taken, Reception::Nothing);
        }
        self.receiver.phase = Phase::Synchronised;
        (taken, Reception::Synchronised)
    }

    #[inline(always)]
    fn assemble(&mut self, bits: u32, count: u32) -> (u32, Reception) {
        let word = self.word();
        let wanted = self.bits_to_next_character();
        let taken = wanted.min(count);
        self.receiver.shift(bits, taken);
        if taken < wanted {
            self.receiver.bits += taken as u8;
            return (taken, Reception::Nothing);
        }
        self.receiver.bits = 0;
        if self.receiver.phase == Phase::AwaitingSecondSync {
            return (taken, self.judge_second_sync());
        }
        if self.control1 & STRIP_SYNC == 0 || !self.sync_code_matches() {
            let character = (self.receiver.history as u16).reverse_bits() >> (16 - word.bits());
            let parity_error = word.has_parity_error(character);
            let overrun = self.receiver.fifo.push(Received {
                data: word.data(character),
                parity_error,
            });
            self.latched |= bit(overrun, Self::OVRN);
        }
        (taken, Reception::Character)
    }

    /// If the second character is no sync code, "the bit-by-bit search resumes from the first bit
    /// in the second character" (page 12): that is, from here, as no later start is complete yet.
    fn judge_second_sync(&mut self) -> Reception {
        if self.sync_code_matches() {
            self.receiver.phase = Phase::Synchronised;
            Reception::Synchronised
        } else {
            self.receiver.phase = Phase::Hunting;
            Reception::Nothing
        }
    }

    pub(super) fn sync_code_matches(&self) -> bool {
        self.sync_code_ends(self.receiver.history.into()) & 1 != 0
    }

    /// A one at each bit of `stream` that ends a word matching the sync code. The code fills the
    /// word, parity bit included; a ninth bit is not compared (page 12).
    #[inline]
    fn sync_code_ends(&self, stream: u64) -> u64 {
        let length = self.word().bits();
        let ends_of = |length: u32| {
            (0..length.min(8)).fold(u64::MAX, |ends, index| {
                let inverted = u64::from(self.sync_code >> index & 1).wrapping_sub(1);
                ends & (stream >> (length - 1 - index) ^ inverted)
            })
        };
        // With the usual length a constant, the loop unrolls.
        if length == 8 {
            ends_of(8)
        } else {
            ends_of(length)
        }
    }
}
