//! Runs what is due, and tells the front end what has changed.

use super::debugger_log::{DebuggerLog, LogLine};
use super::held_keys::HeldKeys;
use super::indicators::Indicators;
use super::messages::{DriveView, Event, View};
use super::pacer::Pacer;
use crate::boot;
use crate::paper::Paper;
use crate::report::{ConsoleOutput, Report};
use crate::runner::Runner;
use crate::speed::Speed;
use crate::station::{Closed, Station};
use crate::text::escape_controls;
use crate::time::HostTime;
use machine::{AnyMachine, Cycles, DriveNumber};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

const FRAME: Duration = Duration::from_millis(16);
const REST_WHILE_STOPPED: Duration = Duration::from_millis(100);
/// The longest that the machine runs before the terminal can answer it.
const SLICE: Cycles = Cycles(50_000);
/// A step is not kept waiting for its share of the wall clock.
const SHORTEST_DEBUGGED_SPAN: Cycles = Cycles(1000);

/// A terminal elsewhere, which is sent the console's output too.
pub trait RemoteTerminal: Send {
    /// Says whether a terminal is connected. `is_query` says that the bytes call for a reply.
    fn send(&self, bytes: &[u8], is_query: bool) -> bool;
}

pub struct Live {
    pub(super) runner: Runner,
    pub(super) outlet: Outlet,
    pub(super) pacer: Pacer,
    pub(super) held_keys: HeldKeys,
    pub(super) paused: bool,
    /// The machine as it was when a boot began that is not over yet.
    pub(super) boot_start: Option<AnyMachine>,
    pub(super) discards_unsaved_work: bool,
    /// What the front end was last told, and when.
    shown: Option<(View, HostTime)>,
}

/// Where the reports of a run go.
pub(super) struct Outlet {
    pub events: Vec<Event>,
    pub indicators: Indicators,
    pub debugger_log: DebuggerLog,
    debugger_has_quit: bool,
    remote: Option<Box<dyn RemoteTerminal>>,
}

impl Live {
    pub fn new(
        mut station: Station,
        speed: Speed,
        remote: Option<Box<dyn RemoteTerminal>>,
    ) -> Self {
        let mut pacer = Pacer::new(speed);
        if station.boots {
            pacer.begin_boot(&station.machine);
        }
        station.paper = Some(Paper::default());
        Self {
            boot_start: station.boots.then(|| station.machine.clone()),
            discards_unsaved_work: false,
            outlet: Outlet {
                events: Vec::new(),
                indicators: Indicators::new(&station.machine),
                debugger_log: DebuggerLog::default(),
                debugger_has_quit: false,
                remote,
            },
            runner: Runner::new(station),
            pacer,
            held_keys: HeldKeys::default(),
            paused: false,
            shown: None,
        }
    }

    /// Runs what is due by the host's `clock`, for about a frame at most. Says how long the host
    /// may rest before the next call, unless a command comes.
    pub fn tick(&mut self, clock: impl Fn() -> HostTime) -> Duration {
        let rest = self.run_what_is_due(&clock);
        self.judge_boot();
        for notice in self.runner.station.take_notices() {
            self.outlet.tell(Event::Notice, &notice);
        }
        let now = clock();
        if (self.shown.as_ref()).is_some_and(|(_, when)| now - *when < FRAME) {
            return rest.min(FRAME);
        }
        self.show(now);
        rest
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.outlet.events)
    }

    /// Saves the diskettes now, whether or not their drives have gone quiet.
    pub fn save_diskettes(&mut self) -> anyhow::Result<()> {
        let station = &mut self.runner.station;
        (station.drives.save_all(&station.machine).into_iter()).collect()
    }

    /// Stops the machine, and saves its diskettes.
    pub fn close(mut self) -> Closed {
        self.runner.detach_debugger();
        let rescued =
            (!self.discards_unsaved_work).then(|| self.runner.station.rescue_unsaved_work());
        let mut closed = self.runner.close();
        closed.notices.extend(rescued.into_iter().flatten());
        closed
    }

    /// Gives the doctor's verdict on a boot that has just failed.
    fn judge_boot(&mut self) {
        let station = &self.runner.station;
        if let Some(at_start) = self
            .boot_start
            .take_if(|at_start| boot::is_over(&station.machine, at_start))
            && let Some(verdict) = boot::diagnosed_failure(station, &at_start)
        {
            self.outlet.tell(Event::Error, &verdict);
        }
    }

    fn run_what_is_due(&mut self, clock: impl Fn() -> HostTime) -> Duration {
        let began = clock();
        if self.paused || self.runner.station.question().is_some() {
            self.pacer.resume();
            self.runner.save_quiet_drives(began);
            return REST_WHILE_STOPPED;
        }
        let mut span = self.pacer.span(&self.runner.station.machine, began);
        let is_debugged = self.runner.debugger().is_some();
        if is_debugged {
            span = span.max(SHORTEST_DEBUGGED_SPAN);
        }
        let end = self.runner.cycles_run() + span;
        let _ = self.runner.run(span, SLICE, &clock, |runner, reports| {
            let (station, now) = (&mut runner.station, clock());
            self.outlet.pass_on(reports, station);
            self.held_keys.release(station, is_debugged);
            self.outlet.indicators.watch(&station.machine, now);
            match now - began > FRAME {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });

        // The debugger's commands, and its search backwards, keep no pace.
        let debugger = self.runner.debugger();
        let rest = if !self.runner.has_work() {
            REST_WHILE_STOPPED
        } else if self.runner.cycles_run() < end
            || debugger.is_some_and(|debugger| debugger.is_running_backwards())
        {
            Duration::ZERO
        } else {
            self.pacer.rest(&self.runner.station.machine)
        };
        if debugger.is_some_and(|debugger| !debugger.is_running()) {
            self.pacer.resume();
        }
        if std::mem::take(&mut self.outlet.debugger_has_quit) {
            self.close_debugger();
        }
        rest
    }

    pub(super) fn close_debugger(&mut self) {
        let reports = self.runner.detach_debugger();
        self.outlet.pass_on(reports, &mut self.runner.station);
        self.outlet.debugger_log = DebuggerLog::default();
    }

    fn show(&mut self, now: HostTime) {
        let sounds = self.outlet.indicators.take_sounds();
        self.outlet.events.extend(sounds.map(Event::Sound));
        let view = self.view(now);
        if self.shown.as_ref().is_none_or(|(shown, _)| *shown != view) {
            self.outlet.events.push(Event::View(Box::new(view.clone())));
        }
        self.shown = Some((view, now));
    }

    /// All that a front end shows, as it is now.
    pub fn view(&mut self, now: HostTime) -> View {
        let debugger = (self.runner.debugger_mut())
            .map(|(debugger, machine)| self.outlet.debugger_log.view(debugger, machine));
        let station = &self.runner.station;
        let drives = DriveNumber::ALL.map(|number| {
            let (status, path) = (station.machine.drive(number), station.image_path(number));
            let name = path.map_or("(in memory)".into(), |path| {
                let name = path.file_name().unwrap_or(path.as_os_str());
                escape_controls(&name.to_string_lossy())
            });
            DriveView {
                name: status.sides.map(|_| name),
                path: path.map(Path::to_owned),
                lamp: self.outlet.indicators.is_lit(number, now),
                is_unsaved: station.drives.is_unsaved(&station.machine, number),
                status,
            }
        });
        View {
            terminal: station.terminal.clone(),
            drives,
            speed: self.pacer.speed,
            cpu: station.machine.cpu_kind(),
            clock: station.machine.clock(),
            paused: (debugger.as_ref()).map_or(self.paused, |view| !view.panels.running),
            hang: station.machine.cpu().hang(),
            debugger,
            paper: station.paper.clone().unwrap_or_default(),
        }
    }
}

impl Outlet {
    pub fn tell(&mut self, kind: fn(String) -> Event, text: &str) {
        self.events.push(kind(escape_controls(text)));
    }

    pub fn pass_on(&mut self, reports: Vec<Report>, station: &mut Station) {
        for report in reports {
            match report {
                Report::Console(ConsoleOutput { bytes, response }) => {
                    self.indicators.bell |= response.bell;
                    // A terminal at the far end answers for itself.
                    if !(self.remote.as_ref())
                        .is_some_and(|remote| remote.send(&bytes, !response.reply.is_empty()))
                    {
                        station.machine.send(&response.reply);
                    }
                }
                Report::Hung(hang) => {
                    self.tell(
                        Event::Error,
                        &format!("{hang}; only RESTART brings it back"),
                    );
                }
                Report::DebuggerLine(line) => self.debugger_log.add(LogLine::Answer, &line),
                Report::DebuggerError(error) => {
                    self.debugger_log.add(LogLine::Error, &error.to_string());
                }
                Report::Printer(_) => {}
                Report::DebuggerQuit => self.debugger_has_quit = true,
            }
        }
    }
}
