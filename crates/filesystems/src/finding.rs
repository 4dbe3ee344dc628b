//! What a check finds.

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Odd, but the diskette works as it is. Sound diskettes have these.
    Note,
    /// The diskette is damaged.
    Problem,
}

impl Severity {
    /// A name for scripts, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Problem => "problem",
        }
    }
}

/// The kind of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A sector cannot be read.
    BadSector,
    /// A sector has two owners.
    CrossLink,
    /// A sector is marked as used, but has no owner.
    Lost,
    /// A sector has an owner, but is marked as free.
    Unallocated,
    /// A table of the whole diskette is wrong.
    BadTable,
    /// A directory or one of its entries is wrong.
    BadEntry,
    /// What says where a file lies is wrong: its RIB, its descriptor or its chain.
    BadFile,
    /// The system would not find a file by its name.
    Unreachable,
    /// A file's content is not what its format promises.
    BadContent,
    /// The diskette looks meant to boot, and will not.
    Boot,
    /// The image does not hold the sectors just as the volume has them.
    Placement,
}

impl Fault {
    /// A name for scripts, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::BadSector => "bad-sector",
            Self::CrossLink => "cross-link",
            Self::Lost => "lost",
            Self::Unallocated => "unallocated",
            Self::BadTable => "bad-table",
            Self::BadEntry => "bad-entry",
            Self::BadFile => "bad-file",
            Self::Unreachable => "unreachable",
            Self::BadContent => "bad-content",
            Self::Boot => "boot",
            Self::Placement => "placement",
        }
    }
}

/// Something wrong or odd on a diskette.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// Its kind.
    pub fault: Fault,
    /// What it is, naming the files and sectors.
    pub message: String,
    /// Whether a repair mends it, with no risk to any file.
    pub repairable: bool,
}

impl Finding {
    pub(crate) fn problem(fault: Fault, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Problem,
            fault,
            message: message.into(),
            repairable: false,
        }
    }

    pub(crate) fn note(fault: Fault, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Note,
            ..Self::problem(fault, message)
        }
    }

    pub(crate) fn repairable_if(self, repairable: bool) -> Self {
        Self { repairable, ..self }
    }
}
