//! Where a station's files are kept: on the host's disks, or in a browser.

use crate::text;
use anyhow::Result;
use diskette::Diskette;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Every error names its file, and says what to do.
pub trait Storage: Send + Sync {
    /// Reads a file that is no longer than `limit`.
    fn read(&self, path: &Path, limit: Limit) -> Result<Vec<u8>>;

    /// Creates or replaces a file in one step.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    /// Opens a file that is written a piece at a time.
    fn open_output(&self, path: &Path, mode: OutputMode) -> io::Result<Box<dyn Write + Send>>;

    /// Reads an image or a folder for a drive. With `discard` it is neither locked nor ever written.
    fn mount(&self, path: &Path, discard: bool) -> Result<(Box<dyn Medium>, Diskette)>;

    /// As [`mount`](Self::mount), where a folder is to become a diskette of so many sides.
    fn mount_with_sides(
        &self,
        path: &Path,
        discard: bool,
        _sides: u8,
    ) -> Result<(Box<dyn Medium>, Diskette)> {
        self.mount(path, discard)
    }

    /// Makes an image of an empty MDOS diskette. There must be no such file yet.
    fn create_diskette(&self, path: &Path, sides: u8) -> Result<()>;

    /// The image that boots when the user names none, if it is not the starter diskette.
    fn default_diskette(&self) -> Option<PathBuf>;

    /// What is at `path`, if anything is.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The first `most` things in a folder, in any order.
    fn list(&self, folder: &Path, most: usize) -> Result<Vec<(PathBuf, FileKind)>>;

    /// The one name of something that exists, with links followed.
    fn canonical(&self, path: &Path) -> Option<PathBuf>;

    /// A name for `path` that does not depend on the current folder.
    fn absolute(&self, path: &Path) -> Option<PathBuf>;

    /// The folder that `~` stands for.
    fn home(&self) -> Option<PathBuf>;

    /// A folder of the program's own, which exists, for work that would otherwise be lost.
    fn data_folder(&self) -> Result<PathBuf> {
        anyhow::bail!("there is nowhere to keep unsaved work")
    }

    /// Reads a text file, however it was saved.
    fn read_text(&self, path: &Path, limit: Limit) -> Result<String> {
        Ok(text::decode(&self.read(path, limit)?))
    }

    /// Reads a file that is either binary or S-records, which an editor may have saved as any text.
    fn read_records(&self, path: &Path) -> Result<Vec<u8>> {
        let bytes = self.read(path, Limit::LARGE)?;
        let text = text::decode(&bytes);
        // Paper tape, with its parity bits, is not text.
        let is_text = !text.contains(char::REPLACEMENT_CHARACTER);
        Ok(if is_text && srecord::is_srecords(text.as_bytes()) {
            text.into()
        } else {
            bytes
        })
    }

    /// The bytes of an ordinary file, for a guess at what it is. A pipe or a device is left unread.
    fn peek(&self, path: &Path) -> Option<Vec<u8>> {
        self.is_file(path)
            .then(|| self.read(path, Limit::LARGE).ok())?
    }

    /// Whether `path` names a flux capture that [`peek`](Self::peek) would not show as one.
    fn is_capture(&self, _path: &Path) -> bool {
        false
    }

    fn exists(&self, path: &Path) -> bool {
        self.kind(path).is_some()
    }

    fn is_file(&self, path: &Path) -> bool {
        matches!(self.kind(path), Some(FileKind::File { .. }))
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::Folder)
    }

    fn same_file(&self, one: &Path, other: &Path) -> bool {
        self.canonical(one)
            .is_some_and(|one| Some(one) == self.canonical(other))
    }
}

/// The image or folder behind a diskette in a drive. Dropping it frees that for another writer.
pub trait Medium: Send {
    /// The path that was mounted.
    fn path(&self) -> &Path;

    /// Stores the changes to the diskette, if there are any. After a failure, the next call tries again.
    fn save(&mut self, diskette: &Diskette) -> Result<()>;

    /// Whether [`save`](Self::save) stores anything. It does not for a file that cannot be written.
    fn keeps_changes(&self) -> bool {
        true
    }

    /// Stores what [`save`](Self::save) has held back, since the diskette is about to leave.
    fn flush(&mut self) {}

    /// The rest of what a folder can do, if this is one.
    fn folder(&self) -> Option<&dyn Folder> {
        None
    }

    fn folder_mut(&mut self) -> Option<&mut dyn Folder> {
        None
    }

    /// What the user should be told, since this was last called. Each notice names its file.
    fn take_notices(&mut self) -> Vec<String>;
}

/// A medium whose files the user can edit while it is in a drive.
pub trait Folder {
    /// Whether the user has made, changed or deleted a file.
    fn has_changes(&self) -> bool;

    /// Gives `diskette`, which has been saved and has no file open, with those changes made.
    fn take_in_changes(&mut self, diskette: &Diskette) -> Result<Diskette>;

    /// Is shown the diskette whenever its directory may have changed.
    fn watch_directory(&mut self, diskette: &Diskette);

    /// The file behind an MDOS name.
    fn host_file(&self, mdos_name: &str) -> Option<PathBuf>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File {
        bytes: u64,
    },
    Folder,
    /// A device, a pipe or the like.
    Special,
}

/// What becomes of an output file that exists already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputMode {
    Append,
    Replace,
    Refuse,
}

/// The most that we read of one file.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub mebibytes: u64,
}

impl Limit {
    /// For an image, a source file or a snapshot.
    pub const LARGE: Self = Self { mebibytes: 16 };
    /// For a script or a configuration.
    pub const SMALL: Self = Self { mebibytes: 1 };

    pub fn bytes(self) -> u64 {
        self.mebibytes << 20
    }

    /// Refuses a file of `size` bytes, if that is too many.
    pub fn check(self, size: u64) -> Result<()> {
        anyhow::ensure!(
            size <= self.bytes(),
            "larger than the limit of {} MiB; is it the right file?",
            self.mebibytes
        );
        Ok(())
    }
}

/// In any letter case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// The folder that holds `path`, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> PathBuf {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
        .into()
}

/// An error of the operating system without its number, and with advice where there is some.
pub fn plain_words(error: io::Error) -> anyhow::Error {
    anyhow::Error::msg(match error.kind() {
        io::ErrorKind::NotFound => "no such file or folder; check the name".to_owned(),
        io::ErrorKind::PermissionDenied => "permission denied; check its owner and mode".to_owned(),
        _ => error
            .to_string()
            .split(" (os error")
            .next()
            .unwrap_or_default()
            .to_lowercase(),
    })
}
