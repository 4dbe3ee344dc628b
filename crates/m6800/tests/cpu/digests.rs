//! A digest for each opcode, of every cycle and register in cases of our own. The test of the
//! vectors records them, so they guard the CPU where the vectors are not at hand.

use crate::Recorder;
use m6800::{Cpu, OPCODES, Registers};
use test_support::{Digests, Seeded};

pub const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cpu/digests.txt");

const NOP: u8 = 0x01;
/// Each value of the byte after the opcode comes up twice.
const CASES: usize = 512;
/// One case in so many goes on for this many cycles, with interrupts.
const INTERRUPTED: (usize, usize) = (8, 48);

fn results(code: u8, memory: &[u8]) -> Vec<u8> {
    let (mut random, mut results) = (Seeded::new(code.into()), Vec::new());
    let mut bus = Recorder::new([]);
    bus.ram.copy_from_slice(memory);
    for case in 0..CASES {
        let mut cpu = Cpu::default();
        cpu.registers = Registers {
            a: random.byte(),
            b: random.byte(),
            x: random.word(),
            sp: random.word(),
            pc: random.word(),
            cc: (random.below(256) as u8).into(),
        };
        for (offset, byte) in (0..).zip([code, case as u8]) {
            bus.ram[usize::from(cpu.registers.pc.wrapping_add(offset))] = byte;
        }
        let length = INTERRUPTED.1 * usize::from(random.below(INTERRUPTED.0) == 0);
        let mut line = || (length > 0 && random.below(2) == 0).then(|| random.below(24));
        (bus.irq_from, bus.nmi_from) = (line(), line());
        match random.below(2) {
            0 => _ = cpu.step(&mut bus),
            _ => cpu.run_uninterrupted(&mut bus, |bus, _| bus.cycles.is_empty(), |_, _, _| {}),
        }
        while bus.cycles.len() < length {
            bus.ram[usize::from(cpu.registers.pc)] = NOP;
            cpu.step(&mut bus);
        }
        for (address, data, kind) in bus.cycles.drain(..) {
            let [high, low] = address.unwrap_or(0).to_be_bytes();
            results.extend([high, low, data.unwrap_or(0), kind as u8]);
        }
        let after = cpu.registers;
        results.extend([after.x, after.sp, after.pc].map(u16::to_be_bytes).concat());
        results.extend([after.a, after.b, after.cc.into(), cpu.is_running().into()]);
    }
    results
}

pub fn digests() -> Digests {
    let (mut random, mut digests) = (Seeded::new(u16::MAX), Digests::default());
    let memory = Vec::from_iter((0..0x10000).map(|_| random.byte()));
    for (code, opcode) in (0..=255).zip(&OPCODES) {
        let name = format!("{code:02X} {}", opcode.mnemonic);
        digests.add(&name, &results(code, &memory));
    }
    digests
}

#[test]
fn every_opcode_does_what_it_did_when_the_vectors_passed() {
    digests().assert_recorded_in(FILE);
}
