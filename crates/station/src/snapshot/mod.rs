//! Snapshots of the machine, the terminal and the diskettes.

mod file;
mod format;
mod v1;

pub use file::is_snapshot;
pub(crate) use file::{load, save};
pub(crate) use format::{Contents, Source};
