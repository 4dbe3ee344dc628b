//! Where the diskette in a drive came from, and where its changes go.

use std::path::{Path, PathBuf};

use anyhow::Result;
use diskette::Diskette;

use crate::folder::{self, MountedFolder};
use crate::image::{self, MountedCapture, MountedImage};
use station::storage::Medium;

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
    pub fn mount(path: &Path, discard: bool) -> Result<(Self, Diskette)> {
        let mut notices = Vec::new();
        let (store, diskette) = if image::capture_kind(path).is_some() {
            let (capture, diskette) = image::mount_capture(path, discard, &mut notices)?;
            (capture.map(Box::new).map(Store::Capture), diskette)
        } else if path.is_dir() {
            let (folder, diskette) = folder::mount(path, discard, &mut notices)?;
            (folder.map(Box::new).map(Store::Folder), diskette)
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
        if diskette.tracks_changed_from(&self.saved).next().is_some() {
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
        self.store.is_some()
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
