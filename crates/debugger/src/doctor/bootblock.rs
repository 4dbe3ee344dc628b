//! Causes that come before the system starts: the bootblock, and the RIB that it loads by.

use super::case::{Case, NEW_SYSTEM};
use super::diagnosis::Failure;
use super::system::{filler_of, has_own_rib};
use crate::mdos::sector_of;
use filesystems::Fault;
use filesystems::mdos::{BOOTBLOCK, Rib, Role, SYSTEM_RIB};
use machine::CpuKind;

/// `MDOS$`, where the resident system begins.
const SYSTEM_ADDRESS: u16 = 0x0100;

impl Case<'_> {
    pub(super) fn no_bootblock(&self) -> Option<Failure> {
        let filler = filler_of(&self.volume, BOOTBLOCK)?;
        Some(Failure::new(
            "no bootblock",
            format!(
                "PSN {BOOTBLOCK}, which the PROM loads and starts, holds nothing but ${filler:02X}."
            ),
            NEW_SYSTEM,
        ))
    }

    pub(super) fn bad_system_rib(&self) -> Option<Failure> {
        if self.has_loaded_an_overlay() {
            return None;
        }
        let name = self.system_name();
        let rib = Rib::decode(sector_of(&self.volume, SYSTEM_RIB)?);
        let is_altered = self
            .suspects
            .iter()
            .any(|suspect| suspect.psn == SYSTEM_RIB);
        let finding = self.problem_with(&format!("{name}: bad RIB: "), &[Fault::BadFile]);
        // A finding may come from the file's directory entry, which the bootblock does not read.
        let is_listed_here = self
            .catalogue
            .file(&name)
            .is_some_and(|file| file.entry.rib == SYSTEM_RIB);
        let fault = if !has_own_rib(&self.volume, SYSTEM_RIB) || rib.load.sectors == 0 {
            "it describes no program that begins there".into()
        } else if let Some(finding) = finding.filter(|_| is_listed_here) {
            finding.message.rsplit(": ").next()?.to_owned()
        } else if rib.load.address != SYSTEM_ADDRESS {
            format!(
                "it loads the system at ${:04X}, and not at ${SYSTEM_ADDRESS:04X}",
                rib.load.address
            )
        } else {
            format!(
                "its size or its start address is not that of {}",
                self.release.as_ref().filter(|_| is_altered)?
            )
        };
        self.blame(
            format!("a bad RIB for {name}"),
            &format!("PSN {SYSTEM_RIB} tells the bootblock how to load the system, but {fault}."),
            NEW_SYSTEM,
        )
    }

    pub(super) fn bad_bootblock(&self) -> Option<Failure> {
        let record = self.record;
        let derailed = (record.derailment.as_ref())
            .is_some_and(|derailment| (BOOTBLOCK..=SYSTEM_RIB).contains(&derailment.sector.psn));
        let is_listed = self.catalogue.programs().any(|program| program.is_system());
        let loaded_system = record.last_program.is_some() || !is_listed;
        if record.left_bootblock && loaded_system && !derailed
            || self.has_loaded_an_overlay()
            || self.is_intact(|role| role == Role::Bootblock)
        {
            return None;
        }
        let name = self.system_name();
        let never_reads = !record.requested.iter().any(|&psn| psn > SYSTEM_RIB)
            && self.problem_with("never calls", &[Fault::Boot]).is_some();
        let is_for_6809 = self.has_6809_bootblock() || record.printed == Some(b'P');
        let (cause, evidence) = match &self.release {
            Some(release) if release.cpu == CpuKind::M6800 && is_for_6809 => (
                "a damaged bootblock",
                format!(
                    "PSN {BOOTBLOCK} acts as that of a 6809 diskette does, but the system is {release}, for the 6800."
                ),
            ),
            _ if never_reads => (
                "no bootblock",
                format!("What PSN {BOOTBLOCK} holds never asks the PROM for {name}."),
            ),
            _ => (
                "a damaged bootblock",
                format!(
                    "The code from PSN {BOOTBLOCK} does not load and start {name} as the RIB says."
                ),
            ),
        };
        self.blame(cause, &evidence, format!("`exorciser debug` with `break bootblock` and `trace disk` shows what it does. {NEW_SYSTEM}"))
    }
}
