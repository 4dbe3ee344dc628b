//! The host's files and streams.

pub mod files;
pub mod folder;
pub mod image;
pub mod output;
pub mod outputs;
pub mod signals;
pub mod text;
