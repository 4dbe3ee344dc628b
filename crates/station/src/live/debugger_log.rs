//! What a front end shows of the debugger: its panels, and what has been said.

use crate::text::escape_controls;
use debugger::{Completer, Debugger};
use machine::AnyMachine;
use std::collections::VecDeque;
use std::sync::Arc;

const LOG_LINES: usize = 1000;

/// All that a front end shows of the debugger.
#[derive(Clone, PartialEq)]
pub struct DebuggerView {
    pub panels: debugger::View,
    pub log: Arc<VecDeque<LogLine>>,
    pub completer: Arc<Completer>,
}

/// Text without control characters.
#[derive(Clone, PartialEq)]
pub enum LogLine {
    Command(String),
    Answer(String),
    Error(String),
}

pub(super) struct DebuggerLog {
    lines: Arc<VecDeque<LogLine>>,
    completer: Arc<Completer>,
    /// A command may have brought new names or another diskette.
    pub completer_is_stale: bool,
}

impl Default for DebuggerLog {
    fn default() -> Self {
        let greeting = "The machine is stopped. `continue` runs it, and `help` lists the commands.";
        Self {
            lines: Arc::new([LogLine::Answer(greeting.into())].into()),
            completer: Arc::default(),
            completer_is_stale: true,
        }
    }
}

impl DebuggerLog {
    pub fn add(&mut self, kind: fn(String) -> LogLine, text: &str) {
        let lines = Arc::make_mut(&mut self.lines);
        if lines.len() == LOG_LINES {
            lines.pop_front();
        }
        lines.push_back(kind(escape_controls(text)));
    }

    pub fn view(&mut self, debugger: &mut Debugger, machine: &mut AnyMachine) -> DebuggerView {
        if self.completer_is_stale && !debugger.is_busy() {
            (self.completer, self.completer_is_stale) =
                (Arc::new(debugger.completer(machine)), false);
        }
        DebuggerView {
            panels: debugger.view(machine),
            log: self.lines.clone(),
            completer: self.completer.clone(),
        }
    }
}
