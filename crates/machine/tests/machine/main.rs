//! The machine as a whole, driven by small programs.

mod added_boards;
mod board_6809;
mod boards;
mod exactness;
mod motorola;
mod motorola09;
mod rom_files;

use machine::{AnyMachine, Config, CpuKind, Cycles, DiskProm, Machine, Monitor, Processor};
use test_support::data as data_path;

const PROGRAM: u16 = 0x0100;
const BOTH_CPUS: [CpuKind; 2] = [CpuKind::M6800, CpuKind::M6809];
const FOR_EVER: [u8; 2] = [0x20, 0xFE];

fn our_config() -> Config {
    Config::new(Monitor::new(roms::MONITOR), DiskProm::new(roms::DISK_PROM))
}

/// A machine about to run `program`, with no monitor started.
fn running(config: &Config, program: &[u8]) -> Machine {
    let mut machine = Machine::new(config);
    poke(&mut machine, PROGRAM, program);
    let registers = machine.registers_mut();
    (registers.pc, registers.sp) = (PROGRAM, 0x00FF);
    machine
}

/// The same with either CPU. `LDA`, `STA` and the branches have the same opcodes on both.
fn running_on(cpu: CpuKind, config: &Config, program: &[u8]) -> AnyMachine {
    let mut machine = AnyMachine::with_config(&config.clone().with_cpu(cpu));
    poke(&mut machine, PROGRAM, program);
    machine.cpu_mut().set_pc(PROGRAM);
    machine.cpu_mut().set_sp(0x00FF);
    machine
}

fn poke(machine: &mut Machine<impl Processor>, start: u16, bytes: &[u8]) {
    for (address, &byte) in (start..=u16::MAX).zip(bytes) {
        assert!(machine.poke(address, byte));
    }
}

/// `LDAA #value`, `STAA address` for each pair.
fn stores(pairs: &[(u16, u8)]) -> Vec<u8> {
    let store =
        |&(address, value): &(u16, u8)| [0x86, value, 0xB7, (address >> 8) as u8, address as u8];
    pairs.iter().flat_map(store).collect()
}

fn seconds(machine: &Machine<impl Processor>, seconds: u64) -> Cycles {
    Cycles(machine.clock().hertz() * seconds)
}

/// A file of the outside test data.
fn data(name: &str) -> Vec<u8> {
    let path = data_path(name);
    std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
