//! The words after a command's name, and the values that they stand for.

use crate::error::{Result, fail};
use machine::DriveNumber;

/// Words are parted by spaces, but for those within quotes or brackets.
pub(crate) struct Arguments<'a> {
    rest: &'a str,
}

impl<'a> Arguments<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { rest: text.trim() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub(crate) fn peek(&self) -> Option<&'a str> {
        let end = outside_quotes(self.rest).find(|(_, character)| character.is_whitespace());
        Some(&self.rest[..end.map_or(self.rest.len(), |(index, _)| index)])
            .filter(|word| !word.is_empty())
    }

    pub(crate) fn word(&mut self) -> Option<&'a str> {
        let word = self.peek()?;
        self.rest = self.rest[word.len()..].trim_start();
        Some(word)
    }

    /// The next word, which the user knows as `what`.
    pub(crate) fn required(&mut self, what: &str) -> Result<&'a str> {
        match self.word() {
            Some(word) => Ok(word),
            None => fail!("{what} is missing"),
        }
    }

    /// The next word, unless it is one of `keywords`.
    pub(crate) fn word_before(&mut self, keywords: &[&str]) -> Option<&'a str> {
        let word = self.peek()?;
        let is_keyword = keywords
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(word));
        if is_keyword { None } else { self.word() }
    }

    /// The text up to the first of `keywords`, or to the end.
    pub(crate) fn text_before(&mut self, keywords: &[&str]) -> &'a str {
        let all = self.rest;
        while self.word_before(keywords).is_some() {}
        all[..all.len() - self.rest.len()].trim_end()
    }

    /// Takes the next word if it is this one.
    pub(crate) fn keyword(&mut self, keyword: &str) -> bool {
        let found = self
            .peek()
            .is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        found && self.word().is_some()
    }

    /// A file's name that runs up to the first of `keywords`, and so needs no quotes for its spaces.
    pub(crate) fn path_before(&mut self, keywords: &[&str]) -> Result<&'a str> {
        match self.text_before(keywords) {
            "" => fail!("the file's name is missing"),
            text => Ok(unquoted(text).unwrap_or(text)),
        }
    }

    /// A file's name of one word, or in quotes.
    pub(crate) fn path(&mut self) -> Result<&'a str> {
        let word = self.required("the file's name")?;
        Ok(unquoted(word).unwrap_or(word))
    }

    pub(crate) fn drive(&mut self) -> Result<DriveNumber> {
        let word = self.required("the drive")?;
        match word.parse().ok().and_then(DriveNumber::new) {
            Some(drive) => Ok(drive),
            None => fail!("there is no drive `{word}`: the drives are 0, 1, 2 and 3"),
        }
    }

    pub(crate) fn rest(&mut self) -> &'a str {
        std::mem::take(&mut self.rest)
    }

    /// Refuses any word that is left. A command calls it before it does anything.
    pub(crate) fn end(&self) -> Result {
        if !self.is_empty() {
            fail!("`{}` is more than this command takes", self.rest);
        }
        Ok(())
    }
}

/// The characters of `text` that are not within brackets, in quotes, or a constant such as `';`,
/// with their offsets.
pub(crate) fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut skip_to) = (0_usize, 0);
    text.char_indices().filter(move |&(index, character)| {
        let after_a_word = || text[..index].ends_with(|last: char| last.is_alphanumeric());
        match character {
            _ if index < skip_to => {}
            '"' => skip_to = index + quoted_length(&text[index..]),
            '\'' if !after_a_word() => skip_to = index + constant_length(&text[index..]),
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// The length of the `"text"` that `text` begins with. It may have escapes, and may lack its end.
pub(crate) fn quoted_length(text: &str) -> usize {
    let mut escaped = false;
    let end = text.char_indices().skip(1).find(|&(_, character)| {
        let is_plain = !std::mem::take(&mut escaped);
        escaped = is_plain && character == '\\';
        is_plain && character == '"'
    });
    end.map_or(text.len(), |(index, _)| index + 1)
}

/// The length of the `'A` or `'A'` that `text` begins with.
pub(crate) fn constant_length(text: &str) -> usize {
    let length = 1 + text[1..].chars().next().map_or(0, char::len_utf8);
    length + usize::from(text[length..].starts_with('\''))
}

/// The parts of `text` between its semicolons.
pub(crate) fn statements(text: &str) -> Vec<&str> {
    let ends = outside_quotes(text).filter(|&(_, character)| character == ';');
    let mut start = 0;
    let parts = ends
        .map(|(end, _)| end)
        .chain([text.len()])
        .map(|end| text[std::mem::replace(&mut start, end + 1)..end].trim());
    parts.filter(|part| !part.is_empty()).collect()
}

pub(crate) fn unquoted(word: &str) -> Option<&str> {
    word.strip_prefix('"')?.strip_suffix('"')
}
