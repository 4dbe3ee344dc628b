//! Conditional assembly: the `IF`s that are open, and whether lines count.

use super::state::Pass;
use crate::cursor::{Cursor, is_symbol};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::directive::{Directive, Test};
use crate::source::Place;
use crate::statement::Statement;

/// An `IF` whose `ENDC` is still to come.
pub(super) struct Condition<'t> {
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
    pub(super) fn condition<'t>(
        &mut self,
        place: Place<'t>,
        statement: &Statement,
        directive: Option<Directive>,
        conditions: &mut Vec<Condition<'t>>,
    ) -> Result<bool, Fault> {
        let counts = conditions.last().is_none_or(Condition::lines_count);
        let operation = statement.operation;
        let unmatched = || operation.error(format!("this {} has no IF", operation.upper()));
        match directive {
            Some(Directive::If(test)) => {
                self.check_nesting(conditions.len(), operation.offset, "conditions")?;
                let holds = counts.then(|| self.test(test, statement.operands));
                conditions.push(Condition {
                    holds: holds.clone().and_then(Result::ok).flatten(),
                    past_else: false,
                    opened_at: place,
                });
                holds.transpose()?;
            }
            Some(Directive::Else) => {
                let open = conditions.last_mut().filter(|open| !open.past_else);
                open.ok_or_else(unmatched)?.past_else = true;
            }
            Some(Directive::EndIf) => _ = conditions.pop().ok_or_else(unmatched)?,
            // In a branch that is skipped it would pass unseen, and take its own branch with it.
            None if matches!(operation.upper().trim_start_matches('.'), "ELSEIF" | "ELIF") => {
                return Ok(false);
            }
            _ => return Ok(!counts),
        }
        if counts {
            self.label_here(statement);
        }
        Ok(true)
    }

    /// `None` while the expression is undefined.
    fn test(&mut self, test: Test, mut cursor: Cursor) -> Result<Option<bool>, Fault> {
        let start = cursor;
        match test {
            // crasm's macros ask so whether an argument was given.
            Test::Sign(..) if self.dialect == Dialect::Crasm && cursor.at_end_of_field() => {
                Ok(Some(false))
            }
            Test::Sign(order, wanted) => {
                let value = self.operands(cursor, |operands| {
                    operands.context.is_condition = true;
                    operands.sole_expression()
                })?;
                let signed = match self.dialect {
                    Dialect::Crasm => value.number,
                    Dialect::Rasm | Dialect::FreeForm => value.word().cast_signed().into(),
                };
                Ok(value.defined().map(|_| (signed.cmp(&0) == order) == wanted))
            }
            // As in RASM, the first comma parts the strings, and brackets mean nothing.
            Test::Alike(wanted) => {
                let left = cursor.take_while(|c| c != ',').text;
                if !cursor.eat(",") {
                    return Err(start.error("expected two strings, with a comma between them"));
                }
                if self.dialect != Dialect::Rasm {
                    cursor.skip_blanks();
                }
                let are_alike = cursor.rest().starts_with(left)
                    && cursor.at(cursor.offset + left.len()).at_end_of_field();
                Ok(Some(are_alike == wanted))
            }
            Test::Defined(wanted) => match cursor.next_field().upper() {
                name if is_symbol(&name) => {
                    let key = self.symbols.key(&name, self.dialect);
                    Ok(Some(self.symbols.get(&key).is_some() == wanted))
                }
                _ => Err(start.error("expected a symbol")),
            },
        }
    }
}
