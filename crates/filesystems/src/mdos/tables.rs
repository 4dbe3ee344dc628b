//! Cylinder 0: where the tables lie, the two cluster allocation tables, and the size of the
//! diskette.
//!
//! See the User's Guide, 24.1.

use std::ops::Range;

use diskette::{Flat, Geometry, Psn};

use crate::common::bytes_at;
use crate::map::is_sound;
use crate::options::Shape;
use crate::{Density, Error, Result};

/// The bytes in a sector.
pub const SECTOR_SIZE: usize = 128;
/// The diskette identification block.
pub const ID_BLOCK: Psn = Psn(0);
/// The cluster allocation table.
pub const CAT: Psn = Psn(1);
/// The lockout cluster allocation table.
pub const LCAT: Psn = Psn(2);
/// The first sector of the directory, which runs up to the bootblock.
pub(super) const DIRECTORY: Psn = Psn(3);
/// The program that the disk PROM loads first.
pub const BOOTBLOCK: Psn = Psn(0x17);
/// The RIB of the resident system, which the PROM loads with the bootblock.
pub const SYSTEM_RIB: Psn = Psn(0x18);

pub(super) const DIRECTORY_SECTORS: u16 = BOOTBLOCK.0 - DIRECTORY.0;
pub(super) const CLUSTER_SECTORS: usize = 4;
/// The clusters that hold the tables.
pub(super) const TABLE_CLUSTERS: usize = SYSTEM_RIB.0 as usize / CLUSTER_SECTORS;
/// The clusters that one sector has bits for.
pub(super) const MOST_CLUSTERS: usize = SECTOR_SIZE * 8;

/// The content of a sector.
pub type Sector = [u8; SECTOR_SIZE];

/// A kind of diskette.
pub(super) struct Layout {
    pub name: &'static str,
    pub geometry: Geometry,
}

pub(super) const LAYOUTS: [Layout; 3] = [
    Layout {
        name: "single-sided",
        geometry: Geometry::SINGLE_SIDED,
    },
    Layout {
        name: "double-sided",
        geometry: Geometry::DOUBLE_SIDED,
    },
    Layout {
        name: "xdos",
        geometry: Geometry::new(40, 1, 16, SECTOR_SIZE as u16),
    },
];

impl Layout {
    pub(super) fn shape(&self) -> Shape {
        let Geometry {
            cylinders,
            sides,
            sectors_per_track,
            ..
        } = self.geometry;
        Shape {
            name: self.name,
            cylinders,
            sides,
            sectors: sectors_per_track,
            density: Density::Single,
        }
    }

    /// The layout that has the volume's size. Of an image that was cut short or padded, the LCAT
    /// tells.
    pub(super) fn of(volume: &Flat) -> Option<&'static Self> {
        LAYOUTS
            .iter()
            .find(|layout| layout.geometry.size() == volume.bytes().len())
            .or_else(|| {
                let lockout = ClusterTable::read(volume, LCAT)?;
                let last = (0..MOST_CLUSTERS).rfind(|&cluster| !lockout.is_set(cluster))?;
                LAYOUTS
                    .iter()
                    .find(|layout| layout.geometry.sector_count() / CLUSTER_SECTORS == last + 1)
            })
    }
}

/// The sectors of the diskette, whether or not the image has them all.
pub(super) fn sector_count(volume: &Flat) -> usize {
    let present = (volume.bytes().len() / SECTOR_SIZE).min(MOST_CLUSTERS * CLUSTER_SECTORS);
    Layout::of(volume).map_or(present, |layout| layout.geometry.sector_count())
}

pub(super) fn cluster_count(volume: &Flat) -> usize {
    sector_count(volume) / CLUSTER_SECTORS
}

/// The numbers of the sectors in these clusters.
pub(super) fn sectors_of(clusters: Range<usize>) -> Range<usize> {
    clusters.start * CLUSTER_SECTORS..clusters.end * CLUSTER_SECTORS
}

pub(super) fn span(psn: Psn) -> Range<usize> {
    let start = usize::from(psn.0) * SECTOR_SIZE;
    start..start + SECTOR_SIZE
}

/// A sector's bytes, even if they were read with an error. `None` if the image has no data for it.
pub(super) fn salvage(volume: &Flat, psn: Psn) -> Option<&Sector> {
    bytes_at(volume, span(psn).start, SECTOR_SIZE)?.first_chunk()
}

/// A sector's bytes, if they were read with no error.
pub(super) fn sector(volume: &Flat, psn: Psn) -> Option<&Sector> {
    salvage(volume, psn).filter(|_| is_sound(volume, span(psn)))
}

/// Changes part of a sector. A damaged one is refused, as writing it would pass its doubtful bytes
/// off as sound.
pub(super) fn update(volume: &mut Flat, psn: Psn, change: impl FnOnce(&mut Sector)) -> Result<()> {
    let unreadable = || Error::Damaged(format!("PSN {psn} cannot be read, so it is not changed"));
    let mut bytes = *sector(volume, psn).ok_or_else(unreadable)?;
    change(&mut bytes);
    write(volume, psn, &bytes)
}

/// Writes a sector, filled up with zeros.
pub(super) fn write(volume: &mut Flat, psn: Psn, bytes: &[u8]) -> Result<()> {
    let mut whole = [0; SECTOR_SIZE];
    whole[..bytes.len()].copy_from_slice(bytes);
    volume
        .write(span(psn).start, &whole)
        .ok_or_else(|| Error::Damaged(format!("the image ends before PSN {psn}")))
}

/// The big-endian word at `offset`.
pub(super) fn word(bytes: &[u8], offset: usize) -> u16 {
    u16::from_be_bytes([bytes[offset], bytes[offset + 1]])
}

pub(super) fn set_word(bytes: &mut [u8], offset: usize, value: u16) {
    bytes[offset..offset + 2].copy_from_slice(&value.to_be_bytes());
}

/// The CAT or the LCAT: a bit for each cluster, high bit first, set if the cluster is not to be
/// allocated.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct ClusterTable(pub Sector);

impl ClusterTable {
    /// The table of an empty diskette, where only the tables and the clusters past the end are set.
    pub(super) fn empty(clusters: usize) -> Self {
        let mut table = Self([0xFF; SECTOR_SIZE]);
        (TABLE_CLUSTERS..clusters).for_each(|cluster| table.set(cluster, false));
        table
    }

    pub(super) fn read(volume: &Flat, psn: Psn) -> Option<Self> {
        sector(volume, psn).copied().map(Self)
    }

    pub(super) fn is_set(&self, cluster: usize) -> bool {
        self.0
            .get(cluster / 8)
            .is_none_or(|byte| byte & 0x80 >> (cluster % 8) != 0)
    }

    pub(super) fn set(&mut self, cluster: usize, on: bool) {
        let (byte, bit) = (&mut self.0[cluster / 8], 0x80 >> (cluster % 8));
        *byte = if on { *byte | bit } else { *byte & !bit };
    }

    /// Whether every cluster that is set in `other` is set here.
    pub(super) fn includes(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(other.0)
            .all(|(ours, theirs)| ours & theirs == theirs)
    }
}

/// The CAT, which a change to the diskette cannot do without.
pub(super) fn allocation(volume: &Flat) -> Result<ClusterTable> {
    ClusterTable::read(volume, CAT)
        .ok_or_else(|| Error::Damaged("the CAT cannot be read; a repair rebuilds it".into()))
}

/// Marks clusters in the CAT as allocated or free.
pub(super) fn mark(
    volume: &mut Flat,
    clusters: impl IntoIterator<Item = usize>,
    allocated: bool,
) -> Result<()> {
    let mut table = allocation(volume)?;
    clusters
        .into_iter()
        .for_each(|cluster| table.set(cluster, allocated));
    write(volume, CAT, &table.0)
}
