//! The machine as a whole, driven by small programs.

mod boards;
mod exactness;
mod motorola;
mod rom_files;

use machine::{Config, Cycles, DiskProm, Machine, Monitor};
use test_support::data as data_path;

const PROGRAM: u16 = 0x0100;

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

fn poke(machine: &mut Machine, start: u16, bytes: &[u8]) {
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

fn seconds(machine: &Machine, seconds: u64) -> Cycles {
    Cycles(machine.clock().hertz() * seconds)
}

/// A file of the outside test data.
fn data(name: &str) -> Vec<u8> {
    let path = data_path(name);
    std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
