//! The MC6852 synchronous serial data adapter, after its data sheet (table 1 has the registers).
//!
//! Not modelled: the E pulses that move a byte through a FIFO, which no 6800 program can outrun;
//! and the half clock by which the transmitter loads ahead of a character's first bit.

mod fifo;
mod receiver;
mod transmitter;

pub use receiver::Reception;
pub use transmitter::Source;

use crate::bit;
use crate::word::{Parity, Word};
use receiver::Receiver;
use serde::{Deserialize, Serialize};
use transmitter::Transmitter;

// Control 1. Its top two bits choose the register behind RS = 1.
const RECEIVER_RESET: u8 = 0x01;
const TRANSMITTER_RESET: u8 = 0x02;
const STRIP_SYNC: u8 = 0x04;
const CLEAR_SYNC: u8 = 0x08;
const TRANSMIT_INTERRUPT: u8 = 0x10;
const RECEIVE_INTERRUPT: u8 = 0x20;

// Control 2.
const PC1: u8 = 0x01;
const PC2: u8 = 0x02;
const ONE_BYTE: u8 = 0x04;
const SYNC_ON_UNDERFLOW: u8 = 0x40;
const ERROR_INTERRUPT: u8 = 0x80;

// Control 3.
const EXTERNAL_SYNC: u8 = 0x01;
const ONE_SYNC: u8 = 0x02;
const CLEAR_CTS: u8 = 0x04;
const CLEAR_UNDERFLOW: u8 = 0x08;

/// By WS3 to WS1.
const WORDS: [Word; 8] = [
    Word::new(6, Parity::Even),
    Word::new(6, Parity::Odd),
    Word::new(7, Parity::None),
    Word::new(8, Parity::None),
    Word::new(7, Parity::Even),
    Word::new(7, Parity::Odd),
    Word::new(8, Parity::Even),
    Word::new(8, Parity::Odd),
];

/// An MC6852. Its registers, by RS: 0 control 1 and status; 1 receive data, and the register that
/// control 1 chooses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ssda {
    control1: u8,
    control2: u8,
    control3: u8,
    sync_code: u8,
    receiver: Receiver,
    transmitter: Transmitter,
    cts_high: bool,
    dcd_high: bool,
    /// The status bits that are stored until cleared: DCD, CTS, TUF and overrun.
    latched: u8,
    /// Those of DCD and overrun that a read of the status has shown: a read of the data clears them.
    seen: u8,
}

impl Default for Ssda {
    fn default() -> Self {
        Self {
            control1: RECEIVER_RESET | TRANSMITTER_RESET,
            control2: 0,
            control3: 0,
            sync_code: 0,
            receiver: Receiver::default(),
            transmitter: Transmitter::default(),
            cts_high: false,
            dcd_high: false,
            latched: 0,
            seen: 0,
        }
    }
}

impl Ssda {
    /// Status: received data is available.
    pub const RDA: u8 = 0x01;
    /// Status: the transmit FIFO has room.
    pub const TDRA: u8 = 0x02;
    /// Status: the carrier is, or was, lost.
    pub const DCD: u8 = 0x04;
    /// Status: CTS is, or was, high.
    pub const CTS: u8 = 0x08;
    /// Status: the transmitter underflowed.
    pub const TUF: u8 = 0x10;
    /// Status: receiver overrun.
    pub const OVRN: u8 = 0x20;
    /// Status: the next byte to be read has a parity error.
    pub const PE: u8 = 0x40;
    /// Status: interrupt request.
    pub const IRQ: u8 = 0x80;

    /// The RESET pin (page 9).
    pub fn reset(&mut self) {
        self.write_control1(self.control1 | RECEIVER_RESET | TRANSMITTER_RESET);
        self.transmitter = Transmitter::default();
        self.control2 &= !(PC1 | PC2 | ERROR_INTERRUPT);
        self.control3 &= !EXTERNAL_SYNC;
    }

    /// What [`read`](Self::read) would give.
    #[inline]
    pub fn peek(&self, register: u8) -> u8 {
        if register & 1 != 0 {
            return self.receiver.fifo.front().data;
        }
        let transfer = if self.control2 & ONE_BYTE != 0 { 1 } else { 2 };
        let held = self.control1 & TRANSMITTER_RESET != 0 || self.cts_high;
        let available = self.receiver.fifo.len() >= transfer;
        let room = self.transmitter.fifo.room() >= transfer && (!held || self.syncs_externally());
        let errors = self.latched
            | bit(
                self.receiver.fifo.len() > 0 && self.receiver.fifo.front().parity_error,
                Self::PE,
            );
        let irq = available && self.control1 & RECEIVE_INTERRUPT != 0
            || room && self.control1 & TRANSMIT_INTERRUPT != 0
            || errors != 0 && self.control2 & ERROR_INTERRUPT != 0;
        errors
            | bit(available, Self::RDA)
            | bit(room, Self::TDRA)
            | bit(self.dcd_high, Self::DCD)
            | bit(self.cts_high, Self::CTS)
            | bit(irq, Self::IRQ)
    }

    /// Reads the status, or takes a byte from the receive FIFO.
    #[inline]
    pub fn read(&mut self, register: u8) -> u8 {
        let value = self.peek(register);
        if register & 1 == 0 {
            self.seen = self.latched & (Self::DCD | Self::OVRN);
        } else {
            self.receiver.fifo.pop();
            self.latched &= !std::mem::take(&mut self.seen);
        }
        value
    }

    /// Writes control 1, or the register that it chooses.
    #[inline]
    pub fn write(&mut self, register: u8, value: u8) {
        match (register & 1, self.control1 >> 6) {
            (0, _) => self.write_control1(value),
            (_, 0) => self.control2 = value,
            (_, 1) => {
                self.control3 = value & (EXTERNAL_SYNC | ONE_SYNC);
                self.latched &= !bit(value & CLEAR_CTS != 0, Self::CTS);
                self.latched &= !bit(value & CLEAR_UNDERFLOW != 0, Self::TUF);
            }
            (_, 2) => self.sync_code = value,
            _ => {
                self.transmitter.fifo.push(value);
            }
        }
    }

    /// Control 1, 2 and 3, which a program cannot read.
    pub fn controls(&self) -> [u8; 3] {
        [self.control1, self.control2, self.control3]
    }

    /// The sync code register, which a program cannot read.
    pub fn sync_code(&self) -> u8 {
        self.sync_code
    }

    /// Drives CTS. High stops the transmitter but keeps its FIFO, and the rise is latched.
    pub fn set_cts(&mut self, level: bool) {
        if level && !self.cts_high && self.control1 & TRANSMITTER_RESET == 0 {
            self.latched |= Self::CTS;
            self.transmitter.abandon_character();
        }
        self.cts_high = level;
    }

    /// Drives DCD. High resets the receiver but for its FIFO, and the rise is latched.
    pub fn set_dcd(&mut self, level: bool) {
        if level && !self.dcd_high && self.control1 & RECEIVER_RESET == 0 {
            self.latched |= Self::DCD;
            self.receiver.restart();
        }
        self.dcd_high = level;
    }

    /// The level of SM/DTR. As SM it is high for the one bit time in which the sync code matches.
    pub fn sm_dtr(&self) -> bool {
        match self.control2 & (PC1 | PC2) {
            0 => true,
            PC1 => self.sync_code_matches(),
            _ => false,
        }
    }

    /// Whether IRQ is asserted.
    pub fn irq(&self) -> bool {
        self.peek(0) & Self::IRQ != 0
    }

    #[inline]
    fn write_control1(&mut self, value: u8) {
        // Only the setting of Tx Rs clears the FIFO, which can then be loaded ahead (page 7).
        if value & !self.control1 & TRANSMITTER_RESET != 0 {
            self.transmitter = Transmitter::default();
            self.latched &= !(Self::TUF | Self::CTS);
        }
        if value & RECEIVER_RESET != 0 {
            self.receiver = Receiver::default();
            self.latched &= !(Self::OVRN | Self::DCD);
            self.seen = 0;
        } else if value & CLEAR_SYNC != 0 {
            self.receiver.lose_sync();
        }
        self.control1 = value;
    }

    #[inline]
    fn syncs_externally(&self) -> bool {
        self.control3 & EXTERNAL_SYNC != 0
    }

    #[inline]
    fn word(&self) -> Word {
        WORDS[usize::from(self.control2 >> 3 & 7)]
    }
}
