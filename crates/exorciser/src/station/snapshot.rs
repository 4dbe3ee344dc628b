//! Saving and restoring snapshots, and what that means for the image files.

mod format;
mod v1;

pub(super) use format::MAGIC;

use super::Station;
use super::drives::Bay;
use crate::host::files::{self, Limit};
use crate::host::image::Medium;
use anyhow::{Context, Result, ensure};
use diskette::Diskette;
use format::{Contents, Source};
use machine::{DriveNumber, Machine};
use std::io::IsTerminal;
use std::path::Path;

/// An image that differs from a restored diskette. Unless it is accepted, the file is left alone,
/// and the diskette lives in the machine only.
pub struct RollBack {
    drive: DriveNumber,
    medium: Medium,
}

impl RollBack {
    pub fn question(&self) -> String {
        format!(
            "{} has changed since the snapshot. Put it back as it was then?",
            self.medium.path().display()
        )
    }
}

impl Station {
    /// Replaces an earlier snapshot, but no other kind of file.
    pub fn save_snapshot(&self, path: &Path) -> Result<()> {
        let name = path.display();
        if path.is_file() {
            let old = files::read(path, Limit::LARGE)?;
            ensure!(
                old.is_empty() || old.starts_with(MAGIC),
                "{name}: exists, and is not a snapshot; choose another name"
            );
        }
        let images = self.bays.each_ref().map(|bay| {
            let bay = bay.as_ref()?;
            Some(Source {
                path: std::path::absolute(bay.medium.path()).ok()?,
                discard: bay.discard,
            })
        });
        let contents = Contents {
            machine: self.machine.clone().into(),
            terminal: self.terminal.clone(),
            images,
        };
        let file = contents.encode().with_context(|| name.to_string())?;
        ensure!(
            file.len() as u64 <= Limit::LARGE.bytes(),
            "{name}: the snapshot would pass the limit of 16 MiB"
        );
        files::write_atomically(path, &file)
    }

    /// Saves the diskettes now in the drives, and carries on from a snapshot. The caller must
    /// [`settle`](Self::settle) each image that has changed since.
    pub fn restore(&mut self, path: &Path) -> Result<Vec<RollBack>> {
        let contents = Contents::decode(&files::read(path, Limit::LARGE)?)
            .with_context(|| path.display().to_string())?;
        let machine = Machine::try_from(contents.machine)
            .ok()
            .context("the snapshot is not of a 6800 machine")?;
        for number in DriveNumber::ALL {
            self.save(number)?;
        }
        self.collect_drive_notices();
        self.bays = Default::default();
        (self.machine, self.terminal) = (machine, contents.terminal);
        let sources = DriveNumber::ALL.into_iter().zip(contents.images);
        Ok(sources
            .filter_map(|(drive, source)| self.reattach(drive, source?))
            .collect())
    }

    /// Acts on the user's answer.
    pub fn settle(&mut self, RollBack { drive, medium }: RollBack, accepted: bool) -> Result<()> {
        if accepted {
            self.bays[drive.index()] = Some(Bay::new(medium, false, None));
            return self.save(drive);
        }
        self.notices.push(format!(
            "{}: changed since the snapshot, and left as it is; drive {drive} has the snapshot's diskette, \
             and what is written to that is discarded (--roll-back puts the file back)",
            medium.path().display()
        ));
        Ok(())
    }

    pub(super) fn restore_at_start(&mut self, path: &Path, roll_back: bool) -> Result<()> {
        for changed in self.restore(path)? {
            let accepted = roll_back || ask(&changed.question());
            self.settle(changed, accepted)?;
        }
        Ok(())
    }

    fn reattach(&mut self, drive: DriveNumber, source: Source) -> Option<RollBack> {
        let discard = source.discard || self.discard;
        let (medium, on_file) = Medium::mount(&source.path, discard)
            .map_err(|error| {
                self.notices.push(format!("{error:#}; drive {drive} has the snapshot's diskette, and what is written to that is discarded"));
            })
            .ok()?;
        if !discard
            && !self
                .settled_diskette(drive)
                .is_some_and(|restored| same_sectors(&restored, &on_file))
        {
            return Some(RollBack { drive, medium });
        }
        let saved_at = Some(self.machine.drive(drive).cells_written);
        self.bays[drive.index()] = Some(Bay::new(medium, discard, saved_at));
        None
    }
}

fn same_sectors(one: &Diskette, other: &Diskette) -> bool {
    let sectors = |diskette: &Diskette| {
        let flat = diskette.flat().ok()?;
        Some((flat.bytes().to_vec(), flat.damaged().collect::<Vec<_>>()))
    };
    one == other || sectors(one).is_some_and(|one| Some(one) == sectors(other))
}

/// With nobody at the terminal, the answer is no.
fn ask(question: &str) -> bool {
    if !std::io::stdin().is_terminal() || !std::io::stderr().is_terminal() {
        return false;
    }
    crate::host::output::notice(format_args!("{question} [y/N]"));
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer).is_ok()
        && matches!(answer.trim().to_lowercase().as_str(), "y" | "yes")
}
