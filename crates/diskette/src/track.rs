//! A track as a controller finds it: sectors in physical order, and the cells that they came from.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::flux::{self, Cells, Stream};
use crate::{Encoding, Rate, Recording, Sector, SectorId};

/// One side of one cylinder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Track {
    recording: Recording,
    sectors: Vec<Sector>,
    /// If there are any, the other fields are what they decode to.
    recorded_cells: Option<Cells>,
    /// The numbers of the sectors that were hard to read from a capture. A snapshot leaves them out.
    hard_sectors: Vec<u8>,
}

impl Track {
    /// A track of `sectors`, in the order in which they pass the head.
    pub fn new(recording: Recording, sectors: Vec<Sector>) -> Self {
        Self {
            recording,
            sectors,
            recorded_cells: None,
            hard_sectors: Vec::new(),
        }
    }

    pub(crate) fn with_hard_sectors(self, hard_sectors: Vec<u8>) -> Self {
        Self {
            hard_sectors,
            ..self
        }
    }

    pub(crate) fn was_hard_to_read(&self, number: u8) -> bool {
        self.hard_sectors.contains(&number)
    }

    /// A track that was never formatted.
    pub fn blank() -> Self {
        Self::new(Recording::IBM_3740, Vec::new())
    }

    /// Decodes a revolution of 8-inch FM, and keeps its cells.
    pub(crate) fn from_cells(cells: Cells) -> Self {
        let sectors = flux::decode(&cells.to_stream(), Encoding::Fm);
        Self {
            recorded_cells: Some(cells),
            ..Self::new(Recording::IBM_3740, sectors)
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
    pub(crate) fn cells(&self) -> Cells {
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

    /// The IDs whose CRCs agree.
    pub(crate) fn sound_ids(&self) -> impl Iterator<Item = SectorId> + Clone {
        let sound = self.sectors.iter().filter(|sector| sector.id_crc_good);
        sound.map(|sector| sector.id)
    }

    pub(crate) fn sound_sectors(&self) -> usize {
        self.sectors
            .iter()
            .filter(|sector| sector.is_sound())
            .count()
    }

    /// The cylinder that most of the IDs name.
    pub(crate) fn named_cylinder(&self) -> Option<u8> {
        let mut cylinders: Vec<_> = self.sound_ids().map(|id| id.cylinder).collect();
        cylinders.sort_unstable();
        let runs = cylinders.chunk_by(u8::eq);
        runs.max_by_key(|run| run.len()).map(|run| run[0])
    }

    /// Whether the sectors that both tracks have sound hold the same data, if there are any. The
    /// numbers of `other` may carry on from this track's, as on side 1 of an EXORdisk.
    pub(crate) fn agrees_with(&self, other: &Self) -> Option<bool> {
        let last = self.sound_ids().map(|id| id.number).max()?;
        let carries_on = other.sound_ids().all(|id| id.number > last);
        let offset = if carries_on { last } else { 0 };
        let mut sound = [None; 256];
        for sector in self.sectors.iter().filter(|sector| sector.is_sound()) {
            sound[usize::from(sector.id.number)] = Some(sector.bytes());
        }
        let others = other.sectors.iter().filter(|sector| sector.is_sound());
        others
            .filter_map(|sector| {
                Some(sound[usize::from(sector.id.number - offset)]? == sector.bytes())
            })
            .reduce(|all, same| all && same)
    }

    /// Whether the two tracks of every pair hold the same, and that is more than a formatter's filler.
    pub(crate) fn are_copies<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> bool {
        let mut has_data = false;
        for (one, other) in pairs {
            match one.agrees_with(other) {
                Some(false) => return false,
                Some(true) => has_data |= one.is_written() && other.is_written(),
                None => {}
            }
        }
        has_data
    }

    /// Whether its sound sectors differ, as they do not after formatting.
    fn is_written(&self) -> bool {
        let sound = self.sectors.iter().filter(|sector| sector.is_sound());
        let mut data = sound.map(Sector::bytes);
        data.next()
            .is_some_and(|first| data.any(|other| other != first))
    }

    /// The same track with every data bit inverted.
    pub(crate) fn inverted(&self) -> Self {
        let mut inverted = self.clone();
        let fields = inverted
            .sectors_mut()
            .iter_mut()
            .filter_map(|sector| sector.data.as_mut());
        for byte in fields.flat_map(|data| &mut data.bytes) {
            *byte = !*byte;
        }
        inverted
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
