//! The right to change an image file.
//!
//! The lock is on the file itself, so it holds through every link to it, dies with the process,
//! and leaves nothing behind. Each new version is locked before it takes the old one's name.

use std::fs::{self, File, Metadata, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use diskette::Image;

use super::capture::{self, capture_kind};
use crate::files::{self, Limit, plain_words};

/// An image file of which this is the only writer.
pub struct ImageFile {
    /// As the user gave it.
    name: PathBuf,
    /// With links followed.
    target: PathBuf,
    lock: File,
    /// What the file holds, unless a program that ignores locks has been at it.
    bytes: Vec<u8>,
}

impl ImageFile {
    /// Locks and reads an image. It is an error if it has a writer already, or cannot be written.
    pub fn open(path: &Path) -> Result<(Self, Image)> {
        let file = Self::lock(path)?;
        let image = Image::open(file.bytes.clone()).with_context(|| path.display().to_string())?;
        Ok((file, image))
    }

    fn lock(path: &Path) -> Result<Self> {
        if let Some(container) = capture_kind(path) {
            bail!(
                "{}: {}",
                path.display(),
                diskette::Error::ReadOnly(container)
            );
        }
        if let Some(reason) = why_unwritable(path) {
            bail!(
                "{}: cannot be changed, because {reason}; work on a copy",
                path.display()
            );
        }
        let context = || path.display().to_string();
        let target = fs::canonicalize(path)
            .map_err(plain_words)
            .with_context(context)?;
        let lock = lock(&target).with_context(context)?;
        let bytes = files::read(path, Limit::LARGE)?;
        Ok(Self {
            name: path.into(),
            target,
            lock,
            bytes,
        })
    }

    /// Makes a file that must not exist yet.
    pub(super) fn create_new(path: &Path, bytes: Vec<u8>) -> io::Result<Self> {
        let lock = stage_locked(path, &bytes)?.persist_noclobber(path)?;
        Ok(Self {
            name: path.into(),
            target: fs::canonicalize(path)?,
            lock,
            bytes,
        })
    }

    pub fn path(&self) -> &Path {
        &self.name
    }

    /// Whether another program has changed, moved or deleted the file since it was read or written here.
    pub fn changed_by_another(&self) -> bool {
        !files::read(&self.target, Limit::LARGE).is_ok_and(|bytes| bytes == self.bytes)
    }

    /// Whether the file has other names, which a replacement leaves with the old content.
    pub(super) fn has_hard_links(&self) -> bool {
        self.lock
            .metadata()
            .is_ok_and(|metadata| identity(&metadata).links > 1)
    }

    /// Whether the file holds `bytes` already.
    pub(super) fn holds(&self, bytes: &[u8]) -> bool {
        self.bytes == bytes
    }

    /// Replaces the file in one step. If `bytes` are what it holds already, it keeps its date too.
    pub fn commit(&mut self, bytes: &[u8]) -> Result<()> {
        if self.holds(bytes) {
            return Ok(());
        }
        let name = self.name.display();
        let failed = || format!("{name}: cannot write, so it is left as it was");
        let staged = stage_locked(&self.target, bytes)
            .map_err(plain_words)
            .with_context(failed)?;
        if self.changed_by_another() {
            bail!("{name}: another program has changed it meanwhile, so it is left as it is");
        }
        self.lock = staged
            .persist(&self.target)
            .map_err(|failure| plain_words(failure.error))
            .with_context(failed)?;
        self.bytes = bytes.to_vec();
        Ok(())
    }
}

/// Reads an image that will not be changed. That takes no lock, since a writer never leaves half a file.
pub fn read(path: &Path) -> Result<Image> {
    capture::read(path).unwrap_or_else(|| {
        Image::open(files::read(path, Limit::LARGE)?).with_context(|| path.display().to_string())
    })
}

/// Writes a new image. One that exists is replaced only if `force` is set, and it has no other writer.
pub fn create(path: &Path, bytes: &[u8], force: bool) -> Result<()> {
    let name = path.display();
    if !path.exists() {
        let created = ImageFile::create_new(path, bytes.to_vec());
        created
            .map(drop)
            .map_err(plain_words)
            .with_context(|| format!("{name}: cannot write"))
    } else if force {
        ImageFile::lock(path)?.commit(bytes)
    } else {
        bail!("{name}: exists already; choose another name, or replace it with --force")
    }
}

/// Why a file that exists cannot be replaced. Root could write a read-only file, but is not meant to.
pub fn why_unwritable(path: &Path) -> Option<&'static str> {
    let metadata = fs::metadata(path)
        .ok()
        .filter(|metadata| !metadata.is_dir())?;
    if !metadata.is_file() {
        Some("it is not an ordinary file")
    } else if metadata.permissions().readonly() || File::options().write(true).open(path).is_err() {
        Some("it is read-only")
    } else if !takes_new_files(&files::folder_of(&fs::canonicalize(path).ok()?)) {
        Some("its folder is read-only")
    } else {
        None
    }
}

/// Whether files can be made in `folder`. A full disk is left to show itself when they are.
pub fn takes_new_files(folder: &Path) -> bool {
    use io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem};
    let refused = |error: io::Error| matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem);
    // Windows uses a folder's read-only flag for something else.
    let marked =
        cfg!(unix) && fs::metadata(folder).is_ok_and(|metadata| metadata.permissions().readonly());
    !marked && !tempfile::tempfile_in(folder).is_err_and(refused)
}

/// Makes the caller the one writer of a file or a folder, for as long as it keeps the result.
pub fn lock(target: &Path) -> Result<File> {
    let file = File::open(target).map_err(plain_words)?;
    let busy = match file.try_lock() {
        Err(TryLockError::WouldBlock) => true,
        // Some network file systems have no locks. `changed_by_another` still stands guard there.
        Err(TryLockError::Error(_)) => false,
        // A writer may have replaced the file between our opening and our locking it.
        Ok(()) => identity(&file.metadata()?).file != identity(&fs::metadata(target)?).file,
    };
    if busy {
        bail!(
            "in use by another drive or another exorciser; close that first, or use a copy or --discard"
        );
    }
    Ok(file)
}

fn stage_locked(target: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let staged = files::stage(target, bytes)?;
    // Nobody else knows this file, so locking fails only where there are no locks.
    let _ = staged.as_file().try_lock();
    Ok(staged)
}

struct Identity {
    file: (u64, u64),
    links: u64,
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    Identity {
        file: (metadata.dev(), metadata.ino()),
        links: metadata.nlink(),
    }
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> Identity {
    Identity {
        file: (0, 0),
        links: 1,
    }
}
