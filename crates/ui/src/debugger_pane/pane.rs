//! What keys do in the debugger's pane.

use exorterm::Key;
use station::live::{Command, DebuggerView};

use super::command_line::CommandLine;
use super::layout::{self, PaneState, SHORTCUTS};
use crate::grid::Grid;
use crate::picture::Target;

pub const PANE: Target = Target::Pane(1);

#[derive(Default)]
pub struct DebuggerPane {
    /// Whether keys come here, rather than to the terminal.
    pub has_keyboard: bool,
    line: CommandLine,
    /// How far the log is scrolled back, in rows.
    rows_back: usize,
}

impl DebuggerPane {
    /// A key may come before the first view does.
    pub fn key(&mut self, key: Key, view: Option<&DebuggerView>) -> Option<Command> {
        self.rows_back = 0;
        if let Some((_, command, _)) = SHORTCUTS.iter().find(|(shortcut, ..)| *shortcut == key) {
            return Some(Command::Debug((*command).into()));
        }
        match key {
            Key::Return => return Some(Command::Debug(self.line.finish())),
            Key::Escape | Key::Control('c' | 'C') => return Some(Command::Pause(true)),
            Key::Tab => self.line.complete(&view?.completer),
            _ => self.line.edit(key),
        }
        None
    }

    /// Each line end gives a command.
    pub fn paste(&mut self, text: &str) -> Vec<Command> {
        let key = |character| {
            if character == '\n' {
                Key::Return
            } else {
                Key::Char(character)
            }
        };
        // A blank line would repeat the command before it.
        let lines = text
            .split_inclusive('\n')
            .filter(|line| !line.trim().is_empty());
        lines
            .flat_map(str::chars)
            .filter_map(|character| self.key(key(character), None))
            .collect()
    }

    /// A positive number of rows is downwards.
    pub fn scroll(&mut self, view: &DebuggerView, rows: i64) {
        let page = layout::LOG_ROWS as i64 - 1;
        let furthest = layout::log_rows(view)
            .count()
            .saturating_sub(layout::LOG_ROWS);
        self.rows_back = self
            .rows_back
            .saturating_add_signed(-rows.clamp(-page, page) as isize)
            .min(furthest);
    }

    pub fn draw(&self, view: &DebuggerView, shows_cursor: bool) -> Grid {
        let state = PaneState {
            has_keyboard: self.has_keyboard,
            line: &self.line,
            rows_back: self.rows_back,
        };
        layout::draw(&state, view, shows_cursor)
    }
}

/// All that the debugger has said, to be copied.
pub fn log_text(view: &DebuggerView) -> String {
    view.log
        .iter()
        .map(|line| layout::styled(line).0 + "\n")
        .collect()
}
