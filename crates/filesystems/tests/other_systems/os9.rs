//! OS-9.

use filesystems::{Change, Conversion, Disk, Error, Force, NewOptions, Value, named};

use crate::support::*;

const fn lsn(number: usize) -> usize {
    number * 256
}

/// The root's descriptor is at LSN 2 and that of `CMDS` at $0A. `CMDS/list` has its at $12, and
/// data at $13 and $14.
fn tree() -> Disk {
    let mut disk = blank("os9", "coco");
    disk.make_directory("CMDS", None).unwrap();
    put(
        &mut disk,
        "CMDS/list",
        &[&[0x87, 0xCD][..], &data(1, 298)].concat(),
    );
    disk
}

#[test]
fn a_diskette_is_laid_out_as_the_manual_says() {
    let disk = tree();
    assert_eq!(
        bytes(&disk, 0, 14),
        [0, 2, 0x76, 18, 0, 79, 0, 1, 0, 0, 2, 0, 0, 0xFF]
    );
    assert_eq!(
        (bytes(&disk, lsn(1), 4), bytes(&disk, lsn(1) + 77, 3)),
        (&[0xFF, 0xFF, 0xF8, 0][..], &[0, 0x03, 0xFF][..])
    );
    let entry = |name: &[u8], target| [name, &[0; 31][name.len()..], &[target]].concat();
    assert_eq!(
        bytes(&disk, lsn(0x0B), 96),
        [
            entry(b".\xAE", 2),
            entry(b"\xAE", 0x0A),
            entry(b"lis\xF4", 0x12)
        ]
        .concat()
    );
    // A module is executable.
    assert_eq!(
        bytes(&disk, lsn(0x12), 22),
        [
            0x2F, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 44, 0, 0, 0, 0, 0, 0x13, 0, 2, 0
        ]
    );
}

#[test]
fn attributes_owners_and_dates_can_be_set() {
    let mut disk = tree();
    let date = "1983-10-31 11:32".parse().unwrap();
    for change in [
        Change::Owner(300),
        Change::Modified(date),
        Change::Attribute("write", false),
    ] {
        disk.change(&disk.find("cmds/LIST").unwrap(), &change)
            .unwrap();
    }
    assert_eq!(
        bytes(&disk, lsn(0x12), 8),
        [0x2D, 1, 44, 83, 10, 31, 11, 32]
    );
    let entry = disk.find("CMDS/list").unwrap();
    assert_eq!(
        (entry.modified, &entry.details[0].value),
        (Some(date), &Value::Number(300))
    );
    assert_eq!(
        disk.remove(&entry, Force::No),
        Err(Error::Protected("CMDS/list".into()))
    );
    assert_fails(
        disk.change(&entry, &Change::Modified("1899-01-01".parse().unwrap())),
        "between 1900",
    );
}

#[test]
fn text_has_carriage_returns() {
    let mut disk = tree();
    put_with(
        &mut disk,
        "startup",
        b"echo\thello\n",
        &Conversion::default(),
    )
    .unwrap();
    assert_eq!(get(&disk, "startup"), b"echo\thello\r");
    assert_eq!(
        get_with(&disk, "startup", &Conversion::default()).bytes,
        b"echo\thello\n"
    );
}

#[test]
fn any_geometry_can_be_made() {
    let os9 = named("os9").unwrap();
    for (cylinders, sides, sectors, cluster) in [
        (39, 2, 16, 1),
        (3, 1, 7, 1),
        (77, 2, 26, 8),
        (255, 2, 127, 2),
    ] {
        let mut options = NewOptions::default();
        (options.cylinders, options.sides, options.sectors) =
            (Some(cylinders), Some(sides), Some(sectors));
        options.cluster_sectors = Some(cluster);
        let (volume, geometry) = os9.format(&options).unwrap();
        let mut disk = Disk::open(volume).unwrap();
        assert_eq!(disk.system().geometry(disk.volume()), Some(geometry));
        assert_eq!(
            put(&mut disk, "one", &[1; 256]).sectors,
            usize::from(cluster).max(2)
        );
        assert_clean(&disk);
    }
}

#[test]
fn a_file_has_at_most_48_segments() {
    // Every other sector is marked as used.
    let mut disk = poked(
        &blank("os9", "coco"),
        &[(lsn(1) + 1, &[0xFF]), (lsn(1) + 2, &[0x55; 77])],
    );
    assert_eq!(
        put_with(&mut disk, "f", &data(1, 49 * 256), &Conversion::raw()),
        Err(Error::Fragmented)
    );
    put(&mut disk, "f", &data(1, 48 * 256));
    assert_eq!(get(&disk, "f"), data(1, 48 * 256));
}

#[test]
fn the_color_computers_kernel_track_is_not_lost_space() {
    let marked = poked(&tree(), &[(lsn(1) + 76, &[0x0F, 0xFF, 0xFF])]);
    assert_problem(&marked, "lost space", true);
    assert_clean(&poked(&marked, &[(lsn(34 * 18), b"OS")]));
}

#[test]
fn damage_is_named_and_mended_where_that_is_safe() {
    let disk = tree();
    assert_problem(
        &poked(&disk, &[(lsn(0x0B) + 31, &[9])]),
        "CMDS/.. points to LSN $09 and not to LSN $02",
        true,
    );
    assert_problem(
        &poked(&disk, &[(lsn(1) + 2, &[0xC0])]),
        "CMDS/list: in use, but marked as free",
        true,
    );
    assert_problem(
        &poked(&disk, &[(lsn(0x12) + 16, &[1])]),
        "segment 1 is not on the diskette",
        false,
    );
    assert_problem(
        &poked(&disk, &[(lsn(0x0B) + 64, b"../\xF8")]),
        "cannot open a file of this name",
        false,
    );

    let huge = poked(&disk, &[(lsn(0x12) + 9, &[0xFF; 4])]);
    assert_problem(
        &huge,
        "its size is 4294967295 bytes, but its segments hold 512",
        false,
    );
    assert_eq!(
        get_with(&huge, "CMDS/list", &Conversion::raw()).bytes.len(),
        512
    );
}

#[test]
fn a_directory_that_ends_within_its_last_entry_keeps_that_file() {
    let mut disk = poked(&tree(), &[(lsn(0x0A) + 12, &[64 + 4])]);
    assert_clean(&disk);
    put(&mut disk, "CMDS/new", b"\x87");
    assert_eq!(paths(&disk), ["CMDS", "CMDS/list", "CMDS/new"]);
}

#[test]
fn a_directory_that_holds_itself_or_the_root_is_listed_once_and_can_be_cut_loose() {
    for target in [0x0A, 0x02] {
        let mut looped = poked(&tree(), &[(lsn(0x0B) + 95, &[target])]);
        assert_eq!(
            (paths(&looped).len(), looped.list().unwrap().warnings.len()),
            (2, 1)
        );
        assert_problem(&looped, "CMDS/list leads back", false);
        remove(&mut looped, "CMDS/list");
        assert_problem(
            &looped,
            "lost space, marked as used but in no file: LSN $12-$14",
            true,
        );
    }
}

#[test]
fn directories_are_read_64_deep() {
    let (mut disk, mut path) = (blank("os9", "coco"), String::new());
    for _ in 0..65 {
        path += "d/";
        disk.make_directory(&path, None).unwrap();
    }
    assert_problem(&disk, "nested more than 64 deep", false);
}

#[test]
fn a_directory_of_endless_cross_links_is_given_up() {
    // The root takes 600 sectors of entries, which all name one file that takes the same sectors.
    let entries = [&b"\xC1"[..], &[0; 30], &[0x12]].concat().repeat(600 * 8);
    let extent = [0, 2, 0x58, 0, 0, 0, 0, 0, 0, 0x15, 2, 0x58];
    let disk = poked(
        &tree(),
        &[
            (lsn(2) + 9, &extent),
            (lsn(0x12) + 9, &extent),
            (lsn(0x15), &entries),
        ],
    );
    let listing = disk.list().unwrap();
    assert!(
        listing.entries.len() < 4000
            && listing.warnings[0].contains("far more than a diskette holds")
    );
}

#[test]
fn the_68000_may_have_sectors_of_512_bytes() {
    let small = tree();
    let widened = small
        .volume()
        .bytes()
        .chunks(256)
        .flat_map(|sector| [sector, &[0; 256]].concat());
    let mut image: Vec<_> = widened.collect();
    image[0x60..0x6A].copy_from_slice(b"Cruz\0\0\0\x01\x02\0");
    let mut disk = open(&image);
    assert_eq!(put(&mut disk, "CMDS/more", &data(1, 1024)).sectors, 3);
    assert_eq!(get(&disk, "CMDS/more"), data(1, 1024));
    assert_clean(&disk);
}
