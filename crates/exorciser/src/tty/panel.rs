//! The front panel in the host terminal: a page of state, and a key for each action.

use super::input::Input;
use crate::output::escape_controls;
use exorterm::{Key, Switch};
use machine::DriveNumber;
use station::live::{Command, DriveView, View};
use std::path::PathBuf;

const KEYS: &str = "\
  B  BREAK                 I  insert a diskette       S  change speed
  A  ABORT                 E  eject one               P  pause, go on
  R  RESTART               N  make a new one          C  ALL CAPS
  O  RESTART and boot      W  write-protect           Z  suspend
  V  save a snapshot       L  load a snapshot         Q  quit

  Ctrl-] again sends Ctrl-]. Any other key goes back.";

pub(super) enum Panel {
    Menu,
    WhichDrive(DriveAction),
    HowManySides(DriveNumber),
    WhichFile(FileAction, String),
    Question(String),
}

#[derive(Clone, Copy)]
pub(super) enum DriveAction {
    Insert,
    Eject,
    New,
    Protect,
}

#[derive(Clone, Copy)]
pub(super) enum FileAction {
    Insert(DriveNumber),
    New(DriveNumber, u8),
    SaveSnapshot,
    RestoreSnapshot,
}

/// What the terminal is to do next.
pub(super) enum Outcome {
    Stay,
    /// Back to the guest.
    Close(Option<Command>),
    Suspend,
    Quit,
}

impl Panel {
    pub fn is_question(&self) -> bool {
        matches!(self, Self::Question(_))
    }

    pub fn text(&self, view: &View) -> String {
        let drives = DriveNumber::ALL
            .map(|number| format!("  {number}  {}\n", describe(&view.drives[number.index()])));
        let state = match view.hang {
            Some(hang) => hang.to_string(),
            None if view.paused => "paused".into(),
            None => "running".into(),
        };
        let caps = if view.terminal.switch(Switch::AllCaps) {
            "on"
        } else {
            "off"
        };
        let prompt = match self {
            Self::Menu => String::new(),
            Self::WhichDrive(_) => "Drive, 0 to 3: ".into(),
            Self::HowManySides(_) => "Sides, 1 or 2: ".into(),
            Self::WhichFile(_, typed) => format!("File: {}", escape_controls(typed)),
            Self::Question(question) => format!("{question}\n  Y or N: "),
        };
        format!(
            "\n  EXORciser: {state}; speed {}; ALL CAPS {caps}\n\n{}\n  {KEYS}\n\n  {prompt}",
            view.speed,
            drives.concat()
        )
    }

    pub fn take(&mut self, input: Input, view: &View) -> Outcome {
        let letter = match input {
            Input::Key(Key::Char(letter)) => letter.to_ascii_uppercase(),
            _ => '\0',
        };
        let digit = letter.to_digit(10).map(|digit| digit as u8);
        let command = match self {
            Self::Menu if input == Input::Panel => Some(Command::Key(Key::Control(']'))),
            Self::Menu => return self.choose(letter, view),
            Self::WhichDrive(action) => match (*action, digit.and_then(DriveNumber::new)) {
                (_, None) => None,
                (DriveAction::Insert, Some(drive)) => {
                    return self.ask_for_file(FileAction::Insert(drive));
                }
                (DriveAction::New, Some(drive)) => return self.go_on_to(Self::HowManySides(drive)),
                (DriveAction::Eject, Some(drive)) => Some(Command::Eject(drive)),
                (DriveAction::Protect, Some(drive)) => Some(Command::WriteProtect(
                    drive,
                    !view.drives[drive.index()].status.write_protected,
                )),
            },
            &mut Self::HowManySides(drive) => match digit {
                Some(sides @ (1 | 2)) => return self.ask_for_file(FileAction::New(drive, sides)),
                _ => None,
            },
            Self::WhichFile(action, typed) => return edit_name(*action, typed, input),
            Self::Question(_) => Some(Command::Answer(letter == 'Y')),
        };
        Outcome::Close(command)
    }

    fn choose(&mut self, letter: char, view: &View) -> Outcome {
        Outcome::Close(Some(match letter {
            'B' => Command::Break,
            'A' => Command::Abort,
            'R' => Command::Restart,
            'O' => Command::Boot,
            'S' => Command::Speed(view.speed.next()),
            'P' => Command::Pause(!view.paused),
            'C' => Command::Switch(Switch::AllCaps, !view.terminal.switch(Switch::AllCaps)),
            'I' => return self.go_on_to(Self::WhichDrive(DriveAction::Insert)),
            'E' => return self.go_on_to(Self::WhichDrive(DriveAction::Eject)),
            'N' => return self.go_on_to(Self::WhichDrive(DriveAction::New)),
            'W' => return self.go_on_to(Self::WhichDrive(DriveAction::Protect)),
            'V' => return self.ask_for_file(FileAction::SaveSnapshot),
            'L' => return self.ask_for_file(FileAction::RestoreSnapshot),
            'Z' => return Outcome::Suspend,
            'Q' => return Outcome::Quit,
            _ => return Outcome::Close(None),
        }))
    }

    fn ask_for_file(&mut self, action: FileAction) -> Outcome {
        self.go_on_to(Self::WhichFile(action, String::new()))
    }

    fn go_on_to(&mut self, next: Self) -> Outcome {
        *self = next;
        Outcome::Stay
    }
}

fn edit_name(action: FileAction, typed: &mut String, input: Input) -> Outcome {
    match input {
        Input::Key(Key::Char(character)) if !character.is_control() => typed.push(character),
        Input::Paste(text) => typed.push_str(text.trim()),
        Input::Key(Key::RubOut) => drop(typed.pop()),
        Input::Key(Key::Return) if !typed.is_empty() => {
            let in_home = typed
                .strip_prefix("~/")
                .zip(std::env::home_dir())
                .map(|(rest, home)| home.join(rest));
            let path = in_home.unwrap_or_else(|| PathBuf::from(&typed));
            return Outcome::Close(Some(match action {
                FileAction::Insert(drive) => Command::Insert(drive, path),
                FileAction::New(drive, sides) => Command::NewDiskette { drive, path, sides },
                FileAction::SaveSnapshot => Command::SaveSnapshot(path),
                FileAction::RestoreSnapshot => Command::RestoreSnapshot(path),
            }));
        }
        _ => return Outcome::Close(None),
    }
    Outcome::Stay
}

fn describe(drive: &DriveView) -> String {
    let Some(name) = &drive.name else {
        return "  empty".into();
    };
    let lamp = if drive.lamp { '*' } else { ' ' };
    let protection = if drive.status.write_protected {
        ", write-protected"
    } else {
        ""
    };
    format!(
        "{lamp} {name}, cylinder {}{protection}",
        drive.status.cylinder
    )
}
