//! Fits a clock to one turn of a field, with more care than a plain loop takes.
//!
//! The clock is a Kalman filter, so it trusts pulses less where they scatter, and coasts through a
//! weak spot. It learns the peak shift, by which neighbouring pulses push each other apart. And it
//! puts off each decision, as the Viterbi algorithm does: one path takes the last pulse for a clock
//! and one takes it for data, and the rules of the encoding show which was right.
//!
//! Times are in cells. The constants were tuned on worn captures, both real and made.

use super::code::Encoding;
use super::marks::Mark;

/// Variances: how much the clock's phase and speed may wander in a cell, and pulses at least do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stiffness {
    phase: f32,
    speed: f32,
    least_scatter: f32,
}

impl Stiffness {
    /// For a steady drive; for an uneven one, or coarse timing; and for flux that a loop has rounded.
    pub(super) const ALL: [Self; 3] = [
        Self::new(1e-6, 2e-9, 0.002),
        Self::new(2e-4, 3e-8, 0.02),
        Self::new(0.02, 1e-6, 0.02),
    ];

    const fn new(phase: f32, speed: f32, least_scatter: f32) -> Self {
        Self {
            phase,
            speed,
            least_scatter,
        }
    }
}

/// Costs are negative logarithms of likelihoods.
const VIOLATION_COST: f32 = 4.5;
const STRAY_COST: f32 = 6.0;
/// The weight of each pulse in the running scatter, and in the peak shift.
const SCATTER_GAIN: f32 = 0.1;
const SHIFT_GAIN: f32 = 0.02;

/// A pulse, by the fitted clock.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pulse {
    /// The cell that it is taken to be in; for a stray pulse, that of the one before.
    pub cell: i32,
    /// How long after the middle of that cell it came.
    pub error: f32,
    pub stray: bool,
    /// How many pulses were lost or added just before it.
    pub violations: u32,
}

/// One way to read the pulses so far.
#[derive(Clone, Copy)]
struct Path {
    cost: f32,
    /// The cell of the last pulse that was not stray, and the time since its middle.
    cell: i32,
    elapsed: f32,
    /// Cells in a nanosecond, over what the loop that found the mark measured.
    speed: f32,
    peak_shift: f32,
    /// The violations since that pulse that are in the cost already.
    charged: u32,
}

/// How unsure the clock is: the covariances of its phase and speed, and the scatter of the pulses.
struct Uncertainty {
    phase: f32,
    both: f32,
    speed: f32,
    scatter: f32,
}

impl Uncertainty {
    fn grow(&mut self, cells: f32, stiffness: Stiffness) {
        self.phase += cells * (2.0 * self.both + cells * self.speed + stiffness.phase);
        self.both += cells * self.speed;
        self.speed += cells * stiffness.speed;
    }

    /// The variance of the next pulse's error, and the gains for phase and speed.
    fn gains(&self) -> (f32, f32, f32) {
        let variance = self.phase + self.scatter;
        (variance, self.phase / variance, self.both / variance)
    }

    fn shrink(&mut self, pulse: Pulse, stiffness: Stiffness) {
        let (_, phase_gain, speed_gain) = self.gains();
        self.speed = (self.speed - speed_gain * self.both).max(0.0);
        self.both *= 1.0 - phase_gain;
        self.phase *= 1.0 - phase_gain;
        let square = match pulse.stray || pulse.violations > 0 {
            true => 0.25,
            false => pulse.error * pulse.error,
        };
        self.scatter =
            (self.scatter + SCATTER_GAIN * (square - self.scatter)).max(stiffness.least_scatter);
    }
}

/// The pulses of the `count` bits after `mark`.
pub(super) fn fit(mark: &Mark, count: usize, stiffness: Stiffness) -> Vec<Pulse> {
    let (pll, encoding, end) = (&mark.pll, mark.encoding, 2 * count as i32);
    let start = Path {
        cost: 0.0,
        cell: encoding.first_cell(),
        elapsed: pll.phase / pll.cell,
        speed: 1.0,
        peak_shift: 0.0,
        charged: 0,
    };
    let mut uncertainty = Uncertainty {
        phase: 0.02,
        both: 0.0,
        speed: 4e-4,
        scatter: 0.02,
    };
    // Both are indexed by whether a path's last pulse is data. A step names the path it came from.
    let mut paths = [None; 2];
    let mut steps = Vec::<[(usize, Pulse); 2]>::with_capacity(2 * count);
    let mut best = (start.cell & 1) as usize;
    paths[best] = Some(start);

    for pair in pll.rest.array_windows().take(4 * count) {
        let [interval, next] = pair.map(|interval| (interval / pll.cell).min(end as f32));
        // A pulse is pushed towards the longer of the intervals beside it.
        let lean = (next - interval).clamp(-1.0, 1.0);
        uncertainty.grow(interval, stiffness);
        let mut step = [(0, Pulse::default()); 2];
        let mut new_paths = [None::<Path>; 2];
        for (from, path) in paths.iter().enumerate() {
            let Some(path) = path else { continue };
            path.branch(interval, lean, encoding, &uncertainty, |new, pulse| {
                let to = (new.cell & 1) as usize;
                if new_paths[to].is_none_or(|old| new.cost < old.cost) {
                    (new_paths[to], step[to]) = (Some(new), (from, pulse));
                }
            });
        }
        paths = new_paths;
        let cost = |path: Option<Path>| path.map_or(f32::INFINITY, |path| path.cost);
        best = usize::from(cost(paths[1]) < cost(paths[0]));
        uncertainty.shrink(step[best].1, stiffness);
        steps.push(step);
        if step[best].1.cell >= end {
            break;
        }
    }

    let trace_back = steps.iter().rev().map(|step| {
        let pulse;
        (best, pulse) = step[best];
        pulse
    });
    let mut pulses: Vec<_> = trace_back.collect();
    pulses.reverse();
    pulses
}

impl Path {
    /// Offers each way to take the next pulse: as stray, or in either of the two nearest cells.
    #[inline]
    fn branch(
        &self,
        interval: f32,
        lean: f32,
        encoding: Encoding,
        uncertainty: &Uncertainty,
        mut offer: impl FnMut(Self, Pulse),
    ) {
        let (variance, phase_gain, speed_gain) = uncertainty.gains();
        let elapsed = self.elapsed + interval * self.speed;
        let position = elapsed - self.peak_shift * lean;
        // A path pays for the pulses that it has missed at once, or it would ignore all that follow.
        let cost = |violations: u32| {
            self.cost + VIOLATION_COST * (violations as f32 - self.charged as f32)
        };
        let missed = encoding.violations(self.cell, self.cell + (position as i32 + 1).max(2));
        let ignored = Self {
            cost: cost(missed) + STRAY_COST,
            charged: missed,
            elapsed,
            ..*self
        };
        let stray = Pulse {
            cell: self.cell,
            error: position,
            stray: true,
            violations: 1,
        };
        offer(ignored, stray);
        for cells in (position as i32).max(1)..=position as i32 + 1 {
            let (cell, error) = (self.cell + cells, position - cells as f32);
            let violations = encoding.violations(self.cell, cell);
            let path = Self {
                cost: cost(violations) + error * error / (2.0 * variance),
                charged: 0,
                cell,
                elapsed: elapsed - cells as f32 - phase_gain * error,
                speed: (self.speed - speed_gain * error).clamp(0.8, 1.25),
                peak_shift: (self.peak_shift + SHIFT_GAIN * error * lean).clamp(-0.3, 0.3),
            };
            let pulse = Pulse {
                cell,
                error,
                stray: false,
                violations,
            };
            offer(path, pulse);
        }
    }
}
