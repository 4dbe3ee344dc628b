//! The values that a command's words stand for.

use super::arguments::{Arguments, outside_quotes, unquoted};
use crate::engine::expression::bare_number;
use crate::engine::{SourceLine, State};
use crate::error::{Result, fail};
use crate::escapes::unescape;
use crate::hex;
use crate::mdos::scall;
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a>(pub State<'a>);

impl Evaluator<'_> {
    /// A word that is all hexadecimal digits is a number, even `A`, `B` and `CC`.
    pub(super) fn number(self, word: &str, largest: u64) -> Result<u64> {
        let value =
            bare_number(word, &self.0.symbols.names)?.map_or_else(|| self.0.evaluate(word), Ok)?;
        match u64::try_from(value) {
            Ok(value) if value <= largest => Ok(value),
            _ => fail!("`{word}` is out of range: the value must be 0 to ${largest:X}"),
        }
    }

    /// A count, which is `usual` if it is left out.
    pub(super) fn count(self, word: Option<&str>, usual: u64) -> Result<u64> {
        match word.map_or(Ok(usual), |word| self.number(word, u32::MAX.into()))? {
            0 => fail!("the count must be 1 or more"),
            count => Ok(count),
        }
    }

    /// The line that a word of the form `FILE:LINE` names.
    pub(super) fn line(self, word: &str) -> Result<Option<SourceLine>> {
        let parts = unquoted(word).unwrap_or(word).rsplit_once(':');
        match parts.filter(|(file, number)| {
            !file.is_empty() && number.starts_with(|first: char| first.is_ascii_digit())
        }) {
            Some((file, number)) => match number.parse() {
                Ok(number @ 1..=0xFFFF_FFFF) => self.0.find_line(file, number).map(Some),
                _ => fail!("`{number}` is no line number; they are decimal, from 1"),
            },
            None => Ok(None),
        }
    }

    /// Whether a word is `.OPEN` or the like, whose value is a function's number and not an address.
    pub(super) fn is_system_call(self, word: &str) -> bool {
        let value = self.0.symbols.names.value(word);
        word.starts_with('.') && scall::numbers(word).any(|number| value == Some(number.into()))
    }

    pub(super) fn address(self, word: &str) -> Result<u16> {
        if self.is_system_call(word) {
            fail!("`{word}` is a system call, and not an address; `break {word}` stops at it");
        }
        let Some(line) = self.line(word)? else {
            return Ok(self.number(word, u16::MAX.into())? as u16);
        };
        match line.code()?.addresses[..] {
            [address] => Ok(address),
            _ => fail!("{line} is assembled more than once; name a line that calls or includes it"),
        }
    }

    /// `FIRST..LAST` or `FIRST-LAST`. A difference that would be no address is taken as a range, so
    /// `2000-20FF` is one and `x-1` is not.
    pub(super) fn explicit_range(self, word: &str) -> Result<Option<RangeInclusive<u16>>> {
        if matches!(self.line(word), Ok(Some(_))) {
            return Ok(None);
        }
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
    pub(super) fn range(self, word: &str) -> Result<RangeInclusive<u16>> {
        match self.explicit_range(word)? {
            Some(range) => Ok(range),
            None => self.address(word).map(|address| address..=address),
        }
    }

    /// Quoted text, or one value: two bytes if it needs them or is written with four digits.
    pub(super) fn bytes(self, word: &str) -> Result<Vec<u8>> {
        if let Some(text) = unquoted(word) {
            return unescape(text);
        }
        let digits = word.strip_prefix('$').unwrap_or(word);
        let four_digits = digits.len() == 4 && hex::parse(digits).is_some();
        Ok(
            match (self.number(word, u16::MAX.into())? as u16).to_be_bytes() {
                [0, low] if !four_digits => vec![low],
                both => both.into(),
            },
        )
    }

    /// System calls by name or number, up to the first of `keywords`.
    pub(super) fn system_calls(
        self,
        arguments: &mut Arguments,
        keywords: &[&str],
    ) -> Result<Vec<u8>> {
        let mut functions = Vec::new();
        while let Some(word) = arguments.word_before(keywords) {
            let before = functions.len();
            functions.extend(scall::numbers(word));
            if functions.len() == before {
                let Ok(number) = self.number(word, u8::MAX.into()) else {
                    fail!("there is no system call `{word}`; `symbols find .` lists them");
                };
                functions.push(number as u8);
            }
        }
        Ok(functions)
    }
}
