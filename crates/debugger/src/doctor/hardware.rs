//! Causes that lie in the medium, or in a machine that does not suit it.

use super::case::Case;
use super::diagnosis::Failure;
use super::record::DiskError;
use crate::mdos::{owner_name, prom};
use crate::memory::end_of_ram;
use diskette::Diskette;
use filesystems::mdos::{BOOTBLOCK, Role};
use machine::DriveNumber;

/// What MDOS's manual asks for.
const LEAST_RAM: u16 = 16 * 1024;

impl Case<'_> {
    pub(super) fn nothing_to_read(&self) -> Option<Failure> {
        let diskette = self.machine.diskette(DriveNumber::BOOT);
        let is_blank = |diskette: Diskette| {
            diskette
                .tracks()
                .all(|(.., track)| track.sectors().is_empty())
        };
        if diskette.is_none() {
            self.blame("no diskette", "Drive 0 is empty.", "Name an image.")
        } else if !self.record.called_osload {
            self.blame(
                "the monitor does not boot",
                "The keys that boot drive 0 never led to the disk PROM at $E800.",
                "Leave out --monitor-rom, to use the built-in monitor.",
            )
        } else if diskette.is_some_and(is_blank) {
            self.blame(
                "not an MDOS diskette: it is unformatted",
                "It has no sector that the EXORdisk can read.",
                "Boot a system diskette with this one in drive 1, and run FORMAT and DOSGEN.",
            )
        } else {
            None
        }
    }

    pub(super) fn wrong_diskette(&self) -> Option<Failure> {
        // The bootblock of MDOS 3.05 tells the processors apart by the PROM's first opcode.
        const LOWEST_FIRST_OPCODE: u8 = 0x8E;
        if let Some(failure) = Failure::of_foreign(&self.volume) {
            // A diskette whose tables cannot be read is not foreign for that.
            let is_unknown = filesystems::recognise(&self.volume).is_err();
            return self
                .unreadable_sector()
                .filter(|_| is_unknown)
                .or(Some(failure));
        }
        match self.record.printed? {
            b'P' if self.machine.peek(machine::DiskProm::ADDRESS) < LOWEST_FIRST_OPCODE => self
                .blame(
                    "the disk PROM is not for the 6800",
                    "The bootblock takes it for the 6809's.",
                    "Leave out --disk-rom, to use the built-in PROM.",
                ),
            b'P' => Some(Failure::for_6809(format!(
                "Its bootblock, PSN {BOOTBLOCK}, refuses this processor. {} But the system behind it does \
                 not look like 6809 code, so the bootblock may only be damaged.",
                self.ending()
            ))),
            _ => None,
        }
    }

    pub(super) fn too_few_sides(&self) -> Option<Failure> {
        let known = self.machine.disk_prom().name();
        if self.machine.drive(DriveNumber::BOOT).sides < Some(2)
            || known.is_none() && self.record.misread.is_none()
        {
            return None;
        }
        let evidence = format!(
            "{} knows one side only, so from PSN $1A on it reads the wrong sectors.",
            known.unwrap_or("This PROM")
        );
        self.blame(
            "a double-sided diskette on a single-sided PROM",
            &evidence,
            "Leave out --disk-rom: the built-in PROM reads both sides.",
        )
    }

    /// A failure of the medium itself, as against a call that asks for the impossible.
    pub(super) fn unreadable_sector(&self) -> Option<Failure> {
        let DiskError { call, status, psn } = self.record.disk_error.as_ref()?;
        let (location, role) = (self.catalogue.locate(*psn)?, self.catalogue.role(*psn));
        let role = if *psn == BOOTBLOCK {
            Role::Bootblock
        } else {
            role
        };
        let evidence = format!(
            "{} failed with {} at PSN {psn} ({location}): {role}.",
            call.entry.name,
            prom::status_text(*status)
        );
        match status {
            b'2' => Some(Failure::new(
                "the diskette is write-protected",
                evidence + " This system writes as it boots.",
                "Give --discard in place of --write-protect: the image stays as it is all the same.",
            )),
            b'3' | b'6' => None,
            _ => Some(Failure::new(
                format!(
                    "an unreadable sector, PSN {psn}, in {}",
                    owner_name(role).map_or("no file".into(), with_article)
                ),
                evidence,
                "Read the original again if you can. `exorciser disk check` lists the bad sectors, and `exorciser disk get` saves the files.",
            )),
        }
    }

    pub(super) fn too_little_ram(&self) -> Option<Failure> {
        let system = self
            .catalogue
            .programs()
            .filter(|program| program.is_system() || program.overlay.is_some());
        let last = system
            .map(|program| *program.memory.end())
            .max()
            .unwrap_or(0);
        let ram = end_of_ram(self.machine);
        let is_short = ram < LEAST_RAM || self.record.printed == Some(b'M') && last >= ram;
        let evidence = format!(
            "The machine has {} KiB, up to ${:04X}. The system reaches ${last:04X}, and MDOS wants 16 KiB.",
            ram / 1024,
            ram - 1
        );
        self.blame(
            "too little RAM",
            &evidence,
            "Give the machine more RAM in its configuration, or leave out --config.",
        )
        .filter(|_| is_short)
    }
}

/// `the directory`, but `DIR.CM`.
fn with_article(name: String) -> String {
    if name.contains(' ') || !name.contains('.') {
        format!("the {name}")
    } else {
        name
    }
}
