//! Diskettes to test with, and ways to look at them and to spoil them.

use diskette::{Diskette, Flat, Geometry, Psn, Track};
use filesystems::mdos::{self, Attributes, BOOTBLOCK, Content, File, Mdos, SECTOR_SIZE};
use filesystems::{Conversion, Disk, Error, Extracted, Fault, FileSystem, NewOptions, Severity};
use proptest::test_runner::{Config, RngSeed};

pub use crate::shared::*;

/// Two binary records.
pub const RECORDS: &[u8] = b"D\x03\x85\r\x6B\rD\x01\xFF\r";
/// Three bytes at `$2000`, started at `$2001`.
pub const SRECORDS: &str = "S106200001397F20\nS9032001DB\n";

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(6800),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn empty(layout: &str) -> Disk {
    let mut options = NewOptions::default();
    options.layout = Some(layout.into());
    Disk::with_system(&Mdos, Mdos.format(&options).unwrap().0)
}

/// Text that takes nearly so many sectors, with no two lines alike.
pub fn prose(sectors: usize) -> String {
    (0..sectors * 8 - 1)
        .map(|line| format!("LINE {line:010}\n"))
        .collect()
}

pub fn put_with(
    disk: &mut Disk,
    name: &str,
    bytes: &[u8],
    conversion: &Conversion,
) -> Result<Vec<String>, Error> {
    Ok(store(disk, name, "", bytes, conversion)?.warnings)
}

pub fn put(disk: &mut Disk, name: &str, bytes: impl AsRef<[u8]>) {
    put_with(disk, name, bytes.as_ref(), &Conversion::default()).unwrap();
}

pub fn get(disk: &Disk, name: &str) -> Extracted {
    get_with(disk, name, &Conversion::default())
}

/// A diskette with stand-ins for the system files, a file of each format, one in two pieces, and a
/// deleted one.
pub fn sample(layout: &str) -> Disk {
    let mut volume = empty(layout).volume().clone();
    let image = Content::memory_image(0x100, &[1; 200], 0x100)
        .unwrap()
        .with(Attributes::SYSTEM);
    for part in ["", "OV0", "OV1", "OV2", "OV3", "OV4", "OV5", "OV6", "ER"] {
        mdos::create(
            &mut volume,
            format!("MDOS{part}.SY").parse().unwrap(),
            &image,
            None,
        )
        .unwrap();
    }
    // JMP READPS
    volume
        .write(offset(BOOTBLOCK), &[0x7E, 0xE8, 0x6D])
        .unwrap();
    let mut disk = Disk::with_system(&Mdos, volume);
    put(&mut disk, "PROSE.SA", prose(10));
    put(&mut disk, "LONG.SA", prose(130));
    put(&mut disk, "OBJECT.RO", RECORDS);
    put(&mut disk, "RUN.CM", SRECORDS);
    put(&mut disk, "TABLE.DA", [0, 1, 2, 3]);
    put(&mut disk, "GONE.SA", prose(2));
    remove(&mut disk, "GONE.SA");
    disk
}

pub fn offset(psn: Psn) -> usize {
    usize::from(psn.0) * SECTOR_SIZE
}

pub fn rib_of(disk: &Disk, name: &str) -> Psn {
    File::named(disk.volume(), &name.parse().unwrap())
        .unwrap()
        .entry
        .rib
}

pub fn patched(disk: &Disk, offset: usize, bytes: &[u8]) -> Disk {
    poked(disk, &[(offset, bytes)])
}

/// The volume as an imaging program would give it that could not find these sectors.
pub fn without_sectors(volume: &Flat, geometry: Geometry, lost: &[Psn]) -> Disk {
    let mut diskette = Diskette::from_raw(geometry, volume.bytes());
    for place in lost.iter().filter_map(|&psn| geometry.locate(psn)) {
        let track = diskette.track(place.cylinder, place.side).unwrap();
        let kept = track
            .sectors()
            .iter()
            .filter(|sector| sector.id.number != place.sector);
        diskette.set_track(
            place.cylinder,
            place.side,
            Track::new(track.recording(), kept.cloned().collect()),
        );
    }
    Disk::with_system(&Mdos, diskette.flat().unwrap())
}

/// The kind of each problem, and whether it is repairable.
pub fn problems(disk: &Disk) -> Vec<(Fault, bool)> {
    let findings = disk
        .check()
        .unwrap()
        .into_iter()
        .filter(|finding| finding.severity == Severity::Problem);
    findings
        .map(|finding| (finding.fault, finding.repairable))
        .collect()
}
