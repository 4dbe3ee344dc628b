//! Diskettes that were never meant for this machine, or for its processor.

use super::diagnosis::Failure;
use super::releases::Release;
use super::system::{FIRST_SECTOR, has_own_rib, span};
use diskette::{Flat, Geometry};
use filesystems::mdos::{File, Mdos, Name, SECTOR_SIZE, SYSTEM_RIB};
use filesystems::{Error, FileSystem, Opened};
use machine::CpuKind;

/// Two-byte instructions that 6809 code is full of, and that are rare or senseless on a 6800.
/// The resident part of XDOS has nearly all of them; those of MDOS 3.00 and 3.05 have next to none.
#[rustfmt::skip]
const IDIOMS_OF_THE_6809: [u16; 34] = [
    0x108E, 0x10AE, 0x10AF, 0x10BE, 0x10BF, 0x10CE, // Y and S
    0x1A50, 0x1E89, 0x1F01, 0x1F10, 0x1F89, 0x1F8B, 0x1F98, 0x1FA9, // ORCC, EXG, TFR
    0x3001, 0x301F, 0x3088, 0x308C, // LEAX
    0x3402, 0x3404, 0x3406, 0x3410, 0x3502, 0x3504, 0x3506, 0x3510, // PSHS, PULS
    0xA680, 0xA684, 0xA780, 0xA784, 0xE684, 0xEC84, 0xEC88, 0xED84, // ,X and ,X+
];

/// The resident part follows the bootblock and its own RIB, and has at least this many sectors.
const SYSTEM_SECTORS: usize = 0x30;

fn idioms_in(code: &[u8]) -> usize {
    let is_used = |idiom: &&u16| {
        code.array_windows()
            .any(|pair| *pair == idiom.to_be_bytes())
    };
    IDIOMS_OF_THE_6809.iter().filter(is_used).count()
}

/// Whether a bootblock is 6809 code. Random bytes would have none of the idioms.
pub fn is_6809_bootblock(code: &[u8]) -> bool {
    idioms_in(code) >= 3
}

/// The processor that a diskette's resident system is for, if that shows.
pub fn cpu_of_system(volume: &Flat) -> Option<CpuKind> {
    let system = volume.bytes().get(span(FIRST_SECTOR).start..)?;
    // Random bytes would have about three of the idioms.
    let idioms = idioms_in(system.get(..SYSTEM_SECTORS * SECTOR_SIZE)?);
    let by_idioms = (idioms >= IDIOMS_OF_THE_6809.len() / 2).then_some(CpuKind::M6809);
    Release::on(volume).map(|release| release.cpu).or(by_idioms)
}

impl Failure {
    /// Why no EXORciser would boot this diskette, if that shows in its sectors: it is another
    /// system's, or the EXORset's. It serves for an image that no drive takes, too.
    pub fn of_foreign(volume: &Flat) -> Option<Self> {
        const READ_IT: &str = "`exorciser disk ls` and `exorciser disk get` read its files.";
        const MAKE_ONE: &str = "Is it the right file? `exorciser disk new NEW.dsk --system-from GOOD.dsk` makes a system diskette.";
        let holds = |system: &str| format!("It holds the file system of {system}.");
        let is_blank = volume
            .bytes()
            .array_windows()
            .all(|[one, next]| one == next);
        let (evidence, advice) = match filesystems::recognise(volume) {
            Ok(system) if system.name() == Mdos.name() => {
                return is_for_exorset(volume).then(|| {
                    Self::new(
                        "a 6809 diskette for the EXORset",
                        "XDOS runs on that machine, which has another disk controller and 5¼-inch drives.",
                        READ_IT,
                    )
                });
            }
            Err(Error::Ambiguous(names)) if names.contains(&Mdos.name()) => return None,
            Ok(system) if system.name() == "os9" => (
                holds("OS-9, a system for the 6809"),
                "OS-9 is started from MDOS09, and this diskette is then put into drive 0. `exorciser disk ls` and `exorciser disk get` read its files.",
            ),
            Ok(system) => (holds(system.title()), READ_IT),
            // It has lost its tables, but not its system.
            Err(_) if has_own_rib(volume, SYSTEM_RIB) => return None,
            Err(Error::Foreign(name)) => (holds(name), MAKE_ONE),
            Err(_) if is_blank => ("It is blank: it has no file system and no bootblock.".into(), MAKE_ONE),
            Err(_) => (
                "PSN $00-$16 hold neither MDOS's tables and directory, nor those of another system that is known.".into(),
                MAKE_ONE,
            ),
        };
        Some(Self::new("not an MDOS diskette", evidence, advice))
    }

    /// Why an image that no drive takes would not boot, if it is a diskette at all.
    pub fn of_image(opened: &Opened) -> Option<Self> {
        match &opened.disk {
            Err(Error::Invalid(reason)) => Some(Self::new(
                "the image's sectors are not in their order",
                format!("As the disk tool has it, {reason}."),
                "Make the image again, or as an IMD file, which has each sector's number.",
            )),
            Err(Error::Unrecognised) if opened.image.geometry().is_none() => None,
            _ => Self::of_foreign(&opened.image.flat()),
        }
    }
}

fn is_for_exorset(volume: &Flat) -> bool {
    File::named(volume, &Name::from(*b"XDOS    SY"))
        .is_some_and(|file| file.entry.rib == SYSTEM_RIB)
        || Mdos
            .geometry(volume)
            .is_some_and(|shape| shape.cylinders != Geometry::SINGLE_SIDED.cylinders)
}
