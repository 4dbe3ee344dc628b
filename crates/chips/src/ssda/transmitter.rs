//! The SSDA's transmitter (page 7).

use super::fifo::Fifo;
use super::{SYNC_ON_UNDERFLOW, Ssda, TRANSMITTER_RESET};
use serde::{Deserialize, Serialize};

/// Where the transmitter found the character that it has just begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The transmit FIFO.
    Fifo,
    /// Nowhere: it sends the sync code, with a pulse on TUF, or all ones.
    Underflow,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Transmitter {
    pub fifo: Fifo<u8>,
    /// The bits still to go, the next lowest, under a one that marks their end.
    shift_register: u16,
}

impl Transmitter {
    pub(super) fn abandon_character(&mut self) {
        self.shift_register = 0;
    }
}

impl Ssda {
    /// Whether the transmitter takes any notice of its clock.
    #[inline]
    pub fn is_transmitting(&self) -> bool {
        self.control1 & TRANSMITTER_RESET == 0 && !self.cts_high
    }

    /// One Tx CLK: the level on Tx Data, and its source if it begins a character.
    #[inline]
    pub fn transmit(&mut self) -> (bool, Option<Source>) {
        if !self.is_transmitting() {
            return (true, None);
        }
        let source = (self.transmitter.shift_register <= 1).then(|| self.load());
        let level = self.transmitter.shift_register & 1 != 0;
        self.transmitter.shift_register >>= 1;
        (level, source)
    }

    fn load(&mut self) -> Source {
        let word = self.word();
        let (character, source) = match self.transmitter.fifo.pop() {
            Some(byte) => (word.encode(byte), Source::Fifo),
            None if self.control2 & SYNC_ON_UNDERFLOW == 0 => (u16::MAX, Source::Underflow),
            None => {
                self.latched |= Self::TUF;
                // The sync code gets a parity bit only as a ninth (page 12).
                let code = self.sync_code;
                (
                    if word.bits() == 9 {
                        word.encode(code)
                    } else {
                        code.into()
                    },
                    Source::Underflow,
                )
            }
        };
        let end = 1 << word.bits();
        self.transmitter.shift_register = end | character & (end - 1);
        source
    }
}
