//! What the user can ask of the window or the host terminal, by key, by mouse or from a menu.

use std::fmt;
use std::path::PathBuf;

use exorterm::Switch;
use machine::DriveNumber;
use station::live::{Command, View};

pub const SNAPSHOT_EXTENSION: &str = "snapshot";

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Break,
    Abort,
    Restart,
    Boot,
    ResetTerminal,
    Pause,
    Speed,
    Toggle(Switch),
    /// Opens the debugger, or moves the keyboard between it and the terminal.
    Debugger,

    DrivesMenu,
    /// Asks for a drive.
    AskDrive(DriveAction),
    DriveMenu(DriveNumber),
    Eject(DriveNumber),
    Protect(DriveNumber),
    /// Asks for a file.
    Choose(FileUse),
    /// Uses the file that was chosen.
    UseFile(FileUse, PathBuf),
    /// Likewise, for a file that exists and is to be replaced.
    ReplaceFile(FileUse, PathBuf),
    /// Answers the machine's question.
    Answer(bool),
    CancelRestore,
    ShowPaper,
    GetMdos,
    CancelDownload,
    /// Does something although it loses unsaved work.
    Anyway(Box<Action>),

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
    /// Stops the process, as Ctrl-Z would. Only the host terminal can.
    Suspend,
    Quit,
}

/// What a file is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileUse {
    Insert(DriveNumber),
    InsertFolder(DriveNumber),
    NewDiskette { drive: DriveNumber, sides: u8 },
    SaveDiskette(DriveNumber),
    SavePaper,
    SaveSnapshot,
    LoadSnapshot,
}

/// What a drive is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DriveAction {
    Insert,
    Eject,
    New,
    Protect,
    SaveAs,
}

/// Work that is in no file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnsavedWork {
    Diskette(DriveNumber),
    Paper,
}

impl Action {
    /// The command for the machine, if that is all that the action takes.
    pub fn command(self, view: &View) -> Option<Command> {
        Some(match self {
            Self::Break => Command::Break,
            Self::Abort => Command::Abort,
            Self::Restart => Command::Restart,
            Self::Boot => Command::Boot,
            Self::ResetTerminal => Command::ResetTerminal,
            Self::Pause => Command::Pause(!view.paused),
            Self::Speed => Command::Speed(view.speed.next()),
            Self::Toggle(switch) => Command::Switch(switch, !view.terminal.switch(switch)),
            Self::Eject(drive) => Command::Eject(drive),
            Self::Protect(drive) => {
                Command::WriteProtect(drive, !view.drives[drive.index()].status.write_protected)
            }
            Self::UseFile(purpose, path) => purpose.command(path, false),
            Self::ReplaceFile(purpose, path) => purpose.command(path, true),
            Self::Answer(yes) => Command::Answer(yes),
            Self::CancelRestore => Command::CancelRestore,
            _ => return None,
        })
    }

    /// Something that the action would lose, and that the user should be asked about first.
    pub fn work_at_risk(&self, view: &View) -> Option<UnsavedWork> {
        use FileUse::{Insert, InsertFolder, LoadSnapshot, NewDiskette};
        let drives = match self {
            Self::Quit | Self::UseFile(LoadSnapshot, _) => &DriveNumber::ALL,
            Self::GetMdos => &[DriveNumber::BOOT][..],
            Self::Eject(drive)
            | Self::UseFile(Insert(drive) | InsertFolder(drive) | NewDiskette { drive, .. }, _) => {
                std::slice::from_ref(drive)
            }
            _ => &[],
        };
        let diskette = (drives.iter()).find(|drive| view.drives[drive.index()].is_unsaved);
        let paper = (*self == Self::Quit && view.paper.is_unsaved).then_some(UnsavedWork::Paper);
        diskette
            .map(|&drive| UnsavedWork::Diskette(drive))
            .or(paper)
    }
}

impl FileUse {
    pub fn title(self) -> String {
        match self {
            Self::Insert(drive) => format!("Diskette for drive {drive}"),
            Self::InsertFolder(drive) => format!("Folder for drive {drive}"),
            Self::NewDiskette { drive, .. } => format!("Name the new diskette for drive {drive}"),
            Self::SaveDiskette(drive) => format!("Save the diskette of drive {drive}"),
            Self::SavePaper => "Save the printer's paper".into(),
            Self::SaveSnapshot => "Save a snapshot".into(),
            Self::LoadSnapshot => "Open a snapshot".into(),
        }
    }

    /// The usual extension of the file that is to be made, if one is.
    pub fn new_extension(self) -> Option<&'static str> {
        match self {
            Self::NewDiskette { .. } | Self::SaveDiskette(_) => Some("dsk"),
            Self::SavePaper => Some("txt"),
            Self::SaveSnapshot => Some(SNAPSHOT_EXTENSION),
            Self::Insert(_) | Self::InsertFolder(_) | Self::LoadSnapshot => None,
        }
    }

    fn command(self, path: PathBuf, replace: bool) -> Command {
        match self {
            Self::Insert(drive) | Self::InsertFolder(drive) => Command::Insert(drive, path),
            Self::NewDiskette { drive, sides } => Command::NewDiskette { drive, path, sides },
            Self::SaveDiskette(drive) => Command::SaveDiskette(drive, path),
            Self::SavePaper => Command::SavePaper { path, replace },
            Self::SaveSnapshot => Command::SaveSnapshot(path),
            Self::LoadSnapshot => Command::RestoreSnapshot(path),
        }
    }
}

impl DriveAction {
    pub fn for_drive(self, drive: DriveNumber) -> Action {
        match self {
            Self::Insert => Action::Choose(FileUse::Insert(drive)),
            Self::Eject => Action::Eject(drive),
            Self::New => Action::Choose(FileUse::NewDiskette { drive, sides: 1 }),
            Self::Protect => Action::Protect(drive),
            Self::SaveAs => Action::Choose(FileUse::SaveDiskette(drive)),
        }
    }
}

impl UnsavedWork {
    pub fn file_use(self) -> FileUse {
        match self {
            Self::Diskette(drive) => FileUse::SaveDiskette(drive),
            Self::Paper => FileUse::SavePaper,
        }
    }
}

impl fmt::Display for UnsavedWork {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Diskette(drive) => write!(
                f,
                "The diskette in drive {drive} has changes that are not saved."
            ),
            Self::Paper => f.write_str("What the printer has printed is not saved."),
        }
    }
}
