//! The turning of the diskettes: 360 rpm, and a cell every 2 µs. All four turn in step.

use crate::time::{Clock, Cycles};
use diskette::CELLS_PER_TRACK;
use serde::{Deserialize, Serialize};
use std::ops::Range;

const CELLS_PER_SECOND: u64 = 500_000;
/// 0.2 ms. A guess: no known software measures it.
const INDEX_PULSE_CELLS: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Spindle {
    /// The cells that have passed since power-on.
    cells: u64,
    /// The next cell to pass, counted from the index.
    position: usize,
}

#[inline]
fn cells_by(clock: Clock, Cycles(now): Cycles) -> u64 {
    // Each arm divides by a constant, which is far quicker than one division by a variable.
    let by = |clock: Clock| now / (clock.hertz() / CELLS_PER_SECOND);
    match clock {
        Clock::Mhz1 => by(Clock::Mhz1),
        Clock::Mhz1_5 => by(Clock::Mhz1_5),
        Clock::Mhz2 => by(Clock::Mhz2),
    }
}

impl Spindle {
    #[inline]
    pub(super) fn is_behind(&self, clock: Clock, now: Cycles) -> bool {
        self.cells < cells_by(clock, now)
    }

    pub(super) fn is_at(&self, clock: Clock, now: Cycles) -> bool {
        self.cells == cells_by(clock, now) && self.position < CELLS_PER_TRACK
    }

    #[inline]
    pub(super) fn is_at_index(&self) -> bool {
        self.position < INDEX_PULSE_CELLS
    }

    /// The next `count` cells, or those before the index.
    #[inline]
    pub(super) fn ahead(&self, count: usize) -> Range<usize> {
        self.position..CELLS_PER_TRACK.min(self.position + count)
    }

    /// The cycle on which the cell after the next `count` passes.
    #[inline]
    pub(super) fn time_of_cell_after(&self, clock: Clock, count: usize) -> Cycles {
        Cycles((self.cells + count as u64 + 1) * (clock.hertz() / CELLS_PER_SECOND))
    }

    /// The cycle on which the index pulse next begins or ends.
    pub(super) fn time_of_index_edge(&self, clock: Clock) -> Cycles {
        self.time_of_cell_after(clock, self.cells_to_index_edge() - 1)
    }

    #[inline]
    fn cells_to_index_edge(&self) -> usize {
        let edge = if self.is_at_index() {
            INDEX_PULSE_CELLS
        } else {
            CELLS_PER_TRACK
        };
        edge - self.position
    }

    /// Turns until `now` or the next edge of the index pulse, and gives the cells that passed.
    #[inline]
    pub(super) fn next_stretch(&mut self, clock: Clock, now: Cycles) -> Option<Range<usize>> {
        let due = cells_by(clock, now)
            .checked_sub(self.cells)
            .filter(|due| *due > 0)?;
        let count = due.min(self.cells_to_index_edge() as u64);
        let stretch = self.position..self.position + count as usize;
        self.cells += count;
        self.position = if stretch.end == CELLS_PER_TRACK {
            0
        } else {
            stretch.end
        };
        Some(stretch)
    }
}
