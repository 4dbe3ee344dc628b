//! The one run loop. `exec`, `debug`, the window and the other front ends differ only in how far
//! they let it go, and in what they do between its slices.

use crate::debugging::Debugging;
use crate::report::Report;
use crate::station::{Closed, Station};
use crate::time::HostTime;
use anyhow::Result;
use debugger::Debugger;
use machine::{AnyMachine, Cycles, DriveNumber};
use std::ops::ControlFlow;
use std::path::Path;

/// A station, and the debugger if one is attached. While one is, it alone runs the machine.
pub struct Runner {
    pub station: Station,
    debugging: Option<Debugging>,
}

impl Runner {
    pub fn new(station: Station) -> Self {
        Self {
            station,
            debugging: None,
        }
    }

    /// Runs for `span`, or until the debugger has nothing left to do. After each `slice` of it,
    /// the diskettes of quiet drives are saved, and `supervise` is given what has happened and may
    /// end the run. A slice ends early when the emulated program begins to wait for a key.
    pub fn run<T>(
        &mut self,
        span: Cycles,
        slice: Cycles,
        clock: impl Fn() -> HostTime,
        mut supervise: impl FnMut(&mut Self, Vec<Report>) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let end = self.cycles_run() + span;
        loop {
            let reports = self.run_slice(slice.min(end - self.cycles_run()));
            self.save_quiet_drives(clock());
            supervise(self, reports)?;
            if self.cycles_run() >= end || !self.has_work() {
                return ControlFlow::Continue(());
            }
        }
    }

    fn run_slice(&mut self, span: Cycles) -> Vec<Report> {
        if let Some(debugging) = &mut self.debugging {
            return debugging.work(&mut self.station, span);
        }
        let (stop, output) = self.station.run(span);
        let printed = self.station.machine.take_printer_output();
        self.station.print(&printed);
        let mut reports = vec![Report::Console(output), Report::Printer(printed)];
        if let Some(hang) = stop.hang() {
            reports.push(Report::Hung(hang));
        }
        reports
    }

    /// A count that grows with every cycle run, even one that the debugger runs backwards.
    pub fn cycles_run(&self) -> Cycles {
        (self.debugger()).map_or(self.station.machine.now(), Debugger::cycles_run)
    }

    /// Whether [`run`](Self::run) has anything to do. Only an idle debugger has not.
    pub fn has_work(&self) -> bool {
        self.debugger().is_none_or(Debugger::is_busy)
    }

    /// For a caller that keeps the machine still, and so does not call [`run`](Self::run).
    pub fn save_quiet_drives(&mut self, now: HostTime) {
        (self.station.drives).save_quiet_drives(&self.station.machine, now);
    }

    /// Puts an image or a folder into a drive, or empties the drive.
    pub fn change_diskette(&mut self, drive: DriveNumber, path: Option<&Path>) -> Result<()> {
        let station = &mut self.station;
        match (&mut self.debugging, path) {
            (Some(debugging), _) => debugging.change_diskette(station, drive, path),
            (None, Some(path)) => (station.drives).insert(&mut station.machine, drive, path, false),
            (None, None) => station.drives.eject(&mut station.machine, drive),
        }
    }

    /// Saves the snapshot and every diskette.
    pub fn close(mut self) -> Closed {
        self.detach_debugger();
        self.station.close()
    }
}

/// The debugger.
impl Runner {
    /// Stops the machine where it is, and starts the debugger's history there.
    pub fn attach_debugger(&mut self) -> Result<&mut Debugger> {
        let debugging = match self.debugging.take() {
            Some(debugging) => debugging,
            None => Debugging::attach(&mut self.station)?,
        };
        Ok(&mut self.debugging.insert(debugging).debugger)
    }

    /// Lets the machine run freely again, and gives what the debugger had still to report.
    pub fn detach_debugger(&mut self) -> Vec<Report> {
        let reports = self.interrupt_debugger();
        if let Some(debugging) = self.debugging.take() {
            debugging.detach(&mut self.station);
        }
        reports
    }

    /// Stops a run, drops the commands that are waiting, and leaves every image as its diskette is.
    pub fn interrupt_debugger(&mut self) -> Vec<Report> {
        (self.debugging.as_mut())
            .map_or_else(Vec::new, |debugging| debugging.interrupt(&mut self.station))
    }

    pub fn debugger(&self) -> Option<&Debugger> {
        Some(&self.debugging.as_ref()?.debugger)
    }

    /// The debugger, with the machine that its questions and commands are about.
    pub fn debugger_mut(&mut self) -> Option<(&mut Debugger, &mut AnyMachine)> {
        Some((
            &mut self.debugging.as_mut()?.debugger,
            &mut self.station.machine,
        ))
    }
}
