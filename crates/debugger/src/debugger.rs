//! The debugger as its caller sees it: commands in, output out, and the work done in slices.

use crate::breakpoints::Breakpoints;
use crate::motion::Motion;
use crate::profile::Profile;
use crate::scene::Scene;
use crate::symbols::{self, Kind, Names};
use crate::timeline::Timeline;
use crate::trace::Traces;
use crate::{DisketteId, Host, Result, commands, fail};
use diskette::Diskette;
use machine::{Cycles, DiskProm, DriveNumber, Machine};
use std::collections::VecDeque;
use std::io::Write;
use std::ops::Range;

/// Why a command failed, as a sentence for the user. It may hold any character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl From<String> for Error {
    fn from(message: String) -> Self {
        Self(message)
    }
}

/// What comes of the work, in the order in which it happened.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// A line of the debugger's. It may hold any character.
    Line(String),
    /// What the guest has sent to the console. Going back and forwards again does not repeat it.
    Console(Vec<u8>),
    /// Likewise for the printer.
    Printer(Vec<u8>),
    /// The user has asked to leave.
    Quit,
}

/// A command that is waiting its turn.
pub(crate) struct Queued {
    pub line: String,
    /// The file and line that it is from.
    pub source: Option<String>,
    /// How many command files it is within.
    pub depth: usize,
}

impl From<&str> for Queued {
    fn from(line: &str) -> Self {
        Self {
            line: line.into(),
            source: None,
            depth: 0,
        }
    }
}

/// Breakpoints, names and history for one machine.
///
/// Between calls the caller may do anything to the machine but run it, or change a diskette other
/// than by [`change_diskette`](Self::change_diskette). What it does becomes part of the history.
pub struct Debugger {
    pub(crate) timeline: Timeline,
    pub(crate) names: Names,
    pub(crate) breakpoints: Breakpoints,
    pub(crate) traces: Traces,
    pub(crate) profile: Option<Profile>,
    pub(crate) motion: Option<Motion>,
    pub(crate) queue: VecDeque<Queued>,
    /// Lines from a prompt, which do not wait for a run to end.
    entered: VecDeque<Queued>,
    pub(crate) output: Vec<Output>,
    pub(crate) has_keyboard: bool,
    pub(crate) cycles_run: Cycles,
    /// How many cycles of the next instruction `cycle` has shown.
    pub(crate) cycles_shown: usize,
    /// What `mem` last showed, and where `dis` goes on from.
    pub(crate) data_shown: Range<u16>,
    pub(crate) next_code: Option<u16>,
    /// The last two times at which the machine stood still.
    pub(crate) stops: [Cycles; 2],
    /// What an empty line stands for.
    pub(crate) repetition: Option<String>,
}

impl Debugger {
    /// Starts the history here. It knows the names of the ROMs and the chips, and those of `EQU.SA`
    /// if drive 0 has that file.
    pub fn new(machine: &mut Machine) -> Self {
        let mut output = Vec::new();
        let mut debugger = Self {
            timeline: Timeline::new(machine, &mut output),
            names: Names::default(),
            breakpoints: Breakpoints::default(),
            traces: Traces::default(),
            profile: None,
            motion: None,
            queue: VecDeque::new(),
            entered: VecDeque::new(),
            output,
            has_keyboard: false,
            cycles_run: Cycles(0),
            cycles_shown: 0,
            data_shown: 0..0,
            next_code: None,
            stops: [machine.now(); 2],
            repetition: None,
        };
        let equates = commands::text_on_diskette(machine, DriveNumber::BOOT, "EQU.SA");
        if let Some(Ok(definitions)) = equates.map(|text| symbols::files::read(&text, None)) {
            debugger.names.add(definitions, None);
        }
        debugger.names.add_built_in();
        debugger
    }

    /// Adds the labels of a ROM, from its symbol file. The documented names keep their meaning.
    pub fn add_firmware_symbols(&mut self, symbol_file: &str) -> Result {
        let mut labels = symbols::files::read(symbol_file, None)?;
        labels.retain(|definition| definition.kind == Kind::Label);
        // The bootblock lies just behind the PROM's variables, and is not to be named after them.
        for variable in labels
            .iter_mut()
            .filter(|label| label.value < DiskProm::ADDRESS)
        {
            variable.kind = Kind::Address;
        }
        self.names.add(labels, None);
        self.names.add_built_in();
        Ok(())
    }

    /// Says that somebody can type at the guest, so that a run goes on while the guest waits.
    pub fn set_has_keyboard(&mut self, has_keyboard: bool) {
        self.has_keyboard = has_keyboard;
    }

    /// Queues a command.
    pub fn submit(&mut self, line: &str) {
        self.queue.push_back(line.into());
    }

    /// Takes a line from a prompt. It is carried out next, even during a run, and an empty one
    /// repeats a step or goes on with a listing.
    pub fn enter(&mut self, line: &str) {
        let repetition = self.repetition.clone().filter(|_| line.trim().is_empty());
        self.entered
            .push_back(repetition.as_deref().unwrap_or(line).into());
    }

    /// Whether [`work`](Self::work) has anything to do.
    pub fn is_busy(&self) -> bool {
        self.is_running() || !self.queue.is_empty() || !self.entered.is_empty()
    }

    /// Whether a command is running the machine, in either direction.
    pub fn is_running(&self) -> bool {
        self.motion.is_some()
    }

    /// Whether that direction is backwards, which has no pace to keep.
    pub fn is_running_backwards(&self) -> bool {
        matches!(self.motion, Some(Motion::Backwards { .. }))
    }

    /// Whether the machine is somewhere that it has been beyond. An edit there drops that future.
    pub fn is_in_the_past(&self) -> bool {
        self.timeline.position() < self.timeline.frontier()
    }

    /// The cycles that runs have taken in all, forwards or backwards, for a caller that sets a limit.
    pub fn cycles_run(&self) -> Cycles {
        self.cycles_run
    }

    /// Runs the machine for about `span`, or else carries out the next command.
    /// If that fails, the commands behind it are dropped.
    pub fn work(&mut self, machine: &mut Machine, host: &mut dyn Host, span: Cycles) -> Result {
        self.resume(machine);
        let result = if let Some(entered) = self.entered.pop_front() {
            self.carry_out(entered, machine, host)
        } else if let Some(motion) = self.motion.take() {
            self.advance(motion, machine, span)
        } else {
            let queued = self.queue.pop_front();
            queued.map_or(Ok(()), |queued| self.carry_out(queued, machine, host))
        };
        let result = result.and_then(|()| self.flush_trace());
        if result.is_err() {
            self.queue.clear();
        }
        result
    }

    fn carry_out(&mut self, queued: Queued, machine: &mut Machine, host: &mut dyn Host) -> Result {
        let result = commands::carry_out(self, machine, host, &queued);
        self.resume(machine);
        result.map_err(|error| {
            queued
                .source
                .map_or(error.clone(), |source| format!("{source}: {error}").into())
        })
    }

    fn flush_trace(&mut self) -> Result {
        if let Some((name, Err(error))) = self
            .traces
            .file
            .as_mut()
            .map(|(name, file)| (name, file.flush()))
        {
            fail!("{name}: cannot write: {error}");
        }
        Ok(())
    }

    /// Stops a run, and drops the commands that are waiting.
    pub fn interrupt(&mut self, machine: &mut Machine) {
        self.resume(machine);
        self.queue.clear();
        self.entered.clear();
        if self.motion.take().is_some() {
            self.say("Interrupted.");
            self.show_position(machine);
        }
    }

    /// What has come of the work since the last call.
    pub fn take_output(&mut self) -> Vec<Output> {
        std::mem::take(&mut self.output)
    }

    /// Puts a diskette from [`Host::mount`] into a drive, or empties the drive. One that has been in
    /// a drive before comes back as it was when it was taken out.
    pub fn change_diskette(
        &mut self,
        machine: &mut Machine,
        drive: DriveNumber,
        new: Option<(DisketteId, Diskette)>,
    ) -> Result {
        self.resume(machine);
        let id = new.as_ref().map(|(id, _)| *id);
        if let Some(other) = DriveNumber::ALL
            .into_iter()
            .find(|&other| other != drive && id.is_some() && self.diskette_in(other) == id)
        {
            fail!("that diskette is in drive {other}; eject it first");
        }
        let observer = &mut self.timeline.observer;
        let old = std::mem::replace(&mut observer.in_drive[drive.index()], id);
        observer.shelf.extend(old.zip(machine.eject(drive)));
        if let Some((id, as_mounted)) = new {
            machine.insert(drive, observer.shelf.remove(&id).unwrap_or(as_mounted));
        }
        self.timeline.record_edit(machine);
        Ok(())
    }

    /// Which diskette is in a drive at this point of the history.
    pub fn diskette_in(&self, drive: DriveNumber) -> Option<DisketteId> {
        self.timeline.observer.in_drive[drive.index()]
    }

    /// A diskette that has been taken out by this point of the history, and not put back.
    pub fn ejected(&self, id: DisketteId) -> Option<&Diskette> {
        self.timeline.observer.shelf.get(&id)
    }

    pub(crate) fn resume(&mut self, machine: &mut Machine) {
        if self.timeline.resume(machine, &mut self.output) {
            self.cycles_shown = 0;
        }
    }

    pub(crate) fn scene<'a>(&'a self, machine: &'a Machine) -> Scene<'a> {
        Scene {
            machine,
            observer: &self.timeline.observer,
            names: &self.names,
        }
    }

    pub(crate) fn say(&mut self, line: impl Into<String>) {
        self.output.push(Output::Line(line.into()));
    }

    /// Puts a breakpoint's commands before those that are waiting.
    pub(crate) fn queue_actions(&mut self, actions: Vec<String>) {
        for line in actions.into_iter().rev() {
            self.queue.push_front(line.as_str().into());
        }
    }

    /// Shows where the machine has come to rest.
    pub(crate) fn show_position(&mut self, machine: &Machine) {
        let scene = self.scene(machine);
        self.output
            .extend([scene.status(), scene.next_instruction()].map(Output::Line));
        (self.cycles_shown, self.next_code) = (0, None);
        self.stops = [self.stops[1], machine.now()];
    }
}
