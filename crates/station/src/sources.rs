//! Assembly source in the user's files.

use crate::storage::{Limit, Storage};
use crate::text;
use anyhow::Result;
use std::path::{Path, PathBuf};

/// Source as an editor saved it, or as it lay on an MDOS diskette.
pub fn read(storage: &dyn Storage, path: &Path) -> Result<String> {
    let bytes = storage.read(path, Limit::LARGE)?;
    let text = filesystems::mdos::compressed_text(&bytes).unwrap_or_else(|| text::decode(&bytes));
    // Paper tape and MDOS's sectors are padded with NULs, which Motorola's assemblers ignore.
    Ok(text.replace('\0', ""))
}

/// An included file lies beside the one that names it. Sources from MDOS name files in upper case,
/// which may since have been saved in lower case.
pub fn beside(storage: &dyn Storage, including: &str, wanted: &str) -> PathBuf {
    let path = |name: &str| Path::new(including).with_file_name(name);
    let spellings = [wanted, &wanted.to_lowercase(), &wanted.to_uppercase()];
    let mut paths = spellings.into_iter().map(path);
    (paths.find(|path| storage.exists(path))).unwrap_or_else(|| path(wanted))
}
