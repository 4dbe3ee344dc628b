//! Telling the systems apart by content.

use diskette::{Container, Flat, Image};
use filesystems::{Disk, Error, NewOptions, SYSTEMS, named, recognise};

use crate::support::*;

/// The systems that take any interest in these bytes.
fn claimants(bytes: &[u8]) -> Vec<&'static str> {
    let volume = Flat::new(bytes.to_vec());
    SYSTEMS
        .iter()
        .filter(|system| system.recognise(&volume).is_some())
        .map(|system| system.name())
        .collect()
}

#[test]
fn every_layout_is_its_own_systems_alone_whether_empty_or_full() {
    for (system, layout) in layouts() {
        let (volume, geometry) = format(system, layout);
        let mut disk = Disk::with_system(named(system).unwrap(), volume);
        let empty = disk.info().unwrap();
        assert_eq!(claimants(disk.volume().bytes()), [system], "{layout}");
        assert_clean(&disk);

        for (seed, name) in ["ONE", "TWO", "THREE"].into_iter().enumerate() {
            put(
                &mut disk,
                name,
                &data(seed, empty.free_sectors * empty.sector_size * 3 / 10),
            );
        }
        assert_eq!(claimants(disk.volume().bytes()), [system], "{layout}");
        assert_eq!(
            disk.system().geometry(disk.volume()),
            Some(geometry),
            "{layout}"
        );
        let full = disk.info().unwrap();
        assert_eq!(
            (full.variant, full.details),
            (empty.variant, empty.details),
            "{layout}"
        );
    }
}

#[test]
fn what_holds_none_of_them_is_not_claimed() {
    for size in [92_160, 133_120, 163_840, 184_320, 256_256, 327_680, 368_640] {
        let fills = [0x00, 0x01, 0x02, 0x20, 0xE5, 0xF6, 0xFE, 0xFF].map(|byte| vec![byte; size]);
        for bytes in fills.into_iter().chain((0..4).map(|seed| data(seed, size))) {
            assert_eq!(
                claimants(&bytes),
                [""; 0],
                "{size} bytes from {:02X?}",
                &bytes[..4]
            );
        }
    }
}

#[test]
fn an_mdos_diskette_is_not_claimed() {
    let mdos = named("mdos").unwrap();
    for sides in [1, 2] {
        let mut options = NewOptions::default();
        options.sides = Some(sides);
        let mut disk = Disk::with_system(mdos, mdos.format(&options).unwrap().0);
        assert_eq!(claimants(disk.volume().bytes()), ["mdos"]);
        // Its allocation table now begins as a FAT does, and lies where the FAT of an 8-inch
        // diskette would.
        put(&mut disk, "BIG.SA", &data(1, 200_000));
        assert_eq!(claimants(disk.volume().bytes()), ["mdos"]);
    }
}

#[test]
fn two_systems_on_one_image_are_both_named() {
    let ti = blank("ti99", "sssd");
    let both = poked(&blank("atari", "90k"), &[(0, bytes(&ti, 0, 512))]);
    assert_eq!(
        recognise(both.volume()).unwrap_err(),
        Error::Ambiguous(vec!["atari", "ti99"])
    );
}

#[test]
fn sides_that_run_out_and_back_survive_a_container_with_tracks() {
    for (system, layout) in [("ti99", "dssd"), ("atari", "360k")] {
        let (mut disk, geometry) = (blank(system, layout), format(system, layout).1);
        put(&mut disk, "BOTH", &data(1, 153_600));
        let imd = Image::from_raw(geometry, disk.volume().bytes().to_vec())
            .convert(Container::Imd)
            .unwrap();
        let reopened = Disk::open(Image::open(imd.bytes).unwrap().flat()).unwrap();
        assert!(get(&reopened, "BOTH") == data(1, 153_600), "{system}");
    }
}

#[test]
fn a_short_image_is_read_and_grows_as_it_is_written() {
    for (system, layout, length) in [
        ("atari", "90k", 47_104),
        ("ti99", "dssd", 10_240),
        ("os9", "coco", 4096),
        ("fat12", "320k", 8192),
    ] {
        let mut whole = blank(system, layout);
        put(&mut whole, "OLD", &data(1, 1024));
        let image = Image::open(bytes(&whole, 0, length).to_vec()).unwrap();
        let mut short = Disk::open(image.flat()).unwrap();
        assert_eq!(
            (get(&short, "OLD"), free(&short)),
            (data(1, 1024), free(&whole)),
            "{system}"
        );

        // Filler is data like any other.
        put(&mut short, "NEW", &[0xE5; 51_200]);
        let grown = open(&image.store_flat(short.volume()).unwrap().bytes);
        assert!(get(&grown, "NEW") == [0xE5; 51_200], "{system}");
        assert!(grown.volume().bytes().len() < whole.volume().bytes().len());
    }
}

#[test]
fn an_image_that_lacks_part_of_a_file_does_not_grow() {
    let mut disk = blank("os9", "coco");
    put(&mut disk, "cut", &data(1, 2000));
    let mut short = open(bytes(&disk, 0, 13 * 256));
    assert_problem(&short, "cut: LSN $0D-$12 cannot be read", false);
    assert_fails(
        put_with(&mut short, "new", b"x", &Default::default()),
        "full",
    );
}

#[test]
fn systems_that_are_not_read_are_named() {
    let fat16 = b"\0\x02\x02\x01\0\x02\0\x02\0\x50\xF0\x28\0";
    let cp_m = [&b"\0PIP     COM\0\0\0\x3A\x02"[..], &[0; 15]].concat();
    let granules = [&[0xC1][..], &[0xFF; 255], b"HELLO   BAS"].concat();
    type Marks<'a> = &'a [(usize, &'a [u8])];
    let cases: [(&str, Marks); 7] = [
        ("FAT16", &[(11, fat16)]),
        ("SpartaDOS", &[(6, b"\x4C\x80\x30"), (31, b"\x80\x20")]),
        ("AmigaDOS", &[(0, b"DOS\x01")]),
        ("CP/M", &[(52 * 128, &cp_m)]),
        (
            "FLEX",
            &[
                (0x200, &[0; 16]),
                (0x223, &[6, 29, 82, 76, 15]),
                (0x400, &[0, 6]),
            ],
        ),
        ("DragonDOS", &[(0x168FC, &[40, 18, !40, !18])]),
        ("the Color Computer's Disk BASIC", &[(0x13300, &granules)]),
    ];
    for (name, marks) in cases {
        let mut volume = Flat::new(vec![0xE5; 256_256]);
        for (offset, bytes) in marks {
            volume.write(*offset, bytes).unwrap();
        }
        assert_eq!(recognise(&volume).unwrap_err(), Error::Foreign(name));
    }
}

#[test]
fn a_sound_diskette_is_not_foreign_for_what_its_files_hold() {
    let disk = poked(&blank("atari", "90k"), &[(0, b"DOS\0")]);
    assert_eq!(recognise(disk.volume()).unwrap().name(), "atari");
}
