//! Both printer interfaces, with one printer that is always ready on the two of them.
//!
//! The first disk PROM prints through the PIA, and the later one through the ACIA.

use super::board::Board;
use super::serial::SerialPort;
use crate::map::{Chip, Region};
use crate::time::{Clock, Cycles};
use chips::{Acia, Pia};
use serde::{Deserialize, Serialize};

const PIA: u16 = 0xEC10;
const ACIA: u16 = 0xEC26;

/// PB0 high for "selected", PB1 low for "has paper".
const READY: u8 = 0b1111_1101;
/// A guess: the rate is a jumper that software cannot see.
const BAUD: u32 = 9600;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Printer {
    pia: Pia,
    /// The level of CA2, whose fall hands over the character on port A.
    strobe: bool,
    /// Its outbound bytes are the paper, for the parallel interface too.
    serial: SerialPort,
    irq: bool,
}

impl Printer {
    pub(crate) fn new(clock: Clock) -> Self {
        let mut pia = Pia::default();
        pia.b.set_input(READY);
        Self {
            pia,
            strobe: true,
            serial: SerialPort::new(clock, BAUD),
            irq: false,
        }
    }

    pub(crate) fn pia(&self) -> &Pia {
        &self.pia
    }

    pub(crate) fn acia(&self) -> &Acia {
        self.serial.acia()
    }

    pub(crate) fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.serial.outbound)
    }

    /// The printer takes a character on the strobe, and acknowledges it at once on CA1.
    fn follow_pia(&mut self) {
        if self.strobe && !self.pia.a.c2() {
            self.serial.outbound.push(self.pia.a.lines());
            self.pia.a.pulse_c1();
        }
        self.pia.deselect();
        self.strobe = self.pia.a.c2();
        self.update_irq();
    }

    /// That the chips are wired to IRQ is a guess: no known firmware enables their interrupts.
    fn update_irq(&mut self) {
        self.irq = self.pia.a.irq() || self.pia.b.irq() || self.serial.acia().irq();
    }
}

impl Board for Printer {
    #[inline]
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        [
            (Region::device("printer PIA", PIA, 4), Chip::Pia(&self.pia)),
            (
                Region::device("printer ACIA", ACIA, 2),
                Chip::Acia(self.acia()),
            ),
        ]
    }

    fn peek(&self, address: u16) -> u8 {
        match address {
            ..ACIA => self.pia.peek(address as u8),
            _ => self.acia().peek(address as u8),
        }
    }

    #[inline(never)]
    fn read(&mut self, address: u16, now: Cycles) -> u8 {
        self.catch_up(now);
        let value = match address {
            ..ACIA => self.pia.read(address as u8),
            _ => self.serial.read(address as u8, now),
        };
        self.follow_pia();
        value
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8, now: Cycles) {
        self.catch_up(now);
        match address {
            ..ACIA => self.pia.write(address as u8, value),
            _ => self.serial.write(address as u8, value, now),
        }
        self.follow_pia();
    }

    /// An ACIA has no RESET pin.
    fn reset(&mut self, _now: Cycles) {
        self.pia.reset();
        self.follow_pia();
    }

    #[inline]
    fn catch_up(&mut self, now: Cycles) {
        if self.serial.due() <= now {
            self.serial.catch_up(now);
            self.update_irq();
        }
    }

    #[inline]
    fn irq(&self) -> bool {
        self.irq
    }

    #[inline]
    fn next_event(&self) -> Cycles {
        self.serial.due()
    }

    #[inline]
    fn steady_until(&self, address: u16) -> Cycles {
        if address == ACIA {
            self.serial.due()
        } else {
            Cycles(0)
        }
    }
}
