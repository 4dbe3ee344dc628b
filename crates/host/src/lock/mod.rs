//! The right to change an image or a folder: one writer at a time, across drives and processes.
//!
//! A lock dies with its process, and leaves nothing behind.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use anyhow::{Context, Result};
use std::path::Path;

use crate::files::plain_words;
pub use system::Lock;

/// Makes the caller the one writer of `target`, for as long as it keeps the result.
pub fn acquire(target: &Path) -> Result<Lock> {
    Lock::try_acquire(target).map_err(plain_words)?.context(
        "in use by another drive or another exorciser; close that first, or use a copy or --discard",
    )
}
