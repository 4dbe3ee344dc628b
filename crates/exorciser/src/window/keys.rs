//! The host's keyboard: which keys are the terminal's, and which chords are the window's.

use exorterm::{Key, ROWS, Switch};
use winit::keyboard::{Key as HostKey, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use super::action::{Action, FileUse};

/// What is held for the window's own keys. Command works too, where there is one.
pub const CHORD: &str = "Ctrl+Shift";

/// The window's own keys, with what they do. The help page and the hints are made from this.
pub static CHORDS: [(char, Action, &str); 23] = [
    ('B', Action::Break, "BREAK: stop an MDOS command"),
    ('A', Action::Abort, "ABORT: back to the monitor"),
    ('R', Action::Restart, "RESTART: reset the machine"),
    ('I', Action::Boot, "BOOT: restart from drive 0"),
    ('P', Action::Pause, "Pause or carry on"),
    ('T', Action::Speed, "Speed: auto, real or max"),
    ('D', Action::DrivesMenu, "Drives and diskettes"),
    (
        'S',
        Action::Choose(FileUse::SaveSnapshot),
        "Save a snapshot",
    ),
    (
        'O',
        Action::Choose(FileUse::LoadSnapshot),
        "Open a snapshot",
    ),
    ('J', Action::Debugger, "Debugger, or back to the screen"),
    ('K', Action::Toggle(Switch::AllCaps), "ALL CAPS on or off"),
    ('H', Action::Help, "List the keys"),
    ('C', Action::Copy, "Copy the selection or screen"),
    ('V', Action::Paste, "Paste"),
    ('E', Action::SelectAll, "Select everything"),
    ('G', Action::Screenshot, "Grab a screenshot"),
    ('F', Action::FullScreen, "Full screen"),
    ('N', Action::NextPhosphor, "Next phosphor"),
    ('L', Action::CrtLook, "CRT look on or off"),
    ('M', Action::Mute, "Sound on or off"),
    ('↑', Action::Volume(10), "Louder"),
    ('↓', Action::Volume(-10), "Quieter"),
    ('Q', Action::Quit, "Quit"),
];

/// The terminal's keys that a PC keyboard lacks, for the help page.
pub const TERMINAL_KEYS: [(&str, &str); 10] = [
    ("Backspace", "DEL: rub out"),
    ("Ctrl+W", "Hold the output"),
    ("Ctrl+X", "Cancel the line"),
    ("Pause", "BREAK"),
    ("PgUp, PgDn", "Scroll back and on"),
    ("Ins, Del", "INS, DEL CHAR"),
    ("Ctrl+Ins, Del", "INS, DEL LINE"),
    ("End, Ctrl+End", "Erase line, page"),
    ("Home, Ctrl+Home", "HOME, CLEAR"),
    ("Ctrl+Tab", "SET TABS"),
];

/// A key going down, as the window system tells of it.
pub struct Press<'a> {
    pub key: &'a HostKey,
    pub place: PhysicalKey,
    /// What it types in the user's layout, after any dead key.
    pub text: Option<&'a str>,
    pub modifiers: ModifiersState,
    /// The key is being held down.
    pub repeat: bool,
}

#[derive(Debug, PartialEq)]
pub enum Meaning {
    Action(Action),
    Keys(Vec<Key>),
}

impl Press<'_> {
    pub fn meaning(&self) -> Meaning {
        match self.action() {
            Some(action @ (Action::Scroll(_) | Action::Volume(_))) => Meaning::Action(action),
            Some(_) if self.repeat => Meaning::Keys(Vec::new()),
            Some(action) => Meaning::Action(action),
            None if self.modifiers.super_key() => Meaning::Keys(Vec::new()),
            None => Meaning::Keys(self.terminal_keys()),
        }
    }

    fn action(&self) -> Option<Action> {
        let (control, shift) = (self.modifiers.control_key(), self.modifiers.shift_key());
        let chord = (control && shift) || (cfg!(target_os = "macos") && self.modifiers.super_key());
        let bound = |wanted: char| {
            let entry = CHORDS.iter().find(|(key, ..)| chord && *key == wanted);
            entry.map(|(_, action, _)| action.clone())
        };
        let page = ROWS as i64 - 2;
        match self.key {
            HostKey::Named(NamedKey::ArrowUp) => bound('↑'),
            HostKey::Named(NamedKey::ArrowDown) => bound('↓'),
            HostKey::Named(NamedKey::Pause | NamedKey::Cancel) => Some(Action::Break),
            HostKey::Named(NamedKey::Insert) if shift => Some(Action::Paste),
            HostKey::Named(NamedKey::PageUp) => Some(Action::Scroll(-page)),
            HostKey::Named(NamedKey::PageDown) => Some(Action::Scroll(page)),
            HostKey::Named(NamedKey::Enter) if self.modifiers.alt_key() => Some(Action::FullScreen),
            _ => bound(self.latin()?.to_ascii_uppercase()),
        }
    }

    fn terminal_keys(&self) -> Vec<Key> {
        let control = self.modifiers.control_key();
        if let HostKey::Named(named) = self.key
            && let Some(key) = named_key(*named, control, self.modifiers.shift_key())
        {
            vec![key]
        } else if self.text == Some("\n") && !control {
            // Tools that type for the user send X's Linefeed key for the end of a line.
            vec![Key::Return]
        } else if control {
            self.latin().map(Key::Control).into_iter().collect()
        } else {
            self.text
                .unwrap_or_default()
                .chars()
                .map(Key::Char)
                .collect()
        }
    }

    /// The key's character, or, in a layout such as Greek or Russian, the letter of its place.
    fn latin(&self) -> Option<char> {
        use KeyCode::*;
        const LETTERS: [KeyCode; 26] = [
            KeyA, KeyB, KeyC, KeyD, KeyE, KeyF, KeyG, KeyH, KeyI, KeyJ, KeyK, KeyL, KeyM, KeyN,
            KeyO, KeyP, KeyQ, KeyR, KeyS, KeyT, KeyU, KeyV, KeyW, KeyX, KeyY, KeyZ,
        ];
        let character = self.key.to_text()?.chars().next()?;
        let by_place = ('A'..='Z')
            .zip(LETTERS)
            .find(|(_, code)| self.place == *code);
        (character.is_ascii().then_some(character)).or(by_place.map(|(letter, _)| letter))
    }
}

fn named_key(named: NamedKey, control: bool, shift: bool) -> Option<Key> {
    use NamedKey::*;
    let function_keys = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12];
    let function = if shift {
        Key::ShiftFunction
    } else {
        Key::Function
    };
    if let Some((number, _)) = (1..).zip(function_keys).find(|(_, key)| *key == named) {
        return Some(function(number));
    }
    let (plain, with_control) = match named {
        Enter => (Key::Return, Key::LineFeed),
        Insert => (Key::InsertCharacter, Key::InsertLine),
        Delete => (Key::DeleteCharacter, Key::DeleteLine),
        End => (Key::EraseLine, Key::ErasePage),
        Home => (Key::Home, Key::Clear),
        Tab if shift => return Some(Key::BackTab),
        Tab => (Key::Tab, Key::SetTabs),
        Backspace => return Some(Key::RubOut),
        Escape => return Some(Key::Escape),
        ArrowUp => return Some(Key::Up),
        ArrowDown => return Some(Key::Down),
        ArrowLeft => return Some(Key::Left),
        ArrowRight => return Some(Key::Right),
        _ => return None,
    };
    Some(if control { with_control } else { plain })
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: ModifiersState = ModifiersState::empty();
    const CONTROL: ModifiersState = ModifiersState::CONTROL;
    const BOTH: ModifiersState = CONTROL.union(ModifiersState::SHIFT);

    fn meaning(key: impl Into<HostKey>, place: KeyCode, modifiers: ModifiersState) -> Meaning {
        let key = key.into();
        let press = Press {
            key: &key,
            place: place.into(),
            text: key.to_text(),
            modifiers,
            repeat: false,
        };
        press.meaning()
    }

    fn character(text: &str) -> HostKey {
        HostKey::Character(text.into())
    }

    #[test]
    fn keys_follow_the_layout() {
        let (french, russian) = (character("a"), character("ц"));
        let sends = |key| Meaning::Keys(vec![key]);
        assert_eq!(
            meaning(french.clone(), KeyCode::KeyQ, PLAIN),
            sends(Key::Char('a'))
        );
        assert_eq!(
            meaning(french, KeyCode::KeyQ, BOTH),
            Meaning::Action(Action::Abort)
        );
        assert_eq!(
            meaning(russian, KeyCode::KeyW, CONTROL),
            sends(Key::Control('W'))
        );
        assert_eq!(
            meaning(character("_"), KeyCode::Minus, BOTH),
            sends(Key::Control('_'))
        );
    }

    #[test]
    fn function_keys_are_the_guests() {
        let f11 = |modifiers| meaning(NamedKey::F11, KeyCode::F11, modifiers);
        assert_eq!(f11(PLAIN), Meaning::Keys(vec![Key::Function(11)]));
        assert_eq!(f11(BOTH), Meaning::Keys(vec![Key::ShiftFunction(11)]));
    }
}
