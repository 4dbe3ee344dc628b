//! `exorciser doctor`, on MDOS diskettes that are damaged in each way that it knows.

use crate::support::{Scratch, data, rom_flags};
use diskette::{Container, Flat, Image};
use filesystems::mdos;
use serde_json::{Value, json};
use std::fs;

const SECTOR: usize = 128;

#[track_caller]
fn assert_verdict(scratch: &Scratch, arguments: &[impl AsRef<str>], verdict: &str) {
    let before = scratch.read("sick.dsk");
    let outcome = scratch.run(
        ["doctor", "sick.dsk"]
            .into_iter()
            .chain(arguments.iter().map(AsRef::as_ref)),
    );
    assert!(outcome.stdout.contains(verdict), "{verdict}: {outcome:#?}");
    assert_eq!(outcome.status, Some(i32::from(!verdict.contains("boots."))));
    assert!(
        verdict.contains("boots.")
            || outcome.stdout.contains("Where: ") && outcome.stdout.contains("Try: ")
    );
    assert!(scratch.read("sick.dsk") == before);
}

const NO_FLAGS: &[&str] = &[];

#[test]
fn the_status_says_whether_it_boots() {
    let scratch = Scratch::new();
    scratch.write("sick.dsk", roms::STARTER_DISKETTE);
    assert_verdict(&scratch, NO_FLAGS, "sick.dsk boots.");
    scratch
        .run(["disk", "new", "sick.dsk", "--force"])
        .success();
    assert_verdict(&scratch, NO_FLAGS, "does not boot: no bootblock");
    scratch
        .run(["disk", "new", "sick.dsk", "--force", "--fs", "atari"])
        .success();
    assert_verdict(
        &scratch,
        NO_FLAGS,
        "not an MDOS diskette.\n  Where: It holds the file system of Atari DOS",
    );
    scratch
        .run(["doctor", "nowhere.dsk"])
        .fails_with("nowhere.dsk");
    assert_eq!(scratch.run(["doctor"]).status, Some(2));
}

#[test]
fn a_good_diskette_shows_the_cause_and_json_has_it() {
    let scratch = Scratch::new();
    let mut image = roms::STARTER_DISKETTE.to_vec();
    scratch.write("good.dsk", &image);
    let overlay = mdos::File::named(&Flat::new(image.clone()), &"STARTOV0.SY".parse().unwrap());
    let psn = usize::from(overlay.unwrap().entry.rib.0) + 1;
    image[psn * SECTOR..][..2].copy_from_slice(&[0x20, 0xFE]);
    scratch.write("sick.dsk", image);
    let verdict = format!(
        "STARTOV0.SY is damaged.\n  Where: It differs from the good diskette at PSN ${psn:02X}."
    );
    assert_verdict(&scratch, &["--against", "good.dsk"], &verdict);

    let json = |words: &[&str]| -> Value {
        serde_json::from_str(&scratch.run([&["doctor", "--json"], words].concat()).stdout).unwrap()
    };
    let sick = json(&["sick.dsk", "--against", "good.dsk"]);
    assert_eq!(
        (&sick["boots"], &sick["failure"]["certain"]),
        (&json!(false), &json!(true))
    );
    assert_eq!(
        sick["differences"],
        json!([{"psn": psn, "owner": "STARTOV0.SY"}])
    );
    let good = json(&["good.dsk"]);
    assert!(good["boots"] == true && good["failure"].is_null() && good["differences"].is_null());
}

#[test]
fn whoever_names_many_images_is_pointed_to_the_catalog() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", roms::STARTER_DISKETTE);
    for (count, status) in [(2, 0), (5, 2)] {
        let outcome = scratch.run(["doctor"].into_iter().chain(vec!["a.dsk"; count]));
        assert!(
            outcome.status == Some(status) && outcome.stderr.contains("disk catalog"),
            "{outcome:?}"
        );
    }
}

#[test]
#[ignore = "needs the test data"]
fn a_6809_diskette_is_examined_on_a_6809() {
    let scratch = Scratch::new();
    scratch.copy("m6809/media/disks/mdos09-ss.dsk", "sick.dsk");
    assert_verdict(&scratch, NO_FLAGS, "sick.dsk boots.");
    assert_verdict(&scratch, &["--cpu", "6800"], "boot: a 6809 diskette.");
    // Its first bytes choose the processor.
    let mut image = scratch.read("sick.dsk");
    image[0x17 * SECTOR] ^= 0x80;
    scratch.write("sick.dsk", image);
    assert_verdict(&scratch, NO_FLAGS, "a damaged bootblock");

    scratch.copy("media/disks/mdos304-ss.dsk", "sick.dsk");
    assert_verdict(&scratch, &["--cpu", "6809"], "boot: a 6800 diskette.");
}

#[test]
#[ignore = "needs the test data"]
fn a_dump_in_another_sector_order_is_named() {
    let (scratch, good) = (
        Scratch::new(),
        fs::read(data("media/disks/mdos304-ss.dsk")).unwrap(),
    );
    let order = || (0..26).step_by(2).chain((1..26).step_by(2));
    let tracks = good.chunks(26 * SECTOR);
    let sectors =
        tracks.flat_map(|track| order().map(|number| &track[number * SECTOR..][..SECTOR]));
    scratch.write("sick.dsk", sectors.collect::<Vec<_>>().concat());
    assert_verdict(&scratch, NO_FLAGS, "order");
}

#[test]
#[ignore = "needs the test data"]
fn each_damage_to_mdos_is_named() {
    let xdos = Image::open(fs::read(data("formats/containers/xdos-games.imd")).unwrap()).unwrap();
    let bootblock_for_6809 = xdos.flat().bytes()[0x17 * SECTOR..][..SECTOR].to_vec();
    let noise: Vec<u8> = (0..4 * SECTOR)
        .map(|index| (index * 167 % 251) as u8)
        .collect();

    for (diskette, flags) in [
        ("mdos304-ss", Vec::new()),
        ("mdos300-ss", rom_flags("exbug12.bin", "disk-v2.bin")),
    ] {
        let (scratch, good) = (
            Scratch::new(),
            fs::read(data(&format!("media/disks/{diskette}.dsk"))).unwrap(),
        );
        let entry = |name: &[u8]| {
            good.windows(name.len())
                .position(|bytes| bytes == name)
                .unwrap()
        };
        // With no ROMs given, the bootblock gets its 6809, and is then at odds with the system.
        let for_6809 = if flags.is_empty() {
            "the bootblock is probably damaged"
        } else {
            "a 6809 diskette"
        };
        let cases: [(usize, &[u8], &str); 13] = [
            (0, &[], "sick.dsk boots."),
            (0x17 * SECTOR, &[0; SECTOR], "no bootblock"),
            (0x17 * SECTOR, &bootblock_for_6809, for_6809),
            (0x18 * SECTOR, &[0xFF; SECTOR], "a bad RIB for MDOS.SY"),
            (0x18 * SECTOR + 0x78, &[0x02], "a bad RIB for MDOS.SY"),
            (0x23 * SECTOR, &noise, "boot: MDOS.SY is damaged"),
            (
                entry(b"MDOSOV3 SY"),
                &[0xFF; 2],
                "the overlay MDOSOV3.SY is missing",
            ),
            (
                3 * SECTOR,
                &[0; 20 * SECTOR],
                "MDOSOV0.SY to MDOSOV6.SY, are missing",
            ),
            (
                0x9C * SECTOR,
                &[0; SECTOR],
                "the overlay MDOSOV6.SY is damaged",
            ),
            (0x8D * SECTOR, &noise, "the overlay MDOSOV4.SY is damaged"),
            (0x85 * SECTOR, &noise, "boots.\n  But: "),
            (
                entry(b"MDOSER  SY"),
                &[0xFF; 2],
                "MDOSER.SY, cannot be opened",
            ),
            (8, b"0299", "a bad ID block"),
        ];
        for (offset, bytes, verdict) in cases {
            let mut image = good.clone();
            image[offset..][..bytes.len()].copy_from_slice(bytes);
            scratch.write("sick.dsk", image);
            assert_verdict(&scratch, &flags, verdict);
        }

        let image = Image::open(good.clone())
            .unwrap()
            .convert(Container::Imd)
            .unwrap();
        let image = Image::open(image.bytes).unwrap();
        let mut scratched = image.diskette().unwrap();
        scratched.track_mut(6, 0).unwrap().sectors_mut()[2]
            .data
            .as_mut()
            .unwrap()
            .crc_good = false;
        scratch.write("sick.dsk", image.store(&scratched).unwrap().bytes);
        assert_verdict(
            &scratch,
            &flags,
            "an unreadable sector, PSN $9E, in MDOSOV6.SY",
        );
    }
}

#[test]
#[ignore = "needs the test data"]
fn a_machine_that_does_not_suit_the_diskette_is_named() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos305-ds.dsk", "sick.dsk");
    assert_verdict(&scratch, NO_FLAGS, "sick.dsk boots.");
    for prom in ["disk-v1.bin", "disk-v2.bin"] {
        assert_verdict(
            &scratch,
            &rom_flags("exbug12.bin", prom),
            "a double-sided diskette on a single-sided PROM",
        );
    }
    scratch.write("small.ron", "(ram_kib: 8)");
    assert_verdict(&scratch, &["--config", "small.ron"], "too little RAM");

    // The test for the processor, turned round as the 6809's bootblock must have it.
    let mut image = scratch.read("sick.dsk");
    image[0x17 * SECTOR + 7] ^= 1;
    scratch.write("sick.dsk", image);
    assert_verdict(&scratch, NO_FLAGS, "a 6809 diskette");

    scratch.copy("media/disks/mdos300-ss.dsk", "sick.dsk");
    assert_verdict(&scratch, &["--write-protect", "0"], "write-protected");
}

#[test]
#[ignore = "needs the test data"]
fn foreign_diskettes_are_named() {
    let scratch = Scratch::new();
    for (image, verdict) in [
        ("os9/exorciser-8in.dsk", "OS-9"),
        ("fat12/86dos011-8in.img", "FAT12"),
        ("ti99/frag-sssd.dsk", "TI-99/4A"),
        (
            "containers/xdos-games.imd",
            "a 6809 diskette for the EXORset",
        ),
        ("containers/fdos-fm.hfe", "not an MDOS diskette"),
    ] {
        scratch.copy(&format!("formats/{image}"), "sick.dsk");
        assert_verdict(&scratch, NO_FLAGS, verdict);
    }
}
