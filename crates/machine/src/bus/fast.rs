//! The fast bus: memory is an array, a cycle is an addition, and a board catches up only when it
//! is touched. One deadline stands in for everything that the plain bus checks on each cycle.

use crate::Cycles;
use crate::boards::Boards;
use crate::memory::{Memory, Ram, is_device, reaches_device};
use m6800::{Cpu, Registers};
use std::hint::cold_path;

/// SWI's. An instruction that starts this long before an interrupt cannot notice it.
const LONGEST_INSTRUCTION: Cycles = Cycles(12);

const DEX: u8 = 0x09;
/// A BNE to the byte before it.
const BNE_BACK: [u8; 2] = [0x26, 0xFD];
const CYCLES_OF_DEX_AND_BNE: u64 = 8;

/// Runs instructions until `end`, or until something needs the plain bus: an interrupt that is
/// near, a stop address, WAI, or code among the devices. Returns the time reached.
#[inline(never)]
pub(crate) fn run_fast(
    cpu: &mut Cpu,
    memory: &mut Memory,
    boards: &mut Boards,
    now: Cycles,
    end: Cycles,
) -> Cycles {
    // The CPU and the bus are local values, which lets the compiler keep them in registers.
    let mut local_cpu = *cpu;
    let devices = &mut Devices {
        boards,
        polled: (0, 0),
        steady_until: Cycles(0),
    };
    let deadline = end.min(devices.deadline());
    let mut bus = FastBus {
        bytes: &mut memory.bytes,
        ram: memory.ram,
        devices,
        now,
        deadline,
    };
    local_cpu.run_uninterrupted(&mut bus, FastBus::may_fetch, FastBus::skip_delay_loop);
    *cpu = local_cpu;
    bus.now
}

struct FastBus<'a, 'boards> {
    bytes: &'a mut [u8; 0x10000],
    ram: Ram,
    devices: &'a mut Devices<'boards>,
    now: Cycles,
    deadline: Cycles,
}

impl FastBus<'_, '_> {
    #[inline(always)]
    fn may_fetch(&self, pc: u16) -> bool {
        self.now < self.deadline && !reaches_device(pc)
    }

    /// A DEX and a BNE back to it do nothing but count, wherever they are. So all turns but the last
    /// can be taken at once, as far as the deadline allows.
    #[inline(always)]
    fn skip_delay_loop(&mut self, opcode: u8, registers: &mut Registers) {
        let pc = registers.pc;
        if opcode == DEX
            && [pc, pc.wrapping_add(1)].map(|address| self.bytes[usize::from(address)]) == BNE_BACK
        {
            let time_for = (self.deadline - self.now).0 / CYCLES_OF_DEX_AND_BNE;
            let turns = time_for.min(registers.x.saturating_sub(1).into());
            registers.x -= turns as u16;
            self.now.0 += turns * CYCLES_OF_DEX_AND_BNE;
        }
    }
}

impl m6800::Bus for FastBus<'_, '_> {
    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        if !is_device(address) {
            return self.read_program(address);
        }
        cold_path();
        let (value, deadline) = self.devices.read(address, self.now);
        self.deadline = self.deadline.min(deadline);
        self.now.0 += 1;
        value
    }

    #[inline(always)]
    fn read_program(&mut self, address: u16) -> u8 {
        self.now.0 += 1;
        self.bytes[usize::from(address)]
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        if self.ram.contains(address) {
            self.bytes[usize::from(address)] = value;
        } else {
            cold_path();
            self.deadline = self
                .deadline
                .min(self.devices.write(address, value, self.now));
        }
        self.now.0 += 1;
    }

    #[inline(always)]
    fn idle(&mut self, _address: Option<u16>) {
        self.now.0 += 1;
    }

    #[inline(always)]
    fn irq(&self) -> bool {
        self.devices.boards.irq()
    }

    #[inline(always)]
    fn nmi(&self) -> bool {
        self.devices.boards.nmi()
    }
}

/// The boards, behind calls that keep their work out of the CPU's loop. Each gives a new deadline.
struct Devices<'a> {
    boards: &'a mut Boards,
    /// A register that is being polled, and its value.
    polled: (u16, u8),
    /// Until when that value is known to hold, if no other device is touched.
    steady_until: Cycles,
}

impl Devices<'_> {
    #[inline(never)]
    fn read(&mut self, address: u16, now: Cycles) -> (u8, Cycles) {
        if address == self.polled.0 && now < self.steady_until {
            return (self.polled.1, Cycles::NEVER);
        }
        self.read_afresh(address, now)
    }

    #[inline(never)]
    fn read_afresh(&mut self, address: u16, now: Cycles) -> (u8, Cycles) {
        self.polled = (address, self.boards.read(address, now));
        self.steady_until = self.boards.steady_until(address);
        (self.polled.1, self.deadline())
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8, now: Cycles) -> Cycles {
        self.steady_until = Cycles(0);
        self.boards.write(address, value, now);
        self.deadline()
    }

    #[inline]
    fn deadline(&self) -> Cycles {
        self.boards.calm_until() - LONGEST_INSTRUCTION
    }
}
