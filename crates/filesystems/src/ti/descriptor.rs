//! A file's descriptor record: one sector that says what the file is and where.
//!
//! | Bytes | Content |
//! |---|---|
//! | 0-9 | the name |
//! | 12-13 | flags, and the records in a sector |
//! | 14-15 | the data sectors, high byte first |
//! | 16-17 | the bytes used in the last sector, and the record length |
//! | 18-19 | the records (FIXED) or the sectors (VARIABLE), low byte first |
//! | 20-27 | the time and date of creation, then of the last update |
//! | 28-255 | fragments: the first sector, and the last one's index in the file; 12 bits each |

use std::ops::Range;

use diskette::Flat;

use super::SECTOR;
use super::records::{Kind, Packed, Packing};
use super::volume::{Header, ROOT_INDEX};
use crate::common::{
    AttributeBits, PackedTime, big_endian, little_endian, set_big_endian, set_little_endian,
    set_padded, unpadded,
};
use crate::{Detail, Entry, Error, Result, Timestamp};

pub(super) const NAME_LENGTH: usize = 10;
pub(super) const FLAGS: usize = 12;
pub(super) const SECTOR_COUNT: Range<usize> = 14..16;
pub(super) const CREATED: usize = 20;
pub(super) const UPDATED: usize = 24;
pub(super) const FRAGMENTS: usize = 28;
const MOST_FRAGMENTS: usize = (SECTOR - FRAGMENTS) / 3;
const FIELD_BITS: usize = 12;
const FIELD_LIMIT: usize = 1 << FIELD_BITS;

const PROGRAM: u8 = 0x01;
const INTERNAL: u8 = 0x02;
const PROTECTED: u8 = 0x08;
/// Myarc's mark for a file that has changed since its backup.
const MODIFIED: u8 = 0x10;
const VARIABLE: u8 = 0x80;
/// The flags that a descriptor and a TIFILES header share.
pub(super) const PORTABLE_FLAGS: u8 = PROGRAM | INTERNAL | PROTECTED | VARIABLE;

pub(super) static ATTRIBUTES: AttributeBits<1> =
    AttributeBits::new([("protected", 'P', PROTECTED)]);

/// Years have two digits. That those below 70 are after 2000 is the custom of today's tools.
const YEARS: Range<u16> = 1970..2070;

/// Whether the controller takes this name: a dot ends a device's name, and a space the file's.
pub(super) fn is_usual_name(name: &str) -> bool {
    (1..=NAME_LENGTH).contains(&name.len())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_graphic() && byte != b'.')
}

#[derive(Clone)]
pub(super) struct Descriptor {
    pub bytes: [u8; SECTOR],
    /// What a fragment's first number is multiplied by: it counts clusters where 12 bits are too
    /// few for sectors.
    scale: usize,
    diskette_sectors: usize,
}

impl Descriptor {
    pub(super) fn blank(header: &Header) -> Self {
        let cluster_size = header.bitmap.cluster_size;
        let scale = if cluster_size > 2 { cluster_size } else { 1 };
        Self {
            bytes: [0; SECTOR],
            scale,
            diskette_sectors: header.sectors.count,
        }
    }

    pub(super) fn read(volume: &Flat, header: &Header, sector: usize) -> Option<Self> {
        let bytes = header
            .sectors
            .get(volume, sector)
            .filter(|_| sector > ROOT_INDEX)?
            .try_into()
            .ok()?;
        Some(Self {
            bytes,
            ..Self::blank(header)
        })
    }

    pub(super) fn of(volume: &Flat, header: &Header, entry: &Entry) -> Result<Self> {
        Self::read(volume, header, entry.location / SECTOR)
            .ok_or_else(|| Error::NotFound(entry.path()))
    }

    pub(super) fn name(&self) -> String {
        unpadded(&self.bytes[..NAME_LENGTH])
    }

    pub(super) fn set_name(&mut self, name: &str) {
        set_padded(&mut self.bytes[..NAME_LENGTH], name);
    }

    pub(super) fn sector_count(&self) -> usize {
        big_endian(&self.bytes[SECTOR_COUNT])
    }

    pub(super) fn packing(&self) -> Packing {
        let flags = self.bytes[FLAGS];
        let (internal, length) = (flags & INTERNAL != 0, self.bytes[17]);
        let kind = match (flags & PROGRAM, flags & VARIABLE) {
            (0, 0) => Kind::Fixed { internal, length },
            (0, _) => Kind::Variable { internal, length },
            _ => Kind::Program,
        };
        Packing {
            kind,
            end: self.bytes[16],
            count: little_endian(&self.bytes[18..20]),
        }
    }

    /// Records the type and the size of this content.
    pub(super) fn describe(&mut self, packed: &Packed) {
        let Packing { kind, end, count } = packed.packing;
        let (flags, length) = match kind {
            Kind::Program => (PROGRAM, 0),
            Kind::Fixed { internal, length } => (if internal { INTERNAL } else { 0 }, length),
            Kind::Variable { internal, length } => {
                (VARIABLE | if internal { INTERNAL } else { 0 }, length)
            }
        };
        // 256 records in a sector are stored as 0.
        self.bytes[FLAGS..FLAGS + 2].copy_from_slice(&[flags, kind.records_in_a_sector() as u8]);
        set_big_endian(
            &mut self.bytes[SECTOR_COUNT],
            packed.data.len().div_ceil(SECTOR),
        );
        self.bytes[16..18].copy_from_slice(&[end, length]);
        set_little_endian(&mut self.bytes[18..20], count);
    }

    fn stamp(&self, offset: usize) -> Option<Timestamp> {
        let [time, date] =
            [offset, offset + 2].map(|offset| big_endian(&self.bytes[offset..offset + 2]));
        PackedTime { date, time }.unpack(|year| {
            if 1900 + year < YEARS.start {
                2000 + year
            } else {
                1900 + year
            }
        })
    }

    /// Sets the stamp at [`CREATED`] or [`UPDATED`], if it can hold the year.
    pub(super) fn set_stamp(&mut self, offset: usize, timestamp: Timestamp) -> Result<()> {
        if !YEARS.contains(&timestamp.year) {
            return Err(Error::Invalid(
                "a TI-99/4A date lies between 1970 and 2069".into(),
            ));
        }
        let PackedTime { date, time } = PackedTime::new(timestamp, timestamp.year % 100);
        set_big_endian(&mut self.bytes[offset..offset + 4], time << 16 | date);
        Ok(())
    }

    /// The first sector and the last index of each fragment.
    fn fragments(&self) -> impl Iterator<Item = (usize, usize)> {
        let triples = self.bytes[FRAGMENTS..]
            .chunks(3)
            .map(little_endian)
            .take_while(|&triple| triple != 0);
        triples.map(|triple| (triple % FIELD_LIMIT * self.scale, triple >> FIELD_BITS))
    }

    /// Records these runs of sectors as its fragments.
    pub(super) fn set_fragments(&mut self, runs: &[Range<usize>]) -> Result<()> {
        if runs.len() > MOST_FRAGMENTS {
            return Err(Error::Fragmented);
        }
        let mut sectors = 0;
        for (triple, run) in self.bytes[FRAGMENTS..].chunks_mut(3).zip(runs) {
            sectors += run.len();
            if sectors > FIELD_LIMIT {
                return Err(Error::Invalid(format!(
                    "a TI-99/4A file has at most {FIELD_LIMIT} sectors"
                )));
            }
            set_little_endian(
                triple,
                ((sectors - 1) << FIELD_BITS) | (run.start / self.scale),
            );
        }
        Ok(())
    }

    /// The sectors of its fragments in the file's order, and why they are not all of the file, if
    /// so.
    pub(super) fn sectors(&self) -> (Vec<usize>, Option<String>) {
        let (mut sectors, count) = (Vec::new(), self.sector_count());
        for (number, (first, last_index)) in (1..).zip(self.fragments()) {
            let end = first + (last_index + 1).saturating_sub(sectors.len());
            if end == first || first <= ROOT_INDEX || end > self.diskette_sectors {
                // What follows a file's last fragment is never looked at.
                let fault = (sectors.len() < count)
                    .then(|| format!("fragment {number} is not on the diskette"));
                return (sectors, fault);
            }
            sectors.extend(first..end);
        }
        let found = sectors.len();
        (
            sectors,
            (found < count)
                .then(|| format!("it counts {count} sectors, but its fragments hold {found}")),
        )
    }

    /// Whether it is sound in every part, which a sector of other data hardly ever is.
    pub(super) fn is_plausible(&self) -> bool {
        let has_type = self.packing().kind.records_in_a_sector() != SECTOR || self.bytes[17] == 1;
        let name = self.name();
        has_type
            && is_usual_name(&name)
            && self.bytes[name.len()..NAME_LENGTH]
                .iter()
                .all(|&byte| byte == b' ')
            && self.bytes[NAME_LENGTH..FLAGS] == [0, 0]
            && self.bytes[FLAGS] & !(PORTABLE_FLAGS | MODIFIED) == 0
            && self.sector_count() > 0
            && self.sectors().1.is_none()
    }

    /// Its entry in a listing, were it in this sector.
    pub(super) fn entry(&self, sector: usize, parents: &[String]) -> Entry {
        let Packing { kind, count, .. } = self.packing();
        let mut details = vec![Detail::new("fragments", self.fragments().count())];
        details.extend(matches!(kind, Kind::Fixed { .. }).then(|| Detail::new("records", count)));
        details.extend(
            self.stamp(CREATED)
                .map(|created| Detail::new("created", created.to_string())),
        );
        Entry {
            parents: parents.to_vec(),
            name: self.name(),
            location: sector * SECTOR,
            protected: self.bytes[FLAGS] & PROTECTED != 0,
            size: self.sectors().0.len().min(self.sector_count()) * SECTOR,
            format: kind.to_string(),
            attributes: ATTRIBUTES.names(self.bytes[FLAGS]),
            modified: self.stamp(UPDATED).or(self.stamp(CREATED)),
            details,
            ..Entry::default()
        }
    }
}
