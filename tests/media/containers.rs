//! Each container in a drive, through `disk convert`, and in other people's tools.

use std::fs;
use std::process::Command;

use diskette::{Container, Diskette, Geometry};

use super::guest::{answers, boot_image, single_sided, written};
use super::running::{Running, wait_until};
use crate::support::{Scratch, data, rom_flags, sha256};

/// PSN `A` has a bad CRC, `B` a deleted mark, and `C` is missing, all on an interleaved track.
fn faulty() -> Diskette {
    let mut diskette =
        Diskette::from_raw(Geometry::SINGLE_SIDED, &written(single_sided(), b'D', b'!'));
    let sectors = diskette.track_mut(2, 0).unwrap().sectors_mut();
    sectors[13].data.as_mut().unwrap().crc_good = false;
    sectors[14].data.as_mut().unwrap().deleted = true;
    sectors.remove(15);
    sectors.sort_by_key(|sector| sector.id.number % 2);
    diskette
}

#[test]
fn the_guest_meets_the_real_errors_and_they_outlast_its_writes() {
    let scratch = Scratch::new();
    for container in [Container::Imd, Container::Hfe] {
        // The extension is no guide to the content.
        scratch.write_diskette("a.dsk", container, &faulty());
        assert_eq!(scratch.guest(&["a.dsk"], &["W0EX"]).stderr, "");
        let console = scratch
            .guest(&["a.dsk"], &["R0A-", "R0B-", "R0C-", "R0D-", "R0E-"])
            .success();
        assert_eq!(answers(&console), ["1.", "4-", "5-", "0!", "0X"]);
        assert_eq!(scratch.open_image("a.dsk").container(), container);
    }
}

#[test]
fn side_one_numbered_from_1_is_read_and_written() {
    let scratch = Scratch::new();
    let image = written(boot_image(Geometry::DOUBLE_SIDED), b'P', b'!');
    for container in [Container::Imd, Container::Hfe] {
        scratch.write_diskette(
            "a",
            container,
            &Diskette::from_raw(Geometry::new(77, 2, 26, 128), &image),
        );
        assert_eq!(
            answers(&scratch.guest(&["a"], &["R0P-", "W0QX"]).success()),
            ["0!", "0X"]
        );
        let expected = Diskette::from_raw(
            Geometry::new(77, 2, 26, 128),
            &written(image.clone(), b'Q', b'X'),
        );
        let saved = scratch.open_image("a").diskette().unwrap();
        assert_eq!(saved.tracks_changed_from(&expected).count(), 0);
    }
}

#[test]
fn converting_to_less_goes_through_and_names_each_loss() {
    let scratch = Scratch::new();
    scratch.write_diskette("a.imd", Container::Imd, &faulty());
    assert_eq!(
        scratch.run(["disk", "convert", "a.imd", "a.HFE"]).stderr,
        ""
    );
    let outcome = scratch.run(["disk", "convert", "a.HFE", "a.dsk"]);
    let losses: Vec<_> = outcome
        .stderr
        .lines()
        .filter_map(|line| line.split("not kept: ").nth(1))
        .collect();
    assert_eq!(
        losses,
        [
            "PSN $41: bad data CRC",
            "PSN $42: deleted-data mark",
            "PSN $43: missing sector",
            "PSN $34: the interleave of its track"
        ]
    );
    outcome.success();
    assert!(scratch.read("a.dsk") == written(written(single_sided(), b'D', b'!'), b'C', 0xE5));
}

#[test]
fn convert_overwrites_nothing_unasked_and_says_what_it_cannot_do() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", single_sided());
    scratch.write("b.imd", "precious");
    scratch
        .run(["disk", "convert", "a.dsk", "b.imd"])
        .fails_with("--force");
    scratch
        .run(["disk", "convert", "a.dsk", "b.td0"])
        .fails_with("never written");
    scratch
        .run(["disk", "convert", "b.imd", "c.hfe"])
        .fails_with("b.imd: 8 bytes is not the size");
    scratch
        .run(["disk", "convert", "b.imd", "c.dsk"])
        .fails_with("b.imd: 8 bytes is not the size");
    assert_eq!(
        scratch.run(["disk", "convert", "a.dsk", "b.zip"]).status,
        Some(2)
    );
    assert_eq!(scratch.names_in("."), ["a.dsk", "b.imd"]);
    assert_eq!(scratch.read("b.imd"), b"precious");
    scratch
        .run(["disk", "convert", "a.dsk", "b.imd", "--force"])
        .success();
    assert_eq!(scratch.open_image("b.imd").container(), Container::Imd);
}

#[test]
fn what_is_no_diskette_for_this_drive_is_refused_with_the_cause() {
    let scratch = Scratch::new();
    scratch.write("empty", "");
    scratch.write("letter", "Dear Sir");
    scratch.write("broken", "IMD 1.18\r\n\x1A\x09");
    fs::File::create(scratch.path("huge"))
        .unwrap()
        .set_len(1 << 32)
        .unwrap();
    scratch.run(["disk", "new", "atari.atr"]).success();
    scratch
        .run(["disk", "new", "pc.imd", "--fs", "fat12"])
        .success();
    for (name, cause) in [
        ("missing", "no such file"),
        ("empty", "the file is empty"),
        ("letter", "not a diskette image"),
        ("broken", "damaged IMD image"),
        ("huge", "larger than the limit of 16 MiB"),
        ("atari.atr", "a diskette of Atari DOS"),
        ("pc.imd", "a diskette of FAT12"),
    ] {
        scratch
            .guest(&[name], &[])
            .fails_with(&format!("{name}: {cause}"));
    }
}

#[test]
#[ignore = "needs the test data"]
fn real_containers_convert_to_their_digests() {
    let scratch = Scratch::new();
    let mut cases = 0;
    for entry in fs::read_dir(data("formats/containers")).unwrap() {
        let path = entry.unwrap().path();
        if let Ok(digest) = fs::read_to_string(path.with_added_extension("raw.sha256")) {
            scratch
                .run([
                    "disk",
                    "convert",
                    path.to_str().unwrap(),
                    "raw.dsk",
                    "--force",
                ])
                .success();
            assert_eq!(sha256(&scratch.read("raw.dsk")), digest.trim(), "{path:?}");
            cases += 1;
        }
    }
    assert!(cases > 0);
}

#[test]
#[ignore = "needs the test data"]
fn real_diskettes_of_other_systems_keep_their_files_and_bytes_through_imd_and_hfe() {
    for system in ["atari", "ti99", "os9", "fat12"] {
        let paths = fs::read_dir(data("formats").join(system))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let images: Vec<_> = paths
            .filter(|path| path.with_added_extension("files").exists())
            .collect();
        assert!(!images.is_empty());
        for path in images {
            let (scratch, original) = (Scratch::new(), path.to_str().unwrap());
            for (from, to) in [(original, "a.imd"), ("a.imd", "a.hfe"), ("a.hfe", "a.dsk")] {
                scratch.run(["disk", "convert", from, to]).success();
            }
            let all_files = |image| {
                scratch
                    .run(["disk", "get", image, "--raw", "-o", "-"])
                    .stdout
            };
            assert!(all_files("a.hfe") == all_files(original), "{path:?}");
            let flat = diskette::Image::open(fs::read(&path).unwrap())
                .unwrap()
                .flat();
            assert!(scratch.read("a.dsk") == flat.bytes(), "{path:?}");
        }
    }
}

#[test]
#[ignore = "needs the test data"]
fn mdos_goes_round_the_containers_boots_from_each_and_writes_the_same_to_each() {
    let motorola = rom_flags("exbug12.bin", "disk-v2.bin");
    for (diskette, roms) in [("mdos300-ss.dsk", motorola), ("mdos305-ds.dsk", Vec::new())] {
        let scratch = Scratch::new();
        scratch.copy(&format!("media/disks/{diskette}"), "a.dsk");
        scratch.write("note.sa", "A NOTE\n");
        scratch.run(["disk", "put", "a.dsk", "note.sa"]).success();
        for (from, to) in [
            ("a.dsk", "a.imd"),
            ("a.imd", "a.hfe"),
            ("a.hfe", "back.dsk"),
        ] {
            assert_eq!(scratch.run(["disk", "convert", from, to]).stderr, "");
        }
        assert!(scratch.read("back.dsk") == scratch.read("a.dsk"));

        for name in ["a.dsk", "a.imd", "a.hfe"] {
            let command = ["exec", name, "-c", "COPY NOTE.SA,TWIN.SA"].into_iter();
            let outcome = scratch.run(command.chain(roms.iter().map(String::as_str)));
            assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
            assert_eq!(
                scratch
                    .run(["disk", "get", name, "TWIN.SA", "-o", "-"])
                    .success(),
                "A NOTE\n"
            );
            assert!(
                scratch.open_image(name).flat().bytes() == scratch.read("a.dsk"),
                "{name}"
            );
        }
        assert_eq!(
            scratch.read("a.hfe").len(),
            Container::Hfe
                .write(&scratch.open_image("a.dsk").diskette().unwrap())
                .unwrap()
                .bytes
                .len()
        );
    }
}

fn tool(scratch: &Scratch, command: &str) -> Command {
    let (program, arguments) = command.split_once(' ').unwrap();
    let mut tool = Command::new(program);
    tool.args(arguments.split(' '))
        .current_dir(scratch.path("."))
        .env("HOME", scratch.path("."));
    tool
}

#[test]
#[ignore = "needs floptool, from mame-tools"]
fn floptool_reads_what_the_guest_wrote() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", single_sided());
    // floptool 0.251 takes seconds over each 8-inch track of an HFE file, so it is stopped after two.
    for (container, cylinders) in [("imd", 77), ("hfe", 2)] {
        let name = format!("a.{container}");
        scratch.run(["disk", "convert", "a.dsk", &name]).success();
        scratch.guest(&[&name], &["W0!X"]).success();
        let expected = &written(single_sided(), b'!', b'X')[..cylinders * 26 * 128];
        let command = format!("floptool flopconvert {container} mds2 {name} {container}.img");
        let mut floptool = Running::start(&mut tool(&scratch, &command));
        let output = || fs::read(scratch.path(&format!("{container}.img"))).unwrap_or_default();
        wait_until(|| floptool.has_ended() || output().len() >= expected.len());
        assert!(output().starts_with(expected), "{container}");
    }
}

#[test]
#[ignore = "needs dsktrans, from libdsk-utils"]
fn libdsk_reads_our_imd_and_its_td0_boots_with_changes_kept_beside_it() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", single_sided());
    scratch.write(
        ".libdskrc",
        "[exordisk]\ncylinders=77\nheads=1\nsectors=26\nsecbase=1\nsecsize=128\ndatarate=HD\nfm=Y\n",
    );
    scratch.run(["disk", "convert", "a.dsk", "a.imd"]).success();
    let dsktrans = tool(
        &scratch,
        "dsktrans -format exordisk -itype imd -otype tele a.imd a.td0",
    )
    .output()
    .unwrap();
    assert!(dsktrans.status.success(), "{dsktrans:?}");
    let teledisk = scratch.read("a.td0");

    let outcome = scratch.guest(&["a.td0"], &["W0AX"]);
    assert!(
        outcome
            .stderr
            .contains("never written; the changed diskette is kept in a.td0.imd"),
        "{outcome:?}"
    );
    assert!(scratch.read("a.td0") == teledisk);
    assert!(scratch.open_image("a.td0.imd").flat().bytes() == written(single_sided(), b'A', b'X'));
}

#[test]
fn a_raw_image_cut_through_its_files_stays_known_as_damaged() {
    let scratch = Scratch::new();
    scratch.write("cut.dsk", &roms::STARTER_DISKETTE[..64 * 128]);
    let mounted = scratch.run(["exec", "--no-boot", "cut.dsk"]);
    assert!(mounted.stderr.contains("cut.dsk: cut short"), "{mounted:?}");
    scratch
        .run(["disk", "convert", "cut.dsk", "cut.imd"])
        .success();
    scratch
        .run(["disk", "get", "cut.imd", "-o", "out"])
        .fails_with("lost");
}
