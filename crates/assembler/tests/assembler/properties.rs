//! What holds for any input: disassembly assembles back, and no text causes a panic.

use assembler::{
    Cpu, Hints, Source, assemble, assemble_for, assemble_line_for, disassemble, no_includes,
    read_listing,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use srecord::Program;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6800),
        ..ProptestConfig::default()
    }
}

#[track_caller]
fn assert_round_trip(program: &Program, hints: &Hints) -> String {
    let text = disassemble(program, hints);
    let assembly = assemble(&[Source::new("dis.asm", &text)], &mut no_includes)
        .unwrap_or_else(|errors| panic!("{errors}\n{text}"));
    // Two fillings, so that a byte in a gap cannot hide.
    for fill in [0x00, 0xFF] {
        assert_eq!(assembly.program.image(fill), program.image(fill), "{text}");
    }
    assert_eq!(assembly.program.start, program.start);
    assert_eq!(assembly.warnings, []);
    text
}

#[test]
fn every_opcode_assembles_back_and_the_documented_ones_by_name() {
    let mut program = Program::default();
    let mut hints = Hints::default();
    for opcode in 0..=u8::MAX {
        let address = 0x1000 + 4 * u16::from(opcode);
        program.push(address, &[opcode, 0x00, 0x12]);
        hints.entries.push(address);
    }
    let text = assert_round_trip(&program, &hints);
    let named = |address: &&u16| text.contains(&format!("; {address:04X}  "));
    assert_eq!(hints.entries.iter().filter(named).count(), 197);
}

#[test]
fn every_opcode_and_postbyte_of_the_6809_assembles_back() {
    let on_page = |prefix: &'static [u8]| (0..=u8::MAX).map(move |n| [prefix, &[n]].concat());
    let opcodes = on_page(&[]).chain(on_page(&[0x10])).chain(on_page(&[0x11]));
    let with_operand = |code: Vec<u8>| [code, vec![0x01, 0x00]].concat();
    let (mut program, mut hints) = (Program::default(), Hints::default());
    hints.cpu = Cpu::M6809;
    let mut add = |bytes: Vec<u8>| {
        let address = 0x1000 + 8 * hints.entries.len() as u16;
        program.push(address, &bytes);
        hints.entries.push(address);
    };
    opcodes.map(with_operand).for_each(&mut add);
    for opcode in [&[0x1F][..], &[0x34], &[0x37], &[0xA6], &[0x10, 0xAE]] {
        for offset in [[0x00, 0x00], [0xFF, 0xF0], [0x80, 0x7F]] {
            on_page(opcode).for_each(|code| add([&code[..], &offset].concat()));
        }
    }
    let text = assert_round_trip(&program, &hints);
    let is_named = |address: &&u16| !text.contains(&format!("; {address:04X}\n"));
    assert_eq!(hints.entries[..768].iter().filter(is_named).count(), 268);
}

#[test]
fn all_of_memory_assembles_back() {
    let mut program = Program::default();
    program.push(0, &vec![0; 0x1_0000]);
    assert!(assert_round_trip(&program, &Hints::default()).contains("BSZ   65535"));
}

#[test]
fn code_text_and_system_calls_are_told_apart() {
    let mut program = Program::default();
    program.push(0x2000, b"\xCE\x20\x07\x3F\x0A\x3F\x1AHELLO\r");
    let mut hints = Hints::default();
    hints.system_calls = true;
    let text = assert_round_trip(&program, &hints);
    let code = text.lines().filter_map(|line| line.split(';').next());
    let words: Vec<_> = code.flat_map(str::split_whitespace).collect();
    let expected = "ORG $2000 LDX #L2007 SWI FCB $0A SWI FCB $1A L2007 FCC \"HELLO\" FCB $0D END";
    assert_eq!(words.join(" "), expected);
}

/// Near the two ends of memory, where addresses wrap and direct mode applies.
fn address() -> impl Strategy<Value = u16> {
    prop_oneof![0..0x120u16, 0xFF00..=0xFFFFu16, any::<u16>()]
}

/// Often a byte that makes an operand point into the program.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![4 => any::<u8>(), 1 => select(&[0x00, 0xFF][..]), 1 => b' '..=b'~']
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn any_program_assembles_back(
        runs in vec((address(), vec(byte(), 1..300)), 0..4),
        start in proptest::option::of(address()),
        entries in vec(address(), 0..40),
        names in vec(("[ADSXL]|LIST|\\.END|L00[0-9]{2}|N[A-Z]{1,9}", address(), "( label)?"), 0..60),
        system_calls: bool,
        cpu in select(&[Cpu::M6800, Cpu::M6809][..]),
    ) {
        let mut program = Program::default();
        program.start = start;
        for (address, bytes) in runs {
            program.push(address, &bytes);
        }
        let mut file = assembler::Symbols::default().to_string();
        for (name, value, kind) in names {
            file += &format!("{name} EQU ${value:X}{kind}\n");
        }
        let mut hints = Hints::default();
        hints.cpu = cpu;
        hints.entries = entries;
        hints.symbols = file.parse().unwrap();
        hints.system_calls = system_calls;
        assert_round_trip(&program, &hints);
    }
}

const FRAGMENTS: &[&str] = &[
    "\n",
    "\n ",
    "\nM ",
    "\nV ",
    " ",
    " ",
    "\t",
    "M",
    "V",
    "X",
    "A",
    "LDA",
    "LDX ",
    "BRA ",
    "EQU ",
    "SET ",
    "ORG ",
    "RMB ",
    "BSZ ",
    "FCB ",
    "FCC ",
    "FDB ",
    "MACR\n",
    "ENDM\n",
    "IFEQ ",
    "IFC ",
    "ELSE",
    "ENDC",
    "DSCT",
    "END",
    "NARG",
    "\\0",
    "\\.",
    "\\",
    "$FFFF",
    "1",
    "0",
    "#",
    "'",
    "\"",
    "(",
    ")",
    ",",
    "*",
    "/",
    "-",
    "!^",
    "!<",
    "<",
    ":",
    ";",
    "é",
    "\u{A0}",
    "\r",
    "\x1B",
    " CPU 6800\n",
    "=",
    "DB ",
    "DS ",
    "ALIGN ",
    "MACRO ",
    "IF ",
    "1$",
    ".L",
    "[",
    "]",
    "+",
    "PCR",
    "PSHS ",
];

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn any_text_gives_bytes_or_harmless_errors(
        fragments in vec(select(FRAGMENTS), 0..30),
        cpu in select(&[Cpu::M6800, Cpu::M6809][..]),
    ) {
        let text = fragments.concat();
        let mut shown = match assemble_for(cpu, &[Source::new("t", &text)], &mut no_includes) {
            Ok(assembly) => assembly.listing.to_string(),
            Err(errors) => errors.to_string(),
        };
        shown.extend(assemble_line_for(cpu, &text, 0xFFFF, &|_| None).err().map(|e| e.to_string()));
        let _ = read_listing("t", &shown, None);
        prop_assert!(!shown.contains(['\x1B', '\r']));
    }
}
