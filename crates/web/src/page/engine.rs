//! The page's state, and the step that moves it on.

use std::sync::Arc;

use anyhow::Result;
use machine::{Config, CpuKind};
use station::cpu_choice::built_in_firmware;
use station::live::{Event, Live, View};
use station::settings::{Settings, Start};
use station::{Speed, Station};
use ui::action::Action;
use ui::picture::Picture;
use ui::sound::Volume;
use ui::{Look, Phosphor, Ui};
use wasm_bindgen::prelude::*;

use crate::clock::Clock;
use crate::errand::{Errand, ErrandKind, Failure, for_the_page};
use crate::shelf::{Item, Kind, Shelf};
use crate::speaker::Speaker;

pub const STARTER: &str = "starter.dsk";
const LOOK: Look = Look {
    phosphor: Phosphor::Green,
    crt: false,
};
const VOLUME: Volume = Volume {
    percent: 50,
    muted: false,
};

#[wasm_bindgen]
pub struct Page {
    pub(super) live: Live,
    pub(super) ui: Ui,
    /// The machine, as the `ui` was last told of it.
    pub(super) view: Box<View>,
    pub(super) picture: Picture,
    pub(super) shelf: Shelf,
    pub(super) clock: Clock,
    /// None until the browser lets the page make a sound.
    pub(super) speaker: Option<Speaker>,
    pub(super) errands: Vec<Errand>,
}

#[wasm_bindgen]
impl Page {
    /// A machine with empty drives, and a shelf with the starter diskette on it.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Result<Page, Failure> {
        let (shelf, clock) = (Shelf::default(), Clock::default());
        let starter = Item::new(Kind::Diskette, roms::STARTER_DISKETTE.into());
        shelf.files().show(STARTER, starter);
        let mut live = power_on(&shelf, Speed::Auto)?;
        let view = Box::new(live.view(clock.now()));
        let ui = Ui::new(view.clone(), LOOK, VOLUME, Arc::new(shelf.clone()));
        Ok(Self {
            picture: Picture::new([1, 1], &ui.scene()),
            live,
            ui,
            view,
            shelf,
            clock,
            speaker: None,
            errands: Vec::new(),
        })
    }

    /// Runs what is due. Says for how many milliseconds the page may rest, unless input comes.
    pub fn tick(&mut self) -> f64 {
        self.clock.start();
        self.ui.set_time(self.clock.now());
        self.carry_out_requests();
        let rest = self.live.tick(|| self.clock.now());
        self.take_events();
        self.carry_out_requests();
        let next_change = self.ui.next_change().map(|time| time - self.clock.now());
        rest.min(next_change.unwrap_or(rest)).as_secs_f64() * 1e3
    }

    /// The time from now until the next tick does not count.
    pub fn stop_clock(&mut self) {
        self.clock.stop();
    }

    pub fn is_disk_busy(&self) -> bool {
        self.view.drives.iter().any(|drive| drive.lamp)
    }

    /// Whether the machine holds work that is not on the shelf.
    pub fn has_unsaved_work(&self) -> bool {
        Action::Quit.work_at_risk(&self.view).is_some()
    }

    pub fn take_errands(&mut self) -> Vec<Errand> {
        std::mem::take(&mut self.errands)
    }
}

impl Page {
    /// Messages go to the page and not to the tube, where a phone could not show them legibly.
    pub(super) fn take_events(&mut self) {
        for event in self.live.take_events() {
            match event {
                Event::Notice(text) => self.tell(ErrandKind::Notice, &text),
                Event::Error(text) => self.tell(ErrandKind::Error, &text),
                event => {
                    if let Event::View(view) = &event {
                        self.view = view.clone();
                    }
                    self.ui.machine_event(event);
                }
            }
        }
    }

    pub(super) fn tell(&mut self, kind: ErrandKind, message: &str) {
        self.errands.push(Errand::new(kind, for_the_page(message)));
    }

    pub(super) fn report(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.tell(ErrandKind::Error, &format!("{error:#}"));
        }
    }

    /// Saves the diskettes, and changes the machine for a new one with empty drives.
    pub(super) fn power_cycle(&mut self) -> Result<()> {
        let new = power_on(&self.shelf, self.view.speed)?;
        self.take_events();
        let closed = std::mem::replace(&mut self.live, new).close();
        for notice in closed.notices {
            self.tell(ErrandKind::Notice, &notice);
        }
        self.report(closed.result);
        Ok(())
    }
}

fn power_on(shelf: &Shelf, speed: Speed) -> Result<Live> {
    let (monitor, disk_prom) = built_in_firmware(CpuKind::M6800);
    let settings = Settings::new(Config::new(monitor, disk_prom), Start::Monitor);
    let station = Station::open(settings, Arc::new(shelf.clone()))?;
    Ok(Live::new(station, speed, None))
}
