//! A boot held against its diskette. The causes are tried in order, from the one that leaves least doubt.

use super::diagnosis::Failure;
use super::record::{LONGEST_BOOT, Record};
use crate::mdos::{Catalogue, prom, volume_in};
use diskette::Flat;
use filesystems::mdos::{Mdos, Role, SYSTEM_RIB};
use filesystems::{Disk, Fault, FileSystem, Finding, Severity};
use machine::{AnyMachine, DriveNumber};

pub(super) struct Case<'a> {
    /// As it was before the boot.
    pub machine: &'a AnyMachine,
    pub record: &'a Record,
    pub volume: Flat,
    pub catalogue: Catalogue,
    /// What a check of the file system finds wrong.
    pub problems: Vec<Finding>,
}

impl<'a> Case<'a> {
    pub(super) fn new(machine: &'a AnyMachine, record: &'a Record) -> Self {
        let volume = volume_in(machine, DriveNumber::BOOT);
        let mut problems = Mdos
            .recognise(&volume)
            .and_then(|_| Disk::with_system(&Mdos, volume.clone()).check().ok())
            .unwrap_or_default();
        problems.retain(|finding| finding.severity == Severity::Problem);
        Self {
            machine,
            record,
            volume,
            catalogue: Catalogue::read(machine, DriveNumber::BOOT),
            problems,
        }
    }

    /// `None` if the boot has succeeded.
    pub(super) fn failure(&self) -> Option<Failure> {
        let record = self.record;
        // A diskette that boots a program of its own has no `=`, and no overlays either.
        let is_sound = record.disk_error.is_none() && record.derailment.is_none();
        let stands_alone = self
            .catalogue
            .programs()
            .all(|program| program.overlay.is_none());
        if record.is_at_prompt() || record.is_waiting_for_a_program() && is_sound && stands_alone {
            return None;
        }
        let tests = [
            Self::nothing_to_read,
            Self::wrong_diskette,
            Self::too_few_sides,
            Self::unreadable_sector,
            Self::no_bootblock,
            Self::bad_system_rib,
            Self::too_little_ram,
            Self::bad_bootblock,
            Self::bad_overlay_entry,
            Self::derailed,
            Self::bad_tables,
            Self::failed_call,
        ];
        tests
            .into_iter()
            .find_map(|test| test(self))
            .or_else(|| Some(self.last_suspect()))
    }

    /// Damage that a boot has got past.
    pub(super) fn warnings(&self) -> Vec<String> {
        let overlays = self.catalogue.programs().filter_map(|program| {
            let flaw = self.flaw_of_overlay(program)?;
            Some(format!(
                "the overlay {} is damaged: PSN {} {flaw}",
                program.name, program.psn
            ))
        });
        let derailed = self
            .derailed()
            .map(|failure| format!("{}. {}", failure.cause, failure.evidence));
        self.problems
            .iter()
            .map(|finding| finding.message.clone())
            .chain(overlays)
            .chain(derailed)
            .collect()
    }

    /// The file whose RIB follows the bootblock.
    pub(super) fn system_name(&self) -> String {
        match self.catalogue.role(SYSTEM_RIB) {
            Role::Rib(name) => name.to_string(),
            _ => "MDOS.SY".into(),
        }
    }

    /// How the boot ended, as a sentence.
    pub(super) fn ending(&self) -> String {
        let (record, machine) = (self.record, &self.record.machine);
        match (machine.cpu().hang(), record.printed) {
            (Some(hang), _) => format!("In the end {hang}."),
            (_, Some(status)) => format!("The boot ended in {}.", prom::status_text(status)),
            _ if record.is_waiting_for_a_program() => {
                "The system waits for a key, but not at its prompt.".into()
            }
            _ if machine.is_waiting_for_key() => "The boot fell back into the monitor.".into(),
            _ => format!(
                "After {} s there was no prompt, and the CPU was at ${:04X}.",
                LONGEST_BOOT.as_secs(),
                machine.cpu().pc()
            ),
        }
    }

    pub(super) fn blame(
        &self,
        cause: impl Into<String>,
        evidence: &str,
        advice: impl Into<String>,
    ) -> Option<Failure> {
        // Whatever comes after a derailment is chance, and would mislead.
        let ending = self
            .record
            .derailment
            .is_none()
            .then(|| format!(" {}", self.ending()));
        Some(Failure::new(
            cause,
            format!("{evidence}{}", ending.unwrap_or_default()),
            advice,
        ))
    }

    pub(super) fn problem_with(&self, name: &str, faults: &[Fault]) -> Option<&Finding> {
        self.problems
            .iter()
            .find(|finding| faults.contains(&finding.fault) && finding.message.contains(name))
    }
}
