//! Why a diskette does not boot.
//!
//! `record` watches the boot, and `case` sets that beside the diskette. The causes are looked for in
//! the order in which a boot would meet them, so the first is reported and not what followed from
//! it. Damage is only blamed if the boot has failed, so a system that breaks MDOS 3's rules and
//! works is left in peace.

mod against;
mod bootblock;
mod case;
mod code;
mod diagnosis;
mod foreign;
mod hardware;
mod quick;
mod record;
mod releases;
mod system;
mod tables;

pub use diagnosis::{Diagnosis, Difference, Failure, Stage};
pub use foreign::{cpu_of_system, is_6809_bootblock};
pub use quick::{boots, monitor_has_control};
pub use record::LONGEST_BOOT;

use crate::cpu::Cpu;
use against::Comparison;
use case::Case;
use diskette::Flat;
use machine::Machine;

/// Runs a copy of a machine that is about to boot, for one emulated minute at most.
pub fn diagnose(machine: &Machine<impl Cpu>) -> Diagnosis {
    let machine = &*Cpu::as_any(machine);
    let record = record::Record::of(machine.clone());
    let case = Case::new(machine, &record);
    let (failure, warnings) = if case.has_booted() {
        (None, warnings(&case))
    } else {
        (Some(failure(&case)), Vec::new())
    };
    Diagnosis {
        stages: record.stages,
        console: record.console,
        failure,
        warnings,
        differences: Vec::new(),
    }
}

/// As [`diagnose`], with the sectors of a `good` diskette of the same system to compare with. Where
/// that can settle the cause, copies with one part mended are booted to find it.
pub fn diagnose_against(machine: &Machine<impl Cpu>, good: &Flat) -> Diagnosis {
    let mut diagnosis = diagnose(machine);
    let machine = &*Cpu::as_any(machine);
    let comparison = Comparison::of(machine, good);
    if let Some(failure) = (diagnosis.failure.as_mut())
        .filter(|failure| !failure.is_certain || failure.advice.contains("--against"))
        && let Some(proven) = comparison.proven_cause(machine)
    {
        *failure = proven;
    }
    diagnosis.differences = comparison.differences();
    diagnosis
}

fn failure(case: &Case) -> Failure {
    let causes = [
        Case::nothing_to_read,
        Case::foreign_diskette,
        Case::wrong_processor,
        Case::too_few_sides,
        Case::write_protected,
        Case::unreadable_sector,
        Case::no_bootblock,
        Case::bad_system_rib,
        Case::too_little_ram,
        Case::bad_bootblock,
        Case::bad_directory,
        Case::bad_overlay_rib,
        Case::bad_id_block,
        Case::bad_file_of_messages,
        Case::altered_code,
        Case::bad_overlay_table,
    ];
    let found = causes.into_iter().find_map(|cause| cause(case));
    found.unwrap_or_else(|| case.last_suspect())
}

/// Damage that a boot has got past.
fn warnings(case: &Case) -> Vec<String> {
    let problems = case.problems.iter().map(|finding| finding.message.clone());
    problems.chain(case.code_warnings()).collect()
}
