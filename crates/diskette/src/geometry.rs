//! The shape of a diskette, and the one place where a PSN becomes cylinder, side and sector.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Recording, SectorId};

/// A physical sector number: a sector's place in logical order, counted from 0.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Psn(pub u16);

impl fmt::Display for Psn {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("${:02X}", self.0))
    }
}

/// Where a sector lies on the medium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The head's position, from 0 at the rim.
    pub cylinder: u8,
    /// 0 or 1.
    pub side: u8,
    /// The number in the sector's ID field.
    pub sector: u8,
}

impl Location {
    /// The sector numbered `sector`, on one side of a cylinder.
    pub const fn new(cylinder: u8, side: u8, sector: u8) -> Self {
        Self {
            cylinder,
            side,
            sector,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            cylinder,
            side,
            sector,
        } = self;
        write!(f, "cylinder {cylinder}, side {side}, sector {sector}")
    }
}

/// How logical order runs over two sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SideOrder {
    /// Side 0, then side 1, of each cylinder. Both sides number their sectors alike.
    Alternating,
    /// As `Alternating`, but side 1 carries on side 0's sector numbers and its head byte, 0: the EXORdisk.
    Continued,
    /// Inward over side 0, then outward over side 1: the TI-99/4A.
    OutAndBack,
}

/// The shape of a diskette whose tracks are all alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// Head positions.
    pub cylinders: u8,
    /// 1 or 2.
    pub sides: u8,
    /// Sectors on one side of a cylinder.
    pub sectors_per_track: u8,
    /// Bytes in a sector: 128 times a power of two.
    pub sector_size: u16,
    /// The lowest sector number of a track.
    pub first_sector: u8,
    /// How logical order runs over two sides.
    pub order: SideOrder,
    /// Encoding and rate.
    pub recording: Recording,
}

impl Geometry {
    /// The single-sided EXORdisk: 2,002 sectors.
    pub const SINGLE_SIDED: Self = Self::new(77, 1, 26, 128).with_order(SideOrder::Continued);
    /// The double-sided EXORdisk: 4,004 sectors.
    pub const DOUBLE_SIDED: Self = Self {
        sides: 2,
        ..Self::SINGLE_SIDED
    };

    /// Sectors numbered from 1, alternating sides, and the slowest recording that holds the track.
    pub const fn new(cylinders: u8, sides: u8, sectors_per_track: u8, sector_size: u16) -> Self {
        let payload = sectors_per_track as usize * sector_size as usize;
        Self {
            cylinders,
            sides,
            sectors_per_track,
            sector_size,
            first_sector: 1,
            order: SideOrder::Alternating,
            recording: Recording::usual(cylinders, payload),
        }
    }

    /// The same, with each track's sectors numbered from `first_sector`.
    pub const fn with_first_sector(self, first_sector: u8) -> Self {
        Self {
            first_sector,
            ..self
        }
    }

    /// The same, with the sides taken in another order.
    pub const fn with_order(self, order: SideOrder) -> Self {
        Self { order, ..self }
    }

    /// The same, recorded otherwise.
    pub const fn with_recording(self, recording: Recording) -> Self {
        Self { recording, ..self }
    }

    /// Whether this is one of the two EXORdisk geometries.
    pub(crate) fn is_exordisk(&self) -> bool {
        [Self::SINGLE_SIDED, Self::DOUBLE_SIDED].contains(self)
    }

    /// Sectors on the diskette.
    pub const fn sector_count(&self) -> usize {
        self.cylinders as usize * self.sides as usize * self.sectors_per_track as usize
    }

    /// Bytes of data on the diskette.
    pub const fn size(&self) -> usize {
        self.sector_count() * self.sector_size as usize
    }

    /// Where `psn` lies, if the diskette reaches that far.
    pub fn locate(&self, psn: Psn) -> Option<Location> {
        let index = usize::from(psn.0);
        let per_track = usize::from(self.sectors_per_track);
        let (cylinder, side) = self.track_at(index.checked_div(per_track)?)?;
        let sector = self
            .first_number(side)
            .checked_add((index % per_track) as u8)?;
        Some(Location::new(cylinder, side, sector))
    }

    /// Cylinder and side of every track, in logical order.
    pub(crate) fn tracks(&self) -> impl Iterator<Item = (u8, u8)> {
        (0..).map_while(|index| self.track_at(index))
    }

    fn track_at(&self, index: usize) -> Option<(u8, u8)> {
        let (cylinders, sides) = (usize::from(self.cylinders), usize::from(self.sides.min(2)));
        if index >= cylinders * sides {
            return None;
        }
        let (cylinder, side) = match self.order {
            SideOrder::OutAndBack if index < cylinders => (index, 0),
            SideOrder::OutAndBack => (2 * cylinders - 1 - index, 1),
            SideOrder::Alternating | SideOrder::Continued => (index / sides, index % sides),
        };
        Some((cylinder as u8, side as u8))
    }

    fn first_number(&self, side: u8) -> u8 {
        match (self.order, side) {
            (SideOrder::Continued, 1) => self.first_sector.saturating_add(self.sectors_per_track),
            _ => self.first_sector,
        }
    }

    /// The ID fields of a track, in ascending order.
    pub(crate) fn ids(&self, cylinder: u8, side: u8) -> impl Iterator<Item = SectorId> + use<> {
        let head = if self.order == SideOrder::Continued {
            0
        } else {
            side
        };
        let size_code = SectorId::size_code_of(self.sector_size.into());
        (self.first_number(side)..=u8::MAX)
            .take(self.sectors_per_track.into())
            .map(move |number| SectorId {
                cylinder,
                head,
                number,
                size_code,
            })
    }
}

impl fmt::Display for Geometry {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sides = if self.sides == 1 { "1 side" } else { "2 sides" };
        write!(
            f,
            "{} cylinders, {sides}, {} sectors of {} bytes, {}",
            self.cylinders, self.sectors_per_track, self.sector_size, self.recording.encoding
        )
    }
}
