//! What makes a diskette boot: the bootblock, the resident system behind it, the overlays and their
//! table.
//!
//! See the User's Guide, 24.1.5 and 24.4.

use crc::{CRC_16_IBM_3740, Crc};
use diskette::{Flat, Psn};

use super::id_block::{OVERLAYS, write_overlay_table};
use super::tables::{self, BOOTBLOCK, ID_BLOCK, SYSTEM_RIB, Sector};
use super::{Attributes, DirectoryEntry, File, IdBlock, Name, directory, store};
use crate::{Error, Fault, Finding, Result};

/// The CRCs of the eighths of the bootblocks that are known. A copy that has most of them, but not
/// all, has been altered.
const BOOTBLOCKS: [(&str, [u16; 8]); 3] = [
    (
        "MDOS 3.00",
        [
            0x2F28, 0x3839, 0x90FE, 0xA2B6, 0x9A8B, 0x19DD, 0x0551, 0x6B42,
        ],
    ),
    (
        "MDOS 3.05",
        [
            0xC5EF, 0x0C5D, 0x9ED8, 0xD97B, 0x91CA, 0x8CC1, 0x3476, 0x7B57,
        ],
    ),
    (
        "XDOS 4.00",
        [
            0xD4AE, 0x44DF, 0xFEC8, 0x5B5B, 0x5D45, 0x8C8D, 0x73B1, 0xE14B,
        ],
    ),
];
const MOST_EIGHTHS: usize = 6;

/// The entries of the disk PROM that read sectors, READSC and READPS. No bootblock can do without
/// one.
const READ_ENTRIES: [[u8; 2]; 2] = [[0xE8, 0x69], [0xE8, 0x6D]];

/// MDOS, or XDOS, which names its files likewise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct System(pub &'static str);

impl System {
    const ALL: [Self; 2] = [Self("MDOS"), Self("XDOS")];

    /// The system whose resident part the volume has, and that file.
    pub(super) fn on(volume: &Flat) -> Option<(Self, File)> {
        Self::ALL
            .into_iter()
            .find_map(|system| Some((system, File::named(volume, &system.file(""))?)))
    }

    fn file(self, part: &str) -> Name {
        let name = format!("{:8}SY", [self.0, part].concat());
        Name(std::array::from_fn(|index| name.as_bytes()[index]))
    }

    fn overlays(self) -> [Name; OVERLAYS] {
        std::array::from_fn(|number| self.file(&format!("OV{number}")))
    }

    /// The files that must be there beside the resident part.
    fn companions(self) -> impl Iterator<Item = Name> {
        self.overlays().into_iter().chain([self.file("ER")])
    }

    /// What the overlay table should hold, if every overlay is there.
    fn overlay_table(self, volume: &Flat) -> Option<[Psn; OVERLAYS]> {
        let ribs = self
            .overlays()
            .into_iter()
            .map(|name| Some(File::named(volume, &name)?.entry.rib));
        ribs.collect::<Option<Vec<_>>>()?.try_into().ok()
    }
}

/// The overlay table, unless it is blank, as DOSGEN leaves it for MDOS to fill in.
fn stated_table(volume: &Flat) -> Option<[Psn; OVERLAYS]> {
    IdBlock::read(volume)
        .map(|id| id.overlays)
        .filter(|table| *table != [Psn(0); OVERLAYS])
}

/// Keeps the overlay table true, if this new entry is an overlay's.
pub(super) fn follow_overlay(volume: &mut Flat, entry: &DirectoryEntry) -> Result<()> {
    let is_overlay = System::ALL
        .iter()
        .any(|system| system.overlays().contains(&entry.name));
    if is_overlay {
        mend_overlay_table(volume)
    } else {
        Ok(())
    }
}

/// The right overlay table, if the ID block has a wrong one.
fn corrected_table(volume: &Flat) -> Option<[Psn; OVERLAYS]> {
    let (stated, actual) = (
        stated_table(volume)?,
        System::on(volume)?.0.overlay_table(volume)?,
    );
    (stated != actual).then_some(actual)
}

pub(super) fn mend_overlay_table(volume: &mut Flat) -> Result<()> {
    corrected_table(volume).map_or(Ok(()), |table| write_overlay_table(volume, table))
}

/// What is wrong, if this file is a resident system and does not lie where the PROM looks for it.
pub(super) fn misplacement(name: Name, rib: Psn) -> Option<String> {
    let is_resident = System::ALL.iter().any(|system| system.file("") == name);
    (is_resident && rib != SYSTEM_RIB)
        .then(|| format!("{name} begins at PSN {rib}, and boots only from PSN {SYSTEM_RIB}"))
}

/// What would keep a diskette that has a resident system from booting.
pub(super) fn findings(volume: &Flat) -> Vec<Finding> {
    let Some((system, resident)) = System::on(volume) else {
        return Vec::new();
    };
    let problem = |message: String| Finding::problem(Fault::Boot, message);
    let name = resident.entry.name;
    let mut findings: Vec<_> = tables::sector(volume, BOOTBLOCK)
        .and_then(judge_bootblock)
        .into_iter()
        .collect();
    findings.extend(misplacement(name, resident.entry.rib).map(problem));
    for name in [name].into_iter().chain(system.overlays()) {
        if File::named(volume, &name).is_some_and(|file| !file.is_memory_image()) {
            findings.push(problem(format!(
                "{name} is not a memory image, so it cannot be loaded"
            )));
        }
    }
    let missing = system
        .companions()
        .filter(|name| File::named(volume, name).is_none());
    findings.extend(missing.map(|name| problem(format!("the system file {name} is missing"))));
    if let Some((stated, actual)) = stated_table(volume).zip(corrected_table(volume)) {
        for ((name, stated), actual) in system.overlays().into_iter().zip(stated).zip(actual) {
            let message = format!(
                "the ID block's overlay table has {name} at PSN {stated}, but it is at PSN {actual}"
            );
            findings.extend((stated != actual).then(|| problem(message).repairable_if(true)));
        }
    }
    findings
}

fn judge_bootblock(sector: &Sector) -> Option<Finding> {
    let crc = Crc::<u16>::new(&CRC_16_IBM_3740);
    let eighths = || {
        sector
            .chunks(sector.len() / 8)
            .map(|eighth| crc.checksum(eighth))
    };
    let agreement = |&(release, known): &(&'static str, [u16; 8])| {
        (
            eighths().zip(known).filter(|(a, b)| a == b).count(),
            release,
        )
    };
    let reads = sector
        .windows(2)
        .any(|bytes| READ_ENTRIES.iter().any(|entry| entry == bytes));
    let message = |what: &str| format!("the bootblock at PSN {BOOTBLOCK} {what}");
    match BOOTBLOCKS.iter().map(agreement).max()? {
        (8, _) => None,
        (MOST_EIGHTHS.., release) => Some(Finding::problem(
            Fault::Boot,
            message(&format!("is that of {release}, but has been altered")),
        )),
        _ if reads => Some(Finding::note(
            Fault::Boot,
            message("is not one of Motorola's that are known"),
        )),
        _ => Some(Finding::problem(
            Fault::Boot,
            message("is blank or wrong: it never calls the disk PROM to read"),
        )),
    }
}

/// Makes an empty diskette bootable, as DOSGEN does: copies the bootblock, the resident system, its
/// overlays and messages, and every other file that has the system attribute. The diskette keeps
/// its name, date and user.
pub fn copy_system(source: &Flat, volume: &mut Flat) -> Result<()> {
    if let Some(damage) = directory::damage(source) {
        return Err(Error::Damaged(damage));
    }
    let (system, resident) = System::on(source)
        .ok_or_else(|| Error::Invalid("it is no system diskette: it has no MDOS.SY".into()))?;
    let is_fatal =
        |finding: &Finding| finding.severity == crate::Severity::Problem && !finding.repairable;
    if let Some(finding) = findings(source).into_iter().find(is_fatal) {
        return Err(Error::Damaged(finding.message));
    }
    for psn in [ID_BLOCK, BOOTBLOCK] {
        tables::sector(source, psn)
            .ok_or_else(|| Error::Damaged(format!("PSN {psn} cannot be read")))?;
    }
    let (own, theirs) = (
        IdBlock::read(volume).unwrap_or_default(),
        IdBlock::read(source).unwrap_or_default(),
    );
    for psn in [ID_BLOCK, BOOTBLOCK] {
        tables::write(volume, psn, &source.bytes()[tables::span(psn)])?;
    }

    let mut files = vec![resident];
    files.extend(
        system
            .companions()
            .filter_map(|name| File::named(source, &name)),
    );
    for file in File::all(source) {
        if file.entry.attributes.has(Attributes::SYSTEM)
            && files
                .iter()
                .all(|other| other.entry.name != file.entry.name)
        {
            files.push(file);
        }
    }
    for (index, file) in files.iter().enumerate() {
        let reading = file.read(source);
        if let Some(damage) = reading.damage.first() {
            return Err(Error::Damaged(format!("{}: {damage}", file.entry.name)));
        }
        store::create(
            volume,
            file.entry.name,
            &reading.content,
            (index == 0).then_some(SYSTEM_RIB),
        )?;
    }
    let overlays = system.overlay_table(volume).unwrap_or_default();
    IdBlock {
        version: theirs.version,
        revision: theirs.revision,
        overlays,
        ..own
    }
    .write(volume)
}
