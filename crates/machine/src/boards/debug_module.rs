//! The debug module: stop on address, run one instruction, the ABORT button, and the reset vector.
//!
//! Its three NMIs are pulses that bypass its PIA, whose interrupt outputs EXbug leaves disabled.
//! The PIA's flags tell the monitor which one it was.
//!
//! The last four addresses are the PROM U23 on a 6800's module, and a second PIA on a 6809's. That
//! one also chooses between two memory maps, and reports parity errors: neither is modelled.

use super::board::{Board, swapped_select};
use crate::cpu::CpuKind;
use crate::map::{Chip, Region};
use crate::rom::Monitor;
use crate::time::Cycles;
use chips::Pia;
use serde::{Deserialize, Serialize};

const PIA: u16 = 0xFCF8;
/// U23, or the map PIA's port A.
const U23: u16 = 0xFCFC;
/// U23's second byte, or the map PIA's port B: the control byte for the console's ACIA.
const ACIA_CONTROL: u16 = 0xFCFD;
/// This bit of it is high while IRQ is low.
const IRQ_BIT: u8 = 0x80;
/// PA3 of the map PIA.
const TRACE: u8 = 0x08;

/// From the monitor's signal to the NMI: the rest of that instruction, an RTI, and an opcode fetch.
const RUN_ONE_6800_INSTRUCTION: Cycles = Cycles(11);
const RUN_ONE_6809_INSTRUCTION: Cycles = Cycles(14);

/// U23's control bytes: eight bits, divide by 16.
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
    nmi: bool,
    /// A 6809's, with A0 and A1 swapped.
    map_pia: Option<Pia>,
}

/// The top of memory is RAM, so the module answers the vector reads of a reset.
pub(crate) fn reset_vector(address: u16) -> u8 {
    Monitor::ADDRESS.to_be_bytes()[usize::from(address & 1)]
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
            map_pia: None,
        }
    }

    pub(crate) fn set_up_for(&mut self, cpu: CpuKind) {
        // PA7 stays high, since nothing pulls FIRQ low.
        self.map_pia = (cpu == CpuKind::M6809).then(|| {
            let mut pia = Pia::default();
            pia.b.set_input(!IRQ_BIT);
            pia
        });
    }

    pub(crate) fn pia(&self) -> &Pia {
        &self.pia
    }

    /// Whether bit 7 of a read of `address` is the IRQ line, which the card cage then adds.
    #[inline]
    pub(crate) fn shows_irq_at(&self, address: u16) -> bool {
        let is_input = |pia: &Pia| pia.b.is_data_selected() && pia.b.direction() & IRQ_BIT == 0;
        address == ACIA_CONTROL && self.map_pia.as_ref().is_none_or(is_input)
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

    /// A 6800's monitor asks for one instruction with a rise of CB2.
    fn follow_pia(&mut self, now: Cycles) {
        self.cb2 &= self.pia.b.c2();
        self.pia.deselect();
        if !self.cb2 && self.pia.b.c2() && self.map_pia.is_none() {
            self.trace_at = now + RUN_ONE_6800_INSTRUCTION;
        }
        self.cb2 = self.pia.b.c2();
        let address = u16::from_be_bytes([self.pia.b.lines(), self.pia.a.lines()]);
        self.stop_address = (!self.pia.a.c2()).then_some(address);
    }

    #[cold]
    fn end_trace(&mut self) {
        (self.trace_at, self.nmi) = (Cycles::NEVER, true);
        if self.map_pia.is_some() {
            self.pia.b.set_c2(false);
            self.pia.b.set_c2(true);
        }
    }
}

impl Board for DebugModule {
    #[inline]
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        let (name, chip) = match &self.map_pia {
            Some(pia) => ("map PIA", Chip::Pia(pia)),
            None => ("PROM U23", Chip::Other),
        };
        [
            (Region::device("debug PIA", PIA, 4), Chip::Pia(&self.pia)),
            (Region::device(name, U23, 4), chip),
        ]
    }

    fn peek(&self, address: u16) -> u8 {
        match (address, &self.map_pia) {
            (..U23, _) => self.pia.peek(address as u8),
            (_, Some(pia)) => pia.peek(swapped_select(address)),
            (U23, None) => 0x00,
            (ACIA_CONTROL, None) => self.acia_control,
            (_, None) => reset_vector(address),
        }
    }

    /// A 6809's monitor asks for one instruction by reading the map PIA's port A with PA3 high.
    #[inline(never)]
    fn read(&mut self, address: u16, now: Cycles) -> u8 {
        self.catch_up(now);
        let value = self.peek(address);
        if address < U23 {
            self.pia.read(address as u8);
            self.follow_pia(now);
        } else if let Some(pia) = &mut self.map_pia {
            pia.read(swapped_select(address));
            pia.deselect();
            if address == U23 && pia.a.lines() & pia.a.direction() & TRACE != 0 {
                self.trace_at = now + RUN_ONE_6809_INSTRUCTION;
            }
        }
        value
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8, now: Cycles) {
        self.catch_up(now);
        if address < U23 {
            self.pia.write(address as u8, value);
            self.follow_pia(now);
        } else if let Some(pia) = &mut self.map_pia {
            pia.write(swapped_select(address), value);
            pia.deselect();
        }
    }

    fn reset(&mut self, _now: Cycles) {
        self.pia.reset();
        self.map_pia.iter_mut().for_each(Pia::reset);
        (self.stop_address, self.cb2, self.trace_at, self.nmi) = (None, true, Cycles::NEVER, false);
    }

    #[inline]
    fn catch_up(&mut self, now: Cycles) {
        if self.trace_at <= now {
            self.end_trace();
        }
    }

    #[inline]
    fn nmi(&self) -> bool {
        self.nmi
    }

    fn nmi_served(&mut self) {
        self.nmi = false;
    }

    /// Only the plain bus compares every address.
    #[inline]
    fn next_event(&self) -> Cycles {
        if self.stop_address.is_some() {
            Cycles(0)
        } else {
            self.trace_at
        }
    }
}
