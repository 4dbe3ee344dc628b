//! From an MDOS file to a host file.

use super::content::Reading;
use super::import::Kind;
use super::records::Coding;
use super::tables::SECTOR_SIZE;
use super::{Content, Format, Load, Name, tape, text};
use crate::transfer::refuse_if_lost;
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
    let wanted = conversion.choose(&FORMATS)?;
    let readable = reading.without_gaps();
    if readable.bytes.is_empty() {
        refuse_if_lost(&reading.damage)?;
    }
    let mut file = Extracted {
        bytes: reading.content.bytes,
        damage: reading.damage,
        ..Extracted::default()
    };
    match wanted {
        _ if conversion.raw => {}
        Some(Wanted::Text) => file.bytes = to_text(&readable),
        Some(Wanted::Tape(coding)) => {
            file.bytes = to_tape(name, &readable, coding)?;
            file.extension = Kind::Tape.extension();
        }
        None => match convert(name, &readable, &mut file) {
            Ok(kind) if file.damage.is_empty() => {
                file.extension = extension(name, kind, &file.bytes)
            }
            Ok(_) => {}
            Err(fault) => file
                .damage
                .push(format!("{fault}, so its bytes are given as they are")),
        },
    }
    Ok(file)
}

/// Replaces the stored bytes in `file` by the host's form of them, and says which form that is.
/// If they break their format's rules, it leaves them, and says how.
fn convert(name: Name, readable: &Content, file: &mut Extracted) -> Result<Kind, String> {
    let (kind, bytes) = match readable.attributes.format() {
        Format::Ascii if text::is_text(readable) => (Kind::Text, to_text(readable)),
        Format::Ascii => {
            let warning = "it is marked as text but holds other data, so it is not converted";
            file.warnings.push(warning.into());
            return Ok(Kind::StoredText);
        }
        Format::MemoryImage => (Kind::Image, to_srecords(name, readable.load, file)?),
        Format::Binary => (
            Kind::Records,
            Coding::Binary.encode_all(&Coding::Binary.decode_all(&file.bytes)?),
        ),
        Format::AsciiBinary => {
            Coding::Ascii.decode_all(&file.bytes)?;
            (Kind::AsciiRecords, to_text(readable))
        }
        Format::UserDefined | Format::Undefined(_) => return Ok(Kind::Data),
    };
    file.bytes = bytes;
    Ok(kind)
}

/// The extension of a host file that would otherwise be taken for another kind on its way back.
fn extension(name: Name, kind: Kind, bytes: &[u8]) -> Option<&'static str> {
    let text = String::from_utf8_lossy(bytes);
    let returning = HostFile::new("", bytes, Some(&text));
    let taken_for = Kind::of(&returning, name.suffix(), &Conversion::default());
    kind.extension().filter(|_| taken_for != Ok(kind))
}

/// How a file of this format has its binary records written, if it has any.
pub(super) fn coding_of(format: Format) -> Option<Coding> {
    match format {
        Format::Binary => Some(Coding::Binary),
        Format::AsciiBinary => Some(Coding::Ascii),
        _ => None,
    }
}

fn to_text(content: &Content) -> Vec<u8> {
    text::to_host(&text::expand(&content.bytes)).into_bytes()
}

fn to_srecords(name: Name, load: Load, file: &mut Extracted) -> Result<Vec<u8>, String> {
    if let Some(fault) = load.extent_fault(file.bytes.len() / SECTOR_SIZE) {
        return Err(fault);
    }
    let (loaded, rest) = file.bytes.split_at(load.size());
    if let unloaded @ 1.. = text::without_closing_zeros(rest).len() {
        file.warnings.push(format!(
            "{unloaded} bytes follow those that are loaded; only a raw copy has them"
        ));
    }
    let mut program = srecord::Program::default();
    program.header = name.to_string();
    program.start = Some(load.start);
    program.push(load.address, loaded);
    Ok(program.to_string().into_bytes())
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
