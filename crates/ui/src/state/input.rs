//! What keys, pasted text and actions do.

use std::time::Duration;

use exorterm::Key;
use station::live::Command;

use super::ui::Ui;
use crate::action::{Action, UnsavedWork};
use crate::debugger_pane;
use crate::dialog::{Help, Menu};
use crate::keys::{Meaning, Press};
use crate::paper_page::PaperPage;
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
                Action::Answer(_) | Action::CancelRestore | Action::FullScreen | Action::Quit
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
        match action.work_at_risk(&self.view) {
            Some(work) => self.open(unsaved_work_menu(work, action)),
            None => self.carry_out(action),
        }
    }

    fn carry_out(&mut self, action: Action) {
        match action {
            Action::Anyway(action) => {
                if *action == Action::Quit {
                    self.send(Command::DiscardUnsavedWork);
                }
                self.carry_out(*action);
            }
            Action::Debugger => {
                self.send(Command::OpenDebugger);
                self.debugger.has_keyboard ^= self.dialogs.is_empty();
            }

            Action::DrivesMenu => self.open(self.drives_menu()),
            Action::AskDrive(action) => self.open(self.which_drive_menu(action)),
            Action::DriveMenu(drive) => self.open(self.drive_menu(drive)),
            Action::Choose(purpose) => self.choose_file(purpose),
            Action::UseFile(purpose, path) => self.use_file(purpose, path),
            Action::ShowPaper if self.view.paper.text.is_empty() => {
                self.report(Ok("Nothing has been printed".into()));
            }
            Action::ShowPaper => self.open(PaperPage::new(&self.view.paper)),
            Action::GetMdos => self.begin_download(),
            Action::CancelDownload => {
                self.is_downloading = false;
                self.request(Request::CancelDownload);
            }

            Action::Copy => self.copy(),
            Action::Paste => self.request(Request::Paste),
            Action::SelectAll => self.screen.select_all(&self.view.terminal),
            Action::Scroll(lines) => match self.dialogs.front_mut() {
                Some(dialog) => dialog.scroll(lines),
                None => self.scroll(self.debugger.has_keyboard, lines),
            },
            Action::NextPhosphor => self.look.phosphor = self.look.phosphor.next(),
            Action::CrtLook => self.look.crt ^= true,
            Action::Mute => self.volume.muted ^= true,
            Action::Volume(by) => {
                let volume = self.volume.turn(by);
                self.play(Effect::Bell);
                self.report(Ok(format!("Volume {volume}%")));
            }
            Action::Help => self.open(Help),
            Action::Screenshot => self.request(Request::Screenshot),
            Action::FullScreen => self.request(Request::FullScreen),
            Action::Quit => self.request(Request::Quit),
            Action::Break
            | Action::Abort
            | Action::Restart
            | Action::Boot
            | Action::ResetTerminal => {
                self.screen.follow();
                self.send_action(action);
            }
            _ => self.send_action(action),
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

fn unsaved_work_menu(work: UnsavedWork, action: Action) -> Menu {
    let items = vec![
        (
            "Save it under a name…".into(),
            Action::Choose(work.file_use()),
        ),
        ("Discard it".into(), Action::Anyway(Box::new(action))),
        ("Cancel".into(), Action::CloseDialog),
    ];
    Menu::new("Unsaved work", &work.to_string(), items)
}
