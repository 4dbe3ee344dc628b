//! How a track is recorded: its encoding and its rate.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::flux;

/// How bits become flux changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Encoding {
    /// Single density.
    Fm,
    /// Double density.
    Mfm,
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Fm => "FM",
            Self::Mfm => "MFM",
        })
    }
}

/// A controller's rate in kbit/s. MFM data moves at this rate, FM data at half of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Rate {
    /// A 5¼-inch or 3½-inch diskette at 300 rpm.
    K250,
    /// The same diskette in a drive that turns at 360 rpm.
    K300,
    /// An 8-inch or high-density diskette.
    K500,
}

/// Encoding and rate together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recording {
    /// FM or MFM.
    pub encoding: Encoding,
    /// The controller's rate.
    pub rate: Rate,
}

impl Recording {
    /// 8-inch single density, which is all that the EXORdisk reads.
    pub const IBM_3740: Self = Self {
        encoding: Encoding::Fm,
        rate: Rate::K500,
    };

    /// The usual recording of a track with `payload` bytes of data. Only 8-inch drives have 77 cylinders.
    pub(crate) const fn usual(cylinders: u8, payload: usize) -> Self {
        let (encoding, rate) = match (cylinders, payload) {
            (77, ..=4096) => (Encoding::Fm, Rate::K500),
            (77, _) | (_, 5633..) => (Encoding::Mfm, Rate::K500),
            (_, ..=2560) => (Encoding::Fm, Rate::K250),
            _ => (Encoding::Mfm, Rate::K250),
        };
        Self { encoding, rate }
    }

    /// Cells in one revolution.
    pub(crate) const fn cells_per_track(self) -> usize {
        match (self.encoding, self.rate) {
            (Encoding::Fm, Rate::K500) => flux::CELLS_PER_TRACK,
            (Encoding::Fm, _) => 50_000,
            (Encoding::Mfm, Rate::K500) => 2 * flux::CELLS_PER_TRACK,
            (Encoding::Mfm, _) => 100_000,
        }
    }
}
