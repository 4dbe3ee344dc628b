//! A line's fields: label, operation, operands.

use crate::cursor::{Cursor, Field, ends_field};

/// A line, split as far as it can be without knowing the operation.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'a> {
    pub label: Option<Field<'a>>,
    /// Whether the line's first word is in the first column.
    pub is_unindented: bool,
    /// Empty in a comment, and after a label that stands alone.
    pub operation: Field<'a>,
    pub operands: Cursor<'a>,
}

impl<'a> Statement<'a> {
    pub(crate) fn split(line: &'a str) -> Self {
        let start = after_line_number(Cursor::new(line));
        let is_unindented = !start.at_end_of_field();
        let mut ahead = start.after_blanks();
        let first = ahead.take_while(|c| !ends_field(c) && !matches!(c, ':' | '='));
        let has_colon = ahead.eat(":");
        let labelled = Self::from_operation(Some(first), is_unindented, ahead);
        let is_label = if first.text.starts_with('*') {
            labelled.may_set_origin()
        } else {
            has_colon || is_unindented
        };
        if is_label {
            labelled
        } else {
            Self::from_operation(None, is_unindented, start)
        }
    }

    fn from_operation(label: Option<Field<'a>>, is_unindented: bool, cursor: Cursor<'a>) -> Self {
        let mut cursor = cursor.after_blanks();
        let mut operation = if cursor.peek() == Some('=') {
            let mut is_first = true;
            cursor.take_while(|_| std::mem::take(&mut is_first))
        } else {
            cursor.take_while(|c| !ends_field(c) && c != '=')
        };
        if operation.text.starts_with('*') {
            operation.text = "";
        }
        Self {
            label,
            is_unindented,
            operation,
            operands: cursor.after_blanks(),
        }
    }

    /// Whether the line starts as `* = $100` or `. = $100` does. It may yet be a comment.
    pub(crate) fn may_set_origin(&self) -> bool {
        let starts_value = |c: char| c.is_ascii_alphanumeric() || "$%@(*._".contains(c);
        let label = self.label.map_or("", |label| label.text);
        matches!(
            (label, &*self.operation.upper()),
            ("*", "=" | "EQU") | (".", "=")
        ) && self.operands.peek().is_some_and(starts_value)
    }

    /// The line read again, with what seemed its label as the operation.
    pub(crate) fn without_label(&self) -> Option<Self> {
        let start = self.operands.at(self.label?.offset);
        let again = Self::from_operation(None, self.is_unindented, start);
        (!again.operation.text.contains(':')).then_some(again)
    }

    /// The line read again, with what seemed its operation as an indented label.
    pub(crate) fn with_indented_label(&self) -> Option<Self> {
        let again = Self::from_operation(Some(self.operation), false, self.operands);
        (self.label.is_none() && !self.operation.text.is_empty()).then_some(again)
    }
}

/// Motorola's editors number the lines: digits and one space, before the label's column.
fn after_line_number(start: Cursor) -> Cursor {
    let mut cursor = start;
    let is_numbered = !cursor.take_while(|c| c.is_ascii_digit()).text.is_empty()
        && cursor.take_char().is_none_or(char::is_whitespace);
    if is_numbered { cursor } else { start }
}
