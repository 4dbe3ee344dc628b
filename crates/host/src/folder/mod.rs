//! A host folder as a drive.
//!
//! The folder's files are put on a new MDOS diskette when it is mounted, and later edits follow. Whatever MDOS then makes or
//! changes there is converted as by `disk get`. No host file is ever deleted, and one is replaced
//! only while it still holds what was read from it or written to it.

mod fill;
mod mounted;
mod original;
mod shared_file;
#[cfg(test)]
mod tests;

pub use mounted::{MountedFolder, mount};
