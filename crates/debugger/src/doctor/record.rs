//! A boot, watched to its end.

use super::diagnosis::Stage;
use super::system::filler_of;
use crate::cpu::Instruction;
use crate::engine::Transfer;
use crate::engine::observer::{Arrival, Limit, Observer, Origin, Step, Trap, Traps};
use crate::hex;
use crate::mdos::prom::{self, Call, Ending, LoadedSector};
use crate::mdos::{Program, SECTOR_SIZE, sector_of, volume_in};
use crate::memory::{array_at, bytes_at};
use diskette::{Flat, Psn};
use filesystems::mdos::{BOOTBLOCK, SYSTEM_RIB};
use machine::{AnyMachine, DiskProm, DriveNumber};
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

/// The emulated time that a boot is given. MDOS needs 10 s at 9600 baud, and 15 s at 110.
pub const LONGEST_BOOT: Duration = Duration::from_secs(60);

/// Code that has gone astray seldom comes back, and gets this much longer.
const AFTER_DERAILMENT: Duration = Duration::from_secs(15);

pub(super) struct Record {
    pub stages: Vec<Stage>,
    pub console: Vec<u8>,
    /// As the boot left it.
    pub machine: AnyMachine,
    pub observer: Observer,
    pub called_osload: bool,
    /// Whether the bootblock has passed control to code that it loaded.
    pub left_bootblock: bool,
    /// The sectors of drive 0 that the PROM was asked for before any derailment, in that order.
    pub requested: Vec<Psn>,
    /// The calls that failed by then, unless a later one has succeeded with that sector.
    pub disk_errors: Vec<DiskError>,
    /// The names of the programs that were loaded.
    pub loaded: BTreeSet<String>,
    /// The status that the PROM printed, for itself or for the bootblock.
    pub printed: Option<u8>,
    /// A sector for which the PROM delivered the bytes of another.
    pub misread: Option<Psn>,
    /// The first sign that what runs is no longer code.
    pub derailment: Option<Derailment>,
    /// The program that was last loaded, or the overlay that last ran, whichever came later.
    pub last_program: Option<Arc<Program>>,
}

pub(super) struct DiskError {
    pub call: Call,
    pub status: u8,
    pub psn: Psn,
}

impl fmt::Display for DiskError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (entry, status) = (self.call.entry.name, prom::status_text(self.status));
        write!(f, "{entry} failed with {status} at PSN {}", self.psn)
    }
}

pub(super) struct Derailment {
    pc: u16,
    what: String,
    /// The last sector of the diskette that the CPU had taken an instruction from by then.
    pub sector: Arc<LoadedSector>,
}

impl fmt::Display for Derailment {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "The code from PSN {} goes astray: at ${:04X} the CPU meets {}.",
            self.sector.psn, self.pc, self.what
        )
    }
}

impl Record {
    pub(super) fn of(machine: AnyMachine) -> Self {
        let volume = volume_in(&machine, DriveNumber::BOOT);
        let mut record = Self {
            stages: Vec::new(),
            console: Vec::new(),
            observer: Observer::new(&machine),
            machine,
            called_osload: false,
            left_bootblock: false,
            requested: Vec::new(),
            disk_errors: Vec::new(),
            loaded: BTreeSet::new(),
            printed: None,
            misread: None,
            derailment: None,
            last_program: None,
        };
        let clock = record.machine.clock();
        let mut end = record.machine.now() + clock.cycles(LONGEST_BOOT);
        let (mut step, mut running_from) = (Step::default(), None);
        // Each instruction is looked at when it first runs after it was loaded.
        let mut traps = Traps::NONE;
        traps.set(Trap::Execute, (0..DiskProm::ADDRESS).chain([prom::CHKERR]));
        traps.undocumented = true;
        while record.machine.now() < end && !step.stalled {
            if record.derailment.is_none() {
                record.derailment = record.watch_code(&mut running_from, &volume);
                if record.derailment.is_some() {
                    end = end.min(record.machine.now() + clock.cycles(AFTER_DERAILMENT));
                    traps.undocumented = false;
                }
            }
            if let pc @ ..DiskProm::ADDRESS = record.machine.cpu().pc() {
                traps.clear(Trap::Execute, pc);
            }
            record
                .observer
                .run(&mut record.machine, Limit::time(end), &traps, &mut step);
            record.printed = prom::error_about_to_print(&record.machine).or(record.printed);
            if let Some((call, ending)) = &step.finished {
                record.note_call(call, *ending, &volume);
                traps.set(
                    Trap::Execute,
                    (call.address..DiskProm::ADDRESS).take(call.length),
                );
            }
            if let Some(arrival) = &step.arrival {
                record.note_arrival(arrival);
            }
        }
        record.console = record.machine.take_console_output();
        if record.is_waiting_for_a_program() {
            record.reach(
                if record.is_at_prompt() {
                    "the prompt, `=`, waits for a command"
                } else {
                    "a program waits for a key"
                }
                .into(),
            );
        }
        record
    }

    /// MDOS waits in the monitor's input routine too, but then it is on the stack.
    pub(super) fn is_waiting_for_a_program(&self) -> bool {
        let cpu = self.machine.cpu();
        let mut places = self
            .observer
            .stack
            .frames(cpu.sp())
            .map(|frame| frame.from)
            .chain([cpu.pc()]);
        self.machine.is_waiting_for_key()
            && places.any(|address| address < DiskProm::ADDRESS)
            && !self.is_at_a_breakpoint()
    }

    /// Until a system takes SWI over, it leads into the monitor, with the program left on the stack.
    fn is_at_a_breakpoint(&self) -> bool {
        let mut frames = self.observer.stack.frames(self.machine.cpu().sp());
        frames.any(|frame| {
            frame.transfer != Transfer::Subroutine && frame.to >= Some(DiskProm::ADDRESS)
        })
    }

    pub(super) fn is_at_prompt(&self) -> bool {
        ends_in_prompt(&self.console) && self.is_waiting_for_a_program()
    }

    /// A stage counts once, though an overlay may be loaded over and over.
    fn reach(&mut self, what: String) {
        if self.stages.iter().all(|stage| stage.what != what) {
            self.stages.push(Stage {
                time: self.machine.clock().time(self.machine.now()),
                what,
            });
        }
    }

    /// Looks at the instruction that is about to run, and at the sector that it came from.
    fn watch_code(
        &mut self,
        running_from: &mut Option<Arc<LoadedSector>>,
        volume: &Flat,
    ) -> Option<Derailment> {
        let pc = self.machine.cpu().pc();
        if pc >= DiskProm::ADDRESS || !self.machine.cpu().is_running() {
            return None;
        }
        let (opcode, origin) = (self.machine.peek(pc), self.observer.origins.of(pc));
        let mut sign = None;
        if let Origin::Loaded(sector) | Origin::Overwritten { sector, .. } = origin
            && running_from
                .as_ref()
                .is_none_or(|last| !Arc::ptr_eq(last, sector))
        {
            *running_from = Some(sector.clone());
            self.left_bootblock |= sector.psn > SYSTEM_RIB;
            sign = filler_of(volume, sector.psn)
                .map(|filler| format!("a sector that holds nothing but ${filler:02X}"));
            if let Some(overlay) = self
                .observer
                .residents
                .at(pc)
                .filter(|program| program.overlay.is_some())
            {
                self.last_program = Some(overlay.clone());
            }
        }
        if matches!(origin, Origin::Untouched) {
            sign = Some("memory that nothing was loaded to".into());
        } else if sign.is_none()
            && !Instruction::is_documented(self.machine.cpu_kind(), array_at(&self.machine, pc))
        {
            sign = Some(format!("${opcode:02X}, which is no instruction"));
        }
        Some(Derailment {
            pc,
            what: sign?,
            sector: running_from.clone()?,
        })
    }

    fn note_call(&mut self, call: &Call, ending: Ending, volume: &Flat) {
        if call.drive != DriveNumber::BOOT {
            return;
        }
        // Whatever stray code asks for is chance.
        if self.derailment.is_none() {
            self.note_sectors(call, ending, volume);
        }
        if ending != Ending::Done {
            return;
        }
        if let Some(program) = call.program() {
            self.reach(format!(
                "{} is loaded at {}, from PSN {}",
                program.name,
                hex::range(&program.memory),
                program.psn
            ));
            self.loaded.insert(program.name.clone());
            self.last_program = Some(program.clone());
        }
    }

    fn note_sectors(&mut self, call: &Call, ending: Ending, volume: &Flat) {
        let last = match ending {
            Ending::Failed { psn, .. } => psn,
            _ => Psn(u16::MAX),
        };
        for psn in call
            .sectors()
            .take_while(|&psn| psn <= last && sector_of(volume, psn).is_some())
        {
            if !self.requested.contains(&psn) {
                self.requested.push(psn);
            }
        }
        if let Ending::Failed { status, psn } = ending {
            if self.disk_errors.iter().all(|error| error.psn != psn) {
                self.disk_errors.push(DiskError {
                    call: call.clone(),
                    status,
                    psn,
                });
            }
            return;
        }
        self.disk_errors
            .retain(|error| call.sectors().all(|psn| psn != error.psn));
        // A sector that MDOS has written differs from the diskette as it was.
        if self.machine.drive(call.drive).cells_written == 0
            && call.address >= prom::BOOTBLOCK
            && call.length >= SECTOR_SIZE.into()
        {
            let read = |number: u16| {
                bytes_at(
                    &self.machine,
                    call.address.wrapping_add(number.wrapping_mul(SECTOR_SIZE)),
                    SECTOR_SIZE.into(),
                )
            };
            let is_another = |&(number, psn): &(u16, Psn)| {
                let read = read(number);
                sector_of(volume, psn).is_some_and(|own| own[..] != read)
                    && read.iter().any(|&byte| byte != read[0])
                    && volume
                        .bytes()
                        .chunks(SECTOR_SIZE.into())
                        .any(|other| other == read)
            };
            let misread = (0..).zip(call.sectors()).take(2).find(is_another);
            self.misread = self.misread.or(misread.map(|(_, psn)| psn));
        }
    }

    fn note_arrival(&mut self, arrival: &Arrival) {
        match arrival {
            Arrival::Prom(call) if call.is_boot() => {
                self.called_osload = true;
                self.reach("the monitor starts the disk PROM".into());
            }
            Arrival::Bootblock => self.reach(format!(
                "the bootblock is loaded at $0020, from PSN {BOOTBLOCK}"
            )),
            Arrival::Program(program) if program.overlay.is_none() => {
                self.reach(format!("{} starts at ${:04X}", program.name, program.start))
            }
            _ => {}
        }
    }
}

/// Whether the last thing printed is MDOS's `=`.
pub(super) fn ends_in_prompt(console: &[u8]) -> bool {
    console
        .iter()
        .map(|byte| byte & 0x7F)
        .rfind(u8::is_ascii_graphic)
        == Some(b'=')
}
