//! Random damage to every structure: an error or a partial result, and never a panic or more
//! damage.

use std::ops::Range;
use std::sync::LazyLock;

use diskette::{Flat, Psn};
use filesystems::mdos::{self, BOOTBLOCK, CAT, File, ID_BLOCK, LCAT, Mdos};
use filesystems::{Change, Conversion, Disk, FileSystem, Force};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::*;

static SAMPLE: LazyLock<Disk> = LazyLock::new(|| sample("xdos"));

/// The tables, and of each file its entry, its SDWs, its addresses and its first records.
static STRUCTURES: LazyLock<Vec<Range<usize>>> = LazyLock::new(|| {
    let part = |psn: Psn, part: Range<usize>| offset(psn) + part.start..offset(psn) + part.end;
    let tables = [ID_BLOCK, CAT, LCAT, BOOTBLOCK]
        .into_iter()
        .flat_map(|psn| [part(psn, 0..24), part(psn, 0..128)]);
    let entries = SAMPLE
        .list()
        .unwrap()
        .entries
        .into_iter()
        .map(|entry| entry.location..entry.location + 16);
    let files = File::all(SAMPLE.volume())
        .into_iter()
        .filter(|file| !file.entry.name.0.starts_with(b"MDOSOV"));
    let ribs = files.flat_map(|file| {
        [0..6, 0..6, 0x74..0x80, 128..140].map(|field| part(file.entry.rib, field))
    });
    tables.chain(entries).chain(ribs).collect()
});

/// The stored bytes of each file that can be read whole, by name.
fn intact_files(disk: &Disk) -> Vec<(String, Vec<u8>)> {
    let listing = disk.list().unwrap();
    let read = listing.live().filter_map(|entry| {
        Some((
            entry.name.clone(),
            disk.read(entry, &Conversion::raw()).ok()?,
        ))
    });
    read.filter(|(_, file)| file.damage.is_empty())
        .map(|(name, file)| (name, file.bytes))
        .collect()
}

fn exercise(mut disk: Disk, victim: Index) {
    let _ = filesystems::recognise(disk.volume());
    let Ok(listing) = disk.list() else { return };
    assert!(disk.info().unwrap().free_sectors <= disk.map().unwrap().sectors.len());
    let _ = mdos::copy_system(disk.volume(), &mut empty("xdos").volume().clone());
    for entry in &listing.entries {
        match disk.read(entry, &Conversion::default()) {
            Ok(file) => assert!(file.bytes.len() <= 16 << 20),
            Err(error) => assert!(error.to_string().starts_with("nothing of it"), "{error}"),
        }
    }

    let intact = intact_files(&disk);
    if disk.repair().is_ok() {
        let left: Vec<_> = disk
            .check()
            .unwrap()
            .into_iter()
            .filter(|finding| finding.repairable)
            .collect();
        assert_eq!(left, [], "a repair mends all that it offers to");
    }
    let _ = put_with(
        &mut disk,
        "NEW.SA",
        prose(9).as_bytes(),
        &Conversion::default(),
    );
    let still_intact = intact_files(&disk);
    for file in &intact {
        assert!(still_intact.contains(file), "{} was harmed", file.0);
    }

    let entries = disk.list().unwrap().entries;
    if !entries.is_empty() {
        let entry = victim.get(&entries);
        let _ = disk.read(entry, &Conversion::to_format("ascii-tape"));
        let _ = disk.clone().undelete(entry, "BACK.SA");
        let _ = disk.clone().rename(entry, "OTHER.SA", Force::Yes);
        let _ = disk.clone().change(entry, &Change::LoadAddress(0xFF00));
        let _ = disk.remove(entry, Force::Yes);
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn spoilt_structures(edits in prop::collection::vec(any::<(Index, Index, u8, bool)>(), 1..8), victim: Index) {
        let mut volume = SAMPLE.volume().clone();
        for (structure, place, value, one_bit) in edits {
            let bytes = &mut volume.bytes_mut()[structure.get(&STRUCTURES).clone()];
            let byte = place.get_mut(bytes);
            *byte = if one_bit { *byte ^ 1 << (value % 8) } else { value };
        }
        exercise(Disk::with_system(&Mdos, volume), victim);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn missing_sectors(lost in prop::collection::vec(any::<Index>(), 1..5), victim: Index) {
        let lost: Vec<_> = lost.iter().map(|structure| Psn((structure.get(&STRUCTURES).start / 128) as u16)).collect();
        exercise(without_sectors(SAMPLE.volume(), Mdos.geometry(SAMPLE.volume()).unwrap(), &lost), victim);
    }

    #[test]
    fn cut_short(length in prop_oneof![0..4000_usize, 0..40_000_usize], victim: Index) {
        exercise(Disk::with_system(&Mdos, Flat::new(SAMPLE.volume().bytes()[..length].to_vec())), victim);
    }

    #[test]
    fn noise(noise in prop::collection::vec(any::<u8>(), 1..300), victim: Index) {
        exercise(Disk::with_system(&Mdos, Flat::new(noise.into_iter().cycle().take(9000).collect())), victim);
    }

    #[test]
    fn spoilt_host_files(edits in prop::collection::vec(any::<(Index, u8)>(), 0..3), length: Index) {
        for (name, form) in [("OBJECT.RO", "tape"), ("OBJECT.RO", "ascii-tape"), ("PROSE.SA", "tape"), ("RUN.CM", "")] {
            let conversion = if form.is_empty() { Conversion::default() } else { Conversion::to_format(form) };
            let mut bytes = SAMPLE.read(&SAMPLE.find(name).unwrap(), &conversion).unwrap().bytes;
            edits.iter().for_each(|(place, value)| *place.get_mut(&mut bytes) = *value);
            for bytes in [&bytes[..], &bytes[..length.index(bytes.len())]] {
                let mut disk = empty("xdos");
                let _ = put_with(&mut disk, name, bytes, &conversion);
                prop_assert_eq!(problems(&disk), []);
            }
        }
    }
}
