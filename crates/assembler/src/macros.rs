//! Macros: text between `MACR` and `ENDM`, repeated with a call's arguments in it.

use crate::cursor::Cursor;
use crate::diagnostic::Fault;

pub(crate) struct Macro {
    pub file: String,
    /// The number of the body's first line in `file`.
    pub first_line: usize,
    pub body: String,
}

impl Macro {
    /// The body, with arguments for `\0` to `\9` and `\A` to `\Z`. `\.` starts a label that belongs
    /// to this call, which `serial` numbers. `None` if the text would be longer than `limit`.
    pub fn expand(&self, arguments: &[&str], serial: usize, limit: usize) -> Option<String> {
        let mut text = String::new();
        let mut rest = self.body.as_str();
        while let Some((before, after)) = rest.split_once('\\') {
            text += before;
            let mut characters = after.chars();
            let next = characters.next();
            rest = characters.as_str();
            match next.and_then(|c| c.to_digit(36)) {
                Some(index) => text += arguments.get(index as usize).unwrap_or(&""),
                None if next == Some('.') => text += &format!(".{serial:05}"),
                None => {
                    text.push('\\');
                    rest = after;
                }
            }
            if text.len() > limit {
                return None;
            }
        }
        Some(text + rest)
    }
}

/// Splits operands at commas. One that is wrapped in brackets loses them, and may hold commas and
/// spaces; so may one in double quotes, which it keeps.
pub(crate) fn arguments(mut cursor: Cursor<'_>) -> Result<Vec<&str>, Fault> {
    let mut arguments = Vec::new();
    if cursor.at_end_of_field() {
        return Ok(arguments);
    }
    loop {
        arguments.push(argument(&mut cursor)?);
        if !cursor.eat(",") {
            return Ok(arguments);
        }
    }
}

fn argument<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Fault> {
    let start = *cursor;
    let mut depth = 0;
    let mut first_group_end = None;
    while depth > 0 || !(cursor.at_end_of_field() || cursor.peek() == Some(',')) {
        match cursor.take_char() {
            None => return Err(start.error("this argument has no closing `)`")),
            Some('(') => depth += 1,
            Some(')') if depth > 0 => {
                depth -= 1;
                if depth == 0 {
                    first_group_end.get_or_insert(cursor.offset);
                }
            }
            Some('"') if cursor.offset == start.offset + 1 => {
                cursor.take_while(|c| c != '"');
            }
            Some(_) => {}
        }
    }
    let text = &start.rest()[..cursor.offset - start.offset];
    let is_wrapped = text.starts_with('(') && first_group_end == Some(cursor.offset);
    Ok(if is_wrapped {
        &text[1..text.len() - 1]
    } else {
        text
    })
}
