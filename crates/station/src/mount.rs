//! Where the diskette in a drive is saved to, and when that is due.

use crate::snapshot;
use crate::storage::{Folder, Medium, Storage};
use crate::time::HostTime;
use anyhow::{Result, anyhow};
use diskette::Diskette;
use machine::DiskProm;
use std::path::{Path, PathBuf};

pub(crate) struct Mount {
    /// None for a diskette that lives only in memory.
    medium: Option<Box<dyn Medium>>,
    pub discard: bool,
    /// The drive's count of cells written when it was last saved; `None` if it must be regardless.
    pub saved_at: Option<u64>,
    pub save_due: Option<HostTime>,
    /// That count when a folder was last shown the directory.
    pub watched_at: u64,
    /// The diskette as it came, if its changes have nowhere to go though the user may want them.
    original: Option<Diskette>,
    differs_from_original: bool,
    notice: Option<String>,
}

impl Mount {
    pub fn new(medium: Option<Box<dyn Medium>>, discard: bool, diskette: &Diskette) -> Self {
        let keeps_changes = medium.as_ref().is_some_and(|medium| medium.keeps_changes());
        Self {
            medium,
            discard,
            saved_at: None,
            save_due: None,
            watched_at: 0,
            original: (!keeps_changes && !discard).then(|| diskette.clone()),
            differs_from_original: false,
            notice: None,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        Some(self.medium.as_ref()?.path())
    }

    pub fn folder_mut(&mut self) -> Option<&mut dyn Folder> {
        self.medium.as_mut()?.folder_mut()
    }

    pub fn has_outside_changes(&self) -> bool {
        (self.medium.as_ref().and_then(|medium| medium.folder())).is_some_and(Folder::has_changes)
    }

    pub fn host_file(&self, mdos_name: &str) -> Option<PathBuf> {
        self.medium.as_ref()?.folder()?.host_file(mdos_name)
    }

    pub fn save(&mut self, diskette: &Diskette) -> Result<()> {
        // MDOS writes a sector back unchanged at each boot, so a write is not yet a change.
        self.differs_from_original =
            (self.original.as_ref()).is_some_and(|original| !same_sectors(original, diskette));
        (self.medium.as_mut()).map_or(Ok(()), |medium| medium.save(diskette))
    }

    /// Whether the diskette has, or may just have got, changes that no file will have.
    pub fn is_unsaved(&self, cells_written: u64) -> bool {
        let just_written = self.saved_at.is_some_and(|then| then != cells_written);
        self.differs_from_original || self.original.is_some() && just_written
    }

    /// Mounts an image or a folder for a drive that `prom` works.
    pub fn open(
        storage: &dyn Storage,
        path: &Path,
        discard: bool,
        prom: &DiskProm,
    ) -> Result<(Self, Diskette)> {
        // Only our own PROMs are known to read a second side.
        let is_ours = [roms::DISK_PROM, roms::DISK_PROM_6809]
            .iter()
            .any(|ours| DiskProm::new(ours) == *prom);
        let (medium, diskette) = storage
            .mount_with_sides(path, discard, if is_ours { 2 } else { 1 })
            .map_err(|error| advice_for_another_flag(storage, path).unwrap_or(error))?;
        let Some(name) = prom.name().filter(|_| diskette.sides() > 1) else {
            return Ok((Self::new(Some(medium), discard, &diskette), diskette));
        };
        // Its writes would land in other files' sectors.
        drop(medium);
        let mut mount = Self::new(Some(storage.mount(path, true)?.0), true, &diskette);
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
        let notices = self.medium.as_mut().map(|medium| medium.take_notices());
        (self.notice.take().into_iter()).chain(notices.unwrap_or_default())
    }

    /// Frees the image for another writer, and gives its last notices.
    pub fn release(mut self) -> impl Iterator<Item = String> {
        self.medium.iter_mut().for_each(|medium| medium.flush());
        self.take_notices()
    }
}

/// For a file that is no diskette, but that a flag would take.
fn advice_for_another_flag(storage: &dyn Storage, path: &Path) -> Option<anyhow::Error> {
    let bytes = storage.peek(path)?;
    let advice = if snapshot::is_snapshot(&bytes) {
        "a snapshot, not a diskette; give it to --restore"
    } else if bytes.is_ascii() && srecord::is_srecords(&bytes) {
        "S-records, not a diskette; give them to --load"
    } else {
        return None;
    };
    Some(anyhow!("{}: {advice}", path.display()))
}

pub(crate) fn same_sectors(one: &Diskette, other: &Diskette) -> bool {
    let sectors = |diskette: &Diskette| {
        let flat = diskette.flat().ok()?;
        Some((flat.bytes().to_vec(), flat.damaged().collect::<Vec<_>>()))
    };
    one == other || sectors(one).is_some_and(|one| Some(one) == sectors(other))
}
