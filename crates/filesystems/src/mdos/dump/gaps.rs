//! Where a dump has skipped or repeated sectors, as closely as its landmarks tell.

use std::ops::Range;

use super::landmarks::{FileEnd, Kind, Landmark, Survey, TRACK, is_unwritten};
use crate::mdos::tables::{BOOTBLOCK, CLUSTER_SECTORS, Sector};

/// More landmarks than a diskette has clusters are no diskette's.
const MOST_LANDMARKS: usize = 1024;
/// A dump that lacks more than these sectors at its end was cut.
const LONGEST_SKIP: usize = 2 * TRACK;

/// A stretch within which the dump lacks sectors, or has too many.
pub(super) struct Gap {
    /// The PSNs whose data is in doubt.
    pub stretch: Range<usize>,
    /// The likeliest PSN for it.
    pub at: usize,
    /// How many sectors were skipped; less than 0 if some were repeated.
    pub count: isize,
}

/// The landmarks that agree best with one another, in order. A change of shift counts against
/// them, unless it goes to explain why the dump is `lacking` sectors.
pub(super) fn believable(landmarks: &[Landmark], lacking: isize) -> Vec<Landmark> {
    let landmarks = &landmarks[..landmarks.len().min(MOST_LANDMARKS)];
    let worth = |landmark: &Landmark| if landmark.kind == Kind::Rib { 8 } else { 4 };
    let cost = |from: isize, to: isize| match to - from {
        0 => 0,
        _ if (from..=lacking).contains(&to) || (lacking..=from).contains(&to) => 1,
        _ => 6,
    };
    // For each landmark, the best score of a chain that ends in it, and the one before it there.
    let mut best: Vec<(i32, Option<usize>)> = Vec::new();
    for next in landmarks {
        let earlier = landmarks.iter().zip(&best).enumerate();
        let (score, before) = earlier
            .filter(|(_, (last, _))| last.psn < next.psn && last.position < next.position)
            .map(|(index, (last, (score, _)))| {
                (score - cost(last.shift(), next.shift()), Some(index))
            })
            .fold((-cost(0, next.shift()), None), Ord::max);
        best.push((score + worth(next), before));
    }
    let last = (0..best.len()).max_by_key(|&index| (best[index].0, landmarks[index].shift() == 0));
    let indexes = std::iter::successors(last, |&index| best[index].1);
    let mut chain: Vec<_> = indexes.map(|index| landmarks[index]).collect();
    chain.reverse();
    chain
}

/// A dump with the landmarks that are believed.
pub(super) struct Aligned<'a> {
    survey: &'a Survey<'a>,
    chain: &'a [Landmark],
    ends: Vec<FileEnd>,
}

impl<'a> Aligned<'a> {
    pub(super) fn new(survey: &'a Survey<'a>, chain: &'a [Landmark]) -> Self {
        let end = |landmark: &Landmark| {
            FileEnd::of(
                &survey.sectors[landmark.position],
                *survey.files.get(&landmark.psn)?,
            )
        };
        let mut ends: Vec<_> = chain.iter().filter_map(end).collect();
        ends.sort_by_key(|end| end.psn);
        Self {
            survey,
            chain,
            ends,
        }
    }

    /// The gaps of a diskette of `total` sectors, in order.
    pub(super) fn gaps(&self, total: usize) -> Vec<Gap> {
        let (mut gaps, mut start, mut shift) = (Vec::new(), 0, 0);
        for landmark in self.chain {
            if landmark.shift() != shift {
                gaps.push(self.gap_within(start..landmark.psn, shift, landmark.shift() - shift));
            }
            (start, shift) = (landmark.psn + 1, landmark.shift());
        }
        let lacking = total as isize - self.survey.sectors.len() as isize - shift;
        gaps.extend(self.last_gap(start..total, shift, lacking, !gaps.is_empty()));
        gaps
    }

    fn sector(&self, psn: usize, shift: isize) -> Option<&Sector> {
        self.survey.sectors.get(psn.checked_add_signed(-shift)?)
    }

    fn ends_at(&self, end: &FileEnd, shift: isize) -> bool {
        self.sector(end.psn, shift)
            .is_some_and(|sector| end.fits(sector))
    }

    /// Whether the file may end where it would after up to `count` more sectors were skipped.
    fn may_have_moved(&self, end: &FileEnd, start: usize, shift: isize, count: isize) -> bool {
        let most = count.min(end.psn.saturating_sub(start) as isize);
        (count.min(0)..=most.max(0)).any(|more| more != 0 && self.ends_at(end, shift + more))
    }

    /// Whether a file's data stops at its last sector, as far as that shows without its format.
    fn stops_at(&self, end: &FileEnd, shift: isize) -> bool {
        let is_blank = |psn| {
            self.sector(psn, shift)
                .map(|sector| sector.iter().all(|&byte| byte == sector[0]))
        };
        let is_written = |psn| self.sector(psn, shift).map(|sector| !is_unwritten(sector));
        (is_blank(end.psn), is_blank(end.psn + 1)) == (Some(false), Some(true))
            || (is_written(end.psn), is_written(end.psn + 1)) == (Some(true), Some(false))
    }

    fn gap_within(&self, between: Range<usize>, shift: isize, count: isize) -> Gap {
        let ends = || self.ends.iter().filter(|end| between.contains(&end.psn));
        // A file that ends where it should has no gap before its end.
        let in_place = ends().rfind(|end| {
            self.ends_at(end, shift) && !self.may_have_moved(end, between.start, shift, count)
        });
        let latest = between.end.saturating_sub(count.max(0) as usize);
        let start = in_place
            .map_or(between.start, |end| end.psn + 1)
            .min(latest);
        let moved_end = ends().find(|end| end.psn >= start && !self.stops_at(end, shift));
        let lost_rib = self
            .survey
            .files
            .range(start..between.end)
            .next()
            .map(|(&psn, _)| psn);
        let at = lost_rib
            .or(moved_end.map(|end| {
                if count > 0 {
                    (end.psn + 1).saturating_sub(count as usize)
                } else {
                    end.psn + 1
                }
            }))
            .or((start < BOOTBLOCK.0.into())
                .then(|| usize::from(BOOTBLOCK.0).saturating_sub(count.max(0) as usize)))
            .unwrap_or(latest);
        Gap {
            stretch: start..between.end,
            at: at.clamp(start, latest),
            count,
        }
    }

    /// After the last landmark only the files' ends can tell a skip from a dump that stops short.
    fn last_gap(
        &self,
        rest: Range<usize>,
        shift: isize,
        lacking: isize,
        has_others: bool,
    ) -> Option<Gap> {
        if lacking == 0 || rest.is_empty() {
            return None;
        }
        let count = lacking.clamp(-(LONGEST_SKIP as isize), LONGEST_SKIP as isize);
        let mut gap = self.gap_within(rest.clone(), shift, count);
        let ends = || {
            self.ends
                .iter()
                .filter(|end| end.highest >= gap.stretch.start)
        };
        let is_sure =
            |end: &&FileEnd| !has_others && end.psn == end.highest && self.stops_at(end, shift);
        let start = ends()
            .rfind(is_sure)
            .map_or(gap.stretch.start, |end| end.psn + 1);
        let ends = || ends().filter(|end| end.highest >= start);

        let has_moved = |end: &FileEnd| {
            end.psn >= start
                && self.sector(end.psn, shift).is_some_and(|sector| {
                    lacking > 0 && is_unwritten(sector)
                        || end.is_of_records()
                            && !end.fits(sector)
                            && self.may_have_moved(end, start, shift, count)
                })
        };
        // Many dumps stop at the last whole cluster, and MDOS never uses what follows.
        let is_usual =
            lacking < 0 || lacking as usize == rest.end % CLUSTER_SECTORS || count != lacking;
        let is_cut = ends().any(|end| self.sector(end.highest, shift).is_none());
        let lost_rib = self
            .survey
            .files
            .range(start..)
            .next()
            .is_some_and(|(&psn, _)| self.sector(psn, shift).is_some());
        let highest = ends().map(|end| end.highest).max()?;
        let is_suspect = has_others || !is_usual && (!is_cut || lost_rib) || ends().any(has_moved);
        gap.stretch = start
            ..(highest + 1)
                .max(gap.at + count.max(0) as usize)
                .min(rest.end);
        gap.at = gap.at.max(start);
        is_suspect.then_some(gap)
    }
}
