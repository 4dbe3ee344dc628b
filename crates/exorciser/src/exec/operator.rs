//! Runs a station with nobody watching: prints its console, waits, and gives up in time.

use super::boot;
use crate::host::{output, signals};
use crate::settings::{Settings, Speed};
use crate::station::{Station, clean_text};
use anyhow::{Result, bail, ensure};
use crossbeam_channel::Receiver;
use machine::Cycles;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// How much of the machine's time passes between looks at its output.
const SLICE: Duration = Duration::from_millis(100);
/// A guest that waits this long for a key will print nothing more without one.
const PATIENCE: Duration = Duration::from_secs(3);

pub struct Options {
    /// Print the console byte for byte, not as clean text.
    pub raw: bool,
    pub timeout: Duration,
    /// Report the cycles at the end.
    pub stats: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            raw: false,
            timeout: Duration::from_secs(3600),
            stats: false,
        }
    }
}

pub struct Operator {
    station: Station,
    options: Options,
    at_line_start: bool,
    /// The console since the last match, as `expect` sees it.
    unread: Vec<u8>,
    started: (Cycles, Instant),
    speed: Option<Speed>,
}

/// Seven bits, without NUL, CR and DEL.
pub(super) fn significant(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes
        .iter()
        .map(|byte| byte & 0x7F)
        .filter(|byte| !matches!(byte, 0 | b'\r' | 0x7F))
}

impl Operator {
    /// Boots, does `job`, lets the guest finish, and saves the diskettes whatever came of it.
    pub fn work(
        settings: Settings,
        options: Options,
        job: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<ExitCode> {
        let speed = settings.speed;
        let station = Station::open(settings)?;
        signals::catch_termination();
        let started = (station.machine.now(), Instant::now());
        let mut operator = Self {
            station,
            options,
            at_line_start: true,
            unread: Vec::new(),
            started,
            speed,
        };
        let mut result = operator
            .boot()
            .and_then(|()| job(&mut operator))
            .and_then(|()| operator.await_guest(|_| {}));
        if !operator.options.raw && !operator.at_line_start {
            result = result.and(output::write(b"\n"));
        }
        if operator.options.stats {
            let (cycles, clock) = (
                operator.station.machine.now(),
                operator.station.machine.clock(),
            );
            let seconds = clock.time(cycles).as_secs_f64();
            output::notice(format_args!(
                "{} cycles, {seconds:.3} emulated seconds",
                cycles.0
            ));
        }
        match (result, operator.station.close()) {
            (Err(error), Err(unsaved)) => {
                output::notice(format_args!("{error:#}"));
                Err(unsaved)
            }
            (result, closed) => result.and(closed).map(|()| ExitCode::SUCCESS),
        }
    }

    pub fn type_text(&mut self, text: &[u8]) {
        self.station.machine.type_text(text);
    }

    /// Runs until the guest waits with nothing left to type, showing `reader` the console.
    pub fn await_guest(&mut self, mut reader: impl FnMut(&[u8])) -> Result<()> {
        loop {
            reader(&std::mem::take(&mut self.unread));
            if self.station.machine.is_waiting_for_key() {
                return Ok(());
            }
            self.advance()?;
        }
    }

    /// The last line on the screen, if it asks for something.
    pub(super) fn open_question(&self) -> Option<String> {
        let screen = self.station.terminal.text();
        screen
            .lines()
            .last()
            .filter(|line| line.ends_with(['?', ':']))
            .map(String::from)
    }

    /// Waits for the host, saving what the guest has written if that takes long. The time-out then
    /// starts again.
    pub fn idle_until<T>(&mut self, source: &Receiver<T>) -> Result<T> {
        loop {
            if let Ok(value) = source.recv_timeout(SLICE) {
                self.started = (self.station.machine.now(), Instant::now());
                return Ok(value);
            }
            self.started.0 = self.station.machine.now();
            self.advance()?;
        }
    }

    /// Runs until the console has printed `text`, after the end of the last match.
    pub(super) fn expect(&mut self, text: &[u8]) -> Result<()> {
        let text: Vec<u8> = significant(text).collect();
        let mut last_active = self.station.machine.now();
        loop {
            let mut ends = text.len()..=self.unread.len();
            if let Some(end) = ends.find(|&end| self.unread[..end].ends_with(&text)) {
                self.unread.drain(..end);
                return Ok(());
            }
            self.unread
                .drain(..self.unread.len().saturating_sub(text.len()));
            let machine = &self.station.machine;
            if !machine.is_waiting_for_key() {
                last_active = machine.now();
            }
            ensure!(
                machine.clock().time(machine.now() - last_active) < PATIENCE,
                "the guest is waiting for a key instead"
            );
            self.advance()?;
        }
    }

    fn boot(&mut self) -> Result<()> {
        if !self.station.boots {
            return Ok(());
        }
        let at_start = self.station.machine.clone();
        while !boot::is_over(&self.station.machine) {
            self.advance()?;
        }
        boot::judge(&self.station, &at_start)
    }

    fn advance(&mut self) -> Result<()> {
        let (clock, start) = (self.station.machine.clock(), self.started.0);
        let elapsed = clock.time(self.station.machine.now() - start);
        ensure!(!signals::termination_requested(), "interrupted");
        if let Some(hang) = self.station.machine.cpu().hang() {
            bail!("{hang}");
        }
        ensure!(
            elapsed < self.options.timeout,
            "timed out after {} emulated seconds; --timeout allows more",
            self.options.timeout.as_secs_f64()
        );
        if let Some(Speed::Factor(factor)) = self.speed {
            std::thread::sleep(
                elapsed
                    .div_f64(factor)
                    .saturating_sub(self.started.1.elapsed()),
            );
        }

        let span = clock
            .cycles(SLICE.min(self.options.timeout - elapsed))
            .max(Cycles(1));
        let (_, heard) = self.station.run(span);
        self.unread.extend(significant(&heard.bytes));
        let shown = if self.options.raw {
            heard.bytes
        } else {
            clean_text(&heard.bytes)
        };
        if let Some(&last) = shown.last() {
            self.at_line_start = last == b'\n';
            output::write(&shown)?;
        }
        self.station.take_notices().iter().for_each(output::notice);
        Ok(())
    }
}
