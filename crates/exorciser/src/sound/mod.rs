//! The bell and the drives, synthesised. With no sound device, or in a build without sound, the
//! program runs on quietly.

#[cfg(any(not(target_os = "linux"), alsa))]
mod speaker;
#[cfg(any(not(target_os = "linux"), alsa, test))]
mod synth;

use crossbeam_channel::{Sender, bounded};

const QUEUE_LENGTH: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Bell,
    HeadLoad,
    Step,
    /// Keeps the spindle audible for a moment longer.
    Spindle,
}

/// An effect, and how loud everything is from now on.
type Cue = (Effect, f32);

pub struct Sound {
    cues: Sender<Cue>,
    /// From 0 to 100.
    volume: u8,
    pub muted: bool,
}

impl Sound {
    pub fn new(volume: u8, muted: bool) -> Self {
        let (cues, _speaker_end) = bounded(QUEUE_LENGTH);
        #[cfg(any(not(target_os = "linux"), alsa))]
        speaker::start(_speaker_end);
        Self {
            cues,
            volume,
            muted,
        }
    }

    /// Turns the volume up or down, and gives its new value.
    pub fn turn(&mut self, by: i8) -> u8 {
        self.volume = self.volume.saturating_add_signed(by).min(100);
        self.muted = false;
        self.volume
    }

    pub fn play(&self, effect: Effect) {
        if !self.muted && self.volume > 0 {
            // The ear hears the square of the setting as even steps.
            let gain = (f32::from(self.volume) / 100.0).powi(2);
            // Sound never holds anything up: what does not fit is not heard.
            let _ = self.cues.try_send((effect, gain));
        }
    }
}

#[test]
fn volume_and_mute_decide_what_is_played() {
    let (cues, heard) = bounded(QUEUE_LENGTH);
    let mut sound = Sound {
        cues,
        volume: 40,
        muted: true,
    };
    sound.play(Effect::Step);
    assert_eq!(sound.turn(10), 50);
    sound.play(Effect::Bell);
    assert_eq!(sound.turn(-60), 0);
    sound.play(Effect::Step);
    assert_eq!(heard.try_iter().collect::<Vec<_>>(), [(Effect::Bell, 0.25)]);
}
