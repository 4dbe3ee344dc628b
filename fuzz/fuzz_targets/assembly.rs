//! For either processor: the assembler and the readers of listings on any text, and the disassembler
//! on any bytes, whose output must assemble to them.

#![no_main]

use assembler::{Cpu, Hints, Source, Symbols, assemble, assemble_for, disassemble, no_includes};

/// What the bytes from 128 up stand for, so that the text gets past the first field.
const WORDS: &str = "\n |\nA |\nB |\nM MACR\n| ENDM\n|\n M |MEXIT|NARG|IFEQ |IFNE |IFC |IFNC |IFGT |ENDC|ORG |EQU |SET |\
    RMB |BSZ |FCB |FDB |FCC |OPT |NAM |TTL |SPC |PAGE|END |FAIL |INCLUDE |LDAA |LDA A |STX |BRA |JSR |NEG |,X|\\0|\\.|$FFFF|\
    SETDP |REG |LDY |LEAX |LBRA |TFR |PSHS |ABA|,PCR|,--S|,Y++|[|]|\n CPU 6800\n|\n * = |\n1$ |1$|\n.L |.L|CODE|DUMMY|\
    DB |DL |DS |ASC |ALIGN |IF |IFDEF |MACRO |\\1|\\#| = |<<|\n00001A 2000 86 01    A ";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&kind, rest)) = input.split_first() else {
        return;
    };
    let cpu = if kind & 4 == 0 {
        Cpu::M6800
    } else {
        Cpu::M6809
    };
    if kind % 4 == 0 {
        let mut program = srecord::Program::default();
        program.push(u16::from(kind) << 8, rest);
        let mut hints = Hints::default();
        hints.cpu = cpu;
        let source = Source::new("disassembly", disassemble(&program, &hints));
        assert_eq!(
            assemble(&[source], &mut no_includes)
                .unwrap()
                .program
                .image(0),
            program.image(0)
        );
        return;
    }
    let words: Vec<_> = WORDS.split('|').collect();
    let spelt = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => words[usize::from(index) % words.len()].to_owned(),
        None => char::from(byte).to_string(),
    };
    let text: String = if kind % 4 == 1 {
        String::from_utf8_lossy(rest).into()
    } else {
        rest.iter().map(spelt).collect()
    };
    let _ = text.parse::<Symbols>();
    let _ = assembler::assemble_line_for(cpu, &text, 0xFFFE, &|_| Some(0));
    let _ = assembler::read_listing("input", &text, Some(0x2000));
    let _ = srecord::intel_hex::parse(&text);
    let source = Source::new("input", text);
    match assemble_for(cpu, std::slice::from_ref(&source), &mut |_, _| {
        Ok(source.clone())
    }) {
        Ok(assembly) => {
            drop(assembler::read_listing("", &assembly.listing.to_string(), None).unwrap())
        }
        Err(errors) => drop(errors.to_string()),
    }
});
