//! A phase-locked loop, as in a controller's data separator: it rounds intervals to whole cells.

/// How much of each pulse's error corrects the loop's phase, and how much its cell length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Gains {
    phase: f32,
    length: f32,
    /// The part of a cell at which an interval counts as a cell longer.
    rounds_up_at: f32,
}

impl Gains {
    /// Locks within a few pulses after a splice, and follows uneven speed.
    pub(super) const QUICK: Self = Self::new(0.6, 0.05);
    /// Averages out jitter, and coasts through weak spots.
    pub(super) const SLOW: Self = Self::new(0.1, 0.01);
    /// For tracks on which those two miss marks. HFE puts many pulses just halfway between two cells.
    pub(super) const OTHERS: [Self; 5] = [
        Self::new(0.3, 0.01),
        Self::new(0.2, 0.001),
        Self::new(0.05, 0.001),
        Self::QUICK.rounding_up_at(0.42),
        Self::QUICK.rounding_up_at(0.58),
    ];

    const fn new(phase: f32, length: f32) -> Self {
        Self {
            phase,
            length,
            rounds_up_at: 0.5,
        }
    }

    const fn rounding_up_at(self, rounds_up_at: f32) -> Self {
        Self {
            rounds_up_at,
            ..self
        }
    }
}

/// Gives the number of cells from each pulse to the next. Times are in nanoseconds.
#[derive(Clone, Debug)]
pub(super) struct Pll<'a> {
    /// The intervals that are still to come.
    pub rest: &'a [f32],
    pub gains: Gains,
    pub cell: f32,
    /// How long after the middle of its cell the last pulse is taken to have come.
    pub phase: f32,
    nominal: f32,
}

impl<'a> Pll<'a> {
    /// How far the cell may stray from its nominal length.
    const RANGE: f32 = 0.1;
    /// No interval of FM or MFM has more cells.
    const LONGEST_RUN: u32 = 4;

    pub(super) fn new(intervals: &'a [f32], cell: f32, gains: Gains) -> Self {
        Self {
            rest: intervals,
            gains,
            cell,
            phase: 0.0,
            nominal: cell,
        }
    }
}

impl Iterator for Pll<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let mut time = self.phase + self.rest.split_off_first()?;
        // Two pulses in one cell are one.
        while time < self.cell / 2.0 {
            time += self.rest.split_off_first()?;
        }
        let cells = ((time / self.cell + (1.0 - self.gains.rounds_up_at)) as u32).max(1);
        let error = time - cells as f32 * self.cell;
        let pull = if cells <= Self::LONGEST_RUN {
            error
        } else {
            self.nominal - self.cell
        };
        self.cell = (self.cell + pull * self.gains.length).clamp(
            self.nominal * (1.0 - Self::RANGE),
            self.nominal * (1.0 + Self::RANGE),
        );
        self.phase = error * (1.0 - self.gains.phase);
        Some(cells)
    }
}
