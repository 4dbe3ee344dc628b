//! What other 6800 tools get wrong, and the opcode table against the CPU.

use crate::Recorder;
use m6800::{Cpu, Instruction, Interrupt, Mode, OPCODES, Registers};

const STACK: u16 = 0x8000;

fn load(program: &[u8]) -> (Cpu, Recorder) {
    let mut cpu = Cpu::default();
    cpu.registers.sp = STACK;
    (cpu, Recorder::new((0..).zip(program.iter().copied())))
}

/// The registers after a straight-line program, and the cycles that it took.
fn run(program: &[u8]) -> (Registers, usize) {
    let (mut cpu, mut bus) = load(program);
    while usize::from(cpu.registers.pc) < program.len() {
        cpu.step(&mut bus);
    }
    (cpu.registers, bus.cycles.len())
}

#[test]
fn cpx_takes_n_and_v_from_the_high_bytes() {
    let cc = run(&[0xCE, 0x00, 0x00, 0x8C, 0x00, 0x01]).0.cc;
    assert!(!cc.negative && !cc.overflow && !cc.zero);
}

#[test]
fn cpx_never_changes_carry() {
    for (set_carry, carry) in [(0x0C, false), (0x0D, true)] {
        for operand in [0x00, 0x40, 0x80, 0xFF] {
            let program = [0xCE, 0x40, 0x40, set_carry, 0x8C, operand, operand];
            assert_eq!(run(&program).0.cc.carry, carry);
        }
    }
}

#[test]
fn neg_borrows_unless_zero_and_overflows_at_80() {
    assert!(!run(&[0x0D, 0x4F, 0x40]).0.cc.carry);
    let cc = run(&[0x86, 0x80, 0x40]).0.cc;
    assert!(cc.carry && cc.overflow);
}

#[test]
fn daa_carries_out_of_the_high_digit() {
    for (left, right, sum) in [(0x99, 0x61, 0x60), (0x91, 0x91, 0x82)] {
        let registers = run(&[0x86, left, 0x8B, right, 0x19]).0;
        assert_eq!((registers.a, registers.cc.carry), (sum, true));
    }
}

#[test]
fn tsx_psha_and_neg_indexed_take_their_time() {
    assert_eq!(
        [run(&[0x30]).1, run(&[0x36]).1, run(&[0x60, 0x00]).1],
        [4, 4, 7]
    );
}

#[test]
fn the_table_has_the_cycles_and_sizes_of_the_cpu() {
    assert_eq!(
        OPCODES.iter().filter(|opcode| opcode.documented).count(),
        197
    );
    for (code, opcode) in (0..=255).zip(&OPCODES) {
        let (mut cpu, mut bus) = load(&[code]);
        cpu.step(&mut bus);
        assert_eq!(bus.cycles.len(), usize::from(opcode.cycles), "{code:02X}");
        if !["JMP", "JSR", "RTS", "RTI", "SWI"].contains(&opcode.mnemonic) {
            assert_eq!(
                cpu.registers.pc,
                Instruction::decode(0, [code, 0, 0]).size(),
                "{code:02X}"
            );
        }
    }
}

#[test]
fn each_mode_disassembles() {
    for (bytes, mode, text) in [
        ([0x39, 0, 0], Mode::Inherent, "RTS"),
        ([0xC6, 0x0A, 0], Mode::Immediate8, "LDAB #$0A"),
        ([0xCE, 0x12, 0x34], Mode::Immediate16, "LDX  #$1234"),
        ([0x97, 0x20, 0], Mode::Direct, "STAA $20"),
        ([0x6F, 0xFF, 0], Mode::Indexed, "CLR  $FF,X"),
        ([0xBD, 0x00, 0x20], Mode::Extended, "JSR  $0020"),
        ([0x26, 0xFC, 0], Mode::Relative, "BNE  $FFFF"),
    ] {
        let instruction = Instruction::decode(1, bytes);
        assert_eq!(
            (instruction.opcode.mode, instruction.to_string().as_str()),
            (mode, text)
        );
    }
}

#[test]
fn irq_waits_one_instruction_after_cli() {
    let (mut cpu, mut bus) = load(&[0x0E, 0x01, 0x01]);
    cpu.registers.cc.interrupt_mask = true;
    bus.irq_from = Some(0);
    let steps = [(); 3].map(|()| cpu.step(&mut bus));
    assert_eq!(steps, [None, None, Some(Interrupt::Irq)]);
    assert_eq!(
        (cpu.registers.sp, bus.ram[usize::from(STACK)]),
        (STACK - 7, 2)
    );
}

#[test]
fn only_a_reset_ends_a_hang() {
    let (mut cpu, mut bus) = load(&[0x01, 0xDD, 0x00]);
    bus.ram[0xFFFE] = 0xF0;
    bus.nmi_from = Some(10);
    for _ in 0..100 {
        assert_eq!(cpu.step(&mut bus), None);
    }
    assert_eq!(
        cpu.hang().map(|hang| (hang.opcode, hang.address)),
        Some((0xDD, 1))
    );
    cpu.reset(&mut bus);
    assert!(cpu.is_running() && cpu.registers.cc.interrupt_mask);
    assert_eq!(cpu.registers.pc, 0xF000);
}
