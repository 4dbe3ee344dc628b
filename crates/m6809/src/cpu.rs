//! The CPU's state.

use crate::bus::Requests;
use crate::{Register, Registers, Undefined};
use serde::{Deserialize, Serialize};

/// An MC6809.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cpu {
    /// The programming model.
    pub registers: Registers,
    pub(crate) state: State,
    /// The interrupt lines as the chip has noticed them: those of the last cycle but one.
    pub(crate) requests: Requests,
    /// From a reset until the program loads S, there is no stack for an NMI.
    pub(crate) nmi_disarmed: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum State {
    #[default]
    Running,
    /// In CWAI, with the registers stacked.
    Waiting,
    /// In SYNC.
    Synchronizing,
    /// Stopped until a reset.
    Hung(Undefined),
}

/// A hardware interrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interrupt {
    /// The interrupt request.
    Irq,
    /// The fast interrupt request, which stacks only PC and CC, unless it ends a CWAI.
    Firq,
    /// The non-maskable interrupt.
    Nmi,
}

impl Cpu {
    /// Whether it is between instructions: not in CWAI or SYNC, and not hung.
    #[inline(always)]
    pub fn is_running(&self) -> bool {
        matches!(self.state, State::Running)
    }

    /// Whether it is in CWAI or SYNC, and has not yet noticed a line that ends the wait.
    pub fn is_waiting(&self) -> bool {
        match self.state {
            State::Waiting => self.interrupt_due().is_none(),
            // Even a masked line ends SYNC.
            State::Synchronizing => !(self.requests.irq || self.requests.firq || self.nmi_due()),
            State::Running | State::Hung(_) => false,
        }
    }

    /// The undefined opcode or postbyte at which the CPU has stopped, if it has. PC is then the
    /// address of that instruction, and only a reset brings the CPU back. A real chip would do
    /// something, but to guess what would let a program go wrong in silence.
    pub fn hang(&self) -> Option<Undefined> {
        match self.state {
            State::Hung(cause) => Some(cause),
            _ => None,
        }
    }

    /// The most urgent interrupt that it has noticed and that is not masked. Between instructions
    /// and in CWAI, the next [`step`](Self::step) enters it.
    pub fn interrupt_due(&self) -> Option<Interrupt> {
        if self.nmi_due() {
            Some(Interrupt::Nmi)
        } else if self.requests.firq && !self.registers.cc.firq_mask {
            Some(Interrupt::Firq)
        } else if self.requests.irq && !self.registers.cc.irq_mask {
            Some(Interrupt::Irq)
        } else {
            None
        }
    }

    /// Says which lines were low in the last cycle but one. It is for a caller whose bus hid them
    /// during [`run_while`](Self::run_while), to spare the asking on every cycle.
    pub fn notice_interrupts(&mut self, irq: bool, firq: bool, nmi: bool) {
        self.requests = Requests { irq, firq, nmi };
    }

    fn nmi_due(&self) -> bool {
        self.requests.nmi && !self.nmi_disarmed
    }

    /// Gives a register a new value, as an instruction does.
    #[inline(always)]
    pub(crate) fn load(&mut self, register: Register, value: u16) {
        self.registers.set(register, value);
        if register == Register::S {
            self.nmi_disarmed = false;
        }
    }
}
