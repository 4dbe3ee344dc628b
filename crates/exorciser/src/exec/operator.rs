//! Runs a station with nobody watching: prints its console, waits, and gives up in time.

use super::console::{Console, Style, significant, take_match};
use crate::output;
use crate::start_and_stop::{open_station, report_closing};
use anyhow::{Result, anyhow, bail, ensure};
use crossbeam_channel::Receiver;
use host::{clock, signals};
use machine::{AnyMachine, Cycles, DriveNumber};
use station::boot;
use station::settings::Settings;
use station::{Report, Runner, Speed, Station};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// It ends as a question does.
const OS9_PROMPT: &str = "OS9:";
/// How much of the machine's time passes between looks at its output.
const SLICE: Duration = Duration::from_millis(100);
/// A program that waits this long for a key will print nothing more without one.
const LONGEST_SILENT_WAIT: Duration = Duration::from_secs(3);

pub struct Options {
    pub style: Style,
    pub timeout: Duration,
    /// Report the cycles at the end.
    pub stats: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            style: Style::Clean,
            timeout: Duration::from_secs(3600),
            stats: false,
        }
    }
}

pub struct Operator {
    runner: Runner,
    console: Console,
    limits: Limits,
}

/// How long and how fast the machine may run.
struct Limits {
    timeout: Duration,
    speed: Option<Speed>,
    /// When the time-out began to count; `None` while it is the host that is waited for.
    started: Option<(Cycles, Instant)>,
}

impl Operator {
    /// Boots, does `job`, lets the program finish, and saves the diskettes whatever came of it.
    pub fn work(
        settings: Settings,
        options: Options,
        job: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<ExitCode> {
        let speed = settings.speed;
        let station = open_station(settings)?;
        signals::catch_termination();
        let mut operator = Self {
            limits: Limits {
                timeout: options.timeout,
                speed,
                started: Some((station.machine.now(), Instant::now())),
            },
            runner: Runner::new(station),
            console: Console::new(options.style),
        };
        let mut result = operator
            .boot()
            .and_then(|()| job(&mut operator))
            .and_then(|()| operator.wait_for_prompt(|_| {}));
        result = result.and(operator.console.finish());
        if options.stats {
            let machine = &operator.runner.station.machine;
            let seconds = machine.clock().time(machine.now()).as_secs_f64();
            output::notice(format_args!(
                "{} cycles, {seconds:.3} emulated seconds",
                machine.now().0
            ));
        }
        match (result, report_closing(operator.runner.close())) {
            (Err(error), Err(unsaved)) => {
                output::notice(format_args!("{error:#}"));
                Err(unsaved)
            }
            (result, closed) => result.and(closed).map(|()| ExitCode::SUCCESS),
        }
    }

    pub fn type_text(&mut self, text: &[u8]) {
        self.console.expect_echo(text);
        self.runner.station.take_in_folder_changes();
        self.runner.station.machine.type_text(text);
    }

    pub(super) fn station(&mut self) -> &mut Station {
        &mut self.runner.station
    }

    /// Gives what the printer is sent during `work`.
    pub(super) fn keeping_printout(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Vec<u8>> {
        self.console.printed = Some(Vec::new());
        work(self)?;
        Ok(self.console.printed.take().unwrap_or_default())
    }

    /// Runs until the program waits with nothing left to type, showing `reader` the console.
    pub fn wait_for_prompt(&mut self, mut reader: impl FnMut(&[u8])) -> Result<()> {
        self.run_until(|machine, unread| {
            reader(&std::mem::take(unread));
            machine.is_waiting_for_key().then_some(Ok(()))
        })
    }

    /// Lets some of the machine's time pass.
    pub(super) fn wait(&mut self, time: Duration) -> Result<()> {
        let machine = &self.runner.station.machine;
        let end = machine.now() + machine.clock().cycles(time);
        self.run_until(|machine, _| (machine.now() >= end).then_some(Ok(())))
    }

    /// A command that has yet to be typed gets the old diskette, and is run to its end.
    pub(super) fn change_diskette(
        &mut self,
        drive: DriveNumber,
        image: Option<&Path>,
    ) -> Result<()> {
        if self.runner.station.machine.keys_pending() > 0 {
            self.run_until(|machine, _| machine.is_waiting_for_key().then_some(Ok(())))?;
        }
        self.runner.change_diskette(drive, image)
    }

    /// A button drops the keys that have yet to be typed, so it waits for them.
    pub(super) fn press(&mut self, button: fn(&mut AnyMachine)) -> Result<()> {
        self.run_until(|machine, _| (machine.keys_pending() == 0).then_some(Ok(())))?;
        button(&mut self.runner.station.machine);
        Ok(())
    }

    /// The last line on the screen, if it asks for something.
    pub(super) fn open_question(&self) -> Option<String> {
        let screen = self.runner.station.terminal.text();
        screen
            .lines()
            .last()
            .filter(|line| line.ends_with(['?', ':']) && *line != OS9_PROMPT)
            .map(String::from)
    }

    /// Waits for the host, saving what the program has written if that takes long. The time-out
    /// then starts again.
    pub fn idle_until<T>(&mut self, source: &Receiver<T>) -> Result<T> {
        self.limits.started = None;
        let value = self.run_until(|_, _| source.recv_timeout(SLICE).ok().map(Ok));
        self.limits.started = Some((self.runner.station.machine.now(), Instant::now()));
        value
    }

    /// Runs until the console has printed `text`, after the end of the last match.
    pub(super) fn expect(&mut self, text: &[u8]) -> Result<()> {
        let text: Vec<u8> = significant(text).collect();
        let mut last_active = self.runner.station.machine.now();
        self.run_until(|machine, unread| {
            if take_match(unread, &text) {
                return Some(Ok(()));
            }
            if !machine.is_waiting_for_key() {
                last_active = machine.now();
            }
            (machine.clock().time(machine.now() - last_active) >= LONGEST_SILENT_WAIT)
                .then(|| Err(anyhow!("the program is waiting for a key instead")))
        })
    }

    fn boot(&mut self) -> Result<()> {
        if !self.runner.station.boots {
            return Ok(());
        }
        self.console.is_booting = true;
        let at_start = self.runner.station.machine.clone();
        self.run_until(|machine, _| boot::is_over(machine, &at_start).then_some(Ok(())))?;
        self.console.is_booting = false;
        boot::check(&self.runner.station, &at_start)
    }

    /// Runs until `outcome`, which is shown the machine and the unread output, has one.
    fn run_until<T>(
        &mut self,
        mut outcome: impl FnMut(&AnyMachine, &mut Vec<u8>) -> Option<Result<T>>,
    ) -> Result<T> {
        let (console, limits) = (&mut self.console, &self.limits);
        let machine = &self.runner.station.machine;
        let (span, slice) = (limits.cycles_left(machine), machine.clock().cycles(SLICE));
        let mut supervise = |runner: &mut Runner, reports: Vec<Report>| {
            for report in reports {
                match report {
                    Report::Console(sent) if let Err(error) = console.print(&sent.bytes) => {
                        return ControlFlow::Break(Err(error));
                    }
                    Report::Printer(sent) => console
                        .printed
                        .iter_mut()
                        .for_each(|kept| kept.extend(&sent)),
                    _ => {}
                }
            }
            runner
                .station
                .take_notices()
                .iter()
                .for_each(output::notice);
            let machine = &runner.station.machine;
            outcome(machine, &mut console.unread)
                .or_else(|| limits.enforce(machine).err().map(Err))
                .map_or(ControlFlow::Continue(()), ControlFlow::Break)
        };
        let ended = supervise(&mut self.runner, Vec::new())
            .break_value()
            .or_else(|| {
                self.runner
                    .run(span, slice, clock::now, supervise)
                    .break_value()
            });
        ended.unwrap_or_else(|| {
            bail!(
                "timed out after {} emulated seconds; --timeout allows more",
                limits.timeout.as_secs_f64()
            )
        })
    }
}

impl Limits {
    fn cycles_left(&self, machine: &AnyMachine) -> Cycles {
        self.started.map_or(Cycles::NEVER, |(start, _)| {
            start + machine.clock().cycles(self.timeout) - machine.now()
        })
    }

    /// Refuses to go on after a signal or a hang, and sleeps if the machine is ahead of `--speed`.
    fn enforce(&self, machine: &AnyMachine) -> Result<()> {
        ensure!(!signals::termination_requested(), "interrupted");
        if let Some(hang) = machine.cpu().hang() {
            bail!("{hang}");
        }
        if let (Some(Speed::Factor(factor)), Some((start, began))) = (self.speed, self.started) {
            let due = machine.clock().time(machine.now() - start).div_f64(factor);
            std::thread::sleep(due.saturating_sub(began.elapsed()));
        }
        Ok(())
    }
}
