//! Where the diskette in a drive came from, and where its changes go.

use std::path::{Path, PathBuf};

use anyhow::Result;
use diskette::Diskette;

use super::mounted::{self, MountedImage};
use crate::host::folder::{self, MountedFolder};

/// The host's side of a diskette in a drive. Dropping it frees the file for another writer.
pub struct Medium {
    path: PathBuf,
    /// None if changes are discarded.
    store: Option<Store>,
    /// The diskette as it was last saved.
    saved: Diskette,
    notices: Vec<String>,
}

enum Store {
    Image(Box<MountedImage>),
    Folder(Box<MountedFolder>),
}

impl Medium {
    /// Reads an image or a folder for a drive. With `discard` it is neither locked nor ever written.
    pub fn mount(path: &Path, discard: bool) -> Result<(Self, Diskette)> {
        let mut notices = Vec::new();
        let (store, diskette) = if path.is_dir() {
            let (folder, diskette) = folder::mount(path, discard, &mut notices)?;
            (folder.map(Box::new).map(Store::Folder), diskette)
        } else {
            let (image, diskette) = mounted::mount(path, discard, &mut notices)?;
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

    /// The path that was mounted.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Stores the guest's changes, if there are any. After a failure, the next call tries again.
    pub fn save(&mut self, diskette: &Diskette) -> Result<()> {
        if diskette.tracks_changed_from(&self.saved).next().is_some() {
            match &mut self.store {
                None => {}
                Some(Store::Image(image)) => image.save(diskette, &mut self.notices)?,
                Some(Store::Folder(folder)) => folder.save(diskette, &mut self.notices)?,
            }
            self.saved = diskette.clone();
        }
        Ok(())
    }

    /// What the user should be told, since this was last called. Each notice names its file.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }
}
