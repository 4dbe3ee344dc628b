//! Getting what can be got from a damaged diskette, and being told what that was.

use std::fs;

use super::{HELLO, disk, json, names, patch, with_diskette};
use crate::support::Scratch;

/// Writes `a.dsk`, which has one side of 128-byte sectors, as `a.imd`. The sector that holds `mark`
/// gets a bad CRC and these bytes, or no data at all.
fn spoil(scratch: &Scratch, mark: &[u8], junk: Option<[u8; 128]>) {
    let per_track = json(scratch, "info a.dsk")["geometry"]["sectors_per_track"].as_u64();
    let per_track = per_track.unwrap() as u8;
    let mut image = b"IMD 1.18: 01/01/2000 00:00:00\r\n\x1A".to_vec();
    let raw = scratch.read("a.dsk");
    for (cylinder, track) in (0..).zip(raw.chunks(usize::from(per_track) * 128)) {
        image.extend(
            [0, cylinder, 0, per_track, 0]
                .into_iter()
                .chain(1..=per_track),
        );
        for sector in track.chunks(128) {
            let is_marked = sector.windows(mark.len()).any(|bytes| bytes == mark);
            image.extend(match (is_marked, junk) {
                (false, _) => [&[1], sector].concat(),
                (true, Some(junk)) => [&[5], &junk[..]].concat(),
                (true, None) => vec![0],
            });
        }
    }
    scratch.write("a.imd", image);
}

fn junk() -> Option<[u8; 128]> {
    Some(std::array::from_fn(|index| (index * 77 + 66) as u8))
}

#[test]
fn the_files_of_an_unreadable_directory_sector_are_found_by_their_ribs() {
    let scratch = with_diskette();
    for (entry, found, content) in [
        (b"HELLO   SA", "LOST0018.SA", HELLO),
        (b"RUN     CM", "LOST001C.LO", "S9032001DB\n"),
    ] {
        for junk in [None, junk()] {
            spoil(&scratch, entry, junk);
            disk(&scratch, "get a.imd -o out")
                .fails_with(found)
                .fails_with("2 files whole, 0 in part, 0 lost");
            assert!(
                scratch
                    .read(&format!("out/{found}"))
                    .ends_with(content.as_bytes())
            );
            fs::remove_dir_all(scratch.path("out")).unwrap();
            disk(&scratch, &format!("rm a.imd {found}")).fails_with("can only be read");
            disk(&scratch, "new b.dsk --system-from a.imd").fails_with("files may be missing");
        }
    }
}

#[test]
fn noise_in_a_directory_is_not_taken_for_files_and_its_cause_comes_first() {
    let scratch = with_diskette();
    for (system, files) in [("mdos", 1), ("atari", 0), ("fat12 --layout 8in-sssd", 0)] {
        disk(&scratch, &format!("new a.dsk --force --fs {system}")).success();
        disk(&scratch, "put a.dsk hello.sa").success();
        spoil(&scratch, b"HELLO   SA", junk());
        let image = format!("a.imd --fs {}", system.split(' ').next().unwrap());
        assert_eq!(names(&scratch, &image).len(), files, "{system}");
        let report = disk(&scratch, &format!("check {image}")).stdout;
        let first = report.lines().next().unwrap();
        assert!(
            first.contains("directory") && first.ends_with("cannot be read"),
            "{report}"
        );
    }
}

#[test]
fn an_image_that_is_cut_short_says_so_and_gives_no_file_of_filler() {
    let scratch = Scratch::new();
    scratch.write("a.da", "FIRST\n");
    scratch.write("b.da", [&[1; 50_000][..], b"CUT HERE", &[1; 2000]].concat());
    scratch.write("c.da", "LAST\n");
    for system in ["mdos", "atari", "ti99", "fat12"] {
        disk(&scratch, &format!("new a.dsk --force --fs {system}")).success();
        disk(&scratch, "put a.dsk a.da b.da c.da").success();
        let image = scratch.read("a.dsk");
        let place = |mark: &[u8]| image.windows(mark.len()).position(|bytes| bytes == mark);

        scratch.write("a.dsk", &image[..place(b"LAST").unwrap() + 2048]);
        assert!(json(&scratch, "info a.dsk")["details"]["cut_short"].is_null());

        scratch.write("a.dsk", &image[..place(b"CUT HERE").unwrap()]);
        assert!(disk(&scratch, "info a.dsk").success().contains("Cut short"));
        let report = disk(&scratch, "check a.dsk").stdout;
        assert!(
            report.starts_with("problem: the image is cut short"),
            "{report}"
        );
        let outcome = disk(&scratch, &format!("get a.dsk --raw -o {system}"))
            .fails_with("1 file whole, 1 in part, 1 lost");
        assert_eq!(outcome.stderr.matches("a.dsk: C").count(), 1, "{outcome:?}");
        assert_eq!(fs::read_dir(scratch.path(system)).unwrap().count(), 2);
    }
}

#[test]
fn a_file_that_is_cross_linked_or_short_of_its_count_is_not_called_whole() {
    let scratch = Scratch::new();
    scratch.write("a", "ONE\n");
    scratch.write("b", "TWO\n");
    disk(&scratch, "new a.dsk --fs fat12").success();
    disk(&scratch, "put a.dsk a b").success();
    // B's first cluster and size.
    patch(&scratch, b"\x03\0\x05\0\0\0", b"\x02");
    disk(&scratch, "get a.dsk -o fat12")
        .fails_with("A: it is cross-linked")
        .fails_with("B: it is cross-linked");

    disk(&scratch, "new a.dsk --force --fs atari").success();
    disk(&scratch, "put a.dsk a b").success();
    // The flags, the count of sectors and the first sector of B.
    patch(&scratch, b"\x42\x01\0\x05\0B", b"\x42\x02");
    disk(&scratch, "get a.dsk b -o -").fails_with("counts 2 sectors, but its chain has 1");
    patch(&scratch, b"\x42\x02\0\x05\0B", b"\x42\x01\0\x04");
    disk(&scratch, "get a.dsk b -o -").fails_with("the number of another file");
    assert_eq!(disk(&scratch, "get a.dsk a -o -").success(), "ONE\n");
}
