//! Showing and changing registers and memory, and names.

use crate::support::Bench;

#[test]
fn inspecting_changes_nothing_even_at_a_chip_with_a_byte_waiting() {
    let mut bench = Bench::with_program("bra 3000");
    bench.machine.send(b"K");
    bench.run("run 5ms");
    let before = bench.machine.clone();
    bench.says("mem 0-FFFF\nchips console", &["RDRF", "received $4B"]);
    bench.run("dis EC00-FFFF\nchips\nfind 4B\nprint [FCF5]\nwhence FCF5\nsave all 0-FFFF\nhistory\niocb FCF0\nrib at EC00\ncycle\nmap\ndrives");
    bench.debugger.view(&mut bench.machine);
    assert_eq!(bench.machine, before);
}

#[test]
fn expressions_have_bases_registers_memory_and_precedence() {
    let mut bench = Bench::at_prompt();
    bench.run("set a 5\nset x=3000\nset carry = 1\nset 3000 12 34\nlabel FACE 77");
    let cases = [
        ("10", 16),
        ("#10 + &10", 20),
        ("%101 + @17 + 0x10", 36),
        ("'A", 65),
        ("' ' + 1", 33),
        ("a", 5),
        ("0a", 10),
        ("1 + 2 * 3", 7),
        ("(1 + 2) * 3", 9),
        ("7 - 2 - 1", 4),
        ("[x + 1]", 0x34),
        ("W[x]", 0x1234),
        ("a & 4 == 4", 1),
        ("1 << 4 | 1", 17),
        ("carry && !0", 1),
        ("~0", 0xFFFF),
        ("-1", -1),
        ("1 / 0", 0),
        ("7 % 4", 3),
        ("readsc", 0xE869),
        (".MDENT", 0x1A),
        (".LOAD", 0x1B),
        ("$FACE", 0xFACE),
        (":FACE", 0x77),
        ("2 <= 2 || 0", 1),
    ];
    for (text, value) in cases {
        assert_eq!(
            bench
                .run(&format!("print {text}"))
                .split_whitespace()
                .nth(1),
            Some(&*value.to_string()),
            "{text}"
        );
    }
    for (text, cause) in [
        ("(1", "has no `)`"),
        ("1 +", "missing"),
        ("nosuch", "`nosuch`"),
        ("FACE", "is both"),
        ("#1F", "base 10"),
        ("1 2", "`2`"),
    ] {
        bench.refuses(&format!("print {text}"), cause);
    }
    bench.refuses(&format!("print {}1", "(".repeat(100_000)), "64 levels");
    bench.says(&format!("print 0{}", "+1".repeat(100_000)), &["100000"]);
}

#[test]
fn a_dash_is_a_range_only_where_it_cannot_be_a_difference() {
    let mut bench = Bench::at_prompt();
    bench.run("set x 3001");
    assert_eq!(bench.run("mem 3000-3011").lines().count(), 2);
    bench.says("mem x-1 1", &["$3000  00  "]);
    bench.refuses("mem 3001..3000", "ends before");
    bench.refuses("mem 10000", "out of range");
    assert_eq!(bench.run("mem FFF8").lines().count(), 1);
}

#[test]
fn memory_is_set_filled_and_searched() {
    let mut bench = Bench::at_prompt();
    bench.says(
        "set 3000 A CC 0012 OUTCH \"a b\\r\"\nmem 3000 A",
        &["0A CC 00 12 F0 18 61 20 62 0D"],
    );
    bench.says("fill 3010-3014 1 2\nmem 3010 6", &["01 02 01 02 01 00"]);
    assert_eq!(bench.run("find 1 ?? 1 in 3000-30FF"), "$3010\n$3012\n");
    bench.says("find \"NO SUCH TEXT\"", &["Not found"]);
    bench.refuses("set EBFF 1 2", "no memory at $EC00");
    bench.refuses("set FFFF 1 2", "past $FFFF");
    bench.refuses("set a 100", "0 to $FF");
    assert_eq!(bench.machine.peek(0xEBFF), roms::DISK_PROM[1023]);
}

#[test]
fn code_is_assembled_in_hexadecimal_and_shown_with_names() {
    let mut bench = Bench::at_prompt();
    let lines = [
        "86 10",
        "LDAA  #$10",
        "C6 0A",
        "BD E8 69",
        "JSR   READSC",
        "97 02",
        "STRSCT+1",
        "A6 1F",
        "3F 02",
        "SCALL .OPEN",
        "B6 FC F4",
        "ACIA.ST",
        "3F 81",
        "UCALL $01",
    ];
    bench.says("asm 3000 ldaa #10; lda b #&10; jsr readsc; staa 2; ldaa 1F,x; scall open; ldaa FCF4; scall 81", &lines);
    bench.refuses("asm 3000 nop; bra 4000", "bra 4000");
    assert_eq!(bench.machine.peek(0x3000), 0x86);
}

#[test]
fn memory_goes_to_a_file_and_back_as_bytes_or_records() {
    let mut bench = Bench::at_prompt();
    bench.run("set 3000 1 2 3\nsave a.bin 3000-3002\nsave a.s19 3000-3002\nfill 3000-3002 0");
    assert_eq!(bench.files.get("a.bin").unwrap(), [1, 2, 3]);
    bench.says(
        "load a.s19\nload a.bin 3003\nmem 3000 6",
        &["$3000-$3002", "$3003-$3005", "01 02 03 01 02 03"],
    );
    bench.refuses("load a.bin", "no S-records");
    bench.refuses("load a.bin E7FF\nload a.bin EBFF", "no memory");
}

#[test]
fn names_come_from_symbol_files_listings_and_source() {
    let source = "OUT EQU $F018\n ORG $3000\nSTART LDAA #1\nAGAIN JSR OUT\n BRA AGAIN\n";
    let assembly = assembler::assemble(
        &[assembler::Source::new("", source)],
        &mut assembler::no_includes,
    )
    .unwrap();
    let rasm = "PAGE  001  T\n00001          F018  A OUT    EQU    $F018\n00002P 0000 86 01    A START  LDAA   #1\n\
                00003                  *NOTE\n00004P 0002 BD F018  A AGAIN  JSR    OUT\n00005P 0005 20 FB 0002        BRA    AGAIN\n";
    let broken = "BASE EQU $3000\n NONSENSE\nAGAIN EQU BASE+2 . a remark\nOUT EQU $F018\n";
    for (text, clause) in [
        (&*assembly.symbols.to_string(), ""),
        (&assembly.listing.to_string(), ""),
        (source, ""),
        (rasm, "at 3000"),
        (broken, ""),
    ] {
        let mut bench = Bench::with_program("ldaa #1; jsr F018; bra 3002");
        bench.files.put("names", text);
        bench.says(
            &format!("symbols names {clause}\ndis AGAIN 2"),
            &["3 names", "AGAIN    JSR   OUT", "BRA   AGAIN"],
        );
    }
    let mut bench = Bench::at_prompt();
    bench.files.put("rasm", rasm);
    bench.files.put("prose", "Dear reader,\n");
    bench.refuses("symbols rasm", "relocatable");
    bench.refuses("symbols prose", "no names");
    bench.says(
        "symbols HELLO.SA:0\nsymbols find READ",
        &["names from", "READPS    $E86D"],
    );
}

#[test]
fn the_view_follows_the_program_counter() {
    let mut bench = Bench::with_program("nop; ldaa #1; jsr 3006; nop");
    bench.run("break 3007\nmem 3000\nstep 3");
    let view = bench.debugger.view(&mut bench.machine);
    assert!(
        view.code[view.current].starts_with("$3006") && view.code[view.current - 1].contains("JSR")
    );
    assert_eq!(view.breakpoints, [view.current + 1]);
    assert!(view.registers.contains("A=01") && view.memory[0].starts_with("$3000  01 86 01"));
    assert!(view.stack[0].ends_with("from $3003") && view.overlays[0].contains("STARTOV0.SY"));
}
