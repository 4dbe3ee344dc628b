//! The odds of each bit of a field, from one turn.
//!
//! A pulse may belong to the cell before it or to the one after, or be stray; a cell may have lost
//! its pulse. How likely each is depends on how worn the pulses nearby look. The forward-backward
//! algorithm sums over all these cases, within the rules of the encoding.

use super::clock::Pulse;
use super::code::Encoding;

/// The weight that evidence of wear keeps from one cell to the next.
const WEAR_DECAY: f32 = 0.88;
/// The chance of a lost or stray pulse where no wear shows.
const LEAST_FAULTS: f32 = 3e-4;
/// No single turn makes a bit surer than this.
const SUREST: f32 = 12.0;

/// For each bit of a field, the natural logarithm of the odds that it is 1.
pub(super) type Odds = Vec<f32>;

/// The pulses near the middle of a cell, as distances from it, and the wear around it.
#[derive(Clone, Copy, Default)]
struct Cell {
    before: Option<f32>,
    after: Option<f32>,
    /// Whether `before` is also the `after` of the cell before.
    shared: bool,
    /// Sums over the pulses nearby: their number, their squared errors, and their violations.
    wear: [f32; 3],
}

/// Weights by whether a cell has taken the pulse that comes after its middle.
type Weights = [f32; 2];
/// How a cell changes [`Weights`].
type Transition = [Weights; 2];

const EMPTY_CELL: Transition = [[1.0, 0.0], [1.0, 0.0]];

pub(super) fn of(pulses: &[Pulse], encoding: Encoding, count: usize) -> Odds {
    let cells = survey(pulses, 2 * count);
    let mut scatters: Vec<_> = cells.iter().map(Cell::scatter).collect();
    let usual = *scatters.select_nth_unstable_by(count, f32::total_cmp).1;
    let mut with_pulse: Vec<_> = cells.iter().map(|cell| cell.with_pulse(usual)).collect();
    if encoding == Encoding::Fm {
        // The first clock is the pulse from which the fit starts.
        with_pulse[0] = EMPTY_CELL;
    }
    // The weights after `bit`, given those before it and the bit before it.
    let advance = |weights: Weights, bit: usize, previous: usize, value: usize| {
        let cell = |cell, pulse| if pulse { with_pulse[cell] } else { EMPTY_CELL };
        let clock = cell(2 * bit, encoding.has_clock(previous == 1, value == 1));
        apply(apply(weights, clock), cell(2 * bit + 1, value == 1))
    };

    // Both passes keep weights for each value of the last bit. The mark's last was a 1.
    let mut forward = vec![[[0.0; 2], [1.0, 0.0]]];
    for bit in 0..count {
        forward.push(normalised([0, 1].map(|value| {
            let [a, b] = [0, 1].map(|last| advance(forward[bit][last], bit, last, value));
            [a[0] + b[0], a[1] + b[1]]
        })));
    }
    let (mut backward, mut bits) = ([[1.0; 2]; 2], vec![0.0; count]);
    for bit in (0..count).rev() {
        let [zero, one] = [0, 1].map(|value| dot(forward[bit + 1][value], backward[value]));
        bits[bit] = ((one + 1e-30) / (zero + 1e-30)).ln().clamp(-SUREST, SUREST);
        backward = normalised([0, 1].map(|last| {
            [[1.0, 0.0], [0.0, 1.0]].map(|state| {
                let onward = |value| dot(advance(state, bit, last, value), backward[value]);
                onward(0) + onward(1)
            })
        }));
    }
    bits
}

fn survey(pulses: &[Pulse], count: usize) -> Vec<Cell> {
    let mut cells = vec![Cell::default(); count];
    let index = |cell: i32| usize::try_from(cell).ok().filter(|&cell| cell < count);
    let mut last = 0;
    for pulse in pulses {
        let whole = pulse.error.floor();
        let (earlier, fraction) = (pulse.cell + whole as i32, pulse.error - whole);
        let first = index(earlier).is_some_and(|cell| {
            let after = &mut cells[cell].after;
            after.is_none() && after.replace(fraction).is_none()
        });
        if let Some(cell) = index(earlier + 1) {
            (cells[cell].before, cells[cell].shared) = (Some(1.0 - fraction), first);
        }

        let cell = pulse.cell.clamp(last as i32, count as i32 - 1) as usize;
        if !pulse.stray && index(pulse.cell).is_some() {
            cells[cell].wear[0] += 1.0;
            cells[cell].wear[1] += pulse.error * pulse.error;
        }
        // Lost pulses are somewhere in the silence. One just past the end may be the splice.
        if pulse.cell < count as i32 || pulse.violations > 1 {
            let share = pulse.violations as f32 / (cell - last + 1) as f32;
            cells[last..=cell]
                .iter_mut()
                .for_each(|cell| cell.wear[2] += share);
        }
        last = cell;
    }

    // Spreads the wear both ways.
    let mut spread = |cell: usize, carried: [f32; 3]| {
        let wear = &mut cells[cell].wear;
        *wear =
            [0, 1, 2].map(|sum| WEAR_DECAY * carried[sum] + (1.0 - WEAR_DECAY) * wear[sum] + 1e-12);
        *wear
    };
    let end = (0..count).fold([0.0; 3], |carried, cell| spread(cell, carried));
    (0..count).rfold(end, |carried, cell| spread(cell, carried));
    cells
}

impl Cell {
    /// The variance of the pulses nearby.
    fn scatter(&self) -> f32 {
        self.wear[1] / self.wear[0]
    }

    /// The transition if a pulse was written in this cell. `usual` is the field's median scatter.
    fn with_pulse(&self, usual: f32) -> Transition {
        let violations = self.wear[2] / (self.wear[0] + self.wear[2]);
        let variance = (self.scatter().max(usual) * 1.15 + 0.15 * violations).clamp(0.004, 0.25);
        let excess = (self.scatter() - 1.5 * usual).max(0.0);
        let lost = (LEAST_FAULTS + 1.5 * violations + excess).min(0.95);
        let stray = (lost / 2.0).min(0.3);
        let peak = (1.0 - lost) / stray / (std::f32::consts::TAU * variance).sqrt();
        let take = |distance: Option<f32>| {
            distance.map_or(0.0, |distance| {
                peak * (-distance * distance / (2.0 * variance)).max(-30.0).exp()
            })
        };
        let (before, after) = (take(self.before), take(self.after));
        let if_free = if self.shared { 0.0 } else { before };
        [[lost + before, after], [lost + if_free, after]]
    }
}

fn apply(weights: Weights, transition: Transition) -> Weights {
    [0, 1].map(|to| weights[0] * transition[0][to] + weights[1] * transition[1][to])
}

fn dot(a: Weights, b: Weights) -> f32 {
    a[0] * b[0] + a[1] * b[1]
}

fn normalised(weights: [Weights; 2]) -> [Weights; 2] {
    let scale = 1.0 / weights.as_flattened().iter().sum::<f32>();
    weights.map(|pair| pair.map(|weight| (weight * scale).max(1e-15)))
}
