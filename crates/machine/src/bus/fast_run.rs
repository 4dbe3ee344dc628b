//! A run on the fast bus, from one need of the plain bus to the next.

use super::devices::Devices;
use super::fast::FastBus;
use super::fast_cpu::FastCpu;
use super::idle_loop::TrialBus;
use crate::boards::Boards;
use crate::cpu::AnyCpu;
use crate::map::DevicePages;
use crate::memory::Memory;
use crate::time::Cycles;

/// Runs instructions from `now` until `end`, or until something needs the plain bus: an interrupt
/// that is near, a stop address, a wait, or code among the devices. Returns the time reached.
pub(crate) fn run_fast(
    cpu: &mut AnyCpu,
    memory: &mut Memory,
    boards: &mut Boards,
    device_pages: &DevicePages,
    now: Cycles,
    end: Cycles,
) -> Cycles {
    if !cpu.is_running() {
        return now;
    }
    let devices = Devices::new(boards);
    let run = FastRun {
        memory,
        device_pages,
        devices,
        now,
        end,
    };
    match cpu {
        AnyCpu::M6800(cpu) => run.finish(cpu),
        AnyCpu::M6809(cpu) => run.finish(cpu),
    }
}

/// Brings the CPU and the boards to where the plain bus would have left them at `now`.
pub(super) fn end_run(cpu: &mut impl FastCpu, devices: &mut Devices, now: Cycles) {
    let last_cycle = now - Cycles(1);
    cpu.notice(devices.lines_before(last_cycle));
    devices.boards.catch_up(last_cycle);
}

struct FastRun<'a> {
    memory: &'a mut Memory,
    device_pages: &'a DevicePages,
    devices: Devices<'a>,
    now: Cycles,
    end: Cycles,
}

impl FastRun<'_> {
    fn finish<C: FastCpu>(mut self, cpu: &mut C) -> Cycles {
        let start = self.now;
        while self.now < self.deadline() {
            let trial = TrialBus::new(self.memory, self.device_pages, self.devices.poll);
            self.now = trial.skip_idle_loop(cpu, C::step_on_trial, self.now, self.deadline());
            self.run_instructions(cpu);
            if !std::mem::take(&mut self.devices.is_polling) {
                break;
            }
        }
        if self.now > start {
            end_run(cpu, &mut self.devices, self.now);
        }
        self.now
    }

    fn deadline(&self) -> Cycles {
        self.end.min(self.devices.deadline())
    }

    /// The CPU and the bus are local values, which lets the compiler keep them in registers.
    #[inline(never)]
    fn run_instructions(&mut self, cpu: &mut impl FastCpu) {
        let (mut local_cpu, deadline) = (*cpu, self.deadline());
        let mut bus = FastBus::new(
            self.memory,
            self.device_pages,
            &mut self.devices,
            self.now,
            deadline,
        );
        if bus.has_time() {
            local_cpu.run(&mut bus);
        }
        (*cpu, self.now) = (local_cpu, bus.now());
    }
}
