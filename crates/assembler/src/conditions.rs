//! Conditional assembly: the `IF`s that are open, and whether lines count.

use crate::cursor::{Cursor, Statement};
use crate::diagnostic::Fault;
use crate::macros;
use crate::pass::Pass;
use crate::source::Place;

/// What an `IF` asks.
#[derive(Clone, Copy)]
enum Test {
    /// Something of an expression, taken as signed.
    Number(fn(i16) -> bool),
    /// Whether two strings are alike (`true`) or differ.
    Alike(bool),
}

impl Test {
    fn named(operation: &str) -> Option<Self> {
        Some(match operation {
            "IFEQ" => Self::Number(|n| n == 0),
            "IFNE" | "IF" => Self::Number(|n| n != 0),
            "IFGT" => Self::Number(|n| n > 0),
            "IFGE" => Self::Number(|n| n >= 0),
            "IFLT" => Self::Number(|n| n < 0),
            "IFLE" => Self::Number(|n| n <= 0),
            "IFC" => Self::Alike(true),
            "IFNC" => Self::Alike(false),
            _ => return None,
        })
    }
}

/// An `IF` whose `ENDC` is still to come.
pub(crate) struct Condition<'t> {
    /// `None` if the test was not made: then neither branch counts.
    holds: Option<bool>,
    past_else: bool,
    pub opened_at: Place<'t>,
}

impl Condition<'_> {
    fn lines_count(&self) -> bool {
        self.holds == Some(!self.past_else)
    }
}

impl Pass<'_, '_> {
    /// Follows `IF`, `ELSE` and `ENDC`. True if there is no more to do with the line.
    pub(crate) fn condition<'t>(
        &mut self,
        place: Place<'t>,
        statement: &Statement,
        operation: &str,
        conditions: &mut Vec<Condition<'t>>,
    ) -> Result<bool, Fault> {
        let counts = conditions.last().is_none_or(Condition::lines_count);
        let unmatched = || (statement.operation).error(format!("this {operation} has no IF"));
        if let Some(test) = Test::named(operation) {
            self.check_nesting(conditions.len(), statement.operation.offset, "conditions")?;
            let holds = counts.then(|| self.test(test, statement.operands));
            conditions.push(Condition {
                holds: holds.clone().and_then(Result::ok).flatten(),
                past_else: false,
                opened_at: place,
            });
            holds.transpose()?;
        } else if operation == "ELSE" {
            let open = conditions.last_mut().filter(|open| !open.past_else);
            open.ok_or_else(unmatched)?.past_else = true;
        } else if matches!(operation, "ENDC" | "ENDIF") {
            conditions.pop().ok_or_else(unmatched)?;
        } else {
            return Ok(!counts);
        }
        if counts {
            self.label_here(statement);
        }
        Ok(true)
    }

    /// `None` while the expression is undefined.
    fn test(&mut self, test: Test, operands: Cursor) -> Result<Option<bool>, Fault> {
        match test {
            Test::Number(holds) => Ok(self.evaluate(operands)?.map(|n| holds(n as i16))),
            Test::Alike(wanted) => match &macros::arguments(operands)?[..] {
                [left, right] => Ok(Some((left == right) == wanted)),
                _ => Err(operands.error("expected two strings, with a comma between them")),
            },
        }
    }
}
