//! What the window looks like at this moment, and when that next changes by itself.

use std::time::Duration;

use exorterm::{Attributes, COLUMNS, Position, ROWS, Switch};
use machine::DriveNumber;

use super::ui::Ui;
use crate::action::Action;
use crate::bindings::{CHORD, Keyboard};
use crate::dialog;
use crate::grid::Grid;
use crate::panel::{DriveBay, Readings};
use crate::picture::Scene;
use crate::screen::{self, Cursor, STATUS_ROW};
use station::{HostTime, Speed};

const BLINK: Duration = Duration::from_millis(530);
/// Then the cursor stays lit, so that an idle window draws nothing at all.
const CURSOR_BLINKS: u32 = 10;

impl Ui {
    pub fn title(&self) -> String {
        match &self.view.drives[DriveNumber::BOOT.index()].name {
            Some(name) => format!("{name} - EXORciser"),
            None => "EXORciser".into(),
        }
    }

    pub fn scene(&self) -> Scene {
        let shows_cursor = self.focused && self.debugger.has_keyboard && self.dialogs.is_empty();
        let debugger = self
            .view
            .debugger
            .as_ref()
            .map(|view| self.debugger.draw(view, shows_cursor));
        Scene {
            panes: [self.terminal_pane()].into_iter().chain(debugger).collect(),
            look: self.look,
            readings: self.readings(),
            hovered: self.pointer.hovered().cloned(),
            pressed: self.pointer.pressed().cloned(),
        }
    }

    /// What the terminal shows, for those who cannot use the picture.
    pub fn screen_text(&self) -> String {
        self.screen.visible_text(&self.view.terminal)
    }

    /// Likewise the debugger's pane, and any dialog or message.
    pub fn other_text(&self) -> String {
        let debugger = (self.view.debugger.as_ref()).map(|view| self.debugger.draw(view, false));
        let dialog = self.dialogs.front().map(|dialog| dialog.draw());
        let grids = [debugger, dialog, self.message_box()];
        grids.iter().flatten().map(Grid::text).collect()
    }

    pub fn next_change(&self) -> Option<HostTime> {
        let mut cells = self.view.terminal.rows().flatten();
        let blinking = self.blinks() < CURSOR_BLINKS
            || cells.any(|cell| cell.attributes().contains(Attributes::BLINK));
        let next_blink = blinking.then(|| self.last_activity + BLINK * (self.blinks() + 1));
        let remark_ends = self.current_remark().map(|(_, until)| *until);
        next_blink.into_iter().chain(remark_ends).min()
    }

    /// Half cycles of blinking since something last happened.
    fn blinks(&self) -> u32 {
        (self.now - self.last_activity).div_duration_f64(BLINK) as u32
    }

    fn current_remark(&self) -> Option<&(String, HostTime)> {
        self.remark.as_ref().filter(|(_, until)| self.now < *until)
    }

    fn terminal_pane(&self) -> Grid {
        let (terminal, blinks) = (&self.view.terminal, self.blinks());
        let dark = blinks % 2 == 1;
        let cursor = match self.focused && !self.debugger.has_keyboard {
            _ if !self.dialogs.is_empty() => Cursor::Hidden,
            false => Cursor::Underline,
            true if dark && blinks < CURSOR_BLINKS => Cursor::Hidden,
            true => Cursor::Block,
        };
        let mut grid = self.screen.draw(terminal, cursor, dark);
        if let Some(status) = terminal.status_line() {
            grid.write(
                STATUS_ROW,
                0,
                &format!("{status:COLUMNS$}"),
                Attributes::INVERSE,
            );
        }
        if let Some(hint) = self.hint() {
            grid.write(STATUS_ROW, 0, &format!("{hint:>COLUMNS$}"), Attributes::DIM);
        }
        if let Some(dialog) = self.dialogs.front().map(|dialog| dialog.draw()) {
            grid.dim();
            grid.overlay(dialog::centred(dialog.size(), screen::SIZE), &dialog);
        }
        if let Some(message) = self.message_box() {
            // In the half of the screen where the user is not typing.
            let at_foot = terminal.cursor().row < ROWS / 2;
            let row = if at_foot {
                ROWS - message.size().rows
            } else {
                0
            };
            let centred = dialog::centred(message.size(), screen::SIZE);
            grid.overlay(Position::new(row, centred.column), &message);
        }
        grid
    }

    fn message_box(&self) -> Option<Grid> {
        if let Some(hang) = self
            .view
            .hang
            .filter(|_| self.messages.is_empty() && self.dialogs.is_empty())
        {
            return Some(dialog::message(
                "Hung",
                &hang.to_string(),
                &format!("{CHORD}+R restarts"),
            ));
        }
        let texts: Vec<&str> = self.messages.iter().map(|message| &*message.text).collect();
        let failed = self.messages.iter().any(|message| message.is_error);
        let title = if failed { "Error" } else { "Notice" };
        (!texts.is_empty()).then(|| dialog::message(title, &texts.join("\n"), "Click, or type on"))
    }

    /// For the status row: what has just been done, what the pointer is on, or why nothing moves.
    fn hint(&self) -> Option<String> {
        let terminal = &self.view.terminal;
        let remark = self.current_remark().map(|(remark, _)| remark.clone());
        remark
            .or_else(|| self.pointer.hovered().and_then(explain))
            .or_else(|| {
                Some(match self.screen.lines_back(terminal) {
                    back @ 1.. => format!("↑ {back} lines back; any key returns"),
                    _ if self.view.paused => format!("Paused; {CHORD}+P carries on"),
                    _ if !terminal.switch(Switch::OnLine) => {
                        "Off line: keys only move about the screen".into()
                    }
                    // `E` locks it for a moment after most keys.
                    _ if terminal.keyboard_locked() && self.blinks() > 0 => {
                        format!(
                            "The program has locked the keyboard; {CHORD}+X resets the terminal"
                        )
                    }
                    _ => return None,
                })
            })
    }

    fn readings(&self) -> Readings {
        let view = &self.view;
        let bay = |drive: DriveNumber| {
            let view = &view.drives[drive.index()];
            DriveBay {
                drive,
                image: (view.name.clone()).map(|name| {
                    if view.is_unsaved {
                        format!("* {name}")
                    } else {
                        name
                    }
                }),
                lamp: view.lamp,
                cylinder: view.status.cylinder,
                protected: view.status.write_protected,
            }
        };
        let switches = [
            Switch::AllCaps,
            Switch::AutoLineFeed,
            Switch::OnLine,
            Switch::PageMode,
        ];
        let speed = match view.speed {
            Speed::Factor(factor) => {
                let hertz = view.clock.cycles(Duration::from_secs(1)).0 as f64 * factor;
                format!("{} MHz", (hertz / 1e3).round() / 1e3)
            }
            named => named.to_string().to_uppercase(),
        };
        Readings {
            bays: DriveNumber::ALL.map(bay).into(),
            switches: switches.map(|switch| (switch, view.terminal.switch(switch))),
            cpu: view.cpu,
            speed,
            paused: view.paused,
            hung: view.hang.is_some(),
            // The offer lies over the last two drives.
            offers_mdos: self.offers_mdos
                && view.drives[2..].iter().all(|drive| drive.name.is_none()),
            muted: self.volume.muted,
        }
    }
}

fn explain(action: &Action) -> Option<String> {
    if let Some((key, _, what)) = Keyboard::Window
        .bindings()
        .find(|(_, bound, _)| *bound == action)
    {
        return Some(format!("{what} ({CHORD}+{key})"));
    }
    Some(match action {
        Action::DriveMenu(drive) => format!("Change the diskette in drive {drive} ({CHORD}+D)"),
        Action::Eject(drive) => format!("Eject the diskette in drive {drive}"),
        Action::Protect(drive) => format!("Write protection of drive {drive} on or off"),
        Action::Toggle(Switch::AutoLineFeed) => "A line feed after each carriage return".into(),
        Action::Toggle(Switch::OnLine) => "Connect the terminal to the machine, or not".into(),
        Action::Toggle(Switch::PageMode) => "Page mode or scroll mode".into(),
        _ => return None,
    })
}
