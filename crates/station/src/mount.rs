//! One image or folder in a drive, and when its diskette is due to be saved.

use crate::snapshot;
use crate::storage::{Medium, Storage};
use crate::time::HostTime;
use anyhow::{Result, anyhow};
use diskette::Diskette;
use machine::DiskProm;
use std::path::Path;

pub(crate) struct Mount {
    pub medium: Box<dyn Medium>,
    pub discard: bool,
    /// The drive's count of cells written when it was last saved; `None` if it must be regardless.
    pub saved_at: Option<u64>,
    pub save_due: Option<HostTime>,
    notice: Option<String>,
}

impl Mount {
    pub fn new(medium: Box<dyn Medium>, discard: bool, saved_at: Option<u64>) -> Self {
        Self {
            medium,
            discard,
            saved_at,
            save_due: None,
            notice: None,
        }
    }

    /// Mounts an image or a folder for a drive that `prom` works.
    pub fn open(
        storage: &dyn Storage,
        path: &Path,
        discard: bool,
        prom: &DiskProm,
    ) -> Result<(Self, Diskette)> {
        let (medium, diskette) = storage
            .mount(path, discard)
            .map_err(|error| advice_for_another_flag(storage, path).unwrap_or(error))?;
        let Some(name) = prom.name().filter(|_| diskette.sides() > 1) else {
            return Ok((Self::new(medium, discard, None), diskette));
        };
        // Its writes would land in other files' sectors.
        drop(medium);
        let mut mount = Self::new(storage.mount(path, true)?.0, true, None);
        mount.notice = Some(format!(
            "{}: this diskette has two sides, and {name} knows one: it reads the wrong sectors, and what it \
             writes is discarded; leave out --disk-rom",
            path.display()
        ));
        Ok((mount, diskette))
    }

    /// The machine has moved in time, so an unchanged count no longer means an unchanged diskette.
    pub fn mark_unsaved(&mut self) {
        self.saved_at = None;
    }

    pub fn take_notices(&mut self) -> impl Iterator<Item = String> + use<> {
        (self.notice.take().into_iter()).chain(self.medium.take_notices())
    }

    /// Frees the image for another writer, and gives its last notices.
    pub fn release(mut self) -> impl Iterator<Item = String> {
        self.medium.flush();
        self.take_notices()
    }
}

/// For a file that is no diskette, but that a flag would take.
fn advice_for_another_flag(storage: &dyn Storage, path: &Path) -> Option<anyhow::Error> {
    let bytes = storage.peek(path)?;
    let advice = if bytes.starts_with(snapshot::MAGIC) {
        "a snapshot, not a diskette; give it to --restore"
    } else if bytes.is_ascii() && srecord::is_srecords(&bytes) {
        "S-records, not a diskette; give them to --load"
    } else {
        return None;
    };
    Some(anyhow!("{}: {advice}", path.display()))
}
