//! What a breakpoint can wait for.

use super::expression::Access;
use super::observer::{Arrival, Origin, Step, Trap, Traps};
use super::state::State;
use super::stop::Cause;
use crate::cpu::{Instruction, Register};
use crate::mdos::prom::{self, Call, Ending};
use crate::mdos::{Program, is_named, scall};
use crate::memory::array_at;
use crate::symbols::LineAddresses;
use filesystems::mdos::Role;
use machine::DiskProm;
use std::ops::RangeInclusive;

/// The monitor's routine that prints text.
const PDATA1: u16 = 0xF027;

/// What a breakpoint waits for.
#[derive(Clone, Debug)]
pub enum Trigger {
    Execute(RangeInclusive<u16>),
    /// It is quiet while another program has the line's addresses.
    Line(LineAddresses),
    Watch(Watch, RangeInclusive<u16>),
    /// The breakpoint's condition has turned true.
    Condition,
    Bootblock,
    System,
    Overlay(Option<u8>),
    Command(Option<String>),
    /// Any of these functions; any at all if there are none.
    SystemCall(Vec<u8>),
    Psn(RangeInclusive<u16>),
    Track(RangeInclusive<u16>),
    File(String),
    Error,
    Illegal,
    Interrupt,
    Unwritten,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Watch {
    Write,
    Change,
    Read,
    Access,
}

impl Trigger {
    /// Makes sure that a fast run from `state` ends wherever [`cause`](Self::cause) may find one.
    pub(super) fn set_traps(&self, state: State, traps: &mut Traps) {
        match self {
            Self::Execute(range) => traps.set(Trap::Execute, range.clone()),
            Self::Line(line) => traps.set(Trap::Execute, line.addresses.iter().copied()),
            Self::Watch(watch, range) => {
                if *watch != Watch::Read {
                    traps.set(Trap::Write, range.clone());
                }
                if matches!(watch, Watch::Read | Watch::Access) {
                    traps.set(Trap::Read, range.clone());
                }
            }
            Self::Unwritten => traps.set(
                Trap::Read,
                (0..=u16::MAX).filter(|&address| is_unwritten(state, address)),
            ),
            Self::Condition => traps.every_step = true,
            Self::SystemCall(_) => traps.system_calls = true,
            Self::Error => {
                traps.set(Trap::Execute, [prom::CHKERR, PDATA1]);
                traps.system_calls = true;
            }
            Self::Illegal => traps.undocumented = true,
            // A run ends at each of these anyway.
            Self::Bootblock
            | Self::System
            | Self::Overlay(_)
            | Self::Command(_)
            | Self::Psn(_)
            | Self::Track(_)
            | Self::File(_)
            | Self::Interrupt => {}
        }
    }

    /// What sets it off in `step`, which has led to `state`, as far as `allows` agrees.
    pub(super) fn cause(
        &self,
        state: State,
        step: &Step,
        allows: impl Fn(Access) -> bool,
    ) -> Option<Cause> {
        let by = step.pc;
        let first_read = |wanted: &dyn Fn(u16) -> bool| {
            let mut reads = step.reads.iter().copied();
            reads.find(|&(address, value)| wanted(address) && allows(Access { address, value }))
        };
        match self {
            Self::Watch(watch, range) => {
                let write = step.writes.iter().find(|write| {
                    let counts = match watch {
                        Watch::Write | Watch::Access => true,
                        Watch::Change => write.old.is_some_and(|old| old != write.new),
                        Watch::Read => false,
                    };
                    let (address, value) = (write.address, write.new);
                    counts && range.contains(&address) && allows(Access { address, value })
                });
                if let Some(write) = write {
                    let (address, old, new) = (write.address, write.old, write.new);
                    return Some(Cause::Write {
                        address,
                        old,
                        new,
                        by,
                    });
                }
                let reads = matches!(watch, Watch::Read | Watch::Access);
                let (address, value) = first_read(&|address| reads && range.contains(&address))?;
                Some(Cause::Read { address, value, by })
            }
            Self::Unwritten => {
                let (address, value) = first_read(&|address| is_unwritten(state, address))?;
                Some(Cause::UnwrittenRead { address, value, by })
            }
            _ => self
                .event(state, step)
                .filter(|_| allows(Access::at(state.pc()))),
        }
    }

    fn event(&self, state: State, step: &Step) -> Option<Cause> {
        let (machine, pc) = (state.machine, state.pc());
        let is_running = machine.cpu().is_running();
        match (self, &step.arrival) {
            (Self::Execute(range), _) => {
                (is_running && range.contains(&pc)).then_some(Cause::Execute)
            }
            (Self::Line(line), _) => {
                (is_running && line.is_at(machine, pc)).then_some(Cause::Execute)
            }
            (Self::Condition, _) => Some(Cause::Condition { by: step.pc }),
            (Self::Bootblock, Some(Arrival::Bootblock)) => Some(Cause::Bootblock),
            (_, Some(Arrival::Program(program))) if self.waits_for_program(program) => {
                Some(Cause::Loaded(program.clone()))
            }
            (_, Some(Arrival::Prom(call))) if self.waits_for_call(call) => {
                Some(Cause::DiskCall(call.clone()))
            }
            (Self::SystemCall(functions), _) => scall::about_to_call(machine)
                .filter(|function| functions.is_empty() || functions.contains(function))
                .map(Cause::SystemCall),
            (Self::Error, _) => error(state, step),
            (Self::Illegal, _) => {
                let is_documented =
                    Instruction::is_documented(machine.cpu_kind(), array_at(machine, pc));
                (is_running && !is_documented).then_some(Cause::Undocumented)
            }
            (Self::Interrupt, _) => step.interrupt.map(|interrupt| Cause::Interrupt {
                interrupt,
                at: step.pc,
            }),
            _ => None,
        }
    }

    fn waits_for_program(&self, program: &Program) -> bool {
        match self {
            Self::System => program.is_system(),
            Self::Overlay(number) => {
                program.overlay.is_some() && (number.is_none() || *number == program.overlay)
            }
            Self::Command(Some(name)) => is_named(&program.name, name),
            Self::Command(None) => program.overlay.is_none() && !program.is_system(),
            _ => false,
        }
    }

    fn waits_for_call(&self, call: &Call) -> bool {
        match self {
            Self::Psn(range) => call.sectors().any(|psn| range.contains(&psn.0)),
            Self::Track(range) => {
                let mut locations = call.sectors().map_while(|psn| call.catalogue.locate(psn));
                locations.any(|location| range.contains(&location.cylinder.into()))
            }
            Self::File(name) => call.roles().any(|role| match role {
                Role::Rib(file) | Role::Data(file, _) => is_named(&file.to_string(), name),
                _ => false,
            }),
            _ => false,
        }
    }
}

fn is_unwritten(state: State, address: u16) -> bool {
    state.machine.is_ram(address) && matches!(state.observer.origins.of(address), Origin::Untouched)
}

fn error(state: State, step: &Step) -> Option<Cause> {
    let machine = state.machine;
    if let Some((call, ending @ Ending::Failed { .. })) = &step.finished {
        // The bootblock tries drive 1 for the sake of its head, and does not mind if it is empty.
        // OSLOAD, and a call that returns to CHKERR, have been caught there already.
        let is_news = call.sectors().next().is_some() && state.pc() < DiskProm::ADDRESS;
        return is_news.then(|| Cause::DiskCallFailed(call.clone(), *ending));
    }
    if let Some(status) = prom::error_about_to_print(machine) {
        return Some(Cause::DiskError(status));
    }
    // An unknown command is answered with plain text, and not by way of `.MDERR`.
    let function = scall::about_to_call(machine);
    let prints = state.pc() == PDATA1 || function.is_some_and(scall::prints_text);
    if prints && array_at(machine, Register::X.get(machine.cpu())) == *b"WHAT?" {
        return Some(Cause::UnknownCommand);
    }
    function
        .filter(|&function| scall::reports_error(function))
        .map(Cause::SystemCall)
}
