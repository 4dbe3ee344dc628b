//! Why a diskette does not boot.
//!
//! `record` watches the boot, and `case` holds that against the diskette. Damage is only blamed
//! if the boot has failed, so a system that breaks MDOS 3's rules and works is left in peace.

mod case;
mod foreign;
mod hardware;
mod record;
mod software;

pub use record::LONGEST_BOOT;

use machine::Machine;
use std::time::Duration;

/// How a boot went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// How far it got.
    pub stages: Vec<Stage>,
    /// All that the guest sent to the console.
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
    fn new(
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

/// Runs a copy of a machine that is about to boot, for one emulated minute at most.
pub fn diagnose(machine: &Machine) -> Diagnosis {
    let record = record::Record::of(machine.clone());
    let case = case::Case::new(machine, &record);
    let failure = case.failure();
    let warnings = if failure.is_none() {
        case.warnings()
    } else {
        Vec::new()
    };
    Diagnosis {
        stages: record.stages,
        console: record.console,
        failure,
        warnings,
    }
}
