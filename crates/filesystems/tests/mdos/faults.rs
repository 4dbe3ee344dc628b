//! Each kind of damage: what a check calls it, what a repair does, and what can still be read.

use diskette::{Flat, Geometry, Psn};
use filesystems::mdos::{BOOTBLOCK, CAT, ID_BLOCK, LCAT};
use filesystems::{Conversion, Disk, Fault};

use crate::support::*;

fn sound() -> Disk {
    sample("single-sided")
}

fn losing(lost: &[Psn]) -> Disk {
    without_sectors(sound().volume(), Geometry::SINGLE_SIDED, lost)
}

#[test]
fn what_is_safe_to_mend_is_mended_exactly() {
    let disk = sound();
    assert_eq!(problems(&disk), []);
    let cases = [
        (offset(CAT) + 40, 0x10, Fault::Lost),
        (offset(CAT) + 1, 0x7F, Fault::Unallocated),
        (offset(CAT) + 127, 0xFE, Fault::BadTable),
        (offset(LCAT), 0x7C, Fault::BadTable),
        (
            offset(rib_of(&disk, "PROSE.SA")) + 0x78,
            0x60,
            Fault::BadFile,
        ),
    ];
    for (place, byte, fault) in cases {
        let mut spoilt = patched(&disk, place, &[byte]);
        assert_eq!(problems(&spoilt), [(fault, true)]);
        spoilt.repair().unwrap();
        assert!(spoilt.volume() == disk.volume(), "{fault:?}");
    }
}

#[test]
fn a_wrong_overlay_table_is_mended() {
    let mut disk = patched(&sound(), offset(ID_BLOCK) + 0x26, &[0, 0x5C]);
    assert_eq!(problems(&disk), [(Fault::Boot, true); 7]);
    disk.repair().unwrap();
    assert_eq!(disk.volume().bytes()[0x26..0x2A], [0, 0x1C, 0, 0x20]);
    assert_eq!(problems(&disk), []);
}

#[test]
fn what_stops_a_boot_is_found() {
    let mut disk = sound();
    assert_eq!(
        problems(&patched(&disk, offset(BOOTBLOCK), &[0; 128])),
        [(Fault::Boot, false)]
    );
    remove(&mut disk, "MDOSOV3.SY");
    assert_eq!(problems(&disk), [(Fault::Boot, false)]);

    let (mut disk, mut too_long) = (sound(), Conversion::raw());
    too_long.load_address = Some(0x100);
    remove(&mut disk, "MDOS.SY");
    let warnings = put_with(&mut disk, "MDOS.SY", &[1; 1024], &too_long).unwrap();
    assert!(warnings[0].ends_with("boots only from PSN $18"));
    assert_eq!(problems(&disk), [(Fault::Boot, false)]);
}

#[test]
fn an_entry_beyond_the_hash_search_is_moved() {
    let disk = sound();
    let mut disk = patched(&disk, disk.find("PROSE.SA").unwrap().location, b"VERSE");
    assert_eq!(problems(&disk), [(Fault::Unreachable, true)]);
    disk.repair().unwrap();
    assert_eq!(
        (get(&disk, "VERSE.SA").bytes, problems(&disk)),
        (prose(10).into_bytes(), vec![])
    );
}

#[test]
fn a_bad_rib_costs_no_other_file_and_its_clusters_are_not_freed() {
    let disk = sound();
    let cases: [(&str, usize, &[u8]); 7] = [
        ("LONG.SA", 0, &[0x7C, 0x00]),
        ("LONG.SA", 2, &[0x03, 0xFF]),
        ("LONG.SA", 2, &[0x80, 0x00]),
        ("LONG.SA", 4, &[0xFF, 0x00]),
        ("LONG.SA", 4, &[0x00, 0x00]),
        ("RUN.CM", 0x75, &[7]),
        ("RUN.CM", 0x7A, &[0x10]),
    ];
    for (name, field, bytes) in cases {
        let mut spoilt = patched(&disk, offset(rib_of(&disk, name)) + field, bytes);
        assert_eq!(
            problems(&spoilt)[0],
            (Fault::BadFile, false),
            "{name} {field}"
        );
        let before = spoilt.volume().clone();
        spoilt.repair().unwrap();
        assert!(*spoilt.volume() == before, "{name} {field}");
        assert_eq!(get(&spoilt, "PROSE.SA"), get(&disk, "PROSE.SA"));

        remove(&mut spoilt, name);
        spoilt.repair().unwrap();
        assert_eq!(problems(&spoilt), []);
    }
}

#[test]
fn deleting_one_of_two_cross_linked_files_spares_the_other() {
    let disk = sound();
    let [high, low] = (rib_of(&disk, "PROSE.SA").0 / 4 + 1).to_be_bytes();
    let mut disk = patched(&disk, offset(rib_of(&disk, "LONG.SA")) + 2, &[high, low]);
    assert_eq!(problems(&disk)[0], (Fault::CrossLink, false));
    assert!(get(&disk, "PROSE.SA").damage[0].contains("cross-linked"));
    remove(&mut disk, "LONG.SA");
    assert_eq!(problems(&disk), [(Fault::Lost, true)]);
    assert_eq!(get(&disk, "PROSE.SA").bytes, prose(10).into_bytes());
}

#[test]
fn a_new_file_never_takes_what_a_wrong_cat_calls_free() {
    let mut disk = patched(&sound(), offset(CAT), &[0; 8]);
    put(&mut disk, "NEW.SA", prose(20));
    assert!(!problems(&disk).contains(&(Fault::CrossLink, false)));
    assert_eq!(get(&disk, "LONG.SA").bytes, prose(130).into_bytes());
}

#[test]
fn text_closes_up_over_a_missing_sector() {
    let lost = Psn(rib_of(&sound(), "PROSE.SA").0 + 2);
    let file = get(&losing(&[lost]), "PROSE.SA");
    assert_eq!(file.damage, [format!("PSN {lost} cannot be read")]);
    assert_eq!(
        file.bytes,
        [&prose(10)[..128], &prose(10)[256..]].concat().into_bytes()
    );
}

#[test]
fn a_file_that_has_lost_its_rib_is_found_behind_it() {
    let file = get(&losing(&[rib_of(&sound(), "LONG.SA")]), "LONG.SA");
    assert_eq!(
        (file.bytes, file.damage.len()),
        (prose(130).into_bytes(), 2)
    );
}

#[test]
fn a_lost_cat_is_rebuilt() {
    let mut disk = losing(&[CAT]);
    assert_eq!(problems(&disk), [(Fault::BadTable, true)]);
    disk.repair().unwrap();
    assert!(disk.volume().bytes() == sound().volume().bytes());
}

#[test]
fn the_files_of_a_lost_directory_sector_keep_their_clusters() {
    let lost = Psn(sound().find("LONG.SA").unwrap().location as u16 / 128);
    let mut disk = losing(&[lost]);
    let found = format!("LOST{:04X}.SA", rib_of(&sound(), "LONG.SA").0);
    assert!(disk.list().unwrap().warnings[0].contains("files may be missing"));
    assert_eq!(get(&disk, &found), get(&sound(), "LONG.SA"));
    assert_eq!(
        problems(&disk),
        [(Fault::BadSector, false), (Fault::Lost, false)]
    );
    disk.repair().unwrap();
    assert!(disk.volume() == losing(&[lost]).volume());
}

#[test]
fn an_image_that_is_cut_short_is_recognised_and_gives_what_it_has() {
    let end = offset(rib_of(&sound(), "LONG.SA")) + 11 * 128;
    let disk = Disk::open(Flat::new(sound().volume().bytes()[..end].to_vec())).unwrap();
    assert_eq!(
        (disk.system().name(), disk.info().unwrap().sectors),
        ("mdos", 2002)
    );
    assert!(get(&disk, "PROSE.SA").damage.is_empty());
    assert_eq!(get(&disk, "LONG.SA").bytes, prose(130).as_bytes()[..1280]);
}

#[test]
fn a_blank_diskette_is_not_taken_for_mdos() {
    for filler in [0, 0x20, 0xE5, 0xFF] {
        assert!(
            filesystems::recognise(&Flat::new(vec![filler; 256_256])).is_err(),
            "{filler}"
        );
    }
}
