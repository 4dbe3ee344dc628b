//! The directives that form constants: `FCB`, `FDB` and `FCC`.

use crate::cursor::Field;
use crate::diagnostic::Fault;
use crate::expression::Operands;

impl Operands<'_> {
    /// The bytes of a line of constants, or else of an instruction.
    pub(crate) fn encode(&mut self, operation: Field) -> Result<Vec<u8>, Fault> {
        match operation.upper().as_str() {
            "FCB" => self.list(1, Vec::new()),
            "FDB" => self.list(2, Vec::new()),
            "FCC" => self.characters(),
            _ => self.instruction(operation),
        }
    }

    /// Adds items of `width` bytes each, between commas, to `bytes`. An empty item is zero.
    fn list(&mut self, width: usize, mut bytes: Vec<u8>) -> Result<Vec<u8>, Fault> {
        if self.cursor.at_end_of_field() {
            return Err(self.cursor.error("expected a value"));
        }
        let start = self.here;
        loop {
            // `*` is the address of the item, not of the line.
            self.here = start.wrapping_add(bytes.len() as u16);
            if self.cursor.at_end_of_field() {
                let message = "the operands end at this comma, which adds a zero";
                self.note(Fault::warning(self.cursor.offset - 1, message));
            }
            match self.cursor.peek() {
                next if next == Some(',') || self.cursor.at_end_of_field() => {
                    bytes.resize(bytes.len() + width, 0);
                }
                _ if width == 2 => bytes.extend(self.expression()?.number.to_be_bytes()),
                Some('"') => bytes.extend(self.delimited()?),
                _ => bytes.push(self.byte()?),
            }
            if !self.cursor.eat(",") {
                self.finish()?;
                return Ok(bytes);
            }
        }
    }

    /// `/TEXT/`, which more bytes may follow, or `8,TEXT`, which is cut or padded to the count.
    fn characters(&mut self) -> Result<Vec<u8>, Fault> {
        let mut counted = self.cursor;
        let count = counted.take_while(|c| c.is_ascii_digit());
        if !count.text.is_empty() && counted.eat(",") {
            let too_long = |_| count.error("FCC counts up to 255 characters");
            let count = usize::from(count.text.parse::<u8>().map_err(too_long)?);
            let mut places = 0..count;
            let mut bytes = ascii(counted.take_while(|_| places.next().is_some()))?;
            bytes.resize(count, b' ');
            return Ok(bytes);
        }
        let bytes = self.delimited()?;
        if self.cursor.eat(",") {
            return self.list(1, bytes);
        }
        if !self.cursor.at_end_of_field() {
            let message = "the text has ended, and the rest is taken as a comment";
            self.note(Fault::warning(self.cursor.offset, message));
        }
        Ok(bytes)
    }

    /// The text between the next character and its like.
    fn delimited(&mut self) -> Result<Vec<u8>, Fault> {
        let start = self.cursor;
        let Some(delimiter) = self.cursor.take_char() else {
            return Err(start.error("expected text between delimiters, such as /TEXT/"));
        };
        let text = self.cursor.take_while(|c| c != delimiter);
        if self.cursor.take_char().is_none() {
            return Err(start.error(format!("the text has no closing `{delimiter}`")));
        }
        ascii(text)
    }
}

fn ascii(field: Field) -> Result<Vec<u8>, Fault> {
    match field.text.char_indices().find(|(_, c)| !c.is_ascii()) {
        Some((index, c)) => Err(Fault::error(
            field.offset + index,
            format!("`{c}` is not ASCII"),
        )),
        None => Ok(field.text.as_bytes().to_vec()),
    }
}
