//! Lines that are printed as the machine runs.

use super::code::bus_line;
use super::profile::Profile;
use super::status::trace_line;
use crate::engine::observer::{Arrival, StackChange, Step, Traps};
use crate::engine::{Frame, Listener, State, Transfer};
use crate::error::{Result, fail};
use crate::hex;
use crate::mdos::scall;
use crate::output::Output;
use machine::Cycles;
use std::io::{self, Write};

#[derive(Default)]
pub(crate) struct Traces {
    pub disk: bool,
    pub loads: bool,
    /// These functions; all, if there are none.
    pub system_calls: Option<Vec<u8>>,
    pub instructions: bool,
    pub bus: bool,
    /// Where the lines go, if not to the user.
    pub file: Option<TraceFile>,
}

pub(crate) struct TraceFile {
    pub name: String,
    writer: Box<dyn Write + Send>,
    error: Option<io::Error>,
}

impl TraceFile {
    pub(crate) fn new(name: &str, writer: Box<dyn Write + Send>) -> Self {
        Self {
            name: name.to_owned(),
            writer,
            error: None,
        }
    }
}

/// All that follows a run: the traces and the profile.
#[derive(Default)]
pub(crate) struct Tracer {
    pub traces: Traces,
    pub profile: Option<Profile>,
}

impl Listener for Tracer {
    fn prepare(&mut self, state: State, traps: &mut Traps) {
        traps.every_step |= self.traces.instructions || self.traces.bus;
        traps.system_calls |= self.traces.system_calls.is_some();
        if let Some(profile) = &mut self.profile {
            traps.calls = true;
            profile.prepare(state);
        }
    }

    fn before_step(&mut self, state: State, output: &mut Vec<Output>) {
        let lines = self.traces.lines_before(state);
        self.traces.write(lines, output);
    }

    fn after_step(&mut self, state: State, step: &Step, output: &mut Vec<Output>) {
        let lines = self.traces.lines_after(state, step);
        self.traces.write(lines, output);
        if let Some(profile) = &mut self.profile {
            profile.count(state, step);
        }
    }
}

/// A time in the first column.
fn stamp(state: State, time: Cycles) -> String {
    format!("{:7.3} s", state.machine.clock().time(time).as_secs_f64())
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

    fn write(&mut self, lines: Vec<String>, output: &mut Vec<Output>) {
        for line in lines {
            match &mut self.file {
                Some(file) if file.error.is_none() => {
                    file.error = writeln!(file.writer, "{line}").err()
                }
                Some(_) => {}
                None => output.push(Output::Line(line)),
            }
        }
    }

    /// Fails if a line has not reached the file, and then ends all traces.
    pub(crate) fn flush(&mut self) -> Result {
        if let Some(file) = &mut self.file
            && let Some(error) = file.error.take().or_else(|| file.writer.flush().err())
        {
            let name = std::mem::take(&mut file.name);
            *self = Self::default();
            fail!("{name}: cannot write: {error}");
        }
        Ok(())
    }

    fn lines_before(&self, state: State) -> Vec<String> {
        let mut lines = Vec::new();
        if self.instructions && state.machine.cpu().is_running() {
            lines.push(trace_line(state));
        }
        if self.system_calls.is_some()
            && let Some(function) =
                scall::about_to_call(state.machine).filter(|&function| self.follows(function))
        {
            lines.push(call_line(
                state,
                state.pc(),
                &scall::describe(function, state.machine),
            ));
        }
        lines
    }

    fn lines_after(&self, state: State, step: &Step) -> Vec<String> {
        let mut lines = Vec::new();
        if self.bus {
            lines.extend(step.cycles.iter().map(|cycle| bus_line(state, cycle)));
        }
        if let Some((call, ending)) = step.finished.as_ref().filter(|_| self.disk) {
            lines.push(format!(
                "{}  {}",
                stamp(state, call.time),
                call.describe(Some(*ending))
            ));
        }
        if let Some(Arrival::Program(program)) = step.arrival.as_ref().filter(|_| self.loads) {
            let (time, pc) = (stamp(state, state.machine.now()), state.pc());
            lines.push(format!(
                "{time}  {} is loaded at {}, and entered at ${pc:04X}",
                program.name,
                hex::range(&program.memory)
            ));
        }
        if let StackChange::Return(Some(Frame {
            transfer: Transfer::Swi(function),
            from,
            ..
        })) = step.stack
            && self.follows(function)
        {
            lines.extend(
                scall::failure(function, state.machine)
                    .map(|failure| call_line(state, from, &failure)),
            );
        }
        lines
    }
}

/// A system call is indented by those that it is made within.
fn call_line(state: State, from: u16, text: &str) -> String {
    let depth = state
        .frames()
        .filter(|frame| matches!(frame.transfer, Transfer::Swi(_)))
        .count();
    let caller = state.program_at(from).unwrap_or_default();
    format!(
        "{}  ${from:04X} {caller:11} {}{text}",
        stamp(state, state.machine.now()),
        "  ".repeat(depth)
    )
}
