//! Causes that lie in the code of the resident system and its overlays.
//!
//! Where the CPU goes astray says little, since wrong code can lead it anywhere. So a file is blamed
//! with certainty only if its sectors bear that out.

use super::case::{Case, NEW_SYSTEM};
use super::diagnosis::{Difference, Failure, file_title, part_name};
use super::system::filler_of;
use crate::mdos::{Program, sector_of};
use filesystems::Fault;
use filesystems::mdos::Role;
use std::sync::Arc;

/// What to try for a part of the system whose code is at fault.
fn advice_for(part: &str) -> String {
    let name = part.rsplit(' ').next().unwrap_or(part);
    let event = match Program::overlay_number(name) {
        Some(number) => format!("overlay {number}"),
        None if name.ends_with(".SY") => "system".into(),
        None if name.contains('.') => format!("command {name}"),
        None => "bootblock".into(),
    };
    format!(
        "`exorciser doctor --against GOOD.dsk` compares it with a good diskette, and \
         `exorciser debug` with `break {event}` stops as it starts. {NEW_SYSTEM}"
    )
}

fn by_part(suspects: &[Difference]) -> impl Iterator<Item = &[Difference]> {
    suspects.chunk_by(|one, next| one.part() == next.part())
}

impl Case<'_> {
    fn filler_in(&self, sectors: &[Difference]) -> Option<u8> {
        sectors
            .iter()
            .find_map(|sector| filler_of(&self.volume, sector.psn))
    }

    /// What is wrong with some suspects of one part.
    fn flaw_of(&self, sectors: &[Difference]) -> String {
        let blank = sectors
            .iter()
            .filter(|sector| filler_of(&self.volume, sector.psn).is_some());
        let blank = (self.filler_in(sectors)).map(|filler| {
            format!(
                "{} holds nothing but ${filler:02X}",
                Difference::psns(blank)
            )
        });
        let altered = (self.release.as_ref())
            .map(|release| format!("{} is not as in {release}", Difference::psns(sectors)));
        altered
            .into_iter()
            .chain(blank)
            .collect::<Vec<_>>()
            .join(", and ")
    }

    /// Whether the sectors are wiped out beyond doubt. A system that is not known may have zeros of
    /// its own, but does not begin with them.
    fn is_wiped(&self, sectors: &[Difference]) -> bool {
        self.filler_in(sectors).is_some_and(|filler| {
            self.release.is_some() || filler != 0 || matches!(sectors[0].role, Role::Data(_, 0))
        })
    }

    fn derailed_in(&self) -> Option<String> {
        let role = self.record.derailment.as_ref()?.sector.role;
        Some(if role == Role::Unowned {
            self.system_name()
        } else {
            part_name(role)
        })
    }

    /// A part of the system that the boot has read, and that has suspect sectors.
    pub(super) fn altered_code(&self) -> Option<Failure> {
        let mut read = self.suspects.clone();
        read.retain(|suspect| self.record.requested.contains(&suspect.psn));
        let parts: Vec<_> = by_part(&read).collect();
        let order = |sectors: &[Difference]| {
            self.record
                .requested
                .iter()
                .position(|&psn| psn == sectors[0].psn)
        };
        let is_derailed = |sectors: &[Difference]| self.derailed_in() == Some(sectors[0].part());
        // The boot has got past the parts that it read earlier, so those may only be patched.
        let sectors = *parts
            .iter()
            .max_by_key(|sectors| (self.is_wiped(sectors), is_derailed(sectors), order(sectors)))?;
        let is_certain = match (self.is_wiped(sectors), &self.release) {
            (true, _) => parts.len() == 1 || is_derailed(sectors),
            (false, Some(_)) => parts.len() == 1 && is_derailed(sectors),
            (false, None) => false,
        };
        let part = sectors[0].part();
        let evidence = format!("{}. {}", self.flaw_of(sectors), self.ending());
        Some(Failure::damaged(
            &part,
            is_certain,
            evidence,
            advice_for(&part),
        ))
    }

    pub(super) fn last_suspect(&self) -> Failure {
        if let Some(release) = &self.release {
            let error = self
                .record
                .disk_errors
                .first()
                .map_or(String::new(), |error| format!(" {error}."));
            let evidence = format!(
                "All the code that was loaded is that of {release}.{error} {}",
                self.ending()
            );
            let advice =
                "`exorciser doctor --against GOOD.dsk` compares the tables with a good diskette's.";
            return Failure::damaged(
                "the directory, the ID block or a RIB",
                false,
                evidence,
                advice,
            );
        }
        let last_run = (self.record.last_program.as_ref())
            .map_or(self.system_name(), |program| file_title(&program.name));
        let (part, evidence) = match (
            self.problem_with("has been altered", &[Fault::Boot]),
            self.derailed_in(),
        ) {
            (Some(finding), _) => (
                "the bootblock".into(),
                format!("A check of the diskette finds: {}. ", finding.message),
            ),
            (_, Some(part)) => (part, String::new()),
            (_, None) => (last_run, "It was the last to be loaded or to run. ".into()),
        };
        Failure::damaged(&part, false, evidence + &self.ending(), advice_for(&part))
    }

    /// What is wrong with the code of a system that has booted.
    pub(super) fn code_warnings(&self) -> Vec<String> {
        let verdict = |sectors: &[Difference]| match (self.is_wiped(sectors), &self.release) {
            (true, _) => Some("is damaged"),
            (false, Some(_)) => Some("is patched or damaged"),
            (false, None) => None,
        };
        let suspects = by_part(&self.suspects).filter_map(|sectors| {
            Some(format!(
                "{} {}: {}",
                sectors[0].part(),
                verdict(sectors)?,
                self.flaw_of(sectors)
            ))
        });
        // Each of MDOS's overlays begins with a JMP to a function of its own, or a JSR to the loader.
        let begins_badly = |program: &&Arc<Program>| {
            program.overlay.is_some()
                && program.name.starts_with("MDOS")
                && !self
                    .suspects
                    .iter()
                    .any(|suspect| suspect.psn == program.psn)
                && !matches!(
                    sector_of(&self.volume, program.psn),
                    Some([0x7E | 0xBD, ..])
                )
        };
        let overlays = self
            .catalogue
            .programs()
            .filter(begins_badly)
            .map(|program| {
                format!(
                    "the overlay {} is probably damaged: PSN {} does not begin with a jump",
                    program.name, program.psn
                )
            });
        let derailment = self
            .record
            .derailment
            .iter()
            .map(|derailment| derailment.to_string());
        suspects.chain(overlays).chain(derailment).collect()
    }
}
