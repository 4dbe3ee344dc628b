//! The SSDA's three-byte FIFOs.

use serde::{Deserialize, Serialize};

const DEPTH: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Fifo<T> {
    /// The output end comes first.
    slots: [T; DEPTH],
    len: u8,
}

impl<T: Copy> Fifo<T> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        usize::from(self.len).min(DEPTH)
    }

    #[inline]
    pub(super) fn room(&self) -> usize {
        DEPTH - self.len()
    }

    /// The output register, which keeps its last value when the FIFO is empty.
    #[inline]
    pub(super) fn front(&self) -> T {
        self.slots[0]
    }

    /// When full, the newest value is overwritten (page 8), and this says so.
    #[inline]
    pub(super) fn push(&mut self, value: T) -> bool {
        let overrun = self.room() == 0;
        let slot = self.len().min(DEPTH - 1);
        self.slots[slot] = value;
        self.len = slot as u8 + 1;
        overrun
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let [first, second, third] = self.slots;
        if self.len > 0 {
            self.slots = [second, third, third];
        }
        Some(first)
    }
}
