//! The traits that every file system implements.
//!
//! A system keeps no state: each method reads what it needs from the volume. What is the same for
//! all of them (finding names, refusing to overwrite, protection, undoing a failed change) is in
//! [`Batch`](crate::Batch), so a method here may assume that its names are valid and unused, and may
//! leave the volume half changed when it fails.

use diskette::{Flat, Geometry};

use crate::common::Space;
use crate::{
    Attribute, Change, Conversion, Entry, Error, Extracted, Finding, HostFile, Info, Listing,
    NewOptions, Result, SectorMap, Timestamp,
};

/// How sure a system is that a volume is its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Confidence {
    /// Some of its tables look right: a damaged diskette, or a coincidence.
    Possible,
    /// Its tables are in place and agree with each other.
    Certain,
}

/// Where a file is to go.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place<'a> {
    /// The directory; `None` is the root, the only one of a system without subdirectories.
    pub directory: Option<&'a Entry>,
    /// The name, as [`Operations::stored_name`] gave it.
    pub name: &'a str,
}

impl Place<'_> {
    /// Whether it is in the directory that holds `entry`.
    pub(crate) fn is_beside(&self, entry: &Entry) -> bool {
        self.directory
            .iter()
            .flat_map(|directory| directory.components())
            .eq(&entry.parents)
    }
}

/// One way of keeping files on a diskette. Its files are reached through a [`Disk`](crate::Disk).
///
/// Only this crate can implement it, so it may gain methods.
#[expect(private_bounds, reason = "this seals the trait")]
pub trait FileSystem: Operations + Sync {
    /// The word that selects it, such as `mdos`.
    fn name(&self) -> &'static str;

    /// What people call it, such as `Atari DOS`.
    fn title(&self) -> &'static str;

    /// Whether the volume holds this system, judged by content.
    fn recognise(&self, volume: &Flat) -> Option<Confidence>;

    /// The shape of the diskette that the volume came from, for containers that do not record it.
    /// Its [`order`](Geometry::order) is the one in which the other methods expect the sides.
    fn geometry(&self, volume: &Flat) -> Option<Geometry>;

    /// Makes an empty diskette.
    fn format(&self, options: &NewOptions) -> Result<(Flat, Geometry)>;

    /// The attributes that [`Change::Attribute`] can set and clear.
    fn attributes(&self) -> &'static [Attribute];
}

/// What [`Disk`](crate::Disk) asks of a system. Its methods of the same names say more.
pub(crate) trait Operations {
    /// Describes the diskette as a whole.
    fn info(&self, volume: &Flat) -> Result<Info>;

    /// How many files show by their own content that they are in their places.
    fn proven_files(&self, _volume: &Flat) -> usize {
        0
    }

    /// The sectors that the volume gives its first track, or 0 if it does not say. `None` if the
    /// system's tracks are all alike.
    fn first_track_sectors(&self, _volume: &Flat) -> Option<u8> {
        None
    }

    /// Every file and directory, live or deleted, each directory before its contents.
    fn list(&self, volume: &Flat) -> Result<Listing>;

    /// Reads a file for the host. Of a damaged file it gives what it can, and says what is missing.
    fn read(&self, volume: &Flat, file: &Entry, conversion: &Conversion) -> Result<Extracted>;

    /// Checks a name by the system's rules, and gives it as [`list`](Self::list) would show it.
    fn stored_name(&self, name: &str) -> Result<String>;

    /// The name that a host file takes unless it is given another. The reverse of
    /// [`Extracted::extension`].
    fn name_for(&self, file: &HostFile, _conversion: &Conversion) -> String {
        file.name.to_owned()
    }

    /// The live file at `file`'s location, as [`list`](Self::list) would show it now. A system that
    /// can hold thousands of files must find it without listing them all.
    fn reread(&self, volume: &Flat, file: &Entry) -> Result<Entry> {
        let listing = self.list(volume)?;
        let found = listing.live().find(|entry| entry.location == file.location);
        found.cloned().ok_or_else(|| Error::NotFound(file.path()))
    }

    /// Stores a new file, and gives its [location](Entry::location) and any warnings.
    fn write(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        place: Place,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(usize, Vec<String>)>;

    /// Deletes a file or an empty directory, protected or not. Sectors that another file shares
    /// stay allocated.
    fn remove(&self, volume: &mut Flat, space: &mut Space, entry: &Entry) -> Result<()>;

    /// Gives a file or a directory another name, or moves it to another directory.
    fn rename(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        entry: &Entry,
        place: Place,
    ) -> Result<()>;

    /// Brings back a deleted file under `name`, in the directory where it was, if its sectors are
    /// intact.
    fn undelete(&self, volume: &mut Flat, entry: &Entry, name: &str) -> Result<()>;

    /// Whether directories can be made on this volume.
    fn makes_directories(&self, _volume: &Flat) -> bool {
        false
    }

    /// Makes an empty directory, on a volume that [takes them](Self::makes_directories).
    fn make_directory(
        &self,
        _: &mut Flat,
        _: &mut Space,
        place: Place,
        _: Option<Timestamp>,
    ) -> Result<()> {
        Err(Error::unsupported(place.name, "cannot be made"))
    }

    /// Changes an attribute or another property of a file.
    fn change(&self, volume: &mut Flat, entry: &Entry, change: &Change) -> Result<()>;

    /// Who owns each sector, and which the allocation table calls free.
    fn map(&self, volume: &Flat) -> Result<SectorMap>;

    /// Everything that is wrong or odd.
    fn check(&self, volume: &Flat) -> Result<Vec<Finding>>;

    /// Mends the findings that are [`repairable`](Finding::repairable), and nothing else.
    fn repair(&self, volume: &mut Flat) -> Result<()>;
}

impl std::fmt::Debug for dyn FileSystem {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
