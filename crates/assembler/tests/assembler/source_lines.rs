//! The map from addresses to lines, from an assembly and from listings.

use crate::support::assemble;
use assembler::{LineId, ListingError, Symbols, read_listing};

const PROGRAM: &str =
    " ORG $100¦ INCLUDE wait.asm¦* twice¦GO WAIT 1¦ WAIT 2¦ FCC /HELLO/ a word¦N EQU 5";

#[test]
fn lines_are_followed_through_includes_and_macros() {
    let map = assemble(PROGRAM).unwrap().source_map;
    assert_eq!(map.files(), ["t.asm", "lib/wait.asm"]);
    for name in ["lib/wait.asm", "WAIT.ASM", "/src/lib/wait.asm", "wait.sa"] {
        assert_eq!(map.find_files(name), [1], "{name}");
    }
    assert_eq!(map.find_files("it.asm"), []);

    let span = map.at(0x106).unwrap();
    assert_eq!((span.address, &*span.text), (0x105, " LDX #2 the count"));
    assert_eq!(
        (span.line, span.call),
        (LineId::new(1, 3), Some(LineId::new(0, 5)))
    );
    assert!(!map.at(0x10D).unwrap().is_instruction && map.at(0x10E).is_none());
    assert_eq!(map.text(LineId::new(0, 3)), Some("* twice"));

    let code_from = |file, number| map.code_from(LineId::new(file, number));
    assert_eq!(code_from(0, 3), Some((LineId::new(0, 4), vec![0x101])));
    assert_eq!(
        code_from(1, 4),
        Some((LineId::new(1, 4), vec![0x104, 0x108]))
    );
    assert_eq!(code_from(0, 6), None);
}

#[test]
fn our_listing_gives_the_same_map_and_symbols() {
    let assembly = assemble(PROGRAM).unwrap();
    let listed = read_listing("t.lst", &assembly.listing.to_string(), None).unwrap();
    assert_eq!(listed.source_map, assembly.source_map);
    assert_eq!(listed.symbols, assembly.symbols);
}

const RASM: &str = "
PAGE  001  T       .SA:0  T

00003                  * A COMMENT
00004          F018  A OUTCH  EQU    $F018
00009A 2000                   ORG    $2000
00010A 2000 BD F018  A GO     JSR    OUTCH    CALL
00011A 2003                   M      5
     A 2003 26 FB 2000        BNE    GO
00012A 2005                   M      6
00013A 2007    48    A TEXT   FCC    /HELLO/
00014A 200C    0005  A        RMB    5
00015A 2011 39                RTS
";

const RASM09: &str = "
00003                      * A COMMENT
00004            F018    A OUTCH  EQU    $F018
00010P 0000 10AE 89 1234 A GO     LDY    $1234,X
00011A 3000 1026 FFFC 3000        LBNE   *
00012A 3004 A6   88 10   A        LDA    16,X
";

#[test]
fn rasms_listing_is_read() {
    let listed = read_listing("t.al", RASM, None).unwrap();
    let spans = listed.source_map.spans().iter();
    let spans: Vec<_> = spans
        .map(|s| (s.line.number, s.size, &s.bytes[..], s.is_instruction))
        .collect();
    assert_eq!(
        spans,
        [
            (10, 3, &[0xBD, 0xF0, 0x18][..], true),
            (11, 2, &[0x26, 0xFB], true),
            (12, 2, &[], true),
            (13, 5, &[0x48], false),
            (15, 1, &[0x39], true),
        ]
    );
    let symbols: Vec<_> = listed
        .symbols
        .iter()
        .map(|s| (&*s.name, s.value, s.is_label))
        .collect();
    assert_eq!(
        symbols,
        [
            ("GO", 0x2000, true),
            ("OUTCH", 0xF018, false),
            ("TEXT", 0x2007, true)
        ]
    );
}

#[test]
fn rasm09s_listing_is_read_and_its_program_section_needs_a_base() {
    let error = |text| read_listing("t.al", text, None).unwrap_err();
    assert_eq!(error(RASM09), ListingError::Relocatable);
    assert_eq!(error("00010 GO NOP\n00020  RTS"), ListingError::NotAListing);
    let listed = read_listing("t.al", RASM09, Some(0x2000)).unwrap();
    let at = |address| listed.source_map.at(address).unwrap();
    assert_eq!(
        (at(0x2004).size, &*at(0x2004).text),
        (5, "GO     LDY    $1234,X")
    );
    assert_eq!(at(0x3000).bytes, [0x10, 0x26, 0xFF, 0xFC]);
    assert_eq!(at(0x3004).bytes, [0xA6, 0x88, 0x10]);
    assert_eq!(listed.symbols.get("OUTCH"), Some(0xF018));
}

#[test]
fn a_source_that_does_not_assemble_gives_its_equates() {
    let symbols = Symbols::of_source(" BAD\nP EQU 1\nQ EQU P+1\nR EQU *\nS EQU NONE\n");
    let values: Vec<_> = symbols.iter().map(|s| (&*s.name, s.value)).collect();
    assert_eq!(values, [("P", 1), ("Q", 2)]);
}
