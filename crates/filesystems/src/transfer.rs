//! Files on their way to and from the host.

use crate::{Error, Result, Timestamp};

/// How a file is converted as it is read or written. The default converts by the file's format or
/// content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Conversion {
    /// Converts nothing: the host file is the stored bytes.
    pub raw: bool,
    /// A format that the user asked for, in lower case and the system's own words: `text`, `tape`,
    /// `dis/fix80`.
    pub format: Option<String>,
    /// Where a memory image made from plain bytes is loaded.
    pub load_address: Option<u16>,
    /// Where a memory image starts to run.
    pub start_address: Option<u16>,
}

impl Conversion {
    /// The conversion that converts nothing.
    pub fn raw() -> Self {
        Self {
            raw: true,
            ..Self::default()
        }
    }

    /// The conversion to or from the format of this name.
    pub fn to_format(format: &str) -> Self {
        Self {
            format: Some(format.to_ascii_lowercase()),
            ..Self::default()
        }
    }

    /// Looks up the format that was asked for, if any, among those that a system offers.
    pub(crate) fn choose<T: Copy>(&self, formats: &[(&str, T)]) -> Result<Option<T>> {
        let Some(wanted) = &self.format else {
            return Ok(None);
        };
        let found = formats
            .iter()
            .find(|(name, _)| name == wanted)
            .map(|&(_, format)| Some(format));
        found.ok_or_else(|| {
            let names: Vec<_> = formats.iter().map(|&(name, _)| name).collect();
            Error::Unsupported(format!(
                "there is no format \"{wanted}\" here; choose from {}",
                names.join(", ")
            ))
        })
    }
}

/// A host file that is to be stored.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct HostFile<'a> {
    /// Its name, without its folder.
    pub name: &'a str,
    /// Its content.
    pub bytes: &'a [u8],
    /// Its content decoded, with `\n` for each line end, if it can be read as text.
    pub text: Option<&'a str>,
    /// When it was last written.
    pub modified: Option<Timestamp>,
}

impl<'a> HostFile<'a> {
    /// A file with no date.
    pub fn new(name: &'a str, bytes: &'a [u8], text: Option<&'a str>) -> Self {
        Self {
            name,
            bytes,
            text,
            modified: None,
        }
    }

    /// Its text, for a format that needs some.
    pub(crate) fn required_text(&self) -> Result<&'a str> {
        self.text
            .ok_or_else(|| Error::Invalid("it is not text".into()))
    }
}

/// A file as it has been read for the host.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extracted {
    /// The content of the host file. Text has `\n` for each line end.
    pub bytes: Vec<u8>,
    /// What to add to the file's name after a dot, if writing it back needs that to tell its
    /// format.
    pub extension: Option<&'static str>,
    /// What the user should know, though nothing is lost: that it was not converted, say.
    pub warnings: Vec<String>,
    /// What is missing or wrong in `bytes`, because the diskette is damaged.
    pub damage: Vec<String>,
}

/// For a file that gave no bytes: fails if that is for `damage`, and not because it is empty.
pub(crate) fn refuse_if_lost(damage: &[String]) -> Result<()> {
    damage.first().map_or(Ok(()), |cause| {
        Err(Error::Damaged(format!(
            "nothing of it can be read: {cause}"
        )))
    })
}

/// The distance between tab stops.
const TAB_WIDTH: usize = 8;

/// The lines of host text as ASCII, with tabs turned into spaces. `holds` says which other bytes
/// `system` can store.
pub(crate) fn ascii_lines(
    text: &str,
    system: &'static str,
    holds: fn(u8) -> bool,
) -> Result<Vec<Vec<u8>>> {
    let convert = |(index, line): (usize, &str)| {
        let mut bytes = Vec::with_capacity(line.len());
        for character in line.chars() {
            match character {
                '\t' => bytes.resize((bytes.len() + 1).next_multiple_of(TAB_WIDTH), b' '),
                _ if character.is_ascii() && holds(character as u8) => bytes.push(character as u8),
                _ => {
                    return Err(Error::Character {
                        line: index + 1,
                        character,
                        system,
                    });
                }
            }
        }
        Ok(bytes)
    };
    text.split_terminator('\n')
        .enumerate()
        .map(convert)
        .collect()
}
