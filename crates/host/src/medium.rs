//! Where the diskette in a drive came from, and where its changes go.

use std::path::{Path, PathBuf};

use anyhow::Result;
use diskette::Diskette;

use crate::folder::{self, MountedFolder};
use crate::image::{self, MountedCapture, MountedImage};
use station::storage::{Folder, Medium};

/// The host's side of a diskette in a drive. Dropping it frees the file for another writer.
pub struct HostMedium {
    path: PathBuf,
    /// None if changes are discarded.
    store: Option<Store>,
    /// The diskette as it was last saved.
    saved: Diskette,
    notices: Vec<String>,
}

enum Store {
    Image(Box<MountedImage>),
    Capture(Box<MountedCapture>),
    Folder(Box<MountedFolder>),
}

impl HostMedium {
    /// Reads an image or a folder for a drive. With `discard` it is neither locked nor ever written.
    pub fn mount(path: &Path, discard: bool, folder_sides: u8) -> Result<(Self, Diskette)> {
        let mut notices = Vec::new();
        let (store, diskette) = if image::capture_kind(path).is_some() {
            let (capture, diskette) = image::mount_capture(path, discard, &mut notices)?;
            (capture.map(Box::new).map(Store::Capture), diskette)
        } else if path.is_dir() {
            let (folder, diskette) = folder::mount(path, discard, folder_sides, &mut notices)?;
            (Some(Store::Folder(Box::new(folder))), diskette)
        } else {
            let (image, diskette) = image::mount(path, discard, &mut notices)?;
            (image.map(Box::new).map(Store::Image), diskette)
        };
        Ok((
            Self {
                path: path.into(),
                store,
                saved: diskette.clone(),
                notices,
            },
            diskette,
        ))
    }
}

impl Medium for HostMedium {
    fn path(&self) -> &Path {
        &self.path
    }

    fn save(&mut self, diskette: &Diskette) -> Result<()> {
        let is_folder = self.folder().is_some();
        // A file that is made again may leave the diskette as it was.
        if is_folder || diskette.tracks_changed_from(&self.saved).next().is_some() {
            match &mut self.store {
                None => {}
                Some(Store::Image(image)) => image.save(diskette, &mut self.notices)?,
                Some(Store::Capture(capture)) => capture.save(diskette, &mut self.notices)?,
                Some(Store::Folder(folder)) => folder.save(diskette, &mut self.notices)?,
            }
            self.saved = diskette.clone();
        }
        Ok(())
    }

    fn keeps_changes(&self) -> bool {
        match &self.store {
            Some(Store::Folder(folder)) => folder.is_writable(),
            store => store.is_some(),
        }
    }

    fn folder(&self) -> Option<&dyn Folder> {
        matches!(self.store, Some(Store::Folder(_))).then_some(self)
    }

    fn folder_mut(&mut self) -> Option<&mut dyn Folder> {
        matches!(self.store, Some(Store::Folder(_))).then_some(self)
    }

    fn flush(&mut self) {
        if let Some(Store::Folder(folder)) = &mut self.store {
            folder.export_open_files(&mut self.notices);
        }
    }

    fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }
}

impl Folder for HostMedium {
    fn has_changes(&self) -> bool {
        matches!(&self.store, Some(Store::Folder(folder)) if folder.has_changes())
    }

    fn take_in_changes(&mut self, diskette: &Diskette) -> Result<Diskette> {
        match &mut self.store {
            Some(Store::Folder(folder)) => folder.take_in_changes(diskette, &mut self.notices),
            _ => Ok(diskette.clone()),
        }
    }

    fn watch_directory(&mut self, diskette: &Diskette) {
        if let Some(Store::Folder(folder)) = &mut self.store {
            folder.watch_directory(diskette);
        }
    }

    fn host_file(&self, mdos_name: &str) -> Option<PathBuf> {
        match &self.store {
            Some(Store::Folder(folder)) => folder.host_file(mdos_name),
            _ => None,
        }
    }
}
