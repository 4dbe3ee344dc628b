//! JVC and VDK, the Color Computer's and the Dragon's files: sector data behind a short header.

use crate::{Container, Error, Geometry};

/// The size and the content of a header.
pub(super) struct Header {
    pub length: usize,
    pub geometry: Option<Geometry>,
}

/// A JVC header has no signature. It is what a file has beyond a multiple of 256 bytes: the sectors
/// on a track, the sides, the size code, the first sector's number, and a flag. Any but the first
/// may be left out.
pub(super) fn jvc(file: &[u8]) -> Option<Header> {
    const DEFAULTS: [u8; 5] = [18, 1, 1, 1, 0];
    const LEAST_CYLINDERS: usize = 35;
    let (header, data) = file.split_at(file.len() % 256);
    let field = |index: usize| header.get(index).copied().unwrap_or(DEFAULTS[index]);
    let [
        sectors @ 8..=0xFF,
        sides @ 1..=2,
        size_code @ 0..=3,
        first @ 0..=1,
        0,
    ] = std::array::from_fn(field)
    else {
        return None;
    };
    // A raw image with a stray byte at its end begins with a name, or with an instruction. So a
    // count that could be either must be borne out by OS-9's own, in the first sector.
    let is_confirmed = *data.get(3)? == sectors && data[0] <= 1;
    if header.len().is_multiple_of(128) || (sectors >= b' ' && !is_confirmed) {
        return None;
    }
    let size = 128 << size_code;
    let per_cylinder = usize::from(sides) * usize::from(sectors) * usize::from(size);
    let cylinders = data.len().div_ceil(per_cylinder).max(LEAST_CYLINDERS);
    Some(Header {
        length: header.len(),
        geometry: u8::try_from(cylinders).ok().map(|cylinders| {
            Geometry::new(cylinders, sides, sectors, size).with_first_sector(first)
        }),
    })
}

/// Whether `file` begins with `dk` and the length of a VDK header, which has up to 31 letters of a
/// name and, from some writers, padding.
pub(super) fn is_vdk(file: &[u8]) -> bool {
    matches!(
        file,
        [b'd', b'k', 12..=0xFF, 0, ..] | [b'd', b'k', 0, 1, ..]
    )
}

/// After its length, a VDK header has two versions, two bytes about its writer, the cylinders, the
/// sides, flags, and in the low bits of the twelfth byte a method of packing.
pub(super) fn vdk(file: &[u8]) -> Result<Header, Error> {
    let malformed = |reason: &str| Error::Malformed {
        container: Container::Vdk,
        reason: reason.into(),
    };
    let cut_short = || malformed("it ends within its header");
    let &[_, _, low, high, .., cylinders, sides, _, packing] =
        file.first_chunk::<12>().ok_or_else(cut_short)?;
    let length = usize::from(u16::from_le_bytes([low, high]));
    if file.len() <= length {
        Err(cut_short())
    } else if packing & 7 != 0 {
        Err(Error::Unsupported("packed VDK"))
    } else if cylinders == 0 || !(1..=2).contains(&sides) {
        Err(malformed("its header gives no diskette's shape"))
    } else {
        Ok(Header {
            length,
            geometry: Some(Geometry::new(cylinders, sides, 18, 256)),
        })
    }
}
