//! Changes to a diskette's files, by the rules that hold for every system.

use diskette::Flat;

use crate::common::Space;
use crate::path_index::PathIndex;
use crate::{Change, Conversion, Entry, Error, FileSystem, HostFile, Place, Result, Timestamp};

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

/// Changes that are made together or not at all. [`Disk::batch`](crate::Disk::batch) begins one.
///
/// The diskette is copied and walked once for all of them, so thousands of files take linear time.
/// Each method does what [`Disk`](crate::Disk)'s of the same name does.
#[must_use = "the changes are lost unless it is committed"]
pub struct Batch<'a> {
    system: &'static dyn FileSystem,
    original: &'a mut Flat,
    draft: Flat,
    index: PathIndex,
    space: Space,
    /// Whether every directory and file could be followed to its end.
    is_complete: bool,
    /// The first change that failed, which may have left the draft half changed.
    failure: Option<Error>,
}

impl<'a> Batch<'a> {
    pub(crate) fn new(system: &'static dyn FileSystem, original: &'a mut Flat) -> Result<Self> {
        let mut batch = Self {
            system,
            draft: original.clone(),
            original,
            index: PathIndex::default(),
            space: Space::default(),
            is_complete: false,
            failure: None,
        };
        batch.survey()?;
        Ok(batch)
    }

    fn survey(&mut self) -> Result<()> {
        self.index = PathIndex::of(self.system.list(&self.draft)?);
        let map = self.system.map(&self.draft)?;
        (self.space, self.is_complete) = (Space::of(&map), map.complete);
        Ok(())
    }

    /// Makes the changes. If one of them has failed, none is made, and this gives its error again.
    pub fn commit(self) -> Result<()> {
        self.failure.map_or(Ok(()), Err)?;
        *self.original = self.draft;
        Ok(())
    }

    fn attempt<T>(&mut self, change: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.failure.clone().map_or(Ok(()), Err)?;
        change(self).inspect_err(|error| self.failure = Some(error.clone()))
    }

    /// Stores a host file.
    pub fn put(
        &mut self,
        path: &str,
        file: &HostFile,
        conversion: &Conversion,
        force: Force,
    ) -> Result<Stored> {
        self.attempt(|batch| {
            let system = batch.system;
            let target = batch.target(path, &system.name_for(file, conversion))?;
            let replaced = batch.clear(&target, force)?;
            let (location, warnings) = system.write(
                &mut batch.draft,
                &mut batch.space,
                target.place(),
                file,
                conversion,
            )?;
            let mut entry = system.reread(&batch.draft, &target.entry_at(location))?;
            for attribute in replaced.map_or(Vec::new(), |replaced| replaced.attributes) {
                if !entry.attributes.contains(&attribute) {
                    system.change(
                        &mut batch.draft,
                        &entry,
                        &Change::Attribute(attribute, true),
                    )?;
                    entry = system.reread(&batch.draft, &entry)?;
                }
            }
            batch.index.insert(entry.clone());
            Ok(Stored { entry, warnings })
        })
    }

    /// Deletes a file or an empty directory.
    pub fn remove(&mut self, entry: &Entry, force: Force) -> Result<()> {
        self.attempt(|batch| {
            refuse_if_protected(entry, force)?;
            if entry.is_directory && !batch.index.is_empty(entry) {
                return Err(Error::NotEmpty(entry.path()));
            }
            batch.delete(entry)
        })
    }

    fn delete(&mut self, entry: &Entry) -> Result<()> {
        self.system
            .remove(&mut self.draft, &mut self.space, entry)?;
        self.index.remove(entry);
        // Another entry may lead to the same directory, and now have its sectors.
        if self.space.is_outdated || (entry.is_directory && !self.is_complete) {
            self.survey()?;
        }
        Ok(())
    }

    /// The batch must end with this, as it does not keep the index up to date.
    pub(crate) fn rename(&mut self, entry: &Entry, path: &str, force: Force) -> Result<String> {
        refuse_if_protected(entry, force)?;
        let is_itself = |other: &Entry| other.location == entry.location;
        // A new letter case for a directory's name is no request to move it into itself.
        let target = match self.index.find(path) {
            Some(found) if is_itself(found) => self.named(path)?,
            _ => self.target(path, &entry.name)?,
        };
        let is_inside = |directory: &Entry| is_itself(directory) || directory.is_within(entry);
        if target.directory.as_ref().is_some_and(is_inside) {
            return Err(Error::Invalid(format!(
                "{} cannot be moved into itself",
                entry.path()
            )));
        }
        if !self.index.find(&target.path()).is_some_and(is_itself) {
            self.clear(&target, force)?;
        }
        self.system
            .rename(&mut self.draft, &mut self.space, entry, target.place())?;
        Ok(target.path())
    }

    /// The batch must end with this too.
    pub(crate) fn make_directory(&mut self, path: &str, date: Option<Timestamp>) -> Result<()> {
        let target = self.named(path.trim_end_matches('/'))?;
        if self.index.find(&target.path()).is_some() {
            return Err(Error::Exists(target.path()));
        }
        self.system
            .make_directory(&mut self.draft, &mut self.space, target.place(), date)
    }

    /// Where `path` leads. If that is a directory, the target is `own_name` within it.
    fn target(&self, path: &str, own_name: &str) -> Result<Destination> {
        if path.is_empty()
            || path.ends_with('/')
            || self
                .index
                .find(path)
                .is_some_and(|found| found.is_directory)
        {
            Ok(Destination {
                directory: self.directory(path)?,
                name: self.system.stored_name(own_name)?,
            })
        } else {
            self.named(path)
        }
    }

    /// The target whose name is the last part of `path`.
    fn named(&self, path: &str) -> Result<Destination> {
        let (parents, name) = path.rsplit_once('/').unwrap_or(("", path));
        match (self.directory(parents), self.system.stored_name(path)) {
            (Ok(directory), _) => Ok(Destination {
                directory,
                name: self.system.stored_name(name)?,
            }),
            // The TI-99/4A has no directories, and a slash is common in its names.
            (Err(_), Ok(name)) => Ok(Destination {
                directory: None,
                name,
            }),
            (Err(error), Err(_)) => Err(error),
        }
    }

    fn directory(&self, path: &str) -> Result<Option<Entry>> {
        match path.trim_matches('/') {
            "" => Ok(None),
            path => match self.index.find(path) {
                Some(found) if found.is_directory => Ok(Some(found.clone())),
                _ => Err(Error::Invalid(format!("there is no directory {path}"))),
            },
        }
    }

    /// Deletes the file that has the target's name, if there is one and that is allowed.
    fn clear(&mut self, target: &Destination, force: Force) -> Result<Option<Entry>> {
        let Some(existing) = self.index.find(&target.path()).cloned() else {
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
        self.delete(&existing)?;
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
struct Destination {
    directory: Option<Entry>,
    name: String,
}

impl Destination {
    fn place(&self) -> Place<'_> {
        Place {
            directory: self.directory.as_ref(),
            name: &self.name,
        }
    }

    /// An entry that has only its path and location.
    fn entry_at(&self, location: usize) -> Entry {
        let parents = self.directory.iter().flat_map(Entry::components);
        Entry {
            parents: parents.map(str::to_owned).collect(),
            name: self.name.clone(),
            location,
            ..Entry::default()
        }
    }

    fn path(&self) -> String {
        match &self.directory {
            Some(directory) => format!("{}/{}", directory.path(), self.name),
            None => self.name.clone(),
        }
    }
}
