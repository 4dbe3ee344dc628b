//! The state itself, and what the machine's events do to it.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use station::live::{Command, Event, Sound, View};
use station::{HostTime, Storage};

use super::pointer::Pointer;
use crate::action::Action;
use crate::bindings::CHORD;
use crate::debugger_pane::DebuggerPane;
use crate::dialog::{Dialog, Menu};
use crate::request::Request;
use crate::screen::Screen;
use crate::sound::{Effect, Volume};
use crate::tube::Look;

const REMARK_TIME: Duration = Duration::from_millis(2500);
const MOST_MESSAGES: usize = 4;
const FARTHEST_SEEK: u32 = 76;

pub(super) struct Message {
    pub text: String,
    pub is_error: bool,
    pub since: HostTime,
}

pub struct Ui {
    pub(super) storage: Arc<dyn Storage>,
    pub(super) view: Box<View>,
    pub look: Look,
    pub volume: Volume,
    pub(super) screen: Screen,
    pub(super) debugger: DebuggerPane,
    pub(super) pointer: Pointer,
    /// The first is shown, and the others wait their turn.
    pub(super) dialogs: VecDeque<Box<dyn Dialog>>,
    pub(super) messages: Vec<Message>,
    /// A word in the status row, and when it goes.
    pub(super) remark: Option<(String, HostTime)>,
    /// Where a file was last chosen.
    pub folder: Option<PathBuf>,
    pub(super) offers_mdos: bool,
    pub(super) is_downloading: bool,
    pub(super) focused: bool,
    pub(super) now: HostTime,
    /// Blinking starts from here.
    pub(super) last_activity: HostTime,
    requests: Vec<Request>,
}

impl Ui {
    /// Begins with the machine's first view. The `storage` is for choosing files.
    pub fn new(view: Box<View>, look: Look, volume: Volume, storage: Arc<dyn Storage>) -> Self {
        Self {
            storage,
            view,
            look,
            volume,
            screen: Screen::default(),
            debugger: DebuggerPane::default(),
            pointer: Pointer::default(),
            dialogs: VecDeque::new(),
            messages: Vec::new(),
            remark: None,
            folder: None,
            offers_mdos: false,
            is_downloading: false,
            focused: true,
            now: HostTime::default(),
            last_activity: HostTime::default(),
            requests: Vec::new(),
        }
    }

    /// The host calls this whenever it wakes, before anything else.
    pub fn set_time(&mut self, now: HostTime) {
        self.now = now;
    }

    pub fn request(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    pub fn focus(&mut self, focused: bool) {
        (self.focused, self.last_activity) = (focused, self.now);
    }

    /// Shows how something went.
    pub fn report(&mut self, outcome: Result<String>) {
        match outcome {
            Ok(remark) => self.remark = Some((remark, self.now + REMARK_TIME)),
            Err(error) => self.show_message(format!("{error:#}"), true),
        }
    }

    pub fn machine_event(&mut self, event: Event) {
        match event {
            Event::View(view) => {
                if view.drives.iter().any(|drive| drive.lamp) {
                    self.play(Effect::Spindle);
                }
                if view.paper.is_unsaved && self.view.paper.text.is_empty() {
                    let notice = format!("The printer is printing. {CHORD}+Y shows the paper.");
                    self.show_message(notice, false);
                }
                self.follow_debugger(&view);
                (self.view, self.last_activity) = (view, self.now);
            }
            Event::Sound(Sound::Bell) => self.play(Effect::Bell),
            Event::Sound(Sound::HeadLoad) => self.play(Effect::HeadLoad),
            Event::Sound(Sound::Steps(steps)) => {
                (0..steps.min(FARTHEST_SEEK)).for_each(|_| self.play(Effect::Step));
            }
            Event::Notice(text) => self.show_message(text, false),
            Event::Error(text) => self.show_message(text, true),
            Event::Question(text) => {
                let question = Menu::confirm(&text, Action::Answer(true), Action::Answer(false));
                self.dialogs
                    .push_front(Box::new(question.cancelled_by(Action::CancelRestore)));
            }
            Event::Quit => self.request(Request::Quit),
        }
    }

    /// The debugger takes the keyboard when it opens and when a run stops.
    fn follow_debugger(&mut self, new: &View) {
        let (was_open, is_open) = (self.view.debugger.is_some(), new.debugger.is_some());
        if was_open != is_open {
            self.debugger.has_keyboard = is_open;
            self.request(Request::Widen(is_open));
        }
        self.debugger.has_keyboard |= is_open && new.paused && !self.view.paused;
    }

    /// Scrolls the debugger's log, or else the terminal.
    pub(super) fn scroll(&mut self, in_debugger: bool, lines: i64) {
        match self.view.debugger.as_ref().filter(|_| in_debugger) {
            Some(view) => self.debugger.scroll(view, lines),
            None => self.screen.scroll(&self.view.terminal, lines),
        }
    }

    fn show_message(&mut self, text: String, is_error: bool) {
        self.request(Request::Log(text.clone()));
        self.messages.retain(|message| message.text != text);
        if self.messages.len() == MOST_MESSAGES {
            self.messages.remove(0);
        }
        self.messages.push(Message {
            text,
            is_error,
            since: self.now,
        });
    }

    /// Shows a dialog that the user has called for, in place of any other.
    pub(super) fn open(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.clear();
        self.dialogs.push_front(Box::new(dialog));
    }

    /// Shows a dialog once those before it have been closed.
    pub(super) fn ask(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.push_back(Box::new(dialog));
    }

    pub(super) fn send(&mut self, command: Command) {
        self.request(Request::Machine(command));
    }

    pub(super) fn send_action(&mut self, action: Action) {
        self.requests
            .extend(action.command(&self.view).map(Request::Machine));
    }

    /// Also returns from the scrollback to the live screen.
    pub(super) fn send_and_follow(&mut self, command: Command) {
        self.screen.follow();
        self.send(command);
    }

    pub(super) fn play(&mut self, effect: Effect) {
        self.requests
            .extend(self.volume.cue(effect).map(Request::Play));
    }
}
