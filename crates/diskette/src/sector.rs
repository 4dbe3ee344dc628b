//! A sector as a controller finds it: an ID field and a data field, each with its faults.

use serde::{Deserialize, Serialize};

use crate::{Damage, FILLER};

/// What Greaseweazle writes, over and over, for a sector that it could not read.
pub const BAD_SECTOR_FILLER: &[u8; 16] = b"-=[BAD SECTOR]=-";

pub(crate) fn is_bad_sector_filler(bytes: &[u8]) -> bool {
    let mut pieces = bytes.chunks(BAD_SECTOR_FILLER.len());
    !bytes.is_empty() && pieces.all(|piece| piece == BAD_SECTOR_FILLER)
}

/// The four bytes of an ID field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SectorId {
    /// The cylinder that the sector claims to be on.
    pub cylinder: u8,
    /// The side that it claims to be on. The EXORdisk writes 0 on both.
    pub head: u8,
    /// The sector's number.
    pub number: u8,
    /// The data field has `128 << size_code` bytes.
    pub size_code: u8,
}

impl SectorId {
    /// The code of 8 KiB, the longest sector that fits on a track.
    pub(crate) const MAX_SIZE_CODE: u8 = 6;

    /// Bytes in the data field.
    pub fn size(&self) -> usize {
        128 << self.size_code.min(Self::MAX_SIZE_CODE)
    }

    pub(crate) fn size_code_of(size: usize) -> u8 {
        (size / 128).max(1).ilog2() as u8
    }

    pub(crate) fn to_bytes(self) -> [u8; 4] {
        [self.cylinder, self.head, self.number, self.size_code]
    }

    pub(crate) fn from_bytes([cylinder, head, number, size_code]: [u8; 4]) -> Self {
        Self {
            cylinder,
            head,
            number,
            size_code,
        }
    }
}

/// A sector's data field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DataField {
    /// The data, as read.
    pub bytes: Vec<u8>,
    /// Whether it follows a deleted-data mark.
    pub deleted: bool,
    /// Whether its CRC agrees.
    pub crc_good: bool,
}

/// An ID field and what follows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sector {
    /// The ID field.
    pub id: SectorId,
    /// Whether the ID field's CRC agrees.
    pub id_crc_good: bool,
    /// The data field, unless no data mark follows the ID.
    pub data: Option<DataField>,
}

impl Sector {
    /// A sound sector. `bytes` is cut, or padded with [`FILLER`], to the size in `id`.
    pub fn new(id: SectorId, bytes: &[u8]) -> Self {
        let mut bytes = bytes[..bytes.len().min(id.size())].to_vec();
        bytes.resize(id.size(), FILLER);
        Self {
            id,
            id_crc_good: true,
            data: Some(DataField {
                bytes,
                deleted: false,
                crc_good: true,
            }),
        }
    }

    /// Everything that is wrong with the sector, the gravest first.
    pub fn damage(&self) -> impl Iterator<Item = Damage> + use<> {
        let data = self.data.as_ref();
        [
            (data.is_none(), Damage::NoData),
            (!self.id_crc_good, Damage::BadIdCrc),
            (data.is_some_and(|data| !data.crc_good), Damage::BadDataCrc),
            (data.is_some_and(|data| data.deleted), Damage::DeletedMark),
        ]
        .into_iter()
        .filter_map(|(present, damage)| present.then_some(damage))
    }

    pub(crate) fn is_sound(&self) -> bool {
        self.damage().next().is_none()
    }

    /// The data; nothing if there is no data field.
    pub fn bytes(&self) -> &[u8] {
        self.data.as_ref().map_or(&[], |data| &data.bytes)
    }
}
