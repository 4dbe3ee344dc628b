//! A volume with its file system: the operations on files, by the rules that hold for every system.

use diskette::{Flat, SideOrder};

use crate::{
    Change, Conversion, Detail, Entry, Error, Extracted, Fault, FileSystem, Finding, HostFile,
    Info, Listing, Place, Result, SectorMap, SectorUse, Severity, Timestamp, recognise,
};

/// Whether an operation may destroy a file that is in its way, and ignore protection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    /// It fails instead.
    No,
    /// It goes ahead.
    Yes,
}

/// A file that has been stored.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stored {
    /// Its new entry.
    pub entry: Entry,
    /// What the user should know about its conversion.
    pub warnings: Vec<String>,
}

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
        self.transact(|disk| {
            let target = disk.target(path, &disk.system.name_for(file, conversion))?;
            let replaced = disk.clear(&target, force)?;
            let warnings = disk
                .system
                .write(&mut disk.volume, target.place(), file, conversion)?;
            if let Some(replaced) = replaced {
                for attribute in disk.system.attributes() {
                    let (entry, set) = (
                        disk.find(&target.path())?,
                        replaced.attributes.contains(&attribute.name),
                    );
                    if set && !entry.attributes.contains(&attribute.name) {
                        disk.change(&entry, &Change::Attribute(attribute.name, true))?;
                    }
                }
            }
            Ok(Stored {
                entry: disk.find(&target.path())?,
                warnings,
            })
        })
    }

    /// Deletes a file or an empty directory.
    pub fn remove(&mut self, entry: &Entry, force: Force) -> Result<()> {
        refuse_if_protected(entry, force)?;
        if entry.is_directory && self.list()?.live().any(|other| other.is_within(entry)) {
            return Err(Error::NotEmpty(entry.path()));
        }
        self.transact(|disk| disk.system.remove(&mut disk.volume, entry))
    }

    /// Renames or moves a file or a directory, and gives its new path. `path` is as for
    /// [`put`](Self::put).
    pub fn rename(&mut self, entry: &Entry, path: &str, force: Force) -> Result<String> {
        refuse_if_protected(entry, force)?;
        self.transact(|disk| {
            let is_itself = |other: &Entry| other.location == entry.location;
            // A new letter case for a directory's name is no request to move it into itself.
            let target = match disk.lookup(path)? {
                Some(found) if is_itself(&found) => disk.named(path)?,
                _ => disk.target(path, &entry.name)?,
            };
            if target
                .directory
                .as_ref()
                .is_some_and(|directory| is_itself(directory) || directory.is_within(entry))
            {
                return Err(Error::Invalid(format!(
                    "{} cannot be moved into itself",
                    entry.path()
                )));
            }
            if !disk
                .lookup(&target.path())?
                .is_some_and(|found| is_itself(&found))
            {
                disk.clear(&target, force)?;
            }
            // Clearing the way may have moved the entry, where a directory is kept in order.
            let listing = disk.list()?;
            let namesakes = || {
                listing
                    .live()
                    .filter(|other| other.components().eq(entry.components()))
            };
            let entry = namesakes()
                .find(|other| is_itself(other))
                .or_else(|| namesakes().next())
                .unwrap_or(entry);
            disk.system
                .rename(&mut disk.volume, entry, target.place())?;
            Ok(target.path())
        })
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
        let target = self.named(path.trim_end_matches('/'))?;
        if self.lookup(&target.path())?.is_some() {
            return Err(Error::Exists(target.path()));
        }
        self.transact(|disk| {
            disk.system
                .make_directory(&mut disk.volume, target.place(), date)
        })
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

    fn lookup(&self, path: &str) -> Result<Option<Entry>> {
        let listing = self.list()?;
        let exactly = |path: &str| listing.live().find(|entry| entry.path() == path);
        // A damaged name may begin or end with a slash of its own.
        let exact = exactly(path);
        let path = path.trim_matches('/');
        let exact = exact.or_else(|| exactly(path));
        Ok(exact
            .or_else(|| {
                listing
                    .live()
                    .find(|entry| entry.path().eq_ignore_ascii_case(path))
            })
            .cloned())
    }

    /// Where `path` leads. If that is a directory, the target is `own_name` within it.
    fn target(&self, path: &str, own_name: &str) -> Result<Target> {
        if path.is_empty()
            || path.ends_with('/')
            || self.lookup(path)?.is_some_and(|found| found.is_directory)
        {
            Ok(Target {
                directory: self.directory(path)?,
                name: self.system.stored_name(own_name)?,
            })
        } else {
            self.named(path)
        }
    }

    /// The target whose name is the last part of `path`.
    fn named(&self, path: &str) -> Result<Target> {
        let (parents, name) = path.rsplit_once('/').unwrap_or(("", path));
        match (self.directory(parents), self.system.stored_name(path)) {
            (Ok(directory), _) => Ok(Target {
                directory,
                name: self.system.stored_name(name)?,
            }),
            // The TI-99/4A has no directories, and a slash is common in its names.
            (Err(_), Ok(name)) => Ok(Target {
                directory: None,
                name,
            }),
            (Err(error), Err(_)) => Err(error),
        }
    }

    fn directory(&self, path: &str) -> Result<Option<Entry>> {
        match path.trim_matches('/') {
            "" => Ok(None),
            path => match self.lookup(path)? {
                Some(found) if found.is_directory => Ok(Some(found)),
                _ => Err(Error::Invalid(format!("there is no directory {path}"))),
            },
        }
    }

    /// Deletes the file that has the target's name, if there is one and that is allowed.
    fn clear(&mut self, target: &Target, force: Force) -> Result<Option<Entry>> {
        let Some(existing) = self.lookup(&target.path())? else {
            return Ok(None);
        };
        if force == Force::No {
            return Err(Error::Exists(existing.path()));
        }
        if existing.is_directory {
            return Err(Error::Invalid(format!(
                "{} is a directory, and cannot be replaced",
                existing.path()
            )));
        }
        self.system.remove(&mut self.volume, &existing)?;
        Ok(Some(existing))
    }
}

fn refuse_if_protected(entry: &Entry, force: Force) -> Result<()> {
    if entry.protected && force == Force::No {
        Err(Error::Protected(entry.path()))
    } else {
        Ok(())
    }
}

/// A [`Place`] that owns its parts.
struct Target {
    directory: Option<Entry>,
    name: String,
}

impl Target {
    fn place(&self) -> Place<'_> {
        Place {
            directory: self.directory.as_ref(),
            name: &self.name,
        }
    }

    fn path(&self) -> String {
        match &self.directory {
            Some(directory) => format!("{}/{}", directory.path(), self.name),
            None => self.name.clone(),
        }
    }
}
