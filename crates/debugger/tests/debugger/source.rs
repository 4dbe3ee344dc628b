//! Source lines, and names that could be taken for something else.

use crate::support::Bench;
use assembler::Source;

const MAIN: &str = "\
* Counts for ever
        INCLUDE macros.asm
        ORG   $3000
START   CLRA            from zero
AGAIN   TWICE
        JSR   ADD
* and round again
        BRA   AGAIN
ADD     TWICE
        RTS
VALUE   FCB   $11
ERROR   RTS
ZERO    RTS
";
const MACROS: &str =
    "TWICE   MACR\n        INCA            once\n        INCA            and again\n        ENDM\n";

fn assembly() -> assembler::Assembly {
    let mut include = |_: &str, name: &str| Ok(Source::new(name, MACROS));
    assembler::assemble(&[Source::new("main.asm", MAIN)], &mut include).unwrap()
}

/// With the names and lines of `file`, and the program not yet in memory.
fn with_symbols(file: &str) -> Bench {
    let mut bench = Bench::at_prompt();
    bench.files.put("main.asm", MAIN);
    bench.files.put("macros.asm", MACROS);
    bench.files.put("main.s19", assembly().program.to_string());
    bench.files.put("main.lst", assembly().listing.to_string());
    bench.says(&format!("symbols {file}"), &["lines are known"]);
    bench
}

fn about_to_run(file: &str) -> Bench {
    let mut bench = with_symbols(file);
    bench.run("load main.s19\nset sp 3FFF\nset pc START");
    bench
}

#[test]
fn a_stop_shows_its_line_through_includes_and_macros() {
    for file in ["main.asm", "main.lst"] {
        let mut bench = about_to_run(file);
        bench.says("regs", &["main.asm:4  START   CLRA            from zero"]);
        bench.says(
            "step 2",
            &[
                "macros.asm:3  INCA            and again",
                "called at main.asm:5",
            ],
        );
        bench.says(
            "step 2\nstack",
            &["at $3008 ADD, main.asm:9", "from $3003 AGAIN+2, main.asm:6"],
        );
        bench.says(
            "list",
            &["main.asm:", "    8  ", "=>    9  ADD     TWICE", "   10  "],
        );
        bench.says(
            "list main.asm:1 2\nlist",
            &["    1  * Counts", "    2  ", "    3  "],
        );
        bench.refuses("list main.asm:99", "no line");
        bench.refuses("list other.asm:1", "no source file");
    }
}

#[test]
fn a_breakpoint_on_a_line_moves_to_the_next_instruction_and_covers_each_expansion() {
    let mut bench = about_to_run("main.asm");
    bench.says(
        "break main.asm:7\ncontinue",
        &["at main.asm:8, $3006", "PC=3006"],
    );
    bench.says(
        "delete\nbreak macros.asm:3\ncontinue\ncontinue",
        &["$3002 and $3009", "PC=3002", "PC=3009"],
    );
    bench.says("delete\nuntil main.asm:6", &["PC=3003"]);
    bench.refuses("until macros.asm:3", "more than once");
    bench.refuses("break main.asm:99", "no instruction");
}

#[test]
fn lines_are_quiet_while_other_code_has_their_addresses() {
    let mut bench = with_symbols("main.asm");
    let said = bench.run("break main.asm:6\nasm 3000 nop; nop; nop; nop; nop; nop; bra 3000\nset pc 3000\nstep 3\nstep 10");
    assert!(
        !said.contains("main.asm:6  ") && !said.contains("Breakpoint 1:"),
        "{said}"
    );
    bench.says("list", &["No source is known", "NOP"]);
    bench.says(
        "load main.s19\nset pc START\ncontinue",
        &["Breakpoint 1: $3003"],
    );
}

#[test]
fn the_firmware_has_its_source() {
    let mut bench = Bench::at_reset();
    bench
        .debugger
        .add_firmware_symbols(roms::DISK_PROM_LISTING)
        .unwrap();
    bench.says("until READPS\nlist", &["entries.asm:", "READPS", "=>"]);
}

#[test]
fn a_name_that_is_spelt_like_something_else_is_refused_until_it_is_marked() {
    let mut bench = about_to_run("main.asm");
    for command in [
        "break ADD",
        "mem add",
        "print 1+ADD",
        "set 3100 ADD",
        "asm 3100 jsr ADD",
    ] {
        bench.refuses(command, "is both a number and the name of $3008");
    }
    bench.refuses("break error", "is both an event");
    bench.refuses("set zero 1", "is both a register");
    bench.refuses("print zero", "or else %zero");
    bench.refuses("watch 3100 if value == 1", ":value");
    bench.says(
        "break :ADD\nbreak $ADD\nbreak :ERROR\nbreak %error",
        &["$3008 ADD", "$0ADD", "$300C ERROR", "before an error"],
    );
    bench.says(
        "set %zero 1\nprint %zero\nasm 3100 jsr :ADD; jsr $ADD",
        &["$01", "BD 30 08", "BD 0A DD"],
    );
    bench.run("set VALUE 77");
    assert_eq!(bench.machine.peek(0x300B), 0x77);
    bench.refuses("goto AGAIN", "not a time");
    Bench::at_prompt().refuses("set value 77", "known name");
}

#[test]
fn a_system_call_is_not_taken_for_an_address() {
    let mut bench = Bench::at_prompt();
    bench.says(
        "break .DSPLZ\ntype DIR\ncontinue",
        &["before the system call .DSPLZ", "Breakpoint 1: .DSPLZ"],
    );
    bench.refuses("until .OPEN", "is a system call");
    bench.says("set 3000 3F .OPEN\nmem 3000 2", &["3F 02"]);
}

#[test]
fn asm_leaves_text_alone_and_drops_no_word() {
    let cases: [(&str, &[u8]); 8] = [
        ("cmpa #';; nop", &[0x81, b';', 1]),
        ("cmpa #';'; nop", &[0x81, b';', 1]),
        ("cmpa #'1; cmpa #'\"; nop", &[0x81, b'1', 0x81, b'"', 1]),
        ("fcb \"DISK 1\",10", b"DISK 1\x10"),
        ("fcc /A;1 '/; nop", b"A;1 '\x01"),
        ("fcb &10,%11,@17,0x10,10", &[10, 3, 15, 16, 16]),
        ("lda b #10", &[0xC6, 0x10]),
        ("ldx #3F0+10", &[0xCE, 4, 0]),
    ];
    for (source, bytes) in cases {
        let bench = Bench::with_program(source);
        let stored: Vec<_> = (0x3000..)
            .take(bytes.len())
            .map(|address| bench.machine.peek(address))
            .collect();
        assert_eq!(stored, bytes, "{source}");
    }
    for source in ["fcb 1 2", "ldaa #1 inca", "nop nop"] {
        Bench::at_prompt().refuses(&format!("asm 3000 {source}"), "left out");
    }
}

#[test]
fn a_saved_setup_means_the_same_in_another_session() {
    let mut first = about_to_run("main.asm");
    first.run("label TOP 3FFF\nbreak pc+1 if a > 2 do print a; regs\ntbreak main.asm:8\nbreak %error\ndisable 3\nwatch change :VALUE\nbreak .OPEN\nbreak psn 17-18 in overlay 1\ndisplay w[TOP-1]");
    first.run("save-setup setup");
    let mut second = Bench::at_prompt();
    second.files = first.files.clone();
    second.run("load main.s19\nsource setup\nsave-setup again");
    assert_eq!(second.files.get("again"), first.files.get("setup"));
    second.says(
        "breaks\ndisplay",
        &[
            "at $3001 AGAIN, macros.asm:2, if a > 2",
            "once",
            "disabled",
            "$300B VALUE is changed",
            ".OPEN",
            "w[TOP-1] =",
        ],
    );
}
