//! A machine with all that is attached to it on the host: images, terminal, printer and tape.
//!
//! Every front end drives one. It runs the machine, or has a debugger run it and then calls
//! [`Station::attend`]; and it ends with [`Station::close`].

mod debugging;
mod drives;
mod log;
mod program;
mod snapshot;
mod tape;

pub use debugging::{Debugging, Report};
pub use log::clean_text;
pub use snapshot::RollBack;

use crate::settings::{Settings, Start};
use anyhow::{Result, bail};
use drives::Bay;
use exorterm::{Response, Terminal};
use log::Log;
use machine::{Cycles, DriveNumber, Machine, Stop};
use std::path::PathBuf;
use tape::Tape;

pub struct Station {
    pub machine: Machine,
    pub terminal: Terminal,
    /// Whether the keys that boot drive 0 were queued at the start.
    pub boots: bool,
    bays: [Option<Bay>; 4],
    discard: bool,
    printer: Option<Log>,
    printing_reported: bool,
    transcript: Option<Log>,
    tape: Tape,
    snapshot_at_close: Option<PathBuf>,
    notices: Vec<String>,
}

/// What the guest has sent to the console.
#[derive(Default)]
pub struct Heard {
    pub bytes: Vec<u8>,
    /// The terminal's answer, for a front end that shows it to pass on.
    pub response: Response,
}

impl Station {
    /// Builds the machine and mounts its diskettes. It has not run yet, unless to load a program.
    pub fn open(settings: Settings) -> Result<Self> {
        let mut station = Self {
            machine: Machine::new(&settings.machine),
            terminal: Terminal::default(),
            boots: matches!(settings.start, Start::Boot { .. }),
            bays: Default::default(),
            discard: settings.discard,
            printer: settings.printer.map(Log::open).transpose()?,
            printing_reported: false,
            transcript: settings.transcript.map(Log::open).transpose()?,
            tape: Tape::open(settings.reader, settings.punch)?,
            snapshot_at_close: settings.snapshot,
            notices: Vec::new(),
        };
        for (number, drive) in DriveNumber::ALL.into_iter().zip(&settings.drives) {
            if let Some(image) = &drive.image {
                station.mount(number, image, drive.discard)?;
            }
        }
        match settings.start {
            Start::Monitor => {}
            Start::Boot { default_diskette } => {
                if let Some(folder) = station
                    .image_path(DriveNumber::BOOT)
                    .filter(|path| path.is_dir())
                {
                    bail!(
                        "{}: a folder does not boot; name an MDOS image before it",
                        folder.display()
                    );
                }
                if default_diskette {
                    station.insert_default_diskette()?;
                }
                station.machine.type_boot_command();
            }
            Start::Load { program, run } => program::load(&mut station.machine, &program, run)?,
            Start::Restore {
                snapshot,
                roll_back,
            } => station.restore_at_start(&snapshot, roll_back)?,
        }
        for (number, drive) in DriveNumber::ALL.into_iter().zip(&settings.drives) {
            if drive.write_protect {
                station.machine.set_write_protected(number, true);
            }
        }
        Ok(station)
    }

    /// Runs the machine as [`Machine::run`] does, and attends to it.
    pub fn run(&mut self, span: Cycles) -> (Stop, Heard) {
        let end = self.machine.now() + span;
        let mut bytes = Vec::new();
        let stop = loop {
            let stop = self.machine.run(end - self.machine.now());
            bytes.extend(self.work_the_tape());
            if stop != Stop::WaitingForKey || self.machine.is_waiting_for_key() {
                break stop;
            }
        };
        (stop, self.pass_on(bytes))
    }

    /// Passes on what the machine has printed, and saves the diskettes of a quiet drive.
    pub fn attend(&mut self) -> Heard {
        let bytes = self.work_the_tape();
        self.pass_on(bytes)
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        self.collect_drive_notices();
        std::mem::take(&mut self.notices)
    }

    /// Saves the snapshot and every diskette, and prints the notices that are left.
    pub fn close(mut self) -> Result<()> {
        let snapshot = self
            .snapshot_at_close
            .take()
            .map_or(Ok(()), |path| self.save_snapshot(&path));
        let mut results: Vec<_> = DriveNumber::ALL.map(|number| self.save(number)).into();
        results.push(snapshot);
        let logs = [
            self.printer.take(),
            self.transcript.take(),
            self.tape.take_punch(),
        ];
        results.extend(logs.into_iter().flatten().map(Log::close));
        self.take_notices()
            .iter()
            .for_each(crate::host::output::notice);
        let mut errors = results.into_iter().filter_map(Result::err);
        let first = errors.next();
        errors.for_each(|error| crate::host::output::notice(format_args!("{error:#}")));
        first.map_or(Ok(()), Err)
    }

    fn work_the_tape(&mut self) -> Vec<u8> {
        let bytes = self.machine.take_console_output();
        self.tape.work(&bytes, &mut self.machine, &mut self.notices);
        bytes
    }

    fn pass_on(&mut self, bytes: Vec<u8>) -> Heard {
        if let Some(transcript) = &mut self.transcript {
            transcript.append(&clean_text(&bytes), &mut self.notices);
        }
        let printed = self.machine.take_printer_output();
        self.print(&printed);
        self.save_quiet_drives();
        Heard {
            response: self.terminal.receive(&bytes),
            bytes,
        }
    }

    fn print(&mut self, printed: &[u8]) {
        if let Some(printer) = &mut self.printer {
            printer.append(&log::printed_text(printed), &mut self.notices);
        } else if !printed.is_empty() && !std::mem::replace(&mut self.printing_reported, true) {
            self.notices
                .push("the guest is printing; give --printer FILE to keep its output".into());
        }
    }
}
