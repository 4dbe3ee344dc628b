//! A machine with all that is attached to it: images, terminal, printer and tape.

use crate::acia_lines::AciaLines;
use crate::cpu_choice::CpuChange;
use crate::drives::Drives;
use crate::escape_echo::EscapeEcho;
use crate::output_file::OutputFile;
use crate::paper::Paper;
use crate::program;
use crate::report::ConsoleOutput;
use crate::settings::{Settings, Start};
use crate::snapshot;
use crate::storage::Storage;
use crate::tape::Tape;
use crate::text::{clean_text, printed_text};
use anyhow::{Result, bail};
use exorterm::Terminal;
use machine::{AnyMachine, Cycles, DriveNumber, Stop};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Every front end has a [`Runner`](crate::Runner) run one, and ends by closing it.
pub struct Station {
    pub machine: AnyMachine,
    pub terminal: Terminal,
    /// Whether the keys that boot drive 0 were queued at the start.
    pub boots: bool,
    pub storage: Arc<dyn Storage>,
    pub(crate) drives: Drives,
    /// A restore that has begun, and that can still be cancelled by dropping this.
    pub(crate) restore: Option<Restore>,
    pub(crate) escape_echo: EscapeEcho,
    /// Kept only where somebody can look at it.
    pub(crate) paper: Option<Paper>,
    printer: Option<OutputFile>,
    printing_reported: bool,
    transcript: Option<OutputFile>,
    tape: Tape,
    acia_lines: AciaLines,
    cpu_follows_diskette: bool,
    snapshot_at_close: Option<PathBuf>,
    notices: Vec<String>,
}

pub(crate) struct Restore {
    machine: AnyMachine,
    terminal: Terminal,
    images: [Option<snapshot::Source>; 4],
    /// The changed images that the user has still to be asked about.
    undecided: VecDeque<(DriveNumber, PathBuf)>,
    roll_back: Vec<DriveNumber>,
}

/// How the closing of a station went.
#[must_use]
pub struct Closed {
    /// What the user has still to be told, any failures after the first included.
    pub notices: Vec<String>,
    pub result: Result<()>,
}

impl Station {
    /// Builds the machine and mounts its diskettes. It has not run yet, unless to load a program.
    pub fn open(settings: Settings, storage: Arc<dyn Storage>) -> Result<Self> {
        let mut station = Self {
            machine: AnyMachine::with_config(&settings.machine),
            terminal: Terminal::default(),
            boots: matches!(settings.start, Start::Boot { .. }),
            drives: Drives::new(storage.clone(), settings.discard),
            printer: OutputFile::open(&*storage, settings.printer)?,
            printing_reported: false,
            restore: None,
            escape_echo: EscapeEcho::default(),
            paper: None,
            transcript: OutputFile::open(&*storage, settings.transcript)?,
            tape: Tape::open(&*storage, settings.reader, settings.punch)?,
            acia_lines: AciaLines::open(&*storage, settings.acias)?,
            cpu_follows_diskette: settings.cpu_follows_diskette,
            snapshot_at_close: settings.snapshot,
            notices: Vec::new(),
            storage,
        };
        for (number, drive) in DriveNumber::ALL.into_iter().zip(&settings.drives) {
            if let Some(image) = &drive.image {
                (station.drives).insert(&mut station.machine, number, image, drive.discard)?;
            }
        }
        station.start(settings.start, settings.drives[0].discard)?;
        for (number, drive) in DriveNumber::ALL.into_iter().zip(&settings.drives) {
            if drive.write_protect {
                station.machine.set_write_protected(number, true);
            }
        }
        Ok(station)
    }

    fn start(&mut self, start: Start, discard_drive_0: bool) -> Result<()> {
        if let Start::Boot {
            default_diskette: true,
        } = start
        {
            self.drives
                .insert_default_diskette(&mut self.machine, discard_drive_0)?;
        }
        if let Some(change) = self.cpu_change() {
            change.apply(&mut self.machine);
        }
        match start {
            Start::Monitor => {}
            Start::Boot { .. } => {
                let boot_image = self.image_path(DriveNumber::BOOT);
                if let Some(folder) = boot_image.filter(|path| self.storage.is_folder(path)) {
                    bail!(
                        "{}: a folder does not boot; name an MDOS image before it",
                        folder.display()
                    );
                }
                self.machine.type_boot_command();
            }
            Start::Load { program, run } => {
                program::load(&mut self.machine, &*self.storage, &program, run)?;
            }
            Start::Restore {
                snapshot,
                roll_back,
            } => {
                self.begin_restore(&snapshot)?;
                while let Some(question) = self.question() {
                    self.answer(roll_back(&question));
                }
                self.finish_restore()?;
            }
        }
        Ok(())
    }

    /// The change of CPU that is needed to boot the diskette now in drive 0, if any is.
    pub(crate) fn cpu_change(&self) -> Option<CpuChange> {
        (self.cpu_follows_diskette).then(|| CpuChange::for_boot_drive(&self.machine))?
    }

    /// The image or folder in a drive. The starter diskette has none.
    pub fn image_path(&self, drive: DriveNumber) -> Option<&Path> {
        self.drives.image_path(drive)
    }

    /// Replaces an earlier snapshot, but no other kind of file.
    pub fn save_snapshot(&self, path: &Path) -> Result<()> {
        let contents = snapshot::Contents {
            machine: self.machine.clone(),
            terminal: self.terminal.clone(),
            images: self.drives.sources(),
        };
        snapshot::save(&*self.storage, path, &contents)
    }

    /// Reads a snapshot. Each image that has changed since it gives a [`question`](Self::question),
    /// and nothing is replaced before [`finish_restore`](Self::finish_restore).
    pub(crate) fn begin_restore(&mut self, path: &Path) -> Result<()> {
        let contents = snapshot::load(&*self.storage, path)?;
        let machine = contents.machine;
        self.drives
            .save_all(&self.machine)
            .into_iter()
            .collect::<Result<()>>()?;
        self.restore = Some(Restore {
            undecided: self
                .drives
                .changed_images(&machine, &contents.images)
                .into(),
            roll_back: Vec::new(),
            machine,
            terminal: contents.terminal,
            images: contents.images,
        });
        Ok(())
    }

    /// What the user must say yes or no to, before a restore can be finished.
    pub(crate) fn question(&self) -> Option<String> {
        let (_, path) = self.restore.as_ref()?.undecided.front()?;
        Some(format!(
            "{} has changed since the snapshot. Put it back as it was then?",
            path.display()
        ))
    }

    pub(crate) fn answer(&mut self, yes: bool) {
        if let Some(restore) = &mut self.restore
            && let Some((drive, _)) = restore.undecided.pop_front()
        {
            restore.roll_back.extend(yes.then_some(drive));
        }
    }

    /// Saves the diskettes now in the drives, and carries on from the snapshot.
    pub(crate) fn finish_restore(&mut self) -> Result<()> {
        let Some(restore) = self.restore.take() else {
            return Ok(());
        };
        self.drives.release_all(&self.machine)?;
        (self.machine, self.terminal) = (restore.machine, restore.terminal);
        (self.drives).reattach(&self.machine, restore.images, &restore.roll_back)
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        self.notices.extend(self.drives.take_notices());
        std::mem::take(&mut self.notices)
    }

    /// Saves the snapshot and every diskette.
    pub fn close(mut self) -> Closed {
        let snapshot = (self.snapshot_at_close.take()).map(|path| self.save_snapshot(&path));
        let mut results = self.drives.close(&self.machine);
        results.extend(snapshot);
        let mut notices = self.take_notices();
        let files = [self.printer, self.transcript, self.tape.into_punch()];
        let files = files
            .into_iter()
            .flatten()
            .chain(self.acia_lines.into_files());
        results.extend(files.map(OutputFile::close));
        let mut errors = results.into_iter().filter_map(Result::err);
        let result = errors.next().map_or(Ok(()), Err);
        notices.extend(errors.map(|error| format!("{error:#}")));
        Closed { notices, result }
    }

    /// Runs the machine as [`Machine::run`] does, but on past a wait that the tape reader ends.
    pub(crate) fn run(&mut self, span: Cycles) -> (Stop, ConsoleOutput) {
        let end = self.machine.now() + span;
        let mut bytes = Vec::new();
        self.feed_acias();
        let stop = loop {
            let stop = self.machine.run(end - self.machine.now());
            let sent = self.machine.take_console_output();
            self.work_the_tape(&sent);
            bytes.extend(sent);
            if stop != Stop::WaitingForKey || self.machine.is_waiting_for_key() {
                break stop;
            }
        };
        for (address, sent) in self.machine.take_acia_output() {
            self.deliver_from_acia(address, &sent);
        }
        (stop, self.show(bytes))
    }

    pub(crate) fn work_the_tape(&mut self, sent: &[u8]) {
        self.tape.work(sent, &mut self.machine, &mut self.notices);
    }

    pub(crate) fn feed_acias(&mut self) {
        self.acia_lines.feed(&mut self.machine);
    }

    pub(crate) fn deliver_from_acia(&mut self, address: u16, sent: &[u8]) {
        self.acia_lines.deliver(address, sent, &mut self.notices);
    }

    /// Gives the console's output to the transcript and the terminal.
    pub(crate) fn show(&mut self, bytes: Vec<u8>) -> ConsoleOutput {
        if let Some(transcript) = &mut self.transcript {
            transcript.append(&clean_text(&bytes), &mut self.notices);
        }
        let shown = self.escape_echo.remove_from(&bytes, &self.machine);
        ConsoleOutput {
            response: self.terminal.receive(&shown),
            bytes,
        }
    }

    pub(crate) fn print(&mut self, printed: &[u8]) {
        let text = printed_text(printed);
        if text.is_empty() {
            return;
        }
        if let Some(printer) = &mut self.printer {
            printer.append(&text, &mut self.notices);
        }
        let in_a_file = self.printer.is_some();
        let on_paper = (self.paper.as_mut()).is_some_and(|paper| paper.print(&text, in_a_file));
        if !in_a_file && !on_paper && !std::mem::replace(&mut self.printing_reported, true) {
            self.notices.push(
                "what the program is printing is not kept; give --printer FILE to keep it".into(),
            );
        }
    }
}
