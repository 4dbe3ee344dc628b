//! Causes that lie in what the diskette holds: the bootblock, the system, its overlays and tables.

use super::case::Case;
use super::diagnosis::Failure;
use super::record::{DiskError, filler_of};
use crate::mdos::{Program, owner_name, prom, sector_of};
use filesystems::Fault;
use filesystems::mdos::{BOOTBLOCK, Rib, SYSTEM_RIB};

/// `MDOS$`, where the resident system begins.
const SYSTEM_ADDRESS: u16 = 0x0100;

const MESSAGES: &str = "MDOSER.SY";

const NEW_SYSTEM: &str = "Boot a good diskette with this one in drive 1, or make a new one with \
    `exorciser disk new NEW.dsk --system-from GOOD.dsk` and copy your files to it.";

impl Case<'_> {
    /// Each of MDOS's overlays begins with a JMP to a function of its own, or a JSR to the loader.
    pub(super) fn flaw_of_overlay(&self, program: &Program) -> Option<String> {
        program.overlay?;
        let begins_well = matches!(sector_of(&self.volume, program.psn)?, [0x7E | 0xBD, ..]);
        match filler_of(&self.volume, program.psn) {
            Some(filler) => Some(format!("holds nothing but ${filler:02X}")),
            None => (!begins_well && program.name.starts_with("MDOS"))
                .then(|| "does not begin with a jump".into()),
        }
    }

    pub(super) fn no_bootblock(&self) -> Option<Failure> {
        let filler = filler_of(&self.volume, BOOTBLOCK)?;
        self.blame(
            "no bootblock",
            &format!(
                "PSN {BOOTBLOCK}, which the PROM loads and starts, holds nothing but ${filler:02X}."
            ),
            NEW_SYSTEM,
        )
    }

    fn has_loaded_an_overlay(&self) -> bool {
        self.record
            .last_program
            .as_ref()
            .is_some_and(|program| program.overlay.is_some())
    }

    pub(super) fn bad_system_rib(&self) -> Option<Failure> {
        if self.has_loaded_an_overlay() {
            return None;
        }
        let name = self.system_name();
        let rib = Rib::decode(sector_of(&self.volume, SYSTEM_RIB)?);
        let fault = if let Some(finding) = self.problem_with(&name, &[Fault::BadFile]) {
            finding.message.clone()
        } else if rib
            .segments
            .first()
            .is_none_or(|segment| segment.first_sector() != SYSTEM_RIB)
            || rib.load.sectors == 0
        {
            "it describes no program that begins there".into()
        } else if rib.load.address != SYSTEM_ADDRESS {
            format!(
                "it loads the system at ${:04X}, and not at ${SYSTEM_ADDRESS:04X}",
                rib.load.address
            )
        } else {
            return None;
        };
        let fault = fault.rsplit(": ").next().unwrap_or_default();
        self.blame(
            format!("a bad RIB for {name}"),
            &format!("PSN {SYSTEM_RIB} tells the bootblock how to load the system, but {fault}."),
            NEW_SYSTEM,
        )
    }

    pub(super) fn bad_bootblock(&self) -> Option<Failure> {
        let derailed = self
            .record
            .derailment
            .as_ref()
            .filter(|derailment| derailment.sector.psn <= SYSTEM_RIB);
        let altered = self.problem_with("bootblock", &[Fault::Boot]);
        let is_listed = self.catalogue.programs().any(|program| program.is_system());
        let loaded_system = self.record.last_program.is_some() || !is_listed;
        if self.record.left_bootblock && loaded_system && derailed.is_none() {
            return None;
        }
        let name = self.system_name();
        let (cause, evidence) = match derailed {
            _ if !self.record.requested.iter().any(|&psn| psn > SYSTEM_RIB)
                && altered.is_some_and(|finding| finding.message.contains("never")) =>
            {
                (
                    "no bootblock",
                    format!("What PSN {BOOTBLOCK} holds never asks the PROM for {name}."),
                )
            }
            Some(derailment) => ("a damaged bootblock", derailment.to_string()),
            None => (
                "a damaged bootblock",
                format!(
                    "The code from PSN {BOOTBLOCK} does not load and start {name} as the RIB says."
                ),
            ),
        };
        self.blame(cause, &evidence, format!("`exorciser debug` with `break bootblock` and `trace disk` shows what it does. {NEW_SYSTEM}"))
    }

    pub(super) fn bad_overlay_entry(&self) -> Option<Failure> {
        // MDOS looks for all of its overlays before it loads the first.
        let has_loaded_one = self.has_loaded_an_overlay();
        let was_sought = |name: &str| {
            self.catalogue
                .file(name)
                .is_some_and(|file| self.record.requested.contains(&file.entry.rib))
        };
        self.problems.iter().find_map(|finding| {
            let mut words = finding.message.split([' ', ':', ',']);
            let name = words.find(|word| Program::overlay_number(word).is_some())?;
            let copy = format!("Copy {name} from a good diskette of the same version, with `exorciser disk get --raw` and `exorciser disk put`.");
            let (cause, advice) = match finding.fault {
                Fault::BadFile if was_sought(name) => ("damaged", copy),
                Fault::Unreachable if !has_loaded_one && name.get(..4) == self.system_name().get(..4) => ("missing", "`exorciser disk check --repair` moves its entry to where MDOS looks.".into()),
                Fault::Boot if !has_loaded_one && self.catalogue.file(name).is_none() => ("missing", copy),
                _ => return None,
            };
            self.blame(format!("the overlay {name} is {cause}"), &format!("A check of the diskette finds: {}.", finding.message), advice)
        })
    }

    pub(super) fn derailed(&self) -> Option<Failure> {
        let derailment = self.record.derailment.as_ref()?;
        let name = owner_name(derailment.sector.role).unwrap_or_else(|| self.system_name());

        let (cause, advice) = Self::damage_to(&name, "is");
        self.blame(cause, &derailment.to_string(), advice)
    }

    pub(super) fn bad_tables(&self) -> Option<Failure> {
        let faults = [Fault::Boot, Fault::BadFile, Fault::Unreachable];
        if self
            .catalogue
            .programs()
            .all(|program| program.overlay.is_none())
            && self.record.printed.is_some()
        {
            let evidence = "The directory, PSN $03-$16, lists none of them.";
            self.blame(
                "the overlays, MDOSOV0.SY to MDOSOV6.SY, are missing",
                evidence,
                NEW_SYSTEM,
            )
        } else if self.record.printed == Some(b'I') {
            let evidence = format!(
                "The version in PSN $00 is not the one in {}.",
                self.system_name()
            );
            self.blame("a bad ID block", &evidence, NEW_SYSTEM)
        } else {
            let finding = self
                .problem_with(MESSAGES, &faults)
                .filter(|_| self.record.printed == Some(b'U'))?;
            let evidence = format!("A check of the diskette finds: {}.", finding.message);
            self.blame(
                format!("the file of messages, {MESSAGES}, cannot be opened"),
                &evidence,
                NEW_SYSTEM,
            )
        }
    }

    pub(super) fn failed_call(&self) -> Option<Failure> {
        let DiskError { call, status, psn } = self.record.disk_error.as_ref()?;
        let evidence = format!(
            "{} failed with {} at PSN {psn}.",
            call.entry.name,
            prom::status_text(*status)
        );
        self.blame(
            "the system asks for a sector that the diskette does not have",
            &evidence,
            "`exorciser disk check` looks for a bad directory entry or RIB.",
        )
    }

    pub(super) fn last_suspect(&self) -> Failure {
        let name = self
            .record
            .last_program
            .as_ref()
            .map_or_else(|| self.system_name(), |program| program.name.clone());
        let evidence = format!("It was the last to be loaded or to run. {}", self.ending());
        let (cause, advice) = Self::damage_to(&name, "is probably");
        Failure::new(cause, evidence, advice)
    }

    /// The cause and the advice for a file whose code is at fault.
    fn damage_to(name: &str, verb: &str) -> (String, String) {
        let (kind, event) = match Program::overlay_number(name) {
            Some(number) => ("the overlay ", format!("overlay {number}")),
            None => ("", format!("command {name}")),
        };
        (
            format!("{kind}{name} {verb} damaged"),
            format!("`exorciser debug` with `break {event}` stops as it starts. {NEW_SYSTEM}"),
        )
    }
}
