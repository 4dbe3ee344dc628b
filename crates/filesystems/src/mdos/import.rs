//! From a host file to an MDOS file: telling what it is, naming it and converting it.

use super::records::{Coding, DATA};
use super::{Attributes, Content, Format, Name, SECTOR_SIZE, tape, text};
use crate::{Conversion, Error, HostFile, Result};

/// What a host file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    UncompressedText,
    /// The bytes of an ASCII file as a diskette holds them.
    StoredText,
    /// S-records, or plain bytes if a load address is given.
    Image,
    Records,
    AsciiRecords,
    Data,
    Tape,
}

/// The formats that a user can ask for.
const FORMATS: [(&str, Kind); 8] = [
    ("text", Kind::Text),
    ("uncompressed", Kind::UncompressedText),
    ("image", Kind::Image),
    ("binary", Kind::Records),
    ("ascii-binary", Kind::AsciiRecords),
    ("data", Kind::Data),
    ("tape", Kind::Tape),
    ("ascii-tape", Kind::Tape),
];

/// The extensions that tell a host file's kind. None could be an MDOS suffix.
const EXTENSIONS: [(&str, Kind); 8] = [
    ("txt", Kind::Text),
    ("asm", Kind::Text),
    ("asc", Kind::StoredText),
    ("s19", Kind::Image),
    ("rec", Kind::Records),
    ("arec", Kind::AsciiRecords),
    ("bin", Kind::Data),
    ("tape", Kind::Tape),
];

const TEXT_SUFFIXES: [&[u8]; 5] = [b"SA", b"AL", b"CF", b"ED", b"LX"];
const IMAGE_SUFFIXES: [&[u8]; 3] = [b"CM", b"LO", b"SY"];

/// Below this lie the disk PROM's variables.
const LOWEST_LOAD: u16 = 0x20;
/// Below this lies the resident system.
const LOWEST_COMMAND: u16 = 0x2000;

impl Kind {
    pub(super) fn extension(self) -> Option<&'static str> {
        EXTENSIONS
            .iter()
            .find(|(_, kind)| *kind == self)
            .map(|&(extension, _)| extension)
    }

    pub(super) fn usual_suffix(self) -> &'static str {
        match self {
            Self::Image => "LO",
            Self::Records | Self::AsciiRecords => "RO",
            Self::Data => "DA",
            _ => "SA",
        }
    }

    /// Goes by what was asked for, then by the host file's extension, and last by its content and
    /// its new suffix.
    pub(super) fn of(file: &HostFile, suffix: &[u8], conversion: &Conversion) -> Result<Self> {
        let (stem, by_extension) = split_extension(file.name);
        let kind = match (conversion.choose(&FORMATS)?, by_extension) {
            (Some(asked), _) => asked,
            _ if conversion.load_address.is_some() => Self::Image,
            _ if conversion.raw => Self::of_stored_bytes(file.bytes, suffix),
            // The suffix LX is for S-records that are kept as text.
            (_, Some(Self::Image)) if suffix == b"LX" && !stem.contains('.') => Self::Text,
            (_, Some(kind)) => kind,
            _ => Self::of_content(file, suffix),
        };
        Ok(if conversion.raw && kind == Self::Text {
            Self::StoredText
        } else {
            kind
        })
    }

    fn of_content(file: &HostFile, suffix: &[u8]) -> Self {
        let text = file.text.filter(|text| !is_binary(text, file.bytes.len()));
        if tape::is_tape(file.bytes) {
            Self::Tape
        } else if are_records(file.bytes, Coding::Binary)
            || (suffix == b"RO" && text.is_none() && file.bytes.starts_with(&[DATA]))
        {
            Self::Records
        } else if IMAGE_SUFFIXES.contains(&suffix)
            && srecord::is_srecords(text.map_or(file.bytes, str::as_bytes))
        {
            Self::Image
        } else {
            match text {
                Some(text) if are_records(text.replace('\n', "\r").as_bytes(), Coding::Ascii) => {
                    Self::AsciiRecords
                }
                Some(_) => Self::Text,
                None if file.bytes.len().is_multiple_of(SECTOR_SIZE) => {
                    Self::of_stored_bytes(file.bytes, suffix)
                }
                None => Self::Data,
            }
        }
    }

    pub(super) fn of_stored_bytes(bytes: &[u8], suffix: &[u8]) -> Self {
        let as_text = Content::stored(Format::Ascii, bytes.to_vec());
        if are_records(bytes, Coding::Binary) {
            Self::Records
        } else if are_records(bytes, Coding::Ascii) {
            Self::AsciiRecords
        } else if TEXT_SUFFIXES.contains(&suffix)
            || (text::without_closing_zeros(bytes).ends_with(b"\r") && text::is_text(&as_text))
        {
            Self::StoredText
        } else {
            Self::Data
        }
    }
}

fn split_extension(name: &str) -> (&str, Option<Kind>) {
    let known = |(stem, extension): (_, &str)| {
        EXTENSIONS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(extension))
            .map(|&(_, kind)| (stem, Some(kind)))
    };
    name.rsplit_once('.')
        .and_then(known)
        .unwrap_or((name, None))
}

fn are_records(bytes: &[u8], coding: Coding) -> bool {
    coding
        .decode_all(bytes)
        .is_ok_and(|records| !records.is_empty())
}

/// Whether what was decoded as text was none. Accents and the odd NUL are errors to report with
/// their lines, not signs of binary data.
fn is_binary(text: &str, size: usize) -> bool {
    const TOLERANCE: usize = 16;
    let has_zeros = text.contains('\0');
    let is_odd = |&character: &char| match character {
        '\x07'..='\n' | '\x0C' | '\r' | '\x1B' => false,
        char::REPLACEMENT_CHARACTER => has_zeros,
        _ => character.is_ascii_control(),
    };
    let odd = text.chars().filter(is_odd).count();
    (has_zeros && size.is_multiple_of(SECTOR_SIZE)) || (odd > 1 && odd * TOLERANCE > size)
}

/// `hello.sa`, `hello.sa.txt`, `hello.txt` and `hello` all become `hello.sa`; a tape names its file
/// itself.
pub(super) fn name_for(file: &HostFile, conversion: &Conversion) -> String {
    let kind = Kind::of(file, b"", conversion).unwrap_or(Kind::Text);
    match (tape::first_name(file.bytes), split_extension(file.name).0) {
        (Some(name), _) if kind == Kind::Tape => name.to_string(),
        (_, stem) if stem.contains('.') => stem.to_owned(),
        (_, stem) => format!("{stem}.{}", kind.usual_suffix()),
    }
}

/// The content that a host file has as the MDOS file `name`, and any warnings.
pub(super) fn import(
    file: &HostFile,
    name: Name,
    conversion: &Conversion,
) -> Result<(Content, Vec<String>)> {
    let mut warnings = Vec::new();
    let kind = Kind::of(file, name.suffix(), conversion)?;
    if kind != Kind::Image
        && (conversion.load_address.is_some() || conversion.start_address.is_some())
    {
        return Err(Error::Invalid(
            "only a memory image has addresses, and this is not stored as one".into(),
        ));
    }
    let as_it_is = |format| Content::stored(format, file.bytes.to_vec());
    let verified = |format, coding: Coding, bytes: &[u8]| match coding.decode_all(bytes) {
        Ok(records) => Ok(Content::stored(format, coding.encode_all(&records))),
        Err(fault) => Err(Error::Invalid(format!(
            "{fault}; only a raw transfer stores such records"
        ))),
    };
    let content = match (kind, conversion.raw) {
        (Kind::Text, _) => Content::text(file.required_text()?)?,
        (Kind::StoredText, _) => as_it_is(Format::Ascii),
        (Kind::UncompressedText, true) => as_it_is(Format::Ascii).with(Attributes::UNCOMPRESSED),
        (Kind::UncompressedText, false) => {
            Content::stored(Format::Ascii, text::to_records(file.required_text()?)?)
                .with(Attributes::UNCOMPRESSED)
        }
        (Kind::Image, _) => memory_image(file, name, conversion, &mut warnings)?,
        (Kind::Records, true) => as_it_is(Format::Binary),
        (Kind::Records, false) => verified(Format::Binary, Coding::Binary, file.bytes)?,
        (Kind::AsciiRecords, true) => as_it_is(Format::AsciiBinary),
        (Kind::AsciiRecords, false) => verified(
            Format::AsciiBinary,
            Coding::Ascii,
            file.required_text()?.replace('\n', "\r").as_bytes(),
        )?,
        (Kind::Data, _) => as_it_is(Format::UserDefined),
        (Kind::Tape, _) => tape::read(file.bytes, name, &mut warnings)?,
    };
    let was_guessed = conversion.format.is_none();
    if kind == Kind::Data && was_guessed && IMAGE_SUFFIXES.contains(&name.suffix()) {
        warnings.push(
            "it is stored as data, which MDOS cannot load; a memory image needs a load address"
                .into(),
        );
    } else if was_guessed
        && !conversion.raw
        && (kind == Kind::StoredText
            || (kind == Kind::Data && TEXT_SUFFIXES.contains(&name.suffix())))
    {
        warnings.push("it is not host text, so its bytes are stored as they are".into());
    }
    Ok((content, warnings))
}

fn memory_image(
    file: &HostFile,
    name: Name,
    conversion: &Conversion,
    warnings: &mut Vec<String>,
) -> Result<Content> {
    let source = file.text.map_or(file.bytes, str::as_bytes);
    let (address, bytes, start) = match conversion.load_address {
        Some(_) if !conversion.raw && srecord::parse(source).is_ok() => {
            return Err(Error::Invalid(
                "S-records carry their own load address; give none".into(),
            ));
        }
        Some(address) => (address, file.bytes.to_vec(), None),
        None if conversion.raw => {
            return Err(Error::Invalid(
                "a memory image of plain bytes needs a load address".into(),
            ));
        }
        None => {
            // Decoding as text would spoil the parity bits of a paper tape.
            let program = srecord::parse(source)
                .or_else(|error| srecord::parse(file.bytes).map_err(|_| error));
            let program = program.map_err(|error| Error::Invalid(error.to_string()))?;
            let image = program
                .image(0)
                .ok_or_else(|| Error::Invalid("these S-records load no bytes".into()))?;
            let loaded: usize = program.runs().iter().map(|run| run.bytes.len()).sum();
            if loaded < image.bytes.len() {
                let gaps = image.bytes.len() - loaded;
                warnings.push(format!(
                    "the {gaps} bytes between its parts will load as zeros"
                ));
            }
            (image.address, image.bytes, program.start)
        }
    };
    if address < LOWEST_LOAD {
        warnings.push(format!(
            "it loads at ${address:04X}, and MDOS loads nothing below ${LOWEST_LOAD:04X}"
        ));
    } else if address < LOWEST_COMMAND && name.suffix() == b"CM" {
        warnings.push(format!(
            "it loads at ${address:04X}, and MDOS runs no command below ${LOWEST_COMMAND:04X}"
        ));
    }
    Content::memory_image(
        address,
        &bytes,
        conversion.start_address.or(start).unwrap_or(address),
    )
}
