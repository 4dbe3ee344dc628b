//! What keys, pasted text and actions do.

use std::time::Duration;

use exorterm::Key;
use station::live::Command;

use super::ui::Ui;
use crate::action::Action;
use crate::debugger_pane;
use crate::dialog::Help;
use crate::keys::{Meaning, Press};
use crate::request::Request;
use crate::sound::Effect;

/// Until a message is this old, typing does not clear it: it may not have been read.
const READING_TIME: Duration = Duration::from_secs(3);

impl Ui {
    pub fn key(&mut self, press: &Press) {
        match press.meaning() {
            Meaning::Action(action) => self.act(action),
            Meaning::Keys(keys) => keys.into_iter().for_each(|key| self.type_key(key)),
        }
    }

    pub(super) fn type_key(&mut self, key: Key) {
        self.last_activity = self.now;
        self.messages
            .retain(|message| self.now - message.since < READING_TIME);
        match self.dialogs.front_mut().map(|dialog| dialog.key(key)) {
            Some(None) => {}
            Some(Some(action)) => {
                self.dialogs.pop_front();
                self.act(action);
            }
            None if self.debugger.has_keyboard => {
                let command = self.debugger.key(key, self.view.debugger.as_ref());
                command.into_iter().for_each(|command| self.send(command));
            }
            None => {
                self.screen.follow();
                self.send(Command::Key(key));
            }
        }
    }

    pub fn act(&mut self, action: Action) {
        // The machine's question would mean something else once a diskette had been changed.
        let awaited = self
            .dialogs
            .front()
            .is_some_and(|dialog| dialog.needs_answer());
        if awaited
            && !matches!(
                action,
                Action::Answer(_) | Action::FullScreen | Action::Quit
            )
        {
            return;
        }
        if !matches!(
            action,
            Action::Screenshot | Action::Copy | Action::Scroll(_)
        ) {
            self.messages.clear();
        }
        let view = &self.view;
        match action {
            Action::Break => self.send_and_follow(Command::Break),
            Action::Abort => self.send_and_follow(Command::Abort),
            Action::Restart => self.send_and_follow(Command::Restart),
            Action::Boot => self.send_and_follow(Command::Boot),
            Action::Pause => self.send(Command::Pause(!view.paused)),
            Action::Speed => self.send(Command::Speed(view.speed.next())),
            Action::Toggle(switch) => {
                self.send(Command::Switch(switch, !view.terminal.switch(switch)));
            }
            Action::Debugger => {
                self.send(Command::OpenDebugger);
                self.debugger.has_keyboard ^= self.dialogs.is_empty();
            }
            Action::Answer(yes) => self.send(Command::Answer(yes)),

            Action::DrivesMenu => self.open(self.drives_menu()),
            Action::DriveMenu(drive) => self.open(self.drive_menu(drive)),
            Action::Eject(drive) => self.send(Command::Eject(drive)),
            Action::Protect(drive) => {
                let protected = view.drives[drive.index()].status.write_protected;
                self.send(Command::WriteProtect(drive, !protected));
            }
            Action::Choose(purpose) => self.choose_file(purpose),
            Action::UseFile(purpose, path) => self.use_file(purpose, path),
            Action::ReplaceSnapshot(path) => self.send(Command::SaveSnapshot(path)),

            Action::Copy => self.copy(),
            Action::Paste => self.request(Request::Paste),
            Action::SelectAll => self.screen.select_all(&view.terminal),
            Action::Scroll(lines) => self.scroll(self.debugger.has_keyboard, lines),
            Action::NextPhosphor => self.look.phosphor = self.look.phosphor.next(),
            Action::CrtLook => self.look.crt ^= true,
            Action::Mute => self.volume.muted ^= true,
            Action::Volume(by) => {
                let volume = self.volume.turn(by);
                self.play(Effect::Bell);
                self.report(Ok(format!("Volume {volume}%")));
            }
            Action::Help => self.open(Help),
            Action::CloseDialog => {}
            Action::Screenshot => self.request(Request::Screenshot),
            Action::FullScreen => self.request(Request::FullScreen),
            Action::Quit => self.request(Request::Quit),
        }
    }

    fn copy(&mut self) {
        let log = self
            .view
            .debugger
            .as_ref()
            .filter(|_| self.debugger.has_keyboard);
        let (text, remark) = match self.screen.selected_text(&self.view.terminal) {
            _ if let Some(view) = log => {
                (debugger_pane::log_text(view), "Copied the debugger's text")
            }
            Some(text) => (text, "Copied the selection"),
            None => (
                self.screen.visible_text(&self.view.terminal),
                "Copied the screen",
            ),
        };
        self.request(Request::Copy { text, remark });
    }

    pub fn paste(&mut self, text: String) {
        match self.dialogs.front_mut() {
            Some(dialog) => dialog.paste(&text),
            None if self.debugger.has_keyboard => {
                self.debugger
                    .paste(&text)
                    .into_iter()
                    .for_each(|command| self.send(command));
            }
            None => self.send_and_follow(Command::Paste(text)),
        }
    }
}
