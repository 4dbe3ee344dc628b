//! Saving and loading a snapshot.

use super::format::{Contents, MAGIC};
use crate::storage::{Limit, Storage};
use anyhow::{Context, Result, ensure};
use std::path::Path;

/// Whether a file begins as a snapshot of any version does.
pub fn is_snapshot(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// Replaces an earlier snapshot, but no other kind of file.
pub(crate) fn save(storage: &dyn Storage, path: &Path, contents: &Contents) -> Result<()> {
    let name = path.display();
    if storage.is_file(path) {
        let old = storage.read(path, Limit::LARGE)?;
        ensure!(
            old.is_empty() || is_snapshot(&old),
            "{name}: exists, and is not a snapshot; choose another name"
        );
    }
    let file = contents.encode().with_context(|| name.to_string())?;
    ensure!(
        file.len() as u64 <= Limit::LARGE.bytes(),
        "{name}: the snapshot would pass the limit of 16 MiB"
    );
    storage.write(path, &file)
}

pub(crate) fn load(storage: &dyn Storage, path: &Path) -> Result<Contents> {
    Contents::decode(&storage.read(path, Limit::LARGE)?).with_context(|| path.display().to_string())
}
