//! The diskette that a file's tracks were read from, and the way back to those tracks.
//!
//! What is no part of the diskette (another side, the tracks between its own) is set aside, and
//! stays in the file when the diskette is written to.

use std::collections::BTreeMap;

use crate::stepping::Stepping;
use crate::{Diskette, Notice, Track};

#[derive(Clone, Debug)]
pub(crate) struct Placement {
    /// For each side of the file.
    steppings: [Stepping; 2],
    /// For each side of the file, the cylinders that are not at their own positions.
    strays: [BTreeMap<u8, Option<u8>>; 2],
    /// For each side of the diskette, the side of the file that holds it, if any does.
    pub sides: Vec<Option<u8>>,
    /// Whether the file's side 1 is side 0 over again, as a drive with one head gives it.
    pub mirrored: bool,
    /// Whether every data bit is inverted on the medium, as Atari's drives record it.
    pub inverted: bool,
}

impl Placement {
    /// What the ID fields tell. `first_id` overrides what they are found to call cylinder 0.
    pub(crate) fn of(file: &Diskette, first_id: Option<u8>) -> Self {
        let steppings = Stepping::of_sides(file);
        let strays = [0, 1].map(|side| {
            let stepping = steppings[usize::from(side)];
            let found = stepping.first_id(file, side);
            found.map_or(BTreeMap::new(), |found| {
                stepping.strays(file, side, first_id.unwrap_or(found))
            })
        });
        let mut placement = Self {
            steppings,
            strays,
            sides: (0..file.sides()).map(Some).collect(),
            mirrored: false,
            inverted: false,
        };
        let diskette = placement.diskette(file);
        let pairs: Vec<_> = (0..diskette.cylinders())
            .filter_map(|cylinder| {
                Some((
                    cylinder,
                    diskette.track(cylinder, 0)?,
                    diskette.track(cylinder, 1)?,
                ))
            })
            .filter(|(.., upper)| !upper.sectors().is_empty())
            .collect();
        if Track::are_copies(pairs.iter().map(|&(_, lower, upper)| (lower, upper))) {
            placement.mirrored = true;
            placement.sides.truncate(1);
            return placement;
        }
        // The same IDs on both sides of a few cylinders: the drive did not change heads there.
        let (same, distinct): (Vec<_>, Vec<_>) =
            pairs.into_iter().partition(|(_, lower, upper)| {
                let has_twin = |id| lower.sectors().iter().any(|sector| sector.id == id);
                upper.sectors().iter().any(|sector| has_twin(sector.id))
            });
        if same.len() < distinct.len() {
            let repeated = same
                .into_iter()
                .filter(|(_, lower, upper)| lower.agrees_with(upper) == Some(true));
            placement.strays[1].extend(repeated.map(|(cylinder, ..)| (cylinder, None)));
        }
        placement
    }

    /// Whether the diskette is the file's tracks as they stand.
    pub(crate) fn is_plain(&self, file: &Diskette) -> bool {
        !self.inverted
            && self.is_in_step()
            && self.sides.iter().copied().eq((0..file.sides()).map(Some))
    }

    /// Whether each cylinder is the file's track of that number.
    pub(crate) fn is_in_step(&self) -> bool {
        self.steppings_in_use()
            .all(|stepping| stepping == Stepping::SINGLE)
            && self.strays_in_use().next().is_none()
    }

    fn steppings_in_use(&self) -> impl Iterator<Item = Stepping> {
        (self.sides.iter().flatten()).map(|&side| self.steppings[usize::from(side)])
    }

    fn strays_in_use(&self) -> impl Iterator<Item = (u8, u8, Option<u8>)> {
        self.sides.iter().flatten().flat_map(|&side| {
            let strays = self.strays[usize::from(side)].iter();
            strays.map(move |(&cylinder, &position)| (cylinder, side, position))
        })
    }

    pub(crate) fn diskette(&self, file: &Diskette) -> Diskette {
        if self.is_plain(file) {
            return file.clone();
        }
        let moved = self.strays_in_use().map(|(cylinder, ..)| cylinder + 1);
        let stepped = self
            .steppings_in_use()
            .map(|stepping| stepping.cylinders(file));
        let cylinders = moved.chain(stepped).max().unwrap_or(0);
        let track = |cylinder: u8, side: u8| {
            let stray = self.strays[usize::from(side)].get(&cylinder).copied();
            let position = stray.unwrap_or(self.steppings[usize::from(side)].position(cylinder))?;
            file.track(position, side)
        };
        let tracks = (0..cylinders).flat_map(|cylinder| {
            (0..).zip(&self.sides).map(move |(side, source)| {
                let found = source.and_then(|source| track(cylinder, source));
                let track = found.map_or_else(Track::blank, |track| self.with_polarity(track));
                (cylinder, side, track)
            })
        });
        Diskette::from_tracks(tracks).with_two_sides(self.sides.len() > 1)
    }

    fn with_polarity(&self, track: &Track) -> Track {
        if self.inverted {
            track.inverted()
        } else {
            track.clone()
        }
    }

    /// Why changes have no safe place in the file, if so.
    pub(crate) fn why_read_only(&self) -> Option<&'static str> {
        if self
            .strays_in_use()
            .any(|(.., position)| position.is_some())
        {
            Some("some of its tracks are out of place")
        } else if self.sides.contains(&None) {
            Some("it lacks one side of the diskette")
        } else if self.mirrored || self.steppings[0].by_content {
            Some("it holds each track twice")
        } else {
            None
        }
    }

    /// `file` with the tracks in which `changed` differs from `old`. `None` if one has no place.
    pub(crate) fn put_back(
        &self,
        file: &Diskette,
        old: &Diskette,
        changed: &Diskette,
    ) -> Option<Diskette> {
        if self.is_plain(file) {
            return Some(changed.clone());
        }
        let mut file = file.clone();
        for (cylinder, side, track) in changed.tracks_changed_from(old) {
            let side = (*self.sides.get(usize::from(side))?)?;
            let position = self.steppings[usize::from(side)]
                .position(cylinder)
                .filter(|&at| at < u8::MAX)?;
            file.set_track(position, side, self.with_polarity(track));
        }
        Some(file)
    }

    /// What the user should know about a diskette of so many cylinders.
    pub(crate) fn notices(&self, cylinders: u8) -> Vec<Notice> {
        let mut notices = Vec::new();
        let is_double = |stepping: Stepping| stepping.step > 1;
        if self.steppings_in_use().all(is_double) {
            notices.push(Notice::remark(
                "it was read in a drive with twice the diskette's tracks, so every second one is left aside",
            ));
        } else if self.steppings_in_use().any(is_double) {
            let side = u8::from(is_double(self.steppings[1]));
            notices.push(Notice::remark(format!(
                "side {side} has half the tracks of the other side, so every second one is left aside there"
            )));
        }
        let strays = |is_found: bool| {
            let mut strays = self.strays_in_use().filter(|&(cylinder, _, position)| {
                cylinder < cylinders && position.is_some() == is_found
            });
            let (cylinder, side, _) = strays.next()?;
            Some(match strays.count() {
                0 => format!("cylinder {cylinder}, side {side}"),
                more => format!("cylinder {cylinder}, side {side}, and {more} more"),
            })
        };
        notices.extend(strays(true).map(|tracks| {
            Notice::remark(format!(
                "some tracks were read at another place than their own, and are placed by their IDs: {tracks}"
            ))
        }));
        notices.extend(strays(false).map(|tracks| {
            Notice::damage(format!(
                "the head missed a track, and read one whose IDs name another: {tracks}"
            ))
        }));
        notices
    }
}
