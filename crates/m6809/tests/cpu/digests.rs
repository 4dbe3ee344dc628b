//! A digest for each opcode, of every cycle and register in cases of our own. The test of the
//! vectors records them, so they guard the CPU where the vectors are not at hand.

use crate::Recorder;
use m6809::{Cpu, OPCODES, Register};
use test_support::{Digests, Seeded};

pub const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cpu/digests.txt");

const NOP: u8 = 0x12;
/// Each value of the byte after the opcode comes up twice.
const CASES: usize = 512;
/// One case in so many goes on for this many cycles, with interrupts.
const INTERRUPTED: (usize, usize) = (8, 48);

fn results(code: u16, memory: &[u8]) -> Vec<u8> {
    let (mut random, mut results) = (Seeded::new(code), Vec::new());
    let mut bus = Recorder::new([]);
    bus.ram.copy_from_slice(memory);
    for case in 0..CASES {
        let mut cpu = Cpu::default();
        for register in Register::ALL {
            cpu.registers.set(register, random.word());
        }
        cpu.registers.cc = (random.below(256) as u8).into();
        let program = crate::bytes_of(code).chain([case as u8]);
        for (offset, byte) in (0..).zip(program) {
            bus.ram[usize::from(cpu.registers.pc.wrapping_add(offset))] = byte;
        }
        let length = INTERRUPTED.1 * usize::from(random.below(INTERRUPTED.0) == 0);
        let mut line = || (length > 0 && random.below(2) == 0).then(|| random.below(24));
        (bus.irq_from, bus.firq_from, bus.nmi_from) = (line(), line(), line());
        match random.below(2) {
            0 => _ = cpu.step(&mut bus),
            _ => cpu.run_while(&mut bus, |bus, _| bus.cycles.is_empty(), |_, _, _| true),
        }
        while bus.cycles.len() < length {
            bus.ram[usize::from(cpu.registers.pc)] = NOP;
            cpu.step(&mut bus);
        }
        for (address, data, kind) in bus.cycles.drain(..) {
            let [high, low] = address.unwrap_or(0).to_be_bytes();
            results.extend([high, low, data.unwrap_or(0), kind as u8]);
        }
        for register in Register::ALL {
            results.extend(cpu.registers.get(register).to_be_bytes());
        }
        results.push(cpu.is_running().into());
    }
    results
}

pub fn digests() -> Digests {
    let (mut random, mut digests) = (Seeded::new(u16::MAX), Digests::default());
    let memory = Vec::from_iter((0..0x10000).map(|_| random.byte()));
    for opcode in OPCODES {
        let name = format!("{:02X} {}", opcode.code, opcode.mnemonic);
        digests.add(&name, &results(opcode.code, &memory));
    }
    digests
}

#[test]
fn every_opcode_does_what_it_did_when_the_vectors_passed() {
    digests().assert_recorded_in(FILE);
}
