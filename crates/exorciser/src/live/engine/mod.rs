//! The machine's thread: it runs what is due, reports, and rests until a command comes.

mod commands;
mod debugged;
mod report;
mod signs;

use super::debugging::LiveDebugger;
use super::held_keys::HeldKeys;
use super::pacer::Pacer;
use super::remote::Remote;
use super::{Command, Event, Launch, View};
use crate::host::signals;
use crate::station::{Heard, RollBack, Station};
use crossbeam_channel::{Receiver, select};
use machine::{Cycles, Stop};
use signs::Signs;
use std::time::{Duration, Instant};

const FRAME: Duration = Duration::from_millis(16);
const REST_WHILE_STOPPED: Duration = Duration::from_millis(100);
/// The longest that the machine runs before the terminal can answer it.
const LONGEST_SLICE: Cycles = Cycles(50_000);

struct Engine {
    station: Station,
    remote: Option<Remote>,
    pacer: Pacer,
    tell: Box<dyn Fn(Event) + Send>,
    paused: bool,
    held_keys: HeldKeys,
    /// While there is one, it alone runs the machine.
    debugger: Option<LiveDebugger>,
    /// Images that await the user's word, the one being asked about last.
    questions: Vec<RollBack>,
    /// What the front end was last told, and when.
    shown: Option<(View, Instant)>,
    signs: Signs,
}

/// Runs until the commands end, and gives the station back.
pub(super) fn run(
    launch: Launch,
    commands: Receiver<Command>,
    tell: Box<dyn Fn(Event) + Send>,
) -> Station {
    let Launch {
        station,
        speed,
        remote,
    } = launch;
    let incoming = remote
        .as_ref()
        .map_or_else(crossbeam_channel::never, Remote::incoming);
    let mut engine = Engine {
        signs: Signs::new(&station.machine),
        station,
        remote,
        pacer: Pacer::new(speed),
        tell,
        paused: false,
        held_keys: HeldKeys::default(),
        debugger: None,
        questions: Vec::new(),
        shown: None,
    };
    if engine.station.boots {
        engine.pacer.begin_boot(&engine.station.machine);
    }
    let mut quit_told = false;
    loop {
        let rest = engine.run_a_while();
        let rest = if engine.report() {
            rest
        } else {
            rest.min(FRAME)
        };
        if signals::termination_requested() && !std::mem::replace(&mut quit_told, true) {
            (engine.tell)(Event::Quit);
        }
        select! {
            recv(commands) -> command => match command {
                Ok(command) => engine.obey_and_report(command),
                Err(_) => {
                    engine.close_debugger();
                    return engine.station;
                }
            },
            recv(incoming) -> incoming => incoming.into_iter().for_each(|incoming| engine.hear(incoming)),
            default(rest) => {}
        }
    }
}

impl Engine {
    /// Runs what is due, and says how long to rest.
    fn run_a_while(&mut self) -> Duration {
        if let Some(debugger) = self.debugger.take() {
            return self.debug_a_while(debugger);
        }
        if self.paused || !self.questions.is_empty() {
            self.pacer.resume();
            self.station.attend();
            return REST_WHILE_STOPPED;
        }
        let end = self.station.machine.now() + self.pacer.span(&self.station.machine);
        while self.station.machine.now() < end {
            let (stop, heard) = self
                .station
                .run(LONGEST_SLICE.min(end - self.station.machine.now()));
            self.pass_on(heard);
            self.held_keys.release(&mut self.station);
            self.signs.watch(&self.station.machine);
            if let Stop::Hung(hang) = stop {
                (self.tell)(Event::Error(format!("{hang}; only RESTART brings it back")));
            }
        }
        self.pacer.rest(&self.station.machine)
    }

    /// A terminal at the far end answers for itself.
    fn pass_on(&mut self, Heard { bytes, response }: Heard) {
        self.signs.bell |= response.bell;
        if !self
            .remote
            .as_ref()
            .is_some_and(|remote| remote.send(&bytes))
        {
            self.station.machine.send(&response.reply);
        }
    }
}
