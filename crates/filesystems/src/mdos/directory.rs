//! The directory: 160 entries, found by the hash of their names. See the User's Guide, 24.1.4.

use std::ops::BitOr;

use diskette::{FILLER, Flat, Psn};

use super::Name;
use super::tables::{self, DIRECTORY, DIRECTORY_SECTORS, SECTOR_SIZE, set_word, word};
use crate::{Error, Numbering, Result};

/// The bytes in a directory entry.
pub const ENTRY_SIZE: usize = 16;

pub(super) const SLOTS: usize = DIRECTORY_SECTORS as usize * SECTOR_SIZE / ENTRY_SIZE;
const START: usize = DIRECTORY.0 as usize * SECTOR_SIZE;

/// What deletion writes over the first two letters of a name.
const DELETED: u8 = 0xFF;
const RIB: usize = 0xA;
const ATTRIBUTES: usize = 0xC;

/// How a file's content is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Sectors that only the program that wrote them understands.
    UserDefined,
    /// A block of memory, with its addresses in the RIB.
    MemoryImage,
    /// Records with a count and a checksum, such as relocatable object code.
    Binary,
    /// Lines of text.
    Ascii,
    /// Binary records with each byte written as two characters.
    AsciiBinary,
    /// One of the numbers that MDOS leaves unused: 1, 4 or 6.
    Undefined(u8),
}

impl Format {
    /// The number that `DIR ;A` shows.
    pub(crate) fn number(self) -> u8 {
        match self {
            Self::UserDefined => 0,
            Self::MemoryImage => 2,
            Self::Binary => 3,
            Self::Ascii => 5,
            Self::AsciiBinary => 7,
            Self::Undefined(number) => number & 7,
        }
    }

    /// A word for listings, and for asking for the format.
    pub fn name(self) -> &'static str {
        match self {
            Self::UserDefined => "data",
            Self::MemoryImage => "image",
            Self::Binary => "binary",
            Self::Ascii => "text",
            Self::AsciiBinary => "ascii-binary",
            Self::Undefined(_) => "undefined",
        }
    }
}

/// The attribute word of a directory entry: five flags and the [`Format`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attributes(pub u16);

impl Attributes {
    /// The file can be neither written nor deleted.
    pub const WRITE_PROTECTED: Self = Self(0x8000);
    /// The file cannot be deleted.
    pub const DELETE_PROTECTED: Self = Self(0x4000);
    /// DOSGEN copies the file, and DIR and DEL pass over it unless asked.
    pub const SYSTEM: Self = Self(0x2000);
    /// The file's clusters follow one another.
    pub const CONTIGUOUS: Self = Self(0x1000);
    /// The file's spaces are stored one by one.
    pub const UNCOMPRESSED: Self = Self(0x0800);

    /// Whether any of these flags is set.
    pub fn has(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    /// The format.
    pub fn format(self) -> Format {
        use Format::*;
        let number = (self.0 >> 8) as u8 & 7;
        let defined = [UserDefined, MemoryImage, Binary, Ascii, AsciiBinary];
        defined
            .into_iter()
            .find(|format| format.number() == number)
            .unwrap_or(Undefined(number))
    }

    pub(super) fn with(self, flags: Self, on: bool) -> Self {
        Self(if on {
            self.0 | flags.0
        } else {
            self.0 & !flags.0
        })
    }
}

impl From<Format> for Attributes {
    fn from(format: Format) -> Self {
        Self(u16::from(format.number()) << 8)
    }
}

impl BitOr for Attributes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The entry of a file, live or deleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DirectoryEntry {
    /// The file's name. A deleted file has lost the first two letters.
    pub name: Name,
    /// The file's first sector.
    pub rib: Psn,
    /// The file's attributes.
    pub attributes: Attributes,
}

impl DirectoryEntry {
    /// Reads an entry; `None` if it has never been used.
    pub fn decode(bytes: &[u8; ENTRY_SIZE]) -> Option<Self> {
        let name = Name(*bytes.first_chunk()?);
        let (rib, attributes) = (Psn(word(bytes, RIB)), Attributes(word(bytes, ATTRIBUTES)));
        (bytes[0] != 0).then_some(Self {
            name,
            rib,
            attributes,
        })
    }

    /// Whether the file has been deleted.
    pub fn is_deleted(&self) -> bool {
        self.name.0[0] == DELETED
    }

    fn encode(&self) -> [u8; ENTRY_SIZE] {
        let mut bytes = [0; ENTRY_SIZE];
        bytes[..RIB].copy_from_slice(&self.name.0);
        set_word(&mut bytes, RIB, self.rib.0);
        set_word(&mut bytes, ATTRIBUTES, self.attributes.0);
        bytes
    }
}

/// One of the directory's 160 places, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot(pub usize);

impl Slot {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..SLOTS).map(Self)
    }

    /// The slots in the order in which MDOS searches them for a name: from its home on, and round
    /// to the start.
    fn search_order(name: &Name) -> impl Iterator<Item = Self> + use<> {
        let home = (tables::span(name.home()).start - START) / ENTRY_SIZE;
        (home..SLOTS).chain(0..home).map(Self)
    }

    pub(super) fn at(location: usize) -> Option<Self> {
        Self::all().find(|slot| slot.location() == location)
    }

    /// Its offset in the volume.
    pub(super) fn location(self) -> usize {
        START + self.0 * ENTRY_SIZE
    }

    pub(super) fn psn(self) -> Psn {
        Psn((self.location() / SECTOR_SIZE) as u16)
    }

    /// Its bytes, unless they are missing, or have not been written since the track was formatted.
    pub(super) fn bytes(self, volume: &Flat) -> Option<&[u8; ENTRY_SIZE]> {
        let bytes =
            tables::salvage(volume, self.psn())?[self.location() % SECTOR_SIZE..].first_chunk();
        bytes.filter(|&bytes| *bytes != [FILLER; ENTRY_SIZE])
    }

    pub(super) fn read(self, volume: &Flat) -> Option<DirectoryEntry> {
        DirectoryEntry::decode(self.bytes(volume)?)
    }

    pub(super) fn write(self, volume: &mut Flat, entry: &DirectoryEntry) -> Result<()> {
        self.update(volume, &entry.encode())
    }

    /// Leaves a mark, not an unused entry, so that searches still go on to the entries behind it.
    pub(super) fn delete(self, volume: &mut Flat) -> Result<()> {
        self.update(volume, &[DELETED; 2])
    }

    fn update(self, volume: &mut Flat, bytes: &[u8]) -> Result<()> {
        let offset = self.location() % SECTOR_SIZE;
        tables::update(volume, self.psn(), |sector| {
            sector[offset..][..bytes.len()].copy_from_slice(bytes)
        })
    }

    /// Whether the entry has anything in the three bytes that MDOS leaves zero.
    pub(super) fn has_stray_bytes(self, volume: &Flat) -> bool {
        self.bytes(volume)
            .is_some_and(|bytes| bytes[ATTRIBUTES + 1..] != [0; 3])
    }

    fn is_unused(self, volume: &Flat) -> bool {
        self.bytes(volume)
            .is_some_and(|bytes| DirectoryEntry::decode(bytes).is_none())
    }
}

/// The slot where MDOS finds a name. Its search ends at the first entry that has never been used.
pub(super) fn search(volume: &Flat, name: &Name) -> Option<Slot> {
    Slot::search_order(name)
        .take_while(|slot| !slot.is_unused(volume))
        .find(|slot| slot.read(volume).is_some_and(|entry| entry.name == *name))
}

/// Enters a file in the first slot on its name's search that no live file has.
pub(super) fn insert(volume: &mut Flat, entry: &DirectoryEntry) -> Result<()> {
    let is_vacant = |slot: &Slot| slot.read(volume).is_none_or(|entry| entry.is_deleted());
    Slot::search_order(&entry.name)
        .find(is_vacant)
        .ok_or(Error::DirectoryFull)?
        .write(volume, entry)
}

/// The slots that may hide a file or show it wrongly.
pub(super) fn unreadable_slots(volume: &Flat) -> impl Iterator<Item = Slot> {
    Slot::all()
        .filter(|slot| slot.bytes(volume).is_none() || tables::sector(volume, slot.psn()).is_none())
}

/// The sectors that hold [`unreadable_slots`].
pub(super) fn unreadable_sectors(volume: &Flat) -> Vec<usize> {
    let mut sectors: Vec<_> = unreadable_slots(volume)
        .map(|slot| slot.psn().0.into())
        .collect();
    sectors.dedup();
    sectors
}

/// Why the directory may not show every file.
pub(super) fn damage(volume: &Flat) -> Option<String> {
    let sectors = unreadable_sectors(volume);
    (!sectors.is_empty()).then(|| {
        format!(
            "the directory cannot be read at {}, so files may be missing",
            Numbering::Psn.describe(sectors)
        )
    })
}
