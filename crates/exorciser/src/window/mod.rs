//! The window: the terminal on a picture tube, over a front panel.
//!
//! Input and the machine's events go to the `desk`, which holds all the state and describes a
//! scene. The `picture` draws what differs from the last scene on a canvas, and the `surface`
//! shows that. Only `app` knows of the window system's event loop.

mod action;
mod app;
mod chooser;
mod clipboard;
mod debugger;
mod desk;
mod dialog;
mod grid;
mod keys;
mod panel;
mod picture;
mod screen;
mod surface;
mod text;
mod tube;

use anyhow::{Result, anyhow};
use winit::event_loop::EventLoop;

use crate::live::{Launch, Live};
use app::App;
use desk::Desk;

#[derive(clap::Args)]
#[group(id = "window")]
#[command(next_help_heading = "Window")]
pub struct Args {
    /// The colour of the screen
    #[arg(long, value_name = "COLOUR", default_value = "green")]
    phosphor: tube::Phosphor,
    /// Show the glow and the scan lines of a picture tube
    #[arg(long)]
    crt: bool,
    /// The size of the window, from 0.5 to 4; 1 is 1040 by 784 [default: 1, or less to fit]
    #[arg(long, value_name = "FACTOR", value_parser = parse_scale)]
    scale: Option<f32>,
    /// Fill the screen
    #[arg(long)]
    full_screen: bool,
    /// The loudness of the bell and the drives, from 0 to 100
    #[arg(long, value_name = "PERCENT", default_value_t = 50)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=100))]
    volume: u8,
    /// Start with the sound off
    #[arg(long)]
    mute: bool,
    /// How the window is drawn
    #[arg(long, value_name = "KIND", default_value = "auto")]
    renderer: surface::Renderer,
}

fn parse_scale(text: &str) -> Result<f32, &'static str> {
    let scale = text
        .parse()
        .ok()
        .filter(|scale| (app::LEAST_SCALE..=4.0).contains(scale));
    scale.ok_or("a scale is a number from 0.5 to 4")
}

/// A connection to the window system.
pub struct Display(EventLoop<()>);

impl Display {
    /// `None` where there is no display, or where one is named that does not answer.
    pub fn open() -> Option<Self> {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let named = if cfg!(any(windows, target_os = "macos")) {
            !is_set("SSH_CONNECTION")
        } else {
            ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
                .into_iter()
                .any(is_set)
        };
        let complain =
            |_: &_| crate::host::output::notice("cannot open the display, so there is no window");
        named
            .then(|| EventLoop::new().inspect_err(complain).ok())?
            .map(Self)
    }

    /// Runs the machine in a window, until that is closed.
    pub fn run(self, launch: Launch, args: Args) -> Result<()> {
        let proxy = self.0.create_proxy();
        // After the loop has ended there is nobody to wake.
        let live = Live::start(launch, move || proxy.send_event(()).unwrap_or(()))?;
        let outcome = Desk::new(&live, &args).and_then(|desk| {
            let mut app = App::new(desk, args);
            (self.0.run_app(&mut app)).map_err(|error| anyhow!("the display failed: {error}"))?;
            app.outcome()
        });
        // The diskettes are saved whatever became of the window, and that failure comes first.
        live.finish().and(outcome)
    }
}
