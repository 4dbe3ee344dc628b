//! From an image file's bytes to its diskette and its files, with each sector in its right place.
//!
//! A container tells how a drive read the medium, and that is often more or less than the volume:
//! a second side, a ninth sector, a dump with gaps. Here the file system corrects it.

mod dumps;
mod evidence;
mod fit;
mod opened;
mod options;
mod reading;
mod skipped;
mod surplus;
mod tracks;

pub use opened::{Opened, conventions_of};
pub use options::OpenOptions;
