//! The bell and the drives, synthesised. The host plays the samples.

mod synth;
mod volume;

pub use synth::{Effect, Synth};
pub use volume::{Cue, Volume};
