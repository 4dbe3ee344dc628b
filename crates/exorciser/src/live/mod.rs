//! The machine on a thread of its own, for somebody at a keyboard.
//!
//! A front end sends [`Command`]s and receives [`Event`]s, and never touches the machine.

mod debugging;
mod engine;
mod held_keys;
mod pacer;
mod remote;

pub use debugging::{DebuggerView, LogLine};
pub use remote::Remote;

use crate::settings::Speed;
use crate::station::Station;
use anyhow::{Result, anyhow};
use crossbeam_channel::{Receiver, Sender};
use exorterm::{Key, Switch, Terminal};
use m6800::Hang;
use machine::{Clock, DriveNumber, DriveStatus};
use std::path::PathBuf;
use std::thread::JoinHandle;

/// A front end that falls this far behind holds the machine up.
const EVENT_QUEUE: usize = 256;

pub enum Command {
    Key(Key),
    /// Typed as the guest asks for it, so that none is lost.
    Paste(String),
    Switch(Switch, bool),
    Break,
    Abort,
    /// A reset, which ends in the monitor.
    Restart,
    /// A reset, and the keys that boot drive 0.
    Boot,
    /// With the debugger open, this is its interrupt or its `continue`.
    Pause(bool),
    Speed(Speed),
    Insert(DriveNumber, PathBuf),
    Eject(DriveNumber),
    /// Makes a new, empty MDOS diskette of one or two sides, and inserts it.
    NewDiskette {
        drive: DriveNumber,
        path: PathBuf,
        sides: u8,
    },
    WriteProtect(DriveNumber, bool),
    SaveSnapshot(PathBuf),
    RestoreSnapshot(PathBuf),
    /// To the last [`Event::Question`].
    Answer(bool),
    /// Stops the machine, and puts it under the debugger until that is told to `quit`.
    OpenDebugger,
    /// A line for the debugger.
    Debug(String),
}

pub enum Event {
    /// Something to be seen has changed. At most 60 come in a second.
    View(Box<View>),
    Sound(Sound),
    /// Harmless text, to be shown.
    Notice(String),
    /// Likewise: a command failed.
    Error(String),
    /// Yes or no. The machine stands still until the [`Command::Answer`].
    Question(String),
    /// A signal has asked the program to end: call [`Live::finish`].
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sound {
    Bell,
    HeadLoad,
    /// So many steps since the last report.
    Steps(u32),
}

/// All that a front end shows.
#[derive(Clone, PartialEq)]
pub struct View {
    pub terminal: Terminal,
    pub drives: [DriveView; 4],
    pub speed: Speed,
    pub clock: Clock,
    pub paused: bool,
    pub hang: Option<Hang>,
    pub debugger: Option<DebuggerView>,
}

#[derive(Clone, PartialEq)]
pub struct DriveView {
    /// The image's name, as harmless text; `None` if the drive is empty.
    pub name: Option<String>,
    pub path: Option<PathBuf>,
    pub status: DriveStatus,
    /// The head is loaded, or was a moment ago: flat out, a whole job can pass between two views.
    pub lamp: bool,
}

/// A machine that is ready to run.
pub struct Launch {
    pub station: Station,
    pub speed: Speed,
    /// A terminal elsewhere, which hears the console and types at it.
    pub remote: Option<Remote>,
}

/// A running machine.
pub struct Live {
    commands: Sender<Command>,
    pub events: Receiver<Event>,
    thread: JoinHandle<Station>,
}

impl Live {
    /// Starts the machine's thread, which calls `wake` after each event that it sends.
    pub fn start(launch: Launch, wake: impl Fn() + Send + 'static) -> Result<Self> {
        crate::host::signals::catch_termination();
        // Commands come from a person, and with both queues bounded each side could wait for the other.
        let (commands, command_receiver) = crossbeam_channel::unbounded();
        let (event_sender, events) = crossbeam_channel::bounded(EVENT_QUEUE);
        let tell = Box::new(move |event| {
            // With the front end gone, the closed command channel ends the thread.
            let _ = event_sender.send(event);
            wake();
        });
        let run = move || engine::run(launch, command_receiver, tell);
        let thread = std::thread::Builder::new()
            .name("machine".into())
            .spawn(run)?;
        Ok(Self {
            commands,
            events,
            thread,
        })
    }

    /// Never blocks. If the thread has failed, [`finish`](Self::finish) says so.
    pub fn send(&self, command: Command) {
        let _ = self.commands.send(command);
    }

    /// Stops the machine and saves its diskettes. Problems go to standard error.
    pub fn finish(self) -> Result<()> {
        drop((self.commands, self.events));
        self.thread
            .join()
            .map_err(|_| anyhow!("the machine's thread failed"))?
            .close()
    }
}
