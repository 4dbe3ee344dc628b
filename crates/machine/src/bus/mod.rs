//! The CPU's bus, twice over: a plain one that is easy to trust, and a fast one that must agree
//! with it on every cycle.

mod fast;
mod plain;

pub(crate) use fast::run_fast;
pub(crate) use plain::PlainBus;

use crate::Cycles;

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
    /// VMA is low. The address bus shows this, or floats.
    Idle(Option<u16>),
}
