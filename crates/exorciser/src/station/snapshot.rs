//! Snapshots of the machine, the terminal and the diskettes.
//!
//! A file is [`MAGIC`], the version as two bytes, the SHA-256 of the rest, and [`Contents`] in
//! postcard's encoding. That encoding has no field names: any change to a type inside it needs a new
//! version, and a migration from the old.

use super::Station;
use super::drives::Bay;
use crate::host::files::{self, Limit};
use crate::host::image::Medium;
use anyhow::{Context, Result, bail, ensure};
use diskette::Diskette;
use exorterm::Terminal;
use machine::{DriveNumber, Machine};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

pub(super) const MAGIC: &[u8] = b"exorciser snapshot\n";
const VERSION: u16 = 1;

#[derive(Serialize, Deserialize)]
struct Contents {
    machine: Machine,
    terminal: Terminal,
    images: [Option<Source>; 4],
}

/// Where a diskette came from.
#[derive(Serialize, Deserialize)]
struct Source {
    path: PathBuf,
    discard: bool,
}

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
            machine: self.machine.clone(),
            terminal: self.terminal.clone(),
            images,
        };
        let body = postcard::to_stdvec(&contents)
            .with_context(|| format!("{name}: cannot encode the snapshot"))?;
        let file = [MAGIC, &VERSION.to_be_bytes(), &Sha256::digest(&body), &body].concat();
        ensure!(
            file.len() as u64 <= Limit::LARGE.bytes(),
            "{name}: the snapshot would pass the limit of 16 MiB"
        );
        files::write_atomically(path, &file)
    }

    /// Saves the diskettes now in the drives, and carries on from a snapshot. The caller must
    /// [`settle`](Self::settle) each image that has changed since.
    pub fn restore(&mut self, path: &Path) -> Result<Vec<RollBack>> {
        let contents = decode(&files::read(path, Limit::LARGE)?)
            .with_context(|| path.display().to_string())?;
        for number in DriveNumber::ALL {
            self.save(number)?;
        }
        self.collect_drive_notices();
        self.bays = Default::default();
        (self.machine, self.terminal) = (contents.machine, contents.terminal);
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

fn decode(file: &[u8]) -> Result<Contents> {
    const DAMAGED: &str = "the snapshot is damaged; use another copy";
    let rest = file
        .strip_prefix(MAGIC)
        .context("not a snapshot; is it the right file?")?;
    let (version, rest) = rest.split_first_chunk().context(DAMAGED)?;
    match u16::from_be_bytes(*version) {
        VERSION => {}
        0 => bail!(DAMAGED),
        later => bail!(
            "a snapshot of version {later}, and this exorciser reads version {VERSION}; use a later exorciser"
        ),
    }
    let (digest, body) = rest.split_first_chunk::<32>().context(DAMAGED)?;
    ensure!(Sha256::digest(body)[..] == digest[..], DAMAGED);
    postcard::from_bytes(body).ok().context(DAMAGED)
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

#[test]
fn a_snapshot_of_version_1_keeps_its_screen_and_its_time() {
    let contents = decode(include_bytes!(
        "../../../../tests/fixtures/version-1.snapshot"
    ))
    .unwrap();
    assert!(contents.terminal.text().ends_with("FILES\n=DIR\n"));
    assert_eq!(
        contents
            .machine
            .clock()
            .time(contents.machine.now())
            .as_millis(),
        2500
    );
    assert!(contents.machine.is_disk_busy());
}
