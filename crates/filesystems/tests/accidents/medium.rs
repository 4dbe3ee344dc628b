//! A diskette as a drive meets it, what can go wrong in reading it, and an IMD writer of the tests' own.

use std::collections::BTreeMap;

use diskette::{Encoding, Psn, Rate};

use crate::known::{Known, noise};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sector {
    /// Cylinder, head and number.
    pub id: [u8; 3],
    pub data: Vec<u8>,
    pub crc_good: bool,
}

#[derive(Clone)]
pub struct Medium {
    mode: u8,
    /// By the head's position and the side.
    pub tracks: BTreeMap<(u8, u8), Vec<Sector>>,
}

/// What a drive finds where the volume has nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surplus {
    Nothing,
    Formatted,
    OldData,
    Copy,
    /// One bad sector of another size.
    Stray,
}

impl Surplus {
    pub const ALL: [Self; 5] = [
        Self::Nothing,
        Self::Formatted,
        Self::OldData,
        Self::Copy,
        Self::Stray,
    ];

    fn beside(self, track: &[Sector], cylinder: u8, head: u8) -> Vec<Sector> {
        let sector = |old: &Sector, data| Sector {
            id: [cylinder, head, old.id[2]],
            data,
            crc_good: true,
        };
        let seed = |old: &Sector| usize::from(cylinder) << 8 | usize::from(old.id[2]);
        let sectors = track.iter();
        match self {
            Self::Nothing => Vec::new(),
            Self::Formatted => sectors
                .map(|old| sector(old, vec![0xF6; old.data.len()]))
                .collect(),
            Self::OldData => sectors
                .map(|old| sector(old, noise(seed(old), old.data.len())))
                .collect(),
            Self::Copy => track.to_vec(),
            Self::Stray => sectors
                .take(1)
                .map(|old| Sector {
                    crc_good: false,
                    ..sector(old, vec![0; 2 * old.data.len()])
                })
                .collect(),
        }
    }
}

impl Medium {
    pub fn of(known: &Known) -> Self {
        let geometry = known.geometry;
        let mut tracks = BTreeMap::<_, Vec<_>>::new();
        let polarity = if known.system == "atari" { 0xFF } else { 0 };
        for (psn, data) in (0..).zip(known.raw.chunks(geometry.sector_size.into())) {
            let place = geometry.locate(Psn(psn)).unwrap();
            tracks
                .entry((place.cylinder, place.side))
                .or_default()
                .push(Sector {
                    id: [place.cylinder, place.side, place.sector],
                    data: data.iter().map(|byte| byte ^ polarity).collect(),
                    crc_good: true,
                });
        }
        let rate = if geometry.recording.rate == Rate::K500 {
            0
        } else {
            2
        };
        let mode = rate
            + if geometry.recording.encoding == Encoding::Fm {
                0
            } else {
                3
            };
        Self { mode, tracks }
    }

    pub fn sectors(&mut self) -> impl Iterator<Item = &mut Sector> {
        self.tracks.values_mut().flatten()
    }

    pub fn with_side_1(mut self, surplus: Surplus) -> Self {
        for ((cylinder, _), track) in self.tracks.clone().into_iter().filter(|(at, _)| at.1 == 0) {
            self.tracks
                .insert((cylinder, 1), surplus.beside(&track, cylinder, 1));
        }
        self
    }

    pub fn in_a_finer_drive(mut self, between: Surplus) -> Self {
        for ((cylinder, side), track) in std::mem::take(&mut self.tracks) {
            let odd = 2 * cylinder + 1;
            self.tracks
                .insert((odd, side), between.beside(&track, odd, side));
            self.tracks.insert((2 * cylinder, side), track);
        }
        self
    }

    pub fn with_a_spare_sector(mut self) -> Self {
        for track in self.tracks.values_mut() {
            let mut spare = track.last().unwrap().clone();
            spare.id[2] += 1;
            spare.data.fill(0xF6);
            track.push(spare);
        }
        self
    }

    /// A duplicator's mark, or a formatter's zeal, `distance` cylinders past the last.
    pub fn with_a_track_beyond(mut self, distance: u8, surplus: Surplus) -> Self {
        let cylinder = self.tracks.keys().last().unwrap().0 + distance;
        let track = surplus.beside(&self.tracks[&(0, 0)], cylinder, 0);
        self.tracks.insert((cylinder, 0), track);
        self
    }

    pub fn with_ids_from(mut self, first: u8) -> Self {
        self.sectors()
            .for_each(|sector| sector.id[0] = sector.id[0].wrapping_add(first));
        self
    }

    pub fn with_sides_swapped(mut self) -> Self {
        let tracks = self.tracks.into_iter();
        self.tracks = tracks
            .map(|((cylinder, side), track)| ((cylinder, 1 - side), track))
            .collect();
        self
    }

    /// The head is one cylinder behind for `count` cylinders from `first` on.
    pub fn with_a_missed_step(mut self, first: u8, count: u8) -> Self {
        let old = self.tracks.clone();
        for (&(cylinder, side), track) in &mut self.tracks {
            if (first..first.saturating_add(count)).contains(&cylinder) {
                *track = old.get(&(cylinder - 1, side)).cloned().unwrap_or_default();
            }
        }
        self
    }

    /// One track gives no more than this.
    pub fn with_a_lost_track(mut self, cylinder: u8, left: Surplus) -> Self {
        let track = self.tracks.entry((cylinder, 0)).or_default();
        *track = left.beside(track, cylinder, 0);
        self
    }

    pub fn imd(&self) -> Vec<u8> {
        let mut file = b"IMD 1.18: 01/01/2020 00:00:00\r\n\x1A".to_vec();
        for (&(cylinder, side), track) in &self.tracks {
            let size_code = track
                .first()
                .map_or(0, |sector| (sector.data.len() / 128).ilog2());
            file.extend([
                self.mode,
                cylinder,
                side | 0xC0,
                track.len() as u8,
                size_code as u8,
            ]);
            for field in [2, 0, 1] {
                file.extend(track.iter().map(|sector| sector.id[field]));
            }
            for sector in track {
                file.push(if sector.crc_good { 1 } else { 5 });
                file.extend(&sector.data);
            }
        }
        file
    }

    /// Each track's sectors, one after the other.
    pub fn dump(&self) -> Vec<u8> {
        self.tracks
            .values()
            .flatten()
            .flat_map(|sector| sector.data.clone())
            .collect()
    }
}
