//! A file that is both on the diskette and in the folder.

use super::original::Original;

/// A file that the diskette and the folder both have.
pub struct SharedFile {
    /// The name that it goes by in the folder, though a conflict may have sent it to another.
    pub host_name: String,
    pub original: Original,
    /// The file of that name, if it was left alone though the user had not changed it.
    pub passed_over: Option<Original>,
    /// As it last was on the diskette.
    pub version: Version,
    pub deleted: bool,
    /// If it is there again, MDOS has made it anew, even with the same bytes.
    pub was_seen_absent: bool,
}

/// An MDOS file, converted for the host.
#[derive(PartialEq)]
pub struct Version {
    pub format: String,
    pub bytes: Vec<u8>,
}
