//! What the debugger asks of the program that it is part of.

use diskette::Diskette;
use machine::DriveNumber;
use std::io::Write;

/// Tells diskettes apart as they go in and out of drives. Those that are in drives 0 to 3 when the
/// debugger starts are numbers 0 to 3; the [`Host`] numbers the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DisketteId(pub usize);

impl From<DriveNumber> for DisketteId {
    fn from(drive: DriveNumber) -> Self {
        Self(drive.index())
    }
}

/// The user's files. An error is a sentence that names the file.
pub trait Host {
    /// The bytes of a file.
    fn read(&mut self, path: &str) -> Result<Vec<u8>, String> {
        Err(no_files(path))
    }

    /// The text of a file, with `\n` for each line end.
    fn read_text(&mut self, path: &str) -> Result<String, String> {
        Err(no_files(path))
    }

    /// Likewise for a file of commands, for which the host may have another limit.
    fn read_commands(&mut self, path: &str) -> Result<String, String> {
        self.read_text(path)
    }

    /// A new file. One that exists is an error, unless it is to be replaced.
    fn create(&mut self, path: &str, _replace: bool) -> Result<Box<dyn Write + Send>, String> {
        Err(no_files(path))
    }

    /// The diskette of an image as it was when first asked for, under the same number each time.
    fn mount(&mut self, path: &str) -> Result<(DisketteId, Diskette), String> {
        Err(no_files(path))
    }
}

/// A [`Host`] with no files to offer.
#[derive(Clone, Copy, Debug)]
pub struct NoFiles;

impl Host for NoFiles {}

fn no_files(path: &str) -> String {
    format!("{path}: no files can be reached from here")
}
