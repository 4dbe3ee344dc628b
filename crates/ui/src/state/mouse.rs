//! The mouse: it presses the panel's keys, selects text, and works the dialogs.

use std::time::Duration;

use exorterm::{Key, Position, ROWS};

use super::ui::Ui;
use crate::picture::Target;
use crate::request::Request;
use crate::screen::{self, Unit};
use crate::{debugger_pane, dialog};

const DOUBLE_CLICK: Duration = Duration::from_millis(400);

impl Ui {
    pub fn point(&mut self, over: Target, cell: Position) {
        let moved = std::mem::replace(&mut self.pointer.cell, cell) != cell;
        self.pointer.over = over;
        if self.pointer.held == screen::PANE {
            if self.pointer.over != screen::PANE && (cell.row == 0 || cell.row >= ROWS) {
                self.screen
                    .scroll(&self.view.terminal, if cell.row == 0 { -1 } else { 1 });
            }
            self.screen.extend_selection(&self.view.terminal, cell);
        } else if moved {
            self.point_in_dialog();
        }
    }

    pub fn pointer_left(&mut self) {
        self.pointer.over = Target::Nothing;
    }

    pub fn button_down(&mut self) {
        self.messages.clear();
        if let Target::Pane(_) = self.pointer.over {
            self.debugger.has_keyboard = self.pointer.over == debugger_pane::PANE;
        }
        if self.pointer.over != screen::PANE {
            self.pointer.held = self.pointer.over.clone();
            return;
        }
        match self.point_in_dialog() {
            Some(true) => self.type_key(Key::Return),
            Some(false) => {}
            None if self.dialogs.is_empty() => self.start_selection(),
            None => self.type_key(Key::Escape),
        }
    }

    pub fn button_up(&mut self) {
        match std::mem::take(&mut self.pointer.held) {
            Target::Control(action) if self.pointer.hovered() == Some(&action) => self.act(action),
            screen::PANE => {
                if let Some(text) = self.screen.selected_text(&self.view.terminal) {
                    self.request(Request::OfferSelection(text));
                }
            }
            _ => {}
        }
    }

    pub fn middle_click(&mut self) {
        self.request(Request::PasteSelection);
    }

    /// A positive number of lines is downwards.
    pub fn wheel(&mut self, lines: f64) {
        let turned = self.pointer.wheel + lines;
        self.pointer.wheel = turned.fract();
        let lines = turned as i64;
        match self.dialogs.front_mut() {
            Some(dialog) => dialog.scroll(lines),
            None => self.scroll(self.pointer.over == debugger_pane::PANE, lines),
        }
    }

    fn start_selection(&mut self) {
        let cell = self.pointer.cell;
        let again = |&(when, place, _): &(_, _, _)| self.now - when < DOUBLE_CLICK && place == cell;
        let unit = match self.pointer.last_click.filter(again) {
            Some((.., Unit::Cell)) => Unit::Word,
            Some((.., Unit::Word)) => Unit::Line,
            Some((.., Unit::Line)) | None => Unit::Cell,
        };
        self.pointer.last_click = Some((self.now, cell, unit));
        self.pointer.held = screen::PANE;
        self.screen.start_selection(&self.view.terminal, cell, unit);
    }

    /// If the pointer is in a dialog, whether it is on something to click.
    fn point_in_dialog(&mut self) -> Option<bool> {
        let dialog = self.dialogs.front_mut()?;
        let size = dialog.draw().size();
        let corner = dialog::centred(size, screen::SIZE);
        let row = self.pointer.cell.row.checked_sub(corner.row)?;
        let column = self.pointer.cell.column.checked_sub(corner.column)?;
        (row < size.rows && column < size.columns).then(|| dialog.point(row))
    }
}
