//! Where each byte of memory came from.

use crate::mdos::prom::LoadedSector;
use machine::{AnyMachine, Cycles};
use std::sync::Arc;

const PAGE_SIZE: usize = 256;
/// A test of memory puts a byte back sooner than this after it has tried another.
const LONGEST_MEMORY_TEST: Cycles = Cycles(100);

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
    /// As `Written`, over a byte that was `loaded` from `sector`, and that has not been anything
    /// else for long. MDOS 3.05 tries every byte of RAM, its own included, as it sizes memory.
    Overwritten {
        pc: u16,
        time: Cycles,
        sector: Arc<LoadedSector>,
        loaded: u8,
    },
    /// The user.
    Edited(Cycles),
}

/// An [`Origin`] for every address. Copies share the pages in which they do not differ.
#[derive(Clone)]
pub(crate) struct Origins(Vec<Arc<Page>>);

/// The bus shows only the new value of a write, so the old one is kept beside its origin.
type Page = [(Origin, u8); PAGE_SIZE];

impl Origins {
    pub(super) fn new(machine: &AnyMachine) -> Self {
        let byte = |high, low| {
            (
                Origin::Untouched,
                machine.peek(u16::from_be_bytes([high, low])),
            )
        };
        let page = |high| Arc::new(std::array::from_fn(|low| byte(high, low as u8)));
        Self((0..=u8::MAX).map(page).collect())
    }

    pub(crate) fn of(&self, address: u16) -> &Origin {
        let [high, low] = address.to_be_bytes().map(usize::from);
        &self.0[high][low].0
    }

    #[inline]
    fn byte_mut(&mut self, address: u16) -> &mut (Origin, u8) {
        let [high, low] = address.to_be_bytes().map(usize::from);
        &mut Arc::make_mut(&mut self.0[high])[low]
    }

    pub(super) fn edit(&mut self, address: u16, value: u8, time: Cycles) {
        *self.byte_mut(address) = (Origin::Edited(time), value);
    }

    /// Notes a byte from the diskette, and gives the one that it replaces.
    pub(super) fn load(&mut self, address: u16, value: u8, sector: Arc<LoadedSector>) -> u8 {
        std::mem::replace(self.byte_mut(address), (Origin::Loaded(sector), value)).1
    }

    /// Likewise for one that the instruction at `pc` writes.
    #[inline]
    pub(super) fn write(&mut self, address: u16, value: u8, pc: u16, time: Cycles) -> u8 {
        let (origin, held) = self.byte_mut(address);
        let old = std::mem::replace(held, value);
        *origin = match std::mem::take(origin) {
            Origin::Loaded(sector) => Origin::Overwritten {
                pc,
                time,
                sector,
                loaded: old,
            },
            Origin::Overwritten {
                time: then,
                sector,
                loaded,
                ..
            } if old == loaded || time - then <= LONGEST_MEMORY_TEST => Origin::Overwritten {
                pc,
                time,
                sector,
                loaded,
            },
            _ => Origin::Written { pc, time },
        };
        old
    }
}
