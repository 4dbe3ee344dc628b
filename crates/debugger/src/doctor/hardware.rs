//! Causes that lie in the medium, or in a machine that does not suit it.

use super::case::Case;
use super::diagnosis::Failure;
use super::foreign::cpu_of_system;
use super::system::span;
use crate::mdos::{owner_name, prom};
use crate::memory::end_of_ram;
use diskette::Diskette;
use filesystems::mdos::{BOOTBLOCK, Role};
use machine::{CpuKind, DiskProm, DriveNumber};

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

    pub(super) fn foreign_diskette(&self) -> Option<Failure> {
        let failure = Failure::of_foreign(&self.volume)?;
        // A diskette whose tables cannot be read is not foreign for that.
        let is_unknown = filesystems::recognise(&self.volume).is_err();
        self.unreadable_sector()
            .filter(|_| is_unknown)
            .or(Some(failure))
    }

    pub(super) fn wrong_processor(&self) -> Option<Failure> {
        let own = self.machine.cpu_kind();
        // The later bootblocks tell the processors apart by the PROM's first opcode.
        let first_opcode = self.machine.peek(DiskProm::ADDRESS);
        let prom_suits = match own {
            CpuKind::M6800 => first_opcode >= 0x8E,
            CpuKind::M6809 => first_opcode <= 0x10,
        };
        let has_6809_bootblock = self.has_6809_bootblock();
        let wanted = cpu_of_system(&self.volume).or(has_6809_bootblock.then_some(CpuKind::M6809));
        // Otherwise it is the bootblock that is wrong, and that has led to this processor.
        let bootblock_suits = self.is_intact(|role| role == Role::Bootblock)
            || self.release.is_none() && has_6809_bootblock;
        match wanted.filter(|&wanted| wanted != own) {
            Some(wanted) if bootblock_suits => Some(Failure::new(
                format!("a {wanted} diskette"),
                format!(
                    "It starts with {wanted} code, from PSN {BOOTBLOCK} on, and the machine has a {own}."
                ),
                format!("Give --cpu {wanted}, and no ROM for the {own}."),
            )),
            None if self.record.printed == Some(b'P') && !prom_suits => self.blame(
                format!("the disk PROM is not for the {own}"),
                "The bootblock takes it for the other processor's.",
                "Leave out --disk-rom, to use the built-in PROM.",
            ),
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

    pub(super) fn write_protected(&self) -> Option<Failure> {
        let error = self
            .record
            .disk_errors
            .first()
            .filter(|error| error.status == b'2')?;
        Some(Failure::new(
            "the diskette is write-protected",
            format!(
                "{error}: {}. This system writes as it boots.",
                self.catalogue.role(error.psn)
            ),
            "Give --discard in place of --write-protect: the image stays as it is all the same.",
        ))
    }

    /// The first damaged sector that the boot asked for. The PROM does not fail on all of them: an
    /// image may have filler where its maker could read nothing.
    pub(super) fn unreadable_sector(&self) -> Option<Failure> {
        let mut requested = self.record.requested.iter();
        let (psn, damage) =
            requested.find_map(|&psn| Some((psn, self.volume.damage(span(psn))?)))?;
        let location = self.catalogue.locate(psn)?;
        let role = Role::of(psn, self.catalogue.files());
        let mut errors = self.record.disk_errors.iter();
        let evidence = match errors.find(|error| error.call.sectors().any(|sought| sought == psn)) {
            Some(error) => format!(
                "{} failed with {}",
                error.call.entry.name,
                prom::status_text(error.status)
            ),
            None => format!("The boot met this fault, \"{damage}\","),
        };
        Some(Failure::new(
            format!(
                "an unreadable sector, PSN {psn}, in {}",
                owner_name(role).map_or("no file".into(), with_article)
            ),
            format!("{evidence} at PSN {psn} ({location}): {role}."),
            "Read the original again if you can, and use `exorciser disk merge`. `exorciser disk check` lists the bad sectors, and `exorciser disk get` saves the files.",
        ))
    }

    pub(super) fn too_little_ram(&self) -> Option<Failure> {
        let system = self
            .catalogue
            .programs()
            .filter(|program| program.is_system());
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
