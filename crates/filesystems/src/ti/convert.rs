//! Files to and from the host: DIS/VAR text as lines, and the rest as TIFILES, which keeps their
//! type.

use super::descriptor::{CREATED, Descriptor, UPDATED};
use super::records::{Kind, Packed};
use super::{TITLE, tifiles, v9t9};
use crate::common::{FORM_FEED, host_text, is_printable};
use crate::transfer::{ascii_lines, refuse_if_lost};
use crate::{Conversion, Error, Extracted, HostFile, Result};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    /// A line for each record.
    Text,
    Tifiles,
    /// The content alone: a PROGRAM's bytes, FIXED records end to end, VARIABLE ones each behind
    /// its length.
    Binary,
    /// For storing only.
    Typed(Kind),
}

fn format(conversion: &Conversion) -> Result<Option<Format>> {
    if let Some(kind) = conversion.format.as_deref().and_then(Kind::parse) {
        return Ok(Some(Format::Typed(kind)));
    }
    let formats = [
        ("text", Format::Text),
        ("tifiles", Format::Tifiles),
        ("binary", Format::Binary),
    ];
    conversion.choose(&formats).map_err(|error| {
        Error::Unsupported(format!(
            "{error}, or a type such as program, dis/var80, dis/fix80, int/var254 or int/fix128"
        ))
    })
}

/// Converts a file whose data sectors are in `file`.
pub(super) fn export(
    descriptor: &Descriptor,
    mut file: Extracted,
    conversion: &Conversion,
) -> Result<Extracted> {
    let format = format(conversion)?;
    if file.bytes.is_empty() {
        refuse_if_lost(&file.damage)?;
    }
    if conversion.raw {
        return Ok(file);
    }
    let packed = Packed {
        packing: descriptor.packing(),
        data: std::mem::take(&mut file.bytes),
    };
    let kind = packed.packing.kind;
    let is_text = |byte| is_printable(byte) || byte == FORM_FEED;
    let is_variable = matches!(kind, Kind::Variable { .. });
    let lines = |records: &[&[u8]]| {
        records
            .iter()
            .flat_map(|&record| [record, b"\n"])
            .flatten()
            .copied()
            .collect()
    };
    let converted = match (format, packed.records()) {
        (Some(Format::Typed(_)), _) => {
            return Err(Error::Unsupported(
                "a type is for storing a file; choose from text, tifiles, binary".into(),
            ));
        }
        (Some(Format::Tifiles), _) => None,
        (None, _) if !(is_variable && kind.is_display()) => None,
        (_, Err(fault)) => {
            file.warnings
                .push(format!("{fault}, so it is kept as TIFILES"));
            None
        }
        (None, Ok(records)) if !records.concat().into_iter().all(is_text) => {
            let warning = "its records are not plain text, so it is kept as TIFILES; \
                           the format \"text\" gives a line for each";
            file.warnings.push(warning.into());
            None
        }
        (None, Ok(records)) if kind != Kind::TEXT => {
            let name = kind.to_string().to_ascii_lowercase().replace(' ', "");
            file.warnings.push(format!(
                "as text it loses its type; to store it again, give the format \"{name}\""
            ));
            Some(lines(&records))
        }
        (None | Some(Format::Text), Ok(records)) => Some(lines(&records)),
        (Some(Format::Binary), Ok(records)) => {
            let counted = |record: &[u8]| {
                [&[record.len() as u8][..usize::from(is_variable)], record].concat()
            };
            Some(records.into_iter().flat_map(counted).collect())
        }
    };
    file.extension = converted.is_none().then_some(tifiles::EXTENSION);
    file.bytes = converted.unwrap_or_else(|| tifiles::wrap(descriptor, &packed.data));
    Ok(file)
}

/// The name that a host file takes: the one in its header, or its own in capitals, with no
/// extension.
pub(super) fn name_for(file: &HostFile, conversion: &Conversion) -> String {
    let stem = file
        .name
        .rsplit_once('.')
        .map_or(file.name, |(stem, _)| stem);
    tifiles::name(file.bytes)
        .or_else(|| v9t9::name(file.bytes))
        .filter(|_| !conversion.raw)
        .unwrap_or_else(|| stem.to_ascii_uppercase())
}

/// Fills in the descriptor's type, size and stamps, and gives the data sectors and any warnings.
pub(super) fn import(
    file: &HostFile,
    conversion: &Conversion,
    descriptor: &mut Descriptor,
) -> Result<(Vec<u8>, Vec<String>)> {
    if let Some(timestamp) = file.modified {
        // A file from a year that does not fit goes without.
        let _ = [CREATED, UPDATED].map(|stamp| descriptor.set_stamp(stamp, timestamp));
    }
    let mut warnings = Vec::new();
    let (kind, text) = match format(conversion)? {
        Some(Format::Typed(kind)) if kind.is_display() && !conversion.raw => {
            (kind, host_text(file, &mut warnings))
        }
        Some(Format::Typed(kind)) => (kind, None),
        _ if conversion.raw => (Kind::Program, None),
        Some(Format::Binary) => (Kind::Program, None),
        Some(Format::Text) => (Kind::TEXT, Some(file.required_text()?)),
        None if v9t9::name(file.bytes).is_some() => {
            return Ok((v9t9::unwrap(file.bytes, descriptor), warnings));
        }
        None if !tifiles::is_tifiles(file.bytes) => host_text(file, &mut warnings)
            .map_or((Kind::Program, None), |text| (Kind::TEXT, Some(text))),
        None | Some(Format::Tifiles) => {
            return Ok((tifiles::unwrap(file.bytes, descriptor)?, warnings));
        }
    };
    let packed = match text {
        Some(text) => Packed::from_records(kind, &ascii_lines(text, TITLE, |_| true)?)?,
        None if conversion.raw => Packed::from_sectors(kind, file.bytes.to_vec())?,
        None => Packed::from_records(kind, &binary_records(kind, file.bytes)?)?,
    };
    descriptor.describe(&packed);
    Ok((packed.data, warnings))
}

/// The reverse of [`Format::Binary`].
fn binary_records(kind: Kind, mut bytes: &[u8]) -> Result<Vec<Vec<u8>>> {
    match kind {
        Kind::Program => Ok(vec![bytes.to_vec()]),
        _ if bytes.len() > super::LARGEST_FILE => Err(Error::Invalid(
            "it is larger than a TI-99/4A file can be".into(),
        )),
        Kind::Fixed { length, .. } => Ok(bytes.chunks(length.into()).map(<[u8]>::to_vec).collect()),
        Kind::Variable { .. } => {
            let mut records = Vec::new();
            while let [length, rest @ ..] = bytes {
                let Some((record, next)) = rest.split_at_checked(usize::from(*length)) else {
                    return Err(Error::Invalid(format!(
                        "it is neither text nor records behind length bytes, as {kind} needs"
                    )));
                };
                records.push(record.to_vec());
                bytes = next;
            }
            Ok(records)
        }
    }
}
