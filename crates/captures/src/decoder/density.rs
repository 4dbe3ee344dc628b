//! The encoding and the cell length of a track, from its flux alone.
//!
//! Zeros come before every mark, and in both encodings they are an even run of intervals of two
//! cells. So each length that occurs in even runs is tried, and the one that finds most IDs wins.

use super::code::Encoding;
use super::marks;
use super::pll::{Gains, Pll};
use crate::Flux;

/// How a track is recorded.
#[derive(Clone, Copy, Debug)]
pub(super) struct Density {
    pub encoding: Encoding,
    /// In nanoseconds.
    pub cell: f32,
}

/// Nothing, if the track has no ID field that can be read.
pub(super) fn measure(intervals: &[f32]) -> Option<Density> {
    /// Pulses in a few sectors. More are tried only if these do not settle it.
    const SAMPLE: usize = 12_000;
    const ENOUGH_IDS: usize = 2;

    let cells = likely_lengths(intervals);
    let best = |intervals: &[f32], gains| {
        let trials = cells.iter().flat_map(|&cell| {
            [Encoding::Fm, Encoding::Mfm].map(|encoding| {
                let marks = marks::find(Pll::new(intervals, cell, gains), encoding);
                let ids = marks.iter().filter(|mark| mark.clean_id().is_some());
                (encoding, ids.map(|id| id.pll.cell).collect::<Vec<_>>())
            })
        });
        let most = trials.rev().max_by_key(|(_, cells)| cells.len());
        most.filter(|(_, cells)| !cells.is_empty())
    };
    let (encoding, cells) = best(&intervals[..intervals.len().min(SAMPLE)], Gains::QUICK)
        .filter(|(_, cells)| cells.len() >= ENOUGH_IDS)
        .or_else(|| best(intervals, Gains::QUICK))
        .or_else(|| best(intervals, Gains::SLOW))
        .or_else(|| best(intervals, Gains::OTHERS[1]))?;

    // A few IDs give only the speed of their part of the turn.
    let rough = cells.iter().sum::<f32>() / cells.len() as f32;
    let zeros = even_runs(intervals).filter(|run| (run / rough - 2.0).abs() < 0.2);
    let (sum, count) = zeros.fold((2.0 * rough, 1.0), |(sum, n), run| (sum + run, n + 1.0));
    Some(Density {
        encoding,
        cell: sum / count / 2.0,
    })
}

/// The cells of about a turn, low bit first, by each length that they may have. They help to name
/// a format that [`decode`](crate::decode) does not know.
pub fn likely_cells(flux: &Flux) -> impl Iterator<Item = Vec<u8>> {
    const BYTES: usize = 12_500;
    likely_lengths(&flux.intervals).into_iter().map(|length| {
        let (mut bytes, mut cell) = (vec![0; BYTES], 0);
        for run in Pll::new(&flux.intervals, length, Gains::QUICK) {
            cell += run as usize;
            match bytes.get_mut(cell / 8) {
                Some(byte) => *byte |= 1 << (cell % 8),
                None => break,
            }
        }
        bytes
    })
}

/// The mean interval of each stretch in which the intervals are about equal.
fn even_runs(intervals: &[f32]) -> impl Iterator<Item = f32> {
    const RUN: usize = 16;
    /// Pulses in two turns or more.
    const MOST: usize = 200_000;
    const MEAN_DEVIATION: f32 = 0.12;
    let runs = intervals.as_chunks::<RUN>().0.iter().take(MOST / RUN);
    runs.filter_map(|run| {
        let sum: f32 = run.iter().sum();
        let mean = sum / RUN as f32;
        let deviation: f32 = run.iter().map(|interval| (interval - mean).abs()).sum();
        (deviation < MEAN_DEVIATION * sum).then_some(mean)
    })
}

/// The cell lengths that the even runs suggest, the commonest first.
fn likely_lengths(intervals: &[f32]) -> Vec<f32> {
    const MOST: usize = 5;
    /// Lengths within this ratio are one, since a loop pulls in that far.
    const SPREAD: f32 = 1.1;
    let halves = even_runs(intervals).map(|run| run / 2.0);
    let mut cells: Vec<_> = halves.filter(|cell| (400.0..10e3).contains(cell)).collect();
    cells.sort_by(f32::total_cmp);
    let mut likely = Vec::new();
    while likely.len() < MOST {
        let group =
            |first: usize| first..cells.partition_point(|&cell| cell < cells[first] * SPREAD);
        let Some(largest) = (0..cells.len())
            .map(group)
            .max_by_key(ExactSizeIterator::len)
        else {
            break;
        };
        likely.push(cells[largest.start.midpoint(largest.end)]);
        cells.drain(largest);
    }
    likely
}
