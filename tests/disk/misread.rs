//! Images that hold more or less than their diskettes, in the disk tool and in a drive.

use super::{HELLO, disk, json, names, with_diskette};
use crate::support::Scratch;

const TRACK: usize = 26 * 128;

/// A dump of both heads, with these volumes on the two sides.
fn both_sides(front: &[u8], back: &[u8]) -> Vec<u8> {
    let cylinders = front.chunks(TRACK).zip(back.chunks(TRACK));
    cylinders
        .flat_map(|(front, back)| [front, back].concat())
        .collect()
}

#[test]
fn side_chooses_one_volume_of_two_and_leaves_the_other_alone() {
    let scratch = with_diskette();
    disk(&scratch, "new b.dsk").success();
    let (front, back) = (scratch.read("a.dsk"), scratch.read("b.dsk"));
    scratch.write("both.dsk", both_sides(&front, &back));
    disk(&scratch, "--side 1 put both.dsk hello.sa").success();
    assert_eq!(names(&scratch, "both.dsk --side 1"), ["HELLO.SA"]);
    disk(&scratch, "convert both.dsk front.dsk --side 0").success();
    assert!(scratch.read("front.dsk") == front);
    disk(&scratch, "ls a.dsk --side 1").fails_with("has no side 1");
}

#[test]
fn a_dump_with_a_gap_is_read_and_converted_but_not_changed() {
    let scratch = with_diskette();
    let whole = scratch.read("a.dsk");
    let short = [&whole[..0x19 * 128], &whole[0x1A * 128..]].concat();
    scratch.write("short.dsk", &short);
    disk(&scratch, "get short.dsk run.cm -o out").success();
    disk(&scratch, "get short.dsk hello.sa -o out").fails_with("realigned");
    assert_eq!(disk(&scratch, "check short.dsk").status, Some(1));
    scratch.write("new.sa", HELLO);
    disk(&scratch, "put short.dsk new.sa").fails_with("convert it to a new image");
    assert!(scratch.read("short.dsk") == short);
    disk(&scratch, "convert short.dsk mended.dsk").success();
    disk(&scratch, "put mended.dsk new.sa").success();
    assert_eq!(json(&scratch, "info mended.dsk")["damaged_sectors"], 1);
}

#[test]
#[ignore = "needs the test data"]
fn mdos_boots_from_a_dump_of_both_heads_and_writes_to_side_0_alone() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    let blank = vec![0xE5; 77 * TRACK];
    scratch.write("both.dsk", both_sides(&scratch.read("a.dsk"), &blank));
    for image in ["a.dsk", "both.dsk"] {
        scratch
            .run(["exec", image, "-c", "COPY DIR.CM,TWIN.CM"])
            .success();
    }
    assert!(scratch.read("both.dsk") == both_sides(&scratch.read("a.dsk"), &blank));
}
