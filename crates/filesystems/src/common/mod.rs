//! What Atari DOS, the TI-99/4A, OS-9 and FAT12 have in common, and MDOS does otherwise.

mod bitmap;
mod chain;
mod packed_time;
mod sectors;
pub(crate) mod short_name;
mod survey;
mod text;

pub(crate) use bitmap::{BitOrder, Bitmap, place};
pub(crate) use chain::{Chain, Link};
pub(crate) use packed_time::PackedTime;
pub(crate) use sectors::{Sectors, bytes_at, patch, read_bit, write_bit};
pub(crate) use survey::Survey;
pub(crate) use text::{FORM_FEED, TextRules, host_text, is_printable};

use diskette::Geometry;

use crate::{Attribute, Change, Entry, Error, Place, Result};

/// The number in these bytes, high byte first.
pub(crate) fn big_endian(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .fold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// The number in these bytes, low byte first.
pub(crate) fn little_endian(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .rfold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// Fills a field with a number, high byte first.
pub(crate) fn set_big_endian(field: &mut [u8], number: usize) {
    set_little_endian(field, number);
    field.reverse();
}

/// Fills a field with a number, low byte first.
pub(crate) fn set_little_endian(field: &mut [u8], number: usize) {
    for (byte, value) in field.iter_mut().zip(number.to_le_bytes()) {
        *byte = value;
    }
}

/// The text of a field that is padded with spaces or zeros. Each byte becomes the character of that
/// number.
pub(crate) fn unpadded(field: &[u8]) -> String {
    let text: String = field.iter().map(|&byte| char::from(byte)).collect();
    text.trim_end_matches([' ', '\0']).to_owned()
}

/// Fills a field with ASCII text, and then spaces.
pub(crate) fn set_padded(field: &mut [u8], text: &str) {
    field.fill(b' ');
    for (byte, value) in field.iter_mut().zip(text.bytes()) {
        *byte = value;
    }
}

/// Checks that a diskette's name is ASCII and fits its field.
pub(crate) fn checked_label(label: &str, longest: usize) -> Result<&str> {
    if label.len() > longest || !label.bytes().all(is_printable) {
        return Err(Error::Invalid(format!(
            "\"{label}\" cannot be this diskette's name, which has up to {longest} ASCII characters"
        )));
    }
    Ok(label)
}

/// The geometry with just enough cylinders for `total` sectors, if a drive could have it.
pub(crate) fn geometry_for(
    total: usize,
    sides: u8,
    per_track: usize,
    size: usize,
) -> Option<Geometry> {
    let per_cylinder = Some(per_track * usize::from(sides)).filter(|&sectors| sectors > 0)?;
    let cylinders = total.div_ceil(per_cylinder).try_into().ok()?;
    Some(Geometry::new(
        cylinders,
        sides,
        per_track.try_into().ok()?,
        size.try_into().ok()?,
    ))
}

/// The attributes that a system keeps as the bits of one byte.
pub(crate) struct AttributeBits<const N: usize> {
    pub attributes: [Attribute; N],
    masks: [u8; N],
}

impl<const N: usize> AttributeBits<N> {
    /// From the name, the letter and the mask of each.
    pub(crate) const fn new(bits: [(&'static str, char, u8); N]) -> Self {
        let (mut attributes, mut masks) = (
            [Attribute {
                name: "",
                letter: ' ',
            }; N],
            [0; N],
        );
        let mut index = 0;
        while index < N {
            let (name, letter, mask) = bits[index];
            (attributes[index], masks[index]) = (Attribute { name, letter }, mask);
            index += 1;
        }
        Self { attributes, masks }
    }

    fn bits(&self) -> impl Iterator<Item = (&'static str, u8)> {
        self.attributes
            .iter()
            .map(|attribute| attribute.name)
            .zip(self.masks)
    }

    /// The names of those that are set in `byte`.
    pub(crate) fn names(&self, byte: u8) -> Vec<&'static str> {
        self.bits()
            .filter(|(_, mask)| byte & mask != 0)
            .map(|(name, _)| name)
            .collect()
    }

    /// `byte` after a change, which must be to one of these attributes.
    pub(crate) fn apply(&self, byte: u8, change: &Change, system: &str) -> Result<u8> {
        if let Change::Attribute(wanted, set) = *change
            && let Some((_, mask)) = self.bits().find(|&(name, _)| name == wanted)
        {
            return Ok(if set { byte | mask } else { byte & !mask });
        }
        Err(change.unsupported(system))
    }
}

impl Place<'_> {
    /// Whether it is in the directory that holds `entry`.
    pub(crate) fn is_beside(&self, entry: &Entry) -> bool {
        self.directory
            .iter()
            .flat_map(|directory| directory.components())
            .eq(&entry.parents)
    }
}
