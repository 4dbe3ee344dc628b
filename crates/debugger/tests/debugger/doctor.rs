//! The starter diskette, damaged in each way. The program's tests do the same to MDOS.

use crate::support::{about_to_boot, config, starter};
use debugger::{Diagnosis, diagnose};
use diskette::{Diskette, Flat, Geometry, Psn};
use filesystems::mdos::File;

fn offset(psn: Psn) -> usize {
    usize::from(psn.0) * 128
}

fn rib_of(name: &str) -> Psn {
    File::named(
        &Flat::new(roms::STARTER_DISKETTE.into()),
        &name.parse().unwrap(),
    )
    .unwrap()
    .entry
    .rib
}

fn with_bytes(at: usize, bytes: &[u8]) -> Diskette {
    let mut image = roms::STARTER_DISKETTE.to_vec();
    image[at..][..bytes.len()].copy_from_slice(bytes);
    Diskette::from_raw(Geometry::SINGLE_SIDED, &image)
}

fn with_bad_crc(psn: Psn) -> Diskette {
    let (mut diskette, place) = (starter(), Geometry::SINGLE_SIDED.locate(psn).unwrap());
    let sectors = diskette.track_mut(place.cylinder, 0).unwrap().sectors_mut();
    sectors[usize::from(place.sector) - 1]
        .data
        .as_mut()
        .unwrap()
        .crc_good = false;
    diskette
}

fn examine(diskette: Diskette) -> Diagnosis {
    diagnose(&about_to_boot(&config(), diskette))
}

#[track_caller]
fn assert_cause(diagnosis: Diagnosis, cause: &str) {
    let failure = diagnosis.failure.expect(cause);
    assert_eq!(failure.cause, cause, "{}", failure.evidence);
}

#[test]
fn a_sound_diskette_reaches_its_prompt() {
    let diagnosis = examine(starter());
    assert!(
        diagnosis.failure.is_none() && diagnosis.warnings.is_empty(),
        "{diagnosis:?}"
    );
    let stages = [
        "disk PROM",
        "bootblock",
        "STARTER.SY is loaded",
        "STARTER.SY starts",
        "STARTOV0.SY is loaded",
        "prompt",
    ];
    assert_eq!(diagnosis.stages.len(), stages.len());
    assert!(
        diagnosis
            .stages
            .iter()
            .zip(stages)
            .all(|(stage, words)| stage.what.contains(words))
    );
}

#[test]
fn each_damage_is_named() {
    let (bootblock, system_rib, overlay_rib) = (
        offset(Psn(0x17)),
        offset(Psn(0x18)),
        offset(rib_of("STARTOV0.SY")),
    );
    let code_for_6809 = [
        0x10, 0xCE, 0x7F, 0x00, 0x10, 0x8E, 0x01, 0x00, 0xA6, 0x80, 0x34, 0x06, 0x3F,
    ];
    let cases = [
        (with_bytes(bootblock, &[0; 128]), "no bootblock"),
        (with_bytes(bootblock, &[0x3F]), "a damaged bootblock"),
        (with_bytes(bootblock, &code_for_6809), "a 6809 diskette"),
        (
            with_bytes(system_rib, &[0xE5; 128]),
            "a bad RIB for STARTER.SY",
        ),
        (
            with_bytes(system_rib + 0x7A, &[0x70, 0x00]),
            "a bad RIB for STARTER.SY",
        ),
        (
            with_bytes(system_rib + 128, &[0; 128]),
            "STARTER.SY is damaged",
        ),
        (
            with_bytes(overlay_rib + 128, &[0xE5; 128]),
            "the overlay STARTOV0.SY is damaged",
        ),
        (
            with_bytes(overlay_rib + 128, &[0x20, 0xFE]),
            "the overlay STARTOV0.SY is probably damaged",
        ),
        (
            with_bytes(overlay_rib + 0x76, &[0x70]),
            "the overlay STARTOV0.SY is damaged",
        ),
        (
            with_bad_crc(Psn(0x17)),
            "an unreadable sector, PSN $17, in the bootblock",
        ),
        (
            with_bad_crc(Psn(0x1B)),
            "an unreadable sector, PSN $1B, in STARTER.SY",
        ),
        (
            with_bad_crc(Psn(0)),
            "an unreadable sector, PSN $00, in the ID block",
        ),
        (
            Diskette::from_raw(Geometry::SINGLE_SIDED, &[]),
            "not an MDOS diskette",
        ),
        (
            Diskette::unformatted(1),
            "not an MDOS diskette: it is unformatted",
        ),
    ];
    for (diskette, cause) in cases {
        assert_cause(examine(diskette), cause);
    }
    assert_cause(
        diagnose(&about_to_boot(
            &config().with_ram_kib(2).unwrap(),
            starter(),
        )),
        "too little RAM",
    );
}

#[test]
fn damage_that_the_boot_does_not_meet_is_a_warning() {
    let diagnosis = examine(with_bytes(offset(rib_of("STARTOV1.SY")) + 128, &[0; 128]));
    assert!(diagnosis.failure.is_none());
    assert!(diagnosis.warnings[0].contains("STARTOV1.SY is damaged"));
}
