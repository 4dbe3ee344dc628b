//! An image file, and its one writer.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use diskette::Image;

use super::capture::{self, capture_kind};
use crate::files::{self, Limit, plain_words};
use crate::lock::{self, Lock};

/// An image file of which this is the only writer.
pub struct ImageFile {
    /// As the user gave it.
    name: PathBuf,
    /// With links followed.
    target: PathBuf,
    lock: Lock,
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
        let target = files::canonical(path)
            .map_err(plain_words)
            .with_context(context)?;
        let lock = lock::acquire(&target).with_context(context)?;
        let bytes = lock.read(&target).with_context(context)?;
        Ok(Self {
            name: path.into(),
            target,
            lock,
            bytes,
        })
    }

    /// Makes a file that must not exist yet.
    pub(super) fn create_new(path: &Path, bytes: Vec<u8>) -> io::Result<Self> {
        let lock = Lock::create(files::stage(path, &bytes)?, path)?;
        Ok(Self {
            name: path.into(),
            target: files::canonical(path)?,
            lock,
            bytes,
        })
    }

    pub fn path(&self) -> &Path {
        &self.name
    }

    /// Whether another program has changed, moved or deleted the file since it was read or written here.
    pub fn changed_by_another(&self) -> bool {
        !self
            .lock
            .read(&self.target)
            .is_ok_and(|bytes| bytes == self.bytes)
    }

    /// Whether the file has other names, which a replacement leaves with the old content.
    pub(super) fn has_hard_links(&self) -> bool {
        self.lock.has_hard_links()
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
        let staged = files::stage(&self.target, bytes)
            .map_err(plain_words)
            .with_context(failed)?;
        if self.changed_by_another() {
            bail!("{name}: another program has changed it meanwhile, so it is left as it is");
        }
        self.lock
            .replace(staged, &self.target)
            .map_err(plain_words)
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
    } else if !takes_new_files(&files::folder_of(&files::canonical(path).ok()?)) {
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
