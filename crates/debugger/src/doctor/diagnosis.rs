//! What the doctor finds.

use crate::mdos::Program;
use diskette::Psn;
use filesystems::Numbering;
use filesystems::mdos::Role;
use std::time::Duration;

/// How a boot went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// How far it got.
    pub stages: Vec<Stage>,
    /// All that the machine sent to the console.
    pub console: Vec<u8>,
    /// Why it did not reach a prompt, if it did not.
    pub failure: Option<Failure>,
    /// If it did: damage that the boot did not meet.
    pub warnings: Vec<String>,
    /// The system sectors that differ from a good diskette's, if one was given.
    pub differences: Vec<Difference>,
}

/// Something that a boot has achieved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The emulated time since power-on.
    pub time: Duration,
    /// What, in words.
    pub what: String,
}

/// What has stopped a boot, in words for the user. Names from the diskette may hold any character.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The fault, in a few words.
    pub cause: String,
    /// Whether the evidence leaves no doubt. If not, the cause says "probably".
    pub is_certain: bool,
    /// Where it lies, and how it showed.
    pub evidence: String,
    /// What to try.
    pub advice: String,
}

impl From<Failure> for Diagnosis {
    /// The diagnosis of a diskette that could not even be tried.
    fn from(failure: Failure) -> Self {
        Self {
            stages: Vec::new(),
            console: Vec::new(),
            failure: Some(failure),
            warnings: Vec::new(),
            differences: Vec::new(),
        }
    }
}

impl Failure {
    pub(super) fn new(
        cause: impl Into<String>,
        evidence: impl Into<String>,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            cause: cause.into(),
            is_certain: true,
            evidence: evidence.into(),
            advice: advice.into(),
        }
    }

    /// That `part` is damaged, or probably so.
    pub(super) fn damaged(
        part: &str,
        is_certain: bool,
        evidence: String,
        advice: impl Into<String>,
    ) -> Self {
        let verb = if is_certain { "is" } else { "is probably" };
        Self {
            is_certain,
            ..Self::new(format!("{part} {verb} damaged"), evidence, advice)
        }
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}.\n  Where: {}\n  Try:   {}",
            self.cause, self.evidence, self.advice
        )
    }
}

/// A system sector that is not as it should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// Where it lies.
    pub psn: Psn,
    /// What it is for.
    pub role: Role,
}

impl Difference {
    pub(super) fn new(psn: Psn, role: Role) -> Self {
        Self { psn, role }
    }

    /// The file or the table that it is in.
    pub(super) fn part(&self) -> String {
        part_name(self.role)
    }

    /// Such as `PSN $24-$25`.
    pub(super) fn psns<'a>(all: impl IntoIterator<Item = &'a Self>) -> String {
        Numbering::Psn.describe(all.into_iter().map(|difference| difference.psn.0.into()))
    }
}

/// `MDOS.SY`, `the overlay MDOSOV4.SY` or `the directory`. A file's RIB is part of it.
pub(super) fn part_name(role: Role) -> String {
    match role {
        Role::Rib(name) | Role::Data(name, _) => file_title(&name.to_string()),
        Role::Unowned => role.to_string(),
        table => format!("the {table}"),
    }
}

pub(super) fn file_title(name: &str) -> String {
    match Program::overlay_number(name) {
        Some(_) => format!("the overlay {name}"),
        None => name.to_owned(),
    }
}
