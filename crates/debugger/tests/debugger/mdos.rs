//! The boot, overlays, system calls and the diskette's structures.

use crate::support::Bench;

#[test]
fn the_disk_trace_names_each_call_and_its_files() {
    let calls = [
        "OSLOAD  drive 0  PSN $17   cyl  0 side 0 sec 24  count $02  to $0020  ok  bootblock, RIB of STARTER.SY\n",
        "READPS  drive 0  PSN $19   cyl  0 side 0 sec 26",
        "to $0100  ok  STARTER.SY\n",
        "RESTOR  drive 0  ok\n",
        "ok  ID block\n",
        "ok  RIB of STARTOV0.SY\n",
        "to $0C00  ok  STARTOV0.SY\n",
        "ID block, CAT, LCAT, directory\n",
        "to $2000  ok  DIR.CM\n",
        "RESTOR  drive 1  E3 drive not ready\n",
    ];
    Bench::at_reset().says("trace disk\ntype DIR :1\ncontinue", &calls);
}

#[test]
fn each_stage_of_a_boot_is_an_event() {
    let mut bench = Bench::at_reset();
    bench.run("break bootblock\nbreak system\nbreak overlay 0\nbreak command free\nbreak scall DSPLZ\ntype HELP\ntype FREE");
    bench.says("continue", &["Breakpoint 1: the bootblock", "PC=0020"]);
    bench.says(
        "continue",
        &[
            "Breakpoint 2: STARTER.SY is loaded at $0100-",
            "from PSN $19",
        ],
    );
    bench.says(
        "continue",
        &["Breakpoint 3: STARTOV0.SY is loaded at $0C00-", "PC=0C00"],
    );
    bench.says(
        "disable 5\ncontinue",
        &["Breakpoint 4: FREE.CM is loaded at $2000-", "in FREE.CM"],
    );
    bench.says(
        "break scall\ncontinue",
        &["Breakpoint 6: .MOUNT", "SCALL .MOUNT"],
    );
}

#[test]
fn sectors_tracks_and_files_stop_a_run_before_the_transfer() {
    Bench::at_reset().says(
        "break psn 1B\ncontinue\nwhence 200",
        &[
            "READPS  drive 0  PSN $19",
            "PC=E86D",
            "nothing has written it",
        ],
    );
    Bench::at_reset().says(
        "break psn B\ntype DIR\ncontinue",
        &["READSC  drive 0  PSN $00", "count $17"],
    );
    Bench::at_reset().says("break track 0\ncontinue", &["OSLOAD"]);
    Bench::at_reset().says(
        "break file startov0.sy\ncontinue\ncontinue",
        &["RIB of STARTOV0.SY", "READPS"],
    );
}

#[test]
fn errors_of_every_kind_stop_a_run() {
    Bench::at_prompt().says("break error\ntype NOSUCH\ncontinue", &["WHAT? is about"]);
    Bench::at_prompt().says(
        "break error\ntype LIST NOSUCH\ncontinue",
        &[".ERROR  A=$04"],
    );
    Bench::at_reset().says("break error\neject 0\ncontinue", &["E3 drive not ready"]);
    let beyond = "ldx #1000; stx STRSCT; jsr READSC; nop";
    Bench::with_program(beyond).says(
        "break error\ncontinue",
        &["not on the diskette", "E6 no such PSN", "PC=3008"],
    );
    assert!(
        !Bench::at_reset()
            .run("break error\ntype DIR\ncontinue")
            .contains("Breakpoint 1:")
    );
}

#[test]
fn a_scoped_breakpoint_is_quiet_while_another_overlay_has_the_address() {
    let mut bench = Bench::at_reset();
    bench.run("break C00 in overlay 1\nlabel REPORT C00 in STARTOV1.SY\ntype LIST NOSUCH");
    bench.says(
        "continue\noverlays",
        &[
            "Breakpoint 1: $0C00 REPORT in STARTOV1.SY",
            "overlay 0, 1: STARTOV1.SY",
        ],
    );
    bench.says(
        "continue\noverlays",
        &["waits for a key", "overlay 0, 1: STARTOV0.SY"],
    );
    assert!(!bench.run("dis C00 1").contains("REPORT"));
    bench.says(
        "break 2000 in free\ntype DIR\ntype FREE\ncontinue",
        &["$2000 in FREE.CM"],
    );
}

#[test]
fn what_was_loaded_before_the_debugger_came_is_recognised() {
    Bench::at_prompt().says(
        "overlays\nmap\nwhence C00",
        &[
            "STARTOV0.SY",
            "STARTER.SY",
            "STARTOV0.SY",
            "within STARTOV0.SY",
        ],
    );
}

#[test]
fn whence_knows_sectors_instructions_and_edits() {
    let mut bench = Bench::at_reset();
    bench.says(
        "continue\nwhence 185",
        &[
            "loaded from STARTER.SY at offset $0085, drive 0, PSN $1A",
            "READPS",
            "cylinder 1, side 0, sector 1, byte $05",
        ],
    );
    bench.says(
        "whence 20\nwhence E800\nwhence ED00",
        &["from the bootblock", "disk PROM", "no memory"],
    );
    bench.says("set 4000 1\nwhence 4000", &["from the debugger"]);
    // The line's pointer was set by an overlay that another has replaced since.
    bench.says(
        "break overlay 1\ntype LIST\ncontinue\nwhence FE",
        &["written at"],
    );
    bench.run("asm 3000 staa 3100; nop\nset pc 3000\nstep 2\nasm 3000 nop");
    bench.says("whence 3100", &["written at", "by $3000", "STAA  $3100"]);
}

#[test]
fn whence_sees_through_a_memory_test_but_not_through_a_variable() {
    let mut bench = Bench::at_reset();
    bench.run("continue\nasm 3000 com 185; com 185; com 186; ldx #100; dex; bne 300C; com 186; nop\nset pc 3000\nuntil 3012");
    bench.says(
        "whence 185",
        &[
            "loaded from STARTER.SY",
            "The same value was written",
            "by $3003",
        ],
    );
    assert!(!bench.run("whence 186").contains("loaded"));
}

#[test]
fn calls_from_before_the_debugger_are_guessed_from_the_stack() {
    let mut seen = Bench::at_reset();
    seen.run("continue");
    let calls = |bench: &mut Bench| bench.debugger.view(&mut bench.machine).stack;
    let (known, guessed) = (
        calls(&mut seen),
        calls(&mut Bench::new(seen.machine.clone())),
    );
    let callers = |lines: &[String]| {
        lines
            .iter()
            .map(|line| line.rsplit(' ').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert!(known.len() >= 2 && guessed.iter().all(|line| line.contains('?')));
    assert_eq!(callers(&guessed), callers(&known));
}

#[test]
fn system_calls_are_decoded() {
    let calls = [
        "STARTOV0.SY .KEYIN  $4F bytes at $00AE",
        ".LOAD",
        "DIR.CM      .DSPLZ",
        "\"FILES SHOWN : \"",
        ".MDENT",
    ];
    Bench::at_reset().says("trace scall\ntype DIR\ncontinue", &calls);
    assert!(
        !Bench::at_reset()
            .run("trace scall .MDENT\ntype DIR\ncontinue")
            .contains(".KEYIN")
    );
}

#[test]
fn structures_are_decoded_on_the_diskette_and_in_memory() {
    let mut bench = Bench::at_reset();
    bench.says(
        "rib 18",
        &[
            "PSN $18",
            "STARTER.SY, RIB",
            "sectors from PSN $18",
            "to $0100-",
            "starts at $01",
        ],
    );
    bench.says(
        "break bootblock\ncontinue\nrib at A0",
        &["The RIB at $00A0", "to $0100-"],
    );
    bench.says(
        "dir startov:0",
        &[
            "STARTOV0.SY",
            "image, delete-protected, system, contiguous",
            "STARTOV1.SY",
        ],
    );
    bench.says("sector 0", &["ID block", "STARTER ST01"]);
    bench.run("set 3000 \"NAME    SA\" 0123 8500");
    bench.says(
        "dir at 3000",
        &["NAME.SA      RIB at PSN $123  $8500 text, write-protected"],
    );
    bench.run("fill 3000-3030 0\nset 3000 7 11 0 0 3100 317F \"DK1NOTES   SA\"");
    bench.says(
        "iocb 3000",
        &[
            "I$NONM",
            "closed, input",
            "IOCDBS  $3100",
            "device DK",
            "unit 1",
            "NOTES.SA",
        ],
    );
    bench.refuses("rib NOSUCH.CM", "no file NOSUCH.CM");
    bench.refuses("sector 7D2", "no PSN $7D2");
    bench.refuses("dir :1", "drive 1 is empty");
}
