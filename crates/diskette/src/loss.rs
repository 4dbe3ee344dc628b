//! What can be wrong with a sector, and what a container fails to keep.

use std::fmt;

use crate::{Location, Psn};

/// Why a controller would not read a sector cleanly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Damage {
    /// No ID field has the sector's number.
    Missing,
    /// No data field follows the ID.
    NoData,
    /// The ID field fails its CRC.
    BadIdCrc,
    /// The data fails its CRC.
    BadDataCrc,
    /// The data follows a deleted-data mark.
    DeletedMark,
    /// The ID field names another cylinder, so the data may be that one's.
    WrongCylinder,
    /// The data may be another sector's: it lies near a gap in a dump, or a second copy differs.
    Uncertain,
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Missing => "missing sector",
            Self::NoData => "no data field",
            Self::BadIdCrc => "bad ID CRC",
            Self::BadDataCrc => "bad data CRC",
            Self::DeletedMark => "deleted-data mark",
            Self::WrongCylinder => "an ID that names another cylinder",
            Self::Uncertain => "data that may be another sector's",
        })
    }
}

/// Something on a diskette that a container cannot hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// The sector is stored as if it were sound, with filler if it had no data.
    Damage(Psn, Damage),
    /// The sector's ID field names another cylinder or head than the one it is on.
    StrayId(Psn),
    /// The sector is left out: it repeats a number, or lies outside the diskette's format.
    ExtraSector(Location),
    /// Only the first 128 bytes of an Atari boot sector are stored.
    SecondHalf(Location),
    /// The track that begins at this PSN passes the head in another order than it is stored in.
    Interleave(Psn),
    /// The track has been written on, but has no sector in it.
    Flux {
        /// The track's cylinder.
        cylinder: u8,
        /// Its side.
        side: u8,
    },
    /// This many bytes of the file lie beyond the last sector.
    TrailingBytes(usize),
    /// The file's comment.
    Comment,
    /// This side of the file, which is no part of the diskette.
    Side(u8),
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Damage(psn, damage) => write!(f, "PSN {psn}: {damage}"),
            Self::StrayId(psn) => write!(f, "PSN {psn}: an ID that names another cylinder or head"),
            Self::ExtraSector(location) => write!(f, "{location}: an extra sector"),
            Self::SecondHalf(location) => write!(f, "{location}: its second half"),
            Self::Interleave(psn) => write!(f, "PSN {psn}: the interleave of its track"),
            Self::Flux { cylinder, side } => write!(
                f,
                "cylinder {cylinder}, side {side}: flux with no sectors in it"
            ),
            Self::TrailingBytes(count) => write!(f, "{count} bytes after the last sector"),
            Self::Side(side) => write!(f, "side {side}"),
            Self::Comment => f.write_str("the comment"),
        }
    }
}
