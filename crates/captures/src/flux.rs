//! One track of a capture, whatever file it came from.

/// The most that is read of one track's data: some sixty turns, or thirty at high density.
pub(crate) const MAX_TRACK_BYTES: usize = 8 << 20;

/// The pulses of one track, for any number of turns. Times are in nanoseconds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flux {
    /// The time from each pulse to the next.
    pub intervals: Vec<f32>,
    /// When the index hole passed, counted from the start.
    pub indexes: Vec<f64>,
    /// Whether this is exactly one turn, so that its end joins its start.
    pub circular: bool,
    /// What is wrong with this part of the file, as the rest of a sentence about the track.
    pub flaw: Option<&'static str>,
}

impl Flux {
    /// The time from the start to the last pulse.
    pub fn duration(&self) -> f64 {
        duration(&self.intervals)
    }

    /// Adds a pulse. No silence counts for more than a second, which keeps the sums in range.
    pub(crate) fn push(&mut self, interval: f64) {
        self.intervals.push(interval.min(1e9) as f32);
    }
}

pub(crate) fn duration(intervals: &[f32]) -> f64 {
    intervals.iter().copied().map(f64::from).sum()
}
