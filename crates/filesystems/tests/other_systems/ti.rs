//! The TI-99/4A.

use filesystems::{Change, Conversion, Disk, Error, Force, HostFile};

use crate::support::*;

const fn sector(number: usize) -> usize {
    number * 256
}

fn typed(format: &str, content: &[u8]) -> Disk {
    let mut disk = blank("ti99", "sssd");
    put_with(&mut disk, "FILE", content, &Conversion::to_format(format)).unwrap();
    disk
}

/// `B` with its descriptor in sector 2 and data in 34 and 35, then `A` in 3 and 36.
fn two_files() -> Disk {
    let mut disk = blank("ti99", "sssd");
    put(&mut disk, "B", &data(1, 512));
    put(&mut disk, "A", &data(2, 256));
    disk
}

#[test]
fn a_program_is_laid_out_as_the_controller_does_it() {
    let mut disk = blank("ti99", "sssd");
    assert_eq!(bytes(&disk, 10, 10), b"\x01\x68\x09DSK \x28\x01\x01");
    put(&mut disk, "EDITA1", &data(1, 31 * 256 + 254));
    assert_eq!(
        bytes(&disk, sector(2), 20),
        b"EDITA1    \0\0\x01\0\0\x20\xFE\0\0\0"
    );
    assert_eq!(bytes(&disk, sector(2) + 28, 4), [0x22, 0xF0, 0x01, 0]);
    assert_eq!(
        bytes(&disk, 0x38, 9),
        [0x07, 0, 0, 0, 0xFC, 0xFF, 0xFF, 0xFF, 0x03]
    );
    assert_eq!(bytes(&two_files(), sector(1), 6), [0, 3, 0, 2, 0, 0]);
}

#[test]
fn text_becomes_dis_var_80_and_comes_back() {
    let (mut disk, usual) = (blank("ti99", "sssd"), Conversion::default());
    assert_eq!(
        put_with(&mut disk, "TEXT", b"AB\n\n\tC\n", &usual)
            .unwrap()
            .format,
        "DIS/VAR 80"
    );
    assert_eq!(
        bytes(&disk, sector(2) + 12, 8),
        [0x80, 3, 0, 1, 14, 80, 1, 0]
    );
    assert_eq!(bytes(&disk, sector(34), 15), b"\x02AB\x00\x09        C\xFF");
    assert_eq!(get_with(&disk, "TEXT", &usual).bytes, b"AB\n\n        C\n");
    assert_fails(
        put_with(
            &mut disk,
            "LONG",
            format!("\n{}\n", "x".repeat(81)).as_bytes(),
            &usual,
        ),
        "line 2 is 81",
    );
}

#[test]
fn ten_records_of_each_length_are_packed_as_the_controller_packs_them() {
    // Flags, records in a sector, sectors, end offset, record length and count, from diskettes
    // written by a TI-99/4A.
    for (format, length, fields) in [
        ("dis/var126", 126, [0x80, 2, 0, 5, 254, 126, 5, 0]),
        ("dis/var127", 127, [0x80, 2, 0, 10, 128, 127, 10, 0]),
        ("dis/var254", 254, [0x80, 1, 0, 10, 255, 254, 10, 0]),
        ("dis/var255", 255, [0x80, 1, 0, 10, 0, 255, 10, 0]),
        ("dis/fix1", 1, [0, 0, 0, 1, 0, 1, 10, 0]),
        ("dis/fix128", 128, [0, 2, 0, 5, 0, 128, 10, 0]),
        ("dis/fix129", 129, [0, 1, 0, 10, 0, 129, 10, 0]),
    ] {
        let text = format!("{}\n", "x".repeat(length)).repeat(10);
        let disk = typed(format, text.as_bytes());
        assert_eq!(bytes(&disk, sector(2) + 12, 8), fields, "{format}");
        assert_eq!(
            get_with(&disk, "FILE", &Conversion::to_format("text")).bytes,
            text.as_bytes(),
            "{format}"
        );
    }
}

#[test]
fn every_type_survives_the_host_as_tifiles_and_gives_its_bare_content() {
    let counted = [
        &[3, 0, 1, 2, 0, 200][..],
        &data(1, 200),
        &[100],
        &data(2, 100),
    ]
    .concat();
    for (format, content) in [
        ("PROGRAM", data(1, 700)),
        ("INT/FIX 100", data(1, 700)),
        ("DIS/FIX 7", data(1, 700)),
        ("INT/VAR 200", counted.clone()),
        ("DIS/VAR 254", counted),
    ] {
        let mut disk = typed(format, &content);
        assert_eq!(
            get_with(&disk, "FILE", &Conversion::to_format("binary")).bytes,
            content,
            "{format}"
        );
        for change in [
            Change::Attribute("protected", true),
            Change::Modified("1983-10-28 09:30:02".parse().unwrap()),
        ] {
            disk.change(&disk.find("FILE").unwrap(), &change).unwrap();
        }
        let file = get_with(&disk, "FILE", &Conversion::default());
        assert_eq!(
            (file.extension, &file.bytes[..8]),
            (Some("tfi"), &b"\x07TIFILES"[..])
        );

        let mut copy = blank("ti99", "sssd");
        let host = HostFile::new("other.tfi", &file.bytes, None);
        assert_eq!(
            copy.put("", &host, &Conversion::default(), Force::No)
                .unwrap()
                .entry
                .format,
            format
        );
        assert!(copy.volume() == disk.volume(), "{format}");
        assert_fails(
            put_with(&mut copy, "CUT", &file.bytes[..300], &Conversion::default()),
            "header counts",
        );
    }
}

#[test]
fn a_file_has_at_most_76_fragments() {
    // Every other sector is marked as used.
    let mut disk = poked(
        &blank("ti99", "sssd"),
        &[(0x38, &[0x57]), (0x39, &[0x55; 44])],
    );
    assert_eq!(
        put_with(&mut disk, "F", &data(1, 77 * 256), &Conversion::raw()),
        Err(Error::Fragmented)
    );
    put(&mut disk, "F", &data(1, 76 * 256));
    assert_eq!(bytes(&disk, sector(3) + 28, 6), [35, 0x00, 0, 37, 0x10, 0]);
    assert_eq!(get(&disk, "F"), data(1, 76 * 256));
}

#[test]
fn a_slash_is_part_of_a_name() {
    let mut disk = two_files();
    put(&mut disk, "MAIN/S", b"");
    assert_eq!(paths(&disk), ["A", "B", "MAIN/S"]);
    assert_fails(
        put_with(&mut disk, "A.B", b"", &Conversion::raw()),
        "no dot",
    );
}

#[test]
fn myarc_subdirectories_are_read_and_written() {
    let directory = [
        (20, &b"SUB       \0\x04"[..]),
        (0x38, &[0x1F]),
        (sector(4), &[0; 256]),
    ];
    let mut disk = poked(&two_files(), &directory);
    put(&mut disk, "SUB/C", &data(3, 256));
    disk.rename(&disk.find("A").unwrap(), "SUB", Force::No)
        .unwrap();
    assert_eq!(paths(&disk), ["B", "SUB", "SUB/A", "SUB/C"]);
    assert_clean(&disk);
    assert_problem(&poked(&disk, &[(31, &[1])]), "SUB leads back", false);
    for path in ["SUB/A", "SUB/C", "SUB"] {
        remove(&mut disk, path);
    }
    assert_eq!(free(&disk), 355);
}

#[test]
fn the_first_disk_managers_blank_fields_and_a_missing_mark_do_not_matter() {
    let disk = open(
        poked(&two_files(), &[(13, b"   "), (17, &[0; 3])])
            .volume()
            .bytes(),
    );
    assert_eq!(
        disk.system().geometry(disk.volume()),
        Some(format("ti99", "sssd").1)
    );
}

#[test]
fn damage_is_named_and_mended_where_that_is_safe() {
    let disk = two_files();
    assert_problem(
        &poked(&disk, &[(sector(1), &[0, 2, 0, 3])]),
        "out of order",
        true,
    );
    assert_problem(
        &poked(&disk, &[(sector(1) + 4, &[0, 2])]),
        "repeats a file",
        true,
    );
    assert_problem(
        &poked(&disk, &[(0x3C, &[0])]),
        "B: in use, but marked as free: sectors 34-35",
        true,
    );
    assert_problem(
        &poked(&disk, &[(sector(1) + 4, &[9, 9])]),
        "points to sector 2313",
        false,
    );
    assert_problem(
        &poked(&disk, &[(sector(2) + 29, &[0x1F])]),
        "B: fragment 1 is not on the diskette",
        false,
    );
    assert_problem(
        &poked(&disk, &[(sector(2) + 15, &[3])]),
        "counts 3 sectors, but its fragments hold 2",
        false,
    );
    assert_problem(
        &poked(&disk, &[(sector(3), b"../x")]),
        "cannot open a file of this name",
        false,
    );

    let mut crossed = poked(&disk, &[(sector(3) + 28, &[35])]);
    remove(&mut crossed, "A");
    put(&mut crossed, "C", &data(3, 256));
    assert_eq!(get(&crossed, "B"), data(1, 512));
}

#[test]
fn a_v9t9_file_is_stored_as_its_header_says() {
    let mut file = b"NOTE      \0\0\x80\x03\0\x01\x06\x50\x01\0".to_vec();
    file.resize(128, 0);
    file.extend(b"\x05HELLO\xFF");
    file.resize(128 + 256, 0);
    let mut disk = blank("ti99", "sssd");
    let entry = put_with(&mut disk, "", &file, &Default::default()).unwrap();
    assert_eq!((&*entry.name, &*entry.format), ("NOTE", "DIS/VAR 80"));
    assert_eq!(
        get_with(&disk, "NOTE", &Default::default()).bytes,
        b"HELLO\n"
    );

    // With a sector more than it counts, it is some other file.
    file.resize(128 + 512, 0);
    let entry = put_with(&mut disk, "", &file, &Default::default()).unwrap();
    assert_eq!(entry.format, "PROGRAM");
}
