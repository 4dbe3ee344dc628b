//! What interrupts a fast run.
//!
//! The machine runs many instructions at a time, and breakpoints and traces look only at the last of
//! them. So each sets traps wherever it might have something to say.

use machine::Cycles;

#[derive(Clone, Copy)]
pub(crate) enum Trap {
    /// Before an instruction at the address.
    Execute = 1,
    /// After an instruction that reads it as data.
    Read = 2,
    /// After an instruction that writes it.
    Write = 4,
}

pub(crate) struct Traps {
    /// The traps of each address, as bits. Empty while there are none.
    addresses: Vec<u8>,
    /// Before an SWI, and after the return from one.
    pub system_calls: bool,
    /// Before an opcode that is not in the data sheet.
    pub undocumented: bool,
    /// After each call and each return.
    pub calls: bool,
    /// After each instruction, with its bus cycles.
    pub every_step: bool,
}

impl Traps {
    pub(crate) const NONE: Self = Self {
        addresses: Vec::new(),
        system_calls: false,
        undocumented: false,
        calls: false,
        every_step: false,
    };

    pub(crate) fn set(&mut self, trap: Trap, addresses: impl IntoIterator<Item = u16>) {
        self.addresses.resize(0x10000, 0);
        for address in addresses {
            self.addresses[usize::from(address)] |= trap as u8;
        }
    }

    pub(crate) fn clear(&mut self, trap: Trap, address: u16) {
        if let Some(traps) = self.addresses.get_mut(usize::from(address)) {
            *traps &= !(trap as u8);
        }
    }

    #[inline(always)]
    pub(super) fn has(&self, trap: Trap, address: u16) -> bool {
        let traps = self.addresses.get(usize::from(address));
        traps.is_some_and(|traps| traps & trap as u8 != 0)
    }
}

/// A run ends with the step that reaches either of these.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub time: Cycles,
    pub position: u64,
}

impl Limit {
    pub(crate) fn time(time: Cycles) -> Self {
        let position = u64::MAX;
        Self { time, position }
    }

    pub(crate) fn position(position: u64) -> Self {
        let time = Cycles::NEVER;
        Self { time, position }
    }

    pub(crate) fn min(self, other: Self) -> Self {
        Self {
            time: self.time.min(other.time),
            position: self.position.min(other.position),
        }
    }
}
