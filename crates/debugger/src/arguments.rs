//! The words after a command's name, and the values that they stand for.

use crate::expression::{Caught, Expression, hexadecimal};
use crate::symbols::Names;
use crate::{Result, fail};
use machine::{DriveNumber, Machine};
use std::ops::RangeInclusive;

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

/// The characters of `text` that are neither quoted nor within brackets, with their offsets.
pub(crate) fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
    text.char_indices().filter(move |&(_, character)| {
        let plain = !std::mem::take(&mut escaped);
        match character {
            '\\' if plain && quoted => escaped = true,
            '"' if plain => quoted = !quoted,
            '(' | '[' if !quoted => depth += 1,
            ')' | ']' if !quoted => depth = depth.saturating_sub(1),
            _ => return depth == 0 && !quoted,
        }
        false
    })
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

/// ASCII text with `\r`, `\n`, `\e`, `\"`, `\\` and `\xNN`.
pub(crate) fn unescape(text: &str) -> Result<Vec<u8>> {
    if let Some(foreign) = text.chars().find(|character| !character.is_ascii()) {
        fail!("the guest knows only ASCII, and not `{foreign}`; write other bytes as \\xNN");
    }
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = escape.get(1..3).and_then(hexadecimal);
        let (byte, length) = match (escape.bytes().next(), code) {
            (Some(b'r'), _) => (b'\r', 1),
            (Some(b'n'), _) => (b'\n', 1),
            (Some(b'e'), _) => (0x1B, 1),
            (Some(itself @ (b'\\' | b'"')), _) => (itself, 1),
            (Some(b'x'), Some(code)) => (code as u8, 3),
            _ => fail!("after a backslash comes r, n, e, \", \\ or xNN"),
        };
        bytes.extend(plain.bytes().chain([byte]));
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

/// Gives words their values.
#[derive(Clone, Copy)]
pub(crate) struct Evaluator<'a> {
    pub machine: &'a Machine,
    pub names: &'a Names,
}

impl Evaluator<'_> {
    pub(crate) fn expression(self, text: &str) -> Result<i64> {
        Ok(Expression::parse(text, self.names)?.value(self.machine, Caught::default()))
    }

    /// A word that is all hexadecimal digits is a number, even `A`, `B` and `CC`.
    pub(crate) fn number(self, word: &str, largest: u64) -> Result<u64> {
        let value = hexadecimal(word).map_or_else(|| self.expression(word), Ok)?;
        match u64::try_from(value) {
            Ok(value) if value <= largest => Ok(value),
            _ => fail!("`{word}` is out of range: the value must be 0 to ${largest:X}"),
        }
    }

    pub(crate) fn address(self, word: &str) -> Result<u16> {
        Ok(self.number(word, u16::MAX.into())? as u16)
    }

    /// A count, which is `usual` if it is left out.
    pub(crate) fn count(self, word: Option<&str>, usual: u64) -> Result<u64> {
        match word.map_or(Ok(usual), |word| self.number(word, u32::MAX.into()))? {
            0 => fail!("the count must be 1 or more"),
            count => Ok(count),
        }
    }

    /// `FIRST..LAST` or `FIRST-LAST`. A difference that would be no address is taken as a range, so
    /// `2000-20FF` is one and `x-1` is not.
    pub(crate) fn explicit_range(self, word: &str) -> Result<Option<RangeInclusive<u16>>> {
        let both = |first, last| Ok(self.address(first)?..=self.address(last)?);
        if let Some((first, last)) = word.split_once("..") {
            let range: Result<_> = both(first, last);
            if range.as_ref().is_ok_and(RangeInclusive::is_empty) {
                fail!("the range `{word}` ends before it begins");
            }
            return range.map(Some);
        }
        let dash = outside_quotes(word).find(|&(_, character)| character == '-');
        let range = dash.and_then(|(dash, _)| both(&word[..dash], &word[dash + 1..]).ok());
        Ok(range.filter(|range| !range.is_empty()))
    }

    /// A range, or one address.
    pub(crate) fn range(self, word: &str) -> Result<RangeInclusive<u16>> {
        match self.explicit_range(word)? {
            Some(range) => Ok(range),
            None => self.address(word).map(|address| address..=address),
        }
    }

    /// Quoted text, or one value: two bytes if it needs them or is written with four digits.
    pub(crate) fn bytes(self, word: &str) -> Result<Vec<u8>> {
        if let Some(text) = unquoted(word) {
            return unescape(text);
        }
        let digits = word.strip_prefix('$').unwrap_or(word);
        let four_digits = digits.len() == 4 && hexadecimal(digits).is_some();
        Ok(match self.address(word)?.to_be_bytes() {
            [0, low] if !four_digits => vec![low],
            both => both.into(),
        })
    }
}
