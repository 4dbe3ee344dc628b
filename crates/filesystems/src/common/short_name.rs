//! Names of eight characters and an extension of three, stored as eleven bytes padded with spaces.

use super::{set_padded, unpadded};
use crate::{Error, Result};

pub(crate) const LENGTH: usize = 11;
const STEM: usize = 8;

/// The name in a field, with a dot before any extension.
pub(crate) fn read(field: &[u8]) -> String {
    let (stem, extension) = (unpadded(&field[..STEM]), unpadded(&field[STEM..LENGTH]));
    if extension.is_empty() {
        stem
    } else {
        format!("{stem}.{extension}")
    }
}

/// The field for a name that has been [`checked`].
pub(crate) fn field(name: &str) -> [u8; LENGTH] {
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let mut field = [0; LENGTH];
    set_padded(&mut field[..STEM], stem);
    set_padded(&mut field[STEM..], extension);
    field
}

/// The name in capitals, if it fits and has only letters, digits and symbols. `rule` says so in words.
pub(crate) fn checked(
    name: &str,
    is_symbol: impl Fn(char) -> bool,
    rule: &'static str,
) -> Result<String> {
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let allowed = |letter: char| letter.is_ascii_alphanumeric() || is_symbol(letter);
    let rule = if !stem.chars().chain(extension.chars()).all(allowed) {
        rule
    } else if !(1..=STEM).contains(&stem.chars().count())
        || extension.chars().count() > LENGTH - STEM
    {
        "a name has 1 to 8 characters, and up to 3 more after a dot"
    } else {
        return Ok(name.trim_end_matches('.').to_ascii_uppercase());
    };
    Err(Error::BadName {
        name: name.to_owned(),
        rule,
    })
}
