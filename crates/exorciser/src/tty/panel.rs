//! The front panel in the host terminal: a page of state, and a key for each action.

use super::input::Input;
use exorterm::{COLUMNS, Key, ROWS, Switch};
use machine::DriveNumber;
use station::live::{Command, DriveView, View};
use station::text::escape_controls;
use std::path::PathBuf;
use ui::action::{Action, DriveAction, FileUse, UnsavedWork};
use ui::bindings::Keyboard;

pub(super) enum Panel {
    Menu,
    WhichDrive(DriveAction),
    HowManySides(DriveNumber),
    WhichFile(FileUse, String),
    Question(String),
    /// The action would lose this work.
    Unsaved(UnsavedWork, Action),
    Paper,
}

/// What the terminal is to do next.
pub(super) enum Outcome {
    Stay,
    /// Back to the machine's screen.
    Close(Option<Command>),
    Suspend,
    Quit,
    /// The user has agreed to lose what is unsaved.
    QuitAnyway,
}

impl Panel {
    pub fn is_question(&self) -> bool {
        matches!(self, Self::Question(_))
    }

    pub fn text(&self, view: &View) -> String {
        let prompt = match self {
            Self::Paper => return paper_text(view),
            Self::Menu => "Ctrl-] again sends Ctrl-]. Any other key goes back.".into(),
            Self::WhichDrive(_) => "Drive, 0 to 3: ".into(),
            Self::HowManySides(_) => "Sides, 1 or 2: ".into(),
            Self::WhichFile(_, typed) => format!("File: {}", escape_controls(typed)),
            Self::Question(question) => format!("{question}\n  Y or N, or Esc to cancel: "),
            Self::Unsaved(work, _) => format!("{work}\n  S saves it, D discards it, Esc cancels: "),
        };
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
        format!(
            "\n  EXORciser: {state}; CPU {}; speed {}; ALL CAPS {caps}\n\n{}\n{}\n  {prompt}",
            view.cpu,
            view.speed,
            drives.concat(),
            keys_text()
        )
    }

    pub fn take(&mut self, input: Input, view: &View) -> Outcome {
        let letter = match input {
            Input::Key(Key::Char(letter)) => letter.to_ascii_uppercase(),
            _ => '\0',
        };
        let digit = letter.to_digit(10).map(|digit| digit as u8);
        let action = match self {
            Self::Menu if input == Input::Panel => {
                return Outcome::Close(Some(Command::Key(Key::Control(']'))));
            }
            Self::Menu => Keyboard::HostTerminal.action(letter),
            Self::WhichDrive(action) => match (*action, digit.and_then(DriveNumber::new)) {
                (DriveAction::New, Some(drive)) => return self.go_on_to(Self::HowManySides(drive)),
                (action, drive) => drive.map(|drive| action.for_drive(drive)),
            },
            &mut Self::HowManySides(drive) => digit
                .filter(|sides| matches!(sides, 1 | 2))
                .map(|sides| Action::Choose(FileUse::NewDiskette { drive, sides })),
            Self::WhichFile(purpose, typed) => match input {
                Input::Key(Key::Return) if !typed.is_empty() => {
                    Some(Action::UseFile(*purpose, path_of(typed)))
                }
                _ => return edit_name(typed, input),
            },
            Self::Question(_) => Some(match letter {
                'Y' | 'N' => Action::Answer(letter == 'Y'),
                _ => Action::CancelRestore,
            }),
            Self::Unsaved(work, action) => match letter {
                'S' => Some(Action::Choose(work.file_use())),
                'D' => Some(Action::Anyway(Box::new(action.clone()))),
                _ => None,
            },
            Self::Paper => (letter == 'S').then_some(Action::Choose(FileUse::SavePaper)),
        };
        action.map_or(Outcome::Close(None), |action| self.act(action, view))
    }

    fn act(&mut self, action: Action, view: &View) -> Outcome {
        if let Some(work) = action.work_at_risk(view) {
            return self.go_on_to(Self::Unsaved(work, action));
        }
        match action {
            Action::AskDrive(action) => self.go_on_to(Self::WhichDrive(action)),
            Action::Choose(purpose) => self.go_on_to(Self::WhichFile(purpose, String::new())),
            Action::ShowPaper => self.go_on_to(Self::Paper),
            Action::Suspend => Outcome::Suspend,
            Action::Quit => Outcome::Quit,
            Action::Anyway(action) if *action == Action::Quit => Outcome::QuitAnyway,
            Action::Anyway(action) => Outcome::Close(action.command(view)),
            action => Outcome::Close(action.command(view)),
        }
    }

    fn go_on_to(&mut self, next: Self) -> Outcome {
        *self = next;
        Outcome::Stay
    }
}

fn keys_text() -> String {
    let keys: Vec<String> = (Keyboard::HostTerminal.bindings())
        .map(|(key, _, what)| format!("  {key}  {what:34}"))
        .collect();
    let (left, right) = keys.split_at(keys.len().div_ceil(2));
    let row = |(index, key): (usize, &String)| {
        let both = key.clone() + right.get(index).map_or("", String::as_str);
        format!("{}\n", both.trim_end())
    };
    left.iter().enumerate().map(row).collect()
}

fn paper_text(view: &View) -> String {
    let lines = ui::paper_lines(&view.paper);
    let last_page = &lines[lines.len().saturating_sub(ROWS - 2)..];
    let shown = last_page.iter().map(|line| format!("{line:.COLUMNS$}\n"));
    format!(
        "{}\n  The paper has {} lines. S saves them all, and any other key goes back. ",
        shown.collect::<String>(),
        lines.len()
    )
}

fn edit_name(typed: &mut String, input: Input) -> Outcome {
    match input {
        Input::Key(Key::Char(character)) if !character.is_control() => typed.push(character),
        Input::Paste(text) => typed.push_str(text.trim()),
        Input::Key(Key::RubOut) => drop(typed.pop()),
        _ => return Outcome::Close(None),
    }
    Outcome::Stay
}

fn path_of(typed: &str) -> PathBuf {
    let in_home = typed.strip_prefix("~/").zip(std::env::home_dir());
    in_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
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
