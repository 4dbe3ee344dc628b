//! Diskettes and shorthands that the tests share.

use diskette::{Container, Diskette, Geometry, Image, Psn, Sector, Track};
use proptest::test_runner::{Config, RngSeed};

/// A fixed seed, so that every run tries the same cases.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(6800),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Data in which no two sectors are alike.
pub fn pattern(size: usize) -> Vec<u8> {
    (0..size as u32)
        .map(|at| (at.wrapping_mul(0x9E37_79B1) >> 24) as u8)
        .collect()
}

pub fn patterned(geometry: Geometry) -> Diskette {
    Diskette::from_raw(geometry, &pattern(geometry.size()))
}

/// The sectors of the track that holds `psn` on a single-sided EXORdisk, and its place among them.
pub fn around(diskette: &mut Diskette, psn: u16) -> (&mut Vec<Sector>, usize) {
    let location = Geometry::SINGLE_SIDED.locate(Psn(psn)).unwrap();
    let sectors = diskette
        .track_mut(location.cylinder, 0)
        .unwrap()
        .sectors_mut();
    let place = sectors
        .iter()
        .position(|sector| sector.id.number == location.sector)
        .unwrap();
    (sectors, place)
}

pub fn sector(diskette: &mut Diskette, psn: u16) -> &mut Sector {
    let (sectors, place) = around(diskette, psn);
    &mut sectors[place]
}

/// An EXORdisk with one fault of each kind that IMD can hold.
pub fn faulty() -> Diskette {
    let mut diskette = patterned(Geometry::SINGLE_SIDED);
    sector(&mut diskette, 0x30).data.as_mut().unwrap().crc_good = false;
    sector(&mut diskette, 0x40).data.as_mut().unwrap().deleted = true;
    sector(&mut diskette, 0x50).data = None;
    let (sectors, place) = around(&mut diskette, 0x9D);
    sectors.remove(place);
    around(&mut diskette, 0x104)
        .0
        .sort_by_key(|sector| (sector.id.number - 1) % 13);
    diskette
}

pub fn stored(container: Container, diskette: &Diskette) -> Image {
    Image::open(container.write(diskette).unwrap().bytes).unwrap()
}

/// Every track's sectors, whatever cells they came from.
pub fn sectors(diskette: &Diskette) -> Vec<&[Sector]> {
    diskette
        .tracks()
        .map(|(.., track)| Track::sectors(track))
        .collect()
}

pub fn lines(losses: &[diskette::Loss]) -> Vec<String> {
    losses.iter().map(ToString::to_string).collect()
}
