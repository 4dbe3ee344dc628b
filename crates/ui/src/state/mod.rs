//! All the state of the window, and what input and the machine's events do to it.

mod diskettes;
mod download;
mod input;
mod mouse;
mod pointer;
mod scene;
mod ui;

pub use ui::Ui;
