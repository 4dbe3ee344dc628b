//! A run on the fast bus with a debugger looking on. It sees every instruction, but for the turns
//! of a delay loop that it agrees to skip.

use super::devices::Devices;
use super::fast::FastBus;
use super::fast_cpu::{DELAY_6800, DELAY_6809_X, DELAY_6809_Y, FastCpu};
use super::fast_run::end_run;
use crate::boards::Boards;
use crate::cpu::AnyCpu;
use crate::map::DevicePages;
use crate::memory::Memory;
use crate::time::Cycles;
use std::ops::Range;

/// The 6800 looks at the interrupt lines in this instruction, so it is left to the plain bus.
const WAI: u8 = 0x3E;

/// Follows [`Machine::run_probed`](crate::Machine::run_probed). This may change in any release.
pub trait Probe {
    /// The instruction at `pc` is about to run. `code` is the five bytes from there on.
    fn before(&mut self, pc: u16, code: [u8; 5], now: Cycles);

    /// A read cycle. Those that fetch the instruction may be left out.
    fn read(&mut self, address: u16, value: u8, time: Cycles);

    /// A write cycle.
    fn write(&mut self, address: u16, value: u8, is_ram: bool);

    /// The instruction has run, and `next_code` is at the new `pc`. Says whether to go on.
    fn after(&mut self, pc: u16, sp: u16, next_code: [u8; 5]) -> bool;

    /// How many instructions may go unseen in the delay loop whose two are at these addresses. They
    /// reach no memory, and one more is always shown afterwards.
    fn may_skip(&self, addresses: [u16; 2]) -> u64;

    /// So many have run unseen.
    fn skipped(&mut self, instructions: u64);
}

/// As `run_fast`, but it also ends when `probe` says so.
pub(crate) fn run_probed(
    cpu: &mut AnyCpu,
    memory: &mut Memory,
    boards: &mut Boards,
    device_pages: &DevicePages,
    span: Range<Cycles>,
    probe: &mut impl Probe,
) -> Cycles {
    let devices = &mut Devices::new(boards);
    match cpu {
        AnyCpu::M6800(cpu) => run(cpu, memory, devices, device_pages, span, probe),
        AnyCpu::M6809(cpu) => run(cpu, memory, devices, device_pages, span, probe),
    }
}

#[inline(never)]
fn run<C: ProbedCpu>(
    cpu: &mut C,
    memory: &mut Memory,
    devices: &mut Devices,
    device_pages: &DevicePages,
    span: Range<Cycles>,
    probe: &mut impl Probe,
) -> Cycles {
    let (mut now, mut goes_on) = (span.start, true);
    // The bus also ends a run where it has found a loop that could be skipped.
    devices.is_polling = true;
    while goes_on && std::mem::take(&mut devices.is_polling) {
        let deadline = span.end.min(devices.deadline());
        let fast = FastBus::new(memory, device_pages, devices, now, deadline);
        let bus = &mut ProbedBus { fast, probe };
        let mut code = bus.fast.code_at(cpu.pc_and_sp().0);
        while goes_on && bus.fast.has_time() && cpu.can_run(code[0]) {
            let (pc, _) = cpu.pc_and_sp();
            if !bus.fast.may_fetch(pc) {
                break;
            }
            if let Some((counter, size)) = cpu.delay_loop(code) {
                let most_turns = bus.probe.may_skip([pc, pc.wrapping_add(size)]) / 2;
                bus.probe
                    .skipped(2 * bus.fast.count_down(counter, most_turns));
            }
            bus.probe.before(pc, code, bus.fast.now());
            cpu.run_instruction(bus);
            let (pc, sp) = cpu.pc_and_sp();
            code = bus.fast.code_at(pc);
            goes_on = bus.probe.after(pc, sp, code);
        }
        now = bus.fast.now();
    }
    if now > span.start {
        end_run(cpu, devices, now);
    }
    now
}

trait ProbedCpu: FastCpu {
    fn pc_and_sp(&self) -> (u16, u16);

    /// Whether its next step is an instruction that needs no interrupt lines.
    fn can_run(&self, opcode: u8) -> bool;

    /// If `code` is a delay loop: its counter, and the size of the instruction that counts.
    fn delay_loop(&mut self, code: [u8; 5]) -> Option<(&mut u16, u16)>;

    fn run_instruction(&mut self, bus: &mut ProbedBus<impl Probe>);
}

impl ProbedCpu for m6800::Cpu {
    #[inline(always)]
    fn pc_and_sp(&self) -> (u16, u16) {
        (self.registers.pc, self.registers.sp)
    }

    #[inline(always)]
    fn can_run(&self, opcode: u8) -> bool {
        self.is_running() && opcode != WAI
    }

    #[inline(always)]
    fn delay_loop(&mut self, code: [u8; 5]) -> Option<(&mut u16, u16)> {
        (code.first_chunk() == Some(&DELAY_6800)).then_some((&mut self.registers.x, 1))
    }

    #[inline(always)]
    fn run_instruction(&mut self, bus: &mut ProbedBus<impl Probe>) {
        self.step(bus);
    }
}

impl ProbedCpu for m6809::Cpu {
    #[inline(always)]
    fn pc_and_sp(&self) -> (u16, u16) {
        (self.registers.pc, self.registers.s)
    }

    #[inline(always)]
    fn can_run(&self, _opcode: u8) -> bool {
        self.is_running() && self.interrupt_due().is_none()
    }

    #[inline(always)]
    fn delay_loop(&mut self, code: [u8; 5]) -> Option<(&mut u16, u16)> {
        match code.first_chunk() {
            Some(&DELAY_6809_X) => Some((&mut self.registers.x, 2)),
            Some(&DELAY_6809_Y) => Some((&mut self.registers.y, 2)),
            _ => None,
        }
    }

    #[inline(always)]
    fn run_instruction(&mut self, bus: &mut ProbedBus<impl Probe>) {
        self.step(bus);
    }
}

struct ProbedBus<'a, 'boards, P> {
    fast: FastBus<'a, 'boards>,
    probe: &'a mut P,
}

/// Each CPU has a `Bus` trait of its own.
macro_rules! implement_bus {
    ($bus:path) => {
        impl<P: Probe> $bus for ProbedBus<'_, '_, P> {
            #[inline(always)]
            fn read(&mut self, address: u16) -> u8 {
                let time = self.fast.now();
                let value = <FastBus as $bus>::read(&mut self.fast, address);
                self.probe.read(address, value, time);
                value
            }

            #[inline(always)]
            fn read_program(&mut self, address: u16) -> u8 {
                <FastBus as $bus>::read_program(&mut self.fast, address)
            }

            #[inline(always)]
            fn write(&mut self, address: u16, value: u8) {
                <FastBus as $bus>::write(&mut self.fast, address, value);
                self.probe.write(address, value, self.fast.is_ram(address));
            }

            #[inline(always)]
            fn idle(&mut self, address: Option<u16>) {
                <FastBus as $bus>::idle(&mut self.fast, address);
            }
        }
    };
}
implement_bus!(m6800::Bus);
implement_bus!(m6809::Bus);
