//! Side 1 as image files number it, and as the EXORdisk does.
//!
//! The controller's PROM looks for sectors 27 to 52 with head byte 0. Files made from raw images by
//! general-purpose tools have 1 to 26, or head byte 1, or both.

use serde::{Deserialize, Serialize};

use crate::{Cells, Encoding, Geometry, SectorId, flux};

const PER_TRACK: u8 = Geometry::DOUBLE_SIDED.sectors_per_track;

/// Turns a file's side-1 IDs into the drive's. It is its own inverse, so whatever MDOS
/// writes, it reads back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Renumbering {
    swap_numbers: bool,
    swap_heads: bool,
}

impl Renumbering {
    /// The renumbering that suits most of `ids`.
    pub(crate) fn suiting(ids: impl Iterator<Item = SectorId> + Clone) -> Self {
        let most = |test: fn(&SectorId) -> bool| {
            2 * ids.clone().filter(test).count() > ids.clone().count()
        };
        Self {
            swap_numbers: most(|id| id.number <= PER_TRACK),
            swap_heads: most(|id| id.head == 1),
        }
    }

    pub(crate) fn id(self, id: SectorId) -> SectorId {
        let number = match id.number {
            _ if !self.swap_numbers => id.number,
            1..=PER_TRACK => id.number + PER_TRACK,
            number if (1..=2 * PER_TRACK).contains(&number) => number - PER_TRACK,
            number => number,
        };
        SectorId {
            number,
            head: id.head ^ u8::from(self.swap_heads),
            ..id
        }
    }

    pub(crate) fn cells(self, cells: Cells) -> Cells {
        if self == Self::default() {
            return cells;
        }
        let mut stream = cells.to_stream();
        for found in flux::find_sectors(&stream, Encoding::Fm) {
            flux::rewrite_id(
                &mut stream,
                found.id_at,
                found.sector.id,
                self.id(found.sector.id),
            );
        }
        Cells::from_stream(&stream)
    }
}
