//! What the front end is told.

use super::{Engine, FRAME};
use crate::host::output::harmless;
use crate::live::{DriveView, Event, View};
use machine::DriveNumber;
use std::path::Path;
use std::time::Instant;

impl Engine {
    /// Tells the front end what has changed. Says no if it is too soon after the last time.
    pub(super) fn report(&mut self) -> bool {
        for notice in self.station.take_notices() {
            (self.tell)(Event::Notice(harmless(&notice)));
        }
        if self
            .shown
            .as_ref()
            .is_some_and(|(_, when)| when.elapsed() < FRAME)
        {
            return false;
        }
        for sound in self.signs.take_sounds() {
            (self.tell)(Event::Sound(sound));
        }
        let view = self.view();
        if self.shown.as_ref().is_none_or(|(shown, _)| *shown != view) {
            (self.tell)(Event::View(Box::new(view.clone())));
        }
        self.shown = Some((view, Instant::now()));
        true
    }

    fn view(&mut self) -> View {
        let debugger = self
            .debugger
            .as_mut()
            .map(|live| live.view(&mut self.station));
        let machine = &self.station.machine;
        let drives = DriveNumber::ALL.map(|number| {
            let (status, path) = (machine.drive(number), self.station.image_path(number));
            let name = match path {
                Some(path) => harmless(
                    &path
                        .file_name()
                        .unwrap_or(path.as_os_str())
                        .to_string_lossy(),
                ),
                None => "(in memory)".into(),
            };
            DriveView {
                name: status.sides.map(|_| name),
                path: path.map(Path::to_owned),
                lamp: self.signs.is_lit(number),
                status,
            }
        });
        View {
            terminal: self.station.terminal.clone(),
            drives,
            speed: self.pacer.speed,
            clock: machine.clock(),
            paused: debugger
                .as_ref()
                .map_or(self.paused, |view| !view.panels.running),
            hang: machine.cpu().hang(),
            debugger,
        }
    }
}
