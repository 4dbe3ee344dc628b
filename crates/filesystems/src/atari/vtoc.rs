//! The volume table of contents: which variety of DOS made the diskette, and which sectors are
//! free.
//!
//! Sector 360 holds a type byte, the total and the free sectors as words, and from byte 10 a bitmap
//! that begins with a sector 0 that does not exist; a set bit is a free sector. Here, as everywhere
//! in the crate, sectors are indexed from 0, so an index is one less than DOS's number.

use std::ops::Range;

use diskette::{Flat, Geometry, SideOrder};

use crate::common::{
    Sectors, bytes_at, geometry_for, little_endian, patch, read_bit, set_little_endian, write_bit,
};
use crate::{Numbering, Result};

pub(super) const VTOC: usize = 359;
pub(super) const ROOT: Range<usize> = 360..368;
pub(super) const BOOT_SECTORS: usize = 3;
const HEADER: usize = 10;
const FREE_COUNT: usize = 3;

/// The sectors of a 40-track side, unless it has enhanced density.
pub(super) const STANDARD_SECTORS: usize = 720;
pub(super) const ENHANCED_SECTORS: usize = 1040;
/// The sectors that a link of ten bits can name.
pub(super) const SHORT_LINK_REACH: usize = 1023;
/// DOS 2 cannot reach sector 720, having spent a bit on sector 0.
pub(super) const DOS_2_REACH: usize = STANDARD_SECTORS - 1;

/// DOS 2.5's second table is sector 1024: a bitmap of sectors 48 to 1023, then the count of those
/// free above 719.
const SECOND_VTOC: usize = 1023;
const SECOND_MAP_START: usize = 47;
const SECOND_FREE_COUNT: usize = 122;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variety {
    Dos1,
    /// Also OS/A+, DOS XL, and MyDOS on a small diskette.
    Dos2,
    Dos25,
    /// The bitmap runs on downward, through so many sectors in all, and links have 16 bits.
    MyDos(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Vtoc {
    pub sectors: Sectors,
    pub variety: Variety,
    /// The sectors that the bitmap covers.
    pub reach: usize,
}

impl Vtoc {
    /// Reads the table as that of a diskette with sectors of `size` bytes. If it makes no sense,
    /// DOS 2's is assumed.
    pub(super) fn read(volume: &Flat, size: usize) -> Self {
        let header = bytes_at(volume, VTOC * size, HEADER).unwrap_or(&[0; HEADER]);
        let (kind, total) = (usize::from(header[0]), little_endian(&header[1..3]));
        let in_image = volume.bytes().len() / size;
        // MyDOS's type is two more than the pages of 256 bytes in its table.
        let tables = (kind.saturating_sub(2) * 256 / size).max(1);
        let reach = total + BOOT_SECTORS + ROOT.len() + tables;
        let fits = reach < (tables * size - HEADER) * 8 && tables <= VTOC - BOOT_SECTORS;
        let (variety, reach) = match (kind, total) {
            (3.., 709..) if fits => (Variety::MyDos(tables), reach.min(u16::MAX.into())),
            (_, 1010 | 1011) if size == 128 => (Variety::Dos25, SHORT_LINK_REACH),
            (1, _) => (Variety::Dos1, DOS_2_REACH),
            (2, 708..) if fits && reach <= in_image.max(STANDARD_SECTORS) => {
                (Variety::Dos2, reach.min(SHORT_LINK_REACH))
            }
            _ => (Variety::Dos2, DOS_2_REACH),
        };
        let least = if variety == Variety::Dos25 {
            ENHANCED_SECTORS
        } else {
            STANDARD_SECTORS
        };
        let sectors = Sectors {
            size,
            count: in_image.max(least).max(reach),
            numbering: Numbering::FromOne,
        };
        Self {
            sectors,
            variety,
            reach,
        }
    }

    /// Writes the table of an empty diskette, with this type byte and total.
    pub(super) fn format(volume: &mut Flat, size: usize, kind: u8, total: u16) -> Result<()> {
        let [low, high] = total.to_le_bytes();
        patch(volume, VTOC * size, &[kind, low, high])?;
        let vtoc = Self::read(volume, size);
        let reserved = |sector: &usize| {
            ROOT.contains(sector)
                || vtoc.tables().contains(sector)
                || (*sector == DOS_2_REACH && vtoc.variety == Variety::Dos25)
        };
        vtoc.mark(
            volume,
            (BOOT_SECTORS..vtoc.reach).filter(|sector| !reserved(sector)),
            true,
        )
    }

    /// Whether it looks like a table that a DOS wrote: believable counts, and its own sectors
    /// marked as used.
    pub(super) fn is_plausible(&self, volume: &Flat) -> bool {
        let Some(header) = bytes_at(volume, VTOC * self.sectors.size, HEADER) else {
            return false;
        };
        let (total, free) = (little_endian(&header[1..3]), little_endian(&header[3..5]));
        // Nearly any three bytes describe a MyDOS diskette of some size.
        let is_mydos = || {
            let is_in_image = self.reach * self.sectors.size <= volume.bytes().len();
            matches!(self.variety, Variety::MyDos(_)) && (is_in_image || self.is_consistent(volume))
        };
        (header[0] <= 2 || is_mydos())
            && (VTOC..=self.sectors.count).contains(&total)
            && free <= total
            && (VTOC..ROOT.end).all(|sector| !self.is_free(volume, sector))
            && (header[0] == 2 || total >= DOS_2_REACH - BOOT_SECTORS - ROOT.len() - 1)
    }

    pub(super) fn title(&self) -> String {
        let dos = match self.variety {
            Variety::Dos1 => "Atari DOS 1",
            Variety::Dos2 if self.reach > DOS_2_REACH => "Atari DOS 2 (OS/A+, DOS XL or MyDOS)",
            Variety::Dos2 => "Atari DOS 2",
            Variety::Dos25 => "Atari DOS 2.5",
            Variety::MyDos(_) => "MyDOS",
        };
        let density = match (self.sectors.size, self.sectors.count) {
            (128, ENHANCED_SECTORS) => "enhanced",
            (128, _) => "single",
            _ => "double",
        };
        format!("{dos}, {density} density")
    }

    pub(super) fn geometry(&self) -> Option<Geometry> {
        let Sectors { size, count, .. } = self.sectors;
        match count {
            ENHANCED_SECTORS => geometry_for(count, 1, 26, size),
            ..ENHANCED_SECTORS => geometry_for(count, 1, 18, size),
            _ => geometry_for(count, 2, 18, size)
                .map(|geometry| geometry.with_order(SideOrder::OutAndBack)),
        }
    }

    /// The sectors of the table itself.
    pub(super) fn tables(&self) -> Vec<usize> {
        match self.variety {
            Variety::Dos1 | Variety::Dos2 => vec![VTOC],
            Variety::Dos25 => vec![VTOC, SECOND_VTOC],
            Variety::MyDos(tables) => (VTOC + 1 - tables..=VTOC).collect(),
        }
    }

    /// The bit that DOS goes by.
    fn bit(&self, sector: usize) -> (usize, u8) {
        if self.variety == Variety::Dos25 && sector >= DOS_2_REACH {
            return self.second_bit(sector);
        }
        let (size, number) = (self.sectors.size, sector + 1);
        let byte = HEADER + number / 8;
        (
            (VTOC - byte / size) * size + byte % size,
            0x80 >> (number % 8),
        )
    }

    fn second_bit(&self, sector: usize) -> (usize, u8) {
        let bit = sector - SECOND_MAP_START;
        (SECOND_VTOC * self.sectors.size + bit / 8, 0x80 >> (bit % 8))
    }

    pub(super) fn is_free(&self, volume: &Flat, sector: usize) -> bool {
        sector < self.reach && read_bit(volume, self.bit(sector)) == Some(true)
    }

    /// Counts a byte of the bitmap at a time, as MyDOS may have 65,535 sectors.
    fn count_free(&self, volume: &Flat, sectors: Range<usize>) -> usize {
        let (mut sector, mut count) = (sectors.start, 0);
        while sector < sectors.end {
            let (offset, mask) = self.bit(sector);
            let (mask, step) = match mask {
                0x80 if sector + 8 <= sectors.end => (0xFF, 8),
                _ => (mask, 1),
            };
            count += bytes_at(volume, offset, 1).map_or(0, |byte| (byte[0] & mask).count_ones());
            sector += step;
        }
        count as usize
    }

    /// Marks sectors as free or used, and brings the counts and the copy of the bitmap up to date.
    pub(super) fn mark(
        &self,
        volume: &mut Flat,
        sectors: impl IntoIterator<Item = usize>,
        free: bool,
    ) -> Result<()> {
        for sector in sectors.into_iter().filter(|&sector| sector < self.reach) {
            write_bit(volume, self.bit(sector), free)?;
        }
        self.summaries(volume)
            .iter()
            .try_for_each(|(offset, bytes)| patch(volume, *offset, bytes))
    }

    /// Whether the counts, and DOS 2.5's copy of the bitmap, agree with the bitmap.
    pub(super) fn is_consistent(&self, volume: &Flat) -> bool {
        self.summaries(volume)
            .iter()
            .all(|(offset, bytes)| bytes_at(volume, *offset, bytes.len()) == Some(bytes))
    }

    /// The fields that follow from the bitmap: where each is, and what it should hold.
    fn summaries(&self, volume: &Flat) -> Vec<(usize, Vec<u8>)> {
        let size = self.sectors.size;
        let count = |sectors: Range<usize>| {
            let mut word = vec![0; 2];
            set_little_endian(&mut word, self.count_free(volume, sectors));
            word
        };
        if self.variety != Variety::Dos25 {
            return vec![(VTOC * size + FREE_COUNT, count(0..self.reach))];
        }
        let mut summaries = vec![(VTOC * size + FREE_COUNT, count(0..DOS_2_REACH))];
        let repeated = bytes_at(
            volume,
            self.bit(SECOND_MAP_START).0,
            (DOS_2_REACH - SECOND_MAP_START) / 8,
        );
        if let Some(repeated) = repeated.filter(|_| self.sectors.is_sound(volume, SECOND_VTOC)) {
            summaries.push((SECOND_VTOC * size, repeated.to_vec()));
            summaries.push((
                SECOND_VTOC * size + SECOND_FREE_COUNT,
                count(DOS_2_REACH..self.reach),
            ));
        }
        summaries
    }
}
