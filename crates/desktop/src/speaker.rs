//! Where sounds go. With no sound device, or in a build without sound, the program runs on quietly.

use crossbeam_channel::{Sender, bounded};
use ui::sound::Cue;

const QUEUE_LENGTH: usize = 256;

pub struct Speaker(Sender<Cue>);

impl Speaker {
    pub fn open() -> Self {
        let (cues, _far_end) = bounded(QUEUE_LENGTH);
        #[cfg(any(not(target_os = "linux"), alsa))]
        crate::sound_card::start(_far_end);
        Self(cues)
    }

    /// Sound never holds anything up: what does not fit in the queue is not played.
    pub fn play(&self, cue: Cue) {
        let _ = self.0.try_send(cue);
    }
}
