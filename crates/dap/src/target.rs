//! The machine under the debugger, and what is known of the user's code in it.

use crate::assembled::Assembled;
use crate::client::{Client, Voice};
use crate::sources::Sources;
use anyhow::Result;
use debugger::Debugger;
use debugger::engine::{Breakpoints, Motion, State, Trigger};
use machine::{AnyMachine, Cycles};
use station::live::Pacer;
use station::{HostTime, Report, Runner, Speed, Station};
use std::ops::ControlFlow;
use std::time::Duration;

/// A few milliseconds of work at most, even with the slowest of breakpoints.
const LONGEST_TURN: Cycles = Cycles(50_000);
const ATTACHED: &str = "the debugger stays attached until the runner is closed";

pub(crate) struct Target {
    runner: Runner,
    pacer: Pacer,
    /// What is left of the span that the pacer last allowed.
    allowed: Cycles,
    pub clock: fn() -> HostTime,
    pub sources: Sources,
    pub assembled: Vec<Assembled>,
    /// The start of the user's code.
    pub entry: Option<Trigger>,
}

/// What the debugger has answered.
#[derive(Default)]
pub(crate) struct Answer {
    pub lines: Vec<String>,
    pub error: Option<debugger::Error>,
}

impl Target {
    pub(crate) fn new(
        station: Station,
        assembled: Vec<Assembled>,
        entry: Option<Trigger>,
        speed: Speed,
        clock: fn() -> HostTime,
    ) -> Result<Self> {
        let mut pacer = Pacer::new(speed);
        pacer.begin_boot(&station.machine);
        let files = (assembled.iter()).flat_map(|code| code.assembly.source_map.files());
        let sources = Sources::new(station.storage.clone(), files.cloned().collect());
        let mut runner = Runner::new(station);
        let debugger = runner.attach_debugger()?;
        debugger.set_has_keyboard(true);
        debugger.hide_stops();
        for code in &assembled {
            (debugger.engine_mut()).add_assembly(&code.assembly, code.file.as_deref());
        }
        Ok(Self {
            runner,
            pacer,
            allowed: Cycles(0),
            clock,
            sources,
            assembled,
            entry,
        })
    }

    pub(crate) fn debugger(&self) -> &Debugger {
        self.runner.debugger().expect(ATTACHED)
    }

    pub(crate) fn debugger_mut(&mut self) -> &mut Debugger {
        self.runner.debugger_mut().expect(ATTACHED).0
    }

    pub(crate) fn machine_mut(&mut self) -> &mut AnyMachine {
        &mut self.runner.station.machine
    }

    pub(crate) fn breakpoints_mut(&mut self) -> &mut Breakpoints {
        &mut self.debugger_mut().engine_mut().breakpoints
    }

    pub(crate) fn state(&self) -> State<'_> {
        self.debugger().engine().state(&self.runner.station.machine)
    }

    /// The state, and the sources with any that a command has loaded since the last call.
    pub(crate) fn state_and_sources(&mut self) -> (State<'_>, &mut Sources) {
        let engine = self.runner.debugger().expect(ATTACHED).engine();
        let state = engine.state(&self.runner.station.machine);
        self.sources.take_in(state);
        (state, &mut self.sources)
    }

    pub(crate) fn start(&mut self, motion: Motion) {
        let (debugger, machine) = self.runner.debugger_mut().expect(ATTACHED);
        debugger.engine_mut().start(machine, motion);
    }

    /// Carries out a command, or a little of a run.
    pub(crate) fn take_turn(&mut self, client: &mut Client) -> Answer {
        if self.debugger().is_running_backwards() {
            self.allowed = LONGEST_TURN;
        } else if self.allowed == Cycles(0) {
            self.allowed = (self.pacer).span(&self.runner.station.machine, (self.clock)());
        }
        let span = self.allowed.min(LONGEST_TURN);
        self.allowed = self.allowed - span;
        let turn = (self.runner).run(span, span, self.clock, |_, reports| {
            ControlFlow::Break(reports)
        });
        self.pass_on(turn.break_value().unwrap_or_default(), client)
    }

    /// How long to wait before the next turn, to keep the pace.
    pub(crate) fn rest(&mut self) -> Duration {
        let debugger = self.debugger();
        if self.allowed > Cycles(0) || !debugger.is_running() || debugger.is_running_backwards() {
            return Duration::ZERO;
        }
        self.pacer.rest(&self.runner.station.machine)
    }

    pub(crate) fn interrupt(&mut self, client: &mut Client) {
        let reports = self.runner.interrupt_debugger();
        self.pass_on(reports, client).show(client);
    }

    fn pass_on(&mut self, reports: Vec<Report>, client: &mut Client) -> Answer {
        let mut answer = Answer::default();
        let has_console = |report: &Report| matches!(report, Report::Console(_));
        let is_mixed = reports.iter().any(has_console);
        for report in reports {
            match report {
                Report::Console(sent) => {
                    client.show_console(&sent.bytes);
                    self.machine_mut().send(&sent.response.reply);
                }
                // A trace keeps its place among what the machine prints.
                Report::DebuggerLine(line) if is_mixed => client.say(Voice::Debugger, &line),
                Report::DebuggerLine(line) => answer.lines.push(line),
                Report::DebuggerError(error) => answer.error = Some(error),
                Report::DebuggerQuit => client.terminate(),
                Report::Hung(_) | Report::Printer(_) => {}
            }
        }
        for notice in self.runner.station.take_notices() {
            client.say(Voice::Debugger, &notice);
        }
        answer
    }

    /// Saves the diskettes.
    pub(crate) fn close(self, client: &mut Client) -> Result<()> {
        let closed = self.runner.close();
        for notice in &closed.notices {
            client.say(Voice::Debugger, notice);
        }
        closed.result
    }
}

impl Answer {
    /// For an answer that no request is waiting for.
    pub(crate) fn show(self, client: &mut Client) {
        for line in &self.lines {
            client.say(Voice::Debugger, line);
        }
        if let Some(error) = self.error {
            client.say(Voice::Error, &error.to_string());
        }
    }
}
