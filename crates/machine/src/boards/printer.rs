//! Both printer interfaces, with one printer that is always ready on the two of them.
//!
//! The first disk PROM prints through the PIA, and the later one through the ACIA.

use super::serial::SerialPort;
use crate::{Clock, Cycles};
use chips::{Acia, Pia};
use serde::{Deserialize, Serialize};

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

    pub(crate) fn reset(&mut self) {
        self.pia.reset();
        self.follow_pia();
    }

    #[inline]
    pub(crate) fn catch_up(&mut self, now: Cycles) {
        if self.serial.due() <= now {
            self.serial.catch_up(now);
            self.update_irq();
        }
    }

    #[inline(never)]
    pub(crate) fn read_pia(&mut self, register: u8) -> u8 {
        let value = self.pia.read(register);
        self.follow_pia();
        value
    }

    #[inline(never)]
    pub(crate) fn write_pia(&mut self, register: u8, value: u8) {
        self.pia.write(register, value);
        self.follow_pia();
    }

    #[inline(never)]
    pub(crate) fn read_acia(&mut self, register: u8, now: Cycles) -> u8 {
        let value = self.serial.read(register, now);
        self.update_irq();
        value
    }

    #[inline(never)]
    pub(crate) fn write_acia(&mut self, register: u8, value: u8, now: Cycles) {
        self.serial.write(register, value, now);
        self.update_irq();
    }

    #[inline]
    pub(crate) fn irq(&self) -> bool {
        self.irq
    }

    #[inline]
    pub(crate) fn calm_until(&self) -> Cycles {
        if self.irq {
            Cycles(0)
        } else {
            self.serial.due()
        }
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

    fn update_irq(&mut self) {
        self.irq = self.pia.a.irq() || self.pia.b.irq() || self.serial.acia().irq();
    }
}
