//! On Unix the lock is on the file itself, so it holds through every link to it. Each new version
//! of the file is locked before it takes the old one's name.

use anyhow::Result;
use std::fs::{self, File, TryLockError};
use std::io::{self, Seek};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use tempfile::NamedTempFile;

use crate::files::{self, Limit};

pub struct Lock(File);

impl Lock {
    /// `None` if somebody else has the lock.
    pub(super) fn try_acquire(target: &Path) -> io::Result<Option<Self>> {
        // A network share grants this lock only to a file that is open for writing.
        let lock = Self(
            File::options()
                .read(true)
                .write(!target.is_dir())
                .open(target)?,
        );
        Ok(match lock.0.try_lock() {
            Err(TryLockError::WouldBlock) => None,
            // Some network file systems have no locks. A writer still compares before it replaces.
            Err(TryLockError::Error(_)) => Some(lock),
            // A writer may have replaced the file between our opening and our locking it.
            Ok(()) => lock.is_on(target).then_some(lock),
        })
    }

    /// Gives a staged file a name that is not taken, and locks it.
    pub fn create(staged: NamedTempFile, target: &Path) -> io::Result<Self> {
        Ok(Self(locked(staged).persist_noclobber(target)?))
    }

    /// Puts a staged file in the place of the locked one.
    pub fn replace(&mut self, staged: NamedTempFile, target: &Path) -> io::Result<()> {
        self.0 = locked(staged).persist(target)?;
        Ok(())
    }

    /// Reads through the lock's own handle, since an SMB share refuses every other.
    pub fn read(&self, target: &Path) -> Result<Vec<u8>> {
        anyhow::ensure!(self.is_on(target), "another program has replaced it");
        (&self.0).rewind()?;
        files::read_open(&self.0, Limit::LARGE)
    }

    /// Whether the file has other names, which a replacement leaves with the old content.
    pub fn has_hard_links(&self) -> bool {
        self.0.metadata().is_ok_and(|metadata| metadata.nlink() > 1)
    }

    fn is_on(&self, target: &Path) -> bool {
        let identity = |metadata: fs::Metadata| (metadata.dev(), metadata.ino());
        matches!((self.0.metadata().map(identity), fs::metadata(target).map(identity)), (Ok(ours), Ok(named)) if ours == named)
    }
}

fn locked(staged: NamedTempFile) -> NamedTempFile {
    // Nobody else knows this file, so locking fails only where there are no locks.
    let _ = staged.as_file().try_lock();
    staged
}
