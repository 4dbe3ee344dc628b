//! How loud the sounds are.

use super::synth::Effect;

/// An effect, and the gain of everything from now on.
pub type Cue = (Effect, f32);

#[derive(Clone, Copy)]
pub struct Volume {
    /// From 0 to 100.
    pub percent: u8,
    pub muted: bool,
}

impl Volume {
    /// Turns the volume up or down, and gives its new value.
    pub fn turn(&mut self, by: i8) -> u8 {
        self.percent = self.percent.saturating_add_signed(by).min(100);
        self.muted = false;
        self.percent
    }

    /// What to play for an effect, if it is to be heard at all.
    pub fn cue(self, effect: Effect) -> Option<Cue> {
        // The ear hears the square of the setting as even steps.
        let gain = (f32::from(self.percent) / 100.0).powi(2);
        (!self.muted && self.percent > 0).then_some((effect, gain))
    }
}

#[test]
fn volume_and_mute_decide_what_is_played() {
    let mut volume = Volume {
        percent: 40,
        muted: true,
    };
    let mut played = Vec::new();
    played.extend(volume.cue(Effect::Step));
    assert_eq!(volume.turn(10), 50);
    played.extend(volume.cue(Effect::Bell));
    assert_eq!(volume.turn(-60), 0);
    played.extend(volume.cue(Effect::Step));
    assert_eq!(played, [(Effect::Bell, 0.25)]);
}
