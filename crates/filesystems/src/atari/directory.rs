//! Directories: eight sectors of eight entries, at any density.
//!
//! An entry is a flag byte, the count of sectors and the first sector as words, and the name.

use std::ops::Range;

use diskette::Flat;

use super::vtoc::{DOS_2_REACH, ROOT, Variety, Vtoc};
use crate::common::{AttributeBits, bytes_at, little_endian, patch, set_little_endian, short_name};
use crate::map::is_sound;
use crate::{Detail, Entry, Error, Result};

const ENTRY_SIZE: usize = 16;
const ENTRIES_IN_A_SECTOR: usize = 8;

pub(super) const DELETED: u8 = 0x80;
pub(super) const IN_USE: u8 = 0x40;
pub(super) const LOCKED: u8 = 0x20;
/// MyDOS only.
pub(super) const SUBDIRECTORY: u8 = 0x10;
/// MyDOS only: links take 16 bits, and leave no room for the file number.
pub(super) const LONG_LINKS: u8 = 0x04;
/// Clear in the files of DOS 1.
pub(super) const DOS_2: u8 = 0x02;
/// With `IN_USE`, the file is being written. Without it, DOS 2.5 is hiding from DOS 2.0 a file that
/// goes past 719.
pub(super) const OPEN: u8 = 0x01;

pub(super) static ATTRIBUTES: AttributeBits<1> = AttributeBits::new([("locked", 'L', LOCKED)]);

/// A place in a directory, and what it holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub location: usize,
    /// Its place from 0 to 63, which each sector of the file repeats.
    pub number: usize,
    pub flags: u8,
    pub count: usize,
    /// The first sector as DOS numbers it, or 0.
    pub start: usize,
    pub name: [u8; short_name::LENGTH],
}

impl Slot {
    pub(super) fn is_live(&self) -> bool {
        self.flags & DELETED == 0 && self.flags & (IN_USE | SUBDIRECTORY | OPEN) != 0
    }

    pub(super) fn is_directory(&self) -> bool {
        self.flags & SUBDIRECTORY != 0
    }

    pub(super) fn is_unclosed(&self) -> bool {
        self.flags & (IN_USE | OPEN) == IN_USE | OPEN
    }

    /// Whether the name is one that could have been typed.
    pub(super) fn has_usual_name(&self) -> bool {
        self.name[0] != b' '
            && self
                .name
                .iter()
                .all(|byte| byte.is_ascii_alphanumeric() || b" _@".contains(byte))
    }

    /// The sectors of the subdirectory that this is, if they are on the diskette.
    pub(super) fn subdirectory(&self, vtoc: &Vtoc) -> Option<Range<usize>> {
        let first = self.start.checked_sub(1)?;
        Some(first..first + ROOT.len()).filter(|sectors| sectors.end <= vtoc.sectors.count)
    }

    /// Its entry in a listing, but for its size.
    pub(super) fn entry(&self, parents: &[String]) -> Entry {
        Entry {
            parents: parents.to_vec(),
            name: short_name::read(&self.name),
            location: self.location,
            is_directory: self.is_directory(),
            protected: self.flags & LOCKED != 0,
            attributes: ATTRIBUTES.names(self.flags),
            details: vec![
                Detail::new("file_number", self.number),
                Detail::new("first_sector", self.start),
            ],
            ..Entry::default()
        }
    }

    /// Makes it the live entry of a file with these sectors.
    pub(super) fn describe(&mut self, vtoc: &Vtoc, sectors: &[usize]) {
        self.count = sectors.len();
        self.start = sectors.first().map_or(0, |sector| sector + 1);
        self.flags = match vtoc.variety {
            Variety::MyDos(_) => IN_USE | DOS_2 | LONG_LINKS,
            Variety::Dos25 if sectors.iter().any(|&sector| sector >= DOS_2_REACH) => DOS_2 | OPEN,
            _ => IN_USE | DOS_2,
        };
    }

    pub(super) fn store(&self, volume: &mut Flat) -> Result<()> {
        let mut bytes = [self.flags; ENTRY_SIZE];
        set_little_endian(&mut bytes[1..3], self.count);
        set_little_endian(&mut bytes[3..5], self.start);
        bytes[5..].copy_from_slice(&self.name);
        patch(volume, self.location, &bytes)
    }
}

/// Every slot of the directory in these sectors that can be read, those behind its end included.
pub(super) fn slots(volume: &Flat, vtoc: &Vtoc, sectors: Range<usize>) -> Vec<Slot> {
    let locations = sectors.flat_map(|sector| {
        (0..ENTRIES_IN_A_SECTOR).map(move |index| sector * vtoc.sectors.size + index * ENTRY_SIZE)
    });
    let slot = |(number, location)| {
        let bytes = bytes_at(volume, location, ENTRY_SIZE)?;
        Some(Slot {
            location,
            number,
            flags: bytes[0],
            count: little_endian(&bytes[1..3]),
            start: little_endian(&bytes[3..5]),
            name: bytes[5..].try_into().ok()?,
        })
    };
    locations.enumerate().filter_map(slot).collect()
}

/// The slots of the directory at this path, found by following it from the root.
fn slots_at<'a>(
    volume: &Flat,
    vtoc: &Vtoc,
    path: impl Iterator<Item = &'a str>,
) -> Option<Vec<Slot>> {
    let mut found = slots(volume, vtoc, ROOT);
    for name in path {
        let is_it = |slot: &&Slot| {
            slot.is_live() && slot.is_directory() && short_name::read(&slot.name) == name
        };
        found = slots(volume, vtoc, found.iter().find(is_it)?.subdirectory(vtoc)?);
    }
    Some(found)
}

/// The slot of a listed file. Its location alone would not give its number.
pub(super) fn find(volume: &Flat, vtoc: &Vtoc, entry: &Entry) -> Result<Slot> {
    let slots =
        slots_at(volume, vtoc, entry.parents.iter().map(String::as_str)).unwrap_or_default();
    slots
        .into_iter()
        .find(|slot| slot.location == entry.location)
        .ok_or_else(|| Error::NotFound(entry.path()))
}

/// Takes the first unused or deleted slot of a directory for `name`, as DOS does. The caller stores
/// it.
pub(super) fn take_slot(
    volume: &mut Flat,
    vtoc: &Vtoc,
    directory: Option<&Entry>,
    name: &str,
) -> Result<Slot> {
    let slots = slots_at(
        volume,
        vtoc,
        directory.iter().flat_map(|entry| entry.components()),
    )
    .ok_or_else(|| Error::Damaged("the directory is not on the diskette".into()))?;
    let is_free = |slot: &Slot| {
        slot.flags == 0 || (!slot.is_live() && is_sound(volume, slot.location..slot.location + 1))
    };
    let index = slots.iter().position(is_free).ok_or(Error::DirectoryFull)?;
    if let (0, Some(next)) = (slots[index].flags, slots.get(index + 1)) {
        // What lay behind the end of the directory must stay behind it.
        Slot { flags: 0, ..*next }.store(volume)?;
    }
    Ok(Slot {
        name: short_name::field(name),
        ..slots[index]
    })
}
