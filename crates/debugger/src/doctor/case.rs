//! A boot beside its diskette: what the search for a cause goes by.

use super::diagnosis::{Difference, Failure};
use super::foreign::is_6809_bootblock;
use super::record::{LONGEST_BOOT, Record};
use super::releases::Release;
use super::system::blank_sectors;
use crate::mdos::{Catalogue, prom, sector_of, volume_in};
use diskette::Flat;
use filesystems::mdos::{BOOTBLOCK, Mdos, Role, SYSTEM_RIB};
use filesystems::{Disk, Fault, FileSystem, Finding, Severity};
use machine::{AnyMachine, DriveNumber};

pub(super) const NEW_SYSTEM: &str = "Boot a good diskette with this one in drive 1, or make a new one with \
    `exorciser disk new NEW.dsk --system-from GOOD.dsk` and copy your files to it.";

pub(super) struct Case<'a> {
    /// As it was before the boot.
    pub machine: &'a AnyMachine,
    pub record: &'a Record,
    pub volume: Flat,
    pub catalogue: Catalogue,
    /// What a check of the file system finds wrong.
    pub problems: Vec<Finding>,
    pub release: Option<Release>,
    /// The system's sectors that are not those of its release, or with none known, that look blank.
    pub suspects: Vec<Difference>,
}

impl<'a> Case<'a> {
    pub(super) fn new(machine: &'a AnyMachine, record: &'a Record) -> Self {
        let volume = volume_in(machine, DriveNumber::BOOT);
        let mut problems = Mdos
            .recognise(&volume)
            .and_then(|_| Disk::with_system(&Mdos, volume.clone()).check().ok())
            .unwrap_or_default();
        problems.retain(|finding| finding.severity == Severity::Problem);
        let (catalogue, release) = (
            Catalogue::read(machine, DriveNumber::BOOT),
            Release::on(&volume),
        );
        Self {
            machine,
            record,
            suspects: match &release {
                Some(release) => release.differences.clone(),
                None => blank_sectors(&volume, catalogue.files()),
            },
            volume,
            catalogue,
            problems,
            release,
        }
    }

    pub(super) fn has_booted(&self) -> bool {
        let record = self.record;
        // A diskette that boots a program of its own has no `=`, and no overlays either.
        let is_sound = record.disk_errors.is_empty() && record.derailment.is_none();
        record.is_at_prompt()
            || record.is_waiting_for_a_program() && is_sound && !self.lists_an_overlay()
    }

    pub(super) fn lists_an_overlay(&self) -> bool {
        self.catalogue
            .programs()
            .any(|program| program.overlay.is_some())
    }

    pub(super) fn has_loaded_an_overlay(&self) -> bool {
        (self.record.last_program.as_ref()).is_some_and(|program| program.overlay.is_some())
    }

    /// Whether the release is known, and the sectors of this role are its own.
    pub(super) fn is_intact(&self, test: impl Fn(Role) -> bool) -> bool {
        self.release.is_some() && !self.suspects.iter().any(|suspect| test(suspect.role))
    }

    pub(super) fn has_6809_bootblock(&self) -> bool {
        sector_of(&self.volume, BOOTBLOCK).is_some_and(|code| is_6809_bootblock(code))
    }

    /// The file whose RIB follows the bootblock.
    pub(super) fn system_name(&self) -> String {
        let mut files = self.catalogue.files().iter();
        let named = files
            .find(|file| file.entry.rib == SYSTEM_RIB)
            .filter(|_| self.release.is_none());
        named.map_or("MDOS.SY".into(), |file| file.entry.name.to_string())
    }

    /// How the boot ended, as a sentence. Whatever comes after a derailment is chance, and would
    /// mislead.
    pub(super) fn ending(&self) -> String {
        let (record, machine) = (self.record, &self.record.machine);
        match (&record.derailment, machine.cpu().hang(), record.printed) {
            (Some(derailment), ..) => derailment.to_string(),
            (_, Some(hang), _) => format!("In the end {hang}."),
            (.., Some(status)) => format!("The boot ended in {}.", prom::status_text(status)),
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

    /// A cause that is certain. How the boot ended is added to the evidence.
    pub(super) fn blame(
        &self,
        cause: impl Into<String>,
        evidence: &str,
        advice: impl Into<String>,
    ) -> Option<Failure> {
        Some(Failure::new(
            cause,
            format!("{evidence} {}", self.ending()),
            advice,
        ))
    }

    pub(super) fn problem_with(&self, name: &str, faults: &[Fault]) -> Option<&Finding> {
        self.problems
            .iter()
            .find(|finding| faults.contains(&finding.fault) && finding.message.contains(name))
    }
}
