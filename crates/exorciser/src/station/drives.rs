//! The files behind the diskettes in the drives, and when changes reach them.

use super::Station;
use crate::host::files::{self, Limit};
use crate::host::image::Medium;
use anyhow::{Result, anyhow};
use diskette::{Diskette, Geometry};
use machine::{DiskProm, DriveNumber};
use std::path::Path;
use std::time::{Duration, Instant};

/// Flat out, a drive goes quiet thousands of times a second, and each save replaces a whole file.
const SAVE_DELAY: Duration = Duration::from_millis(300);
const RETRY_DELAY: Duration = Duration::from_secs(5);
/// More than a revolution, the longest that any formatter keeps the write gate open.
const LONGEST_WRITE: Duration = Duration::from_millis(500);

/// A mounted image or folder.
pub(super) struct Bay {
    pub medium: Medium,
    pub discard: bool,
    /// The drive's count of cells written when it was last saved; `None` if it must be regardless.
    saved_at: Option<u64>,
    save_due: Option<Instant>,
    notice: Option<String>,
}

impl Bay {
    pub fn new(medium: Medium, discard: bool, saved_at: Option<u64>) -> Self {
        Self {
            medium,
            discard,
            saved_at,
            save_due: None,
            notice: None,
        }
    }

    /// Mounts an image or a folder for a drive that `prom` works.
    pub fn mount(path: &Path, discard: bool, prom: &DiskProm) -> Result<(Self, Diskette)> {
        let (medium, diskette) =
            Medium::mount(path, discard).map_err(|error| misplaced(path).unwrap_or(error))?;
        let Some(name) = prom.name().filter(|_| diskette.sides() > 1) else {
            return Ok((Self::new(medium, discard, None), diskette));
        };
        // Its writes would land in other files' sectors.
        drop(medium);
        let mut bay = Self::new(Medium::mount(path, true)?.0, true, None);
        bay.notice = Some(format!(
            "{}: this diskette has two sides, and {name} knows one: it reads the wrong sectors, and what it \
             writes is discarded; leave out --disk-rom",
            path.display()
        ));
        Ok((bay, diskette))
    }

    /// The machine has moved in time, so an unchanged count no longer means an unchanged diskette.
    pub fn doubt(&mut self) {
        self.saved_at = None;
    }
}

impl Station {
    /// Puts an image or a folder into a drive, in place of what was there.
    pub fn insert(&mut self, number: DriveNumber, path: &Path) -> Result<()> {
        self.mount(number, path, false)
    }

    /// Saves the diskette of a drive and takes it out. If it cannot be saved, it stays.
    pub fn eject(&mut self, number: DriveNumber) -> Result<()> {
        self.save(number)?;
        self.collect_drive_notices();
        self.bays[number.index()] = None;
        self.machine.eject(number);
        Ok(())
    }

    /// The image or folder in a drive. The starter diskette has none.
    pub fn image_path(&self, number: DriveNumber) -> Option<&Path> {
        self.bays[number.index()]
            .as_ref()
            .map(|bay| bay.medium.path())
    }

    pub(super) fn mount(&mut self, number: DriveNumber, path: &Path, discard: bool) -> Result<()> {
        // The drive's own image must be let go before it can be mounted again.
        if self
            .image_path(number)
            .is_some_and(|old| same_file(old, path))
        {
            self.eject(number)?;
        }
        let (mut bay, diskette) =
            Bay::mount(path, discard || self.discard, &self.machine.disk_prom())?;
        self.eject(number)?;
        self.machine.insert(number, diskette);
        bay.saved_at = Some(self.machine.drive(number).cells_written);
        self.bays[number.index()] = Some(bay);
        Ok(())
    }

    /// For a user who has named no diskette: MDOS if it has been fetched, and else the starter.
    pub(super) fn insert_default_diskette(&mut self) -> Result<()> {
        if let Some(mdos) = crate::fetch::fetched_mdos() {
            return self.insert(DriveNumber::BOOT, &mdos);
        }
        self.machine.insert(
            DriveNumber::BOOT,
            Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE),
        );
        Ok(())
    }

    pub(super) fn save_quiet_drives(&mut self) {
        for number in DriveNumber::ALL {
            let status = self.machine.drive(number);
            let Some(bay) = self.bays[number.index()]
                .as_mut()
                .filter(|bay| bay.saved_at != Some(status.cells_written))
            else {
                continue;
            };
            let now = Instant::now();
            let due = *bay.save_due.get_or_insert(now + SAVE_DELAY);
            if due <= now && !self.machine.is_disk_busy() && !status.writing {
                bay.save_due = Some(now + RETRY_DELAY);
                if let Err(error) = self.save(number) {
                    self.notices.push(format!("{error:#}"));
                }
            }
        }
    }

    /// Brings a drive's image up to date.
    pub(super) fn save(&mut self, number: DriveNumber) -> Result<()> {
        let cells_written = Some(self.machine.drive(number).cells_written);
        if self.bays[number.index()]
            .as_ref()
            .is_none_or(|bay| bay.saved_at == cells_written)
        {
            return Ok(());
        }
        if let Some(diskette) = self.settled_diskette(number)
            && let Some(bay) = &mut self.bays[number.index()]
        {
            bay.medium.save(&diskette)?;
            (bay.saved_at, bay.save_due) = (cells_written, None);
        }
        Ok(())
    }

    /// A drive's diskette with no sector half written: a copy of the machine finishes the write.
    pub(super) fn settled_diskette(&self, number: DriveNumber) -> Option<Diskette> {
        let mut copy = self.machine.clone();
        let end = copy.now() + copy.clock().cycles(LONGEST_WRITE);
        while copy.drive(number).writing && copy.now() < end {
            copy.step(&mut |_| {});
        }
        copy.diskette(number)
    }

    pub(super) fn collect_drive_notices(&mut self) {
        for bay in self.bays.iter_mut().flatten() {
            self.notices.extend(bay.notice.take());
            self.notices.extend(bay.medium.take_notices());
        }
    }
}

pub(super) fn same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

/// Advice for a file that is no diskette, but that a flag would take.
fn misplaced(path: &Path) -> Option<anyhow::Error> {
    let bytes = path
        .is_file()
        .then(|| files::read(path, Limit::LARGE).ok())??;
    let advice = if bytes.starts_with(super::snapshot::MAGIC) {
        "a snapshot, not a diskette; give it to --restore"
    } else if bytes.is_ascii() && srecord::is_srecords(&bytes) {
        "S-records, not a diskette; give them to --load"
    } else {
        return None;
    };
    Some(anyhow!("{}: {advice}", path.display()))
}
