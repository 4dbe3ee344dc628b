//! The operands of the directives that form constants: `FCB`, `FDB`, `FCC` and their like.

use super::expression::is_quoted_string;
use super::literals::{ascii, delimited};
use super::operators::starts_operator;
use super::reader::Operands;
use crate::cursor::Cursor;
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::directive::Constants;

impl Operands<'_> {
    pub(crate) fn constants(&mut self, form: Constants) -> Result<Vec<u8>, Fault> {
        let mut bytes = match form {
            Constants::Fcc | Constants::Fcs | Constants::Fcn => self.characters()?,
            _ => self.list(form, Vec::new())?,
        };
        match (form, bytes.last_mut()) {
            (Constants::Fcs, Some(last)) => *last |= 0x80,
            (Constants::Fcn | Constants::BytesAndZero, _) => bytes.push(0),
            _ => {}
        }
        Ok(bytes)
    }

    /// Adds the items between commas to `bytes`. An empty item is zero.
    fn list(&mut self, form: Constants, mut bytes: Vec<u8>) -> Result<Vec<u8>, Fault> {
        if bytes.is_empty() && self.cursor.at_end_of_field() {
            return Err(self.cursor.error("expected a value"));
        }
        let start = self.context.here;
        loop {
            // To RASM, `*` is the address of the item, not of the line.
            if matches!(form, Constants::Fcb | Constants::Fdb) {
                self.context.here = start.wrapping_add(bytes.len() as u16);
            }
            if self.cursor.at_end_of_field() {
                self.blank_after_comma(form);
            }
            if self.cursor.at_end_of_field() || self.cursor.peek() == Some(',') {
                bytes.resize(bytes.len() + width(form), 0);
            } else {
                bytes.extend(self.item(form)?);
            }
            if !self.eat(",") {
                return self.finish().map(|()| bytes);
            }
        }
    }

    /// RASM ends the list here, with an empty item. It goes on if another item clearly follows.
    fn blank_after_comma(&mut self, form: Constants) {
        let comma = self.cursor.offset - 1;
        let mut trial = self.clone();
        trial.cursor.skip_blanks();
        trial.faults.clear();
        let next = trial.cursor;
        if self.context.dialect != Dialect::Rasm && !next.at_end_of_field() {
            self.cursor = next;
        } else if trial.item(form).is_ok()
            && !trial.has_error()
            && (trial.cursor.peek() == Some(',')
                || trial.cursor.at_end_of_statement()
                || trial.cursor.at_end_of_field() && next.peek() == Some('$'))
        {
            let message = "the list goes on after this comma, where RASM stops and adds a zero";
            self.warn(comma, message);
            self.cursor = next;
        } else {
            self.warn(comma, "the operands end at this comma, which adds a zero");
        }
    }

    fn item(&mut self, form: Constants) -> Result<Vec<u8>, Fault> {
        Ok(match form {
            Constants::Fdb | Constants::Words => self.word()?.word().to_be_bytes().to_vec(),
            Constants::SwappedWords => self.word()?.word().to_le_bytes().to_vec(),
            Constants::Longs => self.expression()?.number.to_be_bytes().to_vec(),
            _ => match self.string(form != Constants::Fcb)? {
                Some(text) => text,
                None => vec![self.byte()?],
            },
        })
    }

    /// A string in quotes, unless it is one character at the start of an expression.
    fn string(&mut self, has_escapes: bool) -> Result<Option<Vec<u8>>, Fault> {
        let (start, mut end) = (self.cursor, self.cursor);
        let text = match start.peek() {
            Some('"') => delimited(&mut end, has_escapes)?,
            Some('\'') if has_escapes || is_quoted_string(start.at(start.offset + 1)) => {
                match delimited(&mut end, has_escapes) {
                    Ok(text) if text.len() > 1 && ends_item(end) => text,
                    _ => return Ok(None),
                }
            }
            _ => return Ok(None),
        };
        self.cursor = end;
        if text.len() == 1 && starts_operator(self.ahead(), false) {
            self.cursor = start;
            return Ok(None);
        }
        if !has_escapes {
            self.warn_of_escape(start);
        }
        Ok(Some(text))
    }

    /// `/TEXT/`, which more bytes may follow, or `8,TEXT`, which is cut or padded to the count.
    fn characters(&mut self) -> Result<Vec<u8>, Fault> {
        let start = self.cursor;
        let mut counted = start;
        let count = counted.take_while(|c| c.is_ascii_digit());
        if !count.text.is_empty() && counted.eat(",") {
            let too_long = |_| count.error("FCC counts up to 255 characters");
            let count = usize::from(count.text.parse::<u8>().map_err(too_long)?);
            if self.context.dialect != Dialect::Rasm {
                let message = format!("FCC takes the next {count} characters; FCB makes bytes");
                self.warn(start.offset, message);
            }
            let mut places = 0..count;
            let mut bytes = ascii(counted.take_while(|_| places.next().is_some()))?;
            bytes.resize(count, b' ');
            return Ok(bytes);
        }
        let bytes = delimited(&mut self.cursor, false)?;
        self.warn_of_escape(start);
        if self.eat(",") {
            return self.list(Constants::Fcb, bytes);
        }
        if !self.cursor.at_end_of_field() {
            let message = "the text has ended, and the rest is taken as a comment";
            self.warn(self.cursor.offset, message);
        }
        Ok(bytes)
    }

    /// Warns if the string just read, from `start`, seems to be meant for C's escapes.
    fn warn_of_escape(&mut self, start: Cursor) {
        let text = start.up_to(self.cursor);
        let found = [r"\0", r"\r", r"\n", r"\t", r"\x"].map(|escape| text.find(escape));
        if let Some(index) = found.into_iter().flatten().min() {
            let message = "a backslash is an ordinary character here; ASC and DB know escapes";
            self.warn(start.offset + index, message);
        }
    }
}

fn width(form: Constants) -> usize {
    match form {
        Constants::Fdb | Constants::Words | Constants::SwappedWords => 2,
        Constants::Longs => 4,
        _ => 1,
    }
}

fn ends_item(cursor: Cursor) -> bool {
    cursor.at_end_of_field() || cursor.peek() == Some(',')
}
