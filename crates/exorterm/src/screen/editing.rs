//! Changing the display memory: writing, erasing, inserting, deleting and scrolling.

use std::ops::Range;

use super::{Mode, Position, Screen, Slot, Window, index};
use crate::Attributes;

impl Screen {
    /// Writes a character at the cursor, and moves on.
    pub(crate) fn write(&mut self, code: u8) {
        if self.line_full {
            self.right();
        }
        if !self.is_protected(self.cursor) {
            self.write_at(self.cursor, code);
        }
        if self.mode == Mode::Scroll && self.cursor.column == self.window.right {
            self.line_full = true;
        } else {
            self.right();
        }
    }

    /// Takes back the character before the cursor, if it is this one, and says whether it was.
    pub(crate) fn unwrite(&mut self, code: u8) -> bool {
        let last = if self.line_full {
            self.cursor
        } else {
            self.window.before(self.cursor)
        };
        let found = self.mode == Mode::Scroll && last <= self.cursor && self.code(last) == code;
        if found {
            self.left();
            self.write_at(last, b' ');
        }
        found
    }

    /// Writes anywhere, whatever the window and the protection.
    pub(crate) fn write_at(&mut self, place: Position, code: u8) {
        self.slots[index(Window::WHOLE.nearest(place))] = Slot::holding(code);
    }

    /// Makes a cell start or end an attribute, as well as any others that it holds.
    pub(crate) fn mark(&mut self, place: Position, attribute: Attributes, starts: bool) {
        let slot = &mut self.slots[index(Window::WHOLE.nearest(place))];
        slot.code = b' ';
        if starts {
            slot.starts = slot.starts | attribute;
            slot.ends = slot.ends.without(attribute);
        } else {
            slot.ends = slot.ends | attribute;
            slot.starts = slot.starts.without(attribute);
        }
    }

    pub(crate) fn erase_to_end_of_line(&mut self) {
        self.erase(
            self.cursor,
            Position::new(self.cursor.row, self.window.right),
        );
    }

    pub(crate) fn erase_to_end_of_window(&mut self) {
        self.erase(self.cursor, self.window.end());
    }

    pub(crate) fn clear(&mut self) {
        self.erase(self.window.home(), self.window.end());
        self.home();
    }

    pub(crate) fn insert_character(&mut self) {
        if let field @ [.., _] = self.rest_of_field() {
            field.rotate_right(1);
            field[0] = Slot::BLANK;
        }
    }

    pub(crate) fn delete_character(&mut self) {
        if let field @ [_, ..] = self.rest_of_field() {
            field[0] = Slot::BLANK;
            field.rotate_left(1);
        }
    }

    pub(crate) fn insert_line(&mut self) {
        if self.mode == Mode::Page {
            for row in (self.cursor.row..self.window.bottom).rev() {
                self.copy_row(row, row + 1);
            }
            self.blank_row(self.cursor.row);
        }
    }

    pub(crate) fn delete_line(&mut self) {
        if self.mode == Mode::Page {
            self.remove_row(self.cursor.row);
        }
    }

    pub(super) fn scroll(&mut self) {
        if self.window == Window::WHOLE {
            self.scrollback.push(&self.line(0));
        }
        self.remove_row(self.window.top);
    }

    fn erase(&mut self, first: Position, last: Position) {
        for place in self.window.span(first, last) {
            if !self.is_protected(place) {
                self.slots[index(place)] = Slot::BLANK;
            }
        }
    }

    /// The cells that inserting or deleting a character moves: none in scroll mode.
    fn rest_of_field(&mut self) -> &mut [Slot] {
        let line_end = Position::new(self.cursor.row, self.window.right);
        let length = (self.window.span(self.cursor, line_end))
            .take_while(|&place| self.mode != Mode::Scroll && !self.is_protected(place))
            .count();
        &mut self.slots[index(self.cursor)..][..length]
    }

    fn remove_row(&mut self, removed: usize) {
        for row in removed..self.window.bottom {
            self.copy_row(row + 1, row);
        }
        self.blank_row(self.window.bottom);
    }

    fn copy_row(&mut self, from: usize, to: usize) {
        let (from, to) = (self.row_in_window(from), self.row_in_window(to));
        self.slots.copy_within(from, to.start);
    }

    fn blank_row(&mut self, row: usize) {
        let row = self.row_in_window(row);
        self.slots[row].fill(Slot::BLANK);
    }

    fn row_in_window(&self, row: usize) -> Range<usize> {
        index(Position::new(row, self.window.left))
            ..index(Position::new(row, self.window.right)) + 1
    }
}
