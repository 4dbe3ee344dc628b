//! The shelf as a station's storage: one folder, whose path is empty, with no folder in it.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result};
use diskette::Diskette;
use station::image::{blank_mdos_image, refuse_diskette};
use station::storage::{FileKind, Limit, Medium, OutputMode, Storage};

use super::files::{Item, Kind, Shelf};
use super::medium::ShelfMedium;
use crate::clock;

/// The name of a file on the shelf. A longer path, as in a snapshot from the program, names none:
/// a namesake on the shelf may be another diskette.
fn name_of(path: &Path) -> Result<&str> {
    match names_in(path).collect::<Vec<_>>()[..] {
        [Component::Normal(name)] => name.to_str(),
        _ => None,
    }
    .with_context(|| format!("{}: the page has no such folder", path.display()))
}

fn names_in(path: &Path) -> impl Iterator<Item = Component<'_>> {
    path.components().filter(|part| *part != Component::CurDir)
}

fn kind_of(item: &Item) -> FileKind {
    let bytes = item.size() as u64;
    FileKind::File { bytes }
}

impl Storage for Shelf {
    fn read(&self, path: &Path, limit: Limit) -> Result<Vec<u8>> {
        let (files, name) = (self.files(), name_of(path)?);
        let item = files.get(name)?;
        limit.check(item.size() as u64).context(name.to_owned())?;
        let bytes = item.bytes().map(Vec::from);
        bytes.with_context(|| format!("{name}: a flux capture, which only a drive can take"))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        let name = name_of(path)?;
        self.files().ensure_no_writer(name)?;
        self.files()
            .keep(name, Item::new(Kind::Other, bytes.into()));
        let kind = if station::is_snapshot(bytes) {
            Kind::Snapshot
        } else if refuse_diskette(self, path).is_err() {
            Kind::Diskette
        } else {
            return Ok(());
        };
        self.files().keep(name, Item::new(kind, bytes.into()));
        Ok(())
    }

    fn open_output(&self, path: &Path, mode: OutputMode) -> io::Result<Box<dyn Write + Send>> {
        match (mode, self.exists(path)) {
            (OutputMode::Refuse, true) => return Err(io::ErrorKind::AlreadyExists.into()),
            (OutputMode::Append, true) => {}
            _ => self.write(path, &[]).map_err(io::Error::other)?,
        }
        Ok(Box::new(Appender {
            shelf: self.clone(),
            name: name_of(path).map_err(io::Error::other)?.into(),
        }))
    }

    fn mount(&self, path: &Path, discard: bool) -> Result<(Box<dyn Medium>, Diskette)> {
        let (medium, diskette) = ShelfMedium::mount(self, name_of(path)?, discard)?;
        Ok((Box::new(medium), diskette))
    }

    fn create_diskette(&self, path: &Path, sides: u8) -> Result<()> {
        let image = blank_mdos_image(path, sides, clock::today())?;
        (self.files()).keep(name_of(path)?, Item::new(Kind::Diskette, image));
        Ok(())
    }

    fn default_diskette(&self) -> Option<PathBuf> {
        None
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        match names_in(path).next() {
            None => Some(FileKind::Folder),
            Some(_) => self.files().items.get(name_of(path).ok()?).map(kind_of),
        }
    }

    fn list(&self, _: &Path, most: usize) -> Result<Vec<(PathBuf, FileKind)>> {
        let entry = |(name, item): (&String, _)| (name.into(), kind_of(item));
        Ok(self.files().items.iter().map(entry).take(most).collect())
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.absolute(path).filter(|path| self.exists(path))
    }

    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        Some(names_in(path).collect())
    }

    fn data_folder(&self) -> Result<PathBuf> {
        Ok(PathBuf::new())
    }

    fn home(&self) -> Option<PathBuf> {
        None
    }
}

struct Appender {
    shelf: Shelf,
    name: String,
}

impl Write for Appender {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        let mut files = self.shelf.files();
        let size = files.get(&self.name).map_err(io::Error::other)?.size();
        if (size + more.len()) as u64 > Limit::LARGE.bytes() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        files.edit(&self.name, |bytes| bytes.extend(more));
        Ok(more.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
