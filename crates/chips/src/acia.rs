//! The MC6850 asynchronous communications interface adapter, after its data sheet (pages 7 to 9).
//!
//! Time is counted in ticks of the chip's one baud clock. The serial lines carry whole frames, at
//! the rate that the control register chooses: the far end is taken to be set to match.

use crate::bit;
use crate::word::{Parity, Word};
use serde::{Deserialize, Serialize};

// The control register.
const DIVIDE: u8 = 0x03;
const MASTER_RESET: u8 = 0x03;
const TRANSMIT_CONTROL: u8 = 0x60;
const TRANSMIT_INTERRUPT: u8 = 0x20;
const RTS_HIGH: u8 = 0x40;
const TRANSMIT_BREAK: u8 = 0x60;
const RECEIVE_INTERRUPT: u8 = 0x80;

/// The word and the stop bits, by CR4 to CR2.
const FORMATS: [(Word, u32); 8] = [
    (Word::new(7, Parity::Even), 2),
    (Word::new(7, Parity::Odd), 2),
    (Word::new(7, Parity::Even), 1),
    (Word::new(7, Parity::Odd), 1),
    (Word::new(8, Parity::None), 2),
    (Word::new(8, Parity::None), 1),
    (Word::new(8, Parity::Even), 1),
    (Word::new(8, Parity::Odd), 1),
];

/// The levels of a serial line after a start bit, one for each bit time, the first lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Frame(pub u16);

impl Frame {
    /// The line held low: a zero character with no stop bit.
    pub const BREAK: Self = Self(0);
}

/// An MC6850. Its registers, by RS: 0 control and status, 1 data.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Acia {
    control: u8,
    /// From power-on the chip is held in reset until a program has given it a master reset.
    initialised: bool,
    transmitter: Transmitter,
    receiver: Receiver,
    cts_high: bool,
    dcd_high: bool,
    carrier_lost: bool,
    /// The status register has shown the loss of carrier, so a read of the data clears it.
    carrier_loss_seen: bool,
    /// The first master reset has begun, and not yet ended. It holds RTS high (page 5).
    #[serde(default)]
    in_first_reset: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Transmitter {
    /// The transmit data register, and the tick on which it moves to the shift register.
    waiting: Option<(u8, u64)>,
    busy_until: u64,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Receiver {
    /// The frame on the line, and the tick at the middle of its first stop bit.
    incoming: Option<(Frame, u64)>,
    data: u8,
    full: bool,
    framing_error: bool,
    parity_error: bool,
    overrun: Overrun,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Overrun {
    #[default]
    None,
    /// A character is lost, but the status shows it only once the good one has been read.
    Hidden,
    Shown,
}

impl Acia {
    /// Status: the receive data register is full.
    pub const RDRF: u8 = 0x01;
    /// Status: the transmit data register is empty.
    pub const TDRE: u8 = 0x02;
    /// Status: the carrier is, or was, lost.
    pub const DCD: u8 = 0x04;
    /// Status: not clear to send.
    pub const CTS: u8 = 0x08;
    /// Status: framing error.
    pub const FE: u8 = 0x10;
    /// Status: receiver overrun.
    pub const OVRN: u8 = 0x20;
    /// Status: parity error.
    pub const PE: u8 = 0x40;
    /// Status: interrupt request.
    pub const IRQ: u8 = 0x80;

    /// What [`read`](Self::read) would give.
    #[inline]
    pub fn peek(&self, register: u8) -> u8 {
        if register & 1 != 0 {
            return self.receiver.data;
        }
        bit(self.receiver.full, Self::RDRF)
            | bit(self.transmitter_empty(), Self::TDRE)
            | bit(self.carrier_lost || self.dcd_high, Self::DCD)
            | bit(self.cts_high, Self::CTS)
            | bit(self.receiver.framing_error, Self::FE)
            | bit(self.receiver.overrun == Overrun::Shown, Self::OVRN)
            | bit(self.receiver.parity_error, Self::PE)
            | bit(self.irq(), Self::IRQ)
    }

    /// Reading the data empties the receiver, though the register keeps its byte.
    #[inline]
    pub fn read(&mut self, register: u8) -> u8 {
        let value = self.peek(register);
        if register & 1 == 0 {
            self.carrier_loss_seen = self.carrier_lost;
        } else {
            self.carrier_lost &= !std::mem::take(&mut self.carrier_loss_seen);
            let overran = self.receiver.overrun == Overrun::Hidden;
            self.receiver.overrun = if overran {
                Overrun::Shown
            } else {
                Overrun::None
            };
            self.receiver.full = overran;
        }
        value
    }

    /// Writes the control or the transmit data register, on tick `now`.
    pub fn write(&mut self, register: u8, value: u8, now: u64) {
        if register & 1 != 0 {
            if !self.is_in_reset() {
                let next_bit = (now / self.bit_time() + 1) * self.bit_time();
                self.transmitter.waiting = Some((value, next_bit.max(self.transmitter.busy_until)));
            }
            return;
        }
        self.control = value;
        let is_reset = value & DIVIDE == MASTER_RESET;
        self.in_first_reset = is_reset && (self.in_first_reset || !self.initialised);
        if is_reset {
            self.initialised = true;
            self.transmitter = Transmitter::default();
            self.reset_receiver();
            self.carrier_lost = false;
        }
    }

    /// The control register, which a program cannot read.
    pub fn control(&self) -> u8 {
        self.control
    }

    /// Whether it is held in reset: from power-on, or by a master reset.
    #[inline]
    pub fn is_in_reset(&self) -> bool {
        !self.initialised || self.control & DIVIDE == MASTER_RESET
    }

    /// Whether the receive interrupt is enabled.
    #[inline]
    pub fn interrupts_on_receive(&self) -> bool {
        self.control & RECEIVE_INTERRUPT != 0
    }

    /// A well-formed frame for `byte`, in the present format.
    pub fn frame(&self, byte: u8) -> Frame {
        let (word, _) = self.format();
        Frame(word.encode(byte) | u16::MAX << word.bits())
    }

    /// The ticks that a whole frame takes.
    pub fn frame_time(&self) -> u64 {
        let (word, stop_bits) = self.format();
        u64::from(1 + word.bits() + stop_bits) * self.bit_time()
    }

    /// A start bit falls on Rx Data on tick `now`.
    pub fn receive(&mut self, frame: Frame, now: u64) {
        if !self.is_in_reset() && !self.dcd_high {
            let to_stop_bit = u64::from(1 + self.format().0.bits()) * self.bit_time();
            self.receiver.incoming = Some((frame, now + to_stop_bit + self.bit_time() / 2));
        }
    }

    /// The tick on which the chip next changes by itself.
    pub fn next_event(&self) -> Option<u64> {
        let transmit = self.transmitter.waiting.map(|(_, tick)| tick);
        transmit
            .into_iter()
            .chain(self.receiver.incoming.map(|(_, tick)| tick))
            .min()
    }

    /// Runs the clock to tick `now`. Gives the data of a character that started on Tx Data.
    pub fn advance(&mut self, now: u64) -> Option<u8> {
        if let Some((frame, _)) = self.receiver.incoming.take_if(|(_, tick)| *tick <= now) {
            self.complete(frame);
        }
        let (byte, start) = self.transmitter.waiting.take_if(|(_, tick)| *tick <= now)?;
        self.transmitter.busy_until = start + self.frame_time();
        (!self.is_sending_break()).then(|| self.format().0.data(byte.into()))
    }

    /// Drives CTS. High hides TDRE.
    pub fn set_cts(&mut self, level: bool) {
        self.cts_high = level;
    }

    /// Drives DCD. High resets the receiver, and the rise is latched.
    pub fn set_dcd(&mut self, level: bool) {
        if level && !self.dcd_high && !self.is_in_reset() {
            (self.carrier_lost, self.carrier_loss_seen) = (true, false);
            self.reset_receiver();
        }
        self.dcd_high = level;
    }

    /// The level of RTS.
    pub fn rts(&self) -> bool {
        !self.initialised || self.in_first_reset || self.control & TRANSMIT_CONTROL == RTS_HIGH
    }

    /// Whether Tx Data is held low.
    pub fn is_sending_break(&self) -> bool {
        self.control & TRANSMIT_CONTROL == TRANSMIT_BREAK
    }

    /// Whether IRQ is asserted.
    #[inline]
    pub fn irq(&self) -> bool {
        self.interrupts_on_receive() && (self.receiver.full || self.carrier_lost)
            || self.control & TRANSMIT_CONTROL == TRANSMIT_INTERRUPT && self.transmitter_empty()
    }

    fn complete(&mut self, Frame(levels): Frame) {
        let (word, _) = self.format();
        let receiver = &mut self.receiver;
        if !receiver.full {
            receiver.full = true;
            receiver.data = word.data(levels);
            receiver.parity_error = word.has_parity_error(levels);
            receiver.framing_error = levels >> word.bits() & 1 == 0;
        } else if receiver.overrun == Overrun::None {
            receiver.overrun = Overrun::Hidden;
        }
    }

    fn reset_receiver(&mut self) {
        self.receiver = Receiver {
            data: self.receiver.data,
            ..Receiver::default()
        };
    }

    #[inline]
    fn transmitter_empty(&self) -> bool {
        self.transmitter.waiting.is_none() && !self.cts_high && !self.is_in_reset()
    }

    fn bit_time(&self) -> u64 {
        [1, 16, 64, 16][usize::from(self.control & DIVIDE)]
    }

    fn format(&self) -> (Word, u32) {
        FORMATS[usize::from(self.control >> 2 & 7)]
    }
}
