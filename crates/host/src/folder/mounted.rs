//! A folder in a drive, and how MDOS's changes reach it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use diskette::{Diskette, Flat, Geometry};
use filesystems::mdos::{self, Mdos, Role, SECTOR_SIZE};
use filesystems::{Conversion, Disk, Entry, FileSystem};

use super::fill::{self, Inventory};
use super::original::Original;
use super::shared_file::{SharedFile, Version};
use crate::files;
use crate::image::{self, Companion};
use crate::lock::{self, Lock};
use station::folders::with_sectors_of;

/// A folder that the guest's files are written to.
pub struct MountedFolder {
    /// As the user gave it.
    name: PathBuf,
    /// With links followed.
    path: PathBuf,
    /// None if changes are discarded.
    lock: Option<Lock>,
    files: Inventory,
    /// The diskette when it last had no file open for writing.
    settled: Flat,
    /// The diskette, if it has a file that is still being written.
    unsettled: Option<Disk>,
    companion: Companion,
}

/// Makes a diskette of a folder's files. With `discard`, the folder is neither locked nor written.
pub fn mount(
    name: &Path,
    discard: bool,
    sides: u8,
    notices: &mut Vec<String>,
) -> Result<(MountedFolder, Diskette)> {
    let context = || name.display().to_string();
    let writable = !discard && image::takes_new_files(name);
    let path = files::canonical(name).with_context(context)?;
    let lock = (writable.then(|| lock::acquire(&path)).transpose()).with_context(context)?;
    let (mut disk, mut files) = (fill::empty_diskette(sides)?, Inventory::default());
    files
        .take_in(name, &mut disk, notices)
        .with_context(context)?;
    let geometry = Mdos
        .geometry(disk.volume())
        .unwrap_or(Geometry::SINGLE_SIDED);
    let diskette = Diskette::from_raw(geometry, disk.volume().bytes());
    if !writable && !discard {
        notices.push(station::image::discard_notice(name, "it is read-only"));
    }
    let folder = MountedFolder {
        name: name.into(),
        path,
        lock,
        files,
        settled: disk.volume().clone(),
        unsettled: None,
        companion: Companion::default(),
    };
    Ok((folder, diskette))
}

impl MountedFolder {
    pub fn is_writable(&self) -> bool {
        self.lock.is_some()
    }

    pub fn has_changes(&self) -> bool {
        self.files.is_outdated(&self.name)
    }

    pub fn take_in_changes(
        &mut self,
        diskette: &Diskette,
        notices: &mut Vec<String>,
    ) -> Result<Diskette> {
        let name = self.name.display().to_string();
        self.export_open_files(notices);
        let mut disk = Disk::with_system(&Mdos, diskette.flat()?);
        ensure!(
            holds_only_files(disk.volume()),
            "{name}: its diskette is damaged"
        );
        self.files
            .take_in(&self.name, &mut disk, notices)
            .context(name)?;
        self.settled = disk.volume().clone();
        Ok(with_sectors_of(disk.volume(), diskette.clone()))
    }

    pub fn watch_directory(&mut self, diskette: &Diskette) {
        let Ok(volume) = diskette.flat() else { return };
        let present: BTreeSet<_> = mdos::File::all(&volume)
            .iter()
            .map(|file| file.entry.name.to_string())
            .collect();
        for (name, file) in &mut self.files.shared {
            file.was_seen_absent |= !present.contains(name);
        }
    }

    pub fn host_file(&self, mdos_name: &str) -> Option<PathBuf> {
        Some(self.files.shared.get(mdos_name)?.original.path().into())
    }

    pub fn save(&mut self, diskette: &Diskette, notices: &mut Vec<String>) -> Result<()> {
        if !self.is_writable() {
            return Ok(());
        }
        let disk = Disk::with_system(&Mdos, diskette.flat()?);
        let is_mdos = Mdos.recognise(disk.volume()).is_some();
        if (!holds_only_files(disk.volume()) || self.companion.path().is_some())
            && let Some(companion) = self.companion.keep(&self.path, diskette)?
        {
            notices.push(format!(
                "{}: a folder holds only the files of a sound MDOS diskette; the whole diskette is kept in {}",
                self.name.display(),
                companion.display()
            ));
        }
        if !is_mdos {
            return Ok(());
        }

        let open = open_files(disk.volume(), &self.settled);
        let outcome = self.export(&disk, &open, notices);
        if open.is_empty() {
            (self.settled, self.unsettled) = (disk.volume().clone(), None);
        } else {
            self.unsettled = Some(disk);
        }
        outcome
    }

    /// A file that was never closed goes to the folder as it is.
    pub fn export_open_files(&mut self, notices: &mut Vec<String>) {
        if let Some(disk) = self.unsettled.take()
            && let Err(error) = self.export(&disk, &BTreeSet::new(), notices)
        {
            notices.push(format!("{error:#}"));
        }
    }

    /// Brings the folder up to date with all files but the `open` ones. One failure does not stop the rest.
    fn export(
        &mut self,
        disk: &Disk,
        open: &BTreeSet<String>,
        notices: &mut Vec<String>,
    ) -> Result<()> {
        let listing = disk
            .list()
            .with_context(|| self.name.display().to_string())?;
        let mut present = BTreeSet::new();
        let mut outcome = Ok(());
        for entry in listing.live() {
            if present.insert(&entry.name) && !open.contains(&entry.name) {
                outcome = outcome.and(self.export_file(disk, entry, notices));
            }
        }
        for (name, file) in &mut self.files.shared {
            // While a file is open, another may be on its way to being replaced.
            let deleted = !present.contains(name) && (file.deleted || open.is_empty());
            if deleted && !file.deleted {
                let path = file.original.path().display();
                notices.push(format!(
                    "{path}: stays in the folder as it was, though {name} is gone from the diskette"
                ));
            }
            file.deleted = deleted;
        }
        outcome
    }

    fn export_file(&mut self, disk: &Disk, entry: &Entry, notices: &mut Vec<String>) -> Result<()> {
        let about = || format!("{}: {}", self.name.display(), entry.name);
        let content = disk
            .read(entry, &Conversion::default())
            .with_context(about)?;
        let usual_name = host_name(&entry.name, content.extension);
        let version = Version {
            format: entry.format.clone(),
            bytes: content.bytes,
        };
        let is_sound = content.damage.is_empty();
        let has_bad_sectors = !is_sound && disk.volume().damaged().next().is_some();
        let mut passed_over = None;
        let (host_name, original) = match self.files.shared.get_mut(&entry.name) {
            Some(old) if old.version == version => {
                if std::mem::take(&mut old.was_seen_absent) {
                    old.original.touch();
                }
                return Ok(());
            }
            // A whole file is not given up for one with holes in it. The companion has that one.
            Some(_) if has_bad_sectors => return Ok(()),
            // A name such as `hello.txt` serves only while the file keeps its format.
            Some(old)
                if old.host_name == usual_name
                    || fill::would_return(&old.host_name, &entry.name, &version) =>
            {
                let same_form = is_sound && old.version.format == version.format;
                let original = old.original.replace(&version.bytes, same_form, notices)?;
                let is_passed_over =
                    original.path() != old.original.path() && old.original.is_current();
                passed_over = is_passed_over
                    .then(|| old.original.clone())
                    .or(old.passed_over.take());
                (old.host_name.clone(), original)
            }
            _ => {
                let original =
                    Original::create(self.name.join(&usual_name), &version.bytes, notices)?;
                (usual_name, original)
            }
        };
        notices.extend(
            content
                .damage
                .iter()
                .map(|damage| format!("{}: {damage}", about())),
        );
        let file = SharedFile {
            host_name,
            original,
            version,
            passed_over,
            deleted: false,
            was_seen_absent: false,
        };
        self.files.shared.insert(entry.name.clone(), file);
        Ok(())
    }
}

/// Even a station that is dropped and not closed loses no file.
impl Drop for MountedFolder {
    fn drop(&mut self) {
        self.export_open_files(&mut Vec::new());
    }
}

fn holds_only_files(volume: &Flat) -> bool {
    Mdos.recognise(volume).is_some() && volume.damaged().next().is_none()
}

/// The files that MDOS seems to be still writing, which would reach the folder with a tail of rubbish.
///
/// MDOS marks no file as open. But it allocates ahead, and sets the end of the file only on closing
/// it: until then, the file ends with its allocation, in a sector that is as it was when it was free.
fn open_files(volume: &Flat, earlier: &Flat) -> BTreeSet<String> {
    let earlier_files = mdos::File::all(earlier);
    let is_open = |file: &mdos::File| {
        file.data_sectors().last().is_some_and(|last| {
            let bytes = usize::from(last.0) * SECTOR_SIZE..usize::from(last.0 + 1) * SECTOR_SIZE;
            file.rib.sectors().last() == Some(last)
                && volume.bytes().get(bytes.clone()) == earlier.bytes().get(bytes)
                && !matches!(Role::of(last, &earlier_files), Role::Data(..))
        })
    };
    let files = mdos::File::all(volume).into_iter();
    files
        .filter(is_open)
        .map(|file| file.entry.name.to_string())
        .collect()
}

/// A program can put any bytes into the directory. Only a proper name keeps its dot.
fn host_name(mdos_name: &str, extension: Option<&str>) -> String {
    let name = match mdos_name.parse::<mdos::Name>() {
        Ok(_) if !station::host_name::is_device(mdos_name) => mdos_name.to_owned(),
        _ => format!(
            "_{}",
            mdos_name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_")
        ),
    };
    extension.map_or(name.clone(), |extension| format!("{name}.{extension}"))
}
