//! winit's keys, in the terms of `ui`.

use ui::keys::{HostKey, Modifiers, Press};
use winit::event::KeyEvent;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey};

pub fn press(event: &KeyEvent, modifiers: ModifiersState) -> Press<'_> {
    use KeyCode::*;
    const LETTERS: [KeyCode; 26] = [
        KeyA, KeyB, KeyC, KeyD, KeyE, KeyF, KeyG, KeyH, KeyI, KeyJ, KeyK, KeyL, KeyM, KeyN, KeyO,
        KeyP, KeyQ, KeyR, KeyS, KeyT, KeyU, KeyV, KeyW, KeyX, KeyY, KeyZ,
    ];
    let mut letters = ('A'..='Z').zip(LETTERS);
    Press {
        key: match &event.logical_key {
            Key::Named(NamedKey::Space) => HostKey::Character(' '),
            // winit's variants have the names that a browser uses.
            Key::Named(named) => HostKey::from_name(&format!("{named:?}")),
            Key::Character(text) => text
                .chars()
                .next()
                .map_or(HostKey::Other, HostKey::Character),
            _ => HostKey::Other,
        },
        place: letters.find_map(|(letter, code)| (event.physical_key == code).then_some(letter)),
        text: event.text.as_deref(),
        modifiers: Modifiers {
            control: modifiers.control_key(),
            shift: modifiers.shift_key(),
            alt: modifiers.alt_key(),
            command: modifiers.super_key(),
        },
        repeat: event.repeat,
    }
}

/// Text that an input method has made of several keys.
pub fn composed(text: &str) -> Press<'_> {
    Press {
        key: HostKey::Other,
        place: None,
        text: Some(text),
        modifiers: Modifiers::default(),
        repeat: false,
    }
}
