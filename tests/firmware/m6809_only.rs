//! What only the firmware for the 6809 has to do.

use machine::{AnyCpu, Cycles};

use super::bench::*;

const SAVED_REGISTERS: u16 = 0xFF16;
const PROGRAM: u16 = 0x0100;
const SET_ALL: &str = "P=100\rX=1122\rY=3344\rU=5566\rA=77\rB=88\rDP=99\rC=D5\rS=3000\r";
const ALL_BUT_P: &str = "X=1122 Y=3344 U=5566 A=77 B=88 DP=99 C=D5 S=3000";

fn assembled(source: &str) -> Vec<u8> {
    let source = assembler::Source::new("test", format!(" CPU 6809\n{source}"));
    let assembly = assembler::assemble(&[source], &mut |_: &str, _: &str| unreachable!()).unwrap();
    assembly.program.runs()[0].bytes.clone()
}

#[test]
fn a_bootblock_of_our_own_boots_and_loads_more_at_each_clock() {
    let bootblock = assembled(
        " ORG $20
 LDD #60
 STD $01
 LDD #$2000
 STD $06
 JSR $E869
 JSR $E853
 LEAX TEXT,PCR
 JSR $F024
 SWI
TEXT FCC /LOADED/
 FCB 4
",
    );
    let mut diskette = patterned(1);
    let (track, index) = track_of(&mut diskette, 0x17);
    track[index].data.as_mut().unwrap().bytes[..bootblock.len()].copy_from_slice(&bootblock);
    for (clock, keys) in CLOCKS
        .into_iter()
        .zip(["BOOT\r", "MDOS\r", "DP=12\rE800;G"])
    {
        let mut bench = Bench::at(M6809, clock);
        bench.insert(0, diskette.clone());
        let printed = bench.type_keys(keys);
        assert!(printed.contains("\nLOADED\nP=0037 "), "{printed}");
        assert!(printed.contains(" DP=00 ") && printed.ends_with("S=FF8A SWI\n*"));
        assert_eq!(bench.peek(BUFFER, 2 * SECTOR), pattern(60, 2));
    }
}

#[test]
fn the_registers_are_saved_where_mdos_sets_them() {
    let mut bench = Bench::new(M6809);
    bench.type_keys(SET_ALL);
    let saved = b"\x01\x00\x55\x66\x33\x44\x11\x22\x99\x77\x88\xD5\x30\x00";
    assert_eq!(bench.peek(SAVED_REGISTERS, saved.len()), saved);
    bench.poke(PROGRAM, &assembled(" BRA *\n"));
    bench.poke(SWI_VECTOR, &[0x02, 0x00]);
    bench.enter(0xF0F3);
    bench.machine.type_text(b";P");
    bench.machine.run(Cycles(50_000));
    let AnyCpu::M6809(m6809::Cpu { registers: r, .. }) = *bench.machine.cpu() else {
        unreachable!()
    };
    assert_eq!(
        [r.pc, r.x, r.y, r.u, r.s],
        [0x100, 0x1122, 0x3344, 0x5566, 0x3000]
    );
    assert_eq!([r.a, r.b, r.dp, r.cc.into()], [0x77, 0x88, 0x99, 0xD5]);
    assert_eq!(bench.word(SWI_VECTOR), 0x0200);
}

#[test]
fn each_interrupt_that_the_program_leaves_alone_stops_it_with_its_registers() {
    // No board pulls IRQ or FIRQ here, so the program stacks their frames itself.
    let irq = " PSHS CC,A,B,DP,X,Y,U,PC\n JMP [$FFF8]\n";
    let firq = " PSHS CC,PC\n JMP [$FFF6]\n";
    for (source, keys, pc, reason) in [
        (" SWI\n", ";P", "0100", "SWI"),
        (" SWI2\n", ";P", "0102", "SWI2"),
        (" SWI2\n", ";N", "0102", "SWI2"),
        (" SWI3\n", "5;N", "0102", "SWI3"),
        (irq, ";P", "0102", "IRQ"),
        (firq, ";P", "0102", "FIRQ"),
        (firq, "2;N", "0102", "FIRQ"),
    ] {
        let mut bench = Bench::new(M6809);
        bench.poke(PROGRAM, &assembled(source));
        let printed = bench.type_keys(&format!("{SET_ALL}{keys}"));
        let end = format!("\nP={pc} {ALL_BUT_P} {reason}\n*");
        assert!(printed.ends_with(&end), "{source}{printed}");
    }
}

#[test]
fn an_instruction_that_starts_the_trace_again_is_still_one_step() {
    let mut bench = Bench::new(M6809);
    bench.poke(PROGRAM, &assembled(" TST $FCFC\n NOP\n NOP\n"));
    let printed = bench.type_keys("P=100\r2;N");
    let steps = Vec::from_iter(printed.lines().skip(3).filter_map(|line| line.get(..6)));
    assert_eq!(steps, ["P=0103", "P=0104"], "{printed}");
}
