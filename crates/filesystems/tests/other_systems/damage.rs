//! Diskettes with random damage: a clear error or a partial result, and never a panic, a hang or
//! further harm.

use diskette::{Container, Diskette, Flat, Image, Psn};
use filesystems::{Change, Conversion, Disk, Entry, Fault, Finding, Force, SYSTEMS};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;

use crate::support::*;

const SAMPLES: [(&str, &str); 9] = [
    ("atari", "90k"),
    ("atari", "130k"),
    ("atari", "360k"),
    ("ti99", "sssd"),
    ("ti99", "dsdd80"),
    ("os9", "coco"),
    ("os9", "cocox4"),
    ("fat12", "180k"),
    ("fat12", "86dos-0"),
];

/// A diskette with text, a fragmented file, a deleted one, and directories if it can have them.
fn sample(system: &str, layout: &str) -> Disk {
    let mut disk = blank(system, layout);
    put(&mut disk, "HOLE", &data(1, 600));
    put_with(
        &mut disk,
        "TEXT",
        "A line of text\n".repeat(40).as_bytes(),
        &Conversion::default(),
    )
    .unwrap();
    remove(&mut disk, "HOLE");
    put(&mut disk, "PIECES", &data(2, 3000));
    for (directory, file) in [("SUB", "SUB/INNER"), ("SUB/DEEP", "SUB/DEEP/LAST")] {
        if disk.make_directory(directory, None).is_ok() {
            put(&mut disk, file, &data(3, 700));
        }
    }
    put(&mut disk, "GONE", &data(4, 300));
    remove(&mut disk, "GONE");
    disk
}

/// Where damage tells: at the bytes of the tables, directories and links, and not in files' data or
/// unused space.
fn structures(disk: &Disk) -> Vec<usize> {
    let (bytes, size, map) = (
        disk.volume().bytes(),
        disk.info().unwrap().sector_size,
        disk.map().unwrap(),
    );
    let is_set = |&offset: &usize| ![0, 0xE5, 0xFF].contains(&bytes[offset]);
    let in_sector = |sector: usize| {
        let set: Vec<_> = (sector * size..(sector + 1) * size)
            .filter(is_set)
            .collect();
        let is_data = set.len() > size * 3 / 4;
        let chosen = if is_data {
            vec![sector * size, (sector + 1) * size - 2]
        } else {
            set
        };
        chosen
            .into_iter()
            .flat_map(|offset| [offset.saturating_sub(1), offset, offset + 1])
    };
    map.select(|sector| sector.owner.is_some())
        .flat_map(in_sector)
        .filter(|&offset| offset < bytes.len())
        .collect()
}

/// The files that can be read whole and share no sector.
fn whole_files(disk: &Disk) -> Vec<(Entry, Vec<u8>)> {
    let (Ok(listing), Ok(map)) = (disk.list(), disk.map()) else {
        return Vec::new();
    };
    if map.sectors.iter().any(|sector| sector.rival.is_some()) {
        return Vec::new();
    }
    let read = |entry: &Entry| {
        let file = disk
            .read(entry, &Conversion::raw())
            .ok()
            .filter(|file| file.damage.is_empty())?;
        Some((entry.clone(), file.bytes))
    };
    listing
        .live()
        .filter(|entry| !entry.is_directory)
        .filter_map(read)
        .collect()
}

#[track_caller]
fn assert_unharmed(disk: &Disk, files: &[(Entry, Vec<u8>)]) {
    for (entry, bytes) in files {
        assert!(
            disk.read(entry, &Conversion::raw()).unwrap().bytes == *bytes,
            "{} has changed",
            entry.path()
        );
    }
}

fn exercise(disk: &Disk, choice: Index) {
    let _ = (
        filesystems::recognise(disk.volume()),
        disk.info(),
        disk.system().geometry(disk.volume()),
    );
    let (Ok(listing), Ok(findings)) = (disk.list(), disk.check()) else {
        return;
    };
    for entry in listing
        .entries
        .iter()
        .filter(|entry| !entry.is_directory)
        .take(20)
    {
        let _ = disk.read(entry, &Conversion::default());
    }
    let files = whole_files(disk);

    let mut repaired = disk.clone();
    if repaired.repair().is_ok() {
        assert_unharmed(&repaired, &files);
        let left = repaired.check().unwrap();
        assert!(
            !findings
                .iter()
                .any(|finding| finding.repairable && left.contains(finding)),
            "{left:#?}"
        );
        assert!(
            findings.iter().any(|finding| finding.repairable) || repaired.volume() == disk.volume()
        );
    }

    let mut added = disk.clone();
    let _ = (
        put_with(&mut added, "NEW", &data(5, 4000), &Conversion::raw()),
        added.make_directory("SUB/NEW", None),
    );
    assert_unharmed(&added, &files);

    if !listing.entries.is_empty() {
        let entry = choice.get(&listing.entries);
        if entry.deleted {
            let _ = disk.clone().undelete(entry, "BACK");
        } else {
            let _ = disk.clone().rename(entry, "SUB/MOVED", Force::Yes);
            let _ = disk.clone().rename(entry, "MOVED", Force::Yes);
            let _ = disk.clone().change(
                entry,
                &Change::Attribute(disk.system().attributes()[0].name, true),
            );
            let mut removed = disk.clone();
            let _ = removed
                .remove(entry, Force::Yes)
                .map(|()| put_with(&mut removed, "NEW", &data(6, 4000), &Conversion::raw()));
            let others: Vec<_> = files
                .into_iter()
                .filter(|(other, _)| other.location != entry.location)
                .collect();
            assert_unharmed(&removed, &others);
        }
    }
}

/// More cases than the usual few: `EXORCISER_DAMAGE_CASES=5000`.
fn cases(usual: u32) -> u32 {
    std::env::var("EXORCISER_DAMAGE_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

/// `test` gets the diskette, the offsets of its [`structures`], and a random value.
fn for_each_sample<S: Strategy>(usual: u32, strategy: S, test: impl Fn(&Disk, &[usize], S::Value)) {
    for (seed, (system, layout)) in (0..).zip(SAMPLES) {
        let disk = sample(system, layout);
        let offsets = structures(&disk);
        let run = |value| {
            test(&disk, &offsets, value);
            Ok(())
        };
        runner(seed, cases(usual))
            .run(&strategy, run)
            .unwrap_or_else(|failure| panic!("{system} {layout}: {failure}"));
    }
}

#[test]
fn corrupt_structures() {
    let value = prop_oneof![any::<u8>(), 0..24u8, Just(0xFF)];
    let strategy = (
        prop::collection::vec((any::<Index>(), value), 1..6),
        any::<Index>(),
    );
    for_each_sample(20, strategy, |disk, offsets, (changes, choice)| {
        let mut volume = disk.volume().clone();
        for (place, value) in changes {
            volume.bytes_mut()[*place.get(offsets)] = value;
        }
        exercise(&Disk::with_system(disk.system(), volume), choice);
    });
}

#[test]
fn images_that_are_cut_short() {
    for_each_sample(
        6,
        any::<(Index, Index)>(),
        |disk, offsets, (place, choice)| {
            let bytes = disk.volume().bytes()[..*place.get(offsets)].to_vec();
            exercise(&Disk::with_system(disk.system(), Flat::new(bytes)), choice);
        },
    );
}

#[test]
fn sectors_that_are_missing_or_fail_their_crc() {
    for_each_sample(
        4,
        any::<(Index, bool, Index)>(),
        |disk, _, (place, missing, choice)| {
            let geometry = disk.system().geometry(disk.volume()).unwrap();
            let used: Vec<_> = disk
                .map()
                .unwrap()
                .select(|sector| sector.owner.is_some())
                .collect();
            let location = geometry.locate(Psn(*place.get(&used) as u16)).unwrap();
            let mut diskette = Diskette::from_raw(geometry, disk.volume().bytes());
            let sectors = diskette
                .track_mut(location.cylinder, location.side)
                .unwrap()
                .sectors_mut();
            let position = sectors
                .iter()
                .position(|sector| sector.id.number == location.sector)
                .unwrap();
            if missing {
                sectors.remove(position);
            } else {
                sectors[position].data.as_mut().unwrap().crc_good = false;
            }
            let image = Image::open(Container::Imd.write(&diskette).unwrap().bytes).unwrap();
            let damaged = Disk::with_system(disk.system(), image.flat());
            let is_reported = |findings: Vec<Finding>| {
                findings
                    .iter()
                    .any(|finding| finding.fault == Fault::BadSector)
            };
            assert!(damaged.check().map_or(true, is_reported));
            exercise(&damaged, choice);
        },
    );
}

#[test]
fn any_system_forced_on_anything() {
    let fills = [0x00, 0x01, 0x41, 0xE5, 0xFF].map(|byte| vec![byte; 163_840]);
    let others = [0, 3, 5, 7].map(|index| {
        sample(SAMPLES[index].0, SAMPLES[index].1)
            .volume()
            .bytes()
            .to_vec()
    });
    let choice = any::<Index>()
        .new_tree(&mut runner(0, 1))
        .unwrap()
        .current();
    for bytes in [Vec::new(), data(0, 100), data(0, 256_256)]
        .into_iter()
        .chain(fills)
        .chain(others)
    {
        for &system in SYSTEMS.iter().filter(|system| system.name() != "mdos") {
            exercise(&Disk::with_system(system, Flat::new(bytes.clone())), choice);
        }
    }
}
