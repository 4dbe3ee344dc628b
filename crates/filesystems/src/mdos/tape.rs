//! Files as MDOS writes them to tape: a file descriptor record, the file's records, and an
//! end-of-file record.
//!
//! See the User's Guide, 24.3. On tape each record ends in CR, LF and NUL, and spaces are not
//! compressed.

use super::records::{Coding, DATA, skip_filling};
use super::tables::word;
use super::text::{self, CR};
use super::{Attributes, Content, Format, Name};
use crate::{Error, Result};

const DESCRIPTOR: u8 = b'H';
const BINARY_END: u8 = b'E';
const ASCII_END: u8 = 0x1A;
const AFTER_RECORD: [u8; 2] = [b'\n', 0];

const DESCRIPTOR_SIZE: usize = 16;
const DESCRIPTOR_FORMAT: usize = 12;

/// A tape of expanded ASCII records.
pub(super) fn of_text(name: Name, records: &[u8]) -> Vec<u8> {
    let lines = records
        .split_inclusive(|&byte| byte == CR)
        .map(|line| [line.strip_suffix(&[CR]).unwrap_or(line), &[CR]].concat());
    punch(name, Format::Ascii, lines.chain([vec![ASCII_END, CR]]))
}

/// A tape of binary records with this data.
pub(super) fn of_binary(name: Name, records: &[Vec<u8>], coding: Coding) -> Vec<u8> {
    let format = if coding == Coding::Ascii {
        Format::AsciiBinary
    } else {
        Format::Binary
    };
    let records = records.iter().map(|data| coding.encode(DATA, data));
    punch(
        name,
        format,
        records.chain([coding.encode(BINARY_END, &[])]),
    )
}

fn punch(name: Name, format: Format, records: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let fields = [
        &name.0[..],
        &[0; 2],
        &Attributes::from(format).0.to_be_bytes(),
        &[0; 2],
    ]
    .concat();
    let descriptor = Coding::Ascii.encode(DESCRIPTOR, &fields);
    [descriptor]
        .into_iter()
        .chain(records)
        .flat_map(|record| record.into_iter().chain(AFTER_RECORD))
        .collect()
}

/// Takes a file descriptor record from the front of a tape, if one is there.
fn take_descriptor(tape: &mut &[u8]) -> Option<(Name, Format)> {
    let mut rest = skip_filling(tape);
    let fields = Coding::Ascii
        .take(DESCRIPTOR, &mut rest)
        .ok()
        .filter(|fields| fields.len() == DESCRIPTOR_SIZE)?;
    *tape = rest;
    Some((
        Name(*fields.first_chunk()?),
        Attributes(word(&fields, DESCRIPTOR_FORMAT)).format(),
    ))
}

/// Bit 7 is the punch's parity, on any tape but one of binary records.
fn without_parity(tape: &[u8]) -> Vec<u8> {
    tape.iter().map(|byte| byte & 0x7F).collect()
}

/// The name in the file descriptor record that the tape begins with.
pub(super) fn first_name(tape: &[u8]) -> Option<Name> {
    take_descriptor(&mut &without_parity(tape)[..]).map(|(name, _)| name)
}

/// Whether the bytes begin with a file descriptor record, or are text that ends as a tape without
/// one does.
pub(super) fn is_tape(bytes: &[u8]) -> bool {
    let ending = bytes
        .iter()
        .rev()
        .filter(|&&byte| !matches!(byte, 0 | b'\n'))
        .take(3);
    let is_padded = bytes
        .windows(AFTER_RECORD.len())
        .any(|pair| pair == AFTER_RECORD);
    first_name(bytes).is_some()
        || (bytes.is_ascii() && is_padded && ending.eq(&[CR, ASCII_END, CR]))
}

/// Reads the file called `wanted`, or else the first. ASCII-converted records become binary ones
/// again.
pub(super) fn read(punched: &[u8], wanted: Name, warnings: &mut Vec<String>) -> Result<Content> {
    let seven_bits = without_parity(punched);
    let mut tape = if take_descriptor(&mut &punched[..]).is_some() {
        punched
    } else {
        &seven_bits
    };
    let mut files = Vec::new();
    loop {
        let (name, format) = take_descriptor(&mut tape).unwrap_or((wanted, Format::Ascii));
        let wrong = |fault: String| Error::Invalid(format!("on this tape, {name}'s {fault}"));
        let (content, ended) = match format {
            Format::Ascii => take_text(&mut tape),
            Format::Binary => take_binary(&mut tape, Coding::Binary).map_err(wrong)?,
            Format::AsciiBinary => take_binary(&mut tape, Coding::Ascii).map_err(wrong)?,
            other => {
                return Err(wrong(format!(
                    "format is {}, which has no records",
                    other.number()
                )));
            }
        };
        if !ended {
            warnings.push(format!(
                "the tape ends before {name}'s end-of-file record, and may have been cut short"
            ));
        }
        files.push((name, content));
        if take_descriptor(&mut &tape[..]).is_none() {
            break;
        }
    }
    let (_, content) = files.remove(
        files
            .iter()
            .position(|(name, _)| *name == wanted)
            .unwrap_or(0),
    );
    if !files.is_empty() {
        let others: Vec<_> = files.iter().map(|(name, _)| name.to_string()).collect();
        warnings.push(format!(
            "the tape also holds {}; store it under such a name to take that file",
            others.join(", ")
        ));
    }
    if !skip_filling(&mut tape).is_empty() {
        warnings.push(format!(
            "{} bytes after the last end-of-file record are left out",
            tape.len()
        ));
    }
    Ok(content)
}

/// Gives the text, and whether an end-of-file record closed it.
fn take_text(tape: &mut &[u8]) -> (Content, bool) {
    let (mut records, mut ended) = (Vec::new(), false);
    for line in tape.split_inclusive(|&byte| byte == CR) {
        *tape = &tape[line.len()..];
        // The monitor adds NULs of its own, between the CR and the LF.
        let mut line = without_parity(line);
        line.retain(|&byte| byte != 0);
        let line = line.strip_prefix(b"\n").unwrap_or(&line);
        ended = line.starts_with(&[ASCII_END]);
        if ended {
            break;
        }
        records.extend_from_slice(line);
    }
    if records.last().is_some_and(|&last| last != CR) {
        records.push(CR);
    }
    (
        Content::stored(Format::Ascii, text::compress(&records)),
        ended,
    )
}

/// Gives the records, and whether an end-of-file record closed them.
fn take_binary(tape: &mut &[u8], coding: Coding) -> Result<(Content, bool), String> {
    let (mut records, mut ended) = (Vec::new(), false);
    while !ended && let Some(&letter) = skip_filling(tape).first() {
        ended = letter == BINARY_END;
        let data = coding.take(if ended { BINARY_END } else { DATA }, tape);
        let data = data.map_err(|fault| format!("record {} {fault}", records.len() + 1))?;
        records.extend((!ended).then_some(data));
    }
    Ok((
        Content::stored(Format::Binary, Coding::Binary.encode_all(&records)),
        ended,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_lies_between_a_descriptor_and_an_end_record() {
        let tape = of_text("H.SA".parse().unwrap(), b"X Y\r");
        assert_eq!(
            tape,
            b"H11482020202020202053410000050000002E\r\n\0X Y\r\n\0\x1A\r\n\0"
        );
    }

    #[test]
    fn parity_and_the_monitors_padding_are_passed_over() {
        let plain = b"\0\0\r\0H11482020202020202053410000050000002E\r\0\0\n\0X Y\r\0\0\n\0\r\0\n\0\x1A\r\0\n\0";
        let punched = plain.map(|byte| byte | (byte.count_ones() as u8 % 2) << 7);
        let (name, mut warnings) = (first_name(&punched).unwrap(), Vec::new());
        assert_eq!(
            read(&punched, name, &mut warnings),
            Content::text("X Y\n\n")
        );
        assert_eq!((name.to_string().as_str(), warnings.len()), ("H.SA", 0));
    }

    #[test]
    fn the_wanted_file_of_several_is_taken() {
        let (first, second) = ("A.SA".parse().unwrap(), "B.RO".parse().unwrap());
        let tape = [
            vec![0; 9],
            of_text(first, b"X\r"),
            of_binary(second, &[vec![0x85]], Coding::Ascii),
        ]
        .concat();
        let mut warnings = Vec::new();
        assert_eq!(
            read(&tape, second, &mut warnings),
            Ok(Content::stored(Format::Binary, b"D\x02\x85\x79\r".to_vec()))
        );
        assert!(
            matches!(&warnings[..], [only] if only.contains("also holds A.SA")),
            "{warnings:?}"
        );
    }
}
