//! What the backplane asks of a board.

use crate::map::{Chip, Region};
use crate::time::{Clock, Cycles};

/// A board on the bus.
///
/// A board keeps its own time. It catches up when it is touched, and must end in the same state as
/// if it had been clocked on every cycle.
pub(crate) trait Board {
    /// Its entries in the memory map. The next three methods get only these addresses.
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)>;

    /// What a read would give.
    fn peek(&self, address: u16) -> u8;

    fn read(&mut self, address: u16, now: Cycles) -> u8;

    fn write(&mut self, address: u16, value: u8, now: Cycles);

    /// The RESET line.
    fn reset(&mut self, _now: Cycles) {}

    /// Lets everything happen that is due on or before cycle `now`.
    #[inline]
    fn catch_up(&mut self, _now: Cycles) {}

    /// Whether it pulls IRQ low.
    #[inline]
    fn irq(&self) -> bool {
        false
    }

    /// Whether it has pulsed NMI, and the CPU is yet to serve that.
    #[inline]
    fn nmi(&self) -> bool {
        false
    }

    fn nmi_served(&mut self) {}

    /// The first cycle on which, if left untouched, it might raise an interrupt or need the plain
    /// bus for another reason.
    #[inline]
    fn next_event(&self) -> Cycles {
        Cycles::NEVER
    }

    /// Until when more reads of `address`, just read, would give the same and change nothing.
    /// This only makes a polling loop faster.
    #[inline]
    fn steady_until(&self, _address: u16) -> Cycles {
        Cycles(0)
    }

    #[inline(always)]
    fn answers(&self, address: u16) -> bool {
        let mut devices = self.devices().into_iter();
        devices.any(|(region, _)| region.addresses.contains(&address))
    }
}

/// How a board of the user's own is set up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jumpers {
    /// Of its first register.
    pub address: u16,
    /// Whether its interrupt output is wired to IRQ.
    pub irq: bool,
    pub clock: Clock,
    pub baud: u32,
}

/// The levels of a PIA's RS1 and RS0 when they are wired to A0 and A1, the other way round from the
/// usual. Its registers then come in the order port A, port B, control A, control B.
#[inline]
pub(super) fn swapped_select(address: u16) -> u8 {
    let low = address as u8 & 3;
    low >> 1 | low << 1 & 2
}
