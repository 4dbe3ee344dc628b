//! Numbers and strings, as they are spelt.

use crate::cursor::{Cursor, Field};
use crate::diagnostic::Fault;

/// A number of up to `bits` bits, whose base is given by a prefix or a suffix.
pub(super) fn number(text: &str, bits: u32) -> Result<i32, String> {
    let last = text.len() - 1;
    let (radix, digits) = match text.to_ascii_uppercase().as_bytes() {
        [b'$', ..] => (16, &text[1..]),
        [b'@', ..] => (8, &text[1..]),
        [b'%', ..] => (2, &text[1..]),
        [b'&', ..] => (10, &text[1..]),
        [b'0', b'X', ..] => (16, &text[2..]),
        [.., b'H'] => (16, &text[..last]),
        [.., b'O' | b'Q'] => (8, &text[..last]),
        [.., b'B'] => (2, &text[..last]),
        [b'0', b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    match u64::from_str_radix(digits, radix) {
        Ok(number) if number >> bits == 0 => Ok(number as i32),
        Err(error) if *error.kind() != std::num::IntErrorKind::PosOverflow => {
            Err(format!("{text} is not a number in base {radix}"))
        }
        _ => Err(format!("{text} does not fit in {bits} bits")),
    }
}

/// The text between the next character and its like. With `has_escapes`, a backslash is as in C.
pub(super) fn delimited(cursor: &mut Cursor, has_escapes: bool) -> Result<Vec<u8>, Fault> {
    let start = *cursor;
    let Some(delimiter) = cursor.take_char() else {
        return Err(start.error("expected text between delimiters, such as /TEXT/"));
    };
    let mut bytes = Vec::new();
    loop {
        let plain = cursor.take_while(|c| c != delimiter && !(has_escapes && c == '\\'));
        let end = *cursor;
        let Some(next) = cursor.take_char() else {
            return Err(start.error(format!("the text has no closing `{delimiter}`")));
        };
        bytes.extend(ascii(plain)?);
        if next == delimiter {
            return Ok(bytes);
        }
        let unknown = || end.error(r#"the escapes are \0 \r \n \t \xHH \' \" and \\"#);
        bytes.push(escape(cursor).ok_or_else(unknown)?);
    }
}

/// The byte that the text after a backslash stands for.
pub(super) fn escape(cursor: &mut Cursor) -> Option<u8> {
    Some(match cursor.take_char()? {
        '0' => 0,
        'r' => b'\r',
        'n' => b'\n',
        't' => b'\t',
        'x' => {
            let mut digit = || cursor.take_char()?.to_digit(16);
            (digit()? * 16 + digit()?) as u8
        }
        itself @ ('\'' | '"' | '\\') => itself as u8,
        _ => return None,
    })
}

pub(super) fn ascii(field: Field) -> Result<Vec<u8>, Fault> {
    match field.text.char_indices().find(|(_, c)| !c.is_ascii()) {
        Some((index, c)) => Err(Fault::error(
            field.offset + index,
            format!("`{c}` is not ASCII"),
        )),
        None => Ok(field.text.as_bytes().to_vec()),
    }
}
