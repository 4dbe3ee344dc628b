//! What passes between a front end and the running machine.

use super::debugger_log::DebuggerView;
use crate::paper::Paper;
use crate::speed::Speed;
use exorterm::{Key, Switch, Terminal};
use machine::{AnyHang, Clock, CpuKind, DriveNumber, DriveStatus};
use std::path::PathBuf;

pub enum Command {
    Key(Key),
    /// Typed as the emulated program asks for it, so that none is lost.
    Paste(String),
    Switch(Switch, bool),
    Break,
    Abort,
    /// A reset, which ends in the monitor.
    Restart,
    /// A reset, and the keys that boot drive 0.
    Boot,
    /// Puts an image into drive 0, and boots it.
    BootFrom(PathBuf),
    /// Clears whatever a program has done to the terminal, and leaves the machine alone.
    ResetTerminal,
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
    /// Stores a drive's diskette in a new image, which from then on gets its changes.
    SaveDiskette(DriveNumber, PathBuf),
    SavePaper {
        path: PathBuf,
        replace: bool,
    },
    /// The user is about to quit, and does not want what has not been saved.
    DiscardUnsavedWork,
    SaveSnapshot(PathBuf),
    RestoreSnapshot(PathBuf),
    /// To the last [`Event::Question`].
    Answer(bool),
    /// Likewise: the machine runs on as if no snapshot had been chosen.
    CancelRestore,
    /// Stops the machine, and puts it under the debugger until that is told to `quit`.
    OpenDebugger,
    /// A line for the debugger.
    Debug(String),
}

/// What comes from a terminal on a TCP port or a serial port.
#[derive(Debug, PartialEq)]
pub enum RemoteInput {
    Key(u8),
    /// Part of an answer to the emulated program, which must not queue behind keys.
    Reply(u8),
    Break,
    Notice(String),
}

pub enum Event {
    /// Something to be seen has changed. At most 60 come in a second.
    View(Box<View>),
    Sound(Sound),
    /// Text without control characters, to be shown.
    Notice(String),
    /// Likewise: a command failed.
    Error(String),
    /// Yes or no. The machine stands still until the [`Command::Answer`].
    Question(String),
    /// A signal has asked the program to end: stop the machine.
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
    pub cpu: CpuKind,
    pub clock: Clock,
    pub paused: bool,
    pub hang: Option<AnyHang>,
    pub debugger: Option<DebuggerView>,
    pub paper: Paper,
}

#[derive(Clone, PartialEq)]
pub struct DriveView {
    /// The image's name, without control characters; `None` if the drive is empty.
    pub name: Option<String>,
    pub path: Option<PathBuf>,
    pub status: DriveStatus,
    /// The head is loaded, or was a moment ago: flat out, a whole job can pass between two views.
    pub lamp: bool,
    /// The diskette has changes that no file has.
    pub is_unsaved: bool,
}
