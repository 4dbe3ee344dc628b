//! A file that is both on the diskette and in the folder.

use super::original::Original;

/// A file that the diskette and the folder both have.
pub struct SharedFile {
    /// The name that it goes by in the folder, though a conflict may have sent it to another.
    pub host_name: String,
    pub original: Original,
    /// As it last was on the diskette.
    pub version: Version,
    pub deleted: bool,
}

/// An MDOS file, converted for the host.
#[derive(PartialEq)]
pub struct Version {
    pub format: String,
    pub bytes: Vec<u8>,
}
