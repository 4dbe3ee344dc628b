//! Real MDOS diskettes, damaged in seeded ways: the doctor must name the true cause, and never a
//! false one as certain.

use debugger::{boots, diagnose, diagnose_against};
use diskette::{Diskette, Flat, Geometry, Psn};
use filesystems::mdos::{File, Name};
use machine::{AnyMachine, Config, CpuKind, DiskProm, DriveNumber, Monitor};
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};

const SECTOR: usize = 128;
/// The overlays that a boot runs.
const OVERLAYS: [&str; 4] = ["MDOSOV1.SY", "MDOSOV2.SY", "MDOSOV4.SY", "MDOSOV6.SY"];

#[derive(Clone, Debug)]
enum Harm {
    Fill(u8),
    Noise,
    FlipBits,
    SwapWithNext,
    /// Adds to the byte at this offset.
    Add(usize, u8),
    Write(usize, &'static [u8]),
    BadCrc,
    NoData,
}

/// A harm to a sector, and the words of which a true cause has one.
#[derive(Debug)]
struct Damage {
    psn: usize,
    harm: Harm,
    truth: Vec<&'static str>,
}

fn ways(image: &[u8], rng: &mut TestRng) -> Vec<Damage> {
    use Harm::*;
    let volume = Flat::new(image.into());
    let file = |name: &str| File::named(&volume, &name.parse().unwrap()).unwrap();
    let mut ways = Vec::new();
    let mut add = |psn, harm, truth: &[&'static str]| {
        ways.push(Damage {
            psn,
            harm,
            truth: truth.into(),
        })
    };

    for harm in [Fill(0), Fill(0xE5), Noise, FlipBits, BadCrc] {
        add(0x17, harm, &["bootblock"]);
    }
    for name in ["MDOS.SY"].into_iter().chain(OVERLAYS) {
        let File { entry, rib, .. } = file(name);
        // The rest of MDOS.SY is room for the overlays.
        let (first, count) = (
            usize::from(entry.rib.0) + 1,
            usize::from(rib.load.sectors).min(33),
        );
        for harm in [Fill(0), Fill(0xE5), Noise, FlipBits, SwapWithNext, BadCrc] {
            add(first + rng.random_range(0..count - 1), harm, &[name]);
        }
    }
    for harm in [Fill(0), Noise, Add(0x77, 0xFD), Add(0x78, 1), Add(0x7B, 9)] {
        add(0x18, harm.clone(), &["MDOS.SY"]);
        let name = OVERLAYS[rng.random_range(0..OVERLAYS.len())];
        add(file(name).entry.rib.0.into(), harm, &[name]);
    }
    for way in 0..8 {
        let name = OVERLAYS[rng.random_range(0..OVERLAYS.len())];
        let stored = name.parse::<Name>().unwrap().0;
        let place = image
            .windows(stored.len())
            .position(|bytes| bytes == stored)
            .unwrap();
        let entry = place % SECTOR;
        let harms = [
            Write(entry, &[0xFF; 2]),
            Add(entry + 2, 1),
            Add(entry + 11, 4),
            Fill(0),
            Fill(0xE5),
            Noise,
            BadCrc,
            NoData,
        ];
        add(place / SECTOR, harms[way].clone(), &["directory"]);
    }
    for harm in [Fill(0), Write(8, b"0299"), BadCrc] {
        add(0, harm, &["ID block"]);
    }
    add(file("MDOSER.SY").entry.rib.0.into(), Noise, &["MDOSER.SY"]);
    ways
}

impl Damage {
    fn done_to(&self, good: &[u8], rng: &mut TestRng) -> Diskette {
        let mut image = good.to_vec();
        let (sector, next) = image[self.psn * SECTOR..][..2 * SECTOR].split_at_mut(SECTOR);
        match self.harm {
            Harm::Fill(byte) => sector.fill(byte),
            Harm::Noise => sector.fill_with(|| rng.random()),
            Harm::FlipBits => (0..6)
                .for_each(|_| sector[rng.random_range(0..SECTOR)] ^= 1 << rng.random_range(0..8)),
            Harm::SwapWithNext => sector.swap_with_slice(next),
            Harm::Add(offset, amount) => sector[offset] = sector[offset].wrapping_add(amount),
            Harm::Write(offset, bytes) => sector[offset..][..bytes.len()].copy_from_slice(bytes),
            Harm::BadCrc | Harm::NoData => {}
        }
        let mut diskette = Diskette::from_raw(Geometry::SINGLE_SIDED, &image);
        let place = Geometry::SINGLE_SIDED.locate(Psn(self.psn as u16)).unwrap();
        let data = &mut diskette.sector_mut(place).unwrap().data;
        match self.harm {
            Harm::BadCrc => data.as_mut().unwrap().crc_good = false,
            Harm::NoData => *data = None,
            _ => {}
        }
        diskette
    }
}

fn about_to_boot(cpu: CpuKind, diskette: Diskette) -> AnyMachine {
    let (monitor, prom) = match cpu {
        CpuKind::M6800 => (roms::MONITOR, roms::DISK_PROM),
        CpuKind::M6809 => (roms::MONITOR_6809, roms::DISK_PROM_6809),
    };
    let config = Config::new(Monitor::new(monitor), DiskProm::new(prom));
    let mut machine = AnyMachine::with_config(&config.with_cpu(cpu));
    machine.insert(DriveNumber::BOOT, diskette);
    machine.type_boot_command();
    machine
}

/// Damages a diskette in every way, and asserts that so many in a hundred failures get their cause.
fn try_every_way(good: &[u8], cpu: CpuKind, least_percent: usize) {
    let seed = std::env::var("EXORCISER_SEED").map_or(17, |seed| seed.parse().unwrap());
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed ^ good[9] ^ good[11]; 32]);
    let sound = diagnose(&about_to_boot(
        cpu,
        Diskette::from_raw(Geometry::SINGLE_SIDED, good),
    ));
    assert!(sound.failure.is_none(), "{sound:?}");
    assert!(
        !sound.warnings.concat().contains(".SY"),
        "{:?}",
        sound.warnings
    );

    let ways = ways(good, &mut rng);
    assert!(ways.len() >= 40);
    let (mut failed, mut right, mut certain, mut false_certainties) = (0, 0, 0, Vec::new());
    for (number, damage) in ways.iter().enumerate() {
        let diskette = damage.done_to(good, &mut rng);
        let machine = about_to_boot(cpu, diskette.clone());
        if boots(machine.clone()) {
            continue;
        }
        let failure = diagnose(&machine)
            .failure
            .unwrap_or_else(|| panic!("{damage:?} boots after all"));
        let is_true = |cause: &str| {
            damage.truth.iter().any(|truth| cause.contains(truth)) && !cause.contains(" or ")
        };
        assert_eq!(failure.is_certain, !failure.cause.contains("probably"));
        failed += 1;
        right += usize::from(is_true(&failure.cause));
        certain += usize::from(failure.is_certain);
        if !is_true(&failure.cause) {
            println!("{damage:X?}: {failure}");
            false_certainties.extend(failure.is_certain.then_some(failure.cause));
        }

        if number % 8 == 3 {
            let (good, sick) = (Flat::new(good.into()), diskette.flat().unwrap());
            let compared = diagnose_against(&machine, &good);
            let changed = (0..0x100).filter(|psn| {
                let span = psn * SECTOR..(psn + 1) * SECTOR;
                sick.damage(span.clone()).is_some()
                    || sick.bytes()[span.clone()] != good.bytes()[span]
            });
            let named = compared
                .differences
                .iter()
                .map(|difference| usize::from(difference.psn.0));
            assert!(named.eq(changed), "{damage:?}: {:?}", compared.differences);
            let failure = compared.failure.unwrap();
            assert!(
                failure.is_certain && is_true(&failure.cause),
                "{damage:?}: {failure}"
            );
        }
    }
    println!(
        "{} ways, {failed} fail to boot, {right} get their cause, {certain} are certain",
        ways.len()
    );
    assert_eq!(false_certainties, [""; 0]);
    assert!(failed >= 30 && 100 * right >= least_percent * failed);
}

fn diskette(name: &str) -> Vec<u8> {
    std::fs::read(test_support::data(name)).unwrap()
}

#[test]
#[ignore = "needs the test data"]
fn mdos_2_01() {
    try_every_way(&diskette("cases/files/mdos201.dsk"), CpuKind::M6800, 85);
}

#[test]
#[ignore = "needs the test data"]
fn mdos_3_00() {
    try_every_way(&diskette("media/disks/mdos300-ss.dsk"), CpuKind::M6800, 85);
}

#[test]
#[ignore = "needs the test data"]
fn mdos_3_05() {
    try_every_way(&diskette("media/disks/mdos304-ss.dsk"), CpuKind::M6800, 85);
}

#[test]
#[ignore = "needs the test data"]
fn mdos09() {
    try_every_way(
        &diskette("m6809/media/disks/mdos09-ss.dsk"),
        CpuKind::M6809,
        85,
    );
}

/// With another version number, the doctor has no CRCs to go by.
#[test]
#[ignore = "needs the test data"]
fn a_release_that_is_not_known() {
    let mut image = diskette("media/disks/mdos304-ss.dsk");
    (image[11], image[0x19 * SECTOR + 3]) = (b'9', b'9');
    try_every_way(&image, CpuKind::M6800, 85);
}
