//! File names, and the hash that gives each its place in the directory.

use std::fmt;
use std::str::FromStr;

use diskette::Psn;

use super::tables::{DIRECTORY, DIRECTORY_SECTORS};
use crate::Error;
use crate::common::is_printable;

const STEM: usize = 8;
const SUFFIX: usize = 2;

/// A name and a suffix as the directory holds them: eight bytes and two, each filled up with
/// spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Name(pub [u8; STEM + SUFFIX]);

impl Name {
    /// The directory sector where the search for this name begins.
    ///
    /// The User's Guide leaves the hash out. This one places every file of the diskettes of MDOS
    /// 3.00 to 3.05 and XDOS 4 that it was tried on.
    pub fn home(&self) -> Psn {
        let rotate_right = |value: u16, bits: u16| (value >> bits | value << (9 - bits)) & 0x1FF;
        let sum = self.0.iter().fold(0, |sum: u16, byte| {
            let added = (sum & 0xFF) + (sum >> 8) + u16::from(byte.saturating_sub(0x25));
            rotate_right(added, 8)
        });
        let sector = match (rotate_right(sum, 1) + rotate_right(sum, 5)) & 31 {
            hash @ 20..=29 => 2 * (hash - DIRECTORY_SECTORS) + (hash & 1),
            hash @ 30.. => hash - DIRECTORY_SECTORS,
            hash => hash,
        };
        Psn(DIRECTORY.0 + sector)
    }

    /// Whether it could be typed at MDOS's prompt.
    pub(super) fn is_valid(&self) -> bool {
        self.to_string().parse() == Ok(*self)
    }

    pub(super) fn suffix(&self) -> &[u8] {
        self.0[STEM..].trim_ascii_end()
    }
}

impl From<[u8; STEM + SUFFIX]> for Name {
    /// Takes the bytes as they are, whether or not MDOS allows such a name.
    fn from(bytes: [u8; STEM + SUFFIX]) -> Self {
        Self(bytes)
    }
}

impl FromStr for Name {
    type Err = Error;

    /// Reads `NAME.SX` in any letter case, by the rules of the User's Guide, 24.1.4.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (stem, suffix) = text.split_once('.').unwrap_or((text, ""));
        let begins_well = |part: &str| part.starts_with(|first: char| first.is_ascii_alphabetic());
        let rule = if !stem
            .chars()
            .chain(suffix.chars())
            .all(|letter| letter.is_ascii_alphanumeric())
        {
            "an MDOS name has only letters and digits, and one dot before its suffix"
        } else if !(1..=STEM).contains(&stem.len()) {
            "an MDOS name has one to eight characters before its suffix"
        } else if !(1..=SUFFIX).contains(&suffix.len()) {
            "an MDOS name ends in a suffix of one or two characters, such as .SA"
        } else if !begins_well(stem) || !begins_well(suffix) {
            "an MDOS name and its suffix each begin with a letter"
        } else {
            let mut bytes = [b' '; STEM + SUFFIX];
            bytes[..stem.len()].copy_from_slice(stem.as_bytes());
            bytes[STEM..][..suffix.len()].copy_from_slice(suffix.as_bytes());
            bytes.make_ascii_uppercase();
            return Ok(Self(bytes));
        };
        Err(Error::BadName {
            name: text.to_owned(),
            rule,
        })
    }
}

impl fmt::Display for Name {
    /// Shows `NAME.SX`, with `?` for a byte that does not print.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (stem, suffix) = (printable(&self.0[..STEM]), printable(&self.0[STEM..]));
        f.pad(&if suffix.is_empty() {
            stem
        } else {
            format!("{stem}.{suffix}")
        })
    }
}

/// A field of text without its padding, with `?` for a byte that does not print.
pub(super) fn printable(field: &[u8]) -> String {
    let show = |&byte: &u8| {
        if is_printable(byte) {
            char::from(byte)
        } else {
            '?'
        }
    };
    field
        .iter()
        .map(show)
        .collect::<String>()
        .trim_end()
        .to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_hash_to_the_sectors_where_mdos_looks() {
        let homes = [
            ("MDOS.SY", 7),
            ("MDOSOV0.SY", 4),
            ("MDOSER.SY", 0xF),
            ("dir.cm", 5),
            ("NEWS.SA", 0x16),
            ("T.S", 8),
        ];
        for (name, psn) in homes {
            assert_eq!(name.parse::<Name>().unwrap().home(), Psn(psn), "{name}");
        }
    }

    #[test]
    fn names_follow_the_rules() {
        assert_eq!("a1.s".parse(), Ok(Name(*b"A1      S ")));
        for name in [
            "",
            "A",
            "A.",
            ".SA",
            "1A.SA",
            "A.1S",
            "NINECHARS.SA",
            "A.SAX",
            "A_B.SA",
            "A.B.C",
            "É.SA",
            "../X.SA",
        ] {
            assert!(name.parse::<Name>().is_err(), "{name}");
        }
    }
}
