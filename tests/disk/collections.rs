//! `disk sector`, `diff`, `merge` and `catalog`.

use std::fs;

use diskette::{Container, Damage, Image, Psn};

use super::{disk, json, patch, with_diskette};
use crate::support::{Scratch, sha256};

/// Writes `a.dsk` as an IMD file in which these sectors hold rubbish with a bad CRC, or nothing.
fn bad_read(scratch: &Scratch, name: &str, bad_crc: &[u16], no_data: &[u16]) {
    disk(scratch, &format!("convert a.dsk {name}")).success();
    let image = Image::open(scratch.read(name)).unwrap();
    let mut diskette = image.diskette().unwrap();
    for psn in bad_crc.iter().chain(no_data) {
        let place = image.geometry().unwrap().locate(Psn(*psn)).unwrap();
        let data = &mut diskette.sector_mut(place).unwrap().data;
        data.take_if(|_| no_data.contains(psn));
        if let Some(data) = data {
            (data.bytes[0], data.crc_good) = (0x55, false);
        }
    }
    scratch.write(name, Container::Imd.write(&diskette).unwrap().bytes);
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_sector_is_shown_and_replaced() {
    let scratch = with_diskette();
    let shown = disk(&scratch, "sector a.dsk 19").success();
    assert!(
        shown.starts_with("PSN $19, HELLO.SA\n$0000  81 4E 41 4D"),
        "{shown}"
    );

    let mut expected = scratch.read("a.dsk");
    scratch.write("boot.s19", "S10500204F3952\nS9030020DC\n");
    let put = disk(&scratch, "sector a.dsk $17 --put boot.s19");
    assert_eq!(
        (&*put.stderr, &*put.stdout),
        ("", "boot.s19 -> PSN $17, bootblock\n")
    );
    expected[0x17 * 128..][..2].copy_from_slice(b"O9");
    assert!(scratch.read("a.dsk") == expected);
    assert_eq!(
        disk(&scratch, "sector a.dsk 17 --raw").success().as_bytes(),
        &expected[0x17 * 128..][..128]
    );

    scratch.write("long.bin", [1; 129]);
    disk(&scratch, "sector a.dsk 17 --put long.bin").fails_with("129 bytes");
    disk(&scratch, "sector a.dsk 7D2").fails_with("the last is $7D1");
    assert!(scratch.read("a.dsk") == expected);
    assert!(
        disk(&scratch, "sector a.dsk 17 --put run.cm")
            .stderr
            .contains("runs at $0020")
    );

    bad_read(&scratch, "bad.imd", &[0x19], &[]);
    disk(&scratch, "sector bad.imd 19").fails_with("bad data CRC");
    disk(&scratch, "sector bad.imd 19 --put boot.s19").success();
    disk(&scratch, "sector bad.imd 19").success();
}

#[test]
fn diff_names_the_sectors_and_the_files() {
    let scratch = with_diskette();
    disk(&scratch, "convert a.dsk same.imd").success();
    assert!(
        disk(&scratch, "diff a.dsk same.imd")
            .success()
            .contains("the same sectors")
    );

    bad_read(&scratch, "bad.imd", &[0x1D], &[]);
    patch(&scratch, b"NAM", b"MAN");
    disk(&scratch, "put a.dsk hello.sa --as NEW.SA").success();
    let outcome = disk(&scratch, "diff a.dsk bad.imd");
    assert_eq!(outcome.status, Some(1));
    for line in [
        "PSN $19 HELLO.SA other data",
        "PSN $1D RUN.CM bad data CRC in bad.imd",
        "HELLO.SA other content",
        "NEW.SA only in a.dsk",
        "RUN.CM damaged in bad.imd",
        "differ in 6 sectors and 3 files",
    ] {
        assert!(
            words(&outcome.stdout).contains(line),
            "{line} in {}",
            outcome.stdout
        );
    }
}

#[test]
fn bad_reads_of_any_system_make_a_good_diskette() {
    for (options, tables) in [
        ("--fs mdos", 3),
        ("--fs atari", 360),
        ("--fs ti99 --sides 2", 0),
        ("--fs os9", 0),
        ("--fs fat12", 0),
    ] {
        let scratch = Scratch::new();
        scratch.write(
            "text.sa",
            (0..9000).map(|n| format!("{n}\n")).collect::<String>(),
        );
        disk(&scratch, &format!("new a.dsk {options}")).success();
        disk(&scratch, "put a.dsk text.sa").success();
        bad_read(&scratch, "1.imd", &[40], &[tables]);
        bad_read(&scratch, "2.imd", &[41, 100], &[101]);
        disk(&scratch, "merge 1.imd 2.imd -o best.dsk").success();
        assert!(
            scratch.read("best.dsk") == scratch.read("a.dsk"),
            "{options}"
        );
    }
}

#[test]
fn convert_and_info_tell_of_unreadable_sectors() {
    let scratch = with_diskette();
    bad_read(&scratch, "1.imd", &[0x19], &[0x40]);
    let converted = disk(&scratch, "convert 1.imd 2.imd");
    assert!(
        converted.stdout.contains("; 2 sectors cannot be read"),
        "{converted:?}"
    );
    assert!(
        disk(&scratch, "info 2.imd")
            .success()
            .contains("read: PSN $19, $40")
    );
}

#[test]
fn merge_says_what_no_read_has_and_keeps_it_damaged() {
    let scratch = with_diskette();
    bad_read(&scratch, "1.imd", &[], &[0x19]);
    bad_read(&scratch, "2.imd", &[0x19, 0x40], &[]);
    let outcome = disk(&scratch, "merge 1.imd 2.imd -o best.imd");
    assert_eq!(outcome.status, Some(1));
    assert!(
        words(&outcome.stdout).contains("PSN $19 HELLO.SA no read has it"),
        "{outcome:?}"
    );
    let best = Image::open(scratch.read("best.imd")).unwrap().flat();
    assert_eq!(
        Vec::from_iter(best.damaged()),
        [(0x19 * 128..0x1A * 128, Damage::BadDataCrc)]
    );
    assert_eq!(&best.bytes()[0x19 * 128..][..4], b"UNAM");
    disk(&scratch, "merge 1.imd 2.imd -o best.imd").fails_with("exists already");
}

#[test]
fn good_reads_that_disagree_are_outvoted_or_reported() {
    let scratch = with_diskette();
    let good = scratch.read("a.dsk");
    scratch.write("b.dsk", &good);
    scratch.write("c.dsk", &good);
    patch(&scratch, b"NAM", b"MAN");
    let tied = disk(&scratch, "merge a.dsk b.dsk -o tied.dsk");
    assert!(
        tied.status == Some(1) && tied.stdout.contains("taking a.dsk is a guess"),
        "{tied:?}"
    );
    assert!(
        disk(&scratch, "merge a.dsk b.dsk c.dsk -o best.dsk")
            .success()
            .contains("PSN $19")
    );
    assert!(scratch.read("best.dsk") == good);

    // Filler in a raw image is what its maker could not read.
    let mut holed = good.clone();
    holed[0x19 * 128..][..128].fill(0);
    scratch.write("holed.dsk", holed);
    disk(&scratch, "merge holed.dsk b.dsk -o filled.dsk").success();
    assert!(scratch.read("filled.dsk") == good);

    scratch.write("starter.dsk", roms::STARTER_DISKETTE);
    disk(&scratch, "merge b.dsk starter.dsk -o mixed.dsk").fails_with("not reads of one diskette");
}

#[test]
fn the_catalog_goes_on_past_bad_files_and_finds_duplicates() {
    let scratch = with_diskette();
    fs::create_dir_all(scratch.path("box/deep")).unwrap();
    scratch.write("box/a.dsk", scratch.read("a.dsk"));
    scratch.write("box/b.imd", "IMD \x1A");
    bad_read(&scratch, "box/c.imd", &[0x19], &[]);
    disk(&scratch, "convert a.dsk box/deep/copy.imd").success();
    scratch.write("box/ipf", b"CAPS\0\0\0\x0C");
    scratch.write("box/starter.dsk", roms::STARTER_DISKETTE);

    let all = json(&scratch, "catalog box box/a.dsk");
    let column = |name: &str| {
        Vec::from_iter(
            all.as_array()
                .unwrap()
                .iter()
                .map(|image| image[name].to_string()),
        )
        .join(" ")
        .replace('"', "")
    };
    assert_eq!(
        column("state"),
        "sound unreadable damaged sound unsupported sound"
    );
    assert_eq!(column("boots"), "false false false false false true");
    assert_eq!(column("cpu"), "null null null null null 6800");
    assert_eq!(
        (&all[0]["label"], &all[0]["version"]),
        (&"WORK".into(), &"3.00".into())
    );
    assert_eq!(all[3]["duplicate_of"], all[0]["path"]);
    let stored = &scratch.read("a.dsk")[0x19 * 128..][..128];
    assert_eq!(all[0]["files"][0]["sha256"], sha256(stored));
    assert!(all[2]["files"][0]["sha256"].is_null());
    assert_eq!(all[2]["files"][1]["duplicate_of"]["path"], "RUN.CM");

    scratch.write("box/notes.txt", "Bought in 1979.\n");
    let listed = disk(&scratch, "catalog box nowhere --files").fails_with("nowhere");
    assert!(listed.stderr.contains("left out: 1 file") && !listed.stdout.contains("notes.txt"));
    assert!(
        listed.stdout.contains(&sha256(stored)[..16]) && listed.stdout.contains("1 duplicate;")
    );
}
