//! exorciser's window: `ui` on winit, with the host's speaker and clipboard.
//!
//! This crate is part of the program's insides, and its interface may change in any release.

#![doc(hidden)]
#![allow(missing_docs, reason = "internal to the program")]

mod app;
mod clipboard;
mod display;
mod errands;
mod flags;
mod icon;
mod keyboard;
mod preferences;
#[cfg(any(not(target_os = "linux"), alsa))]
mod sound_card;
mod speaker;
mod surface;
mod system_chooser;
mod window;

pub use display::Display;
pub use flags::WindowFlags;
#[cfg(windows)]
pub use system_chooser::show_error;
