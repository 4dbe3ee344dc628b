//! What the user can ask of the window, by key, by mouse or from a menu.

use std::path::PathBuf;

use exorterm::Switch;
use machine::DriveNumber;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Break,
    Abort,
    Restart,
    Boot,
    Pause,
    Speed,
    Toggle(Switch),
    /// Opens the debugger, or moves the keyboard between it and the terminal.
    Debugger,

    DrivesMenu,
    DriveMenu(DriveNumber),
    Eject(DriveNumber),
    Protect(DriveNumber),
    /// Asks for a file.
    Choose(FileUse),
    /// Uses the file that was chosen.
    UseFile(FileUse, PathBuf),
    /// Saves a snapshot over a file that exists.
    ReplaceSnapshot(PathBuf),
    /// Answers the machine's question.
    Answer(bool),

    Copy,
    Paste,
    SelectAll,
    Scroll(i64),
    Screenshot,
    FullScreen,
    NextPhosphor,
    CrtLook,
    Mute,
    Volume(i8),
    Help,
    CloseDialog,
    Quit,
}

/// What a file is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileUse {
    Insert(DriveNumber),
    NewDiskette { drive: DriveNumber, sides: u8 },
    SaveSnapshot,
    LoadSnapshot,
}
