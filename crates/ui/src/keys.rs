//! The host's keyboard: which keys are the terminal's, and which chords are the window's.

use exorterm::{Key, ROWS};

use crate::action::Action;
use crate::bindings::Keyboard;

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

/// A key of the host's keyboard, in the user's layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostKey {
    Character(char),
    Function(u8),
    Enter,
    Tab,
    Backspace,
    Escape,
    Insert,
    Delete,
    Home,
    End,
    PageUp,
    PageDown,
    Up,
    Down,
    Left,
    Right,
    Pause,
    Other,
}

impl HostKey {
    /// From the value of a browser's `KeyboardEvent.key`.
    pub fn from_name(name: &str) -> Self {
        let mut characters = name.chars();
        if let (Some(character), None) = (characters.next(), characters.next()) {
            return Self::Character(character);
        }
        match name {
            "Enter" => Self::Enter,
            "Tab" => Self::Tab,
            "Backspace" => Self::Backspace,
            "Escape" => Self::Escape,
            "Insert" => Self::Insert,
            "Delete" => Self::Delete,
            "Home" => Self::Home,
            "End" => Self::End,
            "PageUp" => Self::PageUp,
            "PageDown" => Self::PageDown,
            "ArrowUp" => Self::Up,
            "ArrowDown" => Self::Down,
            "ArrowLeft" => Self::Left,
            "ArrowRight" => Self::Right,
            "Pause" | "Cancel" => Self::Pause,
            _ => match name.strip_prefix('F').map(str::parse) {
                Some(Ok(number @ 1..=12)) => Self::Function(number),
                _ => Self::Other,
            },
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Modifiers {
    pub control: bool,
    pub shift: bool,
    pub alt: bool,
    /// The Command key of a Mac, or the Windows key.
    pub command: bool,
}

/// A key going down, as the window system tells of it.
pub struct Press<'a> {
    pub key: HostKey,
    /// The letter that a US keyboard has in its place, in upper case.
    pub place: Option<char>,
    /// What it types in the user's layout, after any dead key.
    pub text: Option<&'a str>,
    pub modifiers: Modifiers,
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
            None if self.modifiers.command => Meaning::Keys(Vec::new()),
            None => Meaning::Keys(self.terminal_keys()),
        }
    }

    fn action(&self) -> Option<Action> {
        let (control, shift) = (self.modifiers.control, self.modifiers.shift);
        let chord = (control && shift) || (cfg!(target_os = "macos") && self.modifiers.command);
        let bound = |key| Keyboard::Window.action(key).filter(|_| chord);
        let page = ROWS as i64 - 2;
        match self.key {
            HostKey::Up => bound('↑'),
            HostKey::Down => bound('↓'),
            HostKey::Pause => Some(Action::Break),
            HostKey::Insert if shift => Some(Action::Paste),
            HostKey::PageUp => Some(Action::Scroll(-page)),
            HostKey::PageDown => Some(Action::Scroll(page)),
            HostKey::Enter if self.modifiers.alt => Some(Action::FullScreen),
            _ => bound(self.latin()?),
        }
    }

    fn terminal_keys(&self) -> Vec<Key> {
        let control = self.modifiers.control;
        if let Some(key) = named_key(self.key, control, self.modifiers.shift) {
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
        match self.key {
            HostKey::Character(character) if character.is_ascii() => Some(character),
            HostKey::Character(_) => self.place,
            _ => None,
        }
    }
}

fn named_key(named: HostKey, control: bool, shift: bool) -> Option<Key> {
    use HostKey::*;
    let (plain, with_control) = match named {
        Function(number) if shift => return Some(Key::ShiftFunction(number)),
        Function(number) => return Some(Key::Function(number)),
        Enter => (Key::Return, Key::LineFeed),
        Insert => (Key::InsertCharacter, Key::InsertLine),
        Delete => (Key::DeleteCharacter, Key::DeleteLine),
        End => (Key::EraseLine, Key::ErasePage),
        Home => (Key::Home, Key::Clear),
        Tab if shift => return Some(Key::BackTab),
        Tab => (Key::Tab, Key::SetTabs),
        Backspace => return Some(Key::RubOut),
        Escape => return Some(Key::Escape),
        Up => return Some(Key::Up),
        Down => return Some(Key::Down),
        Left => return Some(Key::Left),
        Right => return Some(Key::Right),
        _ => return None,
    };
    Some(if control { with_control } else { plain })
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: Modifiers = Modifiers {
        control: false,
        shift: false,
        alt: false,
        command: false,
    };
    const CONTROL: Modifiers = Modifiers {
        control: true,
        ..PLAIN
    };
    const BOTH: Modifiers = Modifiers {
        shift: true,
        ..CONTROL
    };

    fn meaning(name: &str, place: Option<char>, modifiers: Modifiers) -> Meaning {
        let key = HostKey::from_name(name);
        let press = Press {
            key,
            place,
            text: matches!(key, HostKey::Character(_)).then_some(name),
            modifiers,
            repeat: false,
        };
        press.meaning()
    }

    #[test]
    fn keys_follow_the_layout() {
        let (french, russian) = ("a", "ц");
        let sends = |key| Meaning::Keys(vec![key]);
        assert_eq!(meaning(french, Some('Q'), PLAIN), sends(Key::Char('a')));
        assert_eq!(
            meaning(french, Some('Q'), BOTH),
            Meaning::Action(Action::Abort)
        );
        assert_eq!(
            meaning(russian, Some('W'), CONTROL),
            sends(Key::Control('W'))
        );
        assert_eq!(meaning("_", None, BOTH), sends(Key::Control('_')));
    }

    #[test]
    fn function_keys_are_the_guests() {
        let f11 = |modifiers| meaning("F11", None, modifiers);
        assert_eq!(f11(PLAIN), Meaning::Keys(vec![Key::Function(11)]));
        assert_eq!(f11(BOTH), Meaning::Keys(vec![Key::ShiftFunction(11)]));
    }
}
