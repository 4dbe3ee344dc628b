//! A volume with its file system.

use diskette::{Flat, SideOrder};

use crate::path_index::PathIndex;
use crate::{
    Batch, Change, Conversion, Detail, Entry, Error, Extracted, Fault, FileSystem, Finding, Force,
    HostFile, Info, Listing, Result, SectorMap, SectorUse, Severity, Stored, Timestamp, recognise,
};

/// A volume, read and written through its file system. An operation that fails changes nothing.
///
/// Paths have `/` between names and match in any letter case. An [`Entry`] stays good until its
/// file is changed.
#[derive(Clone, Debug)]
pub struct Disk {
    system: &'static dyn FileSystem,
    volume: Flat,
}

impl Disk {
    /// Opens a volume with the system that it is [recognised](recognise) to hold.
    pub fn open(volume: Flat) -> Result<Self> {
        Ok(Self::with_system(recognise(&volume)?, volume))
    }

    /// Opens a volume with this system, whatever it looks like.
    pub fn with_system(system: &'static dyn FileSystem, mut volume: Flat) -> Self {
        if system
            .geometry(&volume)
            .is_some_and(|geometry| geometry.order == SideOrder::OutAndBack)
        {
            volume.reorder(SideOrder::OutAndBack);
        }
        Self { system, volume }
    }

    /// Its file system.
    pub fn system(&self) -> &'static dyn FileSystem {
        self.system
    }

    /// Its sectors, with every change so far.
    pub fn volume(&self) -> &Flat {
        &self.volume
    }

    /// Describes the diskette as a whole.
    pub fn info(&self) -> Result<Info> {
        let mut info = self.system.info(&self.volume)?;
        let shortfall = self.shortfall(&info);
        info.details
            .extend(shortfall.map(|words| Detail::new("cut_short", words)));
        Ok(info)
    }

    /// Says how far the image stops short of the diskette's end, if files lie in what it lacks.
    fn shortfall(&self, info: &Info) -> Option<String> {
        let present = self.volume.bytes().len().checked_div(info.sector_size)?;
        if present >= info.sectors {
            return None;
        }
        let map = self.map().ok()?;
        let is_in_file = |sector: &SectorUse| match sector.owner {
            Some(owner) => map.owners[owner].location.is_some(),
            None => !sector.marked_free && !map.complete,
        };
        map.sectors.iter().skip(present).any(is_in_file).then(|| {
            format!(
                "it has {present} of the diskette's {} sectors, and files lie in the rest",
                info.sectors
            )
        })
    }

    /// Every file and directory, live or deleted, each directory before its contents.
    ///
    /// Damage gives a shorter list and warnings. It is an error only if nothing can be listed.
    pub fn list(&self) -> Result<Listing> {
        self.system.list(&self.volume)
    }

    /// Reads a file for the host. Of a damaged file it gives what it can, and says what is missing.
    ///
    /// It is an error if nothing is left of the file.
    pub fn read(&self, file: &Entry, conversion: &Conversion) -> Result<Extracted> {
        let mut extracted = self.system.read(&self.volume, file, conversion)?;
        if extracted.damage.is_empty() && file.details.contains(&Detail::recoverable(false)) {
            let damage = "it has been overwritten, so these bytes may not be its own";
            extracted.damage.push(damage.into());
        }
        if file.details.contains(&Detail::cross_linked()) {
            let damage = "it is cross-linked, and may hold another file's data";
            extracted.damage.push(damage.into());
        }
        Ok(extracted)
    }

    /// Who owns each sector, and which the allocation table calls free.
    pub fn map(&self) -> Result<SectorMap> {
        self.system.map(&self.volume)
    }

    /// Everything that is wrong or odd. What cannot be read comes first, as it causes much else.
    pub fn check(&self) -> Result<Vec<Finding>> {
        let mut findings = self.system.check(&self.volume)?;
        findings.sort_by_key(|finding| {
            (finding.fault, finding.severity) != (Fault::BadSector, Severity::Problem)
        });
        let info = self.system.info(&self.volume).ok();
        if let Some(shortfall) = info.and_then(|info| self.shortfall(&info)) {
            let message = format!("the image is cut short: {shortfall}");
            findings.insert(0, Finding::problem(Fault::BadSector, message));
        }
        Ok(findings)
    }

    /// Mends the findings that are [`repairable`](Finding::repairable), and nothing else.
    pub fn repair(&mut self) -> Result<()> {
        self.transact(|disk| disk.system.repair(&mut disk.volume))
    }

    /// The live file or directory with this path.
    pub fn find(&self, path: &str) -> Result<Entry> {
        self.lookup(path)?
            .ok_or_else(|| Error::NotFound(path.to_owned()))
    }

    /// Begins changes to many files, which is much faster than making them one by one.
    pub fn batch(&mut self) -> Result<Batch<'_>> {
        Batch::new(self.system, &mut self.volume)
    }

    /// Stores a host file. `path` is its new path, or a directory for it (with a closing `/`), or
    /// empty for the root.
    ///
    /// A file that is replaced hands its attributes on.
    pub fn put(
        &mut self,
        path: &str,
        file: &HostFile,
        conversion: &Conversion,
        force: Force,
    ) -> Result<Stored> {
        self.alone(|batch| batch.put(path, file, conversion, force))
    }

    /// Deletes a file or an empty directory.
    pub fn remove(&mut self, entry: &Entry, force: Force) -> Result<()> {
        self.alone(|batch| batch.remove(entry, force))
    }

    /// Renames or moves a file or a directory, and gives its new path. `path` is as for
    /// [`put`](Self::put).
    pub fn rename(&mut self, entry: &Entry, path: &str, force: Force) -> Result<String> {
        self.alone(|batch| batch.rename(entry, path, force))
    }

    /// Brings back a deleted file under `name`, in the directory where it was, and gives its path.
    pub fn undelete(&mut self, entry: &Entry, name: &str) -> Result<String> {
        let restored = Entry {
            name: self.system.stored_name(name)?,
            ..entry.clone()
        };
        if self.lookup(&restored.path())?.is_some() {
            return Err(Error::Exists(restored.path()));
        }
        self.transact(|disk| {
            disk.system
                .undelete(&mut disk.volume, entry, &restored.name)
        })?;
        Ok(restored.path())
    }

    /// Makes an empty directory in one that exists.
    pub fn make_directory(&mut self, path: &str, date: Option<Timestamp>) -> Result<()> {
        if !self.system.makes_directories(&self.volume) {
            return Err(Error::unsupported(
                self.system.title(),
                "has no subdirectories",
            ));
        }
        self.alone(|batch| batch.make_directory(path, date))
    }

    /// Changes an attribute or another property of a file.
    pub fn change(&mut self, entry: &Entry, change: &Change) -> Result<()> {
        self.transact(|disk| disk.system.change(&mut disk.volume, entry, change))
    }

    /// Keeps the changes of `operation` only if it succeeds.
    fn transact<T>(&mut self, operation: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut draft = self.clone();
        let result = operation(&mut draft)?;
        *self = draft;
        Ok(result)
    }

    /// Makes a batch of one change.
    fn alone<T>(&mut self, change: impl FnOnce(&mut Batch) -> Result<T>) -> Result<T> {
        let mut batch = self.batch()?;
        let result = change(&mut batch)?;
        batch.commit().map(|()| result)
    }

    fn lookup(&self, path: &str) -> Result<Option<Entry>> {
        Ok(PathIndex::of(self.list()?).find(path).cloned())
    }
}
