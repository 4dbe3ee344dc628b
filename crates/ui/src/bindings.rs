//! The one table of keys for the window and the host terminal.
//!
//! Some older actions have different letters in the two, and keep them. A new action gets the same
//! letter in both.

use exorterm::Switch;

use crate::action::{Action, DriveAction, FileUse};

/// What is held for the window's own keys. Command works too, where there is one.
pub const CHORD: &str = "Ctrl+Shift";

/// The two ways of giving an action by a key.
#[derive(Clone, Copy)]
pub enum Keyboard {
    /// With [`CHORD`] held.
    Window,
    /// After Ctrl-].
    HostTerminal,
}

const NONE: char = ' ';

/// The key in the window, the key in the host terminal, the action, and its description.
#[rustfmt::skip]
static BINDINGS: [(char, char, Action, &str); 31] = [
    ('B', 'B', Action::Break, "BREAK: stop an MDOS command"),
    ('A', 'A', Action::Abort, "ABORT: back to the monitor"),
    ('R', 'R', Action::Restart, "RESTART: reset the machine"),
    ('I', 'O', Action::Boot, "BOOT: restart from drive 0"),
    ('X', 'X', Action::ResetTerminal, "Reset the terminal alone"),
    ('P', 'P', Action::Pause, "Pause or carry on"),
    ('T', 'S', Action::Speed, "Speed: auto, real or max"),
    ('K', 'C', Action::Toggle(Switch::AllCaps), "ALL CAPS on or off"),
    ('D', NONE, Action::DrivesMenu, "Drives and diskettes"),
    (NONE, 'I', Action::AskDrive(DriveAction::Insert), "Insert a diskette or a folder"),
    (NONE, 'E', Action::AskDrive(DriveAction::Eject), "Eject a diskette"),
    (NONE, 'N', Action::AskDrive(DriveAction::New), "Make a new diskette"),
    (NONE, 'W', Action::AskDrive(DriveAction::Protect), "Write protection on or off"),
    ('U', 'U', Action::AskDrive(DriveAction::SaveAs), "Save a diskette under a name"),
    ('S', 'V', Action::Choose(FileUse::SaveSnapshot), "Save a snapshot"),
    ('O', 'L', Action::Choose(FileUse::LoadSnapshot), "Open a snapshot"),
    ('Y', 'Y', Action::ShowPaper, "Show the printer's paper"),
    ('J', NONE, Action::Debugger, "Debugger, or back to the screen"),
    ('C', NONE, Action::Copy, "Copy the selection or screen"),
    ('V', NONE, Action::Paste, "Paste"),
    ('E', NONE, Action::SelectAll, "Select everything"),
    ('G', NONE, Action::Screenshot, "Grab a screenshot"),
    ('F', NONE, Action::FullScreen, "Full screen"),
    ('N', NONE, Action::NextPhosphor, "Next phosphor"),
    ('L', NONE, Action::CrtLook, "CRT look on or off"),
    ('M', NONE, Action::Mute, "Sound on or off"),
    ('↑', NONE, Action::Volume(10), "Louder"),
    ('↓', NONE, Action::Volume(-10), "Quieter"),
    ('H', NONE, Action::Help, "List the keys"),
    (NONE, 'Z', Action::Suspend, "Suspend to the shell"),
    ('Q', 'Q', Action::Quit, "Quit"),
];

impl Keyboard {
    /// Each key, with its action and its description.
    pub fn bindings(self) -> impl Iterator<Item = (char, &'static Action, &'static str)> {
        BINDINGS
            .iter()
            .filter_map(move |(in_window, in_terminal, action, what)| {
                let key = match self {
                    Self::Window => *in_window,
                    Self::HostTerminal => *in_terminal,
                };
                (key != NONE).then_some((key, action, *what))
            })
    }

    pub fn action(self, key: char) -> Option<Action> {
        let mut bindings = self.bindings();
        let (_, action, _) = bindings.find(|(bound, ..)| *bound == key.to_ascii_uppercase())?;
        Some(action.clone())
    }
}

#[test]
fn no_key_has_two_actions_and_only_the_released_ones_differ() {
    for keyboard in [Keyboard::Window, Keyboard::HostTerminal] {
        for (key, action, what) in keyboard.bindings() {
            assert_eq!(keyboard.action(key).as_ref(), Some(action), "{what}");
        }
    }
    let differing = BINDINGS
        .iter()
        .filter(|(one, other, ..)| one != other && ![one, other].contains(&&NONE));
    let letters: String = differing
        .flat_map(|(one, other, ..)| [one, other])
        .collect();
    assert_eq!(letters, "IOTSKCSVOL");
}
