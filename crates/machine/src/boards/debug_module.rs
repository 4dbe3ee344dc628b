//! The debug module: stop on address, run one instruction, the ABORT button, and the PROM U23.
//!
//! Its three NMIs are pulses that bypass the PIA, whose interrupt outputs EXbug leaves disabled.
//! The PIA's flags tell the monitor which one it was.

use crate::{Cycles, Monitor};
use chips::Pia;
use serde::{Deserialize, Serialize};

/// From the rise of CB2 to the NMI: the rest of the write, an RTI, and the next opcode fetch.
const RUN_ONE_INSTRUCTION: Cycles = Cycles(11);

/// U23's control bytes for the console's ACIA: eight bits, divide by 16.
const ONE_STOP_BIT: u8 = 0x75;
const TWO_STOP_BITS: u8 = 0x71;
const TELETYPE_BAUD: u32 = 110;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct DebugModule {
    pia: Pia,
    acia_control: u8,
    /// While CA2 is low: port B, then port A.
    stop_address: Option<u16>,
    cb2: bool,
    trace_at: Cycles,
    /// NMI has pulsed, and the CPU is yet to serve it.
    pub nmi: bool,
}

impl DebugModule {
    pub(crate) fn new(baud: u32) -> Self {
        Self {
            pia: Pia::default(),
            acia_control: if baud == TELETYPE_BAUD {
                TWO_STOP_BITS
            } else {
                ONE_STOP_BIT
            },
            stop_address: None,
            cb2: true,
            trace_at: Cycles::NEVER,
            nmi: false,
        }
    }

    pub(crate) fn pia(&self) -> &Pia {
        &self.pia
    }

    pub(crate) fn reset(&mut self) {
        self.pia.reset();
        (self.stop_address, self.cb2, self.trace_at, self.nmi) = (None, true, Cycles::NEVER, false);
    }

    /// U23 sees A0, A1 and the IRQ line. Its last two bytes are the reset vector.
    pub(crate) fn u23(&self, address: u16, irq: bool) -> u8 {
        let [high, low] = Monitor::ADDRESS.to_be_bytes();
        [0x00, self.acia_control | u8::from(irq) << 7, high, low][usize::from(address & 3)]
    }

    #[inline]
    pub(crate) fn catch_up(&mut self, now: Cycles) {
        if self.trace_at <= now {
            (self.trace_at, self.nmi) = (Cycles::NEVER, true);
        }
    }

    #[inline(never)]
    pub(crate) fn read(&mut self, register: u8, now: Cycles) -> u8 {
        let value = self.pia.read(register);
        self.follow_pia(now);
        value
    }

    #[inline(never)]
    pub(crate) fn write(&mut self, register: u8, value: u8, now: Cycles) {
        self.pia.write(register, value);
        self.follow_pia(now);
    }

    #[inline]
    pub(crate) fn stop_address(&self) -> Option<u16> {
        self.stop_address
    }

    pub(crate) fn address_matched(&mut self) {
        self.pia.b.pulse_c1();
        self.nmi = true;
    }

    pub(crate) fn abort(&mut self) {
        self.pia.a.pulse_c1();
        self.nmi = true;
    }

    #[inline]
    pub(crate) fn calm_until(&self) -> Cycles {
        if self.stop_address.is_some() {
            Cycles(0)
        } else {
            self.trace_at
        }
    }

    fn follow_pia(&mut self, now: Cycles) {
        self.cb2 &= self.pia.b.c2();
        self.pia.deselect();
        if !self.cb2 && self.pia.b.c2() {
            self.trace_at = now + RUN_ONE_INSTRUCTION;
        }
        self.cb2 = self.pia.b.c2();
        let address = u16::from_be_bytes([self.pia.b.lines(), self.pia.a.lines()]);
        self.stop_address = (!self.pia.a.c2()).then_some(address);
    }
}
