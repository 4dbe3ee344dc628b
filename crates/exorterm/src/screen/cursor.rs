//! Moving the cursor, and choosing the mode and window that confine it.

use super::{Mode, Position, Screen, Window};

impl Screen {
    pub(crate) fn set_mode(&mut self, mode: Mode) {
        self.mode = mode;
        self.window = Window::WHOLE;
        self.home();
    }

    /// A guess: a window that is inside out or off the screen is ignored.
    pub(crate) fn set_window(&mut self, window: Window) {
        if window.is_valid() {
            self.window = window;
            self.place(window.nearest(self.cursor));
        }
    }

    pub(crate) fn set_tab_stop(&mut self, column: usize, stop: bool) {
        if let Some(slot) = self.tab_stops.get_mut(column) {
            *slot = stop;
        }
    }

    /// The place is on the whole screen, but the cursor stops at the edge of the window.
    pub(crate) fn move_to(&mut self, place: Position) {
        self.place(self.window.nearest(place));
    }

    pub(crate) fn home(&mut self) {
        self.place(self.window.home());
    }

    pub(crate) fn carriage_return(&mut self) {
        self.place(Position::new(self.cursor.row, self.window.left));
    }

    pub(crate) fn up(&mut self) {
        if self.mode != Mode::Scroll || self.cursor.row > self.window.top {
            self.place(self.window.above(self.cursor));
        }
    }

    pub(crate) fn down(&mut self) {
        if self.mode == Mode::Scroll && self.cursor.row == self.window.bottom {
            self.scroll();
            self.line_full = false;
        } else {
            self.place(self.window.below(self.cursor));
        }
    }

    pub(crate) fn left(&mut self) {
        if self.line_full {
            self.line_full = false;
        } else if self.mode != Mode::Scroll || self.cursor != self.window.home() {
            self.seek(Window::before, |screen, place| !screen.is_protected(place));
        }
    }

    pub(crate) fn right(&mut self) {
        if self.mode == Mode::Scroll && self.cursor.column == self.window.right {
            self.carriage_return();
            self.down();
        } else {
            self.place(self.window.after(self.cursor));
        }
    }

    pub(crate) fn tab(&mut self) {
        let last_stop_passed = !self.tab_stops[self.cursor.column + 1..=self.window.right]
            .iter()
            .any(|&stop| stop);
        if self.mode == Mode::Scroll && last_stop_passed {
            self.place(Position::new(self.cursor.row, self.window.right));
        } else {
            self.seek(Window::after, Self::is_stop);
        }
    }

    pub(crate) fn back_tab(&mut self) {
        if self.mode != Mode::Scroll || self.cursor.column > self.window.left {
            self.seek(Window::before, Self::is_stop);
        }
    }

    /// Whether tabbing halts here: at the start of a line, and at a tab stop or an open field.
    fn is_stop(&self, place: Position) -> bool {
        let starts_line = place.column == self.window.left;
        if self.mode == Mode::Protect {
            !self.is_protected(place)
                && (starts_line || self.is_protected(self.window.before(place)))
        } else {
            starts_line || self.tab_stops[place.column]
        }
    }

    /// Puts the cursor at `place`, or on the first unprotected cell after it.
    fn place(&mut self, place: Position) {
        self.cursor = place;
        self.line_full = false;
        if self.is_protected(place) {
            self.seek(Window::after, |screen, place| !screen.is_protected(place));
        }
    }

    /// Steps to the first place that is `wanted`. If the window has none, the cursor stays.
    fn seek(
        &mut self,
        step: fn(Window, Position) -> Position,
        wanted: fn(&Self, Position) -> bool,
    ) {
        let found = std::iter::successors(Some(self.cursor), |&at| Some(step(self.window, at)))
            .skip(1)
            .take(self.window.area())
            .find(|&place| wanted(self, place));
        self.cursor = found.unwrap_or(self.cursor);
        self.line_full = false;
    }
}
