//! From an MDOS file to a host file.

use super::content::Reading;
use super::import::Kind;
use super::records::Coding;
use super::tables::SECTOR_SIZE;
use super::{Content, Format, Name, tape, text};
use crate::{Conversion, Error, Extracted, HostFile, Result};

#[derive(Clone, Copy)]
enum Wanted {
    /// Text, whatever the file's format and content.
    Text,
    Tape(Coding),
}

const FORMATS: [(&str, Wanted); 3] = [
    ("text", Wanted::Text),
    ("tape", Wanted::Tape(Coding::Binary)),
    ("ascii-tape", Wanted::Tape(Coding::Ascii)),
];

pub(super) fn export(name: Name, reading: Reading, conversion: &Conversion) -> Result<Extracted> {
    let Reading {
        content,
        gaps,
        damage,
    } = reading;
    let wanted = conversion.choose(&FORMATS)?;
    let mut file = Extracted {
        damage,
        ..Extracted::default()
    };
    if conversion.raw {
        return Ok(Extracted {
            bytes: content.bytes,
            ..file
        });
    }
    // Filler would read as thousands of spaces.
    let present = content
        .bytes
        .chunks(SECTOR_SIZE)
        .enumerate()
        .filter(|(sector, _)| gaps.binary_search(sector).is_err());
    let legible = Content {
        bytes: present.flat_map(|(_, bytes)| bytes).copied().collect(),
        ..content
    };
    let host_text = || text::to_host(&text::expand(&legible.bytes)).into_bytes();

    let kind;
    (kind, file.bytes) = match (wanted, content.attributes.format()) {
        (Some(Wanted::Text), _) => {
            return Ok(Extracted {
                bytes: host_text(),
                ..file
            });
        }
        (Some(Wanted::Tape(coding)), _) => {
            return Ok(Extracted {
                bytes: to_tape(name, &legible, coding)?,
                extension: Kind::Tape.extension(),
                ..file
            });
        }
        (None, Format::Ascii) if text::is_text(&legible) => (Kind::Text, host_text()),
        (None, Format::Ascii) => {
            file.warnings.push(
                "it is marked as text but holds other data, so its bytes are given as they are"
                    .into(),
            );
            (Kind::StoredText, content.bytes)
        }
        (None, Format::MemoryImage) => {
            match content.load.extent_fault(content.bytes.len() / SECTOR_SIZE) {
                None => {
                    let unloaded =
                        text::without_closing_zeros(&content.bytes[content.load.size()..]).len();
                    if unloaded > 0 {
                        file.warnings.push(format!("{unloaded} bytes follow those that are loaded; only a raw copy has them"));
                    }
                    (Kind::Image, to_srecords(name, &content).into_bytes())
                }
                Some(fault) => {
                    file.damage
                        .push(format!("{fault}, so its bytes are given as they are"));
                    (Kind::Data, content.bytes)
                }
            }
        }
        (None, format) => {
            match coding_of(format).map(|coding| (coding, coding.decode_all(&content.bytes))) {
                Some((Coding::Binary, Ok(records))) => {
                    (Kind::Records, Coding::Binary.encode_all(&records))
                }
                Some((Coding::Ascii, Ok(_))) => (Kind::AsciiRecords, host_text()),
                Some((_, Err(fault))) => {
                    file.damage
                        .push(format!("{fault}, so its bytes are given as they are"));
                    return Ok(Extracted {
                        bytes: content.bytes,
                        ..file
                    });
                }
                None => (Kind::Data, content.bytes),
            }
        }
    };

    let text = String::from_utf8_lossy(&file.bytes);
    let returning = HostFile {
        bytes: &file.bytes,
        text: Some(&text),
        ..HostFile::default()
    };
    if file.damage.is_empty()
        && Kind::of(&returning, name.suffix(), &Conversion::default())? != kind
    {
        file.extension = kind.extension();
    }
    Ok(file)
}

/// How a file of this format has its binary records written, if it has any.
pub(super) fn coding_of(format: Format) -> Option<Coding> {
    match format {
        Format::Binary => Some(Coding::Binary),
        Format::AsciiBinary => Some(Coding::Ascii),
        _ => None,
    }
}

fn to_srecords(name: Name, content: &Content) -> String {
    let mut program = srecord::Program::default();
    program.header = name.to_string();
    program.start = Some(content.load.start);
    program.push(content.load.address, &content.bytes[..content.load.size()]);
    program.to_string()
}

fn to_tape(name: Name, content: &Content, coding: Coding) -> Result<Vec<u8>> {
    let format = content.attributes.format();
    match coding_of(format) {
        Some(stored) => Ok(tape::of_binary(
            name,
            &stored.decode_all(&content.bytes).map_err(Error::Damaged)?,
            coding,
        )),
        None if format == Format::Ascii && text::is_text(content) => {
            Ok(tape::of_text(name, &text::expand(&content.bytes)))
        }
        None => Err(Error::Invalid(
            "only text and binary records go on tape; a memory image travels as S-records".into(),
        )),
    }
}
