//! The right to change an image or a folder: one writer at a time, across drives and processes.
//!
//! A lock dies with its process, and leaves nothing behind.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use crate::files::{self, plain_words};
pub use system::Lock;

const RETRY_DELAY: Duration = Duration::from_millis(20);

/// The locks that have been waited for, until they are acquired.
static RESERVED: Mutex<BTreeMap<PathBuf, Lock>> = Mutex::new(BTreeMap::new());

/// Waits until this process can be the writer of all of `paths`. Every process takes them in the
/// same order, so no two can wait for each other. A path with another fault is left to its mounting.
pub fn wait_for_locks(paths: impl IntoIterator<Item = PathBuf>) {
    let mut targets: Vec<_> = paths
        .into_iter()
        .flat_map(|path| files::canonical(&path))
        .collect();
    targets.sort();
    targets.dedup();
    for target in targets
        .into_iter()
        .filter(|target| target.is_file() || target.is_dir())
    {
        let mut attempt = Lock::try_acquire(&target);
        while let Ok(None) = attempt {
            std::thread::sleep(RETRY_DELAY);
            attempt = Lock::try_acquire(&target);
        }
        if let (Ok(Some(lock)), Ok(mut all)) = (attempt, RESERVED.lock()) {
            all.insert(target, lock);
        }
    }
}

/// Makes the caller the one writer of `target`, for as long as it keeps the result.
pub fn acquire(target: &Path) -> Result<Lock> {
    if let Some(reserved) = RESERVED.lock().ok().and_then(|mut all| all.remove(target)) {
        return Ok(reserved);
    }
    Lock::try_acquire(target).map_err(plain_words)?.context(
        "in use by another drive or another exorciser; close that first, or use a copy, --discard or --wait",
    )
}
