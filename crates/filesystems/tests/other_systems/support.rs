//! Diskettes and shorthands that the tests share.

use diskette::{Flat, Geometry};
use filesystems::{Conversion, Disk, Entry, NewOptions, Result, Severity, named};
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub use crate::shared::*;

/// Every diskette that can be made, by system. For OS-9, a number after `x` is the size of a
/// cluster.
pub const LAYOUTS: [(&str, &str); 4] = [
    ("atari", "90k 130k 180k 360k"),
    (
        "ti99",
        "sssd dssd ssdd dsdd ssdd16 dsdd16 sssd80 dssd80 ssdd80 dsdd80 dshd80",
    ),
    ("os9", "coco dragon gimix exorciser cocox4 exorciserx2"),
    (
        "fat12",
        "160k 320k 8in-sssd 8in-dsdd 8in-ssdd 86dos 86dos-0 scp-90k \
         360k 180k 720k 1200k 1440k 640k 360k-ss 320k-ss",
    ),
];

pub fn layouts() -> impl Iterator<Item = (&'static str, &'static str)> {
    LAYOUTS
        .into_iter()
        .flat_map(|(system, layouts)| layouts.split(' ').map(move |layout| (system, layout)))
}

/// A fixed seed, so that every run tries the same cases.
pub fn runner(seed: u64, cases: u32) -> TestRunner {
    let rng_seed = RngSeed::Fixed(seed);
    TestRunner::new(Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    })
}

pub fn format(system: &str, layout: &str) -> (Flat, Geometry) {
    let mut options = NewOptions::default();
    let clustered = layout
        .rsplit_once('x')
        .and_then(|(name, size)| Some((name, size.parse().ok()?)));
    options.layout = Some(clustered.map_or(layout, |(name, _)| name).into());
    options.cluster_sectors = clustered.map(|(_, size)| size);
    named(system).unwrap().format(&options).unwrap()
}

pub fn blank(system: &str, layout: &str) -> Disk {
    Disk::with_system(named(system).unwrap(), format(system, layout).0)
}

/// Data in which no two sectors are alike.
pub fn data(seed: usize, size: usize) -> Vec<u8> {
    (0..size)
        .map(|at| (((at + 1) * 0x9E37_79B1 + seed * 0x85EB_CA6B) >> 13) as u8)
        .collect()
}

/// Stores a host file as the program would.
pub fn put_with(
    disk: &mut Disk,
    path: &str,
    bytes: &[u8],
    conversion: &Conversion,
) -> Result<Entry> {
    Ok(store(disk, "file", path, bytes, conversion)?.entry)
}

pub fn put(disk: &mut Disk, path: &str, bytes: &[u8]) -> Entry {
    put_with(disk, path, bytes, &Conversion::raw()).unwrap()
}

/// The stored bytes of a file that must be whole.
pub fn get(disk: &Disk, path: &str) -> Vec<u8> {
    let file = get_with(disk, path, &Conversion::raw());
    assert_eq!(file.damage, [""; 0], "{path}");
    file.bytes
}

pub fn paths(disk: &Disk) -> Vec<String> {
    disk.list().unwrap().live().map(Entry::path).collect()
}

pub fn free(disk: &Disk) -> usize {
    disk.info().unwrap().free_sectors
}

pub fn bytes(disk: &Disk, offset: usize, length: usize) -> &[u8] {
    &disk.volume().bytes()[offset..offset + length]
}

/// Recognises what these bytes hold.
pub fn open(bytes: &[u8]) -> Disk {
    Disk::open(Flat::new(bytes.to_vec())).unwrap()
}

#[track_caller]
pub fn assert_clean(disk: &Disk) {
    assert_eq!(disk.check().unwrap(), []);
}

/// Asserts that a check finds a problem that says `words`, and whether a repair leaves the diskette
/// clean.
#[track_caller]
pub fn assert_problem(disk: &Disk, words: &str, repairable: bool) {
    let findings = disk.check().unwrap();
    let found = findings
        .iter()
        .find(|finding| finding.message.contains(words));
    let verdict = found.map(|finding| (finding.severity, finding.repairable));
    assert_eq!(
        verdict,
        Some((Severity::Problem, repairable)),
        "{words:?} in {findings:#?}"
    );
    let mut repaired = disk.clone();
    repaired.repair().unwrap();
    assert_eq!(
        repaired.check().unwrap().is_empty(),
        repairable,
        "{:#?}",
        repaired.check()
    );
}

#[track_caller]
pub fn assert_fails<T: std::fmt::Debug>(result: Result<T>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{words:?} in {message:?}");
}
