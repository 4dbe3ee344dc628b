//! Every `disk` command on Atari DOS, the TI-99/4A, OS-9 and FAT12.

use std::fs;
use std::path::{Path, PathBuf};

use super::{disk, json, names};
use crate::support::{Scratch, data, sha256};

/// Every file under a folder, by its path within it, in bytewise order.
pub fn files_in(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                files_in(&entry.path())
                    .into_iter()
                    .map(|(path, bytes)| (format!("{name}/{path}"), bytes)),
            );
        } else {
            files.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    files.sort();
    files
}

/// The real images that come with a list of their files.
fn listed_images() -> Vec<(PathBuf, String)> {
    let lists = files_in(&data("formats"))
        .into_iter()
        .filter_map(|(path, list)| {
            Some((
                data("formats").join(path.strip_suffix(".files")?),
                String::from_utf8(list).unwrap(),
            ))
        });
    let images: Vec<_> = lists.collect();
    assert!(!images.is_empty());
    images
}

/// What `get --raw` gives, in the form of those lists.
fn list_of(scratch: &Scratch, image: &str) -> String {
    let folder = format!("{image}-files");
    disk(scratch, &format!("get {image} --raw -o {folder}")).success();
    let line =
        |(path, bytes): (String, Vec<u8>)| format!("{}  {}  {path}\n", sha256(&bytes), bytes.len());
    files_in(&scratch.path(&folder))
        .into_iter()
        .map(line)
        .collect()
}

#[test]
#[ignore = "needs the real diskettes of the test data"]
fn real_diskettes_give_their_files_also_after_a_change_and_a_conversion() {
    for (image, list) in listed_images() {
        let scratch = Scratch::new();
        scratch.write("real", fs::read(&image).unwrap());
        assert_eq!(list_of(&scratch, "real"), list, "{}", image.display());
        disk(&scratch, "check real").success();

        if json(&scratch, "info real")["free_sectors"]
            .as_u64()
            .unwrap()
            >= 8
        {
            scratch.write("added", "A line\n");
            for command in ["put real added", "mv real ADDED MOVED", "rm real MOVED"] {
                disk(&scratch, command).success();
            }
        }
        disk(&scratch, "convert real copy.imd").success();
        assert_eq!(
            json(&scratch, "check copy.imd")["sound"],
            true,
            "{}",
            image.display()
        );
        assert_eq!(list_of(&scratch, "copy.imd"), list, "{}", image.display());
    }
}

#[test]
#[ignore = "needs the real diskettes of the test data"]
fn no_second_system_takes_an_interest_in_a_real_diskette() {
    let mut recognised = 0;
    for (path, bytes) in ["formats", "media"]
        .into_iter()
        .flat_map(|folder| files_in(&data(folder)))
    {
        let Ok(image) = diskette::Image::open(bytes) else {
            continue;
        };
        let volume = image.flat();
        let systems: Vec<_> = filesystems::SYSTEMS
            .iter()
            .filter(|system| system.recognise(&volume).is_some())
            .collect();
        assert!(systems.len() <= 1, "{path}: {systems:?}");
        recognised += systems.len();
    }
    assert!(recognised > listed_images().len());
}

#[test]
fn every_command_works_on_every_system() {
    for (image, options, system) in [
        ("a.atr", "--density double", "atari"),
        ("a.xfd", "--density enhanced", "atari"),
        ("a.imd", "--fs ti99 --sides 2 --label WORK", "ti99"),
        ("a.dsk", "--fs os9 --cylinders 40 --cluster 2", "os9"),
        ("a.img", "--fs fat12 --layout 86dos-0", "fat12"),
    ] {
        let scratch = Scratch::new();
        let run = |words: &str| disk(&scratch, &words.replace("IMAGE", image));
        scratch.write("NOTES", "\u{FEFF}One\r\nTwo");
        scratch.write("DATA", [0, 1, 2, 3].repeat(25_600));
        run(&format!("new IMAGE {options}")).success();
        run("put IMAGE NOTES DATA").success();
        run("put IMAGE NOTES").fails_with("exists already");
        run("put IMAGE NOTES --as ../x").fails_with("no directory ..");
        run("mv IMAGE notes README").success();
        assert_eq!(
            json(&scratch, &format!("info {image}"))["filesystem"],
            system
        );
        assert_eq!(run("get IMAGE readme -o -").success(), "One\nTwo\n");
        assert!(run("map IMAGE").success().contains("README"));

        run("convert IMAGE b.hfe").success();
        disk(&scratch, "get b.hfe DATA --raw -o out").success();
        assert!(scratch.read("out/DATA") == scratch.read("DATA"), "{image}");

        run("rm IMAGE data").success();
        assert_eq!(names(&scratch, image), ["README"]);
        run("undelete IMAGE DATA").success();
        assert!(run("check IMAGE").success().ends_with("sound\n"));
    }
}

/// A raw image with the file `VICTIM`, of which the first `old` is replaced by `new`.
fn spoilt(system: &str, old: &[u8], new: &[u8]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("VICTIM", "A line\n");
    disk(&scratch, &format!("new a.dsk --fs {system}")).success();
    disk(&scratch, "put a.dsk VICTIM").success();
    super::patch(&scratch, old, new);
    scratch
}

#[test]
fn a_name_such_as_dot_dot_slash_stays_in_the_folder_and_can_be_mended() {
    for (system, old, new) in [
        ("atari", &b"VICTIM"[..], &b"../X  "[..]),
        ("ti99", b"VICTIM", b"../X  "),
        ("os9", b"VICTI", b"../\xD8"),
        ("fat12", b"VICTIM", b"../X  "),
    ] {
        let scratch = spoilt(system, old, new);
        disk(&scratch, "get a.dsk -o out/in").success();
        assert_eq!(
            files_in(&scratch.path("out")),
            [("in/..%2FX".into(), b"A line\n".to_vec())],
            "{system}"
        );
        let check = disk(&scratch, "check a.dsk");
        assert!(
            check.status == Some(1) && check.stdout.contains("\"../X\": the system cannot open"),
            "{check:?}"
        );
        disk(&scratch, "mv a.dsk ../X GOOD").success();
        disk(&scratch, "check a.dsk").success();
    }
}

#[test]
fn a_repair_mends_the_allocation_table_and_keeps_a_backup() {
    for (system, old, new) in [
        ("atari", &[0x07, 0xFF][..], &[0x0F, 0xF0][..]),
        ("ti99", &[0x07, 0, 0, 0, 0x04], &[0x07, 1, 0, 0, 0]),
        ("os9", &[0xFF, 0xF0, 0], &[0xFF, 0xE0, 1]),
        ("fat12", &[0xFF, 0x0F, 0], &[0xFF, 0xFF, 0xFF]),
    ] {
        let scratch = spoilt(system, old, new);
        let before = scratch.read("a.dsk");
        assert_eq!(disk(&scratch, "check a.dsk").status, Some(1), "{system}");
        assert!(
            disk(&scratch, "check a.dsk --repair")
                .success()
                .contains("mended:")
        );
        assert!(scratch.read("a.dsk.bak") == before);
        assert_eq!(
            json(&scratch, "check a.dsk")["findings"],
            serde_json::json!([])
        );
        assert_eq!(
            disk(&scratch, "get a.dsk VICTIM -o -").success(),
            "A line\n"
        );
    }
}

#[test]
fn two_systems_on_one_image_ask_for_a_choice() {
    let scratch = Scratch::new();
    disk(&scratch, "new ti.dsk --fs ti99").success();
    disk(&scratch, "new atari.xfd").success();
    scratch.write(
        "both",
        [
            &scratch.read("ti.dsk")[..512],
            &scratch.read("atari.xfd")[512..],
        ]
        .concat(),
    );
    disk(&scratch, "ls both").fails_with("atari and ti99; choose one with --fs");
    assert_eq!(json(&scratch, "info both --fs ti99")["free_sectors"], 358);
}

#[test]
fn the_emulator_says_what_it_has_been_given() {
    for (options, title) in [
        ("atari", "Atari DOS"),
        ("ti99", "TI-99/4A"),
        ("os9", "OS-9"),
        ("fat12", "FAT12"),
    ] {
        let scratch = Scratch::new();
        disk(&scratch, &format!("new a.dsk --fs {options}")).success();
        scratch.run(["exec", "a.dsk"]).fails_with(title);
    }
}
