//! `exorciser debug`. The commands themselves are tested in the debugger's own crate.

use crate::support::{Outcome, Scratch, rom_flags};
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// From the starter's prompt: writes `$3100-$317F` to PSN `$200` of the drive in CURDRV.
const WRITE: &str = "set STRSCT 0200 0001 80 3100\nasm 3000 jsr WRVERF\nset pc 3000\nnext";
const WRITTEN: usize = 0x200 * 128;

/// Each line of `commands` is one `-c`.
fn debug(scratch: &Scratch, flags: &[impl AsRef<str>], commands: &str) -> Outcome {
    let commands = commands.lines().flat_map(|command| ["-c", command]);
    scratch.run(
        ["debug"]
            .into_iter()
            .chain(flags.iter().map(AsRef::as_ref))
            .chain(commands),
    )
}

fn with_starter(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    names
        .iter()
        .for_each(|name| scratch.write(name, roms::STARTER_DISKETTE));
    scratch
}

fn with_mdos(diskette: &str, firmware: Option<(&str, &str)>) -> (Scratch, Vec<String>) {
    let scratch = Scratch::new();
    scratch.copy(&format!("media/disks/{diskette}.dsk"), "copy.dsk");
    let roms = firmware.map(|(monitor, prom)| rom_flags(monitor, prom));
    (
        scratch,
        roms.into_iter()
            .flatten()
            .chain(["copy.dsk".into()])
            .collect(),
    )
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    parts
        .iter()
        .fold(text, |rest, part| match rest.split_once(part) {
            Some((_, rest)) => rest,
            None => panic!("{part:?} is missing from:\n{text}"),
        });
}

#[test]
fn a_failed_command_ends_the_rest_with_status_1() {
    let scratch = with_starter(&["a.dsk"]);
    let outcome =
        debug(&scratch, &["a.dsk"], "echo one\nmem nowhere\necho two").fails_with("mem: `nowhere`");
    assert_eq!(outcome.stdout, "one\n");
    assert_eq!(debug(&scratch, &["a.dsk"], "quit\nbogus").success(), "");
}

#[test]
fn a_run_that_never_stops_is_given_up() {
    let scratch = Scratch::new();
    for endless in [
        "continue",
        "break 3000 do continue\ncontinue",
        "step\nbreak 3000 do back; continue\ncontinue",
    ] {
        let commands = format!("asm 3000 bra 3000\nset pc 3000\n{endless}");
        debug(&scratch, &["--timeout", "0.1"], &commands)
            .fails_with("no stop within 0.1 emulated seconds");
    }
}

#[test]
fn commands_come_from_a_pipe_and_from_files_however_they_were_saved() {
    let scratch = Scratch::new();
    let utf16: Vec<_> = "\u{FEFF}# Remark\r\nprint 1+1\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    scratch.write("my file", utf16);
    let mut child = (scratch.program().arg("debug").stdin(Stdio::piped()))
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(b"bogus\r\nsource my file\nprint 3")
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stdout[..]),
        (Some(1), &b"$02  2  %00000010\n$03  3  %00000011\n"[..])
    );
}

#[test]
fn nothing_of_the_guests_reaches_the_terminal_as_a_control_sequence() {
    let scratch = with_starter(&["a.dsk"]);
    let mut image = scratch.read("a.dsk");
    let name = image
        .windows(8)
        .position(|name| name == b"STARTOV0")
        .unwrap();
    image[name..][..3].copy_from_slice(b"\x1B[J");
    scratch.write("a.dsk", image);
    let program = "set 3100 \"\\e[2J\\x9B\\x07!\" 4\nasm 3000 ldx #3100; scall .DSPLZ; scall .MDENT\nset pc 3000";
    let commands = format!(
        "trace disk\ntrace scall\ncontinue\n{program}\ncontinue\nmem 3100 8\ndir\noverlays\nsector 3\niocb 30F5"
    );
    let text = debug(&scratch, &["a.dsk"], &commands).success();
    assert!(text.contains("\n[2J") && text.contains("[JRTOV0.SY"));
    assert!(
        text.chars()
            .all(|character| character == '\n' || !character.is_control()),
        "{text:?}"
    );
}

#[test]
fn an_image_follows_its_diskette_through_time() {
    let scratch = with_starter(&["a.dsk"]);
    let first_byte_after = |commands: &str| {
        scratch.write("a.dsk", roms::STARTER_DISKETTE);
        debug(
            &scratch,
            &["a.dsk"],
            &format!("continue\nmark before\nset 3100 11\n{WRITE}\n{commands}"),
        )
        .success();
        scratch.read("a.dsk")[WRITTEN]
    };
    assert_eq!(first_byte_after(""), 0x11);
    assert_eq!(first_byte_after("goto before\ngoto end"), 0x11);
    // The drive has written as much as before, but not the same.
    assert_eq!(
        first_byte_after(&format!("goto before\nset 3100 22\n{WRITE}")),
        0x22
    );
    first_byte_after("goto start");
    assert!(scratch.read("a.dsk") == roms::STARTER_DISKETTE);
}

#[test]
fn each_image_keeps_to_its_own_diskette_across_changes() {
    let swaps = format!(
        "continue\nset 3100 AA\n{WRITE}\nmark first\nstep\ninsert 0 b.dsk\nset 3100 BB\n{WRITE}\ninsert 1 a.dsk"
    );
    let blank = roms::STARTER_DISKETTE[WRITTEN];
    for (travel, expected) in [
        ("", [0xAA, 0xBB]),
        ("goto first", [0xAA, blank]),
        ("goto start", [blank; 2]),
        ("goto first\nrun 3s", [0xAA, 0xBB]),
    ] {
        let scratch = with_starter(&["a.dsk", "b.dsk"]);
        debug(&scratch, &["a.dsk"], &format!("{swaps}\n{travel}")).success();
        assert_eq!(
            ["a.dsk", "b.dsk"].map(|name| scratch.read(name)[WRITTEN]),
            expected,
            "{travel}"
        );
    }
    debug(&with_starter(&["a.dsk"]), &["a.dsk"], "insert 1 ./a.dsk").fails_with("is in drive 0");
}

#[test]
fn the_printer_gets_each_character_once() {
    let scratch = Scratch::new();
    let program = "continue\nasm 3000 jsr LPINIT; ldaa #'P; jsr LIST; scall .MDENT\nset pc 3000";
    debug(
        &scratch,
        &["--printer", "paper"],
        &format!("{program}\nmark m\ncontinue\ngoto m\ncontinue"),
    )
    .success();
    assert_eq!(scratch.read("paper"), b"P");
}

#[test]
fn no_file_is_replaced_without_force_and_no_image_even_with_it() {
    let scratch = with_starter(&["a.dsk"]);
    debug(&scratch, &["a.dsk"], "save out 0-F\nsave out 0-1").fails_with("out: exists already");
    debug(
        &scratch,
        &["a.dsk"],
        "save out 0-1 force\ntrace to a.dsk force",
    )
    .fails_with("image of a diskette");
    assert_eq!(scratch.read("out").len(), 2);
    assert!(scratch.read("a.dsk") == roms::STARTER_DISKETTE);
}

#[test]
#[ignore = "needs tmux"]
fn the_prompt_completes_recalls_and_stops_a_run_at_ctrl_c() {
    struct Tmux(std::path::PathBuf);
    impl Tmux {
        fn run(&self, arguments: &[&str]) -> String {
            let output = Command::new("tmux")
                .arg("-S")
                .arg(&self.0)
                .args(arguments)
                .output();
            String::from_utf8_lossy(&output.expect("tmux is needed").stdout).into()
        }

        #[track_caller]
        fn after(&self, keys: &[&str], ending: &str) {
            self.run(&[&["send-keys"], keys].concat());
            let (start, screen) = (Instant::now(), || self.run(&["capture-pane", "-p"]));
            while !screen().trim_end().ends_with(ending) {
                assert!(
                    start.elapsed() < Duration::from_secs(60),
                    "{ending:?}:\n{}",
                    screen()
                );
                std::thread::sleep(Duration::from_millis(50));
            }
        }
    }
    impl Drop for Tmux {
        fn drop(&mut self) {
            self.run(&["kill-server"]);
        }
    }

    let scratch = Scratch::new();
    let tmux = Tmux(scratch.path("socket"));
    let program = format!(
        "XDG_DATA_HOME='{}' '{}' debug",
        scratch.path("data").display(),
        env!("CARGO_BIN_EXE_exorciser")
    );
    tmux.run(&[
        "-f",
        "/dev/null",
        "new-session",
        "-d",
        &format!("{program}; echo status $?; read line; {program}"),
    ]);
    tmux.after(&[], "(debug)");
    tmux.after(&["asm 3000 bra 3000", "Enter"], "BRA   $3000\n(debug)");
    tmux.after(&["set pc 3000", "Enter"], "3000\n(debug)");
    // Twice, since the line editor has a handler for the signal too.
    for _ in 0..2 {
        tmux.after(&["conti", "Tab"], "(debug) continue");
        tmux.after(&["Enter"], "(debug) continue");
        std::thread::sleep(Duration::from_millis(500));
        tmux.after(&["C-c"], "BRA   $3000\n(debug)");
    }
    tmux.after(&["half a line", "C-c"], "\n(debug)");
    tmux.after(&["print 1234", "Enter"], "4660\n(debug)");
    tmux.after(&["C-d"], "status 0");
    tmux.after(&["Enter"], "\n(debug)");
    tmux.after(&["Up"], "(debug) print 1234");
}

#[test]
#[ignore = "needs the test data"]
fn the_disk_trace_shows_mdos_boot_call_by_call() {
    // Entry, PSN, count, address and owner.
    let boot = "OSLOAD 17 02 0020 bootblock, RIB of MDOS.SY; READPS 19 40 0100 MDOS.SY; \
        READSC 04 01 018F directory; READSC 0C 01 018F directory; READSC 15 01 018F directory; READSC 0F 01 018F directory; \
        READSC 06 01 018F directory; READSC 13 01 018F directory; READSC 08 01 018F directory; READSC 00 01 018F ID block; \
        READSC 9C 01 018F RIB of MDOSOV6.SY; READPS 9D 04 1FFD MDOSOV6.SY; READSC 00 01 2171 ID block; \
        READSC 6C 01 018F RIB of MDOSOV1.SY; READPS 6D 0C 1273 MDOSOV1.SY; READSC 8C 01 018F RIB of MDOSOV4.SY; \
        READPS 8D 07 1C0D MDOSOV4.SY; READSC 0F 01 018F directory; READSC A4 01 018F RIB of MDOSER.SY; \
        READSC 7C 01 018F RIB of MDOSOV2.SY; READPS 7D 07 189D MDOSOV2.SY";
    for firmware in [
        None,
        Some(("exbug12.bin", "disk-v2.bin")),
        Some(("exbug11.bin", "disk-v1.bin")),
    ] {
        let (scratch, flags) = with_mdos("mdos304-ss", firmware);
        let trace = debug(&scratch, &flags, "trace disk\ncontinue").success();
        let transfers = trace.lines().filter_map(|line| {
            let (call, owner) = line.split_once("  ok  ")?;
            let numbers: Vec<_> = call
                .split_whitespace()
                .filter_map(|word| word.strip_prefix('$'))
                .collect();
            Some(format!(
                "{} {} {owner}",
                call.split_whitespace().nth(2)?,
                numbers.join(" ")
            ))
        });
        assert_eq!(transfers.collect::<Vec<_>>().join("; "), boot);
        assert_in_order(
            &trace,
            &[
                "RESTOR  drive 1  E3",
                "LPINIT",
                "ID block",
                "RESTOR  drive 0  ok",
                "MDOS  3.05",
                "\n=\n",
                "waits for a key",
            ],
        );
    }
}

#[test]
#[ignore = "needs the test data"]
fn the_events_of_mdos_hold_for_every_version_and_firmware() {
    let commands = "break bootblock\ncontinue\nbreak overlay 6\ncontinue\nwhence 2000\ndelete\n\
        break command\ntype LIST NOSUCH\ncontinue\noverlays\nbreak scall .OPEN\ncontinue\niocb\ndelete\n\
        trace scall .OPEN\nbreak error\ncontinue\ntype NOSUCH\ncontinue\nprint SYIOCB\nwatch 2000\nreverse-continue\ndrives";
    let expected = [
        "the bootblock is loaded",
        "MDOSOV6.SY is loaded at $1FFD-",
        "PC=1FFD",
        "loaded from MDOSOV6.SY at offset $0003, drive 0, PSN $9D",
        "LIST.CM is loaded at $2000-",
        "overlay 6:    LIST.CM",
        "NOSUCH.SA:0",
        "IOCNAM  NOSUCH.SA",
        ".OPEN   failed: I$NONM",
        ".MDERR",
        "** 04",
        "WHAT? is about to be printed",
        "$0120",
        "$2000 written",
        "READPS",
        "MDOSOV6.SY",
    ];
    let machines = [
        ("mdos300-ss", Some(("exbug11.bin", "disk-v1.bin"))),
        ("mdos300-ss", None),
        ("mdos304-ss", Some(("exbug12.bin", "disk-v2.bin"))),
        ("mdos305-ds", None),
    ];
    for (diskette, firmware) in machines {
        let (scratch, flags) = with_mdos(diskette, firmware);
        assert_in_order(&debug(&scratch, &flags, commands).success(), &expected);
    }
}

#[test]
#[ignore = "needs the test data"]
fn a_listing_that_rasm_has_written_gives_names_and_the_writing_can_be_undone() {
    let (scratch, flags) = with_mdos("mdos304-ss", None);
    scratch.write("T.SA", " NAM T\nOUT EQU $F018\n ORG $4000\nSTART LDAA #1\nAGAIN JSR OUT\n BRA AGAIN\nCELL RMB 2\nTEXT FCC /HI/\n END\n");
    scratch.run(["disk", "put", "copy.dsk", "T.SA"]).success();
    let before = scratch.read("copy.dsk");
    let commands = "type RASM T;L=T\ncontinue\nsymbols T.AL:0\nprint AGAIN\nprint OUT\nprint CELL\nprint TEXT\ngoto start";
    assert_in_order(
        &debug(&scratch, &flags, commands).success(),
        &["5 names", "$4002", "$F018", "$4007", "$4009"],
    );
    assert!(scratch.read("copy.dsk") == before);
}
