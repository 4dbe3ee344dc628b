//! Diskettes and commands that are out of the ordinary.

use super::{HELLO, disk, json, names, patch, with_diskette};
use crate::support::Scratch;

#[test]
fn the_starter_diskette_has_a_system() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", roms::STARTER_DISKETTE);
    assert_eq!(json(&scratch, "info a.dsk")["details"]["system"], true);
}

/// `a.dsk` is a FAT12 diskette with the directories `A` and `B`, and these files.
fn with_files(paths: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    disk(&scratch, "new a.dsk --fs fat12").success();
    disk(&scratch, "mkdir a.dsk A B").success();
    for path in paths {
        scratch.write("file", format!("{path}\n"));
        disk(&scratch, &format!("put a.dsk file --as {path}")).success();
    }
    scratch
}

#[test]
fn one_moved_file_never_replaces_another() {
    let scratch = with_files(&["A/X", "B/X"]);
    let before = scratch.read("a.dsk");
    disk(&scratch, "mv a.dsk */X / --force").fails_with("two of these files would become X");
    assert!(scratch.read("a.dsk") == before);
}

#[test]
fn a_name_with_a_slash_is_not_taken_for_the_file_of_that_path() {
    let scratch = with_files(&["A/FILE", "A-FILE"]);
    patch(&scratch, b"A-FILE  ", b"A/FILE  ");
    disk(&scratch, "rm a.dsk A?FILE").success();
    assert_eq!(names(&scratch, "a.dsk A"), ["A", "A/FILE"]);
}

#[test]
fn a_deleted_file_that_was_overwritten_is_not_passed_off_as_whole() {
    let scratch = with_files(&["A/OLD"]);
    disk(&scratch, "rm a.dsk A/OLD").success();
    disk(&scratch, "get a.dsk --deleted -o intact").success();
    disk(&scratch, "put a.dsk file --as B/NEW").success();
    disk(&scratch, "get a.dsk --deleted -o spoilt").fails_with("it has been overwritten");
}

#[test]
fn a_very_long_comment_is_shown() {
    let scratch = Scratch::new();
    disk(&scratch, "new a.imd").success();
    let (mut image, comment) = (scratch.read("a.imd"), "x".repeat(70_000));
    let end = image.iter().position(|&byte| byte == 0x1A).unwrap();
    image.splice(end..end, comment.bytes());
    scratch.write("a.imd", image);
    assert!(disk(&scratch, "info a.imd").success().contains(&comment));
}

#[test]
fn one_stored_file_never_replaces_another_that_differs_in_case() {
    let scratch = Scratch::new();
    disk(&scratch, "new a.dsk --fs os9").success();
    std::fs::create_dir(scratch.path("more")).unwrap();
    scratch.write("notes", "ONE\n");
    scratch.write("more/NOTES", "TWO\n");
    disk(&scratch, "put a.dsk notes more/NOTES --force")
        .fails_with("another of these files becomes NOTES");
    assert_eq!(names(&scratch, "a.dsk"), [""; 0]);
}

#[test]
fn fs_and_force_may_stand_before_the_command() {
    let scratch = with_diskette();
    disk(&scratch, "--force put a.dsk hello.sa").success();
    disk(&scratch, "--force --fs os9 new a.dsk").success();
    assert_eq!(json(&scratch, "info a.dsk --force")["filesystem"], "os9");
    disk(&scratch, "new a.dsk").fails_with("--force");
}

#[test]
fn undelete_replaces_a_file_only_by_force_and_with_one_that_is_intact() {
    let scratch = with_diskette();
    disk(&scratch, "rm a.dsk hello.sa").success();
    disk(&scratch, "undelete a.dsk hello.sa --as run.cm").fails_with("--force");
    disk(&scratch, "undelete a.dsk hello.sa --as run.cm --force").success();
    assert_eq!(disk(&scratch, "get a.dsk run.cm -o -").success(), HELLO);

    let scratch = with_diskette();
    disk(&scratch, "rm a.dsk hello.sa").success();
    disk(&scratch, "put a.dsk run.cm --as dir.cm").success();
    disk(&scratch, "undelete a.dsk hello.sa --as dir.cm --force").fails_with("overwritten");
}

#[test]
fn a_file_that_is_no_image_is_called_what_it_is() {
    let scratch = Scratch::new();
    for (content, cause) in [
        (b"hi\n".to_vec(), "no diskette image"),
        (
            HELLO.repeat(999).into_bytes(),
            "no diskette image, but text",
        ),
        (b"\x1F\x8B\x08\0".repeat(999), "gzip; unpack it"),
        (b"PK\x03\x04".repeat(999), "zip; unpack it"),
    ] {
        scratch.write("file", content);
        for words in ["ls file", "info file", "check file", "rm file x"] {
            let outcome = disk(&scratch, words).fails_with(cause);
            assert!(!outcome.stderr.contains("--fs"), "{outcome:?}");
        }
    }
}

#[test]
fn text_in_a_code_page_is_said_not_to_be_utf_8() {
    let scratch = Scratch::new();
    scratch.write("menu.sa", b"A\nCAF\xC9\n");
    for system in ["mdos", "atari", "ti99", "os9", "fat12"] {
        disk(&scratch, &format!("new a.dsk --force --fs {system}")).success();
        disk(&scratch, "put a.dsk menu.sa --format text").fails_with("line 2 is not UTF-8");
    }
}
