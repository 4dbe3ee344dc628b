//! From a failed boot to its cause. The tests are made in order, from the one that leaves least doubt.

use super::Failure;
use super::record::{DiskError, LONGEST_BOOT, Record, filler_of};
use crate::mdos::{Catalogue, Program, owner_name, prom, sector_of, volume_in};
use crate::observer::end_of_ram;
use diskette::{Diskette, Flat};
use filesystems::mdos::{BOOTBLOCK, Mdos, Rib, Role, SYSTEM_RIB};
use filesystems::{Fault, FileSystem, Finding, Severity};
use machine::{DriveNumber, Machine};

/// What MDOS's manual asks for.
const LEAST_RAM: u16 = 16 * 1024;

/// `MDOS$`, where the resident system begins.
const SYSTEM_ADDRESS: u16 = 0x0100;

const MESSAGES: &str = "MDOSER.SY";

const NEW_SYSTEM: &str = "Boot a good diskette with this one in drive 1, or make a new one with \
    `exorciser disk new NEW.dsk --system-from GOOD.dsk` and copy your files to it.";

pub struct Case<'a> {
    /// As it was before the boot.
    machine: &'a Machine,
    record: &'a Record,
    volume: Flat,
    catalogue: Catalogue,
    /// What a check of the file system finds wrong.
    problems: Vec<Finding>,
}

impl<'a> Case<'a> {
    pub fn new(machine: &'a Machine, record: &'a Record) -> Self {
        let volume = volume_in(machine, DriveNumber::BOOT);
        let mut problems = Mdos
            .recognise(&volume)
            .and_then(|_| Mdos.check(&volume).ok())
            .unwrap_or_default();
        problems.retain(|finding| finding.severity == Severity::Problem);
        Self {
            machine,
            record,
            volume,
            catalogue: Catalogue::read(machine, DriveNumber::BOOT),
            problems,
        }
    }

    /// `None` if the boot has succeeded.
    pub fn failure(&self) -> Option<Failure> {
        let record = self.record;
        // A diskette that boots a program of its own has no `=`, and no overlays either.
        let is_sound = record.disk_error.is_none() && record.derailment.is_none();
        let stands_alone = self
            .catalogue
            .programs()
            .all(|program| program.overlay.is_none());
        if record.is_at_prompt() || record.is_waiting_for_a_program() && is_sound && stands_alone {
            return None;
        }
        let tests = [
            Self::nothing_to_read,
            Self::wrong_diskette,
            Self::too_few_sides,
            Self::unreadable_sector,
            Self::no_bootblock,
            Self::bad_system_rib,
            Self::too_little_ram,
            Self::bad_bootblock,
            Self::bad_overlay_entry,
            Self::derailed,
            Self::bad_tables,
            Self::failed_call,
        ];
        tests
            .into_iter()
            .find_map(|test| test(self))
            .or_else(|| Some(self.last_suspect()))
    }

    /// Damage that a boot has got past.
    pub fn warnings(&self) -> Vec<String> {
        let overlays = self.catalogue.programs().filter_map(|program| {
            let flaw = self.flaw_of_overlay(program)?;
            Some(format!(
                "the overlay {} is damaged: PSN {} {flaw}",
                program.name, program.psn
            ))
        });
        let derailed = self
            .derailed()
            .map(|failure| format!("{}. {}", failure.cause, failure.evidence));
        self.problems
            .iter()
            .map(|finding| finding.message.clone())
            .chain(overlays)
            .chain(derailed)
            .collect()
    }

    /// Each of MDOS's overlays begins with a JMP to a function of its own, or a JSR to the loader.
    fn flaw_of_overlay(&self, program: &Program) -> Option<String> {
        program.overlay?;
        let begins_well = matches!(sector_of(&self.volume, program.psn)?, [0x7E | 0xBD, ..]);
        match filler_of(&self.volume, program.psn) {
            Some(filler) => Some(format!("holds nothing but ${filler:02X}")),
            None => (!begins_well && program.name.starts_with("MDOS"))
                .then(|| "does not begin with a jump".into()),
        }
    }

    /// The file whose RIB follows the bootblock.
    fn system_name(&self) -> String {
        match self.catalogue.role(SYSTEM_RIB) {
            Role::Rib(name) => name.to_string(),
            _ => "MDOS.SY".into(),
        }
    }

    /// How the boot ended, as a sentence.
    fn ending(&self) -> String {
        let (record, machine) = (self.record, &self.record.machine);
        match (machine.cpu().hang(), record.printed) {
            (Some(hang), _) => format!("In the end {hang}."),
            (_, Some(status)) => format!("The boot ended in {}.", prom::status_text(status)),
            _ if record.is_waiting_for_a_program() => {
                "The system waits for a key, but not at its prompt.".into()
            }
            _ if machine.is_waiting_for_key() => "The boot fell back into the monitor.".into(),
            _ => format!(
                "After {} s there was no prompt, and the CPU was at ${:04X}.",
                LONGEST_BOOT.as_secs(),
                machine.cpu().registers.pc
            ),
        }
    }

    fn blame(
        &self,
        cause: impl Into<String>,
        evidence: &str,
        advice: impl Into<String>,
    ) -> Option<Failure> {
        // Whatever comes after a derailment is chance, and would mislead.
        let ending = self
            .record
            .derailment
            .is_none()
            .then(|| format!(" {}", self.ending()));
        Some(Failure::new(
            cause,
            format!("{evidence}{}", ending.unwrap_or_default()),
            advice,
        ))
    }

    fn nothing_to_read(&self) -> Option<Failure> {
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

    fn wrong_diskette(&self) -> Option<Failure> {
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
                "Its bootblock, PSN {BOOTBLOCK}, refuses this processor. {}",
                self.ending()
            ))),
            _ => None,
        }
    }

    fn too_few_sides(&self) -> Option<Failure> {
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
    fn unreadable_sector(&self) -> Option<Failure> {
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

    fn no_bootblock(&self) -> Option<Failure> {
        let filler = filler_of(&self.volume, BOOTBLOCK)?;
        self.blame(
            "no bootblock",
            &format!(
                "PSN {BOOTBLOCK}, which the PROM loads and starts, holds nothing but ${filler:02X}."
            ),
            NEW_SYSTEM,
        )
    }

    fn problem_with(&self, name: &str, faults: &[Fault]) -> Option<&Finding> {
        self.problems
            .iter()
            .find(|finding| faults.contains(&finding.fault) && finding.message.contains(name))
    }

    fn has_loaded_an_overlay(&self) -> bool {
        self.record
            .last_program
            .as_ref()
            .is_some_and(|program| program.overlay.is_some())
    }

    fn bad_system_rib(&self) -> Option<Failure> {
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

    fn too_little_ram(&self) -> Option<Failure> {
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

    fn bad_bootblock(&self) -> Option<Failure> {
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

    fn bad_overlay_entry(&self) -> Option<Failure> {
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

    fn derailed(&self) -> Option<Failure> {
        let derailment = self.record.derailment.as_ref()?;
        let name = owner_name(derailment.sector.role).unwrap_or_else(|| self.system_name());

        let (cause, advice) = Self::damage_to(&name, "is");
        self.blame(cause, &derailment.to_string(), advice)
    }

    fn bad_tables(&self) -> Option<Failure> {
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

    fn failed_call(&self) -> Option<Failure> {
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

    fn last_suspect(&self) -> Failure {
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

/// `the directory`, but `DIR.CM`.
fn with_article(name: String) -> String {
    if name.contains(' ') || !name.contains('.') {
        format!("the {name}")
    } else {
        name
    }
}
