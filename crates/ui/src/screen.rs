//! The terminal's pane: its screen or scrollback, the selection and the cursor.

use std::ops::RangeInclusive;

use exorterm::{Attributes, COLUMNS, Position, ROWS, Terminal, line_text};

use crate::grid::{Glyph, Grid, Size};
use crate::picture::Target;

/// The terminal's screen, and under it one row for its status line and our hints.
pub const SIZE: Size = Size {
    columns: COLUMNS,
    rows: ROWS + 1,
};
pub const STATUS_ROW: usize = ROWS;
pub const PANE: Target = Target::Pane(0);

/// A line's number and a column, which go on meaning the same cell while the screen scrolls.
type Place = (u64, usize);

/// What one, two or three clicks select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Cell,
    Word,
    Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cursor {
    Hidden,
    Block,
    /// For a window that does not have the keyboard.
    Underline,
}

struct Selection {
    anchor: Place,
    end: Place,
    unit: Unit,
}

#[derive(Default)]
pub struct Screen {
    /// The line at the top, while the user is looking back.
    looking_at: Option<u64>,
    selection: Option<Selection>,
}

impl Screen {
    /// Returns to the live screen, with nothing selected.
    pub fn follow(&mut self) {
        *self = Self::default();
    }

    /// Moves the view by so many lines; a negative number looks further back.
    pub fn scroll(&mut self, terminal: &Terminal, lines: i64) {
        let top = self.top(terminal).saturating_add_signed(lines);
        let top = top.max(terminal.oldest_line());
        self.looking_at = (top < terminal.lines_scrolled()).then_some(top);
    }

    pub fn lines_back(&self, terminal: &Terminal) -> u64 {
        terminal.lines_scrolled() - self.top(terminal)
    }

    pub fn start_selection(&mut self, terminal: &Terminal, at: Position, unit: Unit) {
        let anchor = self.place(terminal, at);
        self.selection = Some(Selection {
            anchor,
            end: anchor,
            unit,
        });
    }

    pub fn extend_selection(&mut self, terminal: &Terminal, to: Position) {
        let end = self.place(terminal, to);
        if let Some(selection) = &mut self.selection {
            selection.end = end;
        }
    }

    pub fn select_all(&mut self, terminal: &Terminal) {
        self.selection = Some(Selection {
            anchor: (terminal.oldest_line(), 0),
            end: (terminal.lines_scrolled() + ROWS as u64 - 1, 0),
            unit: Unit::Line,
        });
    }

    pub fn selected_text(&self, terminal: &Terminal) -> Option<String> {
        self.selected(terminal).map(|range| text(terminal, range))
    }

    pub fn visible_text(&self, terminal: &Terminal) -> String {
        let top = self.top(terminal);
        text(terminal, (top, 0)..=(top + ROWS as u64 - 1, COLUMNS - 1))
    }

    /// `blinked_off` is the dark half of the blink attribute's cycle.
    pub fn draw(&self, terminal: &Terminal, cursor: Cursor, blinked_off: bool) -> Grid {
        let mut grid = Grid::new(SIZE);
        let selected = self.selected(terminal);
        let cursor_place = (
            terminal.lines_scrolled() + terminal.cursor().row as u64,
            terminal.cursor().column,
        );
        for (row, number) in (0..ROWS).zip(self.top(terminal)..) {
            let cells = terminal.line(number).into_iter().flatten();
            for (column, (glyph, cell)) in grid.row_mut(row).iter_mut().zip(cells).enumerate() {
                let (place, attributes) = ((number, column), cell.attributes());
                let dark = blinked_off && attributes.contains(Attributes::BLINK);
                *glyph = Glyph {
                    character: if dark { ' ' } else { cell.character() },
                    attributes,
                };
                if terminal.inverted() != selected.as_ref().is_some_and(|s| s.contains(&place)) {
                    glyph.invert();
                }
                match cursor {
                    Cursor::Block if place == cursor_place => glyph.invert(),
                    Cursor::Underline if place == cursor_place => {
                        glyph.attributes = glyph.attributes.toggled(Attributes::UNDERLINE);
                    }
                    _ => {}
                }
            }
        }
        grid
    }

    fn top(&self, terminal: &Terminal) -> u64 {
        let live = terminal.lines_scrolled();
        (self.looking_at).map_or(live, |top| top.clamp(terminal.oldest_line(), live))
    }

    fn place(&self, terminal: &Terminal, at: Position) -> Place {
        (self.top(terminal) + at.row.min(ROWS - 1) as u64, at.column)
    }

    fn selected(&self, terminal: &Terminal) -> Option<RangeInclusive<Place>> {
        let Selection { anchor, end, unit } = *self.selection.as_ref()?;
        let (mut first, mut last) = (anchor.min(end), anchor.max(end));
        let in_word = |number, column: usize| {
            let cell = terminal
                .line(number)
                .and_then(|line| line.get(column).copied());
            cell.is_some_and(|cell| cell.character() != ' ')
        };
        match unit {
            Unit::Cell if first == last => return None,
            Unit::Cell => {}
            Unit::Word => {
                first.1 -= (0..first.1)
                    .rev()
                    .take_while(|&c| in_word(first.0, c))
                    .count();
                last.1 += (last.1 + 1..).take_while(|&c| in_word(last.0, c)).count();
            }
            Unit::Line => (first.1, last.1) = (0, COLUMNS - 1),
        }
        Some(first..=last)
    }
}

fn text(terminal: &Terminal, range: RangeInclusive<Place>) -> String {
    let (first, last) = range.into_inner();
    let lines = (first.0..=last.0).filter_map(|number| {
        let from = if number == first.0 { first.1 } else { 0 };
        let to = if number == last.0 {
            last.1
        } else {
            COLUMNS - 1
        };
        Some(line_text(&terminal.line(number)?[from..=to]))
    });
    lines.collect::<Vec<_>>().join("\n").trim_end().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(row: usize, column: usize) -> Position {
        Position::new(row, column)
    }

    #[test]
    fn clicks_and_drags_select_text() {
        let (mut terminal, mut screen) = (Terminal::default(), Screen::default());
        terminal.receive(b"=LIST PROG.SA\r\nPAGE 001");
        let mut select = |from, to, unit| {
            screen.start_selection(&terminal, from, unit);
            screen.extend_selection(&terminal, to);
            screen.selected_text(&terminal)
        };
        assert_eq!(select(at(0, 8), at(0, 8), Unit::Cell), None);
        assert_eq!(select(at(1, 3), at(0, 11), Unit::Cell).unwrap(), "SA\nPAGE");
        assert_eq!(select(at(0, 8), at(0, 8), Unit::Word).unwrap(), "PROG.SA");
        assert_eq!(
            select(at(1, 70), at(1, 70), Unit::Line).unwrap(),
            "PAGE 001"
        );
    }

    #[test]
    fn the_view_and_the_selection_stay_put_while_output_goes_on() {
        let (mut terminal, mut screen) = (Terminal::default(), Screen::default());
        (0..30).for_each(|line| drop(terminal.receive(format!("LINE{line}\r\n").as_bytes())));
        screen.scroll(&terminal, -100);
        screen.start_selection(&terminal, at(2, 0), Unit::Word);
        terminal.receive(b"\n\n\n");
        assert!(
            screen
                .draw(&terminal, Cursor::Block, false)
                .text()
                .starts_with("LINE0 ")
        );
        assert_eq!(screen.selected_text(&terminal).unwrap(), "LINE2");
        assert_eq!(screen.lines_back(&terminal), 10);
        screen.scroll(&terminal, 100);
        assert!(screen.visible_text(&terminal).starts_with("LINE10\n"));
    }
}
