//! The files behind the diskettes in the drives, and when changes reach them.

use crate::mount::Mount;
use crate::snapshot::Source;
use crate::storage::{Medium, Storage};
use crate::time::HostTime;
use anyhow::Result;
use diskette::{Diskette, Geometry};
use machine::{DriveNumber, Machine};
use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// Flat out, a drive goes quiet thousands of times a second, and each save replaces a whole file.
const SAVE_DELAY: Duration = Duration::from_millis(300);
const RETRY_DELAY: Duration = Duration::from_secs(5);
/// More than a revolution, the longest that any formatter keeps the write gate open.
const LONGEST_WRITE: Duration = Duration::from_millis(500);

pub(crate) struct Drives {
    storage: Arc<dyn Storage>,
    pub mounts: [Option<Mount>; 4],
    /// Changes reach no image, those inserted later included.
    pub discard: bool,
    /// Images that differ from a restored diskette. Unless the user has one rolled back, the file
    /// is left alone, and the diskette lives in the machine only.
    changed_images: VecDeque<(DriveNumber, Box<dyn Medium>)>,
    pub notices: Vec<String>,
}

impl Drives {
    pub fn new(storage: Arc<dyn Storage>, discard: bool) -> Self {
        Self {
            storage,
            mounts: Default::default(),
            discard,
            changed_images: VecDeque::new(),
            notices: Vec::new(),
        }
    }

    pub fn image_path(&self, drive: DriveNumber) -> Option<&Path> {
        Some(self.mounts[drive.index()].as_ref()?.medium.path())
    }

    /// Puts an image or a folder into a drive, in place of what was there.
    pub fn insert(
        &mut self,
        machine: &mut Machine,
        drive: DriveNumber,
        path: &Path,
        discard: bool,
    ) -> Result<()> {
        // The drive's own image must be let go before it can be mounted again.
        if (self.image_path(drive)).is_some_and(|old| self.storage.same_file(old, path)) {
            self.eject(machine, drive)?;
        }
        let discard = discard || self.discard;
        let (mut mount, diskette) =
            Mount::open(&*self.storage, path, discard, &machine.disk_prom())?;
        self.eject(machine, drive)?;
        machine.insert(drive, diskette);
        mount.saved_at = Some(machine.drive(drive).cells_written);
        self.mounts[drive.index()] = Some(mount);
        Ok(())
    }

    /// For a user who has named no diskette: MDOS if it has been fetched, and else the starter.
    pub fn insert_default_diskette(&mut self, machine: &mut Machine) -> Result<()> {
        if let Some(mdos) = self.storage.default_diskette() {
            return self.insert(machine, DriveNumber::BOOT, &mdos, false);
        }
        let starter = Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE);
        machine.insert(DriveNumber::BOOT, starter);
        Ok(())
    }

    /// Saves the diskette of a drive and takes it out. If it cannot be saved, it stays.
    pub fn eject(&mut self, machine: &mut Machine, drive: DriveNumber) -> Result<()> {
        self.save(machine, drive)?;
        self.release(drive);
        machine.eject(drive);
        Ok(())
    }

    /// Saves every diskette and lets its image go. If one cannot be saved, all stay.
    pub fn release_all(&mut self, machine: &Machine) -> Result<()> {
        self.save_all(machine).into_iter().collect::<Result<()>>()?;
        self.changed_images.clear();
        DriveNumber::ALL
            .into_iter()
            .for_each(|drive| self.release(drive));
        Ok(())
    }

    /// As [`release_all`](Self::release_all), but whatever comes of the saving.
    pub fn close(&mut self, machine: &Machine) -> Vec<Result<()>> {
        let results = self.save_all(machine);
        DriveNumber::ALL
            .into_iter()
            .for_each(|drive| self.release(drive));
        results
    }

    fn release(&mut self, drive: DriveNumber) {
        if let Some(mount) = self.mounts[drive.index()].take() {
            self.notices.extend(mount.release());
        }
    }

    pub fn save_quiet_drives(&mut self, machine: &Machine, now: HostTime) {
        for drive in DriveNumber::ALL {
            let status = machine.drive(drive);
            let Some(mount) = self.mounts[drive.index()]
                .as_mut()
                .filter(|mount| mount.saved_at != Some(status.cells_written))
            else {
                continue;
            };
            let due = *mount.save_due.get_or_insert(now + SAVE_DELAY);
            if due <= now && !machine.is_disk_busy() && !status.writing {
                mount.save_due = Some(now + RETRY_DELAY);
                if let Err(error) = self.save(machine, drive) {
                    self.notices.push(format!("{error:#}"));
                }
            }
        }
    }

    pub fn save_all(&mut self, machine: &Machine) -> Vec<Result<()>> {
        DriveNumber::ALL
            .map(|drive| self.save(machine, drive))
            .into()
    }

    /// Brings a drive's image up to date.
    fn save(&mut self, machine: &Machine, drive: DriveNumber) -> Result<()> {
        let cells_written = Some(machine.drive(drive).cells_written);
        if let Some(mount) = &mut self.mounts[drive.index()]
            && mount.saved_at != cells_written
            && let Some(diskette) = with_write_finished(machine, drive)
        {
            mount.medium.save(&diskette)?;
            (mount.saved_at, mount.save_due) = (cells_written, None);
        }
        Ok(())
    }

    pub fn take_notices(&mut self) -> Vec<String> {
        for mount in self.mounts.iter_mut().flatten() {
            self.notices.extend(mount.take_notices());
        }
        std::mem::take(&mut self.notices)
    }
}

/// Images and snapshots.
impl Drives {
    pub fn sources(&self) -> [Option<Source>; 4] {
        self.mounts.each_ref().map(|mount| {
            let mount = mount.as_ref()?;
            Some(Source {
                path: self.storage.absolute(mount.medium.path())?,
                discard: mount.discard,
            })
        })
    }

    /// Mounts again the images that the diskettes of a restored machine came from.
    pub fn reattach(&mut self, machine: &Machine, sources: [Option<Source>; 4]) {
        for (drive, source) in DriveNumber::ALL.into_iter().zip(sources) {
            let Some(source) = source else { continue };
            let discard = source.discard || self.discard;
            let is_as_restored = |on_file: &Diskette| {
                with_write_finished(machine, drive)
                    .is_some_and(|restored| same_sectors(&restored, on_file))
            };
            match self.storage.mount(&source.path, discard) {
                Ok((medium, on_file)) if discard || is_as_restored(&on_file) => {
                    let saved_at = Some(machine.drive(drive).cells_written);
                    self.mounts[drive.index()] = Some(Mount::new(medium, discard, saved_at));
                }
                Ok((medium, _)) => self.changed_images.push_back((drive, medium)),
                Err(error) => self.notices.push(format!(
                    "{error:#}; drive {drive} has the snapshot's diskette, and what is written to that is discarded"
                )),
            }
        }
    }

    /// The next image that has changed since the snapshot.
    pub fn changed_image(&self) -> Option<&Path> {
        self.changed_images.front().map(|(_, medium)| medium.path())
    }

    /// Puts that image back as the snapshot has it, or leaves it alone.
    pub fn decide_roll_back(&mut self, machine: &Machine, roll_back: bool) -> Result<()> {
        match self.changed_images.pop_front() {
            Some((drive, medium)) if roll_back => {
                self.mounts[drive.index()] = Some(Mount::new(medium, false, None));
                return self.save(machine, drive);
            }
            Some((drive, medium)) => self.notices.push(format!(
                "{}: changed since the snapshot, and left as it is; drive {drive} has the snapshot's diskette, \
                 and what is written to that is discarded (--roll-back puts the file back)",
                medium.path().display()
            )),
            None => {}
        }
        Ok(())
    }
}

/// A drive's diskette with no sector half written: a copy of the machine finishes the write.
fn with_write_finished(machine: &Machine, drive: DriveNumber) -> Option<Diskette> {
    let mut copy = machine.clone();
    let end = copy.now() + copy.clock().cycles(LONGEST_WRITE);
    while copy.drive(drive).writing && copy.now() < end {
        copy.step(&mut |_| {});
    }
    copy.diskette(drive)
}

fn same_sectors(one: &Diskette, other: &Diskette) -> bool {
    let sectors = |diskette: &Diskette| {
        let flat = diskette.flat().ok()?;
        Some((flat.bytes().to_vec(), flat.damaged().collect::<Vec<_>>()))
    };
    one == other || sectors(one).is_some_and(|one| Some(one) == sectors(other))
}
