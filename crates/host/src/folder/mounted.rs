//! A folder in a drive, and how MDOS's changes reach it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use diskette::{Diskette, Flat, Geometry};
use filesystems::mdos::{self, Mdos, Role, SECTOR_SIZE};
use filesystems::{Conversion, Disk, Entry, FileSystem};

use super::fill;
use super::original::Original;
use super::shared_file::{SharedFile, Version};
use crate::files;
use crate::image::{self, Companion};
use crate::lock::{self, Lock};

/// A folder that the guest's files are written to.
pub struct MountedFolder {
    /// As the user gave it.
    name: PathBuf,
    /// With links followed.
    path: PathBuf,
    _lock: Option<Lock>,
    /// By MDOS name, every file that has been on the diskette and in the folder.
    files: BTreeMap<String, SharedFile>,
    /// The diskette when it last had no file open for writing.
    settled: Flat,
    /// The diskette, if it has a file that is still being written.
    unsettled: Option<Disk>,
    companion: Companion,
}

/// Makes a diskette of a folder's files, and gives its writer unless changes are to be discarded.
pub fn mount(
    name: &Path,
    discard: bool,
    notices: &mut Vec<String>,
) -> Result<(Option<MountedFolder>, Diskette)> {
    let context = || name.display().to_string();
    let writable = !discard && image::takes_new_files(name);
    let path = files::canonical(name).with_context(context)?;
    let lock = (writable.then(|| lock::acquire(&path)).transpose()).with_context(context)?;
    let (disk, files) = fill::diskette_of(name, notices).with_context(context)?;
    let diskette = Diskette::from_raw(Geometry::SINGLE_SIDED, disk.volume().bytes());
    if !writable && !discard {
        notices.push(station::image::discard_notice(name, "it is read-only"));
    }
    let folder = writable.then(|| MountedFolder {
        name: name.into(),
        path,
        _lock: lock,
        files,
        settled: disk.volume().clone(),
        unsettled: None,
        companion: Companion::default(),
    });
    Ok((folder, diskette))
}

impl MountedFolder {
    pub fn save(&mut self, diskette: &Diskette, notices: &mut Vec<String>) -> Result<()> {
        let disk = Disk::with_system(&Mdos, diskette.flat()?);
        let is_mdos = Mdos.recognise(disk.volume()).is_some();
        let holds_only_files = is_mdos && disk.volume().damaged().next().is_none();
        if (!holds_only_files || self.companion.path().is_some())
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
        for (name, file) in &mut self.files {
            // While a file is open, another may be on its way to being replaced.
            let deleted = !present.contains(name) && (file.deleted || open.is_empty());
            if deleted && !file.deleted {
                let path = file.original.path().display();
                notices.push(format!(
                    "{path}: stays in the folder, though {name} is gone from the diskette"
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
        let (host_name, original) = match self.files.get(&entry.name) {
            Some(old) if old.version == version => return Ok(()),
            // A whole file is not given up for one with holes in it. The companion has that one.
            Some(_) if has_bad_sectors => return Ok(()),
            // A name such as `hello.txt` serves only while the file keeps its format.
            Some(old)
                if old.host_name == usual_name
                    || fill::would_return(&old.host_name, &entry.name, &version) =>
            {
                let same_form = is_sound && old.version.format == version.format;
                let original = old.original.replace(&version.bytes, same_form, notices)?;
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
            deleted: false,
        };
        self.files.insert(entry.name.clone(), file);
        Ok(())
    }
}

/// Even a station that is dropped and not closed loses no file.
impl Drop for MountedFolder {
    fn drop(&mut self) {
        self.export_open_files(&mut Vec::new());
    }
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
        Ok(_) => mdos_name.to_owned(),
        Err(_) => format!(
            "_{}",
            mdos_name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_")
        ),
    };
    extension.map_or(name.clone(), |extension| format!("{name}.{extension}"))
}
