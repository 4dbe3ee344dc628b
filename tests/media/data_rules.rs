//! The rules for users' data, a test or more for each.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::{Command, Stdio};
use std::time::UNIX_EPOCH;

use diskette::{Container, Damage, Diskette, Geometry};

use super::guest::{SPIN, answers, exec_arguments, single_sided, written};
use super::running::{Running, wait_until};
use crate::support::Scratch;

/// A machine that does `commands`, and then runs on.
fn running_guest(scratch: &Scratch, image: &str, commands: &[&str]) -> Running {
    let arguments = exec_arguments(
        &[image, "--timeout", "10000000"],
        &[commands, &[SPIN]].concat(),
    );
    let mut running = Running::start(scratch.program().args(arguments));
    let (console, mut printed) = (running.0.stdout.as_mut().unwrap(), Vec::new());
    while !printed.ends_with(SPIN.as_bytes()) {
        let mut byte = [0];
        console.read_exact(&mut byte).unwrap();
        printed.extend(byte);
    }
    running
}

fn with_image() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.dsk", single_sided());
    scratch
}

#[test]
fn an_image_that_is_read_or_rewritten_alike_keeps_its_bytes_and_its_date() {
    let scratch = Scratch::new();
    for container in [Container::Raw, Container::Imd, Container::Hfe] {
        scratch.write_diskette(
            "a",
            container,
            &Diskette::from_raw(Geometry::SINGLE_SIDED, &single_sided()),
        );
        File::open(scratch.path("a"))
            .unwrap()
            .set_modified(UNIX_EPOCH)
            .unwrap();
        let before = scratch.read("a");
        assert_eq!(
            answers(&scratch.guest(&["a"], &["R0A-", "W0A."]).success()),
            ["0.", "0."]
        );
        assert!(scratch.read("a") == before);
        assert_eq!(fs::metadata(scratch.path("a")).unwrap().mtime(), 0);
    }
}

#[test]
fn a_change_keeps_the_size_the_mode_the_link_and_every_other_sector() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", &single_sided()[..255_616]);
    fs::set_permissions(scratch.path("a.dsk"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("a.dsk", scratch.path("link")).unwrap();
    assert_eq!(scratch.guest(&["link"], &["W0AX"]).stderr, "");
    assert!(scratch.read("a.dsk") == written(single_sided(), b'A', b'X')[..255_616]);
    assert_eq!(
        fs::metadata(scratch.path("a.dsk")).unwrap().mode() & 0o777,
        0o640
    );
    assert!(scratch.path("link").is_symlink());
    assert_eq!(scratch.names_in("."), ["a.dsk", "link"]);
}

#[test]
fn a_change_reaches_the_file_while_the_machine_runs_and_outlasts_kill_9() {
    let (scratch, expected) = (with_image(), written(single_sided(), b'A', b'X'));
    let running = running_guest(&scratch, "a.dsk", &["W0AX"]);
    wait_until(|| scratch.read("a.dsk") == expected);
    drop(running);
    assert_eq!(
        answers(&scratch.guest(&["a.dsk"], &["R0A-"]).success()),
        ["0X"]
    );
}

#[test]
fn kill_9_in_the_middle_of_a_save_leaves_a_whole_file() {
    let (scratch, old) = (Scratch::new(), single_sided());
    let is_saving = || {
        scratch
            .names_in(".")
            .iter()
            .any(|name| name.starts_with(".exorciser-"))
    };
    // Tries until the kill lands between the start of the new file and its renaming.
    wait_until(|| {
        scratch.write_diskette(
            "a.hfe",
            Container::Hfe,
            &Diskette::from_raw(Geometry::SINGLE_SIDED, &old),
        );
        let mut running = Running::start(
            scratch
                .program()
                .args(exec_arguments(&["a.hfe"], &["W0AX"])),
        );
        wait_until(|| is_saving() || running.has_ended());
        drop(running);
        let (image, interrupted) = (scratch.open_image("a.hfe"), is_saving());
        let expected = if interrupted {
            old.clone()
        } else {
            written(old.clone(), b'A', b'X')
        };
        assert!(image.flaw().is_none() && image.flat().bytes() == expected);
        interrupted
    });
    assert_eq!(
        answers(&scratch.guest(&["a.hfe"], &["W0AY"]).success()),
        ["0Y"]
    );
}

#[test]
fn a_write_that_fails_half_way_is_reported_and_leaves_the_old_file() {
    let scratch = with_image();
    scratch.run(["disk", "new", "b.dsk"]).success();
    scratch.write("note.sa", "A NOTE\n");
    let (names, empty) = (scratch.names_in("."), scratch.read("b.dsk"));
    for command in [
        "exec a.dsk -c W0AX",
        "disk put b.dsk note.sa",
        "disk convert a.dsk b.dsk --force",
        "disk convert a.dsk c.hfe",
    ] {
        // A limit on the size of files stands in for a full disk.
        let script = format!("trap '' XFSZ; ulimit -f 100; exec \"$0\" {command}");
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_exorciser")])
            .current_dir(scratch.path("."));
        let output = shell.env("HOME", scratch.path("home")).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{output:?}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("cannot write"),
            "{output:?}"
        );
        assert!(scratch.read("a.dsk") == single_sided() && scratch.read("b.dsk") == empty);
        assert_eq!(scratch.names_in("."), names);
    }
}

#[test]
fn a_deleted_mark_on_a_raw_image_is_reported_and_kept_beside_it() {
    let scratch = with_image();
    scratch.write("a.dsk.imd", "from an earlier run");
    let outcome = scratch.guest(&["a.dsk"], &["W0BY", "D0AX"]);
    assert!(
        outcome.stderr.contains("PSN $41: deleted-data mark")
            && outcome.stderr.contains("a.dsk.2.imd"),
        "{outcome:?}"
    );
    let whole = scratch.open_image("a.dsk.2.imd").flat();
    assert_eq!(
        whole.damaged().collect::<Vec<_>>(),
        [(0x41 * 128..0x42 * 128, Damage::DeletedMark)]
    );
    assert!(whole.bytes() == scratch.read("a.dsk") && whole.bytes()[0x42 * 128] == b'Y');
    assert_eq!(scratch.read("a.dsk.imd"), b"from an earlier run");
}

#[test]
fn a_second_drive_is_refused_under_any_name() {
    let scratch = with_image();
    symlink("a.dsk", scratch.path("soft")).unwrap();
    fs::hard_link(scratch.path("a.dsk"), scratch.path("hard")).unwrap();
    for name in ["a.dsk", "./a.dsk", "soft", "hard"] {
        scratch
            .guest(&["a.dsk", name], &[])
            .fails_with(&format!("{name}: in use"));
    }
    scratch
        .guest(&["a.dsk", ".", "."], &[])
        .fails_with(".: in use");
    scratch
        .guest(&["--discard", "a.dsk", "a.dsk"], &["W1AX"])
        .success();
    assert!(scratch.read("a.dsk") == single_sided());
    assert!(
        scratch
            .guest(&["a.dsk"], &["W0AX"])
            .stderr
            .contains("hard links keep the diskette as it was")
    );
}

#[test]
fn a_second_process_is_refused_even_after_the_first_has_replaced_the_file() {
    let scratch = with_image();
    scratch.write("b.dsk", single_sided());
    let _first = running_guest(&scratch, "a.dsk", &["W0AX"]);
    wait_until(|| scratch.read("a.dsk") != single_sided());
    scratch.guest(&["a.dsk"], &[]).fails_with("a.dsk: in use");
    scratch
        .run(["disk", "rm", "a.dsk", "X.SA"])
        .fails_with("a.dsk: in use");
    scratch
        .run(["disk", "convert", "b.dsk", "a.dsk", "--force"])
        .fails_with("a.dsk: in use");
    scratch
        .run(["disk", "convert", "a.dsk", "b.dsk", "--force"])
        .success();
    assert_eq!(scratch.names_in("."), ["a.dsk", "b.dsk"]);
}

#[test]
fn a_file_that_cannot_be_written_is_writable_to_the_guest_and_stays_as_it_is() {
    for (read_only, reason) in [
        ("a.dsk", "it is read-only"),
        (".", "its folder is read-only"),
    ] {
        let scratch = with_image();
        let set_mode = |mode| {
            fs::set_permissions(scratch.path(read_only), PermissionsExt::from_mode(mode)).unwrap()
        };
        set_mode(0o555);
        let outcome = scratch.guest(&["a.dsk"], &["W0AX", "R0A-"]);
        scratch
            .run(["disk", "rm", "a.dsk", "X.SA"])
            .fails_with(reason);
        set_mode(0o755);
        assert!(
            outcome
                .stderr
                .contains(&format!("a.dsk: {reason}, so changes")),
            "{outcome:?}"
        );
        assert_eq!(answers(&outcome.success()), ["0X", "0X"]);
        assert!(scratch.read("a.dsk") == single_sided());
    }
}

#[test]
fn an_image_may_come_through_a_pipe() {
    let scratch = with_image();
    let mut program = scratch.program();
    program
        .args(exec_arguments(&["/dev/stdin"], &["W0AX"]))
        .stdin(Stdio::piped());
    let mut child = program
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    io::copy(&mut &single_sided()[..], &mut child.stdin.take().unwrap()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stderr).contains("discarded")
    );
}
