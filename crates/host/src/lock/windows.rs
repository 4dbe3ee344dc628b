//! Windows will not replace a file that is open, nor let a second handle read one that is locked
//! (see LockFileEx). So the image itself is never held open. The lock is a hidden file beside it, or
//! inside a folder, which is opened unshared and which the system deletes when its handle closes.

use anyhow::Result;
use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::Path;
use std::time::Duration;
use tempfile::NamedTempFile;

use crate::files::{self, Limit, plain_words};

const SUFFIX: &str = ".exorciser-lock";
const TRIES_WHILE_DENIED: u32 = 10;

// See CreateFileW.
const FILE_ATTRIBUTE_HIDDEN: u32 = 0x2;
const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
const ERROR_SHARING_VIOLATION: i32 = 32;

pub struct Lock {
    _file: File,
}

impl Lock {
    /// `None` if somebody else has the lock.
    pub(super) fn try_acquire(target: &Path) -> io::Result<Option<Self>> {
        let path = if target.is_dir() {
            target.join(SUFFIX)
        } else {
            let name = [
                ".".as_ref(),
                target.file_name().unwrap_or_default(),
                SUFFIX.as_ref(),
            ];
            target.with_file_name(name.into_iter().collect::<OsString>())
        };
        let mut options = File::options();
        options
            .write(true)
            .create(true)
            .truncate(false)
            .share_mode(0);
        options
            .attributes(FILE_ATTRIBUTE_HIDDEN)
            .custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
        // A file that is being deleted refuses access for a moment, as its last holder lets go.
        let mut opened = options.open(&path);
        for _ in 0..TRIES_WHILE_DENIED {
            if !matches!(&opened, Err(error) if error.kind() == io::ErrorKind::PermissionDenied) {
                break;
            }
            std::thread::sleep(Duration::from_millis(20));
            opened = options.open(&path);
        }
        match opened {
            Ok(file) => Ok(Some(Self { _file: file })),
            Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Gives a staged file a name that is not taken, and locks it.
    pub fn create(staged: NamedTempFile, target: &Path) -> io::Result<Self> {
        let lock = Self::try_acquire(target)?.ok_or(io::ErrorKind::ResourceBusy)?;
        staged.persist_noclobber(target)?;
        Ok(lock)
    }

    /// Puts a staged file in the place of the locked one.
    pub fn replace(&mut self, staged: NamedTempFile, target: &Path) -> io::Result<()> {
        files::replace(staged, target)
    }

    pub fn read(&self, target: &Path) -> Result<Vec<u8>> {
        files::read_open(&File::open(target).map_err(plain_words)?, Limit::LARGE)
    }

    /// Rust's library cannot count a file's links on Windows.
    pub fn has_hard_links(&self) -> bool {
        false
    }
}
