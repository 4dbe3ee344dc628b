//! The host's files and streams.

pub mod files;
pub mod output;
pub mod text;
