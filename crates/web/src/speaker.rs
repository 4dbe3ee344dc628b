//! Makes samples only while there is something to hear.

use ui::sound::{Cue, Synth};

pub const SAMPLES_PER_SECOND: u32 = 44_100;
/// Longer than any sound.
const SAMPLES_AFTER_A_CUE: usize = 3 * SAMPLES_PER_SECOND as usize;

pub struct Speaker {
    synth: Synth,
    gain: f32,
    samples_left: usize,
}

impl Speaker {
    pub fn new() -> Self {
        Self {
            synth: Synth::new(SAMPLES_PER_SECOND),
            gain: 0.0,
            samples_left: 0,
        }
    }

    pub fn play(&mut self, (effect, gain): Cue) {
        self.synth.play(effect);
        (self.gain, self.samples_left) = (gain, SAMPLES_AFTER_A_CUE);
    }

    /// The next `count` samples, or fewer once all is quiet.
    pub fn samples(&mut self, count: usize) -> Vec<f32> {
        let count = count.min(self.samples_left);
        self.samples_left -= count;
        (0..count)
            .map(|_| self.synth.sample() * self.gain)
            .collect()
    }
}
