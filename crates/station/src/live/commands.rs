//! What the front end, or a remote terminal, asks for.

use super::debugger_log::LogLine;
use super::engine::Live;
use super::held_keys::HeldKeys;
use super::indicators::Indicators;
use super::messages::{Command, Event, RemoteInput};
use anyhow::{Result, bail, ensure};
use exorterm::Key;
use machine::DriveNumber;
use std::path::Path;

impl Live {
    /// A failure becomes an [`Event::Error`].
    pub fn command(&mut self, command: Command) {
        if let Err(error) = self.carry_out(command) {
            self.outlet.tell(Event::Error, &format!("{error:#}"));
        }
    }

    pub fn remote_input(&mut self, input: RemoteInput) {
        let machine = &mut self.runner.station.machine;
        match input {
            RemoteInput::Key(byte @ ..0x80) => self.press(Key::Char(byte.into())),
            RemoteInput::Key(byte) => machine.press_key(byte),
            RemoteInput::Reply(byte) => machine.send(&[byte]),
            RemoteInput::Break => machine.send_break(),
            RemoteInput::Notice(notice) => self.outlet.tell(Event::Notice, &notice),
        }
    }

    fn press(&mut self, key: Key) {
        self.held_keys.press(key, &mut self.runner.station);
    }

    fn carry_out(&mut self, command: Command) -> Result<()> {
        use Command::{Abort, Boot, Break, Restart, RestoreSnapshot};
        if matches!(command, Break | Abort | Restart | Boot | RestoreSnapshot(_)) {
            self.held_keys = HeldKeys::default();
        }
        if matches!(command, RestoreSnapshot(_)) {
            self.close_debugger();
        }
        let station = &mut self.runner.station;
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
            Command::Pause(paused) => match self.runner.debugger() {
                Some(_) if paused => {
                    let reports = self.runner.interrupt_debugger();
                    self.outlet.pass_on(reports, &mut self.runner.station);
                }
                Some(_) => self.enter_debugger_line("continue"),
                None => self.paused = paused,
            },
            Command::OpenDebugger => {
                ensure!(station.question().is_none(), "answer the question first");
                self.runner.attach_debugger()?.set_has_keyboard(true);
                self.paused = false;
            }
            Command::Debug(line) => self.enter_debugger_line(&line),
            Command::Speed(speed) => self.pacer.speed = speed,
            Command::Insert(drive, path) => self.change_diskette(drive, Some(&path))?,
            Command::Eject(drive) => self.change_diskette(drive, None)?,
            Command::NewDiskette { drive, path, sides } => {
                ensure!(
                    !station.storage.exists(&path),
                    "{}: exists already; choose another name",
                    path.display()
                );
                station.storage.create_diskette(&path, sides)?;
                self.change_diskette(drive, Some(&path))?;
            }
            Command::WriteProtect(drive, on) => station.machine.set_write_protected(drive, on),
            Command::SaveSnapshot(path) => {
                station.save_snapshot(&path)?;
                self.outlet
                    .tell(Event::Notice, &format!("saved {}", path.display()));
            }
            Command::RestoreSnapshot(path) => {
                station.restore(&path)?;
                self.outlet.indicators = Indicators::new(&station.machine);
                self.pacer.resume();
                self.ask();
            }
            Command::Answer(yes) => {
                let answered = station.answer(yes);
                self.ask();
                answered?;
            }
        }
        Ok(())
    }

    fn enter_debugger_line(&mut self, line: &str) {
        if let Some((debugger, _)) = self.runner.debugger_mut() {
            debugger.enter(line);
            self.outlet.debugger_log.add(LogLine::Command, line);
            self.outlet.debugger_log.completer_is_stale = true;
        }
    }

    fn change_diskette(&mut self, drive: DriveNumber, path: Option<&Path>) -> Result<()> {
        self.outlet.debugger_log.completer_is_stale = true;
        self.runner.change_diskette(drive, path)
    }

    fn ask(&mut self) {
        if let Some(question) = self.runner.station.question() {
            self.outlet.tell(Event::Question, &question);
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
        let all_caps = self
            .runner
            .station
            .terminal
            .switch(exorterm::Switch::AllCaps);
        let text = if all_caps {
            text.to_ascii_uppercase()
        } else {
            text
        };
        self.runner.station.machine.type_text(text.as_bytes());
        Ok(())
    }
}
