//! The debugger's engine. It runs the machine either way, and answers in values: stops with their
//! causes, frames, registers, source lines. The commands, the window's pane and an editor's adapter
//! are its clients.
//!
//! This is for the program's own use, and may change in any release.

mod backwards;
mod breakpoints;
pub(crate) mod expression;
mod forwards;
mod history;
mod message;
pub(crate) mod observer;
mod state;
mod stop;
mod trigger;

pub use crate::cpu::Register;
pub use crate::memory::write_memory;
pub use crate::symbols::{LineAddresses, SourceLine};
pub use breakpoints::{Breakpoint, Breakpoints, ListedBreakpoint, Scope, WantedHits};
pub use expression::Expression;
pub(crate) use forwards::Listener;
pub use message::Message;
pub use observer::{Frame, Transfer};
pub use state::State;
pub use stop::{BreakpointId, Cause, Hit, Stop};
pub use trigger::{Trigger, Watch};

use crate::error::{Result, fail};
use crate::host::DisketteId;
use crate::mdos::{Catalogue, text_file};
use crate::output::Output;
use crate::symbols::{Kind, Symbols, built_in, files};
use backwards::BackwardRun;
use diskette::Diskette;
use forwards::{ForwardRun, Goal, RunContext};
use history::History;
use machine::{AnyMachine, CpuKind, Cycles, DiskProm, DriveNumber};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A way to run. Breakpoints stop all of them but [`Back`](Self::Back).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Motion {
    Continue,
    /// So many instructions.
    Step(u64),
    /// Likewise, with a subroutine, a system call or an interrupt as one.
    Next(u64),
    /// Such steps, until one ends outside these addresses.
    NextOutOf(RangeInclusive<u16>),
    /// To just after the innermost call.
    Finish,
    Until(RangeInclusive<u16>),
    For(Cycles),
    /// Undoes so many instructions.
    Back(u64),
    ReverseNext(u64),
    /// To just before the innermost call.
    ReverseFinish,
    ReverseContinue,
}

enum Run {
    Forwards(ForwardRun),
    Backwards(BackwardRun),
}

/// The history, breakpoints and symbols of one machine, which it borrows for each call.
pub struct Engine {
    pub breakpoints: Breakpoints,
    pub(crate) history: History,
    pub(crate) symbols: Symbols,
    /// What the machine has printed, and what clients have added in between.
    pub(crate) output: Vec<Output>,
    /// Somebody can type, so a wait for a key or an interrupt is no reason to stop.
    pub(crate) has_keyboard: bool,
    /// By runs in either direction.
    pub(crate) cycles_run: Cycles,
    /// The CPU that the standard names are for.
    cpu: CpuKind,
    run: Option<Run>,
}

impl Engine {
    pub(crate) fn new(machine: &mut AnyMachine) -> Self {
        let mut output = Vec::new();
        let mut engine = Self {
            breakpoints: Breakpoints::default(),
            history: History::new(machine, &mut output),
            symbols: Symbols::default(),
            output,
            has_keyboard: false,
            cycles_run: Cycles(0),
            cpu: machine.cpu_kind(),
            run: None,
        };
        engine.add_standard_names(machine);
        engine
    }

    fn add_standard_names(&mut self, machine: &AnyMachine) {
        if let Some(text) = text_file(machine, DriveNumber::BOOT, "EQU.SA") {
            let equates = assembler::Symbols::of_source(&text);
            self.symbols
                .names
                .add_standard(files::definitions(&equates));
        }
        self.symbols
            .names
            .add_standard(built_in::definitions(self.cpu));
    }

    /// Adds the labels of a ROM, from its symbol file or its listing, and the lines of a listing.
    pub(crate) fn add_firmware(&mut self, text: &str) -> Result {
        let mut file = files::read(
            "firmware",
            text,
            self.cpu,
            None,
            &mut assembler::no_includes,
        )?;
        file.definitions
            .retain(|definition| definition.kind == Kind::Label);
        // The bootblock lies just behind the PROM's variables, and is not to be named after them.
        for variable in file
            .definitions
            .iter_mut()
            .filter(|label| label.value < DiskProm::ADDRESS)
        {
            variable.kind = Kind::Address;
        }
        self.symbols.names.add_standard(file.definitions);
        self.symbols
            .names
            .add_standard(built_in::definitions(self.cpu));
        file.lines
            .into_iter()
            .for_each(|lines| self.symbols.sources.add(lines));
        Ok(())
    }

    /// Adds the names and lines of a program. With `file`, such as `HELLO.CM`, its names are shown
    /// only while that MDOS file is loaded at their addresses.
    pub fn add_assembly(&mut self, assembly: &assembler::Assembly, file: Option<&str>) {
        self.symbols
            .names
            .add(files::definitions(&assembly.symbols), file);
        self.symbols.sources.add(assembly.source_map.clone());
    }

    /// The present, to be looked at.
    pub fn state<'a>(&'a self, machine: &'a AnyMachine) -> State<'a> {
        self.history.state(machine, &self.symbols)
    }

    /// What is on the diskette in a drive.
    pub(crate) fn catalogue(&mut self, machine: &AnyMachine, drive: DriveNumber) -> Arc<Catalogue> {
        self.history.observer.catalogue(machine, drive)
    }

    /// Makes whatever has been done to the machine part of the history, and says if anything has.
    pub(crate) fn note_edits(&mut self, machine: &mut AnyMachine) -> bool {
        if std::mem::replace(&mut self.cpu, machine.cpu_kind()) != self.cpu {
            self.add_standard_names(machine);
        }
        self.history.take_over(machine, &mut self.output)
    }

    /// Begins a run, in place of any other. [`Debugger::work`](crate::Debugger::work) carries it out.
    pub fn start(&mut self, machine: &mut AnyMachine, motion: Motion) {
        self.note_edits(machine);
        let (history, position) = (&self.history, self.history.position());
        let frame = self.state(machine).frames().next().copied();
        let forwards = |goal| Run::Forwards(ForwardRun::new(goal, machine));
        self.run = Some(match motion {
            Motion::Continue => forwards(Goal::None),
            Motion::Step(count) => forwards(Goal::Position(position.saturating_add(count))),
            Motion::Next(left) => forwards(Goal::over(left, None)),
            Motion::NextOutOf(range) => forwards(Goal::over(1, Some(range))),
            // A call that has no known frame still has its return address above the stack.
            Motion::Finish => forwards(Goal::Return(
                frame.map_or(machine.cpu().sp(), |frame| frame.sp),
            )),
            Motion::Until(range) => forwards(Goal::Address(range)),
            Motion::For(time) => forwards(Goal::Time(machine.now() + time)),
            Motion::Back(count) => {
                Run::Backwards(BackwardRun::straight_to(position.checked_sub(count)))
            }
            Motion::ReverseNext(count) => Run::Backwards(BackwardRun::over_calls(count, history)),
            Motion::ReverseFinish => Run::Backwards(BackwardRun::to(
                frame.and_then(|frame| frame.position),
                history,
            )),
            Motion::ReverseContinue => Run::Backwards(BackwardRun::to(None, history)),
        });
    }

    pub(crate) fn is_running(&self) -> bool {
        self.run.is_some()
    }

    pub(crate) fn is_running_backwards(&self) -> bool {
        matches!(self.run, Some(Run::Backwards(_)))
    }

    /// Ends the run, and says whether there was one.
    pub(crate) fn cancel(&mut self) -> bool {
        self.run.take().is_some()
    }

    /// Carries on with the run for about `span`, and says why it has ended, if it has.
    pub(crate) fn advance(
        &mut self,
        machine: &mut AnyMachine,
        span: Cycles,
        listener: &mut impl Listener,
    ) -> Option<Stop> {
        let context = RunContext {
            machine,
            history: &mut self.history,
            breakpoints: &mut self.breakpoints,
            symbols: &self.symbols,
            output: &mut self.output,
            cycles_run: &mut self.cycles_run,
            has_keyboard: self.has_keyboard,
        };
        let stop = match self.run.as_mut()? {
            Run::Forwards(run) => run.advance(context, span, listener),
            Run::Backwards(run) => run.advance(context),
        };
        self.history.pause(machine, &mut self.output);
        if let Some(Stop::Hit(hits)) = &stop {
            hits.iter().for_each(|hit| self.breakpoints.count(hit));
        }
        self.run.take_if(|_| stop.is_some());
        stop
    }

    pub(crate) fn diskette_in(&self, drive: DriveNumber) -> Option<DisketteId> {
        self.history.observer.in_drive[drive.index()]
    }

    /// A diskette that has been in a drive before comes back as it was when it was taken out.
    pub(crate) fn change_diskette(
        &mut self,
        machine: &mut AnyMachine,
        drive: DriveNumber,
        new: Option<(DisketteId, Diskette)>,
    ) -> Result {
        self.note_edits(machine);
        let id = new.as_ref().map(|(id, _)| *id);
        let mut others = DriveNumber::ALL.into_iter().filter(|&other| other != drive);
        if let Some(other) = others.find(|&other| id.is_some() && self.diskette_in(other) == id) {
            fail!("that diskette is in drive {other}; eject it first");
        }
        let observer = &mut self.history.observer;
        let old = std::mem::replace(&mut observer.in_drive[drive.index()], id);
        observer.ejected.extend(old.zip(machine.eject(drive)));
        if let Some((id, as_mounted)) = new {
            machine.insert(drive, observer.ejected.remove(&id).unwrap_or(as_mounted));
        }
        self.history.record_edit(machine);
        Ok(())
    }
}
