//! Why a diskette does not boot.
//!
//! `record` watches the boot, and `case` holds that against the diskette. Damage is only blamed
//! if the boot has failed, so a system that breaks MDOS 3's rules and works is left in peace.

mod case;
mod diagnosis;
mod foreign;
mod hardware;
mod record;
mod software;

pub use diagnosis::{Diagnosis, Failure, Stage};
pub use foreign::is_6809_bootblock;
pub use record::LONGEST_BOOT;

use crate::cpu::Cpu;
use machine::Machine;

/// Runs a copy of a machine that is about to boot, for one emulated minute at most.
pub fn diagnose(machine: &Machine<impl Cpu>) -> Diagnosis {
    let machine = &*Cpu::as_any(machine);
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
