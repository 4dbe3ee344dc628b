//! A failed command changes nothing, nothing is overwritten unasked, and a diskette's names stay
//! text.

use std::fs;

use super::{HELLO, disk, json, patch, with_diskette};
use crate::support::is_for_windows;

#[test]
fn a_failed_command_leaves_the_image_unchanged() {
    let scratch = with_diskette();
    scratch.write("new.sa", "A\n");
    scratch.write("new.txt", "B\n");
    scratch.write("huge.da", vec![0; 300_000]);
    let state = || {
        (
            scratch.read("a.dsk"),
            fs::metadata(scratch.path("a.dsk"))
                .unwrap()
                .modified()
                .unwrap(),
        )
    };
    let before = state();
    for (words, cause) in [
        ("put a.dsk new.sa huge.da", "full"),
        ("put a.dsk new.sa absent.sa", "absent.sa: no such file"),
        ("put a.dsk new.sa new.txt --force", "NEW.SA too"),
        ("put a.dsk new.sa new.txt", "NEW.SA too"),
        ("put a.dsk new.sa --fs fat12", "its file system is MDOS"),
        ("put a.dsk new.sa --fs atari", "its file system is MDOS"),
        ("put a.dsk new.sa --fs ti99", "its file system is MDOS"),
        ("mkdir a.dsk d --fs os9", "its file system is MDOS"),
        ("check a.dsk --repair --fs atari", "its file system is MDOS"),
        ("put a.dsk huge.da --as HELLO.SA --force", "full"),
        ("put a.dsk new.sa --as 1.SA", "begin with a letter"),
        ("put a.dsk new.sa hello.sa", "--force"),
        ("rm a.dsk hello.sa run", "did you mean RUN.CM?"),
        ("mv a.dsk hello.sa run.cm", "--force"),
        ("mv a.dsk * one.sa", "matches 2 files"),
        ("attr a.dsk * --set s --start 2002", "no memory image"),
        ("mkdir a.dsk d", "MDOS has no subdirectories"),
        ("new a.dsk", "--force"),
        ("new a.dsk --force --system-from a.dsk", "no MDOS.SY"),
    ] {
        let outcome = disk(&scratch, words).fails_with(cause).fails_with("a.dsk");
        assert!(state() == before && outcome.stdout.is_empty(), "{words}");
    }
}

#[test]
fn no_host_file_is_overwritten_without_force() {
    let scratch = with_diskette();
    fs::create_dir(scratch.path("out")).unwrap();
    for (words, file) in [
        ("get a.dsk -o out", "out/RUN.CM"),
        ("map a.dsk -o a.png", "a.png"),
    ] {
        scratch.write(file, "mine");
        disk(&scratch, words).fails_with("--force");
        assert_eq!(scratch.read(file), b"mine");
    }
    assert!(!scratch.path("out/HELLO.SA").exists());
    disk(&scratch, "get a.dsk -o out --force").success();
    assert_ne!(scratch.read("out/RUN.CM"), b"mine");
}

#[test]
fn names_stay_in_the_output_folder() {
    // Windows drops a dot from the end of a name, and keeps some names for devices.
    let either = |unix, windows| if is_for_windows() { windows } else { unix };
    for (name, host_name) in [
        (b"../X      ", "..%2FX"),
        (b"..        ", either("%2E.", "%2E%2E")),
        (b"RUN.CM.   ", either("RUN.CM.", "RUN.CM%2E")),
        (b"NUL     SA", either("NUL.SA", "%4EUL.SA")),
        (b"/X        ", "%2FX"),
        (b"RUN     CM", "RUN.CM~2"),
    ] {
        let scratch = with_diskette();
        patch(&scratch, b"HELLO   SA", name);
        disk(&scratch, "get a.dsk --raw -o deep/out").success();
        let count = |folder| fs::read_dir(scratch.path(folder)).unwrap().count();
        assert!(
            scratch.path(&format!("deep/out/{host_name}")).is_file(),
            "{host_name}"
        );
        assert_eq!((count("deep"), count("deep/out")), (1, 2));
        disk(&scratch, "rm a.dsk *").success();
        assert_eq!(json(&scratch, "info a.dsk")["free_sectors"], 1976);
    }
}

#[cfg(unix)]
#[test]
fn a_link_in_the_output_folder_is_not_followed() {
    let scratch = with_diskette();
    fs::create_dir(scratch.path("out")).unwrap();
    std::os::unix::fs::symlink("../hello.sa", scratch.path("out/RUN.CM")).unwrap();
    disk(&scratch, "get a.dsk -o out --force").fails_with("symbolic link");
    assert_eq!(scratch.read("hello.sa"), HELLO.as_bytes());
}

#[test]
fn no_control_sequence_reaches_the_terminal_unless_raw() {
    let scratch = with_diskette();
    patch(&scratch, b"HELLO   SA", b"\x1B[2J\x9B\x07\r");
    patch(&scratch, b"WORK", b"\x1B]0;");
    patch(&scratch, b"NAM", b"\x1B[H");
    for words in [
        "ls #",
        "ls # --json",
        "info #",
        "info # --json",
        "check #",
        "map #",
        "attr # *",
        "get # -o -",
        "get # -o out",
    ] {
        let outcome = disk(&scratch, &words.replace('#', "a.dsk"));
        let text = outcome.stdout + &outcome.stderr;
        assert!(
            !text.is_empty()
                && text
                    .chars()
                    .all(|character| character == '\n' || !character.is_control()),
            "{text:?}"
        );
    }
    assert_eq!(json(&scratch, "info a.dsk")["label"], "?]0;");
    assert!(
        disk(&scratch, "get a.dsk -o - --raw")
            .success()
            .contains("\x1B[H")
    );
}

#[test]
fn what_is_not_understood_is_not_written_to() {
    let scratch = with_diskette();
    let mut sparta = vec![0; 92_160];
    sparta[6..9].copy_from_slice(b"\x4C\x80\x30");
    sparta[31..33].copy_from_slice(b"\x80\x20");
    for (image, reason) in [
        (vec![0; 92_160], "no sign of Atari DOS"),
        (sparta, "SpartaDOS"),
    ] {
        scratch.write("x.img", &image);
        for command in ["check x.img --repair", "put x.img hello.sa"] {
            disk(&scratch, &format!("{command} --fs atari")).fails_with(reason);
        }
        assert!(scratch.read("x.img") == image);
    }
    assert_eq!(
        json(&scratch, "info x.img")["unsupported_filesystem"],
        "SpartaDOS"
    );
    scratch
        .run(["exec", "x.img", "-c", "DIR"])
        .fails_with("SpartaDOS");
    assert!(
        scratch
            .run(["doctor", "x.img"])
            .stdout
            .contains("SpartaDOS")
    );
}
