//! What two or more of the systems have in common.

mod attribute_bits;
mod bitmap;
mod chain;
mod fields;
mod packed_time;
mod sectors;
pub(crate) mod short_name;
mod space;
mod survey;
mod text;

pub(crate) use attribute_bits::AttributeBits;
pub(crate) use bitmap::{BitOrder, Bitmap};
pub(crate) use chain::{Chain, Link};
pub(crate) use fields::{
    big_endian, little_endian, set_big_endian, set_little_endian, set_padded, unpadded,
};
pub(crate) use packed_time::PackedTime;
pub(crate) use sectors::{Sectors, bytes_at, patch, read_bit, write_bit};
pub(crate) use space::{Space, place};
pub(crate) use survey::Survey;
pub(crate) use text::{FORM_FEED, TextRules, host_text, is_printable};

use diskette::Geometry;

use crate::{Error, Result};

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
