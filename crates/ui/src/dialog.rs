//! Boxes of character cells that are laid over the terminal: the help page, menus and messages.

use exorterm::{Attributes, Key, Position};

use crate::action::Action;
use crate::bindings::{CHORD, Keyboard};
use crate::grid::{Grid, Size};
use crate::keys::TERMINAL_KEYS;
use crate::text::{abridge, wrap};

/// The width of a menu, a chooser or a message, with its frame.
pub const WIDTH: usize = 72;
/// Where the text in a box starts.
pub const MARGIN: usize = 3;
pub const TEXT_WIDTH: usize = WIDTH - 2 * MARGIN;
/// A longer text is cut short, to leave room on the screen.
const MOST_LINES: usize = 10;

/// A box that takes the keyboard and the mouse until it is closed.
pub trait Dialog {
    fn draw(&self) -> Grid;

    /// An action closes the dialog.
    fn key(&mut self, key: Key) -> Option<Action>;

    /// The pointer is on a row of the box. A click there is then taken as Return.
    fn point(&mut self, _row: usize) -> bool {
        true
    }

    fn scroll(&mut self, _lines: i64) {}

    fn paste(&mut self, _text: &str) {}

    /// Whether something waits on it, so that nothing else may be done meanwhile.
    fn needs_answer(&self) -> bool {
        false
    }
}

/// Where a box goes, to be in the middle of a page.
pub fn centred(dialog: Size, page: Size) -> Position {
    Position::new(
        page.rows.saturating_sub(dialog.rows) / 2,
        page.columns.saturating_sub(dialog.columns) / 2,
    )
}

pub fn message(title: &str, text: &str, hint: &str) -> Grid {
    let lines = lines(text);
    let mut grid = frame(lines.len() + 2, title, hint);
    for (row, line) in (1..).zip(&lines) {
        grid.write(row, MARGIN, line, Attributes::NONE);
    }
    grid
}

pub fn frame(rows: usize, title: &str, hint: &str) -> Grid {
    let columns = WIDTH;
    Grid::framed(Size { columns, rows }, title, hint)
}

/// Writes one entry of a list, as a bar if it is selected.
pub fn write_entry(grid: &mut Grid, row: usize, text: &str, selected: bool) {
    let text = format!(" {:TEXT_WIDTH$} ", abridge(text, TEXT_WIDTH));
    let attributes = if selected {
        Attributes::INVERSE
    } else {
        Attributes::NONE
    };
    grid.write(row, MARGIN - 1, &text, attributes);
}

fn lines(text: &str) -> Vec<String> {
    wrap(&abridge(text, TEXT_WIDTH * MOST_LINES), TEXT_WIDTH)
        .into_iter()
        .take(MOST_LINES)
        .collect()
}

pub struct Help;

impl Dialog for Help {
    fn draw(&self) -> Grid {
        const COLUMNS: [usize; 2] = [MARGIN, 42];
        let (chord_rows, key_rows) = (
            Keyboard::Window.bindings().count().div_ceil(2),
            TERMINAL_KEYS.len().div_ceil(2),
        );
        let size = Size {
            columns: exorterm::COLUMNS,
            rows: chord_rows + key_rows + 6,
        };
        let mut grid = Grid::framed(size, "Keys", "Esc closes");
        let heading = format!("With {CHORD} held");
        grid.write(1, MARGIN, &heading, Attributes::DIM);
        for (index, (key, _, what)) in Keyboard::Window.bindings().enumerate() {
            let (row, column) = (2 + index % chord_rows, COLUMNS[index / chord_rows]);
            grid.write(row, column, &format!("{key}  {what}"), Attributes::NONE);
        }
        let heading = "The terminal. F1 to F12, with or without Shift, go to the machine";
        grid.write(chord_rows + 3, MARGIN, heading, Attributes::DIM);
        for (index, (key, what)) in TERMINAL_KEYS.iter().enumerate() {
            let (row, column) = (chord_rows + 4 + index % key_rows, COLUMNS[index / key_rows]);
            let width = [12, 17][index / key_rows];
            grid.write(
                row,
                column,
                &format!("{key:width$}{what}"),
                Attributes::NONE,
            );
        }
        grid
    }

    fn key(&mut self, _: Key) -> Option<Action> {
        Some(Action::CloseDialog)
    }
}

/// A choice, made with the arrows and Return, with the mouse, or by an item's first character.
pub struct Menu {
    title: String,
    text: Vec<String>,
    items: Vec<(String, Action)>,
    selected: usize,
    on_escape: Action,
}

impl Menu {
    pub fn new(title: &str, text: &str, items: Vec<(String, Action)>) -> Self {
        Self {
            title: title.into(),
            text: lines(text),
            items,
            selected: 0,
            on_escape: Action::CloseDialog,
        }
    }

    /// A question whose safe answer, no, is the one that Return or Esc gives.
    pub fn confirm(text: &str, yes: Action, no: Action) -> Self {
        let items = vec![("No".into(), no.clone()), ("Yes".into(), yes)];
        Self {
            on_escape: no,
            ..Self::new("Are you sure?", text, items)
        }
    }

    /// Gives Esc an action of its own.
    pub fn cancelled_by(self, on_escape: Action) -> Self {
        Self { on_escape, ..self }
    }

    pub fn starting_at(self, selected: usize) -> Self {
        Self { selected, ..self }
    }

    fn first_item_row(&self) -> usize {
        2 + self.text.len() + usize::from(!self.text.is_empty())
    }
}

impl Dialog for Menu {
    fn draw(&self) -> Grid {
        let rows = self.first_item_row() + self.items.len() + 2;
        let mut grid = frame(
            rows,
            &self.title,
            "↑↓ Return, or the first character   Esc cancels",
        );
        for (row, line) in (2..).zip(&self.text) {
            grid.write(row, MARGIN, line, Attributes::NONE);
        }
        for (index, (label, _)) in self.items.iter().enumerate() {
            write_entry(
                &mut grid,
                self.first_item_row() + index,
                label,
                index == self.selected,
            );
        }
        grid
    }

    fn key(&mut self, key: Key) -> Option<Action> {
        let count = self.items.len();
        let chosen = match key {
            Key::Escape => return Some(self.on_escape.clone()),
            Key::Return => self.items.get(self.selected),
            Key::Char(first) => {
                let first = first.to_ascii_uppercase();
                self.items
                    .iter()
                    .find(|(label, _)| label.starts_with(first))
            }
            Key::Up | Key::BackTab => {
                self.selected = (self.selected + count - 1) % count;
                None
            }
            Key::Down | Key::Tab => {
                self.selected = (self.selected + 1) % count;
                None
            }
            _ => None,
        };
        chosen.map(|(_, action)| action.clone())
    }

    fn point(&mut self, row: usize) -> bool {
        let item = row.checked_sub(self.first_item_row());
        let item = item.filter(|&item| item < self.items.len());
        self.selected = item.unwrap_or(self.selected);
        item.is_some()
    }

    fn needs_answer(&self) -> bool {
        self.on_escape != Action::CloseDialog
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::screen;

    #[test]
    fn the_help_page_fits_and_shows_every_key_in_full() {
        let page = Help.draw();
        assert!(page.size().rows <= screen::STATUS_ROW);
        let chords = Keyboard::Window.bindings().map(|(_, _, what)| what);
        for what in chords.chain(TERMINAL_KEYS.map(|(_, what)| what)) {
            assert!(page.text().contains(&format!(" {what} ")), "{what}");
        }
    }

    #[test]
    fn only_a_deliberate_yes_confirms() {
        let answer = |keys: &[Key]| {
            let mut menu = Menu::confirm("Roll back?", Action::Answer(true), Action::Answer(false));
            keys.iter().find_map(|&key| menu.key(key))
        };
        assert_eq!(answer(&[Key::Return]), Some(Action::Answer(false)));
        assert_eq!(
            answer(&[Key::Down, Key::Escape]),
            Some(Action::Answer(false))
        );
        assert_eq!(
            answer(&[Key::Down, Key::Return]),
            Some(Action::Answer(true))
        );
        assert_eq!(
            answer(&[Key::Char('q'), Key::Char('y')]),
            Some(Action::Answer(true))
        );
    }
}
