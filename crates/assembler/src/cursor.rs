//! A position in a line, and the line's fields: label, operation, operands, comment.

use crate::diagnostic::Fault;

/// Part of a line.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub offset: usize,
    pub text: &'a str,
}

impl Field<'_> {
    /// Case means nothing outside strings.
    pub(crate) fn upper(&self) -> String {
        self.text.to_ascii_uppercase()
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Fault {
        Fault::error(self.offset, message)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    line: &'a str,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(line: &'a str) -> Self {
        Self { line, offset: 0 }
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.line[self.offset..]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(crate) fn take_char(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.offset += character.len_utf8();
        Some(character)
    }

    pub(crate) fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> Field<'a> {
        let (offset, rest) = (self.offset, self.rest());
        let text = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.offset += text.len();
        Field { offset, text }
    }

    /// Steps over `text`, in either case, if it comes next.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let next = self.rest().get(..text.len());
        let found = next.is_some_and(|next| next.eq_ignore_ascii_case(text));
        if found {
            self.offset += text.len();
        }
        found
    }

    /// Steps over `text` if it is all that is left of this field.
    pub(crate) fn eat_last(&mut self, text: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.eat(text) && ahead.at_end_of_field();
        if found {
            *self = ahead;
        }
        found
    }

    pub(crate) fn skip_blanks(&mut self) {
        self.take_while(char::is_whitespace);
    }

    pub(crate) fn at_end_of_field(&self) -> bool {
        self.peek().is_none_or(ends_field)
    }

    /// The next field, which is empty at the end of the line and at a `;`.
    pub(crate) fn next_field(&mut self) -> Field<'a> {
        self.skip_blanks();
        self.take_while(|c| !ends_field(c))
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Fault {
        Fault::error(self.offset, message)
    }
}

fn ends_field(character: char) -> bool {
    character.is_whitespace() || character == ';'
}

pub(crate) fn starts_symbol(character: char) -> bool {
    character.is_ascii_alphabetic() || matches!(character, '.' | '_')
}

pub(crate) fn continues_symbol(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '.' | '_' | '$')
}

pub(crate) fn is_symbol(text: &str) -> bool {
    text.starts_with(starts_symbol) && text.chars().all(continues_symbol)
}

/// A line, split as far as it can be without knowing the operation.
pub(crate) struct Statement<'a> {
    pub label: Option<Field<'a>>,
    /// Empty in a comment, and after a label that stands alone.
    pub operation: Field<'a>,
    pub operands: Cursor<'a>,
}

impl<'a> Statement<'a> {
    pub(crate) fn split(line: &'a str) -> Self {
        let mut cursor = Cursor::new(line);
        // Motorola's editors number the lines: digits and one space, before the label's column.
        let mut numbered = cursor;
        if !numbered.take_while(|c| c.is_ascii_digit()).text.is_empty()
            && numbered.take_char().is_none_or(char::is_whitespace)
        {
            cursor = numbered;
        }
        let in_label_column = !cursor.at_end_of_field();
        let mut ahead = cursor;
        ahead.skip_blanks();
        let first = ahead.take_while(|c| !ends_field(c) && c != ':');
        let is_label = (ahead.eat(":") || in_label_column) && !first.text.starts_with('*');
        if is_label {
            cursor = ahead;
        }
        let mut operation = cursor.next_field();
        if operation.text.starts_with('*') {
            operation.text = "";
        }
        cursor.skip_blanks();
        Self {
            label: is_label.then_some(first),
            operation,
            operands: cursor,
        }
    }
}
