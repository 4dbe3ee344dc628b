//! Host folders in the drives: when the edits that the user makes there reach the diskette.
//!
//! MDOS looks at a diskette only once it is given a command. So a folder is read again just before a
//! line is typed at MDOS's prompt, where no file is open. Inside a program it never is.

use crate::station::Station;
use crate::text::clean_text;
use diskette::{Diskette, Flat, Psn};
use filesystems::mdos::SECTOR_SIZE;
use machine::{AnyMachine, DriveNumber};
use std::path::PathBuf;
use std::time::Duration;

/// Cancels the line, and gives a command that no diskette is likely to have.
const PROBE: &[u8] = b"\x18Q9Q9Q9Q9\r";
const LONGEST_SEARCH: Duration = Duration::from_secs(10);

impl Station {
    /// Whether a folder has changes that its diskette does not.
    pub fn has_folder_changes(&self) -> bool {
        (self.drives.mounts.iter().flatten()).any(|mount| mount.has_outside_changes())
    }

    /// Takes such changes in, if that is safe now.
    pub fn take_in_folder_changes(&mut self) {
        if self.has_folder_changes() && is_at_mdos_prompt(&self.machine) {
            self.drives.take_in_outside_changes(&mut self.machine);
        }
    }

    /// From now on, what MDOS writes reaches a folder only when its diskette is taken out.
    pub fn hold_back_folder_writes(&mut self) {
        self.drives.holds_folder_writes = true;
    }

    /// The host's file behind an MDOS file, if the drive has a folder.
    pub fn host_file(&self, drive: DriveNumber, mdos_name: &str) -> Option<PathBuf> {
        self.drives.mounts[drive.index()]
            .as_ref()?
            .host_file(mdos_name)
    }

    /// Changes sectors of a diskette as MDOS might have, while no program has a file open on it.
    pub fn rewrite_diskette(&mut self, drive: DriveNumber, volume: &Flat) {
        if let Some(diskette) = self.machine.diskette(drive) {
            self.machine
                .insert(drive, with_sectors_of(volume, diskette));
            (self.drives.mounts[drive.index()].iter_mut()).for_each(|mount| mount.mark_unsaved());
        }
    }
}

/// Any program can print `=`. So a copy of the machine is given a command, to see who answers.
pub fn is_at_mdos_prompt(machine: &AnyMachine) -> bool {
    if !machine.is_waiting_for_key() {
        return false;
    }
    let mut copy = machine.clone();
    copy.type_text(PROBE);
    copy.run(copy.clock().cycles(LONGEST_SEARCH));
    let answer = String::from_utf8_lossy(&clean_text(&copy.take_console_output())).into_owned();
    answer.split_whitespace().rev().take(2).eq(["=", "WHAT?"])
}

/// The tracks stay as they are formatted, and only the sectors that differ are written.
pub fn with_sectors_of(volume: &Flat, mut diskette: Diskette) -> Diskette {
    let Ok(old) = diskette.flat() else {
        return diskette;
    };
    let geometry = match diskette.sides() {
        1 => diskette::Geometry::SINGLE_SIDED,
        _ => diskette::Geometry::DOUBLE_SIDED,
    };
    let sectors = old
        .bytes()
        .chunks(SECTOR_SIZE)
        .zip(volume.bytes().chunks(SECTOR_SIZE));
    for (psn, (_, new)) in (0..).zip(sectors).filter(|(_, (old, new))| old != new) {
        if let Some(sector) = geometry
            .locate(Psn(psn))
            .and_then(|place| diskette.sector_mut(place))
        {
            *sector = diskette::Sector::new(sector.id, new);
        }
    }
    diskette
}
