//! Where each byte of memory came from.

use diskette::{Location, Psn};
use filesystems::mdos::Role;
use machine::{Cycles, DriveNumber, Machine};
use std::sync::Arc;

const PAGE_SIZE: usize = 256;

/// What last put a byte where it is.
#[derive(Clone, Debug, Default)]
pub(crate) enum Origin {
    /// Nothing, since the debugger started.
    #[default]
    Untouched,
    /// The instruction at `pc`, which began at `time`.
    Written { pc: u16, time: Cycles },
    /// The disk PROM.
    Loaded(Arc<LoadedSector>),
    /// The user.
    Edited(Cycles),
}

/// A sector that was read into memory.
#[derive(Debug)]
pub(crate) struct LoadedSector {
    /// The PROM's entry point, and when it was called.
    pub entry: &'static str,
    pub time: Cycles,
    pub drive: DriveNumber,
    pub psn: Psn,
    pub address: u16,
    pub location: Option<Location>,
    pub role: Role,
}

/// An [`Origin`] for every address. Copies share the pages in which they do not differ.
#[derive(Clone)]
pub(crate) struct Origins(Vec<Arc<Page>>);

#[derive(Clone)]
struct Page {
    origins: [Origin; PAGE_SIZE],
    /// The bus shows only the new value of a write, so the old one is kept here.
    values: [u8; PAGE_SIZE],
}

impl Origins {
    pub(crate) fn new(machine: &Machine) -> Self {
        let page = |high| Page {
            origins: std::array::from_fn(|_| Origin::Untouched),
            values: std::array::from_fn(|low| machine.peek(u16::from_be_bytes([high, low as u8]))),
        };
        Self((0..=u8::MAX).map(page).map(Arc::new).collect())
    }

    pub(crate) fn of(&self, address: u16) -> &Origin {
        let [high, low] = address.to_be_bytes().map(usize::from);
        &self.0[high].origins[low]
    }

    /// Notes a new value, and gives the one that it replaces.
    pub(crate) fn record(&mut self, address: u16, value: u8, origin: Origin) -> u8 {
        let [high, low] = address.to_be_bytes().map(usize::from);
        let page = Arc::make_mut(&mut self.0[high]);
        page.origins[low] = origin;
        std::mem::replace(&mut page.values[low], value)
    }
}
