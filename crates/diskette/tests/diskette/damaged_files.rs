//! Files that are cut short, corrupt or crafted: an error or a partial result, and never a panic.

use std::sync::LazyLock;

use diskette::{Container, Diskette, Error, Geometry, Image, MAX_IMAGE_SIZE};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::{pattern, patterned, seeded};
use crate::teledisk;

const WRITTEN: [Container; 4] = [
    Container::Raw,
    Container::Atr,
    Container::Imd,
    Container::Hfe,
];

static SAMPLES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let diskettes = [Geometry::new(2, 2, 4, 128), Geometry::new(2, 1, 18, 256)].map(patterned);
    let written = diskettes
        .iter()
        .flat_map(|diskette| WRITTEN.map(|to| to.write(diskette).unwrap().bytes));
    let teledisk = [
        [teledisk::header(b"TD", 21), teledisk::body()],
        [
            teledisk::header(b"td", 11),
            teledisk::lzw(&teledisk::body()),
        ],
        [teledisk::header(b"td", 21), pattern(3000)],
    ];
    written
        .chain(teledisk.map(|parts| parts.concat()))
        .collect()
});

/// Whatever opens can be converted, changed and read back.
fn exercise(bytes: Vec<u8>) {
    let Ok(image) = Image::open(bytes) else {
        return;
    };
    let mut flat = image.flat();
    assert!(flat.bytes().len() <= MAX_IMAGE_SIZE);
    for container in WRITTEN {
        if let Ok(stored) = image.convert(container) {
            assert!(!stored.bytes.is_empty());
        }
    }
    flat.bytes_mut()[0] ^= 0x55;
    if let Ok(stored) = image.store_flat(&flat) {
        assert_eq!(
            Image::open(stored.bytes).unwrap().flat().bytes()[0],
            flat.bytes()[0]
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn corrupt_files(sample: Index, changes in prop::collection::vec((any::<Index>(), 0..4usize, any::<u8>()), 1..6)) {
        let mut bytes = sample.get(&SAMPLES).clone();
        for (place, reach, byte) in changes {
            // Headers and tables are near the start, and matter most.
            let at = place.index(bytes.len().min([24, 64, 530, usize::MAX][reach]));
            bytes[at] = byte;
        }
        exercise(bytes);
    }

    #[test]
    fn truncated_files(sample: Index, length: Index) {
        let bytes = sample.get(&SAMPLES);
        exercise(bytes[..length.index(bytes.len())].to_vec());
    }

    #[test]
    fn corrupt_snapshots(place: Index, byte: u8) {
        let mut diskette = patterned(Geometry::new(2, 2, 2, 128).with_recording(diskette::Recording::IBM_3740));
        diskette.record(1, 1, diskette.cells(1, 1));
        let mut bytes = postcard::to_stdvec(&diskette).unwrap();
        prop_assert_eq!(&postcard::from_bytes::<Diskette>(&bytes).unwrap(), &diskette);
        bytes[place.index(1200)] = byte;
        if let Ok(mut diskette) = postcard::from_bytes::<Diskette>(&bytes) {
            diskette.record(0, 1, diskette.cells(0, 0));
            prop_assert!(Container::Imd.write(&diskette).is_ok());
        }
    }
}

#[test]
fn a_file_cut_short_gives_what_it_has_and_is_not_rewritten() {
    for container in [Container::Imd, Container::Hfe] {
        let bytes = container
            .write(&patterned(Geometry::SINGLE_SIDED))
            .unwrap()
            .bytes;
        let image = Image::open(bytes[..bytes.len() / 2].to_vec()).unwrap();
        let mut flat = image.flat();
        assert!(flat.bytes().len() == 256_256 && flat.bytes().starts_with(&pattern(127_000)));
        assert!(image.flaw().is_some() && flat.damage(130_000..130_001).is_some());
        flat.bytes_mut()[0] ^= 1;
        assert!(matches!(image.store_flat(&flat), Err(Error::PartlyRead(_))));
    }
}

#[test]
fn a_small_file_cannot_unpack_beyond_the_limit() {
    let numbers: Vec<u8> = (1..=255).collect();
    let full = |cylinder| [&[3, cylinder, 0, 255, 6], &numbers[..], &[2, 0].repeat(255)].concat();
    let sparse = vec![3, 254, 0, 2, 6, 1, 255, 2, 0, 2, 0];
    for tracks in [(0..9).flat_map(full).collect(), sparse] {
        assert_eq!(
            Image::open([b"IMD \x1A", &tracks[..]].concat()).unwrap_err(),
            Error::TooLarge
        );
    }
}

#[test]
fn a_small_snapshot_cannot_unpack_beyond_the_limit() {
    let mut diskette = patterned(Geometry::new(1, 1, 1, 8192));
    let sectors = diskette.track_mut(0, 0).unwrap().sectors_mut();
    sectors[0].data = None;
    *sectors = vec![sectors[0].clone(); 3000];
    let bytes = postcard::to_stdvec(&diskette).unwrap();
    assert!(bytes.len() < 20_000 && postcard::from_bytes::<Diskette>(&bytes).is_err());
}

#[test]
fn flux_crowded_with_the_ids_of_long_sectors_is_held_to_the_limit() {
    let mut diskette = patterned(Geometry::new(30, 1, 1, 8192));
    for cylinder in 0..30 {
        let sectors = diskette.track_mut(cylinder, 0).unwrap().sectors_mut();
        sectors[0].data.as_mut().unwrap().bytes.clear();
        *sectors = vec![sectors[0].clone(); 90];
    }
    let file = Container::Hfe.write(&diskette).unwrap().bytes;
    assert_eq!(Image::open(file).err(), Some(Error::TooLarge));
}
