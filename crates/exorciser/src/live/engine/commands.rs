//! What the front end, or a remote terminal, asks for.

use super::{Engine, HeldKeys, LiveDebugger, Signs};
use crate::host::output::harmless;
use crate::live::remote::Incoming;
use crate::live::{Command, Event};
use anyhow::{Result, bail, ensure};
use exorterm::Key;
use machine::DriveNumber;
use std::path::Path;

impl Engine {
    pub(super) fn hear(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Key(byte @ ..0x80) => self.press(Key::Char(byte.into())),
            Incoming::Key(byte) => self.station.machine.press_key(byte),
            Incoming::Reply(byte) => self.station.machine.send(&[byte]),
            Incoming::Break => self.station.machine.send_break(),
            Incoming::Notice(notice) => (self.tell)(Event::Notice(notice)),
        }
    }

    fn press(&mut self, key: Key) {
        self.held_keys.press(key, &mut self.station);
    }

    pub(super) fn obey_and_report(&mut self, command: Command) {
        if let Err(error) = self.obey(command) {
            (self.tell)(Event::Error(harmless(&format!("{error:#}"))));
        }
    }

    fn obey(&mut self, command: Command) -> Result<()> {
        use Command::{Abort, Boot, Break, Restart, RestoreSnapshot};
        if matches!(command, Break | Abort | Restart | Boot | RestoreSnapshot(_)) {
            self.held_keys = HeldKeys::default();
        }
        if matches!(command, RestoreSnapshot(_)) {
            self.close_debugger();
        }
        let station = &mut self.station;
        match command {
            Command::Key(key) => self.press(key),
            Command::Paste(text) => self.paste(&text)?,
            Command::Switch(switch, on) => station.terminal.set_switch(switch, on),
            Command::Break => station.machine.send_break(),
            Command::Abort | Command::Restart | Command::Boot => {
                if matches!(command, Command::Abort) {
                    station.machine.abort();
                } else {
                    station.machine.restart();
                }
                // An editor may have left the terminal with a window of one line, or locked.
                if !station.terminal.is_teletype() {
                    station.terminal.reset();
                }
                if matches!(command, Command::Boot) {
                    station.machine.type_boot_command();
                    self.pacer.begin_boot(&station.machine);
                }
            }
            Command::Pause(paused) => match &mut self.debugger {
                Some(_) if paused => self.interrupt_debugger(),
                Some(live) => live.enter("continue"),
                None => self.paused = paused,
            },
            Command::OpenDebugger => {
                ensure!(self.questions.is_empty(), "answer the question first");
                if self.debugger.is_none() {
                    (self.debugger, self.paused) = (Some(LiveDebugger::open(station)?), false);
                }
            }
            Command::Debug(line) => self.debugger.iter_mut().for_each(|live| live.enter(&line)),
            Command::Speed(speed) => self.pacer.speed = speed,
            Command::Insert(drive, path) => self.change_diskette(drive, Some(&path))?,
            Command::Eject(drive) => self.change_diskette(drive, None)?,
            Command::NewDiskette { drive, path, sides } => {
                ensure!(
                    !path.exists(),
                    "{}: exists already; choose another name",
                    path.display()
                );
                crate::disk::new_mdos_diskette(&path, sides)?;
                self.change_diskette(drive, Some(&path))?;
            }
            Command::WriteProtect(drive, on) => station.machine.set_write_protected(drive, on),
            Command::SaveSnapshot(path) => {
                station.save_snapshot(&path)?;
                (self.tell)(Event::Notice(harmless(&format!(
                    "saved {}",
                    path.display()
                ))));
            }
            Command::RestoreSnapshot(path) => {
                self.questions.clear();
                self.questions = station.restore(&path)?;
                self.signs = Signs::new(&station.machine);
                self.pacer.resume();
                self.ask();
            }
            Command::Answer(accepted) => {
                let settled = self
                    .questions
                    .pop()
                    .map(|question| station.settle(question, accepted));
                self.ask();
                settled.transpose()?;
            }
        }
        Ok(())
    }

    fn change_diskette(&mut self, drive: DriveNumber, path: Option<&Path>) -> Result<()> {
        match (&mut self.debugger, path) {
            (Some(live), _) => live.change_diskette(&mut self.station, drive, path),
            (None, Some(path)) => self.station.insert(drive, path),
            (None, None) => self.station.eject(drive),
        }
    }

    fn ask(&self) {
        if let Some(question) = self.questions.last() {
            (self.tell)(Event::Question(harmless(&question.question())));
        }
    }

    /// All of the text or none: half a program is worse than a message.
    fn paste(&mut self, text: &str) -> Result<()> {
        let text = text.replace("\r\n", "\r").replace('\n', "\r");
        for (number, line) in (1..).zip(text.split('\r')) {
            if let Some(foreign) = line.chars().find(|character| !character.is_ascii()) {
                bail!(
                    "nothing was pasted: line {number} has `{foreign}`, and the guest knows only ASCII"
                );
            }
        }
        let all_caps = self.station.terminal.switch(exorterm::Switch::AllCaps);
        let text = if all_caps {
            text.to_ascii_uppercase()
        } else {
            text
        };
        self.station.machine.type_text(text.as_bytes());
        Ok(())
    }
}
