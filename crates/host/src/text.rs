//! The user's text files, however they were saved.

use crate::files::Limit;
use crate::storage::HostStorage;
use anyhow::Result;
use station::Storage;
use std::path::Path;

pub use station::text::decode;

/// Reads a text file; see [`decode`].
pub fn read(path: &Path, limit: Limit) -> Result<String> {
    HostStorage.read_text(path, limit)
}

/// Reads a file that is either binary or S-records.
pub fn read_records(path: &Path) -> Result<Vec<u8>> {
    HostStorage.read_records(path)
}
