//! What is where on a diskette: its files, and which of them are programs and overlays.

use diskette::{Flat, Geometry, Location, Psn};
use filesystems::FileSystem;
use filesystems::mdos::{File, Format, Mdos, Role, SYSTEM_RIB, Sector};
use machine::{AnyMachine, DriveNumber};
use std::ops::RangeInclusive;
use std::sync::Arc;

pub(crate) const SECTOR_SIZE: u16 = filesystems::mdos::SECTOR_SIZE as u16;

pub(crate) struct Catalogue {
    geometry: Geometry,
    /// `None` unless the diskette is MDOS's.
    files: Option<Vec<File>>,
    programs: Vec<Arc<Program>>,
}

/// A file that is a memory image.
#[derive(Debug, PartialEq, Eq)]
pub struct Program {
    /// With its suffix.
    pub name: String,
    /// Its first sector of data.
    pub psn: Psn,
    /// Where it loads.
    pub memory: RangeInclusive<u16>,
    /// Where it starts.
    pub start: u16,
    /// The digit of a name such as `MDOSOV6.SY`.
    pub overlay: Option<u8>,
}

/// The sectors of the diskette in a drive; none if it is empty or unformatted.
pub(crate) fn volume_in(machine: &AnyMachine, drive: DriveNumber) -> Flat {
    let flat = machine
        .diskette(drive)
        .and_then(|diskette| diskette.flat().ok());
    flat.unwrap_or_else(|| Flat::new(Vec::new()))
}

/// The text of a file on the diskette in a drive.
pub(crate) fn text_file(machine: &AnyMachine, drive: DriveNumber, name: &str) -> Option<String> {
    let volume = volume_in(machine, drive);
    File::named(&volume, &name.parse().ok()?)?.text(&volume)
}

/// Whether a file has a name, given with or without its suffix.
pub(crate) fn is_named(file: &str, name: &str) -> bool {
    let stem = file.split_once('.').map_or(file, |(stem, _)| stem);
    file.eq_ignore_ascii_case(name) || stem.eq_ignore_ascii_case(name)
}

pub(crate) fn sector_of(volume: &Flat, psn: Psn) -> Option<&Sector> {
    volume.bytes().as_chunks().0.get(usize::from(psn.0))
}

/// The file or table that has a sector, without the sector's place in it.
pub(crate) fn owner_name(role: Role) -> Option<String> {
    match role {
        Role::Unowned => None,
        Role::Data(name, _) => Some(name.to_string()),
        Role::Rib(name) => Some(format!("RIB of {name}")),
        table => Some(table.to_string()),
    }
}

impl Catalogue {
    pub(crate) fn read(machine: &AnyMachine, drive: DriveNumber) -> Self {
        let volume = volume_in(machine, drive);
        let files = Mdos.recognise(&volume).map(|_| File::all(&volume));
        let two_sided = machine.drive(drive).sides > Some(1);
        Self {
            geometry: if two_sided {
                Geometry::DOUBLE_SIDED
            } else {
                Geometry::SINGLE_SIDED
            },
            programs: files
                .iter()
                .flatten()
                .filter_map(Program::of)
                .map(Arc::new)
                .collect(),
            files,
        }
    }

    pub(crate) fn locate(&self, psn: Psn) -> Option<Location> {
        self.geometry.locate(psn)
    }

    pub(crate) fn role(&self, psn: Psn) -> Role {
        self.files
            .as_ref()
            .map_or(Role::Unowned, |files| Role::of(psn, files))
    }

    pub(crate) fn files(&self) -> &[File] {
        self.files.as_deref().unwrap_or_default()
    }

    pub(crate) fn file(&self, name: &str) -> Option<&File> {
        self.files()
            .iter()
            .find(|file| file.entry.name.to_string().eq_ignore_ascii_case(name))
    }

    pub(crate) fn programs(&self) -> impl Iterator<Item = &Arc<Program>> {
        self.programs.iter()
    }
}

impl Program {
    fn of(file: &File) -> Option<Self> {
        let (name, load) = (file.entry.name.to_string(), file.rib.load);
        let last = u16::try_from(load.addresses().last()?).ok()?;
        (file.entry.attributes.format() == Format::MemoryImage).then_some(Self {
            psn: file.data_sectors().next()?,
            memory: load.address..=last,
            start: load.start,
            overlay: Self::overlay_number(&name),
            name,
        })
    }

    pub(crate) fn overlay_number(name: &str) -> Option<u8> {
        name.strip_suffix(".SY")?.rsplit_once("OV")?.1.parse().ok()
    }

    /// Whether it is the one that the bootblock loads.
    pub(crate) fn is_system(&self) -> bool {
        self.psn.0 == SYSTEM_RIB.0 + 1
    }

    /// An overlay has many functions, and is entered at any of them.
    #[inline]
    pub(crate) fn is_entered_at(&self, pc: u16) -> bool {
        pc == self.start || self.overlay.is_some() && self.memory.contains(&pc)
    }

    /// Whether most of it is in memory. A program that has run has changed its own variables.
    pub(crate) fn is_in_memory(&self, volume: &Flat, machine: &AnyMachine) -> bool {
        let stored = volume
            .bytes()
            .iter()
            .skip(usize::from(self.psn.0) * usize::from(SECTOR_SIZE));
        let telling = stored
            .zip(self.memory.clone())
            .filter(|(byte, _)| **byte != 0);
        let (all, same) = telling.fold((0, 0), |(all, same), (&byte, address)| {
            (all + 1, same + usize::from(machine.peek(address) == byte))
        });
        same * 2 > all
    }
}
