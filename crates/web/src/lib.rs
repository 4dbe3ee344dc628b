//! The WebAssembly module of exorciser's web page. It hosts `station` and `ui`, as `desktop` does
//! for the window. The scripts in `static/js` pass it the browser's events, and run its errands.
//!
//! This crate is part of the program's insides, and its interface may change in any release.

#![doc(hidden)]
#![allow(missing_docs, reason = "internal to the program")]

mod clock;
mod directory;
mod errand;
mod intake;
mod page;
mod shelf;
mod speaker;

pub use directory::{Directory, FileRow};
pub use errand::{Errand, ErrandKind, Failure};
pub use intake::{Intake, Publication};
pub use page::{Control, Page, Patch, ShelfRow};
pub use shelf::{Change, Kind};
