//! The opcode table and the decoder against the CPU, and what the vectors leave out.

use crate::{Recorder, bytes_of};
use m6809::{Cpu, Indexing, Instruction, Interrupt, Mode, OPCODES, Opcode, Operand};
use m6809::{Register, RegisterList, RegisterPair};

const STACK: u16 = 0x8000;
const NOP: u8 = 0x12;

fn load(program: &[u8]) -> (Cpu, Recorder) {
    let mut cpu = Cpu::default();
    cpu.registers.s = STACK;
    (cpu, Recorder::new((0..).zip(program.iter().copied())))
}

fn padded(bytes: &[u8]) -> [u8; 5] {
    std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}

#[test]
fn the_table_has_the_cycles_of_the_cpu() {
    assert_eq!(OPCODES.iter().filter(|row| row.documented).count(), 268);
    assert!(OPCODES.is_sorted_by(|a, b| a.code < b.code));
    for opcode in OPCODES {
        let cycles = |cc: u8| {
            let postbyte = if opcode.mode == Mode::Indexed {
                0x84
            } else {
                0
            };
            let (mut cpu, mut bus) = load(&Vec::from_iter(bytes_of(opcode.code).chain([postbyte])));
            (cpu.registers.cc, bus.irq_from) = (cc.into(), Some(0));
            cpu.step(&mut bus);
            if !cpu.is_running() {
                cpu.step(&mut bus);
            }
            bus.cycles.len()
        };
        let fewest = (0..16).map(cycles).min();
        assert_eq!(fewest, Some(opcode.cycles.into()), "{opcode:X?}");
    }
}

#[test]
fn the_decoder_and_the_cpu_agree_on_sizes_and_on_what_is_undefined() {
    let jumps = ["JMP", "JSR", "RTS", "RTI", "SWI", "PUL", "TFR", "EXG"];
    for code in (0..=0xFF)
        .chain(0x1000..=0x11FF)
        .filter(|code| code >> 1 != 8)
    {
        let has_postbyte = Opcode::with_code(code).is_some_and(|row| row.mode == Mode::Indexed);
        for postbyte in 0..=if has_postbyte { 0xFF } else { 0 } {
            let bytes = padded(&Vec::from_iter(bytes_of(code).chain([postbyte])));
            let decoded = Instruction::decode(0, bytes);
            let [stepped, run] = [false, true].map(|fast| {
                let (mut cpu, mut bus) = load(&bytes);
                match fast {
                    true => cpu.run_while(&mut bus, |bus, _| bus.cycles.is_empty(), |_, _, _| true),
                    false => _ = cpu.step(&mut bus),
                }
                cpu
            });
            assert_eq!(stepped, run);
            assert_eq!(run.hang(), decoded.err(), "{bytes:02X?}");
            if !decoded
                .is_ok_and(|known| jumps.iter().any(|j| known.opcode.mnemonic.starts_with(j)))
            {
                let size = decoded.map_or(0, |instruction| instruction.size());
                assert_eq!(run.registers.pc, size, "{bytes:02X?}");
            }
        }
    }
}

#[test]
fn each_form_disassembles() {
    let cases: [(&[u8], &str); 21] = [
        (&[0x39], "RTS"),
        (&[0x1C, 0xAF], "ANDCC #$AF"),
        (&[0x10, 0xCE, 0x12, 0x34], "LDS  #$1234"),
        (&[0x97, 0x20], "STA  $20"),
        (&[0xBD, 0x00, 0x20], "JSR  $0020"),
        (&[0x26, 0xFC], "BNE  $00FE"),
        (&[0x10, 0x27, 0xFE, 0xFB], "LBEQ $FFFF"),
        (&[0x1F, 0x8B], "TFR  A,DP"),
        (&[0x34, 0xC7], "PSHS CC,A,B,U,PC"),
        (&[0x37, 0x60], "PULU Y,S"),
        (&[0x30, 0x1F], "LEAX -1,X"),
        (&[0xA6, 0xA0], "LDA  ,Y+"),
        (&[0xA6, 0xD3], "LDA  [,--U]"),
        (&[0xA6, 0xE4], "LDA  ,S"),
        (&[0xA6, 0x8B], "LDA  D,X"),
        (&[0xA6, 0x88, 0x80], "LDA  -$80,X"),
        (&[0xA6, 0x98, 0x7F], "LDA  [$7F,X]"),
        (&[0x10, 0xAE, 0x89, 0x12, 0x34], "LDY  $1234,X"),
        (&[0xA6, 0x8C, 0xFD], "LDA  $0100,PCR"),
        (&[0x10, 0xAE, 0x9D, 0x10, 0x00], "LDY  [$1105,PCR]"),
        (&[0x6E, 0x9F, 0xFF, 0xFE], "JMP  [$FFFE]"),
    ];
    for (bytes, text) in cases {
        let instruction = Instruction::decode(0x100, padded(bytes)).unwrap();
        assert_eq!(instruction.to_string(), text);
        assert_eq!(usize::from(instruction.size()), bytes.len(), "{text}");
    }
}

#[test]
fn postbytes_encode_as_they_decode() {
    let indexed = (0..=255).filter(|&byte| {
        Indexing::from_postbyte(byte).is_some_and(|indexing| indexing.postbyte() == Some(byte))
    });
    let pairs = (0..=255).filter(|&byte| {
        RegisterPair::from_postbyte(byte).is_some_and(|pair| pair.postbyte() == Some(byte))
    });
    assert_eq!((indexed.count(), pairs.count()), (217, 52));
    let Operand::List(list) = Instruction::decode(0, padded(&[0x36, 0x46]))
        .unwrap()
        .operand
    else {
        panic!("PSHU has no list");
    };
    let bits = |register| RegisterList::bits_of(register, list.stack);
    let expected = [Some(0x06), Some(0x40), None];
    assert_eq!([Register::D, Register::S, Register::U].map(bits), expected);
}

#[test]
fn what_is_undefined_stops_the_cpu_until_a_reset() {
    let cases: [(&[u8], &str); 4] = [
        (&[NOP, 0x14], "undefined opcode $14 at $0001"),
        (&[NOP, 0x10, 0x10], "undefined opcode $1010 at $0001"),
        (
            &[NOP, 0xA6, 0x90],
            "undefined postbyte $90 after opcode $A6 at $0001",
        ),
        (
            &[NOP, 0x1F, 0x81],
            "undefined postbyte $81 after opcode $1F at $0001",
        ),
    ];
    for (program, message) in cases {
        let (mut cpu, mut bus) = load(program);
        (bus.ram[0xFFFE], bus.nmi_from, cpu.registers.dp) = (0xF0, Some(10), 0x55);
        for _ in 0..100 {
            assert_eq!(cpu.step(&mut bus), None);
        }
        assert_eq!(cpu.hang().unwrap().to_string(), message);
        cpu.reset(&mut bus);
        let after = cpu.registers;
        assert!(cpu.is_running());
        assert_eq!((after.pc, after.dp, u8::from(after.cc)), (0xF000, 0, 0x50));
    }
}

#[test]
fn after_a_reset_nmi_is_ignored_until_s_is_loaded() {
    let loads_of_s: [&[u8]; 5] = [
        &[0x10, 0xCE, 0x80, 0x00],
        &[0x32, 0x84],
        &[0x1F, 0x14],
        &[0x1E, 0x41],
        &[0x37, 0x40],
    ];
    for load_s in loads_of_s {
        let (mut cpu, mut bus) = load(&[&[NOP; 3], load_s, &[NOP; 4]].concat());
        cpu.reset(&mut bus);
        bus.nmi_from = Some(0);
        assert_eq!([(); 5].map(|()| cpu.step(&mut bus)), [None; 5]);
        bus.nmi_from = Some(bus.cycles.len());
        let steps = [(); 2].map(|()| cpu.step(&mut bus));
        assert_eq!(steps, [None, Some(Interrupt::Nmi)], "{load_s:02X?}");
    }
}

#[test]
fn a_masked_line_ends_sync_but_not_cwai() {
    for (program, waits) in [([0x13, NOP], false), ([0x3C, 0xFF], true)] {
        let (mut cpu, mut bus) = load(&program);
        cpu.registers.cc = 0x50.into();
        (bus.irq_from, bus.firq_from) = (Some(30), Some(30));
        while bus.cycles.len() < 34 {
            assert_eq!(cpu.step(&mut bus), None);
            assert!(cpu.is_waiting() || bus.cycles.len() > 31);
        }
        assert_eq!((cpu.is_waiting(), cpu.is_running()), (waits, !waits));
    }
}
