//! All the state of the window, and what keys, actions and the machine's events do to it.

mod diskettes;
mod pointer;
mod scene;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use crossbeam_channel::TryRecvError;
use exorterm::Key;

use super::Args;
use super::action::Action;
use super::clipboard::Clipboard;
use super::debugger::{self, DebuggerPane};
use super::dialog::{Dialog, Help, Menu};
use super::keys::{Meaning, Press};
use super::screen::Screen;
use super::tube::Look;
use crate::host::output;
use crate::live::{self, Command, Event, Live, View};
use crate::sound::{Effect, Sound};
use pointer::Pointer;

/// Until a message is this old, typing does not clear it: it may not have been read.
const READING_TIME: Duration = Duration::from_secs(3);
const REMARK_TIME: Duration = Duration::from_millis(2500);
const MOST_MESSAGES: usize = 4;
const FARTHEST_SEEK: u32 = 76;

/// What only the owner of the window can do.
pub enum Request {
    FullScreen,
    Screenshot,
    /// Makes room for the debugger, or takes it back.
    Widen(bool),
    Quit,
}

struct Message {
    text: String,
    is_error: bool,
    since: Instant,
}

pub struct Desk<'a> {
    live: &'a Live,
    view: Box<View>,
    look: Look,
    sound: Sound,
    clipboard: Clipboard,
    screen: Screen,
    debugger: DebuggerPane,
    pointer: Pointer,
    /// The first is shown, and the others wait their turn.
    dialogs: VecDeque<Box<dyn Dialog>>,
    messages: Vec<Message>,
    /// A word in the status row, and when it goes.
    remark: Option<(String, Instant)>,
    /// Where a file was last chosen.
    folder: Option<PathBuf>,
    focused: bool,
    /// When something last happened, which is when blinking starts from.
    stirred: Instant,
    requests: Vec<Request>,
}

impl<'a> Desk<'a> {
    /// Waits for the first view of the machine.
    pub fn new(live: &'a Live, args: &Args) -> Result<Self> {
        let mut earlier = Vec::new();
        let view = loop {
            match live.events.recv() {
                Ok(Event::View(view)) => break view,
                Ok(event) => earlier.push(event),
                Err(_) => bail!("the machine did not start"),
            }
        };
        let mut desk = Self {
            live,
            view,
            look: Look {
                phosphor: args.phosphor,
                crt: args.crt,
            },
            sound: Sound::new(args.volume, args.mute),
            clipboard: Clipboard::default(),
            screen: Screen::default(),
            debugger: DebuggerPane::default(),
            pointer: Pointer::default(),
            dialogs: VecDeque::new(),
            messages: Vec::new(),
            remark: None,
            folder: None,
            focused: true,
            stirred: Instant::now(),
            requests: Vec::new(),
        };
        earlier.into_iter().for_each(|event| desk.hear(event));
        Ok(desk)
    }

    pub fn request(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    pub fn focus(&mut self, focused: bool) {
        (self.focused, self.stirred) = (focused, Instant::now());
    }

    /// Shows how something went.
    pub fn report(&mut self, outcome: Result<String>) {
        match outcome {
            Ok(remark) => self.remark = Some((remark, Instant::now() + REMARK_TIME)),
            Err(error) => self.tell(format!("{error:#}"), true),
        }
    }

    pub fn hear_machine(&mut self) {
        loop {
            match self.live.events.try_recv() {
                Ok(event) => self.hear(event),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => return self.request(Request::Quit),
            }
        }
    }

    pub fn key(&mut self, press: &Press) {
        match press.meaning() {
            Meaning::Action(action) => self.act(action),
            Meaning::Keys(keys) => keys.into_iter().for_each(|key| self.type_key(key)),
        }
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::View(view) => {
                if view.drives.iter().any(|drive| drive.lamp) {
                    self.sound.play(Effect::Spindle);
                }
                self.follow_debugger(&view);
                (self.view, self.stirred) = (view, Instant::now());
            }
            Event::Sound(live::Sound::Bell) => self.sound.play(Effect::Bell),
            Event::Sound(live::Sound::HeadLoad) => self.sound.play(Effect::HeadLoad),
            Event::Sound(live::Sound::Steps(steps)) => {
                (0..steps.min(FARTHEST_SEEK)).for_each(|_| self.sound.play(Effect::Step));
            }
            Event::Notice(text) => self.tell(text, false),
            Event::Error(text) => self.tell(text, true),
            Event::Question(text) => {
                let question = Menu::confirm(&text, Action::Answer(true), Action::Answer(false));
                self.dialogs.push_front(Box::new(question));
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
    fn scroll(&mut self, in_debugger: bool, lines: i64) {
        match self.view.debugger.as_ref().filter(|_| in_debugger) {
            Some(view) => self.debugger.scroll(view, lines),
            None => self.screen.scroll(&self.view.terminal, lines),
        }
    }

    fn tell(&mut self, text: String, is_error: bool) {
        output::notice(&text);
        self.messages.retain(|message| message.text != text);
        if self.messages.len() == MOST_MESSAGES {
            self.messages.remove(0);
        }
        self.messages.push(Message {
            text,
            is_error,
            since: Instant::now(),
        });
    }

    /// Shows a dialog that the user has called for, in place of any other.
    fn open(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.clear();
        self.dialogs.push_front(Box::new(dialog));
    }

    /// Shows a dialog once those before it have been closed.
    fn ask(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.push_back(Box::new(dialog));
    }

    fn type_key(&mut self, key: Key) {
        self.stirred = Instant::now();
        self.messages
            .retain(|message| message.since.elapsed() < READING_TIME);
        match self.dialogs.front_mut().map(|dialog| dialog.key(key)) {
            Some(None) => {}
            Some(Some(action)) => {
                self.dialogs.pop_front();
                self.act(action);
            }
            None if self.debugger.has_keyboard => {
                let command = self.debugger.key(key, self.view.debugger.as_ref());
                command
                    .into_iter()
                    .for_each(|command| self.live.send(command));
            }
            None => {
                self.screen.follow();
                self.live.send(Command::Key(key));
            }
        }
    }

    fn act(&mut self, action: Action) {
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
        let (live, view) = (self.live, &self.view);
        match action {
            Action::Break => self.send_and_follow(Command::Break),
            Action::Abort => self.send_and_follow(Command::Abort),
            Action::Restart => self.send_and_follow(Command::Restart),
            Action::Boot => self.send_and_follow(Command::Boot),
            Action::Pause => live.send(Command::Pause(!view.paused)),
            Action::Speed => live.send(Command::Speed(view.speed.next())),
            Action::Toggle(switch) => {
                live.send(Command::Switch(switch, !view.terminal.switch(switch)));
            }
            Action::Debugger => {
                live.send(Command::OpenDebugger);
                self.debugger.has_keyboard ^= self.dialogs.is_empty();
            }
            Action::Answer(yes) => live.send(Command::Answer(yes)),

            Action::DrivesMenu => self.open(self.drives_menu()),
            Action::DriveMenu(drive) => self.open(self.drive_menu(drive)),
            Action::Eject(drive) => live.send(Command::Eject(drive)),
            Action::Protect(drive) => {
                let protected = view.drives[drive.index()].status.write_protected;
                live.send(Command::WriteProtect(drive, !protected));
            }
            Action::Choose(purpose) => self.choose_file(purpose),
            Action::UseFile(purpose, path) => self.use_file(purpose, path),
            Action::ReplaceSnapshot(path) => live.send(Command::SaveSnapshot(path)),

            Action::Copy => self.copy(),
            Action::Paste => match self.clipboard.text() {
                Ok(text) => self.paste(text),
                Err(error) => self.report(Err(error)),
            },
            Action::SelectAll => self.screen.select_all(&view.terminal),
            Action::Scroll(lines) => self.scroll(self.debugger.has_keyboard, lines),
            Action::NextPhosphor => self.look.phosphor = self.look.phosphor.next(),
            Action::CrtLook => self.look.crt ^= true,
            Action::Mute => self.sound.muted ^= true,
            Action::Volume(by) => {
                let volume = self.sound.turn(by);
                self.sound.play(Effect::Bell);
                self.report(Ok(format!("Volume {volume}%")));
            }
            Action::Help => self.open(Help),
            Action::CloseDialog => {}
            Action::Screenshot => self.request(Request::Screenshot),
            Action::FullScreen => self.request(Request::FullScreen),
            Action::Quit => self.request(Request::Quit),
        }
    }

    fn send_and_follow(&mut self, command: Command) {
        self.screen.follow();
        self.live.send(command);
    }

    fn copy(&mut self) {
        let log = self
            .view
            .debugger
            .as_ref()
            .filter(|_| self.debugger.has_keyboard);
        let (text, remark) = match self.screen.selected_text(&self.view.terminal) {
            _ if let Some(view) = log => (debugger::log_text(view), "Copied the debugger's text"),
            Some(text) => (text, "Copied the selection"),
            None => (
                self.screen.visible_text(&self.view.terminal),
                "Copied the screen",
            ),
        };
        let copied = self.clipboard.copy(text);
        self.report(copied.map(|()| remark.into()));
    }

    fn paste(&mut self, text: String) {
        match self.dialogs.front_mut() {
            Some(dialog) => dialog.paste(&text),
            None if self.debugger.has_keyboard => {
                self.debugger
                    .paste(&text)
                    .into_iter()
                    .for_each(|command| self.live.send(command));
            }
            None => self.send_and_follow(Command::Paste(text)),
        }
    }
}
