//! Steps the machine, and keeps what the machine itself forgets.
//!
//! An [`Observer`] follows from the machine's past alone, never from breakpoints or traces. So it is
//! saved with each checkpoint, and a replay brings it to the same state as the first run did.

mod origins;
mod residents;
mod stack;

pub(crate) use origins::{LoadedSector, Origin};
pub(crate) use stack::{Frame, Transfer};

use crate::DisketteId;
use crate::mdos::prom::{self, Call, Ending};
use crate::mdos::{Catalogue, Program};
use diskette::Diskette;
use m6800::{Instruction, Interrupt, Registers};
use machine::{Access, BusCycle, Cycles, DriveNumber, Machine};
use origins::Origins;
use residents::Residents;
use stack::CallStack;
use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) const SWI: u8 = 0x3F;
const RTS: u8 = 0x39;
const RTI: u8 = 0x3B;
const BSR: u8 = 0x8D;
const JSR_INDEXED: u8 = 0xAD;
const JSR: u8 = 0xBD;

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
    pub shelf: BTreeMap<DisketteId, Diskette>,
    /// Loaded, and not yet run.
    awaited: Option<Arc<Program>>,
    /// Each with its drive's count of cells written, which it is good for.
    catalogues: [Option<(u64, Arc<Catalogue>)>; 4],
}

/// What one step did, and what it has brought the machine to.
#[derive(Default)]
pub(crate) struct Moment {
    pub before: Registers,
    pub began: Cycles,
    /// The instruction that ran, as its first three bytes; none for an interrupt or a wait.
    pub code: Option<[u8; 3]>,
    pub interrupt: Option<Interrupt>,
    pub cycles: Vec<BusCycle>,
    pub writes: Vec<Write>,
    pub flow: Flow,
    pub finished: Option<(Call, Ending)>,
    pub arrival: Option<Arrival>,
    /// The guest has begun to wait for a key, or the CPU has hung.
    pub stalled: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Write {
    pub address: u16,
    pub old: u8,
    pub new: u8,
}

#[derive(Clone, Copy, Default)]
pub(crate) enum Flow {
    #[default]
    Straight,
    Call(Frame),
    /// RTS or RTI, and the frame that it has left, if it was more than a jump.
    Return(Option<Frame>),
}

/// What the next instruction is the first of.
pub(crate) enum Arrival {
    Prom(Call),
    Bootblock,
    Program(Arc<Program>),
}

impl Moment {
    pub(crate) fn instruction(&self) -> Option<Instruction> {
        Some(Instruction::decode(self.before.pc, self.code?))
    }

    /// The reads of data, without those of the instruction itself and of the byte after an opcode.
    pub(crate) fn reads(&self) -> impl Iterator<Item = (u16, u8)> {
        let fetches = self
            .instruction()
            .map_or(2, |instruction| instruction.size().max(2));
        let cycles = self.cycles.iter().skip(fetches.into());
        cycles.filter_map(|cycle| match cycle.access {
            Access::Read(address, value) => Some((address, value)),
            _ => None,
        })
    }
}

impl Observer {
    pub(crate) fn new(machine: &Machine) -> Self {
        let mut observer = Self {
            position: 0,
            origins: Origins::new(machine),
            stack: CallStack::default(),
            residents: Residents::default(),
            call: None,
            in_drive: DriveNumber::ALL
                .map(|drive| machine.drive(drive).sides.map(|_| drive.into())),
            shelf: BTreeMap::new(),
            awaited: None,
            catalogues: Default::default(),
        };
        let catalogue = observer.catalogue(machine, DriveNumber::BOOT);
        observer.residents = Residents::recognise(machine, &catalogue);
        observer
    }

    /// What is on the diskette in a drive now.
    pub(crate) fn catalogue(&mut self, machine: &Machine, drive: DriveNumber) -> Arc<Catalogue> {
        let written = machine.drive(drive).cells_written;
        let kept = &mut self.catalogues[drive.index()];
        kept.take_if(|(good_for, _)| *good_for != written);
        let read = || (written, Arc::new(Catalogue::read(machine, drive)));
        kept.get_or_insert_with(read).1.clone()
    }

    /// Takes in a change that was made from outside.
    pub(crate) fn note_edit(&mut self, old: &Machine, new: &Machine) {
        for address in (0..=u16::MAX).filter(|&address| is_memory(new, address)) {
            if old.peek(address) != new.peek(address) {
                self.origins
                    .record(address, new.peek(address), Origin::Edited(new.now()));
            }
        }
        let pc = new.cpu().registers.pc;
        if old.cpu().registers.pc != pc && (!prom::holds(pc) || prom::entry_at(pc).is_some()) {
            self.call = None;
        }
        // Of all edits, only a reset takes time.
        if old.now() != new.now() {
            self.stack.clear();
        }
        self.catalogues = Default::default();
    }

    /// Runs one instruction, and describes it in `moment`.
    pub(crate) fn step(&mut self, machine: &mut Machine, moment: &mut Moment) {
        let (before, running) = (machine.cpu().registers, machine.cpu().is_running());
        if self.call.is_none() {
            self.call = self.call_about_to_begin(machine);
        }
        let code = code_at(machine, before.pc);
        (moment.before, moment.began) = (before, machine.now());
        moment.cycles.clear();
        let step = machine.step(&mut |cycle| moment.cycles.push(cycle));
        self.position += 1;
        moment.interrupt = step.interrupt;
        moment.code = (running && step.interrupt.is_none()).then_some(code);
        moment.stalled = step.stop.is_some();

        self.follow_writes(machine, moment);
        moment.flow = self.follow_flow(machine, moment);
        moment.finished = None;
        if !prom::holds(machine.cpu().registers.pc)
            && let Some(call) = self.call.take()
        {
            let ending = call.ending(machine, step.interrupt.is_some());
            self.follow_load(&call, ending);
            moment.finished = Some((call, ending));
        }
        moment.arrival = self.arrival(machine, moment);
    }

    fn call_about_to_begin(&mut self, machine: &Machine) -> Option<Call> {
        let entry = prom::entry_at(machine.cpu().registers.pc)?;
        Some(Call::new(entry, machine, |drive| {
            self.catalogue(machine, drive)
        }))
    }

    fn follow_writes(&mut self, machine: &Machine, moment: &mut Moment) {
        moment.writes.clear();
        for cycle in &moment.cycles {
            let Access::Write(address, new) = cycle.access else {
                continue;
            };
            let old = if machine.is_ram(address) {
                let loaded = self.call.as_mut().and_then(|call| call.sector_for(address));
                let written = Origin::Written {
                    pc: moment.before.pc,
                    time: moment.began,
                };
                self.origins
                    .record(address, new, loaded.map_or(written, Origin::Loaded))
            } else {
                new
            };
            moment.writes.push(Write { address, old, new });
        }
    }

    fn follow_flow(&mut self, machine: &Machine, moment: &Moment) -> Flow {
        let Registers { pc, sp, .. } = machine.cpu().registers;
        let transfer = match (moment.interrupt, moment.code) {
            (Some(interrupt), _) => Transfer::Hardware(interrupt),
            (_, Some([SWI, function, _])) => Transfer::Software(function),
            (_, Some([RTS | RTI, ..])) => return Flow::Return(self.stack.leave(sp)),
            (_, Some([BSR | JSR_INDEXED | JSR, ..])) => Transfer::Subroutine,
            _ => return Flow::Straight,
        };
        let frame = Frame {
            transfer,
            from: moment.before.pc,
            to: pc,
            sp,
        };
        self.stack.enter(frame);
        Flow::Call(frame)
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

    fn arrival(&mut self, machine: &Machine, moment: &Moment) -> Option<Arrival> {
        let pc = machine.cpu().registers.pc;
        if let Some((call, Ending::Done)) = &moment.finished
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

/// The most that an instruction at `address` can take.
#[inline]
pub(crate) fn code_at(machine: &Machine, address: u16) -> [u8; 3] {
    [
        machine.peek(address),
        machine.peek(address.wrapping_add(1)),
        machine.peek(address.wrapping_add(2)),
    ]
}

/// The word at `address`, high byte first.
pub(crate) fn word_at(machine: &Machine, address: u16) -> u16 {
    u16::from_be_bytes([machine.peek(address), machine.peek(address.wrapping_add(1))])
}

/// `count` bytes from `address` on.
pub(crate) fn bytes_at(machine: &Machine, address: u16, count: usize) -> Vec<u8> {
    (0..count)
        .map(|offset| machine.peek(address.wrapping_add(offset as u16)))
        .collect()
}

/// Whether there is RAM or ROM at `address`.
pub(crate) fn is_memory(machine: &Machine, address: u16) -> bool {
    machine.is_ram(address) || prom::holds(address) || crate::mdos::MONITOR.contains(&address)
}

/// The first address past the RAM that starts at zero.
pub(crate) fn end_of_ram(machine: &Machine) -> u16 {
    (0..=u16::MAX)
        .step_by(1024)
        .find(|&address| !machine.is_ram(address))
        .unwrap_or(u16::MAX)
}
