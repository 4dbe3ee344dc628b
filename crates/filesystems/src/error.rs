//! What can go wrong, in any file system.

/// The result of anything that this crate does.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed. Names in it come from the diskette, and may hold any character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No system fits the volume.
    #[error("it holds no file system that is known")]
    Unrecognised,
    /// The volume holds this system, which is not one of those that are read.
    #[error("its file system is {0}, which is not supported")]
    Foreign(&'static str),
    /// These systems fit the volume equally well.
    #[error("it fits more than one file system: {}", .0.join(" and "))]
    Ambiguous(Vec<&'static str>),
    /// Nothing has this name, or matches this pattern.
    #[error("there is no file {0}")]
    NotFound(String),
    /// The name is taken.
    #[error("{0} exists already")]
    Exists(String),
    /// The file's attributes forbid deleting, replacing or renaming it.
    #[error("{0} is protected")]
    Protected(String),
    /// The directory still holds files.
    #[error("the directory {0} is not empty")]
    NotEmpty(String),
    /// The system does not allow the name.
    #[error("\"{name}\" cannot be a name here: {rule}")]
    BadName {
        /// The name as it was given.
        name: String,
        /// The rule, such as "a name begins with a letter".
        rule: &'static str,
    },
    /// Too few sectors are free.
    #[error("the diskette is full: {needed} sectors are needed and {free} are free")]
    Full {
        /// The sectors that the file would take.
        needed: usize,
        /// The sectors that are free.
        free: usize,
    },
    /// Enough sectors are free, but not in few enough pieces.
    #[error(
        "the free space is in too many pieces for this file; copy the files to a new diskette to gather it"
    )]
    Fragmented,
    /// The directory has no free entry.
    #[error("the directory is full; delete a file first")]
    DirectoryFull,
    /// Host text holds a character that the system cannot store.
    #[error("line {line} {}", objection(*character, system))]
    Character {
        /// The line, counted from 1.
        line: usize,
        /// The character.
        character: char,
        /// The system's title.
        system: &'static str,
    },
    /// A structure on the diskette is broken; the text says which and how.
    #[error("{0}")]
    Damaged(String),
    /// A host file or an option makes no sense; the text says why and what would.
    #[error("{0}")]
    Invalid(String),
    /// The system cannot do this at all, or has no such format.
    #[error("{0}")]
    Unsupported(String),
}

/// Bytes that could not be decoded have become U+FFFD, which the file itself never held.
fn objection(character: char, system: &str) -> String {
    match character {
        char::REPLACEMENT_CHARACTER => {
            format!("is not UTF-8 (Latin-1, perhaps), and {system} text holds only ASCII")
        }
        _ => format!(
            "holds {character:?} (U+{:04X}), which {system} text cannot hold",
            u32::from(character)
        ),
    }
}

impl Error {
    /// For example `unsupported("MDOS", "has no subdirectories")`.
    pub(crate) fn unsupported(system: &str, lack: &str) -> Self {
        Self::Unsupported(format!("{system} {lack}"))
    }
}
