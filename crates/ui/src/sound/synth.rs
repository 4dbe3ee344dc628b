//! The sounds themselves, from sine waves and noise. Their pitches and lengths are invented.

use std::collections::VecDeque;
use std::f32::consts::TAU;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Bell,
    HeadLoad,
    Step,
    /// Keeps the spindle audible for a moment longer.
    Spindle,
}

/// Sounds follow one another no faster than a drive can step, however fast the machine runs.
const SPACING_SECONDS: f32 = 0.008;
/// Sounds that would come later than this many spacings are dropped.
const LONGEST_QUEUE: usize = 24;
/// The spindle is heard for this long after a drive was last used.
const SPINDLE_SECONDS: f32 = 1.5;
const SPINDLE_FADE_SECONDS: f32 = 0.4;
const REVOLUTIONS_PER_SECOND: f32 = 6.0;
/// A ring is inaudible after this many of its decay times.
const DECAYS_HEARD: f32 = 7.0;

/// Something struck: a decaying tone, with a burst of noise.
struct Ring {
    hertz: f32,
    decay_seconds: f32,
    tone: f32,
    noise: f32,
}

const fn ring(hertz: f32, decay_seconds: f32, tone: f32, noise: f32) -> Ring {
    Ring {
        hertz,
        decay_seconds,
        tone,
        noise,
    }
}

fn rings(effect: Effect) -> &'static [Ring] {
    const BELL: &[Ring] = &[ring(880.0, 0.09, 0.45, 0.0), ring(2640.0, 0.04, 0.1, 0.0)];
    const LOAD: &[Ring] = &[ring(95.0, 0.025, 0.5, 0.3), ring(1250.0, 0.006, 0.2, 0.4)];
    const STEP: &[Ring] = &[
        ring(310.0, 0.006, 0.25, 0.1),
        ring(2100.0, 0.002, 0.1, 0.25),
    ];
    match effect {
        Effect::Bell => BELL,
        Effect::HeadLoad => LOAD,
        Effect::Step => STEP,
        Effect::Spindle => &[],
    }
}

pub struct Synth {
    seconds_per_sample: f32,
    queue: VecDeque<Effect>,
    until_next: f32,
    /// Each with the time since it was struck.
    ringing: Vec<(&'static Ring, f32)>,
    spindle_left: f32,
    spindle_level: f32,
    /// In revolutions.
    spindle_angle: f32,
    noise_state: u32,
    hiss: f32,
}

impl Synth {
    pub fn new(samples_per_second: u32) -> Self {
        Self {
            seconds_per_sample: 1.0 / samples_per_second as f32,
            queue: VecDeque::with_capacity(LONGEST_QUEUE + 1),
            until_next: 0.0,
            ringing: Vec::with_capacity(64),
            spindle_left: 0.0,
            spindle_level: 0.0,
            spindle_angle: 0.0,
            noise_state: 1,
            hiss: 0.0,
        }
    }

    pub fn play(&mut self, effect: Effect) {
        match effect {
            // A bell is a message, so it is never dropped; but many at once are one.
            Effect::Bell if self.queue.contains(&effect) => {}
            Effect::Bell => self.queue.push_front(effect),
            Effect::Spindle => self.spindle_left = SPINDLE_SECONDS,
            _ if self.queue.len() < LONGEST_QUEUE => self.queue.push_back(effect),
            _ => {}
        }
    }

    /// The next sample, between -1 and 1.
    pub fn sample(&mut self) -> f32 {
        let tick = self.seconds_per_sample;
        self.until_next -= tick;
        if self.until_next <= 0.0
            && let Some(effect) = self.queue.pop_front()
        {
            self.ringing
                .extend(rings(effect).iter().map(|ring| (ring, 0.0)));
            self.until_next = SPACING_SECONDS;
        }
        let hiss = self.next_hiss();
        let mut sum = self.spindle(hiss);
        self.ringing.retain_mut(|(ring, age)| {
            let wave = ring.tone * (TAU * ring.hertz * *age).sin() + ring.noise * hiss;
            sum += wave * (-*age / ring.decay_seconds).exp();
            *age += tick;
            *age < ring.decay_seconds * DECAYS_HEARD
        });
        sum.tanh()
    }

    /// The motor's hum, and the diskette brushing its jacket once a turn.
    fn spindle(&mut self, hiss: f32) -> f32 {
        let tick = self.seconds_per_sample;
        self.spindle_left -= tick;
        let fade = (tick / SPINDLE_FADE_SECONDS).copysign(self.spindle_left);
        self.spindle_level = (self.spindle_level + fade).clamp(0.0, 1.0);
        self.spindle_angle = (self.spindle_angle + tick * REVOLUTIONS_PER_SECOND).fract();
        let wave = |per_turn: f32| (TAU * per_turn * self.spindle_angle).sin();
        let hum = 0.02 * wave(20.0) + 0.012 * wave(10.0);
        self.spindle_level * (hum + hiss * (0.035 + 0.02 * wave(1.0)))
    }

    /// Xorshift noise, with the top taken off.
    fn next_hiss(&mut self) -> f32 {
        self.noise_state ^= self.noise_state << 13;
        self.noise_state ^= self.noise_state >> 17;
        self.noise_state ^= self.noise_state << 5;
        let white = self.noise_state.cast_signed() as f32 / i32::MAX as f32;
        self.hiss += (white - self.hiss) * 0.25;
        self.hiss
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATE: usize = 22_050;

    fn render(effects: &[Effect], seconds: usize) -> Vec<f32> {
        let mut synth = Synth::new(RATE as u32);
        effects.iter().for_each(|&effect| synth.play(effect));
        (0..RATE * seconds).map(|_| synth.sample()).collect()
    }

    fn peak(samples: &[f32]) -> f32 {
        samples
            .iter()
            .fold(0.0, |peak, sample| sample.abs().max(peak))
    }

    /// Leaves a Sun audio file in the build folder, for listening to.
    fn keep(name: &str, samples: &[f32]) {
        const FLOATS: u32 = 6;
        let header = [
            u32::from_be_bytes(*b".snd"),
            28,
            u32::MAX,
            FLOATS,
            RATE as u32,
            1,
            0,
        ];
        let words = header
            .into_iter()
            .chain(samples.iter().map(|sample| sample.to_bits()));
        let path = std::env::current_exe()
            .unwrap()
            .with_file_name(format!("sound-{name}.au"));
        std::fs::write(path, words.flat_map(u32::to_be_bytes).collect::<Vec<_>>()).unwrap();
    }

    #[test]
    fn every_sound_is_heard_and_then_ends() {
        use Effect::*;
        assert_eq!(peak(&render(&[], 1)), 0.0);
        for effect in [Bell, HeadLoad, Step, Spindle] {
            let samples = render(&[effect], 3);
            keep(&format!("{effect:?}").to_lowercase(), &samples);
            assert!((0.03..0.9).contains(&peak(&samples)), "{effect:?}");
            assert_eq!(peak(&samples[2 * RATE..]), 0.0, "{effect:?}");
        }
    }

    #[test]
    fn the_bell_is_at_880_hertz() {
        let samples = render(&[Effect::Bell], 1);
        let rises = |pair: &&[f32]| pair[0] <= 0.0 && pair[1] > 0.0;
        assert_eq!(
            samples[..RATE / 4].windows(2).filter(rises).count(),
            880 / 4
        );
    }

    #[test]
    fn a_burst_of_steps_is_spread_out_and_cut_short() {
        let samples = render(&[Effect::Step; 5000], 1);
        keep("seek", &samples);
        assert!(peak(&samples[RATE / 8..]) > 0.1);
        assert_eq!(peak(&samples[RATE / 4..]), 0.0);
    }
}
