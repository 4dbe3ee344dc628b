//! What the doctor finds.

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
    /// Where it lies, and how it showed.
    pub evidence: String,
    /// What to try.
    pub advice: String,
}

impl Failure {
    pub(super) fn new(
        cause: impl Into<String>,
        evidence: impl Into<String>,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            cause: cause.into(),
            evidence: evidence.into(),
            advice: advice.into(),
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
