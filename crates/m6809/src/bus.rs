//! What the CPU sees of the world.

use serde::{Deserialize, Serialize};

/// The CPU's pins. Each call that takes an address is one clock cycle.
///
/// The CPU asks for the interrupt lines before every cycle, and itself adds the delay with which
/// the chip notices them. A fast bus should therefore answer from a plain field.
pub trait Bus {
    /// A read cycle.
    fn read(&mut self, address: u16) -> u8;

    /// A write cycle.
    fn write(&mut self, address: u16, value: u8);

    /// A spare cycle, in which the chip reads `FFFF` and ignores the answer. In SYNC the bus floats,
    /// with no address. Spare reads of other addresses are ordinary reads.
    fn idle(&mut self, address: Option<u16>);

    /// A read cycle at the instruction's own address or one of the five after it.
    /// The pins do not tell it from any other; a bus may use the promise to skip its decoding.
    #[inline(always)]
    fn read_program(&mut self, address: u16) -> u8 {
        self.read(address)
    }

    /// Whether IRQ was low in the latest cycle.
    fn irq(&self) -> bool {
        false
    }

    /// Whether FIRQ was low in the latest cycle.
    fn firq(&self) -> bool {
        false
    }

    /// Whether NMI has fallen, in the latest cycle or before, and has not been served.
    fn nmi(&self) -> bool {
        false
    }

    /// The CPU is serving the NMI, or ignoring it after a reset: forget its edge.
    fn nmi_served(&mut self) {}
}

/// Which interrupt lines are asking for service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Requests {
    pub(crate) irq: bool,
    pub(crate) firq: bool,
    pub(crate) nmi: bool,
}

/// A bus behind the latches that synchronise the interrupt lines (data sheet, page 10).
pub(crate) struct Pins<'a, B> {
    pub(crate) bus: &'a mut B,
    /// The lines as they were in the last cycle but one.
    pub(crate) requests: Requests,
}

impl<B: Bus> Pins<'_, B> {
    #[inline(always)]
    fn next_cycle(&mut self) -> &mut B {
        self.requests = Requests {
            irq: self.bus.irq(),
            firq: self.bus.firq(),
            nmi: self.bus.nmi(),
        };
        self.bus
    }

    #[inline(always)]
    pub(crate) fn read(&mut self, address: u16) -> u8 {
        self.next_cycle().read(address)
    }

    #[inline(always)]
    pub(crate) fn read_program(&mut self, address: u16) -> u8 {
        self.next_cycle().read_program(address)
    }

    #[inline(always)]
    pub(crate) fn read_word(&mut self, address: u16) -> u16 {
        u16::from_be_bytes([self.read(address), self.read(address.wrapping_add(1))])
    }

    #[inline(always)]
    pub(crate) fn write(&mut self, address: u16, value: u8) {
        self.next_cycle().write(address, value);
    }

    #[inline(always)]
    pub(crate) fn idle(&mut self, cycles: u8) {
        for _ in 0..cycles {
            self.next_cycle().idle(Some(0xFFFF));
        }
    }

    pub(crate) fn float(&mut self) {
        self.next_cycle().idle(None);
    }

    pub(crate) fn forget_nmi(&mut self) {
        self.requests.nmi = false;
        self.bus.nmi_served();
    }
}
