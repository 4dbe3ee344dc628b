//! What the front end, or a remote terminal, asks for.

use super::debugger_log::LogLine;
use super::engine::Live;
use super::held_keys::{HeldKeys, take_in_folder_changes};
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
        let is_debugged = self.runner.debugger().is_some();
        self.held_keys
            .press(key, &mut self.runner.station, is_debugged);
    }

    fn carry_out(&mut self, command: Command) -> Result<()> {
        use Command::{Abort, Boot, Break, OpenDebugger, Restart};
        if matches!(command, Break | Abort | Restart | Boot) {
            self.held_keys = HeldKeys::default();
        }
        if matches!(command, Break | Abort | Restart | OpenDebugger) {
            self.boot_start = None;
        }
        if matches!(command, Boot)
            && let Some(change) = self.runner.station.cpu_change()
        {
            // The debugger's history and symbols are those of one CPU.
            self.close_debugger();
            change.apply(&mut self.runner.station.machine);
        }
        let is_debugged = self.runner.debugger().is_some();
        let station = &mut self.runner.station;
        match command {
            Command::Key(key) => self.press(key),
            Command::Paste(text) => {
                take_in_folder_changes(station, is_debugged);
                self.paste(&text)?;
            }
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
                    self.boot_start = (!is_debugged).then(|| station.machine.clone());
                }
            }
            Command::BootFrom(path) => {
                self.change_diskette(DriveNumber::BOOT, Some(&path))?;
                self.carry_out(Command::Boot)?;
            }
            Command::ResetTerminal => {
                station.terminal.reset();
                // Keys that a locked keyboard has held back were typed at a dead terminal.
                self.held_keys = HeldKeys::default();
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
                station.refuse_existing(&path)?;
                station.storage.create_diskette(&path, sides)?;
                self.change_diskette(drive, Some(&path))?;
            }
            Command::WriteProtect(drive, on) => station.machine.set_write_protected(drive, on),
            Command::SaveSnapshot(path) => {
                station.save_snapshot(&path)?;
                self.report_saved(&path);
            }
            Command::SaveDiskette(drive, path) => {
                station.save_diskette_as(drive, &path)?;
                self.report_saved(&path);
            }
            Command::SavePaper { path, replace } => {
                station.save_paper(&path, replace)?;
                self.report_saved(&path);
            }
            Command::DiscardUnsavedWork => self.discards_unsaved_work = true,
            Command::RestoreSnapshot(path) => {
                station.begin_restore(&path)?;
                self.go_on_restoring()?;
            }
            Command::Answer(yes) => {
                station.answer(yes);
                self.go_on_restoring()?;
            }
            Command::CancelRestore => station.restore = None,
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
        self.boot_start.take_if(|_| drive == DriveNumber::BOOT);
        self.runner.change_diskette(drive, path)
    }

    fn report_saved(&mut self, path: &Path) {
        (self.outlet).tell(Event::Notice, &format!("saved {}", path.display()));
    }

    /// Asks the next question, or replaces the machine once there is none.
    fn go_on_restoring(&mut self) -> Result<()> {
        if let Some(question) = self.runner.station.question() {
            self.outlet.tell(Event::Question, &question);
        } else if self.runner.station.restore.is_some() {
            self.close_debugger();
            let finished = self.runner.station.finish_restore();
            (self.held_keys, self.boot_start) = (HeldKeys::default(), None);
            self.outlet.indicators = Indicators::new(&self.runner.station.machine);
            self.pacer.resume();
            finished?;
        }
        Ok(())
    }

    /// All of the text or none: half a program is worse than a message.
    fn paste(&mut self, text: &str) -> Result<()> {
        let text = text.replace("\r\n", "\r").replace('\n', "\r");
        for (number, line) in (1..).zip(text.split('\r')) {
            if let Some(foreign) = line.chars().find(|character| !character.is_ascii()) {
                bail!(
                    "nothing was pasted: line {number} has `{foreign}`, and the EXORciser knows only ASCII"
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
        let station = &mut self.runner.station;
        station
            .escape_echo
            .expect(text.as_bytes(), &station.machine);
        station.machine.type_text(text.as_bytes());
        Ok(())
    }
}
