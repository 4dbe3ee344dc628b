//! The 6809, a case to a line. Opcodes and postbytes are from the MC6809 data sheet.

use crate::support::{assemble, check, check_errors, check_warnings};
use assembler::{Cpu, assemble_line_for};

/// With a comment that only RASM09 would take, so that its rules apply.
fn for_6809(text: &str) -> String {
    format!(" CPU 6809 AS IN RASM09¦{text}")
}

#[test]
fn a_known_value_takes_the_shortest_form_and_a_later_one_the_longest() {
    for (text, bytes) in [
        (
            " LDA #1¦ LDY #1¦ CMPS 1¦ SWI3",
            "86 01 10 8E 00 01 11 9C 01 11 3F",
        ),
        (" LDA 0,X¦ LDA -16,Y¦ LDA 16,U", "A6 84 A6 30 A6 C8 10"),
        (
            " LDA 128,S¦ LDA [1,X]¦ LDA [1]",
            "A6 E9 00 80 A6 98 01 A6 9F 00 01",
        ),
        (
            " LDA ,X+¦ LDA [,--Y]¦ LDA D,U¦ LDA S",
            "A6 80 A6 B3 A6 CB A6 E4",
        ),
        (" LDA V,X¦ LDA V¦V EQU 0", "A6 89 00 00 B6 00 00"),
        (
            " LDA <0,X¦ LDA >[1,X]¦ LDA >1",
            "A6 88 00 A6 99 00 01 B6 00 01",
        ),
        (" LDY *,PCR¦ LDA L,PCR¦L", "10 AE 8C FC A6 8D 00 00"),
        (" LDA *-124,PCR¦ LDA *-125,PCR", "A6 8C 81 A6 8D FF 7F"),
        (" SETDP $56¦ JMP $5678¦ JMP $78", "0E 78 7E 00 78"),
        (" BRN *¦ LBRA *¦ LBLO *", "21 FE 16 FF FD 10 25 FF FC"),
        (" TFR A,DP¦ PSHS D,U¦ PULU S,PC", "1F 8B 34 46 37 C0"),
        ("R REG A¦Q REG X¦ PSHU #R!+Q", "36 12"),
        (
            " ABA¦ DEX¦ LDA B ,X¦ LDA B,X¦ PSH A",
            "34 04 AB E0 30 1F E6 84 A6 85 34 02",
        ),
        (" ANDCC #~$80¦ LDA #-128", "1C 7F 86 80"),
    ] {
        check(&[(&for_6809(text), bytes)]);
    }
    check(&[(
        " cpu 6809¦ lda [<1, x]¦ pshs a, b¦ puls #6",
        "A6 98 01 34 06 35 06",
    )]);
}

#[test]
fn what_the_chip_cannot_do_is_refused() {
    for (text, words) in [
        (" LDA [,X+]", "by two"),
        (" LDA 1,X+", "cannot have an offset"),
        (" LDA <128,X", "not 128"),
        (" LDA 5,PC", "PCR"),
        (" LDA #-129", "from -128"),
        (" LEAX 1", "no direct mode"),
        (" TFR A,X", "one size"),
        (" PSHS S", "its own stack"),
        ("R REG U¦ PSHU #R", "its own stack"),
        (" PSHS #6", "REG"),
        ("Y NOP", "register"),
    ] {
        check_errors(&[(&for_6809(text), words)]);
    }
    check_warnings(&[
        (&for_6809(" LDA <$1234"), "96 34", "SETDP"),
        (&for_6809(" PSHS D,A"), "34 06", "already"),
    ]);
}

#[test]
fn the_listing_counts_the_cycles_of_a_postbyte() {
    let assembly = assemble(&for_6809(" LDA [,X++]¦ PSHS A,X")).unwrap();
    let listing = assembly.listing.to_string();
    assert!(
        listing.contains("10   LDA") && listing.contains(" 8   PSHS"),
        "{listing}"
    );
    assert_eq!(assembly.cpu, Cpu::M6809);
}

#[test]
fn one_line_assembles_in_place() {
    let bytes = assemble_line_for(Cpu::M6809, "leax v, pcr", 0x2000, &|_| Some(0x2010));
    assert_eq!(bytes, Ok(vec![0x30, 0x8C, 0x0D]));
}
