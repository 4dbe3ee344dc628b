//! Which of a file's tracks holds each cylinder, as the ID fields tell.
//!
//! A file lists its tracks by the *position* of the head that read them. That is the cylinder,
//! unless the drive had twice the diskette's tracks, or the head missed a step.

use std::collections::BTreeMap;

use crate::{Diskette, Track};

/// How far a head that has lost its place is taken to be off, if only one track shows it.
const LONGEST_SLIP: u8 = 2;
/// Flippy drives set their heads up to eight tracks apart. Beyond that, side 1 counts its own way.
const WIDEST_HEAD_GAP: u8 = 8;
/// Fewer tracks than these show no pattern.
const FEWEST_TRACKS: usize = 8;

/// The head positions at which the cylinders ought to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stepping {
    pub step: u8,
    pub first: u8,
    /// Whether the only sign of it is that the tracks come in equal pairs, which a write would end.
    pub by_content: bool,
}

impl Stepping {
    pub(crate) const SINGLE: Self = Self {
        step: 1,
        first: 0,
        by_content: false,
    };

    const fn double(first: u8, by_content: bool) -> Self {
        Self {
            step: 2,
            first,
            by_content,
        }
    }

    /// That of each side. They differ where one side was formatted in a drive with half the tracks
    /// of the drive that formatted the other.
    pub(crate) fn of_sides(file: &Diskette) -> [Self; 2] {
        let counts_each_position = |side| {
            let pairs = neighbours(file, 1).filter(|pair| pair.side == side && pair.rise == 1);
            pairs.count() >= FEWEST_TRACKS
        };
        match [0, 1].map(|side| Self::double_by_ids(file, &[side])) {
            [Some(double), None] if counts_each_position(1) => [double, Self::SINGLE],
            [None, Some(double)] if counts_each_position(0) => [Self::SINGLE, double],
            _ => [Self::of(file); 2],
        }
    }

    fn double_by_ids(file: &Diskette, sides: &[u8]) -> Option<Self> {
        let rises = |first, rise| rises(file, sides, first, rise);
        let first = u8::from(rises(1, 1) > 2 * rises(0, 1));
        (rises(first, 1) > rises(first, 2).max(1)).then_some(Self::double(first, false))
    }

    fn of(file: &Diskette) -> Self {
        if let Some(double) = Self::double_by_ids(file, &[0, 1]) {
            return double;
        }

        // Some programs store each position as the cylinder, whatever the IDs said.
        let on_side_0 = |first| (first..file.cylinders()).step_by(2);
        let tracks = |first| on_side_0(first).filter_map(|position| file.track(position, 0));
        let sound = |first| tracks(first).map(Track::sound_sectors).sum::<usize>();
        if rises(file, &[0, 1], 0, 2) < FEWEST_TRACKS {
            Self::SINGLE
        } else if FEWEST_TRACKS * sound(1) < sound(0) {
            Self::double(0, false)
        } else if Track::are_copies(tracks(0).zip(tracks(1)))
            && !Track::are_copies(tracks(0).zip(tracks(0).skip(1)))
            && neighbours(file, 1).all(|pair| pair.rise == 1)
        {
            Self::double(0, true)
        } else {
            Self::SINGLE
        }
    }

    pub(crate) fn position(self, cylinder: u8) -> Option<u8> {
        cylinder.checked_mul(self.step)?.checked_add(self.first)
    }

    pub(crate) fn cylinders(self, file: &Diskette) -> u8 {
        let positions = file.cylinders().saturating_sub(self.first);
        positions.div_ceil(self.step)
    }

    /// The tracks of one side that are where they ought to be, with their cylinders.
    fn tracks(self, file: &Diskette, side: u8) -> impl Iterator<Item = (u8, &Track)> + Clone {
        (0..self.cylinders(file)).filter_map(move |cylinder| {
            Some((cylinder, file.track(self.position(cylinder)?, side)?))
        })
    }

    /// What the IDs of a side call cylinder 0. `None` if they do not count cylinders at all.
    pub(crate) fn first_id(self, file: &Diskette, side: u8) -> Option<u8> {
        let pairs = || {
            neighbours(file, self.step)
                .filter(move |pair| pair.side == side && pair.position % self.step == self.first)
        };
        let counting = pairs().filter(|pair| pair.rise == 1).count();
        let others = pairs().filter(|pair| pair.rise != 1 && !pair.is_repeat());
        if counting < others.count().max(1) {
            return None;
        }
        let (cylinder, id) = self
            .tracks(file, side)
            .find_map(|(cylinder, track)| Some((cylinder, track.named_cylinder()?)))?;
        // One track with odd IDs sets no rule, and IDs that lag were read by a head that did.
        let is_rule = pairs().next().is_some_and(|pair| pair.rise == 1);
        let own = if is_rule && (cylinder == 0 || id > cylinder) {
            id.wrapping_sub(cylinder)
        } else {
            0
        };
        match (side, own) {
            (1, ..=WIDEST_HEAD_GAP) => self.first_id(file, 0).or(Some(own)),
            _ => Some(own),
        }
    }

    /// The cylinders of a side that are not at their own positions: where each is, or `None` if it
    /// was never read.
    pub(crate) fn strays(
        self,
        file: &Diskette,
        side: u8,
        first_id: u8,
    ) -> BTreeMap<u8, Option<u8>> {
        let named = |position: u8| {
            let id = file.track(position, side)?.named_cylinder()?;
            Some(id.wrapping_sub(first_id)).filter(|&cylinder| cylinder < u8::MAX)
        };
        let sound = |position| file.track(position, side).map_or(0, Track::sound_sectors);
        let agree = |one, other| {
            let tracks = file.track(one, side).zip(file.track(other, side));
            tracks.and_then(|(one, other)| one.agrees_with(other)) != Some(false)
        };

        let mut found: BTreeMap<u8, u8> = (0..self.cylinders(file))
            .filter_map(|cylinder| Some((cylinder, self.position(cylinder)?)))
            .filter(|&(cylinder, position)| named(position) == Some(cylinder))
            .collect();
        for position in 0..file.cylinders() {
            let Some(cylinder) = named(position) else {
                continue;
            };
            let is_in_run = position.checked_add(self.step).and_then(named) == Some(cylinder + 1)
                || position
                    .checked_sub(self.step)
                    .and_then(named)
                    .map(|last| last + 1)
                    == Some(cylinder);
            let is_near = cylinder.abs_diff(position / self.step) <= LONGEST_SLIP;
            // Between the tracks of a wide head there may be those of an older format.
            let is_between = position % self.step != self.first;
            let is_better = found
                .get(&cylinder)
                .is_none_or(|&old| sound(position) > sound(old) && agree(position, old));
            if is_better && (is_near && !is_between || is_in_run && (is_near || !is_between)) {
                found.insert(cylinder, position);
            }
        }

        let mut strays = BTreeMap::new();
        for (cylinder, _) in self.tracks(file, side) {
            // A track that nothing else accounts for may be the right one under a wrong name.
            let is_another = self.position(cylinder).is_some_and(|position| {
                let twin = named(position).and_then(|other| found.get(&other));
                twin.is_some_and(|&twin| agree(position, twin))
            });
            if is_another && !found.contains_key(&cylinder) {
                strays.insert(cylinder, None);
            }
        }
        found.retain(|&cylinder, &mut position| self.position(cylinder) != Some(position));
        strays.extend(found.into_iter().map(|(cylinder, at)| (cylinder, Some(at))));
        strays
    }
}

/// How often the IDs go up by `rise` over two positions, from the even ones or from the odd.
fn rises(file: &Diskette, sides: &[u8], first: u8, rise: u8) -> usize {
    let pairs = neighbours(file, 2).filter(|pair| sides.contains(&pair.side));
    pairs
        .filter(|pair| pair.position % 2 == first && pair.rise == rise)
        .count()
}

/// Two formatted tracks of one side.
struct Pair<'a> {
    /// That of the outer one.
    position: u8,
    side: u8,
    /// By how much the cylinder in their IDs goes up.
    rise: u8,
    tracks: [&'a Track; 2],
}

impl Pair<'_> {
    fn is_repeat(&self) -> bool {
        self.rise == 0 && self.tracks[0].agrees_with(self.tracks[1]) != Some(false)
    }
}

fn neighbours(file: &Diskette, distance: u8) -> impl Iterator<Item = Pair<'_>> {
    file.tracks().filter_map(move |(position, side, outer)| {
        let inner = file.track(position.checked_add(distance)?, side)?;
        Some(Pair {
            position,
            side,
            rise: inner
                .named_cylinder()?
                .wrapping_sub(outer.named_cylinder()?),
            tracks: [outer, inner],
        })
    })
}
