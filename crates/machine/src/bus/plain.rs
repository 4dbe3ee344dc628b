//! The plain bus: every board is clocked on every cycle, and every cycle can be watched.

use super::{Access, BusCycle};
use crate::Cycles;
use crate::boards::Boards;
use crate::memory::{Memory, is_device};

pub(crate) struct PlainBus<'a> {
    memory: &'a mut Memory,
    boards: &'a mut Boards,
    now: &'a mut Cycles,
    watcher: &'a mut dyn FnMut(BusCycle),
    /// The debug module's stop address. A change counts from the next instruction.
    stop_address: Option<u16>,
    /// The top of memory is RAM, so U23 answers the vector reads of a reset.
    resetting: bool,
}

impl<'a> PlainBus<'a> {
    /// A bus for one instruction.
    pub(crate) fn new(
        memory: &'a mut Memory,
        boards: &'a mut Boards,
        now: &'a mut Cycles,
        watcher: &'a mut dyn FnMut(BusCycle),
    ) -> Self {
        let stop_address = boards.debug_module.stop_address();
        Self {
            memory,
            boards,
            now,
            watcher,
            stop_address,
            resetting: false,
        }
    }

    pub(crate) fn resetting(self) -> Self {
        Self {
            resetting: true,
            ..self
        }
    }

    #[inline]
    fn end_cycle(&mut self, access: Access) {
        if let Access::Read(address, _) | Access::Write(address, _) = access
            && self.stop_address == Some(address)
        {
            self.boards.debug_module.address_matched();
        }
        (self.watcher)(BusCycle {
            time: *self.now,
            access,
        });
        self.now.0 += 1;
    }
}

impl m6800::Bus for PlainBus<'_> {
    #[inline(never)]
    fn read(&mut self, address: u16) -> u8 {
        self.boards.catch_up(*self.now);
        let value = if self.resetting {
            self.boards.u23(address)
        } else if is_device(address) {
            self.boards.read(address, *self.now)
        } else {
            self.memory.bytes[usize::from(address)]
        };
        self.end_cycle(Access::Read(address, value));
        value
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8) {
        self.boards.catch_up(*self.now);
        if self.memory.ram.contains(address) {
            self.memory.bytes[usize::from(address)] = value;
        } else {
            self.boards.write(address, value, *self.now);
        }
        self.end_cycle(Access::Write(address, value));
    }

    #[inline(never)]
    fn idle(&mut self, address: Option<u16>) {
        self.boards.catch_up(*self.now);
        self.end_cycle(Access::Idle(address));
    }

    fn irq(&self) -> bool {
        self.boards.irq()
    }

    fn nmi(&self) -> bool {
        self.boards.nmi()
    }

    fn nmi_served(&mut self) {
        self.boards.nmi_served();
    }
}
