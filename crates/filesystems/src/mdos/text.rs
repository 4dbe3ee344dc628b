//! ASCII records: lines that end in CR, with runs of spaces compressed. See the User's Guide,
//! 24.3.2.
//!
//! Text that came from other systems may have line feeds and tabs too, and these become the host's.
//! Other control characters, which a terminal would obey, are shown as Unicode's control pictures,
//! such as `␛`, so that a file comes back with them.

use super::tables::SECTOR_SIZE;
use super::{Attributes, Content, Format};
use crate::Result;
use crate::common::FORM_FEED;
use crate::transfer::ascii_lines;

pub(super) const CR: u8 = b'\r';
const LF: u8 = b'\n';
/// What closes a text that came from CP/M or MS-DOS.
const CONTROL_Z: u8 = 0x1A;
const DELETE: u8 = 0x7F;

/// A byte with this bit stands for as many spaces as its other bits count.
const SPACES: u8 = 0x80;
const MOST_SPACES: u8 = 0x7F;

const FIRST_PICTURE: u32 = 0x2400;
const DELETE_PICTURE: char = '\u{2421}';

/// Text may have one odd byte in so many: a stray control character, say.
const TOLERANCE: usize = 50;
/// Nothing that expands to more than this is text.
const LONGEST_TEXT: usize = 16 << 20;

/// The stored bytes without the zeros after a record, which MDOS passes over. They fill up a file's
/// last sector, MERGE leaves them in the middle, and RASM puts some after each line of a listing.
/// A closing Ctrl-Z goes too.
fn unpadded(stored: &[u8]) -> impl Iterator<Item = u8> {
    let mut after_record = false;
    without_end_mark(without_closing_zeros(stored))
        .iter()
        .copied()
        .filter(move |&byte| {
            after_record = matches!(byte, CR | LF) || (after_record && byte == 0);
            byte != 0 || !after_record
        })
}

pub(super) fn without_closing_zeros(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes
        .iter()
        .rposition(|&byte| byte != 0)
        .map_or(0, |last| last + 1)]
}

fn without_end_mark(bytes: &[u8]) -> &[u8] {
    let marks = bytes.iter().rev().take_while(|&&byte| byte == CONTROL_Z);
    &bytes[..bytes.len() - marks.count()]
}

fn spaces(byte: u8) -> Option<usize> {
    byte.checked_sub(SPACES).map(usize::from)
}

/// Whether the bytes are such as MDOS writes for text, so that converting them loses nothing.
pub(super) fn is_text(content: &Content) -> bool {
    let compressed = !content.attributes.has(Attributes::UNCOMPRESSED);
    let (mut count, mut odd, mut expanded, mut previous) = (0, 0, 0, CR);
    for byte in unpadded(&content.bytes) {
        let is_usual = match byte {
            b' '..=b'~' | CR | LF | b'\t' | FORM_FEED => true,
            ..=SPACES => false,
            _ if !compressed => return false,
            _ => previous < SPACES || previous == SPACES | MOST_SPACES,
        };
        count += 1;
        odd += usize::from(!is_usual);
        expanded += spaces(byte).unwrap_or(1);
        previous = byte;
    }
    let ends_well = match count {
        0 => content.bytes.len() <= SECTOR_SIZE,
        _ => matches!(previous, CR | LF) || unpadded(&content.bytes).all(|byte| byte < SPACES),
    };
    (odd + usize::from(!ends_well)) * TOLERANCE <= count && expanded <= LONGEST_TEXT
}

/// Host text from a file that was copied off a diskette byte for byte. `None` unless it is text with
/// every space compressed, which sets it apart from a host's text with accents.
pub fn compressed_text(stored: &[u8]) -> Option<String> {
    let content = Content::stored(Format::Ascii, stored.to_vec());
    let is_compressed = !stored.contains(&b' ') && str::from_utf8(stored).is_err();
    (is_compressed && is_text(&content)).then(|| to_host(&expand(stored)))
}

/// The records as a program reads them: with all their spaces, and no padding.
pub(super) fn expand(stored: &[u8]) -> Vec<u8> {
    let expand = |byte| {
        spaces(byte).map_or(std::iter::repeat_n(byte, 1), |count| {
            std::iter::repeat_n(b' ', count)
        })
    };
    unpadded(stored)
        .flat_map(expand)
        .take(LONGEST_TEXT)
        .collect()
}

/// Like MDOS, this compresses even a single space.
pub(super) fn compress(records: &[u8]) -> Vec<u8> {
    let mut stored: Vec<u8> = Vec::with_capacity(records.len());
    for &byte in records {
        match (byte, stored.last_mut()) {
            (b' ', Some(run)) if (SPACES..SPACES | MOST_SPACES).contains(run) => *run += 1,
            (b' ', _) => stored.push(SPACES + 1),
            _ => stored.push(byte),
        }
    }
    stored
}

/// Host text from expanded records. CR and LF each end a line, and so does a pair of the two.
pub(super) fn to_host(records: &[u8]) -> String {
    let mut rest = records;
    let mut text = String::with_capacity(rest.len());
    while let Some(&byte) = rest.split_off_first() {
        if let (CR, [LF, next @ ..]) | (LF, [CR, next @ ..]) = (byte, rest) {
            rest = next;
        }
        text.push(match byte {
            CR | LF => '\n',
            DELETE => DELETE_PICTURE,
            ..b' ' if !matches!(byte, b'\t' | FORM_FEED) => {
                char::from_u32(FIRST_PICTURE + u32::from(byte)).unwrap_or_default()
            }
            _ => char::from(byte),
        });
    }
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

/// The control character that `picture` shows.
fn pictured(picture: char) -> Option<u8> {
    let control = u32::from(picture)
        .checked_sub(FIRST_PICTURE)
        .filter(|&code| code < 0x20);
    control
        .map(|code| code as u8)
        .or((picture == DELETE_PICTURE).then_some(DELETE))
}

/// Expanded records from host text.
pub(super) fn to_records(text: &str) -> Result<Vec<u8>> {
    // Each picture passes as a DEL, and is put back afterwards.
    let control = |character: char| {
        pictured(character).or((character == char::from(DELETE)).then_some(DELETE))
    };
    let plain: String = text
        .chars()
        .map(|character| control(character).map_or(character, |_| DELETE.into()))
        .collect();
    let mut controls = text.chars().filter_map(control);
    let lines = ascii_lines(&plain, "MDOS", |byte| byte != 0)?;
    let bytes = lines
        .into_iter()
        .flat_map(|line| line.into_iter().chain([CR]));
    Ok(bytes
        .map(|byte| {
            if byte == DELETE {
                controls.next().unwrap_or(byte)
            } else {
                byte
            }
        })
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::mdos::Format;

    #[test]
    fn spaces_and_tabs_are_compressed() {
        let long = format!("A B\tC  \n\n{}D\n", " ".repeat(130));
        assert_eq!(
            Content::text(&long).unwrap().bytes,
            b"A\x81B\x85C\x82\r\r\xFF\x83D\r"
        );
    }

    #[test]
    fn control_characters_survive_as_pictures() {
        let records = b"\x0CAB\x1B\x7F\0C\r";
        assert_eq!(to_host(records), "\x0CAB␛␡␀C\n");
        assert_eq!(to_records(&to_host(records)).unwrap(), records);
        assert_eq!(to_records("A␉B␊\n").unwrap(), b"A\tB\n\r");
    }

    #[test]
    fn line_feeds_and_tabs_become_the_hosts() {
        for stored in [
            &b"A\r\r\x81\tB\r"[..],
            b"A\r\n\r\n\x81\tB\r\n\0\0",
            b"A\n\r\n\r\x81\tB\n\r",
            b"A\n\n\x81\tB\n",
            b"A\r\n\0\n\0\x81\tB\r\0\n\0",
            b"A\r\n\r\n \tB\r\n\x1A\x1A\0",
        ] {
            assert!(
                is_text(&Content::stored(Format::Ascii, stored.into())),
                "{stored:X?}"
            );
            assert_eq!(to_host(&expand(stored)), "A\n\n \tB\n", "{stored:X?}");
        }
    }

    #[test]
    fn the_padding_of_merged_files_is_no_part_of_the_text() {
        let merged = [&b"A\r"[..], &[0; 126], b"\x82B\r\0"].concat();
        assert!(is_text(&Content::stored(Format::Ascii, merged.clone())));
        assert_eq!(expand(&merged), b"A\r  B\r");
    }

    #[test]
    fn binary_data_is_not_text() {
        for bytes in [
            &[0xE5; 128][..],
            &[0; 256],
            b"\x81",
            b"\0\0\0AB\r",
            b"\x86A\xBD",
            b"\xC8\xC5\xCC\xCC\xCF\x8D",
        ] {
            assert!(
                !is_text(&Content::stored(Format::Ascii, bytes.to_vec())),
                "{bytes:X?}"
            );
        }
    }

    #[test]
    fn a_foreign_character_is_reported_with_its_line() {
        assert_eq!(
            to_records("A\nCAFÉ\n"),
            Err(Error::Character {
                line: 2,
                character: 'É',
                system: "MDOS"
            })
        );
    }
}
