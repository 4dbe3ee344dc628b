//! The plain bus: every board is clocked on every cycle, and every cycle can be watched.

use super::cycle::{Access, BusCycle, forward_cycles};
use crate::boards::{Boards, reset_vector};
use crate::map::DevicePages;
use crate::memory::Memory;
use crate::time::Cycles;

pub(crate) struct PlainBus<'a> {
    memory: &'a mut Memory,
    boards: &'a mut Boards,
    device_pages: &'a DevicePages,
    now: &'a mut Cycles,
    watcher: &'a mut dyn FnMut(BusCycle),
    /// The debug module's stop address. A change counts from the next instruction.
    stop_address: Option<u16>,
    resetting: bool,
}

impl<'a> PlainBus<'a> {
    /// A bus for one instruction.
    pub(crate) fn new(
        memory: &'a mut Memory,
        boards: &'a mut Boards,
        device_pages: &'a DevicePages,
        now: &'a mut Cycles,
        watcher: &'a mut dyn FnMut(BusCycle),
    ) -> Self {
        let stop_address = boards.debug_module.stop_address();
        Self {
            memory,
            boards,
            device_pages,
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

    #[inline(never)]
    fn read(&mut self, address: u16) -> u8 {
        self.boards.catch_up(*self.now);
        let value = if self.resetting {
            reset_vector(address)
        } else if self.device_pages.contains(address)
            && let Some((value, _)) = self.boards.read(address, *self.now)
        {
            value
        } else {
            self.memory.bytes[usize::from(address)]
        };
        self.end_cycle(Access::Read(address, value));
        value
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8) {
        self.boards.catch_up(*self.now);
        if self.memory.is_ram(address) {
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
}

macro_rules! connect {
    ($cpu:ident) => {
        impl $cpu::Bus for PlainBus<'_> {
            forward_cycles!();

            #[inline]
            fn irq(&self) -> bool {
                self.boards.lines().irq
            }

            #[inline]
            fn nmi(&self) -> bool {
                self.boards.lines().nmi
            }

            fn nmi_served(&mut self) {
                self.boards.nmi_served();
            }
        }
    };
}

connect!(m6800);
connect!(m6809);
