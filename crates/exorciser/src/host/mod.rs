//! The host's files and streams.

pub mod files;
#[allow(dead_code, unused_imports)] // Until the commands use it.
pub mod image;
pub mod output;
pub mod signals;
pub mod text;
