//! The flags that only the window has.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use ui::Phosphor;

use crate::surface::Renderer;

pub const LEAST_SCALE: f32 = 0.5;

#[derive(clap::Args)]
#[group(id = "window")]
#[command(next_help_heading = "Window")]
pub struct WindowFlags {
    /// The colour of the screen
    #[arg(long, value_name = "COLOUR", default_value = "green", value_parser = phosphors())]
    pub(crate) phosphor: Phosphor,
    /// Show the glow and the scan lines of a picture tube
    #[arg(long)]
    pub(crate) crt: bool,
    /// The size of the window, from 0.5 to 4; 1 is 1040 by 784 [default: 1, or less to fit]
    #[arg(long, value_name = "FACTOR", value_parser = parse_scale)]
    pub(crate) scale: Option<f32>,
    /// Fill the screen
    #[arg(long)]
    pub(crate) full_screen: bool,
    /// The loudness of the bell and the drives, from 0 to 100
    #[arg(long, value_name = "PERCENT", default_value_t = 50)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=100))]
    pub(crate) volume: u8,
    /// Start with the sound off
    #[arg(long)]
    pub(crate) mute: bool,
    /// How the window is drawn
    #[arg(long, value_name = "KIND", default_value = "auto")]
    pub(crate) renderer: Renderer,
}

fn parse_scale(text: &str) -> Result<f32, &'static str> {
    let scale = text
        .parse()
        .ok()
        .filter(|scale| (LEAST_SCALE..=4.0).contains(scale));
    scale.ok_or("a scale is a number from 0.5 to 4")
}

fn phosphors() -> impl TypedValueParser<Value = Phosphor> {
    PossibleValuesParser::new(["green", "amber", "white"]).map(|name| match &*name {
        "amber" => Phosphor::Amber,
        "white" => Phosphor::White,
        _ => Phosphor::Green,
    })
}
