//! The diskette identification block, at PSN 0. See the User's Guide, 24.1.1.

use std::array;
use std::ops::Range;

use diskette::{Flat, Psn};

use super::name::printable;
use super::tables::{self, ID_BLOCK, Sector, set_word, word};
use crate::Result;
use crate::common::{is_printable, set_padded};

/// The number of overlays of the resident system.
pub(super) const OVERLAYS: usize = 7;

pub(super) const ID: Range<usize> = 0..8;
const VERSION: Range<usize> = 8..0xA;
const REVISION: Range<usize> = 0xA..0xC;
const DATE: Range<usize> = 0xC..0x12;
const USER: Range<usize> = 0x12..0x26;
const OVERLAY_TABLE: usize = 0x26;

/// What names a diskette. Its texts have no padding, and `?` for a byte that does not print.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct IdBlock {
    /// The diskette's name: up to 8 characters.
    pub id: String,
    /// The system's version: 2 characters, of which the first may be a space.
    pub version: String,
    /// The system's revision: 2 characters.
    pub revision: String,
    /// The day that the diskette was made, as MMDDYY.
    pub date: String,
    /// Its owner or purpose: up to 20 characters.
    pub user: String,
    /// The RIBs of the seven overlays as MDOS found them when it last started, or all zero.
    pub overlays: [Psn; OVERLAYS],
}

impl IdBlock {
    /// Reads the sector's fields.
    pub(crate) fn decode(sector: &Sector) -> Self {
        let [id, version, revision, date, user] =
            [ID, VERSION, REVISION, DATE, USER].map(|field| printable(&sector[field]));
        let overlays = array::from_fn(|overlay| Psn(word(sector, OVERLAY_TABLE + 2 * overlay)));
        Self {
            id,
            version,
            revision,
            date,
            user,
            overlays,
        }
    }

    /// The ID block of a volume, if it can be read.
    pub fn read(volume: &Flat) -> Option<Self> {
        tables::sector(volume, ID_BLOCK).map(Self::decode)
    }

    /// Writes the fields, cutting any that is too long. The rest of the sector, which XDOS uses,
    /// stays as it is.
    pub fn write(&self, volume: &mut Flat) -> Result<()> {
        tables::update(volume, ID_BLOCK, |sector| {
            let texts = [
                &self.id,
                &self.version,
                &self.revision,
                &self.date,
                &self.user,
            ];
            for (field, text) in [ID, VERSION, REVISION, DATE, USER].into_iter().zip(texts) {
                set_padded(&mut sector[field], text);
            }
        })?;
        write_overlay_table(volume, self.overlays)
    }

    /// The version as MDOS announces it, such as `3.05`, if it is made of digits.
    pub(crate) fn release(&self) -> Option<String> {
        let (version, revision) = (
            self.version.trim().parse::<u8>().ok()?,
            self.revision.trim().parse::<u8>().ok()?,
        );
        Some(format!("{version}.{revision:02}"))
    }
}

pub(super) fn write_overlay_table(volume: &mut Flat, ribs: [Psn; OVERLAYS]) -> Result<()> {
    tables::update(volume, ID_BLOCK, |sector| {
        for (overlay, rib) in ribs.iter().enumerate() {
            set_word(sector, OVERLAY_TABLE + 2 * overlay, rib.0);
        }
    })
}

/// Whether the fields of text hold nothing else.
pub(super) fn is_all_text(sector: &Sector) -> bool {
    sector[..USER.end].iter().copied().all(is_printable)
}
