//! Keys, pasted text and the pointer.

use ui::Ui;
use ui::action::Action;
use ui::bindings::Keyboard;
use ui::keys::{HostKey, Meaning, Modifiers, Press};
use ui::picture::Target;
use wasm_bindgen::prelude::*;

use super::engine::Page;

/// One of the window's own keys. The page gives each a button, since a browser keeps some of them.
#[wasm_bindgen(getter_with_clone)]
pub struct Control {
    /// The key that goes with Ctrl+Shift, as `KeyboardEvent.key` has it.
    pub key: String,
    pub label: String,
}

#[wasm_bindgen]
impl Page {
    pub fn controls() -> Vec<Control> {
        let chords =
            (Keyboard::Window.bindings()).filter(|(_, action, _)| **action != Action::Quit);
        let control = |(key, _, label): (char, _, &str)| Control {
            key: match key {
                '↑' => "ArrowUp".into(),
                '↓' => "ArrowDown".into(),
                letter => letter.into(),
            },
            label: label.into(),
        };
        chords.map(control).collect()
    }

    /// Takes the fields of a `KeyboardEvent`, and says whether the key meant anything.
    pub fn key(&mut self, key: &str, code: &str, control: bool, shift: bool, repeat: bool) -> bool {
        let host_key = HostKey::from_name(key);
        let press = Press {
            key: host_key,
            place: (code.strip_prefix("Key")).and_then(|letter| letter.chars().next()),
            text: matches!(host_key, HostKey::Character(_)).then_some(key),
            modifiers: Modifiers {
                control,
                shift,
                ..Modifiers::default()
            },
            repeat,
        };
        self.awake().key(&press);
        press.meaning() != Meaning::Keys(Vec::new())
    }

    pub fn paste(&mut self, text: String) {
        self.awake().paste(text);
    }

    pub fn focus(&mut self, focused: bool) {
        self.awake().focus(focused);
    }

    /// Moves the pointer to a pixel of the picture, and gives the CSS cursor for what is there.
    pub fn point(&mut self, x: f64, y: f64) -> String {
        let pixel = [x as usize, y as usize];
        let (target, cell) = (self.picture.target(pixel), self.picture.cell_at(0, pixel));
        let cursor = match target {
            Target::Pane(_) => "text",
            Target::Control(_) => "pointer",
            Target::Nothing => "default",
        };
        self.awake().point(target, cell);
        cursor.into()
    }

    /// The drive of the front panel that is at a pixel.
    pub fn drive_at(&self, x: f64, y: f64) -> Option<usize> {
        match self.picture.target([x as usize, y as usize]).action()? {
            Action::DriveMenu(drive) | Action::Eject(drive) | Action::Protect(drive) => {
                Some(drive.index())
            }
            _ => None,
        }
    }

    pub fn pointer_left(&mut self) {
        self.awake().pointer_left();
    }

    pub fn button_down(&mut self) {
        self.awake().button_down();
    }

    pub fn button_up(&mut self) {
        self.awake().button_up();
    }

    /// A positive number of lines is downwards.
    pub fn wheel(&mut self, lines: f64) {
        self.awake().wheel(lines);
    }
}

impl Page {
    /// The `ui`, told the time.
    pub(super) fn awake(&mut self) -> &mut Ui {
        self.ui.set_time(self.clock.now());
        &mut self.ui
    }
}
