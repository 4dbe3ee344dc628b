//! Sector 0, which describes the diskette, and the indexes of its files.
//!
//! | Bytes | Content |
//! |---|---|
//! | 0-9 | the diskette's name |
//! | 10-12 | its sectors (a word, high byte first), and the sectors on a track |
//! | 13-16 | `DSK`, and `P` if it is not to be copied |
//! | 17-19 | tracks, sides and density; the first Disk Manager left them 0 |
//! | 20-55 | on Myarc's controllers, the name and the index of three subdirectories |
//! | 56-255 | the bitmap |
//!
//! An index is a sector of words that point to the files' descriptors, in the order of their names,
//! up to a zero.

use diskette::{FILLER, Flat, Geometry, SideOrder};

use super::SECTOR;
use super::descriptor::{Descriptor, NAME_LENGTH, is_usual_name};
use crate::common::{
    BitOrder, Bitmap, Sectors, big_endian, bytes_at, geometry_for, patch, set_big_endian,
    set_padded, unpadded,
};
use crate::options::Shape;
use crate::{Confidence, Density, Error, Numbering, Result};

pub(super) const ROOT_INDEX: usize = 1;
/// The last word of an index must stay zero.
const MOST_FILES: usize = SECTOR / 2 - 1;

const MAGIC: &[u8] = b"DSK";
const SUBDIRECTORIES: usize = 20;
pub(super) const SUBDIRECTORY_SIZE: usize = NAME_LENGTH + 2;
const BITMAP: usize = 56;
/// A larger diskette than the bitmap has bits is allocated in clusters.
const BITMAP_BITS: usize = (SECTOR - BITMAP) * 8;
/// From one track to twice a high-density diskette.
const LIKELY_SIZES: std::ops::RangeInclusive<usize> = 9..=8 * BITMAP_BITS;

pub(super) struct Subdirectory {
    pub location: usize,
    pub name: String,
    pub index: usize,
}

pub(super) struct Header {
    bytes: [u8; SECTOR],
    /// What sector 0 counts, if that is believable; else what the image holds.
    pub total: usize,
    /// These go on to the end of the image, since some diskettes keep files beyond their total.
    pub sectors: Sectors,
    pub bitmap: Bitmap,
}

impl Header {
    pub(super) fn read(volume: &Flat) -> Self {
        let bytes = bytes_at(volume, 0, SECTOR)
            .and_then(|bytes| bytes.try_into().ok())
            .unwrap_or([0; SECTOR]);
        let in_image = volume.bytes().len() / SECTOR;
        let total = Some(big_endian(&bytes[10..12])).filter(|total| LIKELY_SIZES.contains(total));
        let total = total.unwrap_or(in_image.min(*LIKELY_SIZES.end()));
        let cluster_size = total.div_ceil(BITMAP_BITS).next_power_of_two();
        Self {
            bytes,
            total,
            sectors: Sectors {
                size: SECTOR,
                count: total.max(in_image),
                numbering: Numbering::FromZero,
            },
            bitmap: Bitmap {
                offset: BITMAP,
                order: BitOrder::LowFirst,
                clusters: total / cluster_size,
                cluster_size,
            },
        }
    }

    /// Makes an empty diskette.
    pub(super) fn format(shape: Shape, name: &str) -> Result<Flat> {
        let total =
            usize::from(shape.cylinders) * usize::from(shape.sides) * usize::from(shape.sectors);
        let density = match (shape.density, shape.sectors) {
            (Density::Single, _) => 1,
            (_, ..=18) => 2,
            _ => 3,
        };
        let mut bytes = vec![0; 2 * SECTOR];
        set_padded(&mut bytes[..NAME_LENGTH], name);
        set_big_endian(&mut bytes[10..12], total);
        let description = [
            &[shape.sectors],
            MAGIC,
            &[b' ', shape.cylinders, shape.sides, density],
        ]
        .concat();
        bytes[12..SUBDIRECTORIES].copy_from_slice(&description);
        bytes[BITMAP..SECTOR].fill(0xFF);
        bytes.resize(total * SECTOR, FILLER);

        let mut volume = Flat::new(bytes);
        let bitmap = Self::read(&volume).bitmap;
        bitmap.mark(&mut volume, 0..total, false)?;
        bitmap.mark(&mut volume, 0..=ROOT_INDEX, true)?;
        Ok(volume)
    }

    /// Goes mostly by sector 0, which is in its place whichever way the sides are taken.
    pub(super) fn confidence(&self, volume: &Flat) -> Option<Confidence> {
        let has_magic = &self.bytes[13..16] == MAGIC;
        let has_total = self.total == big_endian(&self.bytes[10..12]);
        let index = read_index(volume, ROOT_INDEX);
        let is_file = |&sector: &usize| {
            Descriptor::read(volume, self, sector).is_some_and(|file| file.is_plausible())
        };
        let has_files = index.iter().any(is_file);
        let fits = self.total * SECTOR == volume.bytes().len() || !self.bitmap.is_free(volume, 0);
        match (has_magic, has_total, has_files) {
            (true, _, true) => Some(Confidence::Certain),
            (true, true, false) if fits && index.iter().all(|&sector| sector < self.total) => {
                Some(Confidence::Certain)
            }
            (true, true, false) => Some(Confidence::Possible),
            (false, _, true) if index.iter().all(is_file) => Some(Confidence::Possible),
            _ => None,
        }
    }

    pub(super) fn name(&self) -> String {
        unpadded(&self.bytes[..NAME_LENGTH])
    }

    pub(super) fn is_copy_protected(&self) -> bool {
        self.bytes[16] == b'P'
    }

    pub(super) fn geometry(&self) -> Option<Geometry> {
        let [per_track, cylinders, sides] =
            [12, 17, 18].map(|offset| usize::from(self.bytes[offset]));
        let usual = if self.total > 720 { 18 } else { 9 };
        let per_track = if per_track > 0 && self.total.is_multiple_of(per_track) {
            per_track
        } else {
            usual
        };
        let is_recorded = (1..=2).contains(&sides) && cylinders * sides * per_track == self.total;
        let two_sides = if is_recorded {
            sides == 2
        } else {
            self.total > 40 * per_track
        };
        let geometry = geometry_for(self.total, 1 + u8::from(two_sides), per_track, SECTOR)?;
        Some(
            geometry
                .with_first_sector(0)
                .with_order(SideOrder::OutAndBack),
        )
    }

    /// Other software has left its own things in these bytes, so only what looks right counts.
    pub(super) fn subdirectories(&self) -> Vec<Subdirectory> {
        let subdirectory = |location: usize| {
            let (name, index) =
                self.bytes[location..location + SUBDIRECTORY_SIZE].split_at(NAME_LENGTH);
            let (name, index) = (unpadded(name), big_endian(index));
            (is_usual_name(&name) && (ROOT_INDEX..self.total).contains(&index)).then_some(
                Subdirectory {
                    location,
                    name,
                    index,
                },
            )
        };
        (SUBDIRECTORIES..BITMAP)
            .step_by(SUBDIRECTORY_SIZE)
            .filter_map(subdirectory)
            .collect()
    }

    /// The index of the subdirectory with this name, or else the root's.
    pub(super) fn index_of(&self, directory: Option<&String>) -> usize {
        let found = self
            .subdirectories()
            .into_iter()
            .find(|found| Some(&found.name) == directory);
        found.map_or(ROOT_INDEX, |found| found.index)
    }
}

/// The descriptors that the index in this sector points to.
pub(super) fn read_index(volume: &Flat, index: usize) -> Vec<usize> {
    let words = bytes_at(volume, index * SECTOR, SECTOR)
        .unwrap_or_default()
        .chunks(2)
        .map(big_endian);
    words.take_while(|&sector| sector != 0).collect()
}

/// The descriptors in the order that the controller's binary search needs, and each only once.
pub(super) fn sorted(volume: &Flat, mut descriptors: Vec<usize>) -> Vec<usize> {
    let mut seen = std::collections::BTreeSet::new();
    descriptors.retain(|&sector| seen.insert(sector));
    descriptors.sort_by_key(|sector| bytes_at(volume, sector * SECTOR, NAME_LENGTH));
    descriptors
}

/// Changes the list of an index, and stores it in order.
pub(super) fn update_index(
    volume: &mut Flat,
    index: usize,
    change: impl FnOnce(&mut Vec<usize>),
) -> Result<()> {
    let mut descriptors = read_index(volume, index);
    let before = descriptors.len();
    change(&mut descriptors);
    let descriptors = sorted(volume, descriptors);
    if descriptors.len() > MOST_FILES.max(before) {
        return Err(Error::DirectoryFull);
    }
    let mut bytes = [0; SECTOR];
    for (word, sector) in bytes.chunks_mut(2).zip(descriptors) {
        set_big_endian(word, sector);
    }
    patch(volume, index * SECTOR, &bytes)
}
