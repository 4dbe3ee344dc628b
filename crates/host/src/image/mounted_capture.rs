//! A flux capture in a drive. It is never written, so all changes go into a companion file.

use std::path::{Path, PathBuf};

use anyhow::Result;
use diskette::Diskette;
use station::image::{discard_notice, diskette_for_drive};

use super::companion::Companion;
use super::file::{read, takes_new_files};
use crate::files::folder_of;

pub struct MountedCapture {
    path: PathBuf,
    companion: Companion,
}

/// Decodes a capture for a drive, and gives what keeps its changes unless they are to be discarded.
pub fn mount_capture(
    path: &Path,
    discard: bool,
    notices: &mut Vec<String>,
) -> Result<(Option<MountedCapture>, Diskette)> {
    let (_, diskette) = diskette_for_drive(path, read(path)?, notices)?;
    // A folder of streams may be given as `.`, which is no name to put a file beside.
    let named = match path.file_name() {
        Some(_) => path.components().collect(),
        None => crate::files::canonical(path)?,
    };
    let has_room = discard || takes_new_files(&folder_of(&named));
    notices.extend((!has_room).then(|| discard_notice(path, "its folder is read-only")));
    let mounted = (has_room && !discard).then(|| MountedCapture {
        path: named,
        companion: Companion::default(),
    });
    Ok((mounted, diskette))
}

impl MountedCapture {
    pub fn save(&mut self, diskette: &Diskette, notices: &mut Vec<String>) -> Result<()> {
        if let Some(companion) = self.companion.keep(&self.path, diskette)? {
            notices.push(format!(
                "{}: a flux capture is never written; the changed diskette is kept in {}",
                self.path.display(),
                companion.display()
            ));
        }
        Ok(())
    }
}
