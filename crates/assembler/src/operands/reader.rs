//! The state of reading an operand field, and where that field ends.

use super::operators::{Precedence, starts_operator};
use crate::cursor::Cursor;
use crate::diagnostic::Fault;
use crate::dialect::Dialect;

/// How well a value is known. An expression is as uncertain as the worst of its terms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    Known,
    /// It is defined further down, and comes from the pass before.
    Forward,
    Undefined,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Value {
    /// From 0 to `$FFFF`, except in crasm's dialect.
    pub number: i32,
    pub certainty: Certainty,
}

impl Value {
    pub(crate) const UNDEFINED: Self = Self {
        number: 0,
        certainty: Certainty::Undefined,
    };

    pub(crate) fn known(number: i32) -> Self {
        let certainty = Certainty::Known;
        Self { number, certainty }
    }

    pub(crate) fn word(self) -> u16 {
        self.number as u16
    }

    pub(crate) fn defined(self) -> Option<u16> {
        (self.certainty != Certainty::Undefined).then_some(self.word())
    }
}

/// What the meaning of an operand depends on.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub dialect: Dialect,
    pub precedence: Precedence,
    /// The value of `*`.
    pub here: u16,
    /// Whether comparisons are operators, as they are after `IF`.
    pub is_condition: bool,
    pub lookup: &'a dyn Fn(&str) -> Option<Value>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(
        dialect: Dialect,
        here: u16,
        lookup: &'a dyn Fn(&str) -> Option<Value>,
    ) -> Self {
        let precedence = match dialect {
            Dialect::Crasm => Precedence::Crasm,
            Dialect::Rasm | Dialect::FreeForm => Precedence::Rasm,
        };
        Self {
            dialect,
            precedence,
            here,
            is_condition: false,
            lookup,
        }
    }
}

/// Reads the operand field of a line.
#[derive(Clone)]
pub(crate) struct Operands<'a> {
    pub cursor: Cursor<'a>,
    pub context: Context<'a>,
    /// Whether this reading goes on past blanks.
    skips_blanks: bool,
    /// Faults in values rather than in syntax. A later pass may mend them, so reading goes on, and
    /// the line takes its proper room.
    pub(super) faults: Vec<Fault>,
}

impl<'a> Operands<'a> {
    /// What `read` makes of the field at `cursor`, and the faults that did not stop it.
    ///
    /// To RASM, `N + 1` is `N` and a comment. Where that matters the field is read both ways, and
    /// the dialect chooses. A line that could have been meant the other way gets a warning.
    pub(crate) fn read<T>(
        cursor: Cursor<'a>,
        context: Context<'a>,
        read: impl Fn(&mut Self) -> Result<T, Fault>,
    ) -> (Result<T, Fault>, Vec<Fault>) {
        let attempt = |skips_blanks| {
            let mut operands = Self {
                cursor: cursor.after_blanks(),
                context,
                skips_blanks,
                faults: Vec::new(),
            };
            (read(&mut operands), operands)
        };
        let is_free_form = context.dialect != Dialect::Rasm;
        let (short_result, mut short) = attempt(false);
        let rest = short.cursor.after_blanks();
        let may_go_on =
            rest.peek() == Some(',') || starts_operator(rest, short.context.is_condition);
        let may_go_on = may_go_on && !rest.rest().starts_with("**");
        if short_result.is_err() && is_free_form {
            let (result, long) = attempt(true);
            return (result, long.faults);
        } else if short_result.is_err() || !may_go_on {
            return (short_result, short.faults);
        }

        let (long_result, long) = attempt(true);
        if long_result.is_ok() && long.cursor.offset <= rest.offset {
            return (short_result, short.faults);
        }
        // Three signs that the rest is no comment. Many a comment starts with a star.
        let has_no_star = rest.peek() != Some('*');
        let fills_line = long_result.is_ok() && long.cursor.at_end_of_statement();
        let has_value = long_result.is_ok() && !long.has_error();
        let signs = u8::from(has_no_star) + u8::from(fills_line) + u8::from(has_value);
        if is_free_form && fills_line && signs >= 2 {
            return (long_result, long.faults);
        }
        if signs >= 2 || is_free_form && has_no_star {
            let message = "a blank ends the operands, so this is a comment; \
                           take out the blanks, or put `;` before a comment";
            short.faults.insert(0, Fault::warning(rest.offset, message));
        }
        (short_result, short.faults)
    }

    /// Notes a fault. Only a line's first error is shown, so little more need be kept.
    pub(crate) fn note(&mut self, fault: Fault) {
        if !self.has_error() && (self.faults.is_empty() || !fault.is_warning) {
            self.faults.push(fault);
        }
    }

    pub(crate) fn warn(&mut self, offset: usize, message: impl Into<String>) {
        self.note(Fault::warning(offset, message));
    }

    pub(super) fn has_error(&self) -> bool {
        self.faults.iter().any(|fault| !fault.is_warning)
    }

    /// Where the next part of the field starts.
    pub(crate) fn ahead(&self) -> Cursor<'a> {
        if self.skips_blanks {
            self.cursor.after_blanks()
        } else {
            self.cursor
        }
    }

    /// Steps over `text` if it is the next part of the field.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let mut ahead = self.ahead();
        let found = ahead.eat(text);
        if found {
            self.cursor = ahead;
        }
        found
    }

    /// Whether `name` is defined in crasm's dialect, where `A` and `B` may be symbols.
    pub(crate) fn is_crasm_symbol(&self, name: &str) -> bool {
        self.context.dialect == Dialect::Crasm && (self.context.lookup)(name).is_some()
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
}
