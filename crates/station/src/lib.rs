//! What every front end of exorciser shares: a machine with its diskettes, terminal, printer and
//! tape, and the one loop that runs it.
//!
//! This crate is part of the program's insides, and its interface may change in any release.
//! It has no files, clock or threads. A host gives it a `Storage`, and tells it the time.

#![doc(hidden)]
#![allow(missing_docs, reason = "internal to the program")]

mod acia_lines;
pub mod boot;
pub mod catalogue;
pub mod cpu_choice;
mod debugging;
mod drives;
mod escape_echo;
pub mod folders;
pub mod host_name;
pub mod image;
pub mod live;
mod mount;
mod output_file;
mod paper;
mod program;
mod report;
mod runner;
pub mod settings;
mod snapshot;
pub mod sources;
mod speed;
mod station;
pub mod storage;
mod tape;
pub mod text;
mod time;
mod unsaved;

pub use paper::Paper;
pub use report::{ConsoleOutput, Report};
pub use runner::Runner;
pub use snapshot::is_snapshot;
pub use speed::Speed;
pub use station::{Closed, Station};
pub use storage::Storage;
pub use time::HostTime;
