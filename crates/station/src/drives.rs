//! The files behind the diskettes in the drives, and when changes reach them.

use crate::mount::{Mount, same_sectors};
use crate::snapshot::Source;
use crate::storage::Storage;
use crate::time::HostTime;
use anyhow::{Context, Result, ensure};
use diskette::{Container, Diskette, Geometry};
use machine::{AnyMachine, DriveNumber};
use std::path::{Path, PathBuf};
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
    pub holds_folder_writes: bool,
    pub notices: Vec<String>,
}

impl Drives {
    pub fn new(storage: Arc<dyn Storage>, discard: bool) -> Self {
        Self {
            storage,
            mounts: Default::default(),
            discard,
            holds_folder_writes: false,
            notices: Vec::new(),
        }
    }

    pub fn image_path(&self, drive: DriveNumber) -> Option<&Path> {
        self.mounts[drive.index()].as_ref()?.path()
    }

    /// Puts an image or a folder into a drive, in place of what was there.
    pub fn insert(
        &mut self,
        machine: &mut AnyMachine,
        drive: DriveNumber,
        path: &Path,
        discard: bool,
    ) -> Result<()> {
        // The drive's own image must be let go before it can be mounted again.
        if (self.image_path(drive)).is_some_and(|old| self.storage.same_file(old, path)) {
            self.eject(machine, drive)?;
        }
        let discard = discard || self.discard;
        let (mount, diskette) = Mount::open(&*self.storage, path, discard, &machine.disk_prom())?;
        self.put_in(machine, drive, mount, diskette)
    }

    fn put_in(
        &mut self,
        machine: &mut AnyMachine,
        drive: DriveNumber,
        mut mount: Mount,
        diskette: Diskette,
    ) -> Result<()> {
        self.eject(machine, drive)?;
        machine.insert(drive, diskette);
        mount.saved_at = Some(machine.drive(drive).cells_written);
        self.mounts[drive.index()] = Some(mount);
        Ok(())
    }

    /// For a user who has named no diskette: MDOS if it has been fetched, and else the starter.
    pub fn insert_default_diskette(
        &mut self,
        machine: &mut AnyMachine,
        discard: bool,
    ) -> Result<()> {
        if let Some(mdos) = self.storage.default_diskette() {
            return self.insert(machine, DriveNumber::BOOT, &mdos, discard);
        }
        let starter = Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE);
        let mount = Mount::new(None, discard || self.discard, &starter);
        self.put_in(machine, DriveNumber::BOOT, mount, starter)
    }

    /// Saves the diskette of a drive and takes it out. If it cannot be saved, it stays.
    pub fn eject(&mut self, machine: &mut AnyMachine, drive: DriveNumber) -> Result<()> {
        self.save(machine, drive)?;
        self.release(drive);
        machine.eject(drive);
        Ok(())
    }

    /// For when the diskettes have changed other than by the drives' writing.
    pub(crate) fn mark_all_unsaved(&mut self) {
        self.mounts
            .iter_mut()
            .flatten()
            .for_each(Mount::mark_unsaved);
    }

    /// Saves every diskette and lets its image go. If one cannot be saved, all stay.
    pub fn release_all(&mut self, machine: &AnyMachine) -> Result<()> {
        self.save_all(machine).into_iter().collect::<Result<()>>()?;
        DriveNumber::ALL
            .into_iter()
            .for_each(|drive| self.release(drive));
        Ok(())
    }

    /// As [`release_all`](Self::release_all), but whatever comes of the saving.
    pub fn close(&mut self, machine: &AnyMachine) -> Vec<Result<()>> {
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

    pub fn save_quiet_drives(&mut self, machine: &AnyMachine, now: HostTime) {
        for drive in DriveNumber::ALL {
            let status = machine.drive(drive);
            let Some(mount) = self.mounts[drive.index()]
                .as_mut()
                .filter(|mount| mount.saved_at != Some(status.cells_written))
            else {
                continue;
            };
            if mount.folder_mut().is_some() {
                // The directory is on cylinder 0.
                if status.cylinder == 0
                    && !status.writing
                    && std::mem::replace(&mut mount.watched_at, status.cells_written)
                        != status.cells_written
                    && let Some((folder, diskette)) =
                        mount.folder_mut().zip(machine.diskette(drive))
                {
                    folder.watch_directory(&diskette);
                }
                if self.holds_folder_writes {
                    continue;
                }
            }
            let due = *mount.save_due.get_or_insert(now + SAVE_DELAY);
            if due <= now && !machine.is_disk_busy() && !status.writing {
                mount.save_due = Some(now + RETRY_DELAY);
                if let Err(error) = self.save(machine, drive) {
                    self.notices.push(format!("{error:#}"));
                }
            }
        }
    }

    pub fn save_all(&mut self, machine: &AnyMachine) -> Vec<Result<()>> {
        DriveNumber::ALL
            .map(|drive| self.save(machine, drive))
            .into()
    }

    /// Brings a drive's image up to date.
    fn save(&mut self, machine: &AnyMachine, drive: DriveNumber) -> Result<()> {
        let cells_written = Some(machine.drive(drive).cells_written);
        if let Some(mount) = &mut self.mounts[drive.index()]
            && mount.saved_at != cells_written
            && let Some(diskette) = with_write_finished(machine, drive)
        {
            mount.save(&diskette)?;
            (mount.saved_at, mount.save_due) = (cells_written, None);
        }
        Ok(())
    }

    /// Brings the diskette of each folder up to date. What MDOS has written goes out first, so that
    /// a file which both sides have changed is kept in both versions.
    pub fn take_in_outside_changes(&mut self, machine: &mut AnyMachine) {
        for drive in DriveNumber::ALL {
            let has_changes =
                (self.mounts[drive.index()].as_ref()).is_some_and(Mount::has_outside_changes);
            if has_changes && let Err(error) = self.take_in(machine, drive) {
                self.notices.push(format!(
                    "{error:#}; MDOS does not see the folder's latest changes"
                ));
            }
        }
    }

    fn take_in(&mut self, machine: &mut AnyMachine, drive: DriveNumber) -> Result<()> {
        self.save(machine, drive)?;
        if let Some(mount) = &mut self.mounts[drive.index()]
            && let Some((folder, diskette)) = mount.folder_mut().zip(machine.diskette(drive))
        {
            machine.insert(drive, folder.take_in_changes(&diskette)?);
            mount.saved_at = Some(machine.drive(drive).cells_written);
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
                path: self.storage.absolute(mount.path()?)?,
                discard: mount.discard,
            })
        })
    }

    /// The images that are no longer what the diskettes of a snapshot's machine are.
    pub fn changed_images(
        &self,
        machine: &AnyMachine,
        sources: &[Option<Source>; 4],
    ) -> Vec<(DriveNumber, PathBuf)> {
        let changed = |drive: DriveNumber| {
            let source = sources[drive.index()].as_ref()?;
            let sides = machine.drive(drive).sides?;
            let (_, on_file) = self
                .storage
                .mount_with_sides(&source.path, true, sides)
                .ok()?;
            let differs = !same_sectors(&with_write_finished(machine, drive)?, &on_file);
            (differs && !source.discard && !self.discard).then(|| (drive, source.path.clone()))
        };
        DriveNumber::ALL.into_iter().filter_map(changed).collect()
    }

    /// Mounts again the images that the diskettes of a restored machine came from. One that has
    /// changed is put back if its drive is among `roll_back`. Otherwise it is left alone, and the
    /// diskette lives only in memory.
    pub fn reattach(
        &mut self,
        machine: &AnyMachine,
        sources: [Option<Source>; 4],
        roll_back: &[DriveNumber],
    ) -> Result<()> {
        for (drive, source) in DriveNumber::ALL.into_iter().zip(sources) {
            let Some(diskette) = with_write_finished(machine, drive) else {
                continue;
            };
            let discard = self.discard || source.as_ref().is_some_and(|source| source.discard);
            let rolls_back = roll_back.contains(&drive);
            let mounted = source.map(|source| {
                let (medium, on_file) = self.storage.mount_with_sides(&source.path, discard, diskette.sides())?;
                ensure!(
                    discard || rolls_back || same_sectors(&diskette, &on_file),
                    "{}: changed since the snapshot, and left as it is (--roll-back puts the file back)",
                    source.path.display()
                );
                Ok(medium)
            });
            let medium = mounted.transpose().unwrap_or_else(|error| {
                self.notices.push(format!(
                    "{error:#}; drive {drive} has the snapshot's diskette, and what is written to that is discarded"
                ));
                None
            });
            let mut mount = Mount::new(medium, discard, &diskette);
            mount.saved_at = (!rolls_back).then(|| machine.drive(drive).cells_written);
            self.mounts[drive.index()] = Some(mount);
        }
        self.save_all(machine).into_iter().collect()
    }
}

/// Diskettes that live only in memory.
impl Drives {
    pub fn is_unsaved(&self, machine: &AnyMachine, drive: DriveNumber) -> bool {
        let mount = self.mounts[drive.index()].as_ref();
        mount.is_some_and(|mount| mount.is_unsaved(machine.drive(drive).cells_written))
    }

    /// Writes a drive's diskette to a new image, and mounts that in place of any other.
    pub fn save_as(
        &mut self,
        machine: &AnyMachine,
        drive: DriveNumber,
        path: &Path,
        container: Container,
    ) -> Result<()> {
        let diskette = with_write_finished(machine, drive)
            .with_context(|| format!("drive {drive} is empty"))?;
        let name = path.display();
        let stored = container
            .write(&diskette)
            .with_context(|| name.to_string())?;
        // The image that it leaves gets what is still due to it, if it can.
        if let Err(error) = self.save(machine, drive) {
            self.notices.push(format!("{error:#}"));
        }
        self.storage.write(path, &stored.bytes)?;
        let (mount, _) = Mount::open(&*self.storage, path, self.discard, &machine.disk_prom())?;
        self.release(drive);
        self.mounts[drive.index()] = Some(mount);
        // What the container could not hold now goes into a file beside it, with a notice.
        self.save(machine, drive)
    }
}

/// A drive's diskette with no sector half written: a copy of the machine finishes the write.
fn with_write_finished(machine: &AnyMachine, drive: DriveNumber) -> Option<Diskette> {
    let mut copy = machine.clone();
    let end = copy.now() + copy.clock().cycles(LONGEST_WRITE);
    while copy.drive(drive).writing && copy.now() < end {
        copy.step(&mut |_| {});
    }
    copy.diskette(drive)
}
