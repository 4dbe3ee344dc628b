//! A station's storage, on the host's own disks.

use crate::files::{self, Limit, plain_words};
use crate::medium::HostMedium;
use crate::{clock, fetch, image};
use anyhow::{Context, Result};
use diskette::Diskette;
use station::image::blank_mdos_image;
use station::storage::{FileKind, Medium, OutputMode, Storage};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub struct HostStorage;

impl Storage for HostStorage {
    fn read(&self, path: &Path, limit: Limit) -> Result<Vec<u8>> {
        files::read(path, limit)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        files::write_atomically(path, bytes)
    }

    fn open_output(&self, path: &Path, mode: OutputMode) -> io::Result<Box<dyn Write + Send>> {
        Ok(Box::new(match mode {
            OutputMode::Append => File::options().create(true).append(true).open(path)?,
            OutputMode::Replace if files::is_device(path) => files::open_device(path)?,
            OutputMode::Replace => File::create(path)?,
            OutputMode::Refuse => File::create_new(path)?,
        }))
    }

    fn mount(&self, path: &Path, discard: bool) -> Result<(Box<dyn Medium>, Diskette)> {
        self.mount_with_sides(path, discard, 1)
    }

    fn mount_with_sides(
        &self,
        path: &Path,
        discard: bool,
        sides: u8,
    ) -> Result<(Box<dyn Medium>, Diskette)> {
        let (medium, diskette) = HostMedium::mount(path, discard, sides)?;
        Ok((Box::new(medium), diskette))
    }

    fn create_diskette(&self, path: &Path, sides: u8) -> Result<()> {
        let today = clock::timestamp(SystemTime::now());
        image::create(path, &blank_mdos_image(path, sides, today)?, false)
    }

    fn default_diskette(&self) -> Option<PathBuf> {
        fetch::fetched_mdos()
    }

    fn is_capture(&self, path: &Path) -> bool {
        image::capture_kind(path).is_some()
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let metadata = path.metadata().ok()?;
        Some(if metadata.is_file() {
            FileKind::File {
                bytes: metadata.len(),
            }
        } else if metadata.is_dir() {
            FileKind::Folder
        } else {
            FileKind::Special
        })
    }

    fn list(&self, folder: &Path, most: usize) -> Result<Vec<(PathBuf, FileKind)>> {
        let entries = folder.read_dir().map_err(plain_words)?.flatten().take(most);
        let with_kind = |path: PathBuf| {
            let kind = self.kind(&path).unwrap_or(FileKind::Special);
            (path, kind)
        };
        Ok(entries.map(|entry| with_kind(entry.path())).collect())
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        files::canonical(path).ok()
    }

    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        std::path::absolute(path).ok()
    }

    fn data_folder(&self) -> Result<PathBuf> {
        let folder = fetch::data_folder()?;
        std::fs::create_dir_all(&folder)
            .map_err(plain_words)
            .with_context(|| format!("{}: cannot write", folder.display()))?;
        Ok(folder)
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }
}
