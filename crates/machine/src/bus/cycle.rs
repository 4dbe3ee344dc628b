//! One cycle on the bus.

use crate::time::Cycles;

/// One clock cycle, as a logic analyser would see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusCycle {
    /// When it happened.
    pub time: Cycles,
    /// What happened.
    pub access: Access,
}

/// What the CPU does with a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// An address, and the byte read from it.
    Read(u16, u8),
    /// An address, and the byte written to it.
    Write(u16, u8),
    /// No device takes part: a 6800 has VMA low, and a 6809 makes a spare read of `$FFFF`.
    /// The address bus shows this, or floats.
    Idle(Option<u16>),
}

/// Gives a bus's own `read`, `write` and `idle` to a CPU's `Bus` trait: each CPU has its own.
macro_rules! forward_cycles {
    () => {
        #[inline(always)]
        fn read(&mut self, address: u16) -> u8 {
            Self::read(self, address)
        }

        #[inline(always)]
        fn write(&mut self, address: u16, value: u8) {
            Self::write(self, address, value);
        }

        #[inline(always)]
        fn idle(&mut self, address: Option<u16>) {
            Self::idle(self, address);
        }
    };
}
pub(super) use forward_cycles;
