//! Atari DOS. Sectors are numbered from 1 here, as DOS does it.

use diskette::{Container, Image};
use filesystems::{Change, Conversion, Disk, Error, Force};

use crate::support::*;

const fn sector(number: usize) -> usize {
    (number - 1) * 128
}

const VTOC: usize = sector(360);
const DIRECTORY: usize = sector(361);

/// `FIRST` in sectors 4 to 6, and `SECOND.BAS` in 7 and 8.
fn two_files() -> Disk {
    let mut disk = blank("atari", "90k");
    put(&mut disk, "first", &data(1, 300));
    put(&mut disk, "second.bas", &data(2, 130));
    disk
}

#[test]
fn files_are_laid_out_as_the_handbook_says() {
    let disk = two_files();
    assert_eq!(
        bytes(&disk, VTOC, 12),
        [2, 0xC3, 2, 0xBE, 2, 0, 0, 0, 0, 0, 0, 0x7F]
    );
    assert_eq!(bytes(&disk, VTOC + 55, 2), [0, 0x7F]);
    assert_eq!(
        bytes(&disk, DIRECTORY + 16, 17),
        b"\x42\x02\x00\x07\x00SECOND  BAS\x00"
    );
    assert_eq!(bytes(&disk, sector(7) + 125, 3), [1 << 2, 8, 125]);
    assert_eq!(bytes(&disk, sector(8) + 125, 3), [1 << 2, 0, 5]);
}

#[test]
fn dos_2_5_hides_a_file_that_goes_past_sector_719() {
    let mut disk = blank("atari", "130k");
    assert_eq!(free(&disk), 1010);
    put(&mut disk, "LOW", &data(1, 707 * 125));
    let high = put(&mut disk, "HIGH", &data(2, 3 * 125));
    disk.change(&high, &Change::Attribute("locked", true))
        .unwrap();
    assert_eq!(
        [bytes(&disk, DIRECTORY, 1), bytes(&disk, DIRECTORY + 16, 5)],
        [&[0x42][..], &[0x23, 3, 0, 0xD1, 2]]
    );
    assert_eq!(bytes(&disk, VTOC + 3, 2), [0, 0]);
    assert_eq!(
        bytes(&disk, sector(1024), 86),
        [&[0; 84][..], &[0x0F, 0xFF]].concat()
    );
    assert_eq!(bytes(&disk, sector(1024) + 122, 2), 300u16.to_le_bytes());
    assert_eq!(
        disk.remove(&disk.find("HIGH").unwrap(), Force::No),
        Err(Error::Protected("HIGH".into()))
    );
}

#[test]
fn text_has_atascii_line_ends_and_tabs() {
    let (mut disk, usual) = (blank("atari", "90k"), Conversion::default());
    put_with(&mut disk, "TEXT", b"10 REM\tA\n\n", &usual).unwrap();
    assert_eq!(get(&disk, "TEXT"), b"10 REM\x7FA\x9B\x9B");
    assert_eq!(get_with(&disk, "TEXT", &usual).bytes, b"10 REM\tA\n\n");
    assert_fails(
        put_with(&mut disk, "BAD", "ok\ncafé\n".as_bytes(), &usual),
        "line 2",
    );

    // Inverse video is no ASCII, so this goes both ways as it is unless text is asked for.
    let inverse = b"A line with \xC1 in inverse video\x9B";
    put_with(&mut disk, "INVERSE", inverse, &usual).unwrap();
    let file = get_with(&disk, "INVERSE", &usual);
    assert_eq!((&file.bytes[..], file.warnings.len()), (&inverse[..], 1));
    assert!(
        get_with(&disk, "INVERSE", &Conversion::to_format("text"))
            .bytes
            .ends_with(b"\xC1 in inverse video\n")
    );
}

#[test]
fn the_tables_of_other_doses_are_understood() {
    let disk = two_files();
    let dos_xl = poked(
        &disk,
        &[(VTOC + 1, &[0xC4, 2, 0xBF, 2]), (VTOC + 100, &[0x80])],
    );
    assert_eq!(free(&dos_xl), 703);
    assert_clean(&dos_xl);

    // DOS 1 has one boot sector, and a sequence number where DOS 2 has a count.
    let table = [
        (VTOC, &[1, 0xC5, 2, 0xC0, 2][..]),
        (VTOC + 10, &[0x30]),
        (DIRECTORY, &[0x40]),
    ];
    let counts = [
        (sector(4) + 127, &[0][..]),
        (sector(5) + 127, &[1]),
        (sector(6) + 127, &[0x80 + 50]),
    ];
    let dos_1 = open(poked(&disk, &[table, counts].concat()).volume().bytes());
    assert_eq!((get(&dos_1, "FIRST"), free(&dos_1)), (data(1, 300), 704));
    assert_clean(&dos_1);

    let on_a_larger_diskette = open(&[disk.volume().bytes(), &[0; 320 * 128]].concat());
    assert_eq!(free(&on_a_larger_diskette), 702);
    assert_clean(&on_a_larger_diskette);
}

#[test]
fn a_diskette_with_a_ruined_vtoc_is_known_by_its_files() {
    let disk = open(
        poked(&two_files(), &[(VTOC, &[0xFF; 128])])
            .volume()
            .bytes(),
    );
    assert_eq!(get(&disk, "SECOND.BAS"), data(2, 130));
    assert_problem(&disk, "FIRST: in use, but marked as free", true);
}

#[test]
fn the_header_of_a_short_atr_file_grows_with_it() {
    let (disk, geometry) = (two_files(), format("atari", "90k").1);
    let short = Image::from_raw(geometry, bytes(&disk, 0, sector(400)).to_vec());
    let image = Image::open(short.convert(Container::Atr).unwrap().bytes).unwrap();
    let mut disk = Disk::open(image.flat()).unwrap();
    put(&mut disk, "LONG", &data(3, 60_000));
    let file = image.store_flat(disk.volume()).unwrap().bytes;
    assert_eq!(
        (
            file.len(),
            usize::from(u16::from_le_bytes([file[2], file[3]])) * 16
        ),
        (16 + sector(498), sector(498))
    );
}

#[test]
fn the_boot_sectors_follow_dos_sys() {
    let mut disk = poked(
        &two_files(),
        &[(0, &[0, 3, 0, 7, 0x40, 0x15, 0x4C, 0x14, 7])],
    );
    put(&mut disk, "DOS.SYS", &data(3, 500));
    assert_eq!(bytes(&disk, 14, 3), [1, 9, 0]);
    remove(&mut disk, "DOS.SYS");
    assert_eq!(bytes(&disk, 14, 1), [0]);
}

#[test]
fn entries_that_only_draw_a_title_are_no_problem() {
    let disk = poked(
        &two_files(),
        &[(
            DIRECTORY + 32,
            b"\x62\0\0\x69\x01\x12\x12 1/2 \x12\x12\x12\x12",
        )],
    );
    assert_eq!(paths(&disk).len(), 3);
    assert!(
        disk.check()
            .unwrap()
            .iter()
            .all(|finding| finding.severity == filesystems::Severity::Note)
    );
}

#[test]
fn damage_is_named_and_mended_where_that_is_safe() {
    let disk = two_files();
    let looped = poked(&disk, &[(sector(5) + 126, &[4])]);
    assert_problem(&looped, "FIRST: its chain loops back to sector 4", false);
    assert_problem(&looped, "lost space", false);
    let file = get_with(&looped, "FIRST", &Conversion::raw());
    assert_eq!((file.bytes, file.damage.len()), (data(1, 250), 1));

    assert_problem(
        &poked(&disk, &[(sector(5) + 125, &[3, 0xFF])]),
        "sector 1023, which is not on the diskette",
        false,
    );
    assert_problem(
        &poked(&disk, &[(sector(5) + 126, &[8])]),
        "cross-linked",
        false,
    );
    assert_problem(
        &poked(&disk, &[(sector(5) + 126, &[0])]),
        "counts 3 sectors, but its chain has 2",
        false,
    );
    assert_problem(
        &poked(&disk, &[(DIRECTORY + 5, b"../X ")]),
        "cannot open a file of this name",
        false,
    );
    assert_problem(
        &poked(&disk, &[(sector(5) + 125, &[9 << 2])]),
        "sector 5 carries the number of another file",
        true,
    );
    assert_problem(
        &poked(&disk, &[(DIRECTORY, &[0x43, 0])]),
        "never closed",
        true,
    );
    assert_problem(&poked(&disk, &[(VTOC + 20, &[0])]), "lost space", true);
    // The files behind an entry that has been wiped still have their sectors.
    assert_problem(&poked(&disk, &[(DIRECTORY, &[0])]), "lost space", false);
}

#[test]
fn a_mydos_directory_that_holds_itself_is_listed_once() {
    let mut disk = blank("atari", "360k");
    disk.make_directory("SUB", None).unwrap();
    let inner = put(&mut disk, "SUB/SELF", b"");
    let mut looped = poked(&disk, &[(inner.location, &[0x10, 8, 0, 4, 0])]);
    assert_eq!(paths(&looped), ["SUB", "SUB/SELF"]);
    assert_problem(&looped, "SUB/SELF leads back", false);
    assert_fails(
        put_with(&mut looped, "SUB/SELF/X", b"", &Conversion::raw()),
        "is damaged",
    );
}
