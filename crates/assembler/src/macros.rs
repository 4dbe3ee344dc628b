//! A macro's text, and the arguments of a call.

use crate::cursor::{Cursor, continues_symbol, is_symbol};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::limits::MOST_ADDED_TEXT;

/// One for each digit and letter.
const MOST_ARGUMENTS: usize = 36;

pub(crate) struct Macro {
    pub file: String,
    /// The number of the body's first line in `file`.
    pub first_line: usize,
    pub body: String,
    pub dialect: Dialect,
    /// Whether the first argument is `\1`, as in later assemblers, and not RASM's `\0`.
    pub counts_from_one: bool,
}

impl Macro {
    /// The body, with arguments for `\0` to `\9` and `\A` to `\Z`, or else for `\1` to `\9`, and their
    /// number for `\#`. `\.` starts a label that belongs to this call, which `serial` numbers.
    /// `None` if the text would be longer than a pass allows.
    pub(crate) fn expand(&self, arguments: &[String], serial: usize) -> Option<String> {
        let index = |character: char| match self.counts_from_one {
            true => character.to_digit(10)?.checked_sub(1),
            false => character.to_digit(36),
        };
        let mut text = String::new();
        let mut rest = self.body.as_str();
        while let Some((before, after)) = rest.split_once('\\') {
            text += before;
            let mut characters = after.chars();
            let next = characters.next();
            rest = characters.as_str();
            match next.and_then(index) {
                Some(index) => text += arguments.get(index as usize).map_or("", String::as_str),
                None if next == Some('.') => text += &format!(".{serial:05}"),
                None if next == Some('#') => text += &arguments.len().to_string(),
                None => {
                    text.push('\\');
                    rest = after;
                }
            }
            if text.len() > MOST_ADDED_TEXT {
                return None;
            }
        }
        Some(text + rest)
    }
}

/// The names in `MACRO FROM,TO`, in upper case. `None` if the rest of the line is no such list.
pub(crate) fn parameters(cursor: Cursor) -> Option<Vec<String>> {
    let list = cursor
        .rest()
        .split(';')
        .next()?
        .trim()
        .trim_start_matches(',');
    let names: Vec<_> = list
        .split(',')
        .map(|name| name.trim().to_ascii_uppercase())
        .collect();
    (names.len() <= 9 && names.iter().all(|name| is_symbol(name))).then_some(names)
}

/// `body`, with `\1` for the first of `parameters`, and so on. Strings are left alone, unless the
/// name has a backslash before it.
pub(crate) fn with_numbered_parameters(body: &str, parameters: &[String]) -> String {
    let (mut text, mut cursor, mut in_string) = (String::new(), Cursor::new(body), false);
    loop {
        let word = cursor.take_while(continues_symbol);
        match parameters.iter().position(|name| *name == word.upper()) {
            Some(index) if text.ends_with('\\') => text += &(index + 1).to_string(),
            Some(index) if !in_string => text += &format!("\\{}", index + 1),
            _ => text += word.text,
        }
        let Some(next) = cursor.take_char() else {
            return text;
        };
        in_string = next != '\n' && in_string != (next == '"');
        text.push(next);
    }
}

/// Splits operands at commas. Brackets let an argument hold commas and spaces, and RASM drops the
/// outermost ones wherever they stand. An argument in double quotes may hold them too.
pub(crate) fn arguments(cursor: &mut Cursor, dialect: Dialect) -> Result<Vec<String>, Fault> {
    let mut arguments = Vec::new();
    if cursor.at_end_of_field() {
        return Ok(arguments);
    }
    loop {
        if arguments.len() == MOST_ARGUMENTS {
            return Err(cursor.error(format!("a macro takes up to {MOST_ARGUMENTS} arguments")));
        }
        arguments.push(argument(cursor, dialect)?);
        if !cursor.eat(",") {
            return Ok(arguments);
        }
        if dialect != Dialect::Rasm {
            cursor.skip_blanks();
        }
    }
}

/// In crasm's dialect, an argument keeps its brackets and the blanks within it.
fn argument(cursor: &mut Cursor, dialect: Dialect) -> Result<String, Fault> {
    let is_verbatim = dialect == Dialect::Crasm;
    let is_over = |cursor: &Cursor| match cursor.peek() {
        None | Some(',' | ';') => true,
        Some(character) => character.is_whitespace() && !is_verbatim,
    };
    let start = *cursor;
    let mut text = String::new();
    if cursor.eat("\"") {
        text.extend(["\"", cursor.take_while(|c| c != '"').text]);
    }
    let mut depth = 0;
    while depth > 0 || !is_over(cursor) {
        let unclosed = || start.error("this argument has no closing `)`");
        let character = cursor.take_char().ok_or_else(unclosed)?;
        let was_outside = depth == 0;
        match character {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ => {}
        }
        if is_verbatim || was_outside == (depth == 0) {
            text.push(character);
        }
    }
    if is_verbatim {
        text.truncate(text.trim_end().len());
    }
    Ok(text)
}
