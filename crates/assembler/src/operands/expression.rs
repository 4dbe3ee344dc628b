//! Expressions. They are 16 bits wide and unsigned, but 32 bits wide and signed in crasm's dialect.

use super::literals::{delimited, escape, number};
use super::operators::{Operator, Precedence, RANK_OF_SUM};
use super::reader::{Operands, Value};
use crate::cursor::{Cursor, continues_symbol, is_numbered_label, starts_symbol};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::limits::DEEPEST_NESTING;

impl Operands<'_> {
    pub(crate) fn expression(&mut self) -> Result<Value, Fault> {
        let (start, mut has_c_operator) = (self.ahead(), false);
        let value = self.operations(0, 0, &mut has_c_operator)?;
        if has_c_operator && self.context.precedence == Precedence::Rasm {
            let mut as_in_c = self.clone();
            as_in_c.cursor = start;
            as_in_c.context.precedence = Precedence::C;
            let (ours, theirs) = (value.word(), as_in_c.operations(0, 0, &mut false)?.word());
            if ours != theirs {
                let message = format!(
                    "this is ${ours:04X} by RASM's precedence, but ${theirs:04X} by C's; add brackets"
                );
                self.warn(start.offset, message);
            }
        }
        Ok(value)
    }

    /// An expression that is all of the field.
    pub(crate) fn sole_expression(&mut self) -> Result<Value, Fault> {
        let value = self.expression()?;
        self.finish().map(|()| value)
    }

    /// An expression that fits a word, signed or not.
    pub(crate) fn word(&mut self) -> Result<Value, Fault> {
        let offset = self.ahead().offset;
        let value = self.expression()?;
        if !matches!(value.number >> 16, 0 | -1) {
            self.warn(offset, format!("${:X} is cut to 16 bits", value.number));
        }
        Ok(value)
    }

    /// An expression that fits a byte, signed or not; or `<` or `>` for a term's low or high byte.
    pub(crate) fn byte(&mut self) -> Result<u8, Fault> {
        for (sign, shift) in [("<", 0), (">", 8)] {
            if self.eat(sign) {
                return Ok((self.term(0, &mut false)?.number >> shift) as u8);
            }
        }
        let offset = self.ahead().offset;
        let number = self.word()?.word();
        let [high, low] = number.to_be_bytes();
        if !matches!(high, 0x00 | 0xFF) {
            let message = format!("${number:04X} does not fit in a byte");
            self.note_overflow(Fault::error(offset, message));
        }
        Ok(low)
    }

    /// Notes that a byte overflows. crasm only warns and keeps the low byte, and its users rely on that.
    pub(crate) fn note_overflow(&mut self, mut fault: Fault) {
        fault.is_warning = self.context.dialect == Dialect::Crasm;
        self.note(fault);
    }

    fn bits(&self) -> u32 {
        match self.context.dialect {
            Dialect::Crasm => 32,
            Dialect::Rasm | Dialect::FreeForm => 16,
        }
    }

    fn wrapped(&self, number: i32) -> i32 {
        number & (u32::MAX >> (32 - self.bits())) as i32
    }

    /// Terms, joined by operators of `lowest_rank` or above.
    fn operations(
        &mut self,
        lowest_rank: u8,
        depth: usize,
        has_c_operator: &mut bool,
    ) -> Result<Value, Fault> {
        let precedence = self.context.precedence;
        // RASM takes a leading minus as a subtraction from zero: -6/2 is -3, not $FFFA/2.
        let is_subtraction = self.ahead().peek() == Some('-')
            && lowest_rank <= RANK_OF_SUM
            && precedence != Precedence::Crasm;
        let mut left = if is_subtraction {
            Value::known(0)
        } else {
            self.term(depth, has_c_operator)?
        };
        loop {
            let start = self.ahead();
            let mut after = start;
            let operator = Operator::take(&mut after, self.context.is_condition);
            let Some(operator) = operator.filter(|o| o.rank(precedence) >= lowest_rank) else {
                return Ok(left);
            };
            self.cursor = after;
            *has_c_operator |= operator.is_from_c();
            let right = self.operations(operator.rank(precedence) + 1, depth, has_c_operator)?;
            left = match (operator.apply)(left.number, right.number) {
                Some(number) => Value {
                    number: self.wrapped(number),
                    certainty: left.certainty.max(right.certainty),
                },
                None => {
                    self.note(start.error("division by zero"));
                    Value::UNDEFINED
                }
            };
        }
    }

    fn term(&mut self, depth: usize, has_c_operator: &mut bool) -> Result<Value, Fault> {
        self.cursor = self.ahead();
        let start = self.cursor;
        if depth > DEEPEST_NESTING {
            let message = format!("the expression nests more than {DEEPEST_NESTING} levels deep");
            return Err(start.error(message));
        }
        match self.cursor.take_char() {
            Some('*') => Ok(Value::known(self.context.here.into())),
            Some(sign @ ('+' | '-' | '~')) => {
                let mut value = self.term(depth + 1, has_c_operator)?;
                value.number = self.wrapped(match sign {
                    '-' => value.number.wrapping_neg(),
                    '~' => !value.number,
                    _ => value.number,
                });
                Ok(value)
            }
            Some('(') => {
                let value = self.operations(0, depth + 1, has_c_operator)?;
                if !self.eat(")") {
                    return Err(self.cursor.error("expected `)`; a space ends the operand"));
                }
                Ok(value)
            }
            Some('\'') if !is_quoted_string(self.cursor) => self.character(start),
            Some('\'' | '"') => {
                self.cursor = start;
                let text = delimited(&mut self.cursor, true)?;
                if text.is_empty() || text.len() > self.bits() as usize / 8 {
                    return Err(start.error("this text does not fit in a value"));
                }
                let number = text.iter().fold(0, |high, &low| high << 8 | i32::from(low));
                Ok(Value::known(number))
            }
            Some('$' | '@' | '%' | '&' | '0'..='9') => {
                self.cursor
                    .take_while(|c| c.is_ascii_alphanumeric() || c == '$');
                let text = start.up_to(self.cursor);
                if is_numbered_label(text) {
                    return Ok(self.symbol(start, text));
                }
                let number = number(text, self.bits()).map_err(|cause| start.error(cause))?;
                Ok(Value::known(number))
            }
            Some(first) if starts_symbol(first) => {
                self.cursor = start;
                let name = self.cursor.take_while(continues_symbol).upper();
                Ok(self.symbol(start, &name))
            }
            _ => Err(start.error("expected a number, a symbol or `*`")),
        }
    }

    fn symbol(&mut self, start: Cursor, name: &str) -> Value {
        let Some(mut value) = (self.context.lookup)(name) else {
            self.note(start.error(format!("{name} is not defined")));
            return Value::UNDEFINED;
        };
        value.number = self.wrapped(value.number);
        value
    }

    /// Motorola's `'A`, whose closing quote may be left out.
    fn character(&mut self, start: Cursor) -> Result<Value, Fault> {
        let character = self.cursor.take_char().unwrap_or_else(|| {
            let message = "no character follows, so a trimmed space is assumed";
            self.warn(start.offset, message);
            ' '
        });
        self.cursor.eat("'");
        if !character.is_ascii() {
            return Err(start.error(format!("`{character}` is not ASCII")));
        }
        Ok(Value::known(character as i32))
    }
}

/// Whether what follows a single quote is `\n'` or `AB`, which as Motorola's `'A` would be errors.
pub(super) fn is_quoted_string(mut cursor: Cursor) -> bool {
    let first = cursor.take_char();
    if first == Some('\\') {
        escape(&mut cursor).is_some() && cursor.eat("'")
    } else {
        first != Some('\'') && cursor.peek().is_some_and(|c| c.is_ascii_alphanumeric())
    }
}
