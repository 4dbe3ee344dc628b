//! The debugger on the machine's thread. It is there only while a front end shows it.

use crate::host::output::harmless;
use crate::station::{Debugging, Heard, Report, Station};
use anyhow::Result;
use debugger::Completer;
use machine::{Cycles, DriveNumber};
use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

const LOG_LINES: usize = 1000;

/// All that a front end shows of the debugger.
#[derive(Clone, PartialEq)]
pub struct DebuggerView {
    pub panels: debugger::View,
    pub log: Arc<VecDeque<LogLine>>,
    pub completer: Arc<Completer>,
}

/// Harmless text.
#[derive(Clone, PartialEq)]
pub enum LogLine {
    Command(String),
    Answer(String),
    Error(String),
}

pub(super) struct LiveDebugger {
    debugging: Debugging,
    log: Arc<VecDeque<LogLine>>,
    completer: Arc<Completer>,
    /// A command may have brought new names or another diskette.
    completer_is_stale: bool,
    pub has_quit: bool,
}

impl LiveDebugger {
    /// The machine stands still from now on, but for what the debugger runs.
    pub fn open(station: &mut Station) -> Result<Self> {
        let mut debugging = Debugging::attach(station)?;
        debugging.debugger.set_has_keyboard(true);
        let greeting = "The machine is stopped. `continue` runs it, and `help` lists the commands.";
        Ok(Self {
            debugging,
            log: Arc::new([LogLine::Answer(greeting.into())].into()),
            completer: Arc::default(),
            completer_is_stale: true,
            has_quit: false,
        })
    }

    pub fn debugger(&self) -> &debugger::Debugger {
        &self.debugging.debugger
    }

    pub fn enter(&mut self, line: &str) {
        self.note(LogLine::Command(harmless(line)));
        self.debugging.debugger.enter(line);
        self.completer_is_stale = true;
    }

    /// Carries out a command, or runs for about `span`. Gives what the guest has sent.
    pub fn work(&mut self, station: &mut Station, span: Cycles) -> Vec<Heard> {
        let (result, reports) = self.debugging.work(station, span);
        let heard = self.take_in(reports);
        if let Err(error) = result {
            self.note(LogLine::Error(harmless(&format!("{error:#}"))));
        }
        heard
    }

    /// Stops a run, and leaves every image as its diskette is.
    pub fn interrupt(&mut self, station: &mut Station) -> Vec<Heard> {
        let reports = self.debugging.interrupt(station);
        self.take_in(reports)
    }

    pub fn change_diskette(
        &mut self,
        station: &mut Station,
        drive: DriveNumber,
        path: Option<&Path>,
    ) -> Result<()> {
        self.completer_is_stale = true;
        self.debugging.change_diskette(station, drive, path)
    }

    pub fn view(&mut self, station: &mut Station) -> DebuggerView {
        let debugger = &mut self.debugging.debugger;
        if self.completer_is_stale && !debugger.is_busy() {
            (self.completer, self.completer_is_stale) =
                (Arc::new(debugger.completer(&station.machine)), false);
        }
        DebuggerView {
            panels: debugger.view(&mut station.machine),
            log: self.log.clone(),
            completer: self.completer.clone(),
        }
    }

    fn take_in(&mut self, reports: Vec<Report>) -> Vec<Heard> {
        let mut all_heard = Vec::new();
        for report in reports {
            match report {
                Report::Line(line) => self.note(LogLine::Answer(harmless(&line))),
                Report::Heard(heard) => all_heard.push(heard),
                Report::Quit => self.has_quit = true,
            }
        }
        all_heard
    }

    fn note(&mut self, line: LogLine) {
        let log = Arc::make_mut(&mut self.log);
        if log.len() == LOG_LINES {
            log.pop_front();
        }
        log.push_back(line);
    }
}
