//! Lines that are printed as the machine runs.

use crate::mdos::scall;
use crate::observer::{Arrival, Flow, Frame, Moment, Transfer};
use crate::scene::{Scene, span};
use machine::Cycles;
use std::io::Write;

#[derive(Default)]
pub(crate) struct Traces {
    pub disk: bool,
    pub loads: bool,
    /// These functions; all, if there are none.
    pub system_calls: Option<Vec<u8>>,
    pub instructions: bool,
    pub bus: bool,
    /// Where the lines go, if not to the user, and its name.
    pub file: Option<(String, Box<dyn Write + Send>)>,
}

/// A time in the first column.
fn stamp(scene: Scene, time: Cycles) -> String {
    format!("{:7.3} s", scene.machine.clock().time(time).as_secs_f64())
}

impl Traces {
    /// The words that turn on those that are on.
    pub(crate) fn active(&self) -> Vec<&'static str> {
        let all = [
            (self.disk, "disk"),
            (self.loads, "loads"),
            (self.system_calls.is_some(), "scall"),
            (self.instructions, "instructions"),
            (self.bus, "bus"),
        ];
        all.into_iter()
            .filter(|(on, _)| *on)
            .map(|(_, name)| name)
            .collect()
    }

    fn follows(&self, function: u8) -> bool {
        self.system_calls
            .as_ref()
            .is_some_and(|functions| functions.is_empty() || functions.contains(&function))
    }

    #[inline]
    pub(crate) fn before_step(&self, scene: Scene, lines: &mut Vec<String>) {
        if self.instructions && scene.machine.cpu().is_running() {
            lines.push(scene.trace_line());
        }
        if self.system_calls.is_some()
            && let Some(function) =
                scall::about_to_call(scene.machine).filter(|&function| self.follows(function))
        {
            lines.push(call_line(
                scene,
                scene.registers().pc,
                &scall::describe(function, scene.machine),
            ));
        }
    }

    #[inline]
    pub(crate) fn after_step(&self, scene: Scene, moment: &Moment, lines: &mut Vec<String>) {
        if self.bus {
            lines.extend(moment.cycles.iter().map(|cycle| scene.bus_line(cycle)));
        }
        if let Some((call, ending)) = moment.finished.as_ref().filter(|_| self.disk) {
            lines.push(format!(
                "{}  {}",
                stamp(scene, call.time),
                call.describe(Some(*ending))
            ));
        }
        if let Some(Arrival::Program(program)) = moment.arrival.as_ref().filter(|_| self.loads) {
            let (time, pc) = (stamp(scene, scene.machine.now()), scene.registers().pc);
            lines.push(format!(
                "{time}  {} is loaded at {}, and entered at ${pc:04X}",
                program.name,
                span(&program.memory)
            ));
        }
        if let Flow::Return(Some(Frame {
            transfer: Transfer::Software(function),
            from,
            ..
        })) = moment.flow
            && self.follows(function)
        {
            lines.extend(
                scall::failure(function, scene.machine)
                    .map(|failure| call_line(scene, from, &failure)),
            );
        }
    }
}

/// A system call is indented by those that it is made within.
fn call_line(scene: Scene, from: u16, text: &str) -> String {
    let depth = scene
        .frames()
        .filter(|frame| matches!(frame.transfer, Transfer::Software(_)))
        .count();
    let caller = scene.occupant(from).unwrap_or_default();
    format!(
        "{}  ${from:04X} {caller:11} {}{text}",
        stamp(scene, scene.machine.now()),
        "  ".repeat(depth)
    )
}
