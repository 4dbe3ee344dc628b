//! A track as a controller finds it: sectors in physical order, each with its faults.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::flux::{self, Cells, Stream};
use crate::{Damage, FILLER};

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

    /// The data; nothing if there is no data field.
    pub fn bytes(&self) -> &[u8] {
        self.data.as_ref().map_or(&[], |data| &data.bytes)
    }
}

/// One side of one cylinder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Track {
    recording: Recording,
    sectors: Vec<Sector>,
    /// If there are any, the other fields are what they decode to.
    recorded_cells: Option<Cells>,
}

impl Track {
    /// A track of `sectors`, in the order in which they pass the head.
    pub fn new(recording: Recording, sectors: Vec<Sector>) -> Self {
        Self {
            recording,
            sectors,
            recorded_cells: None,
        }
    }

    /// A track that was never formatted.
    pub fn blank() -> Self {
        Self::new(Recording::IBM_3740, Vec::new())
    }

    /// Decodes a revolution of 8-inch FM, and keeps its cells.
    pub fn from_cells(cells: Cells) -> Self {
        let sectors = flux::decode(&cells.to_stream(), Encoding::Fm);
        Self {
            recording: Recording::IBM_3740,
            sectors,
            recorded_cells: Some(cells),
        }
    }

    /// A track of `sectors`, found in `stream`. It keeps the cells if they are 8-inch FM, and lose
    /// nothing by being fitted to the drive's own revolution.
    pub(crate) fn decoded(recording: Recording, sectors: Vec<Sector>, stream: &Stream) -> Self {
        let mut track = Self::new(recording, sectors);
        if track.recording() == Recording::IBM_3740 {
            let fitted =
                Self::from_cells(Cells::from_stream(&stream.resized(flux::CELLS_PER_TRACK)));
            if fitted.sectors == track.sectors {
                track = fitted;
            }
        }
        track
    }

    /// What an 8-inch FM drive reads: the recorded cells if there are any, else the IBM 3740 layout.
    ///
    /// A track recorded in any other way reads as blank. [`Diskette::cells`](crate::Diskette::cells)
    /// also renumbers side 1.
    pub fn cells(&self) -> Cells {
        match &self.recorded_cells {
            Some(cells) => cells.clone(),
            None if self.recording() == Recording::IBM_3740 => {
                Cells::from_stream(&self.to_stream())
            }
            None => Cells::blank(),
        }
    }

    /// Encoding and rate.
    ///
    /// Some tools label 8-inch FM by its data rate, 250. A track that is too full for that is taken as 500.
    pub fn recording(&self) -> Recording {
        if flux::fits(&self.sectors, self.recording) {
            self.recording
        } else {
            Recording {
                rate: Rate::K500,
                ..self.recording
            }
        }
    }

    /// The sectors in physical order.
    pub fn sectors(&self) -> &[Sector] {
        &self.sectors
    }

    /// The sectors, to be changed. The track forgets any cells that it was decoded from.
    pub fn sectors_mut(&mut self) -> &mut Vec<Sector> {
        self.recorded_cells = None;
        &mut self.sectors
    }

    /// What counts against the limit on an image's size. Unless there are recorded cells, a sector
    /// with no data field takes its room too, since it will when the track is laid out.
    pub(crate) fn unpacked_size(&self) -> usize {
        let room = |sector: &Sector| match self.recorded_cells {
            Some(_) => sector.bytes().len(),
            None => flux::data_length(sector),
        };
        self.sectors
            .iter()
            .map(|sector| room(sector).max(128))
            .sum()
    }

    /// Whether anything was ever written here.
    pub(crate) fn has_flux(&self) -> bool {
        !self.sectors.is_empty()
            || self
                .recorded_cells
                .as_ref()
                .is_some_and(|cells| *cells != Cells::blank())
    }

    /// Whether a controller would find the same here as on `other`. Writing the same data again
    /// moves the splices, which is no change; flux that has no sectors in it is taken as it is.
    pub(crate) fn reads_like(&self, other: &Self) -> bool {
        self.sectors == other.sectors && (!self.sectors.is_empty() || self.cells() == other.cells())
    }

    /// One revolution in the track's own recording.
    pub(crate) fn to_stream(&self) -> Stream {
        match &self.recorded_cells {
            Some(cells) => cells.to_stream(),
            None => flux::encode(&self.sectors, self.recording()),
        }
    }
}

/// A track as a snapshot holds it: nothing that could be worked out from the rest, or contradict it.
#[derive(Serialize, Deserialize)]
enum StoredTrack<'a> {
    Sectors(Recording, Cow<'a, [Sector]>),
    Cells(Cow<'a, Cells>),
}

impl Serialize for Track {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.recorded_cells {
            Some(cells) => StoredTrack::Cells(Cow::Borrowed(cells)),
            None => StoredTrack::Sectors(self.recording, Cow::Borrowed(&self.sectors)),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Track {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match StoredTrack::deserialize(deserializer)? {
            StoredTrack::Sectors(recording, sectors) => Self::new(recording, sectors.into_owned()),
            StoredTrack::Cells(cells) => Self::from_cells(cells.into_owned()),
        })
    }
}
