//! Directory entries, in their two forms.
//!
//! | Field | 32 bytes | 16 bytes (86-DOS before 0.42) |
//! |---|---|---|
//! | name | 0-10 | 0-10 |
//! | attributes | 11 | |
//! | time, date | 22-23, 24-25 | |
//! | first cluster | 26-27 | 11-12 |
//! | size | 28-31 | 13-15 |

use std::ops::Range;

use diskette::Flat;

use super::layout::Layout;
use super::{TITLE, name};
use crate::common::{
    AttributeBits, PackedTime, bytes_at, is_printable, little_endian, patch, set_little_endian,
    short_name, unpadded,
};
use crate::map::is_sound;
use crate::{Change, Detail, Entry, Error, Result, Timestamp};

/// As a first byte. MS-DOS 1.0 and 86-DOS know no other way to mark an entry as unused.
pub(super) const DELETED: u8 = 0xE5;
/// As a first byte, this entry and all later ones have never been used.
const END: u8 = 0x00;
/// Stands for a first character of `$E5`.
const ESCAPE: u8 = 0x05;

const FLAGS: usize = 11;
/// Windows NT's flags for showing the name in lower case.
const LETTER_CASE: usize = 12;
const TIME: Range<usize> = 22..24;
const DATE: Range<usize> = 24..26;
const YEARS: Range<u16> = 1980..2108;

const READ_ONLY: u8 = 0x01;
const HIDDEN: u8 = 0x02;
const SYSTEM: u8 = 0x04;
pub(super) const LABEL: u8 = 0x08;
pub(super) const DIRECTORY: u8 = 0x10;
pub(super) const ARCHIVE: u8 = 0x20;
/// Windows 95 keeps a long name in entries with these flags, just before the file's own.
const LONG_NAME: u8 = READ_ONLY | HIDDEN | SYSTEM | LABEL;

pub(super) static ATTRIBUTES: AttributeBits<4> = AttributeBits::new([
    ("read-only", 'R', READ_ONLY),
    ("hidden", 'H', HIDDEN),
    ("system", 'S', SYSTEM),
    ("archive", 'A', ARCHIVE),
]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EntryForm {
    Short,
    Long,
}

impl EntryForm {
    pub(super) const fn size(self) -> usize {
        match self {
            Self::Short => 16,
            Self::Long => 32,
        }
    }

    /// Where the first cluster is. The size follows, to the end of the entry.
    const fn cluster_field(self) -> Range<usize> {
        match self {
            Self::Short => 11..13,
            Self::Long => 26..28,
        }
    }

    /// Refuses what only the long form has room for.
    pub(super) fn ensure_long(self, what: &str) -> Result<()> {
        match self {
            Self::Short => Err(Error::unsupported(
                "86-DOS with 16-byte entries",
                &format!("has no {what}"),
            )),
            Self::Long => Ok(()),
        }
    }
}

/// A place in a directory, and what it holds.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub location: usize,
    form: EntryForm,
    /// Of the short form, the second half is zero.
    bytes: [u8; 32],
}

impl Slot {
    pub(super) fn read(volume: &Flat, layout: &Layout, location: usize) -> Option<Self> {
        let (form, mut bytes) = (layout.form, [0; 32]);
        bytes[..form.size()].copy_from_slice(bytes_at(volume, location, form.size())?);
        Some(Self {
            location,
            form,
            bytes,
        })
    }

    /// The slot at `location`, if a new entry may take it.
    pub(super) fn vacant(volume: &Flat, layout: &Layout, location: usize) -> Option<Self> {
        match *volume.bytes().get(location)? {
            END => Self::read(volume, layout, location),
            DELETED if is_sound(volume, location..location + 1) => {
                Self::read(volume, layout, location)
            }
            _ => None,
        }
    }

    /// An entry that has no place yet. What the form has no room for is left out, and so is a year
    /// before 1980.
    pub(super) fn new(
        form: EntryForm,
        name: [u8; short_name::LENGTH],
        flags: u8,
        date: Option<Timestamp>,
    ) -> Self {
        let mut slot = Self {
            location: 0,
            form,
            bytes: [0; 32],
        };
        slot.set_name_field(name);
        if form == EntryForm::Long {
            slot.bytes[FLAGS] = flags;
        }
        if let Some(date) = date {
            let _ = slot.change(&Change::Modified(date));
        }
        slot
    }

    pub(super) fn store(&self, volume: &mut Flat) -> Result<()> {
        patch(volume, self.location, &self.bytes[..self.form.size()])
    }

    /// Stores it at another place.
    pub(super) fn store_at(&self, volume: &mut Flat, location: usize) -> Result<()> {
        Self { location, ..*self }.store(volume)
    }

    fn flags(&self) -> u8 {
        if self.form == EntryForm::Long {
            self.bytes[FLAGS]
        } else {
            0
        }
    }

    pub(super) fn is_end(&self) -> bool {
        self.bytes[0] == END
    }

    pub(super) fn is_free(&self) -> bool {
        matches!(self.bytes[0], END | DELETED)
    }

    /// Whether it is a file or a directory, and not a label, part of a long name, `.` or `..`.
    pub(super) fn is_live(&self) -> bool {
        !self.is_free() && self.flags() & LABEL == 0 && !self.is_dot()
    }

    /// Whether it was a file. An entry that has never been used may begin with `$E5` too, but then
    /// has no name.
    pub(super) fn is_deleted_file(&self) -> bool {
        self.bytes[0] == DELETED
            && self.flags() & (LABEL | DIRECTORY) == 0
            && self.bytes[1..FLAGS].iter().all(|&byte| byte >= b' ')
            && self.bytes[1..FLAGS].iter().copied().any(is_printable)
    }

    pub(super) fn is_directory(&self) -> bool {
        self.flags() & DIRECTORY != 0
    }

    pub(super) fn is_dot(&self) -> bool {
        self.bytes[..FLAGS] == dots(1) || self.is_parent()
    }

    pub(super) fn is_parent(&self) -> bool {
        self.bytes[..FLAGS] == dots(2)
    }

    pub(super) fn is_long_name(&self) -> bool {
        !self.is_free() && self.flags() == LONG_NAME
    }

    /// Whether it is in use, but with a name or flags that no DOS writes.
    pub(super) fn is_junk(&self) -> bool {
        let name = &self.bytes[usize::from(self.bytes[0] == ESCAPE)..FLAGS];
        let is_filler = name
            .iter()
            .all(|&byte| byte == name[0] && !byte.is_ascii_graphic());
        let has_name = name.iter().all(|&byte| byte >= b' ') && !is_filler;
        !self.is_free() && !self.is_long_name() && (!has_name || self.flags() > 2 * ARCHIVE - 1)
    }

    pub(super) fn label(&self) -> Option<String> {
        (!self.is_free() && !self.is_long_name() && self.flags() & LABEL != 0)
            .then(|| name::decode(&unpadded(&self.bytes[..FLAGS])))
    }

    fn set_name_field(&mut self, field: [u8; short_name::LENGTH]) {
        self.bytes[..FLAGS].copy_from_slice(&field);
        if field[0] == DELETED {
            self.bytes[0] = ESCAPE;
        }
    }

    pub(super) fn set_name(&mut self, name: &str) {
        self.set_name_field(name::field(name));
        if self.form == EntryForm::Long {
            self.bytes[LETTER_CASE] = 0;
        }
    }

    pub(super) fn first_cluster(&self) -> usize {
        little_endian(&self.bytes[self.form.cluster_field()])
    }

    pub(super) fn size(&self) -> usize {
        little_endian(&self.bytes[self.form.cluster_field().end..self.form.size()])
    }

    pub(super) fn set_content(&mut self, first_cluster: usize, size: usize) {
        let field = self.form.cluster_field();
        set_little_endian(&mut self.bytes[field.end..self.form.size()], size);
        set_little_endian(&mut self.bytes[field], first_cluster);
    }

    pub(super) fn change(&mut self, change: &Change) -> Result<()> {
        self.form.ensure_long("attributes or dates")?;
        match *change {
            Change::Modified(timestamp) if YEARS.contains(&timestamp.year) => {
                let PackedTime { date, time } =
                    PackedTime::new(timestamp, timestamp.year - YEARS.start);
                set_little_endian(&mut self.bytes[DATE], date);
                set_little_endian(&mut self.bytes[TIME], time);
            }
            Change::Modified(_) => {
                return Err(Error::Invalid(
                    "a FAT12 date lies between 1980 and 2107".into(),
                ));
            }
            _ => self.bytes[FLAGS] = ATTRIBUTES.apply(self.flags(), change, TITLE)?,
        }
        Ok(())
    }

    /// Its entry in a listing, if its clusters hold `room` bytes.
    pub(super) fn entry(&self, parents: &[String], room: usize) -> Entry {
        let mut field = self.bytes;
        field[0] = match field[0] {
            DELETED => b'?',
            ESCAPE => DELETED,
            first => first,
        };
        let stamp = PackedTime {
            date: little_endian(&self.bytes[DATE]),
            time: little_endian(&self.bytes[TIME]),
        };
        Entry {
            parents: parents.to_vec(),
            name: name::decode(&short_name::read(&field)),
            location: self.location,
            is_directory: self.is_directory(),
            protected: self.flags() & (READ_ONLY | SYSTEM) != 0,
            size: if self.is_directory() {
                0
            } else {
                self.size().min(room)
            },
            attributes: ATTRIBUTES.names(self.flags()),
            modified: stamp.unpack(|year| YEARS.start + year),
            details: vec![Detail::new("first_cluster", self.first_cluster())],
            ..Entry::default()
        }
    }
}

/// The name field of `.` or of `..`.
pub(super) fn dots(count: usize) -> [u8; short_name::LENGTH] {
    std::array::from_fn(|index| if index < count { b'.' } else { b' ' })
}

/// Every slot in these sectors that can be read, those behind the directory's end included.
pub(super) fn slots<'a>(
    volume: &'a Flat,
    layout: &'a Layout,
    sectors: Vec<usize>,
) -> impl Iterator<Item = Slot> {
    layout
        .sectors
        .slots(sectors, layout.form.size())
        .filter_map(|location| Slot::read(volume, layout, location))
}

/// The slots of the root, which may stop short of the end of its last sector.
pub(super) fn root<'a>(volume: &'a Flat, layout: &'a Layout) -> impl Iterator<Item = Slot> {
    let end = layout.root().start * layout.sectors.size + layout.root_entries * layout.form.size();
    slots(volume, layout, layout.root().collect()).take_while(move |slot| slot.location < end)
}
