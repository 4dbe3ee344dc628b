//! Diskettes and commands that are out of the ordinary.

use super::{disk, json, names, patch};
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
