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
/// Both CPUs take this long to count an index register down and branch back.
const CYCLES_OF_A_DELAY_TURN: u64 = 8;

pub(super) struct FastBus<'a, 'boards> {
    bytes: &'a mut [u8; ADDRESS_SPACE],
    main_ram: MainRam,
    added_ram: &'a Vec<RangeInclusive<u16>>,
    device_pages: &'a DevicePages,
    /// Most code and data lie below this, far from any device, and need only one comparison.
    plain_end: u16,
    devices: &'a mut Devices<'boards>,
    deadline: Cycles,
    /// The time, counted down to the deadline and past it, so that one host register serves.
    cycles_left: i64,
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
        let cycles_left = (deadline - now).0.min(i64::MAX as u64 / 2);
        Self {
            bytes: &mut memory.bytes,
            main_ram: memory.ram,
            added_ram: &memory.added_ram,
            device_pages,
            plain_end: device_pages.start.saturating_sub(FETCH_REACH),
            devices,
            deadline: now + Cycles(cycles_left),
            cycles_left: cycles_left.cast_signed(),
        }
    }

    #[inline(always)]
    pub(super) fn now(&self) -> Cycles {
        Cycles(self.deadline.0.wrapping_sub_signed(self.cycles_left))
    }

    #[inline(always)]
    fn end_by(&mut self, deadline: Cycles) {
        if deadline < self.deadline {
            self.cycles_left -= (self.deadline.0 - deadline.0).cast_signed();
            self.deadline = deadline;
        }
    }

    /// Whether another instruction may start before the deadline.
    #[inline(always)]
    pub(super) fn has_time(&self) -> bool {
        self.cycles_left > 0
    }

    /// Whether the instruction at `pc` is clear of the devices.
    #[inline(always)]
    pub(super) fn may_fetch(&self, pc: u16) -> bool {
        pc < self.plain_end || {
            cold_path();
            let last = pc.wrapping_add(FETCH_REACH);
            !self.device_pages.contains(pc) && !self.device_pages.contains(last)
        }
    }

    /// A byte as memory holds it.
    #[inline(always)]
    pub(super) fn peek(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    /// Cycles that touch no device.
    #[inline(always)]
    pub(super) fn spend(&mut self, cycles: u8) {
        self.cycles_left -= i64::from(cycles);
    }

    /// Whether memory holds `code` at `address`.
    #[inline(always)]
    pub(super) fn holds<const N: usize>(&self, address: u16, code: [u8; N]) -> bool {
        self.bytes[usize::from(address)..].first_chunk() == Some(&code)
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

    /// Takes turns of a loop that only counts down to zero: all but the last, or `most`, or as many
    /// as end before the deadline. Says how many.
    #[inline(always)]
    pub(super) fn count_down(&mut self, counter: &mut u16, most: u64) -> u64 {
        let time_for = (self.cycles_left - 1).max(0).cast_unsigned() / CYCLES_OF_A_DELAY_TURN;
        let turns = time_for.min(most).min(counter.saturating_sub(1).into());
        *counter -= turns as u16;
        self.cycles_left -= (turns * CYCLES_OF_A_DELAY_TURN).cast_signed();
        turns
    }

    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        let mut value = self.bytes[usize::from(address)];
        if address >= self.plain_end {
            cold_path();
            if self.device_pages.contains(address) {
                let deadline;
                (value, deadline) = self.devices.read(address, value, self.now());
                self.end_by(deadline);
            }
        }
        self.cycles_left -= 1;
        value
    }

    #[inline(always)]
    fn read_memory(&mut self, address: u16) -> u8 {
        self.cycles_left -= 1;
        self.bytes[usize::from(address)]
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        if self.main_ram.contains(address) {
            self.bytes[usize::from(address)] = value;
        } else {
            cold_path();
            let now = self.now();
            let deadline = write_elsewhere(
                self.bytes,
                self.added_ram,
                self.devices,
                (address, value),
                now,
            );
            self.end_by(deadline);
        }
        self.cycles_left -= 1;
    }

    #[inline(always)]
    fn idle(&mut self, _address: Option<u16>) {
        self.cycles_left -= 1;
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
