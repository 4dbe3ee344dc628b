//! Causes that keep a running system from its files: the directory, RIBs and the ID block.

use super::case::{Case, NEW_SYSTEM};
use super::diagnosis::{Failure, file_title};
use super::system::{FIRST_SECTOR, filler_of, has_own_rib, version_at};
use crate::mdos::{Program, sector_of};
use diskette::Psn;
use filesystems::mdos::{ID_BLOCK, IdBlock, Mdos, Name, Role};
use filesystems::{Disk, Fault, Finding};

const MESSAGES: &str = "MDOSER.SY";

fn found(finding: &Finding) -> String {
    format!("A check of the diskette finds: {}.", finding.message)
}

fn copy_advice(name: &str) -> String {
    format!(
        "Copy {name} from a good diskette of the same version, with `exorciser disk get` and `exorciser disk put --force`."
    )
}

impl Case<'_> {
    /// The problems of these kinds that a check finds with the system's overlays, and their names.
    fn overlay_problems(&self, faults: &[Fault]) -> impl Iterator<Item = (&str, &Finding)> {
        let system = self.system_name();
        let problems = self
            .problems
            .iter()
            .filter(move |finding| faults.contains(&finding.fault));
        problems.filter_map(move |finding| {
            let mut words = finding.message.split([' ', ':', ',']);
            let is_overlay = |word: &&str| {
                Program::overlay_number(word).is_some() && word.get(..4) == system.get(..4)
            };
            Some((words.find(is_overlay)?, finding))
        })
    }

    /// MDOS looks for all of its overlays in the directory before it loads the first.
    pub(super) fn bad_directory(&self) -> Option<Failure> {
        let searched = self
            .record
            .requested
            .iter()
            .filter(|&&psn| Role::of(psn, &[]) == Role::Directory);
        let last_searched = *searched.clone().next_back()?;
        if let Some(failure) = self.entry_astray() {
            return Some(failure);
        } else if self.has_loaded_an_overlay() {
            return None;
        }
        let is_missing = |&(name, finding): &(&str, &Finding)| {
            finding.fault == Fault::Unreachable || self.catalogue.file(name).is_none()
        };
        if !self.lists_an_overlay() {
            let evidence = "The directory, PSN $03-$16, lists none of them.";
            return self.blame(
                "the overlays, MDOSOV0.SY to MDOSOV6.SY, are missing",
                evidence,
                NEW_SYSTEM,
            );
        }
        let (name, finding) = self
            .overlay_problems(&[Fault::Unreachable, Fault::Boot])
            .find(is_missing)?;
        let home = name.parse().map_or(last_searched, |name: Name| name.home());
        let state = match filler_of(&self.volume, home) {
            Some(filler) => format!("which holds nothing but ${filler:02X}"),
            None => "and does not find it".into(),
        };
        let advice = match finding.fault {
            Fault::Unreachable => {
                "`exorciser disk check --repair` moves its entry to where MDOS looks.".into()
            }
            _ => copy_advice(name),
        };
        self.blame(
            format!("the overlay {name} is missing from the directory"),
            &format!(
                "MDOS looks for it at PSN {home}, {state}. {}",
                found(finding)
            ),
            advice,
        )
    }

    /// An entry that leads to no RIB or to another file's, while a sound RIB has no entry.
    fn entry_astray(&self) -> Option<Failure> {
        let faults = [Fault::BadFile, Fault::CrossLink];
        let messages = self.problem_with(MESSAGES, &faults);
        let (_, finding) = self
            .overlay_problems(&faults)
            .next()
            .or(messages.map(|finding| (MESSAGES, finding)))?;
        let map = Disk::with_system(&Mdos, self.volume.clone()).map().ok()?;
        let lost = map.select(|sector| sector.owner.is_none() && !sector.marked_free);
        let orphan = lost
            .map(|sector| Psn(sector as u16))
            .find(|&psn| has_own_rib(&self.volume, psn))?;
        let evidence = format!(
            "{} But the RIB at PSN {orphan} is in no entry. {}",
            found(finding),
            self.ending()
        );
        let advice = format!(
            "`exorciser disk sector` shows and changes the directory, PSN $03-$16. {NEW_SYSTEM}"
        );
        Some(Failure::damaged(
            "an entry of the directory",
            self.release.is_some(),
            evidence,
            advice,
        ))
    }

    /// The RIB of an overlay that was sought, and not loaded.
    pub(super) fn bad_overlay_rib(&self) -> Option<Failure> {
        let failed_to_load = |&(name, _): &(&str, _)| {
            let file = self.catalogue.file(name);
            file.is_some_and(|file| self.record.requested.contains(&file.entry.rib))
                && !self.record.loaded.contains(name)
        };
        let (name, finding) = self
            .overlay_problems(&[Fault::BadFile])
            .find(failed_to_load)?;
        self.blame(
            format!("{} is damaged", file_title(name)),
            &found(finding),
            copy_advice(name),
        )
    }

    pub(super) fn bad_id_block(&self) -> Option<Failure> {
        let [stated, own] = [ID_BLOCK, FIRST_SECTOR].map(|psn| version_at(&self.volume, psn));
        let raw = |psn, offset: usize| {
            sector_of(&self.volume, psn).map(|sector| &sector[offset..offset + 4])
        };
        let system_is_altered = own.is_none()
            || self
                .suspects
                .iter()
                .any(|suspect| suspect.psn == FIRST_SECTOR);
        if self.record.printed != Some(b'I')
            || raw(ID_BLOCK, 8) == raw(FIRST_SECTOR, 0)
            || system_is_altered
        {
            return None;
        }
        let evidence = format!(
            "The version in PSN $00 is not the one in {}.",
            self.system_name()
        );
        if self.release.is_some() || stated.is_none() {
            self.blame("a bad ID block", &evidence, NEW_SYSTEM)
        } else {
            Some(Failure::damaged(
                "the ID block",
                false,
                format!("{evidence} {}", self.ending()),
                NEW_SYSTEM,
            ))
        }
    }

    pub(super) fn bad_file_of_messages(&self) -> Option<Failure> {
        let finding =
            self.problem_with(MESSAGES, &[Fault::Boot, Fault::BadFile, Fault::Unreachable])?;
        let name: Name = MESSAGES.parse().ok()?;
        let was_sought =
            self.has_loaded_an_overlay() && self.record.requested.contains(&name.home());
        self.blame(
            format!("the file of messages, {MESSAGES}, cannot be opened"),
            &format!(
                "MDOS looks for it in the directory at PSN {}. {}",
                name.home(),
                found(finding)
            ),
            copy_advice(MESSAGES),
        )
        .filter(|_| was_sought || self.record.printed == Some(b'U'))
    }

    /// Some releases correct the table as they start, so it is only blamed when nothing else is.
    pub(super) fn bad_overlay_table(&self) -> Option<Failure> {
        let finding = self.problem_with("overlay table", &[Fault::Boot])?;
        let table = IdBlock::read(&self.volume)?.overlays;
        let is_no_rib = |psn: &Psn| !matches!(self.catalogue.role(*psn), Role::Rib(_));
        table
            .iter()
            .find(|psn| is_no_rib(psn) && psn.0 > 0 && self.record.requested.contains(psn))?;
        let advice = "`exorciser disk check --repair` corrects the table.";
        Some(Failure::damaged(
            "the ID block",
            false,
            format!("{} {}", found(finding), self.ending()),
            advice,
        ))
    }
}
