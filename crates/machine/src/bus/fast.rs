//! The fast bus: memory is an array, a cycle is an addition, and a board catches up only when it
//! is touched. One deadline stands in for everything that the plain bus checks on each cycle.

use super::cycle::forward_cycles;
use super::devices::Devices;
use crate::map::DevicePages;
use crate::memory::{ADDRESS_SPACE, MainRam, Memory, is_among};
use crate::time::Cycles;
use std::hint::cold_path;
use std::ops::RangeInclusive;

/// `read_program` reaches this far past an instruction's first byte.
const FETCH_REACH: u16 = 5;

pub(super) struct FastBus<'a, 'boards> {
    bytes: &'a mut [u8; ADDRESS_SPACE],
    main_ram: MainRam,
    added_ram: &'a Vec<RangeInclusive<u16>>,
    device_pages: &'a DevicePages,
    /// Most code lies below this, far from any device, and is done with after one comparison.
    plain_code_end: u16,
    devices: &'a mut Devices<'boards>,
    pub now: Cycles,
    deadline: Cycles,
}

impl<'a, 'boards> FastBus<'a, 'boards> {
    #[inline(always)]
    pub(super) fn new(
        memory: &'a mut Memory,
        device_pages: &'a DevicePages,
        devices: &'a mut Devices<'boards>,
        now: Cycles,
        deadline: Cycles,
    ) -> Self {
        Self {
            bytes: &mut memory.bytes,
            main_ram: memory.ram,
            added_ram: &memory.added_ram,
            device_pages,
            plain_code_end: device_pages.start.saturating_sub(FETCH_REACH),
            devices,
            now,
            deadline,
        }
    }

    /// Whether the instruction at `pc` can run on this bus.
    #[inline(always)]
    pub(super) fn may_fetch(&self, pc: u16) -> bool {
        self.now < self.deadline
            && (pc < self.plain_code_end || {
                cold_path();
                let last = pc.wrapping_add(FETCH_REACH);
                !self.device_pages.contains(pc) && !self.device_pages.contains(last)
            })
    }

    /// Whether memory holds `code` at `address`.
    #[inline(always)]
    pub(super) fn holds(&self, address: u16, code: &[u8]) -> bool {
        self.bytes[usize::from(address)..].starts_with(code)
    }

    /// The five bytes from `address` on, as memory holds them.
    #[inline(always)]
    pub(super) fn code_at(&self, address: u16) -> [u8; 5] {
        match self.bytes[usize::from(address)..].first_chunk() {
            Some(code) => *code,
            None => std::array::from_fn(|offset| {
                self.bytes[usize::from(address.wrapping_add(offset as u16))]
            }),
        }
    }

    #[inline(always)]
    pub(super) fn is_ram(&self, address: u16) -> bool {
        self.main_ram.contains(address) || is_among(self.added_ram, address)
    }

    /// Takes all turns but the last of a loop that only counts down to zero, or as many as the
    /// deadline allows.
    #[inline(always)]
    pub(super) fn count_down(&mut self, counter: &mut u16, cycles_per_turn: u64) {
        let time_for = (self.deadline - self.now).0 / cycles_per_turn;
        let turns = time_for.min(counter.saturating_sub(1).into());
        *counter -= turns as u16;
        self.now.0 += turns * cycles_per_turn;
    }

    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        let mut value = self.bytes[usize::from(address)];
        if self.device_pages.contains(address) {
            cold_path();
            let deadline;
            (value, deadline) = self.devices.read(address, value, self.now);
            self.deadline = self.deadline.min(deadline);
        }
        self.now.0 += 1;
        value
    }

    #[inline(always)]
    fn read_memory(&mut self, address: u16) -> u8 {
        self.now.0 += 1;
        self.bytes[usize::from(address)]
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        if self.main_ram.contains(address) {
            self.bytes[usize::from(address)] = value;
        } else {
            cold_path();
            let deadline = write_elsewhere(
                self.bytes,
                self.added_ram,
                self.devices,
                (address, value),
                self.now,
            );
            self.deadline = self.deadline.min(deadline);
        }
        self.now.0 += 1;
    }

    #[inline(always)]
    fn idle(&mut self, _address: Option<u16>) {
        self.now.0 += 1;
    }
}

/// A write that misses the main RAM. It is no method, so that the bus's fields stay in registers.
#[inline(never)]
fn write_elsewhere(
    bytes: &mut [u8; ADDRESS_SPACE],
    added_ram: &[RangeInclusive<u16>],
    devices: &mut Devices,
    (address, value): (u16, u8),
    now: Cycles,
) -> Cycles {
    if is_among(added_ram, address) {
        bytes[usize::from(address)] = value;
        return Cycles::NEVER;
    }
    devices.write(address, value, now)
}

/// The 6800 looks at the interrupt lines only in WAI.
impl m6800::Bus for FastBus<'_, '_> {
    forward_cycles!();

    #[inline(always)]
    fn read_program(&mut self, address: u16) -> u8 {
        self.read_memory(address)
    }

    #[inline(always)]
    fn irq(&self) -> bool {
        self.devices.boards.lines().irq
    }

    #[inline(always)]
    fn nmi(&self) -> bool {
        self.devices.boards.lines().nmi
    }
}

/// The 6809 looks at them on every cycle. It is shown none here, and is told when the run ends.
impl m6809::Bus for FastBus<'_, '_> {
    forward_cycles!();

    #[inline(always)]
    fn read_program(&mut self, address: u16) -> u8 {
        self.read_memory(address)
    }
}
