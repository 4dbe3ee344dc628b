//! The debugger as its caller sees it: commands in, output out, and the work done in slices.

use crate::commands::{self, Queued, Session};
use crate::completion::Completer;
use crate::cpu::Cpu;
use crate::engine::{Breakpoint, Engine, Stop};
use crate::error::Result;
use crate::host::{DisketteId, Host};
use crate::output::Output;
use crate::view::View;
use diskette::Diskette;
use machine::{AnyMachine, Cycles, DriveNumber, Machine};
use std::collections::VecDeque;

/// Breakpoints, names and history for one machine, with either CPU.
///
/// Between calls the caller may do anything to the machine but run it, or change a diskette other
/// than by [`change_diskette`](Self::change_diskette). What it does becomes part of the history.
pub struct Debugger {
    engine: Engine,
    session: Session,
    /// Lines from a prompt, which do not wait for a run to end.
    entered: VecDeque<Queued>,
}

impl Debugger {
    /// Starts the history here. It knows the names of the ROMs and the chips, and those of `EQU.SA`
    /// if drive 0 has that file.
    pub fn new(machine: &mut Machine<impl Cpu>) -> Self {
        Self {
            engine: Cpu::as_any_mut(machine, Engine::new),
            session: Session {
                stop_times: [machine.now(); 2],
                ..Session::default()
            },
            entered: VecDeque::new(),
        }
    }

    /// Adds the labels of a ROM, from its symbol file, or its labels and source lines, from its
    /// listing. The documented names keep their meaning.
    pub fn add_firmware_symbols(&mut self, symbol_file: &str) -> Result {
        self.engine.add_firmware(symbol_file)
    }

    /// Says that somebody can type at the machine, so that a run goes on while it waits for a key.
    pub fn set_has_keyboard(&mut self, has_keyboard: bool) {
        self.engine.has_keyboard = has_keyboard;
    }

    /// Queues a command.
    pub fn submit(&mut self, line: &str) {
        self.session.queue.push_back(line.into());
    }

    /// Takes a line from a prompt. It is carried out next, even during a run, and an empty one
    /// repeats a step or goes on with a listing.
    pub fn enter(&mut self, line: &str) {
        let repetition = self
            .session
            .repetition
            .as_deref()
            .filter(|_| line.trim().is_empty());
        self.entered.push_back(repetition.unwrap_or(line).into());
    }

    /// Whether [`work`](Self::work) has anything to do.
    pub fn is_busy(&self) -> bool {
        self.is_running() || !self.session.queue.is_empty() || !self.entered.is_empty()
    }

    /// Whether a command is running the machine, in either direction.
    pub fn is_running(&self) -> bool {
        self.engine.is_running()
    }

    /// Whether that direction is backwards, which has no pace to keep.
    pub fn is_running_backwards(&self) -> bool {
        self.engine.is_running_backwards()
    }

    /// Whether the machine is somewhere that it has been beyond. An edit there drops that future.
    pub fn is_in_the_past(&self) -> bool {
        self.engine.history.position() < self.engine.history.frontier()
    }

    /// The cycles that runs have taken in all, forwards or backwards, for a caller that sets a limit.
    pub fn cycles_run(&self) -> Cycles {
        self.engine.cycles_run
    }

    /// Runs the machine for about `span`, or else carries out the next command.
    /// If that fails, the commands behind it are dropped.
    pub fn work(
        &mut self,
        machine: &mut Machine<impl Cpu>,
        host: &mut dyn Host,
        span: Cycles,
    ) -> Result {
        let result = Cpu::as_any_mut(machine, |machine| self.take_turn(machine, host, span));
        if result.is_err() {
            self.session.queue.clear();
        }
        result
    }

    fn take_turn(&mut self, machine: &mut AnyMachine, host: &mut dyn Host, span: Cycles) -> Result {
        self.note_edits(machine);
        let queued = match self.entered.pop_front() {
            None if !self.is_running() => self.session.queue.pop_front(),
            entered => entered,
        };
        match queued {
            Some(queued) => self.carry_out(&queued, machine, host),
            None => self.advance(machine, span),
        }
    }

    fn carry_out(
        &mut self,
        queued: &Queued,
        machine: &mut AnyMachine,
        host: &mut dyn Host,
    ) -> Result {
        let result =
            commands::carry_out(queued, &mut self.engine, &mut self.session, machine, host);
        self.note_edits(machine);
        result.map_err(|error| match &queued.source {
            Some(source) => format!("{source}: {error}").into(),
            None => error,
        })
    }

    fn advance(&mut self, machine: &mut AnyMachine, span: Cycles) -> Result {
        let stop = self.engine.advance(machine, span, &mut self.session.tracer);
        let written = self.session.tracer.traces.flush();
        if let Some(stop) = stop {
            self.session.report(stop, &mut self.engine, machine);
        } else if written.is_err() {
            self.stop_run(machine);
        }
        written
    }

    fn note_edits(&mut self, machine: &mut AnyMachine) {
        if self.engine.note_edits(machine) {
            self.session.cycles_shown = 0;
        }
    }

    fn stop_run(&mut self, machine: &AnyMachine) {
        if self.engine.cancel() {
            self.session
                .report(Stop::Interrupted, &mut self.engine, machine);
        }
    }

    /// Stops a run, and drops the commands that are waiting.
    pub fn interrupt(&mut self, machine: &mut Machine<impl Cpu>) {
        self.session.queue.clear();
        self.entered.clear();
        Cpu::as_any_mut(machine, |machine| {
            self.note_edits(machine);
            self.stop_run(machine);
        });
    }

    /// What has come of the work since the last call.
    pub fn take_output(&mut self) -> Vec<Output> {
        std::mem::take(&mut self.engine.output)
    }

    /// The panels for the machine as it is now.
    pub fn view(&mut self, machine: &mut Machine<impl Cpu>) -> View {
        Cpu::as_any_mut(machine, |machine| {
            self.note_edits(machine);
            View::new(&mut self.engine, machine, self.session.memory_shown.start)
        })
    }

    /// A completer for the present names and diskette.
    pub fn completer(&self, machine: &Machine<impl Cpu>) -> Completer {
        Completer::new(&self.engine, &Cpu::as_any(machine))
    }

    /// Puts a diskette from [`Host::mount`] into a drive, or empties the drive. One that has been in
    /// a drive before comes back as it was when it was taken out.
    pub fn change_diskette(
        &mut self,
        machine: &mut Machine<impl Cpu>,
        drive: DriveNumber,
        new: Option<(DisketteId, Diskette)>,
    ) -> Result {
        Cpu::as_any_mut(machine, |machine| {
            self.engine.change_diskette(machine, drive, new)
        })
    }

    /// Which diskette is in a drive at this point of the history.
    pub fn diskette_in(&self, drive: DriveNumber) -> Option<DisketteId> {
        self.engine.diskette_in(drive)
    }

    /// A diskette that has been taken out by this point of the history, and not put back.
    pub fn ejected(&self, id: DisketteId) -> Option<&Diskette> {
        self.engine.history.observer.ejected.get(&id)
    }
}

/// For a client that wants values as well as commands. These may change in any release.
#[doc(hidden)]
impl Debugger {
    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    pub fn engine_mut(&mut self) -> &mut Engine {
        &mut self.engine
    }

    /// Why the machine last came to rest, if it has since the last call. A breakpoint's commands may
    /// set it going again, so ask once [`is_busy`](Self::is_busy) is false.
    pub fn take_stop(&mut self) -> Option<Stop> {
        self.session.stop.take()
    }

    /// Leaves out the lines that say why and where the machine has stopped.
    pub fn hide_stops(&mut self) {
        self.session.hides_stops = true;
    }

    /// Whether a word is the name of a command.
    pub fn has_command(word: &str) -> bool {
        commands::find_command(commands::GROUPS, word).is_ok()
    }

    /// A breakpoint from the words that would follow `break`, such as `overlay 6 if a == 1`.
    pub fn parse_breakpoint(&self, machine: &AnyMachine, words: &str) -> Result<Breakpoint> {
        commands::parse_breakpoint(self.engine.state(machine), words)
    }
}
