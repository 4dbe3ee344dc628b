//! The memory map as values: what answers at which address.

use chips::{Acia, Pia, Ssda};
use std::fmt;
use std::ops::RangeInclusive;

/// What an address reads as when nothing answers. A guess: the data bus is taken to float high.
pub(crate) const OPEN_BUS: u8 = 0xFF;

/// A stretch of addresses, and what answers there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// Its first and last address.
    pub addresses: RangeInclusive<u16>,
    /// What it is, such as "disk PIA".
    pub name: &'static str,
    /// How it behaves.
    pub kind: RegionKind,
}

/// How a [`Region`] behaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegionKind {
    /// It keeps what is written.
    Ram,
    /// It ignores what is written.
    Rom,
    /// The registers of a board: even a read may change something.
    Device,
}

/// The chip behind a device's registers, to be looked at.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Chip<'a> {
    /// An MC6821.
    Pia(&'a Pia),
    /// An MC6850.
    Acia(&'a Acia),
    /// An MC6852.
    Ssda(&'a Ssda),
    /// A PROM, or logic with no chip of note.
    Other,
}

impl Region {
    #[inline]
    pub(crate) fn new(
        kind: RegionKind,
        name: &'static str,
        addresses: RangeInclusive<u16>,
    ) -> Self {
        Self {
            addresses,
            name,
            kind,
        }
    }

    /// `count` registers from `start` on, or as many as there is room for.
    #[inline]
    pub(crate) fn device(name: &'static str, start: u16, count: u16) -> Self {
        Self::new(
            RegionKind::Device,
            name,
            start..=start.saturating_add(count - 1),
        )
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, last) = (self.addresses.start(), self.addresses.end());
        write!(f, "{} at ${first:04X}", self.name)?;
        if first != last {
            write!(f, "-${last:04X}")?;
        }
        Ok(())
    }
}

/// The pages of 256 bytes that have a device somewhere in them. Any other is read with no decoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DevicePages {
    pages: [bool; 256],
    /// The first address of the first of them.
    pub start: u16,
}

impl Default for DevicePages {
    fn default() -> Self {
        Self {
            pages: [false; 256],
            start: u16::MAX,
        }
    }
}

impl DevicePages {
    pub(crate) fn of(devices: impl IntoIterator<Item = Region>) -> Self {
        let mut this = Self::default();
        for address in devices.into_iter().flat_map(|region| region.addresses) {
            this.pages[usize::from(address >> 8)] = true;
            this.start = this.start.min(address & 0xFF00);
        }
        this
    }

    #[inline(always)]
    pub(crate) fn contains(&self, address: u16) -> bool {
        self.pages[usize::from(address >> 8)]
    }
}

impl fmt::Debug for DevicePages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DevicePages from ${:04X}", self.start)
    }
}
