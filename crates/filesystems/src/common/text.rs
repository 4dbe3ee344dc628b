//! Text on systems whose files have no type, so that only their content can tell.
//!
//! A file is converted only if all of it is plain text. Anything else goes across as it is.

use crate::transfer::refuse_if_lost;
use crate::{Conversion, Error, Extracted, HostFile, Result};

pub(crate) const FORM_FEED: u8 = 0x0C;
/// The record of CP/M and 86-DOS. What follows an end mark within it is left over from other files.
const RECORD: usize = 128;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Binary,
}

const FORMATS: [(&str, Format); 2] = [("text", Format::Text), ("binary", Format::Binary)];

pub(crate) fn is_printable(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte)
}

/// A host file's text, if it has no control characters but those of layout. Otherwise it is taken
/// for data.
///
/// So is a file in a legacy code page, with a warning: it may be in the diskette's own.
pub(crate) fn host_text<'a>(file: &HostFile<'a>, warnings: &mut Vec<String>) -> Option<&'a str> {
    let is_data =
        |letter: char| letter.is_ascii_control() && !matches!(letter, '\n' | '\t' | '\x0C');
    let text = file.text.filter(|text| !text.contains(is_data))?;
    let Some(line) = text
        .lines()
        .position(|line| line.contains(char::REPLACEMENT_CHARACTER))
    else {
        return Some(text);
    };
    warnings.push(format!(
        "line {} is neither ASCII nor Unicode, so the file is stored unconverted",
        line + 1
    ));
    None
}

/// How a system writes text.
pub(crate) struct TextRules {
    pub system: &'static str,
    pub line_end: &'static [u8],
    pub tab: u8,
    /// A byte that may close the text before the file ends.
    pub end_mark: Option<u8>,
}

impl TextRules {
    /// Turns a file's stored bytes into host text, if they are text or that is asked for.
    pub(crate) fn export(&self, mut file: Extracted, conversion: &Conversion) -> Result<Extracted> {
        let format = conversion.choose(&FORMATS)?;
        if file.bytes.is_empty() {
            refuse_if_lost(&file.damage)?;
        }
        if conversion.raw || format == Some(Format::Binary) {
            return Ok(file);
        }
        let (stored, left_over) = self.split_at_end_mark(&file.bytes);
        let (text, odd) = self.decode(stored);
        let has_lines = text.contains(&b'\n');
        if format == Some(Format::Text) || (has_lines && odd.is_empty()) {
            if !left_over.is_empty() {
                let warning =
                    "what follows the Ctrl-Z that ends its text is left out; a raw copy has it";
                file.warnings.push(warning.into());
            }
            file.bytes = text;
        } else if has_lines && odd.len() * 20 < text.len() {
            file.warnings.push(format!(
                "it is mostly text but holds ${:02X}, so it is not converted; \
                 the format \"text\" converts its line ends",
                odd[0]
            ));
        }
        Ok(file)
    }

    /// The text before an end mark, and what follows the mark unless that is only padding.
    ///
    /// A mark with more than a record of anything else behind it is data, and ends nothing.
    fn split_at_end_mark<'a>(&self, bytes: &'a [u8]) -> (&'a [u8], &'a [u8]) {
        let Some(end) = bytes.iter().position(|&byte| Some(byte) == self.end_mark) else {
            return (bytes, &[]);
        };
        let (text, tail) = (&bytes[..end], &bytes[end + 1..]);
        let is_padding = |byte: &u8| [0, bytes[end]].contains(byte) || self.line_end.contains(byte);
        if tail.iter().all(is_padding) {
            (text, &[])
        } else if tail.len() < RECORD {
            (text, tail)
        } else {
            (bytes, &[])
        }
    }

    /// The text with the host's line ends and tabs, and the bytes in it that plain text does not
    /// have.
    fn decode(&self, mut stored: &[u8]) -> (Vec<u8>, Vec<u8>) {
        let (mut text, mut odd) = (Vec::with_capacity(stored.len()), Vec::new());
        while let [byte, rest @ ..] = stored {
            if let Some(next_line) = stored.strip_prefix(self.line_end) {
                text.push(b'\n');
                stored = next_line;
                continue;
            }
            if !is_printable(*byte) && ![self.tab, FORM_FEED].contains(byte) {
                odd.push(*byte);
            }
            text.push(if *byte == self.tab { b'\t' } else { *byte });
            stored = rest;
        }
        (text, odd)
    }

    /// The bytes to store for a host file, and any warnings.
    pub(crate) fn import(
        &self,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(Vec<u8>, Vec<String>)> {
        let mut warnings = Vec::new();
        let text = match conversion.choose(&FORMATS)? {
            _ if conversion.raw => None,
            Some(Format::Binary) => None,
            Some(Format::Text) => Some(file.required_text()?),
            None => host_text(file, &mut warnings),
        };
        Ok((
            text.map_or_else(|| Ok(file.bytes.to_vec()), |text| self.encode(text))?,
            warnings,
        ))
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(text.len());
        for (index, line) in text.split_terminator('\n').enumerate() {
            for character in line.chars() {
                bytes.push(match character {
                    '\t' => self.tab,
                    _ if character.is_ascii() => character as u8,
                    _ => {
                        return Err(Error::Character {
                            line: index + 1,
                            character,
                            system: self.system,
                        });
                    }
                });
            }
            bytes.extend_from_slice(self.line_end);
        }
        Ok(bytes)
    }
}
