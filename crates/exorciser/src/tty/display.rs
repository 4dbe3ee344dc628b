//! The EXORterm's screen through ANSI.
//!
//! In scroll mode its lines go onto the host's own screen, and so into the host's scrollback. Page
//! mode and the panel use the alternate screen. Only lines that have changed are drawn.

use crate::output;
use anyhow::Result;
use exorterm::{Attributes, COLUMNS, Cell, Line, Mode, ROWS, Terminal};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};

const BLANK: Line = [Cell::BLANK; COLUMNS];
const ERASE_LINE: &str = "\x1B[K";
const NEW_LINE: &str = "\r\n";
const ENTER_ALTERNATE: &str = "\x1B[?1049h\x1B[2J";
const LEAVE_ALTERNATE: &str = "\x1B[?1049l";

/// Global for the sake of the panic hook.
static ON_ALTERNATE: AtomicBool = AtomicBool::new(false);

/// Leaves the alternate screen, from wherever the program has come to grief.
pub(super) fn abandon() {
    if ON_ALTERNATE.swap(false, Ordering::Relaxed) {
        let _ = output::write(LEAVE_ALTERNATE.as_bytes());
    }
}

#[derive(Default)]
pub(super) struct Display {
    /// What is about to be written.
    out: String,
    scroll: Scroll,
    /// The rows of the alternate screen, as drawn.
    page: Vec<String>,
    messages: Vec<String>,
}

/// The EXORterm's lines on the host's own screen.
#[derive(Default)]
struct Scroll {
    /// The lines that the cursor can still reach, as drawn, and the number of the first.
    lines: VecDeque<String>,
    first: u64,
    /// Which of them the cursor is on.
    cursor: usize,
}

impl Display {
    /// Shows a message between the emulated program's lines, or at the foot of a page.
    pub fn say(&mut self, message: &str) {
        self.messages.push(format!("exorciser: {message}"));
    }

    pub fn ring(&mut self) {
        self.out.push('\x07');
    }

    /// Somebody else has written to the terminal.
    pub fn forget(&mut self) {
        self.scroll.restart();
        self.resized();
    }

    pub fn resized(&mut self) {
        self.page.clear();
    }

    pub fn show(&mut self, terminal: &Terminal) -> Result<()> {
        if terminal.mode() == Mode::Scroll {
            self.use_alternate(false);
            self.print_messages();
            self.scroll.draw(terminal, &mut self.out);
        } else {
            let rows = terminal
                .rows()
                .map(|line| styled(&line, terminal.inverted()));
            let foot = self
                .messages
                .last()
                .map(|message| message.replace('\n', " "))
                .or(terminal.status_line());
            let cursor = terminal.cursor();
            self.draw_page(
                rows.chain([foot.unwrap_or_default()]).collect(),
                (cursor.row, cursor.column),
            );
        }
        self.flush()
    }

    /// A page of our own, with the cursor at its end.
    pub fn show_text(&mut self, text: &str) -> Result<()> {
        let rows: Vec<String> = text.split('\n').map(String::from).collect();
        let end = (
            rows.len() - 1,
            rows.last().map_or(0, |row| row.chars().count()),
        );
        self.draw_page(rows, end);
        self.flush()
    }

    /// Puts the cursor where a shell can carry on.
    pub fn leave(&mut self) -> Result<()> {
        self.use_alternate(false);
        self.print_messages();
        self.scroll.finish(&mut self.out);
        self.flush()
    }

    fn print_messages(&mut self) {
        for message in self.messages.drain(..) {
            self.scroll.finish(&mut self.out);
            self.out += &format!(
                "\x1B[?7h{}\x1B[?7l{NEW_LINE}",
                message.replace('\n', NEW_LINE)
            );
        }
    }

    fn draw_page(&mut self, mut rows: Vec<String>, (row, column): (usize, usize)) {
        self.use_alternate(true);
        rows.resize(host_rows(), String::new());
        for (index, text) in rows.iter().enumerate() {
            if self.page.get(index) != Some(text) {
                self.out += &format!("\x1B[{}H{ERASE_LINE}{text}", index + 1);
            }
        }
        self.out += &format!("\x1B[{};{}H", row + 1, column + 1);
        self.page = rows;
    }

    fn use_alternate(&mut self, wanted: bool) {
        if ON_ALTERNATE.swap(wanted, Ordering::Relaxed) != wanted {
            self.out += if wanted {
                ENTER_ALTERNATE
            } else {
                LEAVE_ALTERNATE
            };
            self.page.clear();
        }
    }

    fn flush(&mut self) -> Result<()> {
        output::write(std::mem::take(&mut self.out).as_bytes())
    }
}

impl Scroll {
    fn draw(&mut self, terminal: &Terminal, out: &mut String) {
        let (top, cursor) = (terminal.lines_scrolled(), terminal.cursor());
        let cursor_line = top + cursor.row as u64;
        let last_used = (top..)
            .zip(terminal.rows())
            .filter(|(_, line)| *line != BLANK)
            .last();
        let last = last_used.map_or(0, |(number, _)| number).max(cursor_line);
        // Start afresh if the emulated program has gone back out of reach, or on past its own scrollback.
        if cursor_line < self.first {
            self.finish(out);
            self.first = top;
        } else if self.first < terminal.oldest_line() {
            self.finish(out);
            self.first = terminal.oldest_line();
        }

        let count = self
            .lines
            .len()
            .max((last + 1).saturating_sub(self.first) as usize);
        for index in 0..count {
            let line = terminal.line(self.first + index as u64).unwrap_or(BLANK);
            let text = styled(&line, terminal.inverted());
            if self.lines.get(index) != Some(&text) {
                self.move_to(index, out);
                *out += &format!("\r{ERASE_LINE}{text}");
                self.lines[index] = text;
            }
        }
        self.move_to((cursor_line - self.first) as usize, out);
        *out += &format!("\x1B[{}G", cursor.column + 1);

        let gone = self
            .lines
            .len()
            .saturating_sub(host_rows().min(ROWS))
            .min(self.cursor);
        self.lines.drain(..gone);
        (self.first, self.cursor) = (self.first + gone as u64, self.cursor - gone);
    }

    /// Moves to a line, or to the one after the last, which is added.
    fn move_to(&mut self, index: usize, out: &mut String) {
        if index < self.cursor {
            *out += &format!("\x1B[{}A", self.cursor - index);
        }
        *out += &NEW_LINE.repeat(index.saturating_sub(self.cursor));
        self.cursor = index;
        if index == self.lines.len() {
            self.lines.push_back(String::new());
        }
    }

    /// Moves below what has been drawn.
    fn finish(&mut self, out: &mut String) {
        let used = self
            .lines
            .iter()
            .rposition(|line| !line.is_empty())
            .map_or(0, |last| last + 1);
        *out += &NEW_LINE.repeat(used.saturating_sub(self.cursor));
        out.push('\r');
        self.restart();
    }

    /// The next drawing begins where the host's cursor is, with the line that ours was on.
    fn restart(&mut self) {
        *self = Self {
            first: self.first + self.cursor as u64,
            ..Self::default()
        };
    }
}

fn host_rows() -> usize {
    crossterm::terminal::size()
        .ok()
        .filter(|(_, rows)| *rows > 0)
        .map_or(ROWS, |(_, rows)| rows.into())
}

/// A line with its attributes as SGR codes, and without the plain blanks at its end.
fn styled(line: &Line, inverted: bool) -> String {
    const CODES: [(Attributes, &str); 4] = [
        (Attributes::DIM, ";2"),
        (Attributes::UNDERLINE, ";4"),
        (Attributes::BLINK, ";5"),
        (Attributes::INVERSE, ";7"),
    ];
    let screen = if inverted {
        Attributes::INVERSE
    } else {
        Attributes::NONE
    };
    let mut text = String::new();
    for run in line.chunk_by(|one, next| one.attributes() == next.attributes()) {
        let attributes = run[0].attributes().toggled(screen);
        let codes: String = CODES
            .iter()
            .filter(|(flag, _)| attributes.contains(*flag))
            .map(|(_, code)| *code)
            .collect();
        let characters: String = run.iter().map(|cell| cell.character()).collect();
        text += &if codes.is_empty() {
            characters
        } else {
            format!("\x1B[0{codes}m{characters}\x1B[0m")
        };
    }
    text.truncate(text.trim_end_matches(' ').len());
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn attributes_become_sgr_codes() {
        let mut terminal = Terminal::default();
        terminal.receive(b"A\xE2\x0CB\xE3\x0CC");
        assert_eq!(
            styled(&terminal.rows().next().unwrap(), false),
            "A\x1B[0;7m B\x1B[0m C"
        );
    }

    #[test]
    fn every_line_is_drawn_once_however_many_came_at_a_time() {
        let (mut terminal, mut scroll, mut out) =
            (Terminal::default(), Scroll::default(), String::new());
        for number in 0..100 {
            terminal.receive(format!("<{number}>\r\n").as_bytes());
            if number % 33 == 0 {
                scroll.draw(&terminal, &mut out);
            }
        }
        assert!((0..100).all(|number| out.matches(&format!("<{number}>")).count() == 1));
        assert_eq!(out.matches('\n').count(), 100);
    }
}
