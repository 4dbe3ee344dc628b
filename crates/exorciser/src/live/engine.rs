//! The machine's thread: obeys commands, runs, and reports.

use super::debugging::LiveDebugger;
use super::held_keys::HeldKeys;
use super::pacer::Pacer;
use super::remote::{Incoming, Remote};
use super::{Command, DriveView, Event, Launch, Sound, View};
use crate::host::{output::harmless, signals};
use crate::station::{Heard, RollBack, Station};
use anyhow::{Result, bail, ensure};
use crossbeam_channel::{Receiver, select};
use exorterm::Key;
use machine::{Cycles, DriveNumber, DriveStatus, Stop};
use std::path::Path;
use std::time::{Duration, Instant};

const FRAME: Duration = Duration::from_millis(16);
const LAMP_AFTERGLOW: Duration = Duration::from_millis(150);
const REST_WHILE_STOPPED: Duration = Duration::from_millis(100);
/// The longest that the machine runs before the terminal can answer it.
const LONGEST_SLICE: Cycles = Cycles(50_000);
/// A step is not kept waiting for its share of the wall clock.
const SHORTEST_DEBUGGED_SPAN: Cycles = Cycles(1000);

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
    last_seen: [DriveStatus; 4],
    lamp_until: [Instant; 4],
    bell: bool,
    head_load: bool,
    steps: u64,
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
        last_seen: DriveNumber::ALL.map(|number| station.machine.drive(number)),
        station,
        remote,
        pacer: Pacer::new(speed),
        tell,
        paused: false,
        held_keys: HeldKeys::default(),
        debugger: None,
        questions: Vec::new(),
        shown: None,
        lamp_until: [Instant::now(); 4],
        bell: false,
        head_load: false,
        steps: 0,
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
            self.watch_drives();
            if let Stop::Hung(hang) = stop {
                (self.tell)(Event::Error(format!("{hang}; only RESTART brings it back")));
            }
        }
        self.pacer.rest(&self.station.machine)
    }

    /// Likewise under the debugger. Commands and the search backwards keep no pace.
    fn debug_a_while(&mut self, mut live: LiveDebugger) -> Duration {
        let span = self
            .pacer
            .span(&self.station.machine)
            .max(SHORTEST_DEBUGGED_SPAN);
        let (end, began) = (live.debugger().cycles_run() + span, Instant::now());
        loop {
            let slice = LONGEST_SLICE.min(end - live.debugger().cycles_run());
            for heard in live.work(&mut self.station, slice) {
                self.pass_on(heard);
            }
            self.held_keys.release(&mut self.station);
            self.watch_drives();
            if !live.debugger().is_busy()
                || live.debugger().cycles_run() >= end
                || began.elapsed() > FRAME
            {
                break;
            }
        }
        let debugger = live.debugger();
        let rest = if !debugger.is_busy() {
            REST_WHILE_STOPPED
        } else if debugger.cycles_run() < end || debugger.is_running_backwards() {
            Duration::ZERO
        } else {
            self.pacer.rest(&self.station.machine)
        };
        if !debugger.is_running() {
            self.pacer.resume();
        }
        if self.debugger.insert(live).has_quit {
            self.close_debugger();
        }
        rest
    }

    fn interrupt_debugger(&mut self) {
        let heard = self
            .debugger
            .as_mut()
            .map(|live| live.interrupt(&mut self.station));
        heard
            .into_iter()
            .flatten()
            .for_each(|heard| self.pass_on(heard));
    }

    fn close_debugger(&mut self) {
        self.interrupt_debugger();
        self.debugger = None;
    }

    fn change_diskette(&mut self, drive: DriveNumber, path: Option<&Path>) -> Result<()> {
        match (&mut self.debugger, path) {
            (Some(live), _) => live.change_diskette(&mut self.station, drive, path),
            (None, Some(path)) => self.station.insert(drive, path),
            (None, None) => self.station.eject(drive),
        }
    }

    /// A terminal at the far end answers for itself.
    fn pass_on(&mut self, Heard { bytes, response }: Heard) {
        self.bell |= response.bell;
        if !self
            .remote
            .as_ref()
            .is_some_and(|remote| remote.send(&bytes))
        {
            self.station.machine.send(&response.reply);
        }
    }

    fn watch_drives(&mut self) {
        for number in DriveNumber::ALL {
            let now = self.station.machine.drive(number);
            let before = std::mem::replace(&mut self.last_seen[number.index()], now);
            self.steps += now.steps.saturating_sub(before.steps);
            self.head_load |= now.head_loaded && !before.head_loaded;
            if now.head_loaded && self.station.machine.is_disk_busy() {
                self.lamp_until[number.index()] = Instant::now() + LAMP_AFTERGLOW;
            }
        }
    }

    /// Tells the front end what has changed. Says no if it is too soon after the last time.
    fn report(&mut self) -> bool {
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
        let steps = u32::try_from(std::mem::take(&mut self.steps)).unwrap_or(u32::MAX);
        let sounds = [
            (std::mem::take(&mut self.head_load), Sound::HeadLoad),
            (steps > 0, Sound::Steps(steps)),
            (std::mem::take(&mut self.bell), Sound::Bell),
        ];
        for (_, sound) in sounds.into_iter().filter(|(made, _)| *made) {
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
                lamp: Instant::now() < self.lamp_until[number.index()],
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

    fn hear(&mut self, incoming: Incoming) {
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

    fn obey_and_report(&mut self, command: Command) {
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
            Command::Abort => station.machine.abort(),
            Command::Restart | Command::Boot => {
                station.machine.restart();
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
                self.last_seen = DriveNumber::ALL.map(|number| station.machine.drive(number));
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
