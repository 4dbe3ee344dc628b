//! Diskettes that were never meant for this machine.

use super::diagnosis::Failure;
use crate::mdos::{SECTOR_SIZE, sector_of};
use diskette::Flat;
use filesystems::FileSystem;
use filesystems::mdos::{BOOTBLOCK, Mdos};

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

/// Whether a bootblock looks like 6809 code.
pub fn is_6809_bootblock(code: &[u8]) -> bool {
    idioms_in(code) >= 3
}

impl Failure {
    /// Why no EXORciser would boot this diskette, if that shows in its sectors: it is another
    /// system's, or the 6809's. It serves for an image that no drive takes, too.
    pub fn of_foreign(volume: &Flat) -> Option<Self> {
        let evidence = match filesystems::recognise(volume) {
            Ok(system) if system.name() == Mdos.name() => return is_for_6809(volume),
            Err(filesystems::Error::Ambiguous(names)) if names.contains(&Mdos.name()) => {
                return None;
            }
            Ok(system) => {
                let processor = if system.name() == "os9" {
                    ", a system for the 6809"
                } else {
                    ""
                };
                let evidence =
                    format!("It holds the file system of {}{processor}.", system.title());
                return Some(Self::new(
                    "not an MDOS diskette",
                    evidence,
                    "`exorciser disk ls` and `exorciser disk get` read its files.",
                ));
            }
            Err(filesystems::Error::Foreign(name)) => {
                &format!("It holds the file system of {name}.")
            }
            Err(_)
                if volume
                    .bytes()
                    .array_windows()
                    .all(|[one, next]| one == next) =>
            {
                "It is blank: it has no file system and no bootblock."
            }
            Err(_) => {
                "PSN $00-$16 hold neither MDOS's tables and directory, nor those of another system that is known."
            }
        };
        let advice = "Is it the right file? `exorciser disk new NEW.dsk --system-from GOOD.dsk` makes a system diskette.";
        Some(Self::new("not an MDOS diskette", evidence, advice))
    }

    pub(super) fn for_6809(evidence: impl Into<String>) -> Self {
        let advice = "This machine has a 6800. `exorciser disk get` reads its files, and so does a 6800 MDOS if it is an 8-inch diskette.";
        Self::new("a 6809 diskette", evidence, advice)
    }
}

/// Random bytes would have about three of the idioms in the resident part, and none in the bootblock.
fn is_for_6809(volume: &Flat) -> Option<Failure> {
    let size = usize::from(SECTOR_SIZE);
    let system = volume
        .bytes()
        .get((usize::from(BOOTBLOCK.0) + 2) * size..)?
        .get(..SYSTEM_SECTORS * size)?;
    if is_6809_bootblock(sector_of(volume, BOOTBLOCK)?) {
        Some(Failure::for_6809(format!(
            "The bootblock, PSN {BOOTBLOCK}, is 6809 code."
        )))
    } else {
        (idioms_in(system) >= IDIOMS_OF_THE_6809.len() / 2)
            .then(|| Failure::for_6809("The resident system, from PSN $19 on, is 6809 code."))
    }
}
