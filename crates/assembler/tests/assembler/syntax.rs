//! The language, a case to a line. Opcodes are from the MC6800 data sheet.

use crate::support::{assemble, check};
use assembler::{SymbolFileError, Symbols, assemble_line};

#[test]
fn addressing_modes() {
    check(&[
        (" LDAA #1¦ LDA A #1¦ lda b#1", "86 01 86 01 C6 01"),
        (
            " LDX #1¦ LDX 1¦ LDX 256¦ LDX 1,X",
            "CE 00 01 DE 01 FE 01 00 EE 01",
        ),
        (" STAA X¦ STA B ,X¦ JMP 0,x", "A7 00 E7 00 6E 00"),
        (" CLR 1¦ CLR A ONE¦ JSR 1", "7F 00 01 4F BD 00 01"),
        (" LDAA >1¦ LDAA <V¦V EQU 2", "B6 00 01 96 02"),
        (" LDAA V¦V EQU 2¦ LDAA V", "B6 00 02 96 02"),
        (" BRA *¦ BHS *+129¦ BLO *-126", "20 FE 24 7F 25 80"),
        (" RTS A COMMENT¦ PSH B¦ LSL A", "39 37 48"),
    ]);
}

#[test]
fn fields_and_line_numbers() {
    check(&[
        ("0010 * NOTE¦0020 L NOP¦0030  BRA L¦0040", "01 20 FD"),
        (
            "; note¦  * note¦l: nop;note¦  m: bra L¦n¦\tfcb\tM,N",
            "01 20 FD 01 03",
        ),
        (
            " NAM T¦ TTL A B¦ OPT O,LLEN=80¦ PAGE¦ SPC 2¦ NOP¦ END¦junk!",
            "01",
        ),
    ]);
}

#[test]
fn expressions() {
    check(&[
        (
            " FCB 10,$10,@10,%10,10H,10Q,10B,0BH",
            "0A 10 08 02 10 08 02 0B",
        ),
        (" FCB 'A,'A',' ,',,';,''+1", "41 41 20 2C 3B 28"),
        (" FCB 2+3*4,(2+3)*4,7/2,1-2-3,-128", "0E 14 03 FC 80"),
        (" FCB 6!.3,6!+3,6!X3,1!<3,8!>2,2!^3", "02 07 05 08 02 08"),
        (" FCB 6&3,6|3,6^3,1<<3,8>>2,~$80", "02 07 05 08 02 7F"),
        (" FDB $8001!L1,$8001!R1,1!<16", "00 03 C0 00 00 00"),
        (" ORG 3¦ FCB ***,*", "09 04"),
        (" FDB -6/2,(-6)/2,-1!>8", "FF FD 7F FD 00 00"),
        (" OPT LTR¦ FCB 2+3*4,2+(3*4)", "14 0E"),
        ("P EQU Q+1¦Q EQU R+1¦R EQU 1¦ FCB P", "03"),
        ("V SET 1¦ FCB V¦V SET V+1¦ FCB V", "01 02"),
    ]);
}

#[test]
fn data() {
    check(&[
        (" FCB 1,,2¦ FDB ,3", "01 00 02 00 00 00 03"),
        (" FCC /a; b/ NOTE¦ FCC 'A',4", "61 3B 20 62 41 04"),
        (" FCC 3,A¦ FCC 2,ABC NOTE", "41 20 20 41 42"),
        (" FCB \"A,\",4¦ BSZ 2¦ RMB 3¦ FCB *", "41 2C 04 00 00 08"),
    ]);
}

#[test]
fn conditions_macros_and_includes() {
    check(&[
        (" IFEQ 0¦ FCB 1¦ ELSE¦ FCB 2¦ ENDC", "01"),
        (
            " IFGT -1¦ IFEQ 0¦ FCB 1¦ ELSE¦ BAD¦ ENDC¦ ELSE¦ FCB 3¦ ENDC",
            "03",
        ),
        (" IFC A,A¦ FCB 1¦ ENDC¦ IFNC ,¦ FCB 2¦ ENDC", "01"),
        (
            " IFC A,A,B¦ FCB 1¦ ENDC¦ IFC A B,A B NOTE¦ FCB 2¦ ENDC",
            "02",
        ),
        ("M MACR¦ FCB NARG,\\1¦ ENDM¦ M 1,(2,3),4", "03 02 03"),
        ("M MACR¦\\.L BRA \\.L¦ ENDM¦ M¦ M", "20 FE 20 FE"),
        ("M MACR¦ FCC \\0¦ ENDM¦ M \"a, b\"", "61 2C 20 62"),
        (
            "M MACR¦ IFNE \\0¦ FCB \\0¦ M \\0-1¦ ENDC¦ ENDM¦ M 2",
            "02 01",
        ),
        ("M MACR¦ FCB \\0,\\1¦ ENDM¦ M (1+2)*3,((1+2)*3)", "07 09"),
        (" INCLUDE five.asm¦ FCB FIVE", "05"),
    ]);
}

#[test]
fn sections_are_placed_as_rload_places_them() {
    check(&[(
        " OPT REL¦P LDAA V¦ DSCT¦D RMB 3¦ BSCT¦V RMB 1¦ PSCT¦ FDB P,D¦ LDAA V",
        "B6 00 20 20 03 20 00 96 20",
    )]);
}

#[test]
fn errors_have_a_place_and_a_cause() {
    let brackets = format!(" FCB {}", "(".repeat(9000));
    let swelling = format!(
        "M MACR¦ M {0}¦{1} ENDM¦ M {0}",
        "1".repeat(9000),
        "*\\0¦".repeat(999)
    );
    let chain: String = (0..20).map(|n| format!("S{n} EQU S{}¦", n + 1)).collect();
    let chain = chain + "S20 NOP";
    let conditions = " IFEQ 0¦".repeat(99);
    for (text, line, column, message) in [
        (" NOP¦ BNE LOPP", 2, 6, "LOPP is not defined"),
        (" BRA *+130", 1, 6, "not 128"),
        (" LDAA #256", 1, 8, "does not fit in a byte"),
        (" LDAA -1,X", 1, 7, "not from 0 to $FF"),
        (" LDAA 1, X", 1, 8, "expected `,X`"),
        (" STAA #1", 1, 7, "no immediate mode"),
        (" LDA #1", 1, 2, "LDAA or LDAB"),
        ("LDAA #1", 1, 1, "first column"),
        ("L NOP¦L NOP", 2, 1, "already defined"),
        ("X NOP", 1, 1, "register"),
        (" FDB 65536", 1, 6, "16 bits"),
        (" FCB 1/0", 1, 7, "division by zero"),
        (" FCC /é/", 1, 7, "not ASCII"),
        (" FCC /A", 1, 6, "no closing"),
        (" ORG $FFFF¦ FDB 1", 2, 2, "past $FFFF"),
        ("V EQU V+1", 1, 7, "not defined"),
        (" RMB E+1¦E NOP", 2, 1, "does not settle"),
        (" IFEQ 1", 1, 1, "no ENDC"),
        (" ENDC", 1, 2, "no IF"),
        ("M MACR", 1, 3, "no ENDM"),
        (" FAIL too big", 1, 2, "too big"),
        (" INCLUDE none.asm", 1, 10, "none.asm is missing"),
        (" INCLUDE self.asm", 1, 10, "64 levels"),
        ("M MACR¦ M¦ M¦ ENDM¦ M", 2, 2, "64 levels"),
        ("M MACR¦ M \\0\\0\\0\\0¦ ENDM¦ M 1", 2, 1, "10000 bytes"),
        (&swelling, 2, 2, "16 MiB"),
        (&chain, 1, 4, "16 passes"),
        (&brackets, 1, 71, "64 levels"),
        (&conditions, 65, 2, "64 levels"),
    ] {
        let error = &assemble(text).expect_err(text).first[0];
        assert_eq!((error.line, error.column), (line, column), "{error}");
        assert!(error.message.contains(message), "{error}");
    }
}

#[test]
fn an_error_shows_the_line_a_caret_and_the_call() {
    let errors = assemble("M MACR¦\tLDAA \\0 \x1B[2J¦ ENDM¦ M NONE").unwrap_err();
    let expected = "t.asm:2:7: error: NONE is not defined
    2 | \tLDAA NONE ?[2J
      | \t     ^
      = in macro M, called at t.asm:4";
    assert_eq!(errors.to_string(), expected);
}

#[test]
fn likely_slips_are_warned_of() {
    for (text, message) in [
        (" FCB 1, 2", "adds a zero"),
        (" FDB 1¦ ORG 1¦ NOP", "replaces the byte at $0001"),
        (" FCC /A//B/", "taken as a comment"),
        (" LDAA #'", "trimmed space"),
        ("RTS", "taken as a label"),
    ] {
        assert!(
            assemble(text).unwrap().warnings[0]
                .message
                .contains(message)
        );
    }
}

#[test]
fn the_listing_shows_addresses_bytes_and_cycles() {
    let text = " NAM T¦ ORG $20¦S LDX #S¦ FCC /ABCDE/¦ OPT NOL¦ NOP¦ OPT L¦ END S";
    let expected = "T

 LINE  ADDR  BYTES        ~  SOURCE
    1                         NAM T
    2  0020                   ORG $20
    3  0020  CE 00 20     3  S LDX #S
    4  0023  41 42 43 44      FCC /ABCDE/
       0027  45
    7                         OPT L
    8                         END S

SYMBOLS
       0020  S
";
    assert_eq!(assemble(text).unwrap().listing.to_string(), expected);
}

#[test]
fn a_symbol_file_reads_back_and_assembles() {
    let symbols = assemble("N EQU 7¦ ORG 9¦.L$ NOP").unwrap().symbols;
    let file = symbols.to_string();
    assert_eq!(assemble(&file).unwrap().symbols.get(".l$"), Some(9));
    assert_eq!(file.parse(), Ok(symbols));
    let parse = |text: String| text.parse::<Symbols>().unwrap_err();
    assert_eq!(parse(file.replace("n 1", "n 2")), SymbolFileError::Version);
    assert_eq!(parse(file + "M EQU"), SymbolFileError::Line(4));
}

#[test]
fn one_line_assembles_in_place() {
    let symbol = |name: &str| (name == "V").then_some(0x20);
    assert_eq!(assemble_line("lda a v", 0, &symbol), Ok(vec![0x96, 0x20]));
    assert_eq!(
        assemble_line(" FDB *", 0x1234, &symbol),
        Ok(vec![0x12, 0x34])
    );
    assert_eq!(assemble_line("JMP W", 0, &symbol).unwrap_err().column, 5);
}
