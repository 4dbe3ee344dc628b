//! Macros: text between `MACR` and `ENDM`, repeated with a call's arguments in it.

use crate::cursor::Cursor;
use crate::diagnostic::Fault;

/// One for each digit and letter.
const MOST_ARGUMENTS: usize = 36;

pub(crate) struct Macro {
    pub file: String,
    /// The number of the body's first line in `file`.
    pub first_line: usize,
    pub body: String,
}

impl Macro {
    /// The body, with arguments for `\0` to `\9` and `\A` to `\Z`. `\.` starts a label that belongs
    /// to this call, which `serial` numbers. `None` if the text would be longer than `limit`.
    pub fn expand(&self, arguments: &[String], serial: usize, limit: usize) -> Option<String> {
        let mut text = String::new();
        let mut rest = self.body.as_str();
        while let Some((before, after)) = rest.split_once('\\') {
            text += before;
            let mut characters = after.chars();
            let next = characters.next();
            rest = characters.as_str();
            match next.and_then(|c| c.to_digit(36)) {
                Some(index) => text += arguments.get(index as usize).map_or("", String::as_str),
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

/// Splits operands at commas. Brackets let an argument hold commas and spaces, and RASM drops the
/// outermost ones wherever they stand. An argument in double quotes may hold them too.
pub(crate) fn arguments(mut cursor: Cursor) -> Result<Vec<String>, Fault> {
    let mut arguments = Vec::new();
    if cursor.at_end_of_field() {
        return Ok(arguments);
    }
    loop {
        if arguments.len() == MOST_ARGUMENTS {
            return Err(cursor.error(format!("a macro takes up to {MOST_ARGUMENTS} arguments")));
        }
        arguments.push(argument(&mut cursor)?);
        if !cursor.eat(",") {
            return Ok(arguments);
        }
    }
}

fn argument(cursor: &mut Cursor) -> Result<String, Fault> {
    let start = *cursor;
    let mut text = String::new();
    if cursor.eat("\"") {
        text.extend(["\"", cursor.take_while(|c| c != '"').text]);
    }
    let mut depth = 0;
    while depth > 0 || !(cursor.at_end_of_field() || cursor.peek() == Some(',')) {
        let unclosed = || start.error("this argument has no closing `)`");
        let character = cursor.take_char().ok_or_else(unclosed)?;
        let was_outside = depth == 0;
        match character {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ => {}
        }
        if was_outside == (depth == 0) {
            text.push(character);
        }
    }
    Ok(text)
}
