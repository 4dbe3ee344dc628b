//! Text for the emulated machine, as a user writes it.

use crate::error::{Result, fail};
use crate::hex;

/// ASCII text with `\r`, `\n`, `\e`, `\"`, `\\` and `\xNN`.
pub fn unescape(text: &str) -> Result<Vec<u8>> {
    if let Some(foreign) = text.chars().find(|character| !character.is_ascii()) {
        fail!("the EXORciser knows only ASCII, and not `{foreign}`; write other bytes as \\xNN");
    }
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = escape.get(1..3).and_then(hex::parse);
        let (byte, length) = match (escape.bytes().next(), code) {
            (Some(b'r'), _) => (b'\r', 1),
            (Some(b'n'), _) => (b'\n', 1),
            (Some(b'e'), _) => (0x1B, 1),
            (Some(itself @ (b'\\' | b'"')), _) => (itself, 1),
            (Some(b'x'), Some(code)) => (code as u8, 3),
            _ => fail!("after a backslash comes r, n, e, \", \\ or xNN"),
        };
        bytes.extend(plain.bytes().chain([byte]));
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}
