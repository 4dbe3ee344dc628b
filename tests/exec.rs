//! `exorciser exec`, and a pipe for input.

use crate::support::{Scratch, rom_flags};
use std::io::Write;
use std::process::Stdio;

const BOOTBLOCK: usize = 0x17 * 128;

fn starter_with_bootblock(code: &[u8]) -> Vec<u8> {
    let mut image = roms::STARTER_DISKETTE.to_vec();
    image[BOOTBLOCK..][..code.len()].copy_from_slice(code);
    image
}

#[test]
fn commands_run_in_order_and_the_text_is_clean() {
    let console = Scratch::new()
        .run(["exec", "-c", "dir", "-c", "free"])
        .success();
    assert!(console.find("=DIR\n").unwrap() < console.find("=FREE\n").unwrap());
    assert!(
        console.ends_with("\n=\n") && !console.contains(['\r', '\0']),
        "{console:?}"
    );
    assert!(
        Scratch::new()
            .run(["exec", "--raw"])
            .success()
            .contains('\r')
    );
}

#[test]
fn the_first_error_ends_the_commands() {
    for (command, cause) in [("NOSUCH", "WHAT?"), ("LIST NOSUCH", "** 04")] {
        let outcome = Scratch::new()
            .run(["exec", "-c", command, "-c", "FREE"])
            .fails_with(cause);
        assert!(!outcome.stdout.contains("=FREE"));
    }
}

#[test]
fn a_file_that_is_no_diskette_is_refused() {
    let scratch = Scratch::new();
    scratch.write("empty.dsk", "");
    scratch.write("letter.dsk", "Dear Sir,\n".repeat(100));
    std::fs::File::create(scratch.path("huge.dsk"))
        .unwrap()
        .set_len(1 << 40)
        .unwrap();
    for (name, cause) in [
        ("missing.dsk", "no such file"),
        ("empty.dsk", "empty"),
        ("huge.dsk", "16 MiB"),
        ("letter.dsk", "diskette"),
    ] {
        let outcome = scratch
            .run(["exec", name])
            .fails_with(name)
            .fails_with(cause);
        assert_eq!(outcome.stdout, "");
    }
}

#[test]
fn a_boot_that_fails_says_why() {
    let scratch = Scratch::new();
    for (bootblock, cause) in [
        (&[0x9D][..], "at $0020 the CPU meets $9D"),
        (&[0x20, 0xFE], "no prompt"),
        (&[0x3E], "no prompt"),
        (&[0x3F], "into the monitor"),
        (
            &[0x86, b'M', 0x97, 0x08, 0x0D, 0x7E, 0xE8, 0x53],
            "too little memory",
        ),
    ] {
        scratch.write("a.dsk", starter_with_bootblock(bootblock));
        scratch
            .run(["exec", "a.dsk", "-c", "DIR"])
            .fails_with("a.dsk does not boot")
            .fails_with(cause);
    }
    scratch.write("folder.ron", r#"(drives: [(image: ".")])"#);
    scratch
        .run(["exec", "--config", "folder.ron"])
        .fails_with("a folder does not boot");
    scratch.write("empty.ron", "(drives: [])");
    scratch
        .run(["exec", "--config", "empty.ron"])
        .fails_with("E3");
    scratch
        .run(["disk", "new", "--unformatted", "new.dsk"])
        .success();
    scratch.run(["exec", "new.dsk"]).fails_with("blank");
}

#[test]
fn a_script_that_cannot_go_on_names_its_line() {
    let scratch = Scratch::new();
    scratch.write(
        "s",
        "expect \\n=\nline FREE\nexpect SECTORS\nexpect NEVER\n",
    );
    scratch
        .run(["exec", "--script", "s"])
        .fails_with("s: line 4: expected \"NEVER\"");
    scratch
        .run(["exec", "--script", "s", "--timeout", "0.5"])
        .fails_with("timed out after 0.5");
}

#[test]
fn wrong_usage_is_status_2() {
    for arguments in [
        &["--speed", "0"][..],
        &["--write-protect", "4"],
        &["--timeout", "x"],
        &["-c", "é"],
        &["a", "b", "c", "d", "e"],
    ] {
        assert_eq!(
            Scratch::new().run([&["exec"], arguments].concat()).status,
            Some(2),
            "{arguments:?}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (scratch, (reader, writer)) = (Scratch::new(), std::io::pipe().unwrap());
    drop(reader);
    let output = scratch
        .program()
        .args(["exec", "-c", "DIR"])
        .stdout(writer)
        .output()
        .unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn piped_lines_are_fed_until_they_are_used_up() {
    let text = "\u{FEFF}nosuch\r\nfree";
    for input in [
        text.into(),
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    ] {
        let scratch = Scratch::new();
        let mut child = scratch
            .program()
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(&input).unwrap();
        let output = child.wait_with_output().unwrap();
        let console = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.status.success() && console.contains("WHAT?\n=FREE\n"),
            "{console}"
        );
    }
}

#[test]
#[ignore = "needs MDOS"]
fn short_images_boot_and_keep_their_size() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "whole.dsk");
    for size in [256_000, 255_616] {
        scratch.write("a.dsk", &scratch.read("whole.dsk")[..size]);
        scratch
            .run(["exec", "a.dsk", "-c", "NAME NEWS.SA,OLDS.SA"])
            .success();
        assert!(
            scratch
                .run(["exec", "a.dsk", "-c", "DIR"])
                .success()
                .contains("OLDS")
        );
        assert_eq!(scratch.read("a.dsk").len(), size);
    }
}

#[test]
#[ignore = "needs MDOS"]
fn no_key_is_lost_to_the_editors_probe() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    assert!(
        scratch
            .run([
                "exec", "a.dsk", "-c", "E NOTE", "-c", "ONE", "-c", "", "-c", "QUIT"
            ])
            .success()
            .contains("\n0010 ONE\n")
    );
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn two_sides_on_motorolas_prom_are_explained() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos305-ds.dsk", "a.dsk");
    let flags = rom_flags("exbug12.bin", "disk-v2.bin");
    scratch
        .run([vec!["exec".into(), "a.dsk".into()], flags].concat())
        .fails_with("single-sided PROM");
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn motorolas_prom_never_writes_to_a_double_sided_image() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    scratch.copy("media/disks/blank-ds.dsk", "b.dsk");
    let before = scratch.read("b.dsk");
    let arguments = ["exec", "a.dsk", "b.dsk", "-c", "COPY EQU,:1"]
        .map(String::from)
        .into();
    let outcome = scratch.run([arguments, rom_flags("exbug12.bin", "disk-v2.bin")].concat());
    assert!(
        outcome
            .stderr
            .contains("b.dsk: this diskette has two sides"),
        "{outcome:?}"
    );
    assert!(scratch.read("b.dsk") == before);
}

#[test]
#[ignore = "needs MDOS"]
fn an_open_question_is_pointed_out() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    let outcome = scratch.run(["exec", "a.dsk", "-c", "COPY NEWS,EQU"]);
    assert!(outcome.stderr.contains("OVERWRITE?`"), "{outcome:?}");
}

#[test]
fn no_output_goes_into_a_diskette() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", roms::STARTER_DISKETTE);
    scratch.run(["disk", "convert", "a.dsk", "a.imd"]).success();
    scratch.write("a.asm", " NOP");
    for image in ["a.dsk", "a.imd"] {
        let before = scratch.read(image);
        for command in [
            "exec --printer",
            "exec --transcript",
            "exec --punch",
            "asm a.asm -o",
            "asm a.asm --listing",
            "dis a.asm --force -o",
        ] {
            scratch
                .run(command.split(' ').chain([image]))
                .fails_with("image of a diskette");
        }
        assert!(scratch.read(image) == before);
    }
    scratch.write("mine.asm", "");
    scratch
        .run(["dis", "a.asm", "-o", "mine.asm"])
        .fails_with("--force");
}

#[test]
fn a_word_in_the_wrong_place_is_pointed_to_the_right_one() {
    let scratch = Scratch::new();
    scratch.run(["exec", "--snapshot", "s"]).success();
    scratch.run(["exec", "s"]).fails_with("--restore");
    for (arguments, advice) in [
        (["--discard", "exec"], "exorciser exec"),
        (["ls", "a.dsk"], "exorciser disk ls"),
    ] {
        let outcome = scratch.run(arguments);
        assert!(
            outcome.status == Some(2) && outcome.stderr.contains(advice),
            "{outcome:?}"
        );
    }
}
