//! A position in a line, and what ends a field or makes a symbol.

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

    /// The same line, from `offset` on.
    pub(crate) fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    /// The text from here up to `later`.
    pub(crate) fn up_to(&self, later: Self) -> &'a str {
        &self.line[self.offset..later.offset]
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

    pub(crate) fn after_blanks(mut self) -> Self {
        self.skip_blanks();
        self
    }

    /// Whether only blanks are left before a `;` or the end of the line.
    pub(crate) fn at_end_of_statement(&self) -> bool {
        self.after_blanks().at_end_of_field()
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

pub(crate) fn ends_field(character: char) -> bool {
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

/// `1$`, which counts only between two ordinary labels.
pub(crate) fn is_numbered_label(text: &str) -> bool {
    let digits = text.strip_suffix('$').unwrap_or_default();
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}
