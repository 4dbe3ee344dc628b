//! The printer's paper, laid over the terminal.

use exorterm::{Attributes, COLUMNS, Key, ROWS};
use station::Paper;

use crate::action::{Action, FileUse};
use crate::dialog::Dialog;
use crate::grid::{Grid, Size};

const SHOWN: Size = Size {
    columns: COLUMNS - 2,
    rows: ROWS - 2,
};
const PAPER_COLUMNS: usize = 132;
const TAB_WIDTH: usize = 8;

pub struct PaperPage {
    lines: Vec<String>,
    top: usize,
    /// The paper is wider than the screen.
    shows_right_side: bool,
}

impl PaperPage {
    pub fn new(paper: &Paper) -> Self {
        Self {
            lines: paper_lines(paper),
            top: 0,
            shows_right_side: false,
        }
    }
}

/// The paper's lines, with tabs made into spaces and a rule where a page ends.
pub fn paper_lines(paper: &Paper) -> Vec<String> {
    let mut lines = Vec::new();
    for page in paper
        .text
        .split('\x0C')
        .filter(|page| !page.trim().is_empty())
    {
        lines.extend((!lines.is_empty()).then(|| "─".repeat(PAPER_COLUMNS)));
        lines.extend(page.trim_matches('\n').lines().map(|line| {
            let fields = line.split('\t').map(String::from);
            let joined = fields.reduce(|before, field| {
                let stop = (before.len() + 1).next_multiple_of(TAB_WIDTH);
                before.clone() + &" ".repeat(stop - before.len()) + &field
            });
            joined.unwrap_or_default()
        }));
    }
    lines
}

impl Dialog for PaperPage {
    fn draw(&self) -> Grid {
        let size = Size {
            columns: COLUMNS,
            rows: ROWS,
        };
        let title = format!(
            "Printer paper, line {} of {}",
            self.top + 1,
            self.lines.len()
        );
        let mut grid = Grid::framed(size, &title, "Arrows and Space move   S saves   Esc closes");
        let left = usize::from(self.shows_right_side) * (PAPER_COLUMNS - SHOWN.columns);
        for (row, line) in (1..=SHOWN.rows).zip(&self.lines[self.top..]) {
            let part: String = line.chars().skip(left).take(SHOWN.columns).collect();
            grid.write(row, 1, &part, Attributes::NONE);
        }
        grid
    }

    fn key(&mut self, key: Key) -> Option<Action> {
        match key {
            Key::Escape => return Some(Action::CloseDialog),
            Key::Char('s' | 'S') => return Some(Action::Choose(FileUse::SavePaper)),
            Key::Up => self.scroll(-1),
            Key::Down => self.scroll(1),
            Key::Char(' ') => self.scroll(SHOWN.rows as i64),
            Key::Left | Key::Right => self.shows_right_side = key == Key::Right,
            _ => {}
        }
        None
    }

    fn scroll(&mut self, lines: i64) {
        let last_page = self.lines.len().saturating_sub(SHOWN.rows);
        self.top = (self.top.saturating_add_signed(lines as isize)).min(last_page);
    }
}
