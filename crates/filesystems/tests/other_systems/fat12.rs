//! FAT12.

use filesystems::{Change, Conversion, Disk, Error, Force, Value};

use crate::support::*;

/// Where these lie on a 180K diskette.
const FATS: [usize; 2] = [512, 3 * 512];
const ROOT: usize = 5 * 512;
const CLUSTER_2: usize = 9 * 512;

/// `SUB` in cluster 2, `SUB/INNER` in 3, and `FILE.TXT` in 4 to 6.
fn tree() -> Disk {
    let mut disk = blank("fat12", "180k");
    disk.make_directory("sub", None).unwrap();
    put(&mut disk, "sub/inner", &data(1, 100));
    put(&mut disk, "file.txt", &data(2, 1500));
    disk
}

fn with_both_fats(disk: &Disk, offset: usize, bytes: &[u8]) -> Disk {
    poked(disk, &FATS.map(|fat| (fat + offset, bytes)))
}

fn detail(disk: &Disk, name: &str) -> Value {
    disk.info()
        .unwrap()
        .details
        .into_iter()
        .find(|detail| detail.name == name)
        .unwrap()
        .value
}

#[test]
fn the_data_area_begins_where_microsoft_and_86_dos_put_it() {
    for (layout, fat, id, data_at) in [
        ("8in-sssd", 128, 0xFE, 30),
        ("8in-dsdd", 1024, 0xFE, 11),
        ("160k", 512, 0xFE, 7),
        ("320k", 512, 0xFF, 10),
        ("86dos", 52 * 128, 0xFE, 80),
        ("86dos-0", 52 * 128, 0xFF, 72),
        ("360k", 512, 0xFD, 12),
        ("720k", 512, 0xF9, 14),
        ("1200k", 512, 0xF9, 29),
        ("1440k", 512, 0xF0, 33),
    ] {
        let mut disk = open(blank("fat12", layout).volume().bytes());
        put(&mut disk, "A", b"first");
        assert_eq!(
            bytes(&disk, fat, 5),
            [id, 0xFF, 0xFF, 0xFF, 0x0F],
            "{layout}"
        );
        assert_eq!(
            bytes(&disk, data_at * disk.info().unwrap().sector_size, 5),
            b"first",
            "{layout}"
        );
    }
}

#[test]
fn entries_have_either_form() {
    let mut disk = tree();
    for change in [
        Change::Attribute("hidden", true),
        Change::Attribute("system", true),
        Change::Modified("1982-05-07 12:00:02".parse().unwrap()),
    ] {
        disk.change(&disk.find("FILE.TXT").unwrap(), &change)
            .unwrap();
    }
    assert_eq!(bytes(&disk, ROOT + 32, 12), b"FILE    TXT\x26");
    assert_eq!(
        bytes(&disk, ROOT + 54, 10),
        [0x01, 0x60, 0xA7, 0x04, 4, 0, 0xDC, 5, 0, 0]
    );
    assert_eq!(bytes(&disk, FATS[1] + 6, 5), [0x05, 0x60, 0x00, 0xFF, 0x0F]);
    assert_eq!(
        disk.remove(&disk.find("FILE.TXT").unwrap(), Force::No),
        Err(Error::Protected("FILE.TXT".into()))
    );

    let mut old = blank("fat12", "86dos-0");
    let entry = put(&mut old, "A.COM", &data(1, 0x1_0203));
    assert_eq!(
        bytes(&old, 64 * 128, 17),
        b"A       COM\x02\x00\x03\x02\x01\xE5"
    );
    assert_fails(
        old.change(&entry, &Change::Attribute("hidden", true)),
        "has no attributes",
    );
    assert_fails(old.make_directory("SUB", None), "has no subdirectories");
}

#[test]
fn the_files_tell_the_layout_where_the_id_misleads() {
    for (layout, wrong_id, data_at) in [("86dos", 0xFF, 80), ("86dos-0", 0xFE, 72)] {
        let mut disk = blank("fat12", layout);
        put(&mut disk, "A", &data(1, 1000));
        let disk = open(
            poked(&disk, &[(52 * 128, &[wrong_id]), (58 * 128, &[wrong_id])])
                .volume()
                .bytes(),
        );
        assert_eq!(
            detail(&disk, "first_data_sector"),
            Value::Number(data_at),
            "{layout}"
        );
    }
}

#[test]
fn the_old_8_inch_layout_is_told_by_the_data_where_the_new_has_entries() {
    let mut new = blank("fat12", "8in-dsdd");
    put(&mut new, "A", &data(1, 3000));
    let old = open(poked(&new, &[(9 * 1024, &data(1, 3000))]).volume().bytes());
    assert_eq!(
        (detail(&old, "root_entries"), get(&old, "A")),
        (Value::Number(128), data(1, 3000))
    );
}

#[test]
fn a_later_diskette_needs_no_bpb() {
    for layout in [
        "180k", "360k", "640k", "720k", "1200k", "1440k", "360k-ss", "320k-ss",
    ] {
        let mut disk = blank("fat12", layout);
        put(&mut disk, "A", &data(1, 3000));
        assert_eq!(
            get(
                &open(poked(&disk, &[(0, &data(2, 512))]).volume().bytes()),
                "A"
            ),
            data(1, 3000),
            "{layout}"
        );
    }
}

#[test]
fn a_bpb_is_believed_without_an_id_in_the_fat() {
    // As on the Atari ST.
    let disk = open(
        with_both_fats(
            &poked(&tree(), &[(0, &[0x60, 0x38]), (510, &[0, 0])]),
            0,
            &[0; 3],
        )
        .volume()
        .bytes(),
    );
    assert_eq!(get(&disk, "SUB/INNER"), data(1, 100));
    assert_clean(&disk);
}

#[test]
fn text_has_crlf_and_ends_at_control_z() {
    let (mut disk, usual) = (tree(), Conversion::default());
    put_with(&mut disk, "TEXT", b"A\tB\n", &usual).unwrap();
    assert_eq!(get(&disk, "TEXT"), b"A\tB\r\n");

    let data_behind = [&b"A\r\n\x1A"[..], &data(1, 200)].concat();
    for (stored, host, warnings) in [
        (&b"A\r\n\x1A\x1A\0"[..], &b"A\n"[..], 0),
        (b"A\r\n\x1Ajunk", b"A\n", 1),
        (&data_behind, &data_behind, 0),
    ] {
        put(&mut disk, "T", stored);
        let file = get_with(&disk, "T", &usual);
        assert_eq!((&file.bytes[..], file.warnings.len()), (host, warnings));
        remove(&mut disk, "T");
    }
}

#[test]
fn a_long_name_goes_with_its_file_and_bad_clusters_stay() {
    let disk = tree();
    let long_name = [
        (ROOT + 32, &b"\x41f\0i\0l\0e\0.\0\x0F"[..]),
        (ROOT + 64, bytes(&disk, ROOT + 32, 32)),
    ];
    let mut disk = with_both_fats(&poked(&disk, &long_name), 12, &[0xF7, 0x0F]);
    assert_eq!(paths(&disk), ["SUB", "SUB/INNER", "FILE.TXT"]);
    assert_clean(&disk);
    remove(&mut disk, "FILE.TXT");
    assert_eq!(bytes(&disk, ROOT + 32, 1), [0xE5]);
    put(&mut disk, "NEW", &data(3, 5000));
    assert_eq!(bytes(&disk, FATS[0] + 10, 3), [0x90, 0, 0xF7]);
}

#[test]
fn the_second_fat_stands_in_for_a_ruined_first() {
    let disk = open(poked(&tree(), &[(FATS[0], &[0; 512])]).volume().bytes());
    assert_eq!(get(&disk, "FILE.TXT"), data(2, 1500));
    assert_problem(&disk, "the second is used", true);
}

#[test]
fn damage_is_named_and_mended_where_that_is_safe() {
    let disk = tree();
    let looped = with_both_fats(&disk, 7, &[0x40]);
    assert_problem(
        &looped,
        "FILE.TXT: its chain loops back to cluster 4",
        false,
    );
    let file = get_with(&looped, "FILE.TXT", &Conversion::raw());
    assert_eq!((file.bytes, file.damage.len()), (data(2, 1024), 1));

    assert_problem(&with_both_fats(&disk, 7, &[0x30]), "cross-linked", false);
    assert_problem(
        &with_both_fats(&disk, 8, &[0x70]),
        "cluster 1798, which is not on the diskette",
        false,
    );
    assert_problem(
        &with_both_fats(&disk, 9, &[0, 0]),
        "FILE.TXT: in use, but marked as free",
        true,
    );
    assert_problem(
        &with_both_fats(&disk, 30, &[0xFF, 0x0F]),
        "lost space",
        true,
    );
    assert_problem(
        &poked(&disk, &[(FATS[1] + 30, &[0xFF])]),
        "the two FATs differ",
        true,
    );
    assert_problem(
        &poked(&disk, &[(CLUSTER_2 + 32 + 26, &[7])]),
        "SUB/.. points to cluster 7",
        true,
    );
    assert_problem(
        &poked(&disk, &[(ROOT + 32, b"../X")]),
        "cannot open a file of this name",
        false,
    );
    assert_problem(
        &poked(&disk, &[(ROOT + 32 + 11, &[0x10])]),
        "does not begin as a directory does",
        false,
    );
    let filler = poked(&disk, &[(ROOT + 64, &[0xF6; 96])]);
    assert_eq!(paths(&filler), paths(&disk));
    assert_problem(&filler, "neither a name nor a cluster (3)", false);
    for cluster in [2, 0] {
        let own_child = poked(
            &disk,
            &[
                (CLUSTER_2 + 64 + 11, &[0x10]),
                (CLUSTER_2 + 64 + 26, &[cluster]),
            ],
        );
        assert_eq!(paths(&own_child), ["SUB", "SUB/INNER", "FILE.TXT"]);
        assert_problem(&own_child, "SUB/INNER leads back", false);
    }
}

#[test]
fn layouts_that_cannot_be_made_are_recognised() {
    let z_dos_table: &[u8] = &[0xEB, 0x1C, 0, 1, 0, 2, 4, 1, 0, 2, 144, 0, 0, 5];
    for (size, boot, fats, id, data_at) in [
        (655_360, z_dos_table, [512, 1024], 0xFD, 12),
        (512_512, &[], [4 * 128, 16 * 128], 0xFD, 45),
    ] {
        let mut image = [boot, &vec![0; size - boot.len()]].concat();
        for fat in fats {
            image[fat..fat + 3].copy_from_slice(&[id, 0xFF, 0xFF]);
        }
        assert_eq!(
            detail(&open(&image), "first_data_sector"),
            Value::Number(data_at)
        );
    }
}

#[test]
fn names_in_the_code_page_are_no_fault_and_go_back_as_they_were() {
    let mut disk = blank("fat12", "360k");
    for (given, shown, stored) in [
        ("münze.é", "MÜNZE.É", &b"M\x9ANZE   \x90  "[..]),
        ("σß", "σß", b"\x05\xE1         "),
    ] {
        let entry = put(&mut disk, given, b"X");
        assert_eq!(
            (&*entry.name, bytes(&disk, entry.location, 11)),
            (shown, stored)
        );
    }
    assert_clean(&disk);
    assert_fails(
        put_with(&mut disk, "Ж", b"X", &Default::default()),
        "only letters",
    );
}
