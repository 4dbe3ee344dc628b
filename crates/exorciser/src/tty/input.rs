//! The host terminal's bytes as keys of the EXORterm.
//!
//! crossterm's reader will not do: it takes two ESCs for one, and MDOS's EDIT ends each command
//! with two.

use anyhow::Result;
use crossbeam_channel::Receiver;
use exorterm::Key;
use std::io::{IsTerminal, Read};

const CONTROL_Z: u8 = 0x1A;
const ESC: u8 = 0x1B;
/// Ctrl-], as in telnet.
const PANEL_KEY: u8 = 0x1D;
const PASTE_START: &[u8] = b"\x1B[200~";
const PASTE_END: &[u8] = b"\x1B[201~";
const LONGEST_SEQUENCE: usize = 16;

#[derive(Debug, PartialEq)]
pub(super) enum Input {
    Key(Key),
    Paste(String),
    Panel,
}

/// Reads standard input on a thread of its own. The channel closes when the terminal goes.
pub(super) fn start() -> Result<Receiver<Input>> {
    let (sender, inputs) = crossbeam_channel::bounded(64);
    std::thread::Builder::new()
        .name("keys".into())
        .spawn(move || {
            let (mut pending, mut buffer) = (Vec::new(), [0; 1 << 14]);
            while let Ok(count @ 1..) = read_keys(&mut buffer) {
                pending.extend(&buffer[..count]);
                if decode(&mut pending)
                    .into_iter()
                    .any(|input| sender.send(input).is_err())
                {
                    break;
                }
            }
        })?;
    Ok(inputs)
}

/// On Windows, Rust's library takes Ctrl-Z for the end of the input, which a console does not have.
fn read_keys(buffer: &mut [u8]) -> std::io::Result<usize> {
    match std::io::stdin().read(buffer)? {
        0 if cfg!(windows) && std::io::stdin().is_terminal() => {
            buffer[0] = CONTROL_Z;
            Ok(1)
        }
        count => Ok(count),
    }
}

/// Takes all that is complete from `pending`.
fn decode(pending: &mut Vec<u8>) -> Vec<Input> {
    let (mut inputs, mut used) = (Vec::new(), 0);
    while let Some((length, input)) = next(&pending[used..]) {
        inputs.extend(input);
        used += length;
    }
    pending.drain(..used);
    inputs
}

/// The first input and its length. A terminal sends a key's sequence in one piece, so an ESC at the
/// end is the key itself.
fn next(bytes: &[u8]) -> Option<(usize, Option<Input>)> {
    if let Some(text) = bytes.strip_prefix(PASTE_START) {
        let length = text
            .windows(PASTE_END.len())
            .position(|end| end == PASTE_END)?;
        let paste = Input::Paste(String::from_utf8_lossy(&text[..length]).into());
        return Some((PASTE_START.len() + length + PASTE_END.len(), Some(paste)));
    }
    let (length, key) = match *bytes {
        [] => return None,
        [PANEL_KEY, ..] => return Some((1, Some(Input::Panel))),
        // The Linux console's F1 to F5.
        [ESC, b'[', b'[', letter @ b'A'..=b'E', ..] => (4, Some(Key::Function(letter - b'A' + 1))),
        [ESC, b'[', ref rest @ ..] | [ESC, b'O', ref rest @ ..] if !rest.is_empty() => {
            match rest
                .iter()
                .take(LONGEST_SEQUENCE)
                .position(|byte| !matches!(byte, b'0'..=b'9' | b';'))
            {
                Some(end) => (end + 3, special_key(&rest[..end], rest[end])),
                None if rest.len() < LONGEST_SEQUENCE => return None,
                None => (1, Some(Key::Escape)),
            }
        }
        [ESC, ..] => (1, Some(Key::Escape)),
        [b'\r', ..] => (1, Some(Key::Return)),
        [b'\t', ..] => (1, Some(Key::Tab)),
        [0x08 | 0x7F, ..] => (1, Some(Key::RubOut)),
        _ => {
            let text = bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid();
            text.chars().next().map_or((1, None), |character| {
                (character.len_utf8(), Some(Key::Char(character)))
            })
        }
    };
    Some((length, key.map(Input::Key)))
}

/// xterm's sequences: `ESC [ number ; modifiers last`.
fn special_key(parameters: &[u8], last: u8) -> Option<Key> {
    let mut numbers = str::from_utf8(parameters)
        .ok()?
        .split(';')
        .map(str::parse::<u8>);
    let number = numbers.next().and_then(Result::ok).unwrap_or(1);
    let modifiers = numbers
        .next()
        .and_then(Result::ok)
        .unwrap_or(1)
        .saturating_sub(1);
    let (shift, control) = (modifiers & 1 != 0, modifiers & 4 != 0);
    let function = if shift {
        Key::ShiftFunction
    } else {
        Key::Function
    };
    let either = |plain, with_control| if control { with_control } else { plain };
    Some(match (last, number) {
        (b'A', _) => Key::Up,
        (b'B', _) => Key::Down,
        (b'C', _) => Key::Right,
        (b'D', _) => Key::Left,
        (b'Z', _) => Key::BackTab,
        (b'H', _) | (b'~', 1 | 7) => either(Key::Home, Key::Clear),
        (b'F', _) | (b'~', 4 | 8) => either(Key::EraseLine, Key::ErasePage),
        (b'~', 2) => either(Key::InsertCharacter, Key::InsertLine),
        (b'~', 3) => either(Key::DeleteCharacter, Key::DeleteLine),
        (b'P'..=b'S', _) => function(last - b'P' + 1),
        (b'~', 11..=15) => function(number - 10),
        (b'~', 17..=21) => function(number - 11),
        (b'~', 23..=24) => function(number - 12),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sequences_and_lone_escapes_are_told_apart() {
        let keys =
            decode(&mut b"\x1B\x1Ba\x1BOP\x1B[24;2~\x1B[A\x1B[3;5~\x7F\x17\x1B[99~\x1B".to_vec());
        let expected = [
            Key::Escape,
            Key::Escape,
            Key::Char('a'),
            Key::Function(1),
            Key::ShiftFunction(12),
            Key::Up,
            Key::DeleteLine,
            Key::RubOut,
            Key::Char('\x17'),
            Key::Escape,
        ];
        assert_eq!(keys, expected.map(Input::Key));
    }

    #[test]
    fn a_paste_waits_for_its_end() {
        let mut pending = b"\x1D\x1B[200~10 A\r\x1B[2".to_vec();
        assert_eq!(decode(&mut pending), [Input::Panel]);
        pending.extend(b"01~");
        assert_eq!(decode(&mut pending), [Input::Paste("10 A\r".into())]);
    }
}
