//! The MC6821 peripheral interface adapter, after its data sheet (figure 18 has the control word).
//!
//! Not modelled: an edge is missed if it comes before the E pulse that follows the clearing of its
//! flag, a gap of one cycle.

use crate::bit;
use serde::{Deserialize, Serialize};

// The control register.
const C1_INTERRUPT: u8 = 0x01;
const C1_RISING: u8 = 0x02;
const DATA_SELECTED: u8 = 0x04;
const C2_MODE: u8 = 0x38;
const C2_OUTPUT: u8 = 0x20;
const C2_FLAG: u8 = 0x40;
const C1_FLAG: u8 = 0x80;
const FLAGS: u8 = C1_FLAG | C2_FLAG;

// C2 as an input.
const C2_INTERRUPT: u8 = 0x08;
const C2_RISING: u8 = 0x10;

// C2 as an output.
const STROBE_UNTIL_C1: u8 = 0x20;
const STROBE_UNTIL_E: u8 = 0x28;
const HELD_LOW: u8 = 0x30;

/// An MC6821. Its registers, by RS1 and RS0: 0 port A, 1 control A, 2 port B, 3 control B.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pia {
    /// PA0 to PA7, CA1, CA2 and IRQA.
    pub a: Port,
    /// PB0 to PB7, CB1, CB2 and IRQB.
    pub b: Port,
}

impl Pia {
    /// The RESET pin: clears every register, which makes every line an input.
    pub fn reset(&mut self) {
        self.a.reset();
        self.b.reset();
    }

    /// What [`read`](Self::read) would give.
    #[inline]
    pub fn peek(&self, register: u8) -> u8 {
        let port = if register & 2 == 0 { &self.a } else { &self.b };
        if register & 1 != 0 {
            port.control
        } else if !port.is_data_selected() {
            port.direction
        } else if register & 2 == 0 {
            // Side A reads its pins, which a load can pull low even when they are outputs.
            port.lines() & port.input
        } else {
            port.output & port.direction | port.input & !port.direction
        }
    }

    /// Reading a port clears its flags, and on side A starts a strobe.
    #[inline]
    pub fn read(&mut self, register: u8) -> u8 {
        let value = self.peek(register);
        let port = self.port(register);
        if register & 1 == 0 && port.is_data_selected() {
            port.control &= !FLAGS;
            if register & 2 == 0 {
                port.start_strobe();
            }
        }
        value
    }

    /// Writing port B starts a strobe.
    #[inline]
    pub fn write(&mut self, register: u8, value: u8) {
        let port = self.port(register);
        if register & 1 != 0 {
            port.write_control(value);
        } else if !port.is_data_selected() {
            port.direction = value;
        } else {
            port.output = value;
            if register & 2 != 0 {
                port.start_strobe();
            }
        }
    }

    /// An E pulse with the chip deselected, which ends a one-cycle strobe. Says whether it did.
    #[inline]
    pub fn deselect(&mut self) -> bool {
        self.a.end_strobe(STROBE_UNTIL_E) | self.b.end_strobe(STROBE_UNTIL_E)
    }

    #[inline]
    fn port(&mut self, register: u8) -> &mut Port {
        if register & 2 == 0 {
            &mut self.a
        } else {
            &mut self.b
        }
    }
}

/// One side of a [`Pia`]. A line that nothing drives is high.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Port {
    control: u8,
    direction: u8,
    output: u8,
    strobing: bool,
    input: u8,
    c1_input: bool,
    c2_input: bool,
}

impl Default for Port {
    fn default() -> Self {
        Self {
            control: 0,
            direction: 0,
            output: 0,
            strobing: false,
            input: 0xFF,
            c1_input: true,
            c2_input: true,
        }
    }
}

impl Port {
    /// The eight lines as the chip drives them, with its inputs high.
    #[inline]
    pub fn lines(&self) -> u8 {
        self.output | !self.direction
    }

    /// The data direction register: a one is an output.
    pub fn direction(&self) -> u8 {
        self.direction
    }

    /// Whether the port's address reaches its lines, and not its data direction register.
    #[inline]
    pub fn is_data_selected(&self) -> bool {
        self.control & DATA_SELECTED != 0
    }

    /// Drives the eight lines from outside.
    #[inline]
    pub fn set_input(&mut self, levels: u8) {
        self.input = levels;
    }

    /// Drives CA1 or CB1.
    #[inline]
    pub fn set_c1(&mut self, level: bool) {
        let active = level != self.c1_input && level == (self.control & C1_RISING != 0);
        self.c1_input = level;
        if active && self.control & C1_FLAG == 0 {
            self.control |= C1_FLAG;
            self.end_strobe(STROBE_UNTIL_C1);
        }
    }

    /// A short pulse on CA1 or CB1, which sets the flag whichever edge is chosen.
    pub fn pulse_c1(&mut self) {
        self.set_c1(!self.c1_input);
        self.set_c1(!self.c1_input);
    }

    /// Drives CA2 or CB2, which counts while it is an input.
    pub fn set_c2(&mut self, level: bool) {
        let active = level != self.c2_input && level == (self.control & C2_RISING != 0);
        self.c2_input = level;
        self.control |= bit(active && self.control & C2_OUTPUT == 0, C2_FLAG);
    }

    /// The level of CA2 or CB2.
    #[inline]
    pub fn c2(&self) -> bool {
        if self.control & C2_OUTPUT == 0 {
            self.c2_input
        } else {
            self.control & C2_MODE != HELD_LOW && !self.strobing
        }
    }

    /// Whether IRQA or IRQB is asserted.
    #[inline]
    pub fn irq(&self) -> bool {
        let both = |bits| self.control & bits == bits;
        both(C1_FLAG | C1_INTERRUPT) || both(C2_FLAG | C2_INTERRUPT)
    }

    fn reset(&mut self) {
        (self.control, self.direction, self.output, self.strobing) = (0, 0, 0, false);
    }

    #[inline]
    fn write_control(&mut self, value: u8) {
        self.strobing &= (value ^ self.control) & C2_MODE == 0;
        let kept_flags = if value & C2_OUTPUT == 0 {
            FLAGS
        } else {
            C1_FLAG
        };
        self.control = self.control & kept_flags | value & !FLAGS;
    }

    #[inline]
    fn start_strobe(&mut self) {
        self.strobing = matches!(self.control & C2_MODE, STROBE_UNTIL_C1 | STROBE_UNTIL_E);
    }

    #[inline]
    fn end_strobe(&mut self, mode: u8) -> bool {
        let ends = self.strobing && self.control & C2_MODE == mode;
        self.strobing &= !ends;
        ends
    }
}
