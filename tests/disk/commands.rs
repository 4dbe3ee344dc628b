//! What each command does and prints.

use std::time::{Duration, UNIX_EPOCH};

use serde_json::json;

use super::{HELLO, disk, json, names, patch, with_diskette};
use crate::support::Scratch;

#[test]
fn ls_and_info_print_tables_and_json() {
    let scratch = with_diskette();
    assert_eq!(
        disk(&scratch, "ls a.dsk").success(),
        "Name      Bytes  Sectors  Format  Attr  Notes\n\
         HELLO.SA    128        4  text    ---\n\
         RUN.CM      128        4  image   ---   $2000-$2007, start $2001\n\
         2 files; 1968 of 2002 sectors free\n"
    );
    assert_eq!(
        json(&scratch, "ls a.dsk r?n.*"),
        json!([{
            "name": "RUN.CM", "path": "RUN.CM", "directory": false, "deleted": false, "size": 128, "sectors": 4,
            "format": "image", "attributes": [], "modified": null,
            "details": {
                "rib": 0x1C, "segments": 1, "contiguous": true,
                "load_address": 0x2000, "end_address": 0x2007, "start_address": 0x2001,
            },
        }])
    );
    assert_eq!(
        json(&scratch, "info a.dsk"),
        json!({
            "container": "raw", "comment": null, "damaged_sectors": 0,
            "geometry": {"cylinders": 77, "sides": 1, "sectors_per_track": 26, "sector_size": 128, "encoding": "FM"},
            "filesystem": "mdos", "variant": "MDOS 3.00", "label": "WORK", "files": 2,
            "sector_size": 128, "sectors": 2002, "free_sectors": 1968,
            "details": {"largest_free_block": 1968, "free_entries": 158, "user": "USER", "date": "062982", "system": false},
        })
    );
    assert!(
        disk(&scratch, "info a.dsk")
            .success()
            .contains("1968 of 2002 sectors")
    );
}

#[test]
fn every_container_serves_every_command() {
    let scratch = with_diskette();
    for image in ["b.imd", "b.hfe"] {
        for words in [
            "new # --layout xdos",
            "put # hello.sa run.cm",
            "mv # hello.sa hi.sa",
            "rm # *.cm",
            "check #",
            "map #",
        ] {
            disk(&scratch, &words.replace('#', image)).success();
        }
        assert_eq!(
            json(&scratch, &format!("info {image}"))["container"],
            image[2..]
        );
        assert_eq!(
            disk(&scratch, &format!("get {image} -o -")).success(),
            HELLO
        );
    }
}

#[test]
fn put_takes_text_however_it_was_saved() {
    let scratch = with_diskette();
    let utf16 = "\u{FEFF}A\tB\r\nC"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<_>>();
    for saved in [
        &b"A\tB\nC\n"[..],
        b"A\tB\rC\r",
        b"\xEF\xBB\xBFA\tB\r\nC\r\n\x1A",
        &utf16,
    ] {
        scratch.write("t.sa", saved);
        disk(&scratch, "put a.dsk t.sa --force").success();
        assert_eq!(
            disk(&scratch, "get a.dsk t.sa -o -").success(),
            "A       B\nC\n"
        );
    }
    for saved in ["A\nCAF\u{C9}\n".as_bytes(), b"A\nCAF\xC9\n", b"A\nB\0C\n"] {
        scratch.write("u.sa", saved);
        disk(&scratch, "put a.dsk u.sa").fails_with("u.sa: line 2");
    }
}

#[test]
fn attributes_protect_a_file_and_outlast_its_replacement() {
    let scratch = with_diskette();
    assert!(
        disk(&scratch, "attr a.dsk hello.sa --set wd,system --clear w")
            .success()
            .contains("WDS")
    );
    disk(&scratch, "attr a.dsk hello.sa --clear write-protected").success();
    disk(&scratch, "rm a.dsk *").fails_with("HELLO.SA is protected");
    disk(&scratch, "put a.dsk hello.sa --force").success();
    assert_eq!(
        json(&scratch, "ls a.dsk hello.sa")[0]["attributes"],
        json!(["delete-protected", "system"])
    );
    assert!(
        disk(&scratch, "attr a.dsk run.cm --load $3000")
            .success()
            .contains("$3000-$3007, start $3001")
    );
    disk(&scratch, "attr a.dsk run.cm --owner 1").fails_with("MDOS keeps no owners");
}

#[test]
fn a_deleted_file_is_listed_read_and_brought_back() {
    let scratch = with_diskette();
    let before = scratch.read("a.dsk");
    disk(&scratch, "rm a.dsk hello.sa").success();
    assert_eq!(names(&scratch, "a.dsk --deleted"), ["??LLO.SA"]);
    assert_eq!(disk(&scratch, "get a.dsk --deleted -o -").success(), HELLO);
    disk(&scratch, "undelete a.dsk *.sa").fails_with("--as");
    disk(&scratch, "undelete a.dsk hello.sa").success();
    assert!(scratch.read("a.dsk") == before);
}

#[test]
fn a_repair_keeps_every_old_image() {
    let scratch = with_diskette();
    let sound = scratch.read("a.dsk");
    for (backup, spoilt_cat) in [("a.dsk.bak", b"\xFF\x80"), ("a.dsk.2.bak", b"\xFE\x00")] {
        patch(&scratch, b"\xFF\0", spoilt_cat);
        let spoilt = scratch.read("a.dsk");
        let outcome = disk(&scratch, "check a.dsk");
        assert!(
            outcome.status == Some(1) && outcome.stdout.contains("--repair can mend 1"),
            "{outcome:?}"
        );
        let report = json(&scratch, "check a.dsk --repair");
        assert_eq!(
            (&report["sound"], &report["backup"]),
            (&json!(true), &json!(backup))
        );
        assert!(scratch.read("a.dsk") == sound && scratch.read(backup) == spoilt);
    }
    assert_eq!(
        json(&scratch, "check a.dsk --repair")["backup"],
        json!(null)
    );
}

#[test]
fn a_damaged_file_fails_get_but_the_others_are_saved() {
    let scratch = with_diskette();
    patch(&scratch, b"\0\x06\x80\0", b"\0\x06\xFF\0");
    disk(&scratch, "get a.dsk -o out").fails_with("HELLO.SA: its RIB");
    assert!(scratch.read("out/RUN.CM").ends_with(b"S9032001DB\n"));
    assert!(scratch.read("out/HELLO.SA").starts_with(b"\x81NAM"));
}

#[test]
fn an_unformatted_diskette_has_no_file_system() {
    let scratch = Scratch::new();
    disk(&scratch, "new a.dsk --unformatted --sides 2").success();
    assert!(scratch.read("a.dsk") == [0xE5; 512_512]);
    disk(&scratch, "new a.imd --unformatted").success();
    assert!(scratch.read("a.imd").len() < 1000);
    for image in ["a.dsk", "a.imd"] {
        disk(&scratch, &format!("ls {image}")).fails_with("no file system");
        assert_eq!(
            json(&scratch, &format!("info {image}"))["filesystem"],
            json!(null)
        );
    }
}

#[test]
fn the_map_is_text_or_a_picture() {
    let scratch = with_diskette();
    let map = disk(&scratch, "map a.dsk").success();
    assert!(
        map.contains(&format!("$00 {}AA AABBBB....", "#".repeat(24))) && map.contains("B RUN.CM"),
        "{map}"
    );

    disk(&scratch, "map a.dsk -o a.png").success();
    let mut picture = png::Decoder::new(std::io::Cursor::new(scratch.read("a.png")))
        .read_info()
        .unwrap();
    let mut pixels = vec![0; picture.output_buffer_size().unwrap()];
    picture.next_frame(&mut pixels).unwrap();
    // Four sectors are a sliver of the diskette, but far more than a swatch in the legend.
    let reddish = pixels
        .chunks(3)
        .filter(|pixel| pixel[0] > pixel[1].saturating_add(60))
        .count();
    assert!((1000..5000).contains(&reddish), "{reddish}");
}

#[test]
fn directories_are_made_filled_moved_copied_and_removed() {
    let scratch = with_diskette();
    for (system, moved) in [("os9", "B/hello.sa"), ("fat12", "B/HELLO.SA")] {
        for words in [
            &format!("new b.dsk --force --fs {system}"),
            "mkdir b.dsk A A/B",
            "put b.dsk hello.sa --as a/b/",
            "mv b.dsk a/b /",
        ] {
            disk(&scratch, words).success();
        }
        assert_eq!(names(&scratch, "b.dsk"), ["A", "B", moved]);
        disk(
            &scratch,
            &format!("attr b.dsk {moved} --date 1983-01-02T03:04"),
        )
        .success();
        disk(&scratch, &format!("get b.dsk -o {system}")).success();
        let copy = scratch.path(&format!("{system}/{moved}"));
        assert!(scratch.path(&format!("{system}/A")).is_dir());
        assert_eq!(
            copy.metadata().unwrap().modified().unwrap(),
            UNIX_EPOCH + Duration::from_secs(410_324_640)
        );

        disk(&scratch, "mv b.dsk b b/c").fails_with("into itself");
        disk(&scratch, "put b.dsk hello.sa --as ../x").fails_with("no directory ..");
        disk(&scratch, "rm b.dsk b").fails_with("--recursive");
        disk(&scratch, "rm b.dsk -r b a").success();
        assert_eq!(names(&scratch, "b.dsk"), [""; 0]);
    }
}

#[test]
fn an_image_that_two_systems_fit_needs_fs() {
    let scratch = Scratch::new();
    disk(&scratch, "new ti.dsk --fs ti99 --sides 1 --density single").success();
    disk(&scratch, "new a.xfd").success();
    // The TI keeps its tables at the start, and Atari DOS in the middle.
    scratch.write(
        "both.dsk",
        [
            &scratch.read("ti.dsk")[..512],
            &scratch.read("a.xfd")[512..],
        ]
        .concat(),
    );
    disk(&scratch, "ls both.dsk").fails_with("atari and ti99; choose one with --fs");
    assert_eq!(
        json(&scratch, "info both.dsk --fs atari")["free_sectors"],
        707
    );
    assert_eq!(
        json(&scratch, "info both.dsk --fs TI99")["free_sectors"],
        358
    );
}

#[test]
fn wrong_usage_has_status_2() {
    let scratch = with_diskette();
    for words in [
        "ls a.dsk --fs cpm",
        "new b.dsk --sides 3",
        "put a.dsk hello.sa run.cm --as A.SA",
        "map a.dsk -o a.jpg",
        "rm a.dsk",
        "get a.dsk -o out --format foo",
        "put a.dsk hello.sa --as B.SA --format foo",
        "put a.dsk hello.sa --as B.SA --load 10000",
        "attr a.dsk * --set q",
        "new b.dsk --layout foo",
    ] {
        let outcome = disk(&scratch, words);
        let said = outcome.stderr.matches("error:").count();
        assert_eq!((outcome.status, said), (Some(2), 1), "{words}");
    }
}
