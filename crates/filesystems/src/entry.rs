//! Files and diskettes as they are listed, and the changes that can be made to a file's properties.

use std::fmt;

use crate::{Timestamp, wildcard};

/// A file or a directory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The names of the directories that hold it, outermost first.
    pub parents: Vec<String>,
    /// Its name without padding, with a dot before any extension. A damaged one may hold any
    /// character, even `/`. What deletion has wiped out is shown as `?`.
    pub name: String,
    /// The offset in the volume of its directory entry, which tells it from any file of the same
    /// name.
    pub location: usize,
    /// Whether it is a directory.
    pub is_directory: bool,
    /// Whether it has been deleted.
    pub deleted: bool,
    /// Whether its attributes forbid deleting or replacing it.
    pub protected: bool,
    /// The bytes that a raw read gives.
    pub size: usize,
    /// The sectors allocated to it.
    pub sectors: usize,
    /// The kind of its content in the system's own words, such as `DIS/VAR 80`; empty if the system
    /// records none.
    pub format: String,
    /// The names of the [`Attribute`]s that are set.
    pub attributes: Vec<&'static str>,
    /// When it was last written.
    pub modified: Option<Timestamp>,
    /// What else the system records about it.
    pub details: Vec<Detail>,
}

impl Entry {
    /// Its name behind those of its directories, with `/` between.
    pub fn path(&self) -> String {
        self.components().collect::<Vec<_>>().join("/")
    }

    /// The names of its directories, and then its own.
    pub fn components(&self) -> impl Iterator<Item = &str> {
        self.parents.iter().chain([&self.name]).map(String::as_str)
    }

    /// Whether its path matches a pattern, in any letter case. Within a name, `*` stands for any
    /// run of characters and `?` for any one.
    pub fn matches(&self, pattern: &str) -> bool {
        if self.parents.is_empty() && wildcard::matches(pattern, &self.name) {
            return true;
        }
        let parts: Vec<_> = pattern.trim_matches('/').split('/').collect();
        parts.len() == self.parents.len() + 1
            && parts
                .iter()
                .zip(self.components())
                .all(|(part, name)| wildcard::matches(part, name))
    }

    /// Whether it lies in `directory`, at any depth.
    pub fn is_within(&self, directory: &Entry) -> bool {
        let depth = directory.parents.len() + 1;
        self.parents.len() >= depth && self.components().take(depth).eq(directory.components())
    }
}

/// What a diskette's directories hold.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// The files and directories, live and deleted.
    pub entries: Vec<Entry>,
    /// Why some may be missing, such as a directory sector that cannot be read.
    pub warnings: Vec<String>,
}

impl Listing {
    /// The files and directories that have not been deleted.
    pub fn live(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| !entry.deleted)
    }
}

/// A diskette as a whole.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Info {
    /// The system and its version or variety, such as `MDOS 3.05`.
    pub variant: String,
    /// The diskette's name; empty if it has none.
    pub label: String,
    /// The bytes in a sector.
    pub sector_size: usize,
    /// The sectors of the whole diskette.
    pub sectors: usize,
    /// The sectors that files can still take.
    pub free_sectors: usize,
    /// What else the system records.
    pub details: Vec<Detail>,
}

/// A fact that only some systems have.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detail {
    /// Its name in `snake_case`, such as `load_address`. It serves as a JSON key, so it never
    /// changes.
    pub name: &'static str,
    /// Its value.
    pub value: Value,
}

impl Detail {
    pub(crate) fn new(name: &'static str, value: impl Into<Value>) -> Self {
        Self {
            name,
            value: value.into(),
        }
    }

    /// That some of a file's sectors have a second owner.
    pub(crate) fn cross_linked() -> Self {
        Self::new("cross_linked", true)
    }

    /// Whether a deleted file's sectors are all intact.
    pub(crate) fn recoverable(intact: bool) -> Self {
        Self::new("recoverable", intact)
    }
}

/// The value of a [`Detail`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// Words.
    Text(String),
    /// A count, shown in decimal.
    Number(usize),
    /// An address or a bit pattern, shown in hexadecimal.
    Hex(u32),
    /// Yes or no.
    Flag(bool),
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => write!(f, "{number}"),
            Self::Hex(number) => write!(f, "${number:04X}"),
            Self::Flag(flag) => f.write_str(if *flag { "yes" } else { "no" }),
        }
    }
}

/// A property of a file that is either set or clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attribute {
    /// Its name, such as `write-protected`.
    pub name: &'static str,
    /// What stands for it in a listing. Letter case counts.
    pub letter: char,
}

/// A change to a file that leaves its name and content alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Sets or clears the [`Attribute`] of this name, which is one of the system's.
    Attribute(&'static str, bool),
    /// Sets the date of the last change.
    Modified(Timestamp),
    /// Sets the owner's number.
    Owner(u16),
    /// Sets where a memory image is loaded.
    LoadAddress(u16),
    /// Sets where a memory image starts to run.
    StartAddress(u16),
}

impl Change {
    /// The error of a system that has no such property.
    pub(crate) fn unsupported(&self, system: &str) -> crate::Error {
        let property = match self {
            Self::Attribute(name, _) => &format!("attribute \"{name}\""),
            Self::Modified(_) => "dates",
            Self::Owner(_) => "owners",
            Self::LoadAddress(_) => "load addresses",
            Self::StartAddress(_) => "start addresses",
        };
        crate::Error::unsupported(system, &format!("keeps no {property} for files"))
    }
}
