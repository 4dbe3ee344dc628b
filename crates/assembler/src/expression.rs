//! Expressions: 16 bits wide, with no spaces in them, and with RASM's two levels of precedence.

use crate::DEEPEST_NESTING;
use crate::cursor::{Cursor, continues_symbol, starts_symbol};
use crate::diagnostic::Fault;

/// How well a value is known. An expression is as doubtful as the worst of its terms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    Known,
    /// It is defined further down, and comes from the pass before.
    Forward,
    Undefined,
}

#[derive(Clone, Copy)]
pub(crate) struct Value {
    pub number: u16,
    pub certainty: Certainty,
}

impl Value {
    const UNDEFINED: Self = Self {
        number: 0,
        certainty: Certainty::Undefined,
    };

    pub(crate) fn known(number: u16) -> Self {
        let certainty = Certainty::Known;
        Self { number, certainty }
    }

    pub(crate) fn defined(self) -> Option<u16> {
        (self.certainty != Certainty::Undefined).then_some(self.number)
    }
}

/// An operator's spellings, and its result, which is `None` after a division by zero.
type Operator = (&'static [&'static str], fn(u16, u16) -> Option<u16>);

/// The loosest first. Operators of one level apply from left to right.
const LEVELS: [&[Operator]; 2] = [
    &[
        (&["+"], |a, b| Some(a.wrapping_add(b))),
        (&["-"], |a, b| Some(a.wrapping_sub(b))),
    ],
    &[
        (&["*"], |a, b| Some(a.wrapping_mul(b))),
        (&["/"], u16::checked_div),
        (&["!^"], |a, b| Some(a.wrapping_pow(b.into()))),
        (&["!.", "&"], |a, b| Some(a & b)),
        (&["!+", "|"], |a, b| Some(a | b)),
        (&["!X", "^"], |a, b| Some(a ^ b)),
        (&["!<", "<<"], |a, b| Some(a.unbounded_shl(b.into()))),
        (&["!>", ">>"], |a, b| Some(a.unbounded_shr(b.into()))),
        (&["!L"], |a, b| Some(a.rotate_left(b.into()))),
        (&["!R"], |a, b| Some(a.rotate_right(b.into()))),
    ],
];

/// Reads the operand field of a line.
pub(crate) struct Operands<'a> {
    pub cursor: Cursor<'a>,
    /// The value of `*`.
    pub here: u16,
    /// All operators are of one level, as in the co-resident assembler.
    pub left_to_right: bool,
    lookup: &'a dyn Fn(&str) -> Option<Value>,
    /// Faults in values rather than in syntax. A later pass may mend them, so reading goes on, and
    /// the line takes its proper room.
    pub faults: Vec<Fault>,
}

impl<'a> Operands<'a> {
    pub(crate) fn new(
        mut cursor: Cursor<'a>,
        here: u16,
        lookup: &'a dyn Fn(&str) -> Option<Value>,
    ) -> Self {
        cursor.skip_blanks();
        Self {
            cursor,
            here,
            left_to_right: false,
            lookup,
            faults: Vec::new(),
        }
    }

    /// Notes a fault. Only a line's first error is shown, so no more need be kept.
    pub(crate) fn note(&mut self, fault: Fault) {
        if self.faults.iter().all(|earlier| earlier.is_warning) {
            self.faults.push(fault);
        }
    }

    pub(crate) fn expression(&mut self) -> Result<Value, Fault> {
        self.level(0, 0)
    }

    /// An expression that fits a byte, signed or not.
    pub(crate) fn byte(&mut self) -> Result<u8, Fault> {
        let offset = self.cursor.offset;
        let number = self.expression()?.number;
        let [high, low] = number.to_be_bytes();
        if !matches!(high, 0x00 | 0xFF) {
            let message = format!("${number:04X} does not fit in a byte");
            self.note(Fault::error(offset, message));
        }
        Ok(low)
    }

    /// Checks that nothing but a comment is left.
    pub(crate) fn finish(&self) -> Result<(), Fault> {
        match self.cursor.peek() {
            Some(c) if !self.cursor.at_end_of_field() => {
                Err(self.cursor.error(format!("unexpected `{c}`")))
            }
            _ => Ok(()),
        }
    }

    fn level(&mut self, level: usize, depth: usize) -> Result<Value, Fault> {
        let (levels, inner) = match LEVELS.get(level..=level) {
            None => return self.term(depth),
            Some(_) if self.left_to_right => (&LEVELS[..], LEVELS.len()),
            Some(one) => (one, level + 1),
        };
        // RASM takes a leading minus as a subtraction from zero: -6/2 is -3, not $FFFA/2.
        let mut left = match (level, self.cursor.peek()) {
            (0, Some('-')) => Value::known(0),
            _ => self.level(inner, depth)?,
        };
        while !self.cursor.at_end_of_field() {
            let offset = self.cursor.offset;
            let mut comes_next = |spellings: &[&str]| spellings.iter().any(|s| self.cursor.eat(s));
            let mut operators = levels.iter().copied().flatten();
            let Some((_, apply)) = operators.find(|operator| comes_next(operator.0)) else {
                break;
            };
            let right = self.level(inner, depth)?;
            let certainty = left.certainty.max(right.certainty);
            left = match apply(left.number, right.number) {
                Some(number) => Value { number, certainty },
                None => {
                    self.note(Fault::error(offset, "division by zero"));
                    Value::UNDEFINED
                }
            };
        }
        Ok(left)
    }

    fn term(&mut self, depth: usize) -> Result<Value, Fault> {
        let start = self.cursor;
        if depth > DEEPEST_NESTING {
            let message = format!("the expression nests more than {DEEPEST_NESTING} levels deep");
            return Err(start.error(message));
        }
        match self.cursor.take_char() {
            Some('*') => Ok(Value::known(self.here)),
            Some(sign @ ('+' | '-' | '~')) => {
                let mut value = self.term(depth + 1)?;
                match sign {
                    '-' => value.number = value.number.wrapping_neg(),
                    '~' => value.number = !value.number,
                    _ => {}
                }
                Ok(value)
            }
            Some('(') => {
                let value = self.level(0, depth + 1)?;
                if !self.cursor.eat(")") {
                    return Err(self.cursor.error("expected `)`; a space ends the operand"));
                }
                Ok(value)
            }
            Some('\'') => {
                let character = self.cursor.take_char().unwrap_or_else(|| {
                    let message = "no character follows, so a trimmed space is assumed";
                    self.note(Fault::warning(start.offset, message));
                    ' '
                });
                self.cursor.eat("'");
                if !character.is_ascii() {
                    return Err(start.error(format!("`{character}` is not ASCII")));
                }
                Ok(Value::known(character as u16))
            }
            Some('$' | '@' | '%' | '0'..='9') => {
                self.cursor.take_while(|c| c.is_ascii_alphanumeric());
                let text = &start.rest()[..self.cursor.offset - start.offset];
                number(text).map(Value::known).map_err(|e| start.error(e))
            }
            Some(first) if starts_symbol(first) => {
                self.cursor = start;
                let name = self.cursor.take_while(continues_symbol).upper();
                Ok((self.lookup)(&name).unwrap_or_else(|| {
                    self.note(start.error(format!("{name} is not defined")));
                    Value::UNDEFINED
                }))
            }
            _ => Err(start.error("expected a number, a symbol or `*`")),
        }
    }
}

/// A number whose base is given by a prefix or a suffix.
fn number(text: &str) -> Result<u16, String> {
    let last = text.len() - 1;
    let (radix, digits) = match text.to_ascii_uppercase().as_bytes() {
        [b'$', ..] => (16, &text[1..]),
        [b'@', ..] => (8, &text[1..]),
        [b'%', ..] => (2, &text[1..]),
        [.., b'H'] => (16, &text[..last]),
        [.., b'O' | b'Q'] => (8, &text[..last]),
        [.., b'B'] => (2, &text[..last]),
        _ => (10, text),
    };
    u16::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        std::num::IntErrorKind::PosOverflow => format!("{text} does not fit in 16 bits"),
        _ => format!("{text} is not a number in base {radix}"),
    })
}
