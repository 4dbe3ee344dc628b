//! What can stop a run, and the words for it when it does.

use crate::expression::{Caught, Expression};
use crate::mdos::prom::{self, Call, Ending};
use crate::mdos::{Program, scall};
use crate::observer::{Arrival, Moment, Origin, bytes_at, code_at};
use crate::scene::{Scene, span};
use filesystems::mdos::Role;
use m6800::OPCODES;
use std::ops::RangeInclusive;

pub(crate) enum Trigger {
    Execute(RangeInclusive<u16>),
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Watch {
    Write,
    Change,
    Read,
    Access,
}

/// What must occupy the address.
pub(crate) enum Tie {
    Overlay(u8),
    File(String),
}

pub(crate) struct Breakpoint {
    /// The command that set it.
    pub text: String,
    pub trigger: Trigger,
    pub tie: Option<Tie>,
    pub condition: Option<Expression>,
    pub actions: Vec<String>,
}

pub(crate) struct Numbered {
    pub number: usize,
    pub breakpoint: Breakpoint,
    pub enabled: bool,
    pub hits: u64,
    /// For [`Trigger::Condition`]: whether it was true a step ago.
    held: bool,
}

pub(crate) struct Hit {
    pub number: usize,
    pub message: String,
    /// Whether the cause is the step just made, rather than the one to come.
    pub is_past: bool,
}

#[derive(Default)]
pub(crate) struct Breakpoints {
    pub all: Vec<Numbered>,
    last_number: usize,
}

impl Breakpoints {
    pub(crate) fn add(&mut self, breakpoint: Breakpoint) -> usize {
        self.last_number += 1;
        self.all.push(Numbered {
            number: self.last_number,
            breakpoint,
            enabled: true,
            hits: 0,
            held: false,
        });
        self.last_number
    }

    /// Must come before a run of [`check`](Self::check)s.
    pub(crate) fn prime(&mut self, scene: Scene) {
        for numbered in &mut self.all {
            numbered.held = numbered
                .breakpoint
                .applies(scene, Caught::at(scene.registers().pc));
        }
    }

    /// The breakpoints that a step has brought on.
    #[inline]
    pub(crate) fn check(&mut self, scene: Scene, moment: &Moment, hits: &mut Vec<Hit>) {
        for Numbered {
            number,
            breakpoint,
            enabled,
            held,
            ..
        } in &mut self.all
        {
            if *enabled && let Some((reason, is_past)) = breakpoint.check(scene, moment, held) {
                let kind = breakpoint.trigger.kind();
                hits.push(Hit {
                    number: *number,
                    message: format!("{kind} {number}: {reason}"),
                    is_past,
                });
            }
        }
    }

    pub(crate) fn is_set_at(&self, address: u16) -> bool {
        let mut enabled = self.all.iter().filter(|numbered| numbered.enabled);
        enabled.any(|numbered| matches!(&numbered.breakpoint.trigger, Trigger::Execute(range) if range.contains(&address)))
    }

    /// Counts a hit, and gives the commands that are to follow it.
    pub(crate) fn count(&mut self, hit: &Hit) -> Vec<String> {
        let numbered = self
            .all
            .iter_mut()
            .find(|numbered| numbered.number == hit.number);
        numbered.map_or_else(Vec::new, |numbered| {
            numbered.hits += 1;
            numbered.breakpoint.actions.clone()
        })
    }
}

impl Breakpoint {
    /// Whether the tie and the condition allow a stop.
    fn applies(&self, scene: Scene, caught: Caught) -> bool {
        let is_met = |tie: &Tie| {
            scene
                .observer
                .residents
                .at(caught.address)
                .is_some_and(|program| match tie {
                    Tie::Overlay(number) => program.overlay == Some(*number),
                    Tie::File(name) => is_named(&program.name, name),
                })
        };
        self.tie.as_ref().is_none_or(is_met)
            && self
                .condition
                .as_ref()
                .is_none_or(|condition| condition.value(scene.machine, caught) != 0)
    }

    /// The reason to stop, and whether it lies in the step just made.
    fn check(&self, scene: Scene, moment: &Moment, held: &mut bool) -> Option<(String, bool)> {
        let here = Caught::at(scene.registers().pc);
        let by = || scene.place(moment.before.pc);
        let read = |wanted: &dyn Fn(u16) -> bool, remark: &str| {
            let (address, value) = moment.reads().find(|&(address, value)| {
                wanted(address) && self.applies(scene, Caught { address, value })
            })?;
            Some(format!(
                "{}{remark} read as ${value:02X}, by {}",
                scene.variable(address),
                by()
            ))
        };
        let past = match &self.trigger {
            Trigger::Execute(range) => {
                let is_hit = range.contains(&here.address)
                    && scene.machine.cpu().is_running()
                    && self.applies(scene, here);
                return is_hit.then(|| (scene.place(here.address), false));
            }
            Trigger::Watch(watch, range) => {
                let write = moment.writes.iter().find(|write| {
                    let counts = *watch != Watch::Read
                        && (*watch != Watch::Change || write.old != write.new);
                    counts
                        && range.contains(&write.address)
                        && self.applies(
                            scene,
                            Caught {
                                address: write.address,
                                value: write.new,
                            },
                        )
                });
                match write {
                    Some(write) if scene.machine.is_ram(write.address) => Some(format!(
                        "{} written, ${:02X} -> ${:02X}, by {}",
                        scene.variable(write.address),
                        write.old,
                        write.new,
                        by()
                    )),
                    Some(write) => Some(format!(
                        "{} written with ${:02X}, by {}",
                        scene.variable(write.address),
                        write.new,
                        by()
                    )),
                    None if matches!(watch, Watch::Read | Watch::Access) => {
                        read(&|address| range.contains(&address), "")
                    }
                    None => None,
                }
            }
            Trigger::Unwritten => {
                let is_unwritten = |address| {
                    scene.machine.is_ram(address)
                        && matches!(scene.observer.origins.of(address), Origin::Untouched)
                };
                read(&is_unwritten, ", never written,")
            }
            Trigger::Condition => {
                let was_true = std::mem::replace(held, self.applies(scene, here));
                (*held && !was_true).then(|| format!("the condition has turned true, by {}", by()))
            }
            event => {
                return event
                    .event(scene, moment)
                    .filter(|_| self.applies(scene, here))
                    .map(|reason| (reason, false));
            }
        };
        past.map(|reason| (reason, true))
    }
}

/// Whether a file has a name, given with or without its suffix.
fn is_named(file: &str, name: &str) -> bool {
    file.eq_ignore_ascii_case(name)
        || file
            .split_once('.')
            .is_some_and(|(stem, _)| stem.eq_ignore_ascii_case(name))
}

impl Trigger {
    pub(crate) fn kind(&self) -> &'static str {
        if matches!(self, Self::Watch(..)) {
            "Watchpoint"
        } else {
            "Breakpoint"
        }
    }

    fn event(&self, scene: Scene, moment: &Moment) -> Option<String> {
        match (self, &moment.arrival) {
            (Self::Bootblock, Some(Arrival::Bootblock)) => Some(format!(
                "the bootblock is loaded at ${:04X}",
                prom::BOOTBLOCK
            )),
            (_, Some(Arrival::Program(program))) if self.awaits(program) => Some(format!(
                "{} is loaded at {}, from PSN {}",
                program.name,
                span(&program.memory),
                program.psn
            )),
            (_, Some(Arrival::Prom(call))) if self.concerns(call) => Some(call.describe(None)),
            (Self::SystemCall(functions), _) => {
                let function = scall::about_to_call(scene.machine)
                    .filter(|function| functions.is_empty() || functions.contains(function))?;
                Some(scall::describe(function, scene.machine))
            }
            (Self::Error, _) => error(scene, moment),
            (Self::Illegal, _) => {
                let [opcode, ..] = code_at(scene.machine, scene.registers().pc);
                let is_illegal =
                    !OPCODES[usize::from(opcode)].documented && scene.machine.cpu().is_running();
                is_illegal.then(|| format!("opcode ${opcode:02X} is not in the data sheet"))
            }
            (Self::Interrupt, _) => {
                let interrupt = format!("{:?}", moment.interrupt?).to_uppercase();
                Some(format!("{interrupt}, at {}", scene.place(moment.before.pc)))
            }
            _ => None,
        }
    }

    fn awaits(&self, program: &Program) -> bool {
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

    fn concerns(&self, call: &Call) -> bool {
        match self {
            Self::Psn(range) => call.sectors().any(|psn| range.contains(&psn.0)),
            Self::Track(range) => {
                let mut locations = call.sectors().map_while(|psn| call.catalogue.locate(psn));
                locations.any(|location| range.contains(&location.cylinder.into()))
            }
            Self::File(name) => call.roles().any(|role| matches!(role, Role::Rib(file) | Role::Data(file, _) if is_named(&file.to_string(), name))),
            _ => false,
        }
    }
}

fn error(scene: Scene, moment: &Moment) -> Option<String> {
    /// An unknown command is answered with this plain text, and not by way of `.MDERR`.
    const WHAT: &[u8] = b"WHAT?";
    const PDATA1: u16 = 0xF027;

    let (machine, registers) = (scene.machine, scene.registers());
    if let Some((call, ending @ Ending::Failed { .. })) = &moment.finished {
        // The bootblock tries drive 1 for the sake of its head, and does not mind if it is empty.
        // OSLOAD, and a call that returns to CHKERR, have been caught there already.
        let is_news = call.sectors().next().is_some() && registers.pc < machine::DiskProm::ADDRESS;
        return is_news.then(|| call.describe(Some(*ending)));
    }
    if let Some(status) = prom::error_about_to_print(machine) {
        return Some(format!(
            "the PROM is about to print {}",
            prom::status_text(status)
        ));
    }
    let function = scall::about_to_call(machine);
    let prints = registers.pc == PDATA1 || function.is_some_and(scall::prints_text);
    if prints && bytes_at(machine, registers.x, WHAT.len()) == WHAT {
        return Some("WHAT? is about to be printed".into());
    }
    let function = function.filter(|&function| scall::reports_error(function))?;
    Some(scall::describe(function, machine))
}
