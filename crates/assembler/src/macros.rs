//! Macros: text between `MACR` and `ENDM`, repeated with a call's arguments in it.

use std::rc::Rc;

use crate::cursor::{Cursor, Field, Statement};
use crate::diagnostic::Fault;
use crate::listing::Effect;
use crate::pass::{MOST_ADDED_TEXT, Pass};
use crate::source::Place;

/// One for each digit and letter.
const MOST_ARGUMENTS: usize = 36;

pub(crate) struct Macro {
    file: String,
    /// The number of the body's first line in `file`.
    first_line: usize,
    body: String,
}

/// The macro call being expanded.
pub(crate) struct Call {
    pub argument_count: u16,
    /// Names the outermost call, for errors.
    pub description: Rc<str>,
}

impl Pass<'_, '_> {
    pub(crate) fn define_macro<'t>(
        &mut self,
        place: Place,
        statement: &Statement,
        following: &mut impl Iterator<Item = Place<'t>>,
    ) -> Result<(), Fault> {
        self.list(place, Effect::default());
        let mut body = String::new();
        let mut open_definitions = 1;
        loop {
            let unclosed = || statement.operation.error("this macro has no ENDM");
            let line = following.next().ok_or_else(unclosed)?;
            self.count_line(line)?;
            self.list(line, Effect::default());
            match &*Statement::split(line.text).operation.upper() {
                "MACR" | "MACRO" => open_definitions += 1,
                "ENDM" if open_definitions == 1 => break,
                "ENDM" => open_definitions -= 1,
                _ => {}
            }
            body.extend([line.text, "\n"]);
        }
        let (label, name) = statement.required_label()?;
        let definition = Macro {
            file: place.file.to_owned(),
            first_line: place.number + 1,
            body,
        };
        match self.macros.insert(name, Rc::new(definition)) {
            Some(_) => Err(label.error(format!("macro {} is already defined", label.upper()))),
            None => Ok(()),
        }
    }

    pub(crate) fn call_macro(
        &mut self,
        place: Place,
        statement: &Statement,
        called: &Macro,
    ) -> Result<(), Fault> {
        let Field { offset, text: name } = statement.operation;
        let arguments = arguments(statement.operands)?;
        let text = called.expand(&arguments, self.calls_made);
        let cost = text.as_ref().map_or(usize::MAX, String::len);
        self.admit(cost.max(called.body.len()), offset)?;
        self.calls_made += 1;
        let description = match &self.call {
            Some(outer) => outer.description.clone(),
            None => format!("in macro {name}, called at {}:{}", place.file, place.number).into(),
        };
        let outer = self.call.replace(Call {
            argument_count: arguments.len() as u16,
            description,
        });
        self.nested(|pass| pass.read(&called.file, called.first_line, &text.unwrap_or_default()));
        self.call = outer;
        Ok(())
    }
}

impl Macro {
    /// The body, with arguments for `\0` to `\9` and `\A` to `\Z`. `\.` starts a label that belongs
    /// to this call, which `serial` numbers. `None` if the text would be longer than a pass allows.
    fn expand(&self, arguments: &[String], serial: usize) -> Option<String> {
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
            if text.len() > MOST_ADDED_TEXT {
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
