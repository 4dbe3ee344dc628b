//! The medium itself: tracks by cylinder and side.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::layout::Layout;
use crate::renumbering::Renumbering;
use crate::{Cells, Error, Flat, Geometry, Location, MAX_IMAGE_SIZE, Sector, Track};

/// A diskette of any geometry. Clones share their tracks, so they are cheap.
///
/// Tracks keep the sector numbers of the file that they came from. A drive goes through
/// [`cells`](Self::cells) and [`record`](Self::record), and meets side 1 as the EXORdisk numbers it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Diskette {
    cylinders: Vec<[Arc<Track>; 2]>,
    two_sided: bool,
    side_one: Renumbering,
}

impl Diskette {
    /// A new 8-inch diskette: 77 cylinders of blank tracks.
    pub fn unformatted(sides: u8) -> Self {
        Self::blank(Geometry::SINGLE_SIDED.cylinders, sides)
    }

    /// A formatted diskette that holds `bytes` in logical order, and filler where they run out.
    pub fn from_raw(geometry: Geometry, bytes: &[u8]) -> Self {
        let mut data = bytes.chunks(usize::from(geometry.sector_size).max(1));
        let tracks = geometry.tracks().map(|(cylinder, side)| {
            let sector = |id| Sector::new(id, data.next().unwrap_or_default());
            let sectors = geometry.ids(cylinder, side).map(sector).collect();
            (cylinder, side, Track::new(geometry.recording, sectors))
        });
        Self::from_tracks(tracks)
    }

    /// A diskette of the tracks that a file holds, each with its cylinder and side.
    pub(crate) fn from_tracks(tracks: impl IntoIterator<Item = (u8, u8, Track)>) -> Self {
        let mut diskette = Self::blank(0, 2);
        let mut lists_side_one = false;
        for (cylinder, side, track) in tracks {
            lists_side_one |= side == 1;
            diskette.set_track(cylinder, side, track);
        }
        let ids = |side: usize| {
            let cylinders = diskette.cylinders.iter();
            cylinders.flat_map(move |tracks| tracks[side].sound_ids())
        };
        // A single-sided diskette is often read in a drive with two heads.
        let two_sided = ids(1).next().is_some() || lists_side_one && ids(0).next().is_none();
        Self {
            two_sided,
            side_one: Renumbering::suiting(ids(1)),
            ..diskette
        }
    }

    pub(crate) fn with_two_sides(self, two_sided: bool) -> Self {
        Self { two_sided, ..self }
    }

    /// The same diskette with every data bit inverted.
    pub(crate) fn inverted(&self) -> Self {
        let mut inverted = self.clone();
        for (cylinder, side, track) in self.tracks() {
            inverted.set_track(cylinder, side, track.inverted());
        }
        inverted
    }

    /// The same diskette with the IDs on side 1 that the EXORdisk looks for.
    pub(crate) fn renumbered(&self) -> Self {
        let mut renumbered = self.clone();
        for cylinder in 0..self.cylinders() {
            let track = renumbered.track_mut(cylinder, 1);
            for sector in track.into_iter().flat_map(Track::sectors_mut) {
                sector.id = self.side_one.id(sector.id);
            }
        }
        Self {
            side_one: Renumbering::default(),
            ..renumbered
        }
    }

    fn blank(cylinders: u8, sides: u8) -> Self {
        Self {
            cylinders: vec![blank_cylinder(); cylinders.into()],
            two_sided: sides > 1,
            side_one: Renumbering::default(),
        }
    }

    /// The number of cylinders.
    pub fn cylinders(&self) -> u8 {
        self.cylinders.len().try_into().unwrap_or(u8::MAX)
    }

    /// 1 or 2.
    pub fn sides(&self) -> u8 {
        1 + u8::from(self.two_sided)
    }

    /// A track, if the diskette has that cylinder and side.
    pub fn track(&self, cylinder: u8, side: u8) -> Option<&Track> {
        let tracks = self.cylinders.get(usize::from(cylinder))?;
        (side < self.sides()).then(|| &*tracks[usize::from(side)])
    }

    /// A track to be changed, if the diskette has that cylinder and side.
    pub fn track_mut(&mut self, cylinder: u8, side: u8) -> Option<&mut Track> {
        self.track(cylinder, side)?;
        Some(Arc::make_mut(
            &mut self.cylinders[usize::from(cylinder)][usize::from(side)],
        ))
    }

    /// The first sector of a track that has this number, to be changed.
    pub fn sector_mut(&mut self, place: Location) -> Option<&mut Sector> {
        let sectors = self.track_mut(place.cylinder, place.side)?.sectors_mut();
        sectors
            .iter_mut()
            .find(|sector| sector.id.number == place.sector)
    }

    /// Every track with its cylinder and side, from the rim inward.
    pub fn tracks(&self) -> impl Iterator<Item = (u8, u8, &Track)> {
        (0..self.cylinders()).flat_map(move |cylinder| {
            (0..2).filter_map(move |side| Some((cylinder, side, self.track(cylinder, side)?)))
        })
    }

    /// The tracks on which a controller would find something else than on `old`.
    pub fn tracks_changed_from<'a>(
        &'a self,
        old: &'a Self,
    ) -> impl Iterator<Item = (u8, u8, &'a Track)> {
        self.tracks()
            .filter(|&(cylinder, side, track)| match old.track(cylinder, side) {
                Some(old) => !std::ptr::eq(track, old) && !track.reads_like(old),
                None => track.has_flux(),
            })
    }

    /// Replaces a track, adding cylinders to reach it. A side that the diskette lacks takes nothing.
    pub fn set_track(&mut self, cylinder: u8, side: u8, track: Track) {
        if side < self.sides() && cylinder < u8::MAX {
            let cylinder = usize::from(cylinder);
            if cylinder >= self.cylinders.len() {
                self.cylinders.resize(cylinder + 1, blank_cylinder());
            }
            self.cylinders[cylinder][usize::from(side)] = Arc::new(track);
        }
    }

    /// What the EXORdisk's head reads; no flux where there is no track.
    pub fn cells(&self, cylinder: u8, side: u8) -> Cells {
        let cells = self
            .track(cylinder, side)
            .map_or_else(Cells::blank, Track::cells);
        self.renumbering(side).cells(cells)
    }

    /// Takes back a revolution from [`cells`](Self::cells) that the head has written on.
    pub fn record(&mut self, cylinder: u8, side: u8, cells: Cells) {
        self.set_track(
            cylinder,
            side,
            Track::from_cells(self.renumbering(side).cells(cells)),
        );
    }

    pub(crate) fn renumbering(&self, side: u8) -> Renumbering {
        if side == 1 {
            self.side_one
        } else {
            Renumbering::default()
        }
    }

    /// The sector data in logical order.
    pub fn flat(&self) -> Result<Flat, Error> {
        Ok(Flat::read(self, Layout::infer(self)?))
    }
}

/// A [`Diskette`] as a snapshot gives it.
#[derive(Deserialize)]
struct Unchecked {
    cylinders: Vec<[Arc<Track>; 2]>,
    two_sided: bool,
    side_one: Renumbering,
}

/// Holds a snapshot to the limits of an image file.
impl TryFrom<Unchecked> for Diskette {
    type Error = Error;

    fn try_from(stored: Unchecked) -> Result<Self, Error> {
        let tracks = stored.cylinders.iter().flatten();
        let size: usize = tracks.map(|track| track.unpacked_size()).sum();
        if stored.cylinders.len() > u8::MAX.into() || size > MAX_IMAGE_SIZE {
            return Err(Error::TooLarge);
        }
        Ok(Self {
            cylinders: stored.cylinders,
            two_sided: stored.two_sided,
            side_one: stored.side_one,
        })
    }
}

fn blank_cylinder() -> [Arc<Track>; 2] {
    let blank = Arc::new(Track::blank());
    [blank.clone(), blank]
}
