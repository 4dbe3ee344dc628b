//! A file descriptor: the sector that says what a file is and where. Fields are named as in
//! Microware's manual.

use std::ops::Range;

use diskette::Flat;

use super::directory::ENTRY_SIZE;
use super::identification::Identification;
use crate::common::{AttributeBits, Sectors, Space, big_endian, patch, set_big_endian};
use crate::map::runs;
use crate::{Change, Detail, Entry, Error, Result, Timestamp};

const FD_ATT: usize = 0x00;
const FD_OWN: Range<usize> = 0x01..0x03;
/// The last change: year from 1900, month, day, hour, minute.
const FD_DAT: Range<usize> = 0x03..0x08;
const FD_LNK: usize = 0x08;
const FD_SIZ: Range<usize> = 0x09..0x0D;
/// The day of creation.
const FD_DCR: Range<usize> = 0x0D..0x10;
/// Segments, to the end of the sector or an empty one: three bytes of LSN and two of length.
const FD_SEG: usize = 0x10;
const SEGMENT_SIZE: usize = 5;

const READ: u8 = 0x01;
const WRITE: u8 = 0x02;
const EXECUTE: u8 = 0x04;
const PUBLIC_READ: u8 = 0x08;
const PUBLIC_WRITE: u8 = 0x10;
const PUBLIC_EXECUTE: u8 = 0x20;
const SINGLE_USER: u8 = 0x40;
const DIRECTORY: u8 = 0x80;

pub(super) const DATA_ATTRIBUTES: u8 = READ | WRITE | PUBLIC_READ;
pub(super) const PROGRAM_ATTRIBUTES: u8 = DATA_ATTRIBUTES | EXECUTE | PUBLIC_EXECUTE;
pub(super) const DIRECTORY_ATTRIBUTES: u8 = PROGRAM_ATTRIBUTES | PUBLIC_WRITE | DIRECTORY;

pub(super) static ATTRIBUTES: AttributeBits<7> = AttributeBits::new([
    ("single-user", 's', SINGLE_USER),
    ("public-execute", 'E', PUBLIC_EXECUTE),
    ("public-write", 'W', PUBLIC_WRITE),
    ("public-read", 'R', PUBLIC_READ),
    ("execute", 'e', EXECUTE),
    ("write", 'w', WRITE),
    ("read", 'r', READ),
]);

const FIRST_YEAR: u16 = 1900;

/// The date in a field of three bytes or five, if it is a real one.
pub(super) fn read_date(field: &[u8]) -> Option<Timestamp> {
    let [year, month, day, hour, minute] =
        [0, 1, 2, 3, 4].map(|index| field.get(index).copied().unwrap_or(0));
    Some(Timestamp {
        year: FIRST_YEAR + u16::from(year),
        month,
        day,
        hour,
        minute,
        second: 0,
    })
    .filter(Timestamp::is_valid)
}

pub(super) fn set_date(field: &mut [u8], date: Timestamp) -> Result<()> {
    let year = date
        .year
        .checked_sub(FIRST_YEAR)
        .and_then(|year| u8::try_from(year).ok());
    let year =
        year.ok_or_else(|| Error::Invalid("an OS-9 date lies between 1900 and 2155".into()))?;
    field.copy_from_slice(&[year, date.month, date.day, date.hour, date.minute][..field.len()]);
    Ok(())
}

pub(super) struct Descriptor {
    /// The sector that it is in.
    pub home: usize,
    bytes: Vec<u8>,
    diskette: Sectors,
}

impl Descriptor {
    pub(super) fn read(volume: &Flat, id: &Identification, home: usize) -> Option<Self> {
        let bytes = id
            .sectors
            .get(volume, home)
            .filter(|_| home != 0 && !id.map_sectors().contains(&home))?
            .to_vec();
        Some(Self {
            home,
            bytes,
            diskette: id.sectors,
        })
    }

    /// Allocates a descriptor and at least `count` sectors. The caller fills and stores it.
    ///
    /// As in OS-9 itself, the rest of the descriptor's cluster is the start of the file.
    pub(super) fn create(
        volume: &mut Flat,
        space: &mut Space,
        id: &Identification,
        count: usize,
        attributes: u8,
        date: Option<Timestamp>,
    ) -> Result<Self> {
        let needed = (1 + count).next_multiple_of(id.bitmap.cluster_size);
        let sectors = space.take_together(needed, 0)?;
        let mut new = Self {
            home: sectors[0],
            bytes: vec![0; id.sectors.size],
            diskette: id.sectors,
        };
        (new.bytes[FD_ATT], new.bytes[FD_LNK]) = (attributes, 1);
        if let Some(date) = date {
            // A file from a year that does not fit goes without.
            let _ = [FD_DAT, FD_DCR].map(|field| set_date(&mut new.bytes[field], date));
        }
        new.set_sectors(&sectors[1..])?;
        id.sectors.scatter(volume, sectors.iter().copied(), &[])?;
        id.bitmap.mark(volume, sectors, true)?;
        Ok(new)
    }

    pub(super) fn store(&self, volume: &mut Flat) -> Result<()> {
        patch(volume, self.home * self.diskette.size, &self.bytes)
    }

    pub(super) fn is_directory(&self) -> bool {
        self.bytes[FD_ATT] & DIRECTORY != 0
    }

    /// Whether it is too small to be a directory, which has `..` and `.` at least.
    pub(super) fn is_bare(&self) -> bool {
        self.size() < 2 * ENTRY_SIZE
    }

    pub(super) fn size(&self) -> usize {
        big_endian(&self.bytes[FD_SIZ])
    }

    pub(super) fn set_size(&mut self, size: usize) {
        set_big_endian(&mut self.bytes[FD_SIZ], size);
    }

    pub(super) fn change(&mut self, change: &Change) -> Result<()> {
        match *change {
            Change::Modified(date) => set_date(&mut self.bytes[FD_DAT], date)?,
            Change::Owner(owner) => set_big_endian(&mut self.bytes[FD_OWN], owner.into()),
            _ => self.bytes[FD_ATT] = ATTRIBUTES.apply(self.bytes[FD_ATT], change, super::TITLE)?,
        }
        Ok(())
    }

    fn segments(&self) -> impl Iterator<Item = Range<usize>> {
        let segment = |bytes: &[u8]| {
            big_endian(&bytes[..3])..big_endian(&bytes[..3]) + big_endian(&bytes[3..])
        };
        self.bytes[FD_SEG..]
            .chunks_exact(SEGMENT_SIZE)
            .map(segment)
            .take_while(|segment| !segment.is_empty())
    }

    /// The sectors of its segments in the file's order, and why they are not all of the file, if
    /// so.
    pub(super) fn sectors(&self) -> (Vec<usize>, Option<String>) {
        let mut sectors = Vec::new();
        for (number, segment) in (1..).zip(self.segments()) {
            if segment.start == 0
                || segment.end.max(sectors.len() + segment.len()) > self.diskette.count
            {
                return (
                    sectors,
                    Some(format!("segment {number} is not on the diskette")),
                );
            }
            sectors.extend(segment);
        }
        let (size, room) = (self.size(), sectors.len() * self.diskette.size);
        (
            sectors,
            (size > room)
                .then(|| format!("its size is {size} bytes, but its segments hold {room}")),
        )
    }

    pub(super) fn set_sectors(&mut self, sectors: &[usize]) -> Result<()> {
        let (runs, list) = (runs(sectors.iter().copied()), &mut self.bytes[FD_SEG..]);
        if runs.len() > list.len() / SEGMENT_SIZE {
            return Err(Error::Fragmented);
        }
        list.fill(0);
        for (segment, run) in list.chunks_exact_mut(SEGMENT_SIZE).zip(runs) {
            set_big_endian(&mut segment[..3], run.start);
            set_big_endian(&mut segment[3..], run.len());
        }
        Ok(())
    }

    /// Adds what it knows to the entry of a file that has so many `sectors`.
    pub(super) fn describe(&self, entry: Entry, sectors: usize) -> Entry {
        let mut details = vec![
            Detail::new("owner", big_endian(&self.bytes[FD_OWN])),
            Detail::new("segments", self.segments().count()),
        ];
        let day =
            |Timestamp {
                 year, month, day, ..
             }| Detail::new("created", format!("{year}-{month:02}-{day:02}"));
        details.extend(read_date(&self.bytes[FD_DCR]).map(day));
        Entry {
            is_directory: self.is_directory(),
            protected: self.bytes[FD_ATT] & (WRITE | PUBLIC_WRITE) == 0,
            size: self.size().min(sectors * self.diskette.size),
            attributes: ATTRIBUTES.names(self.bytes[FD_ATT]),
            modified: read_date(&self.bytes[FD_DAT]),
            details,
            ..entry
        }
    }
}
