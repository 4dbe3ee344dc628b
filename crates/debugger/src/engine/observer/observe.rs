//! The observer, and the part of its work that is needed only now and then.

use super::origins::Origins;
use super::recorder::Recorder;
use super::residents::Residents;
use super::stack::{CallStack, Transfer};
use super::step::{Arrival, Step};
use super::traps::{Limit, Traps};
use crate::cpu::Flow;
use crate::host::DisketteId;
use crate::mdos::prom::{self, Call, Ending};
use crate::mdos::{Catalogue, Program};
use crate::memory::{array_at, memory_addresses};
use diskette::Diskette;
use machine::{Access, AnyMachine, DriveNumber, Probe};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Observer {
    /// The steps since the debugger started.
    pub position: u64,
    pub origins: Origins,
    pub stack: CallStack,
    pub residents: Residents,
    /// The call that the disk PROM is working on.
    pub call: Option<Call>,
    pub in_drive: [Option<DisketteId>; 4],
    /// The diskettes that have been taken out, as they were then.
    pub ejected: BTreeMap<DisketteId, Diskette>,
    /// Loaded, and not yet run.
    awaited: Option<Arc<Program>>,
    /// Each with its drive's count of cells written, which it is good for.
    catalogues: [Option<(u64, Arc<Catalogue>)>; 4],
}

impl Observer {
    pub(crate) fn new(machine: &AnyMachine) -> Self {
        let mut observer = Self {
            position: 0,
            origins: Origins::new(machine),
            stack: CallStack::guess(machine),
            residents: Residents::default(),
            call: None,
            in_drive: DriveNumber::ALL
                .map(|drive| machine.drive(drive).sides.map(|_| drive.into())),
            ejected: BTreeMap::new(),
            awaited: None,
            catalogues: Default::default(),
        };
        let catalogue = observer.catalogue(machine, DriveNumber::BOOT);
        observer.residents = Residents::recognise(machine, &catalogue);
        observer
    }

    /// What is on the diskette in a drive now.
    pub(crate) fn catalogue(&mut self, machine: &AnyMachine, drive: DriveNumber) -> Arc<Catalogue> {
        let written = machine.drive(drive).cells_written;
        let kept = &mut self.catalogues[drive.index()];
        kept.take_if(|(good_for, _)| *good_for != written);
        let read = || (written, Arc::new(Catalogue::read(machine, drive)));
        kept.get_or_insert_with(read).1.clone()
    }

    /// Takes in a change that was made from outside.
    pub(crate) fn note_edit(&mut self, old: &AnyMachine, new: &AnyMachine) {
        for address in memory_addresses(new) {
            if old.peek(address) != new.peek(address) {
                self.origins.edit(address, new.peek(address), new.now());
            }
        }
        let pc = new.cpu().pc();
        if old.cpu().pc() != pc && (!prom::holds(pc) || prom::entry_at(pc).is_some()) {
            self.call = None;
        }
        // Of all edits, only a reset takes time.
        if old.now() != new.now() {
            self.stack.clear();
        } else if old.cpu().sp() != new.cpu().sp() {
            self.stack.forget_guesses();
        }
        self.catalogues = Default::default();
    }

    /// Takes one step, and describes it in `step`, with its bus cycles.
    pub(crate) fn step(&mut self, machine: &mut AnyMachine, step: &mut Step) {
        let mut traps = Traps::NONE;
        traps.every_step = true;
        self.run(machine, Limit::position(self.position + 1), &traps, step);
    }

    /// Takes one step or more, up to a limit or a trap at most, and describes the last in `step`.
    /// It also ends wherever that description has more than a call or a return in it.
    pub(crate) fn run(
        &mut self,
        machine: &mut AnyMachine,
        limit: Limit,
        traps: &Traps,
        step: &mut Step,
    ) {
        if self.call.is_none() {
            self.call = self.call_about_to_begin(machine);
        }
        step.cycles.clear();
        step.reads.clear();
        step.writes.clear();
        (step.is_instruction, step.interrupt) = (true, None);
        let mut recorder = Recorder {
            cpu: machine.cpu_kind(),
            position: self.position,
            origins: &mut self.origins,
            stack: &mut self.stack,
            call: self.call.as_mut(),
            awaited: self.awaited.as_deref(),
            traps,
            limit,
            step,
            code: [0; 5],
            trapped: false,
        };
        if !traps.every_step {
            recorder.step.stalled = machine.run_probed(limit.time, &mut recorder).is_some();
        }
        if recorder.position == self.position {
            step_plainly(machine, &mut recorder);
        }
        self.position = recorder.position;

        step.finished = None;
        if !prom::holds(machine.cpu().pc())
            && let Some(call) = self.call.take()
        {
            let ending = call.ending(machine, step.interrupt.is_some());
            self.follow_load(&call, ending);
            if ending == Ending::Done && call.writes_only_data() {
                self.keep_catalogue(machine, &call);
            }
            step.finished = Some((call, ending));
        }
        step.arrival = self.arrival(machine, step);
    }

    fn call_about_to_begin(&mut self, machine: &AnyMachine) -> Option<Call> {
        let entry = prom::entry_at(machine.cpu().pc())?;
        Some(Call::new(entry, machine, |drive| {
            self.catalogue(machine, drive)
        }))
    }

    /// Reading a catalogue takes long, and a call that only fills a file leaves it as it was.
    fn keep_catalogue(&mut self, machine: &AnyMachine, call: &Call) {
        if let Some((good_for, kept)) = &mut self.catalogues[call.drive.index()]
            && Arc::ptr_eq(kept, &call.catalogue)
        {
            *good_for = machine.drive(call.drive).cells_written;
        }
    }

    fn follow_load(&mut self, call: &Call, ending: Ending) {
        if ending != Ending::Done {
            return;
        }
        if call.is_boot() {
            (self.residents, self.awaited) = (Residents::default(), None);
        } else if let Some(program) = call.program() {
            self.residents.load(program.clone(), Some(call.time));
            self.awaited = Some(program.clone());
        }
    }

    fn arrival(&mut self, machine: &AnyMachine, step: &Step) -> Option<Arrival> {
        let pc = machine.cpu().pc();
        if let Some((call, Ending::Done)) = &step.finished
            && call.is_boot()
        {
            self.stack.clear();
            return Some(Arrival::Bootblock);
        }
        if let Some(program) = self.awaited.take_if(|program| program.is_entered_at(pc)) {
            if program.overlay.is_none() {
                self.stack.clear();
            }
            return Some(Arrival::Program(program));
        }
        if self.call.is_some() {
            return None;
        }
        self.call_about_to_begin(machine).map(Arrival::Prom)
    }
}

/// One step on the plain bus, which can also enter an interrupt or wait for one.
fn step_plainly(machine: &mut AnyMachine, recorder: &mut Recorder) {
    let (pc, was_running) = (machine.cpu().pc(), machine.cpu().is_running());
    let code = array_at(machine, pc);
    recorder.before(pc, code, machine.now());
    let outcome = machine.step(&mut |cycle| recorder.step.cycles.push(cycle));
    recorder.step.interrupt = outcome.interrupt;
    recorder.step.is_instruction = was_running && outcome.interrupt.is_none();
    recorder.step.stalled = outcome.stop.is_some();
    for index in 0..recorder.step.cycles.len() {
        let cycle = recorder.step.cycles[index];
        match cycle.access {
            Access::Read(address, value) => recorder.read(address, value, cycle.time),
            Access::Write(address, value) => {
                recorder.write(address, value, machine.is_ram(address))
            }
            Access::Idle(_) => {}
        }
    }
    let (pc, sp) = (machine.cpu().pc(), machine.cpu().sp());
    match outcome.interrupt {
        Some(interrupt) => recorder.enter(Transfer::Interrupt(interrupt), pc, sp),
        None if recorder.step.is_instruction => {
            recorder.follow(Flow::of(recorder.cpu, [code[0], code[1]]), pc, sp)
        }
        None => recorder.follow(Flow::Straight, pc, sp),
    }
    recorder.position += 1;
}
