//! The flags that only the window has.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use ui::Phosphor;
use ui::picture::USUAL_SIZE;

use crate::preferences::Preferences;
use crate::surface::Renderer;

pub const LEAST_SCALE: f32 = 0.5;
pub const GREATEST_SCALE: f32 = 4.0;

#[derive(clap::Args)]
#[group(id = "window")]
#[command(next_help_heading = "Window")]
pub struct WindowFlags {
    /// The colour of the screen [default: as last time, at first green]
    #[arg(long, value_name = "COLOUR", value_parser = phosphors())]
    pub(crate) phosphor: Option<Phosphor>,
    /// Show the glow and the scan lines of a picture tube
    #[arg(long)]
    pub(crate) crt: bool,
    /// The size of the window, from 0.5 to 4; 1 is 1040 by 784 [default: as last time]
    #[arg(long, value_name = "FACTOR", value_parser = parse_scale)]
    pub(crate) scale: Option<f32>,
    /// Fill the screen
    #[arg(long)]
    pub(crate) full_screen: bool,
    /// The loudness of the bell and the drives, from 0 to 100 [default: as last time, at first 50]
    #[arg(long, value_name = "PERCENT")]
    #[arg(value_parser = clap::value_parser!(u8).range(..=100))]
    pub(crate) volume: Option<u8>,
    /// Start with the sound off
    #[arg(long)]
    pub(crate) mute: bool,
    /// How the window is drawn
    #[arg(long, value_name = "KIND", default_value = "auto")]
    pub(crate) renderer: Renderer,
    /// Choose files inside the window, even where the system has a chooser of its own
    #[arg(long)]
    pub(crate) own_chooser: bool,
    /// Where the window gets MDOS from, such as a mirror; the SHA-256 must still match
    #[arg(long, value_name = "URL")]
    pub(crate) fetch_from: Option<String>,
}

impl WindowFlags {
    /// What is remembered, with the flags over it.
    pub(crate) fn applied_to(&self, mut preferences: Preferences) -> Preferences {
        preferences.phosphor = self.phosphor.unwrap_or(preferences.phosphor);
        preferences.volume = self.volume.unwrap_or(preferences.volume);
        preferences.crt |= self.crt;
        preferences.mute = self.mute || preferences.mute && self.volume.is_none();
        preferences.full_screen =
            self.full_screen || preferences.full_screen && self.scale.is_none();
        let scaled = |scale: f32| USUAL_SIZE.map(|side| (side * scale).round() as u32);
        preferences.size = self.scale.map(scaled).or(preferences.size);
        preferences
    }
}

fn parse_scale(text: &str) -> Result<f32, &'static str> {
    let scale = text
        .parse()
        .ok()
        .filter(|scale| (LEAST_SCALE..=GREATEST_SCALE).contains(scale));
    scale.ok_or("a scale is a number from 0.5 to 4")
}

fn phosphors() -> impl TypedValueParser<Value = Phosphor> {
    PossibleValuesParser::new(["green", "amber", "white"]).map(|name| match &*name {
        "amber" => Phosphor::Amber,
        "white" => Phosphor::White,
        _ => Phosphor::Green,
    })
}
