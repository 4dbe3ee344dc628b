//! The look and behaviour of exorciser's window and of its web page: the terminal on a picture
//! tube, over a front panel.
//!
//! Keys, the mouse, the machine's events and the time go into a `Ui`. Out of it come requests for
//! the host, and a scene. A `Picture` draws what differs from the last scene on a canvas.
//!
//! This crate is part of the program's insides, and its interface may change in any release.

#![doc(hidden)]
#![allow(missing_docs, reason = "internal to the program")]

pub mod action;
pub mod bindings;
pub mod canvas;
pub mod chooser;
mod debugger_pane;
pub mod dialog;
mod grid;
pub mod keys;
mod panel;
mod paper_page;
pub mod picture;
mod request;
mod screen;
pub mod sound;
mod state;
mod text;
mod tube;

pub use paper_page::paper_lines;
pub use request::Request;
pub use state::Ui;
pub use tube::{Look, Phosphor};

/// The width that a window needs for the debugger's pane beside a terminal of `width`.
pub fn width_with_debugger(width: usize) -> usize {
    width + width * debugger_pane::SIZE.breadth() / screen::SIZE.breadth()
}
