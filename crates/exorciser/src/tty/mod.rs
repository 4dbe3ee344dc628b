//! The host's terminal as the EXORterm's screen and keyboard.

mod display;
mod input;
mod panel;
mod raw;

use crate::start_and_stop::report_closing;
use anyhow::Result;
use crossbeam_channel::select;
use display::Display;
use host::{Launch, MachineThread};
use input::Input;
use panel::{Outcome, Panel};
use raw::{Change, RawMode};
use station::live::{Command, Event, Sound, View};

/// Runs until the user quits or a signal comes.
pub fn run(launch: Launch) -> Result<()> {
    let machine = MachineThread::start(launch, || {})?;
    let mut tty = Tty {
        machine: &machine,
        display: Display::default(),
        view: None,
        panel: None,
    };
    let shown = RawMode::enter().and_then(|raw_mode| {
        let outcome = tty.interact(&raw_mode);
        // After a hang-up there is no terminal left to write to.
        let _ = tty.display.leave();
        outcome
    });
    report_closing(machine.finish()).and(shown)
}

struct Tty<'a> {
    machine: &'a MachineThread,
    display: Display,
    view: Option<Box<View>>,
    panel: Option<Panel>,
}

impl Tty<'_> {
    fn interact(&mut self, raw_mode: &RawMode) -> Result<()> {
        let inputs = input::start()?;
        self.display
            .say("Ctrl-] opens the front panel, and Ctrl-] Q quits");
        loop {
            let outcome = select! {
                recv(self.machine.events) -> event => event.map_or(Outcome::Quit, |event| self.machine_event(event)),
                recv(inputs) -> input => input.map_or(Outcome::Quit, |input| self.take(input)),
                recv(raw_mode.changes) -> change => match change? {
                    Change::Suspend => Outcome::Suspend,
                    Change::Resumed => {
                        raw_mode.renew()?;
                        self.display.forget();
                        Outcome::Stay
                    }
                    Change::Resized => {
                        self.display.resized();
                        Outcome::Stay
                    }
                },
            };
            match outcome {
                Outcome::Stay => {}
                Outcome::Close(command) => {
                    self.panel = None;
                    command
                        .into_iter()
                        .for_each(|command| self.machine.send(command));
                }
                Outcome::Suspend => {
                    self.panel.take_if(|panel| !panel.is_question());
                    self.display.leave()?;
                    raw_mode.suspend()?;
                }
                Outcome::Quit => return Ok(()),
                Outcome::QuitAnyway => {
                    self.machine.send(Command::DiscardUnsavedWork);
                    return Ok(());
                }
            }
            match (&self.view, &self.panel) {
                (Some(view), Some(panel)) => self.display.show_text(&panel.text(view))?,
                (Some(view), None) => self.display.show(&view.terminal)?,
                (None, _) => {}
            }
        }
    }

    fn machine_event(&mut self, event: Event) -> Outcome {
        match event {
            Event::View(view) => {
                if view.paused && self.view.as_ref().is_some_and(|old| !old.paused) {
                    self.display.say("paused; Ctrl-] P goes on");
                }
                if view.paper.is_unsaved
                    && self
                        .view
                        .as_ref()
                        .is_none_or(|old| old.paper.text.is_empty())
                {
                    self.display
                        .say("the printer is printing; Ctrl-] Y shows the paper");
                }
                self.view = Some(view);
            }
            Event::Sound(Sound::Bell) => self.display.ring(),
            Event::Notice(message) | Event::Error(message) => self.display.say(&message),
            Event::Question(question) => self.panel = Some(Panel::Question(question)),
            Event::Quit => return Outcome::Quit,
            _ => {}
        }
        Outcome::Stay
    }

    fn take(&mut self, input: Input) -> Outcome {
        if let (Some(panel), Some(view)) = (&mut self.panel, &self.view) {
            return panel.take(input, view);
        }
        match input {
            Input::Key(key) => self.machine.send(Command::Key(key)),
            Input::Paste(text) => self.machine.send(Command::Paste(text)),
            Input::Panel => self.panel = Some(Panel::Menu),
        }
        Outcome::Stay
    }
}
