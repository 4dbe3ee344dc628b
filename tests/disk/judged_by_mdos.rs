//! Real MDOS as the judge of what the commands write, and as the source of what they read.

use std::collections::BTreeMap;
use std::fs;

use filesystems::mdos::Name;
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use super::{disk, json, names};
use crate::support::{Scratch, data};

/// What MDOS prints for each command.
fn mdos(scratch: &Scratch, arguments: &str, commands: &[String]) -> Vec<String> {
    let mut words = vec!["exec".to_owned()];

    words.extend(arguments.split(' ').map(str::to_owned));
    words.extend(
        commands
            .iter()
            .flat_map(|command| ["-c".to_owned(), command.clone()]),
    );
    let console = scratch.run(words).success();
    let answers: Vec<_> = console
        .split("\n=")
        .skip(1)
        .take(commands.len())
        .map(str::to_owned)
        .collect();
    assert_eq!(answers.len(), commands.len(), "{console}");
    answers
}

/// Asserts that REPAIR finds nothing wrong with `a.dsk`, and that DIR and FREE agree with `ls` and
/// `info`.
fn assert_mdos_agrees(scratch: &Scratch) {
    let answers = mdos(
        scratch,
        "a.dsk",
        &["REPAIR", "DIR ;S", "FREE"].map(String::from),
    );
    let (info, files) = (json(scratch, "info a.dsk"), names(scratch, "a.dsk"));
    // The command and five lines of the ID block come first.
    let verdict: Vec<_> = answers[0].lines().skip(6).collect();
    let good = format!("{:02X} GOOD FILES  00 FILES WITH BAD RIBS", files.len());
    assert_eq!(verdict, [&good, "RECONSTRUCTED C.A.T. MATCHES DISK"]);

    let entries = answers[1].lines().filter(|line| line.find('.') == Some(8));
    let mut listed: Vec<_> = entries.map(|line| line.replace(' ', "")).collect();
    listed.sort();
    assert_eq!(listed, files);

    let figures = answers[2]
        .split_whitespace()
        .filter_map(|word| word.split_once("/$")?.0.parse().ok());
    let ours = [
        &info["free_sectors"],
        &info["details"]["free_entries"],
        &info["details"]["largest_free_block"],
    ];
    assert_eq!(
        figures.collect::<Vec<u64>>(),
        ours.map(|figure| figure.as_u64().unwrap())
    );
}

/// The diskettes of the test data that have these files.
fn diskettes_with(scratch: &Scratch, wanted: &[&str]) -> Vec<Vec<u8>> {
    let mut paths: Vec<_> = fs::read_dir(data("media/disks"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let has_them = |image: &Vec<u8>| {
        scratch.write("source.dsk", image);
        let files = names(scratch, "source.dsk");
        wanted
            .iter()
            .all(|name| files.iter().any(|file| file == name))
    };
    let images: Vec<_> = paths
        .iter()
        .map(|path| fs::read(path).unwrap())
        .filter(has_them)
        .collect();
    assert!(!images.is_empty(), "no diskette has {wanted:?}");
    images
}

/// Lines that LIST prints as they are, each with a mark to tell it from a page's heading.
fn random_text(rng: &mut TestRng, lines: usize) -> String {
    let line = |_| {
        let length = rng.random_range(0..60);
        let body: String = (0..length)
            .map(|_| char::from(rng.random_range(0..b'`').max(b' ')))
            .collect();
        format!("|{body}|\n")
    };
    (0..lines).map(line).collect()
}

fn marked_lines(listing: &str) -> String {
    listing
        .lines()
        .filter(|line| line.starts_with('|'))
        .flat_map(|line| [line, "\n"])
        .collect()
}

/// Puts, deletes and renames at random on `a.dsk`, and gives the text of the files that should be
/// left.
fn random_run(scratch: &Scratch, seed: u8) -> BTreeMap<String, String> {
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut model = BTreeMap::new();
    for _ in 0..70 {
        let name = format!(
            "{}{}.TX",
            "Q".repeat(rng.random_range(1..6)),
            rng.random_range(0..20)
        );
        let old: Option<String> = model
            .keys()
            .nth(rng.random_range(0..model.len().max(1)))
            .cloned();
        match (rng.random_range(0..10), old) {
            (0..2, Some(old)) => {
                disk(scratch, &format!("rm a.dsk {old}")).success();
                model.remove(&old);
            }
            (2..4, Some(old)) => {
                disk(scratch, &format!("mv a.dsk {old} {name} --force")).success();
                let text = model.remove(&old).unwrap();
                model.insert(name, text);
            }
            _ => {
                let lines = rng.random_range(1..40);
                scratch.write("text", random_text(&mut rng, lines));
                match disk(scratch, &format!("put a.dsk text --as {name} --force")) {
                    full if full.status != Some(0) => drop(full.fails_with("full")),
                    _ => drop(model.insert(name, String::from_utf8(scratch.read("text")).unwrap())),
                }
            }
        }
    }
    // A last file takes all that is free, so that it lies in every gap.
    let free = json(scratch, "info a.dsk")["free_sectors"]
        .as_u64()
        .unwrap() as usize;
    if free > 0 {
        let mut text = random_text(&mut rng, free * 6);
        scratch.write("text", &text);
        while disk(scratch, "put a.dsk text --as REST.TX").status != Some(0) {
            text.truncate(text[..text.len() * 15 / 16].rfind('\n').unwrap() + 1);
            scratch.write("text", &text);
        }
        model.insert("REST.TX".into(), text);
    }
    model
}

#[test]
#[ignore = "needs MDOS diskettes"]
fn mdos_agrees_after_random_changes() {
    let scratch = Scratch::new();
    for (seed, source) in (1..).zip(diskettes_with(&scratch, &["REPAIR.CM", "LIST.CM"])) {
        scratch.write("source.dsk", &source);
        let sides = if seed % 2 == 0 { 2 } else { 1 };
        disk(
            &scratch,
            &format!("new a.dsk --force --system-from source.dsk --sides {sides}"),
        )
        .success();
        // Little room is left, which makes the files go into each other's gaps.
        let free = json(&scratch, "info a.dsk")["free_sectors"]
            .as_u64()
            .unwrap() as usize;
        scratch.write("ballast.bin", vec![0; free.saturating_sub(220) * 128]);
        disk(&scratch, "put a.dsk ballast.bin").success();

        let model = random_run(&scratch, seed);
        assert_eq!(
            names(&scratch, "a.dsk *.tx"),
            model.keys().cloned().collect::<Vec<_>>()
        );
        assert_eq!(disk(&scratch, "check a.dsk").success(), "a.dsk: sound\n");
        assert_mdos_agrees(&scratch);
        let commands: Vec<_> = model.keys().map(|name| format!("LIST {name}")).collect();
        for (listing, text) in mdos(&scratch, "a.dsk", &commands)
            .iter()
            .zip(model.values())
        {
            assert_eq!(&marked_lines(listing), text);
        }
    }
}

#[test]
#[ignore = "needs MDOS diskettes"]
fn every_real_file_comes_back_the_same_and_still_runs() {
    let scratch = Scratch::new();
    for source in diskettes_with(&scratch, &["REPAIR.CM"]) {
        scratch.write("a.dsk", &source);
        disk(&scratch, "check a.dsk --repair").success();
        // Of a memory image, only what is loaded counts.
        let state = || {
            disk(&scratch, "get a.dsk --raw -o raw --force").success();
            let facts = |file: &Value| {
                let mut bytes = scratch.read(&format!("raw/{}", file["name"].as_str().unwrap()));
                let addresses = ["load_address", "end_address", "start_address"]
                    .map(|name| file["details"][name].as_u64());
                if let [Some(first), Some(last), _] = addresses {
                    bytes.truncate((last - first + 1) as usize);
                }
                (
                    file["format"].clone(),
                    file["attributes"].clone(),
                    addresses,
                    bytes,
                )
            };
            json(&scratch, "ls a.dsk")
                .as_array()
                .unwrap()
                .iter()
                .map(facts)
                .collect::<Vec<_>>()
        };
        let before = state();
        let host_files = disk(&scratch, "get a.dsk -o out --force").success();
        disk(
            &scratch,
            &format!("put a.dsk --force {}", host_files.trim().replace('\n', " ")),
        )
        .success();
        assert!(state() == before);
        assert_mdos_agrees(&scratch);
    }
}

#[test]
#[ignore = "needs MDOS diskettes"]
fn listings_object_files_and_tapes_go_both_ways() {
    let scratch = Scratch::new();
    scratch.write(
        "a.dsk",
        &diskettes_with(&scratch, &["RASM.CM", "COPY.CM"])[0],
    );
    scratch.write("hi.sa", " NAM HI\n OPT REL\n PSCT\n FDB $0D85\n END\n");
    disk(&scratch, "put a.dsk hi.sa").success();
    mdos(&scratch, "a.dsk", &["RASM HI;L=HI.AL".into()]);
    let listing = disk(&scratch, "get a.dsk hi.al -o -").success();
    assert!(
        listing.contains("\n00004P 0000    0D85  A        FDB    $0D85\n"),
        "{listing}"
    );

    for name in ["HI.RO", "HI.SA"] {
        mdos(
            &scratch,
            &format!("a.dsk --punch {name}.punched"),
            &[format!("COPY {name},#CP")],
        );
        disk(&scratch, &format!("get a.dsk {name} --format ascii-tape")).success();
        let characters = |tape: &str| {
            String::from_utf8(scratch.read(tape))
                .unwrap()
                .replace('\0', "")
                .trim()
                .to_owned()
        };
        assert_eq!(
            characters(&format!("{name}.tape")),
            characters(&format!("{name}.punched"))
        );

        let stored = || {
            disk(&scratch, &format!("get a.dsk {name} --raw -o raw --force")).success();
            scratch.read(&format!("raw/{name}"))
        };
        let before = stored();
        disk(&scratch, &format!("put a.dsk {name}.punched --force")).success();
        assert_eq!(stored(), before);

        // MDOS starts the reader with a DC1.
        let frames = scratch.read(&format!("{name}.tape")).into_iter();
        let frames: String = frames.map(|frame| format!("\\x{frame:02X}")).collect();
        scratch.write(
            "script",
            format!("expect \\n=\nline COPY #CR,{name}\nexpect \\x11\nsend {frames}\n"),
        );
        disk(&scratch, &format!("rm a.dsk {name}")).success();
        scratch
            .run(["exec", "a.dsk", "--script", "script"])
            .success();
        assert_eq!(stored(), before);
    }
}

#[test]
#[ignore = "needs MDOS diskettes"]
fn an_entry_that_check_calls_unreachable_is_so_until_it_is_repaired() {
    let scratch = Scratch::new();
    scratch.write("source.dsk", &diskettes_with(&scratch, &["LIST.CM"])[0]);
    scratch.write("a.sa", "TEXT\n");
    disk(&scratch, "new a.dsk --system-from source.dsk").success();
    disk(&scratch, "put a.dsk a.sa").success();
    // The entry moves on by one place within its own sector, leaving an unused one before it.
    let mut image = scratch.read("a.dsk");
    let place = image
        .chunks(16)
        .position(|entry| entry.starts_with(b"A       SA"))
        .unwrap()
        * 16;
    image[place..place + 32].rotate_left(16);
    scratch.write("a.dsk", image);

    assert!(
        disk(&scratch, "check a.dsk")
            .stdout
            .contains("A.SA: MDOS cannot find it")
    );
    scratch
        .run(["exec", "a.dsk", "-c", "LIST A"])
        .fails_with("FILE NAME NOT FOUND");
    disk(&scratch, "check a.dsk --repair").success();
    assert!(mdos(&scratch, "a.dsk", &["LIST A".into()])[0].contains("TEXT"));
}

#[test]
#[ignore = "needs MDOS and XDOS diskettes"]
fn a_real_bootblock_is_known_and_one_wrong_bit_in_it_is_found() {
    let scratch = Scratch::new();
    scratch.copy("formats/containers/xdos-games.imd", "xdos.imd");
    assert!(
        disk(&scratch, "new a.dsk --system-from xdos.imd")
            .success()
            .contains("XDOS 4.00")
    );
    let xdos = scratch.read("a.dsk");
    for mut image in diskettes_with(&scratch, &["MDOS.SY"])
        .into_iter()
        .chain([xdos])
    {
        scratch.write("a.dsk", &image);
        assert!(!disk(&scratch, "check a.dsk").stdout.contains("bootblock"));
        image[0x17 * 128 + 40] ^= 1;
        scratch.write("a.dsk", &image);
        assert!(
            disk(&scratch, "check a.dsk")
                .stdout
                .contains("has been altered")
        );
    }
}

#[test]
#[ignore = "needs MDOS diskettes"]
fn a_crowded_directory_and_a_file_in_57_pieces_are_read() {
    let scratch = Scratch::new();
    scratch.write(
        "source.dsk",
        &diskettes_with(&scratch, &["REPAIR.CM", "LIST.CM"])[0],
    );
    disk(&scratch, "new a.dsk --system-from source.dsk --sides 2").success();
    // All these hash to the directory's last sector, so their entries run on from its first.
    let last_sector = |name: &String| name.parse::<Name>().unwrap().home().0 == 0x16;
    let files: Vec<_> = (0..)
        .map(|number| format!("F{number}.TX"))
        .filter(last_sector)
        .take(114)
        .collect();
    files.iter().for_each(|name| scratch.write(name, name));
    disk(&scratch, &format!("put a.dsk {}", files.join(" "))).success();
    let free = json(&scratch, "info a.dsk")["free_sectors"]
        .as_u64()
        .unwrap() as usize;
    scratch.write("ballast.bin", vec![0; (free - 1) * 128]);
    disk(&scratch, "put a.dsk ballast.bin").success();
    let every_other: Vec<_> = files.iter().step_by(2).cloned().collect();
    disk(&scratch, &format!("rm a.dsk {}", every_other.join(" "))).success();

    let text: String = (0..(57 * 4 - 1) * 2)
        .map(|line| format!("|{line:062}\n"))
        .collect();
    scratch.write("long.sa", &text);
    disk(&scratch, "put a.dsk long.sa").success();
    assert_eq!(
        json(&scratch, "ls a.dsk long.sa")[0]["details"]["segments"],
        57
    );
    assert_mdos_agrees(&scratch);
    let answers = mdos(
        &scratch,
        "a.dsk",
        &["LIST LONG".into(), format!("LIST {}", files[113])],
    );
    assert_eq!(marked_lines(&answers[0]), text);
    assert!(
        answers[1].lines().any(|line| line == files[113]),
        "{}",
        answers[1]
    );
}
