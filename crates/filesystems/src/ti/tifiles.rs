//! TIFILES, the form in which TI files travel: 128 bytes taken from the descriptor, and then the
//! data sectors.

use std::ops::Range;

use super::SECTOR;
use super::descriptor::{
    CREATED, Descriptor, FLAGS, FRAGMENTS, NAME_LENGTH, PORTABLE_FLAGS, SECTOR_COUNT, is_usual_name,
};
use crate::common::{set_big_endian, unpadded};
use crate::{Error, Result};

pub(super) const EXTENSION: &str = "tfi";

const MAGIC: &[u8] = b"\x07TIFILES";
const HEADER: usize = 128;
const COUNT: Range<usize> = 8..10;
const NAME: usize = 16;
/// `$FFFF` here says that the stamps follow; in older files the rest of the header is anything.
const EXTENDED: Range<usize> = 28..30;

/// Fields of the descriptor, and where the header has each.
const FIELDS: [(Range<usize>, usize); 3] = [
    (SECTOR_COUNT, COUNT.start),
    (FLAGS..FLAGS + 2, 10),
    (16..CREATED, 12),
];
const STAMPS: (Range<usize>, usize) = (CREATED..FRAGMENTS, EXTENDED.end);

pub(super) fn is_tifiles(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// The name in the header, which the oldest files lack.
pub(super) fn name(bytes: &[u8]) -> Option<String> {
    let name = unpadded(bytes.get(NAME..NAME + NAME_LENGTH)?);
    (is_tifiles(bytes) && is_usual_name(&name)).then_some(name)
}

pub(super) fn wrap(descriptor: &Descriptor, data: &[u8]) -> Vec<u8> {
    let mut file = MAGIC.to_vec();
    file.resize(HEADER, 0);
    for (field, offset) in FIELDS.into_iter().chain([(0..NAME_LENGTH, NAME), STAMPS]) {
        file[offset..offset + field.len()].copy_from_slice(&descriptor.bytes[field]);
    }
    // Of a damaged file there may be less than the descriptor counts.
    set_big_endian(&mut file[COUNT], data.len() / SECTOR);
    file[EXTENDED].fill(0xFF);
    file.extend_from_slice(data);
    file
}

/// Fills in the descriptor from the header, and gives the data.
pub(super) fn unwrap(file: &[u8], descriptor: &mut Descriptor) -> Result<Vec<u8>> {
    let Some((header, data)) = file.split_at_checked(HEADER).filter(|_| is_tifiles(file)) else {
        return Err(Error::Invalid("it has no whole TIFILES header".into()));
    };
    let stamps = (header[EXTENDED] == [0xFF; 2]).then_some(STAMPS);
    for (field, offset) in FIELDS.into_iter().chain(stamps) {
        descriptor.bytes[field.clone()].copy_from_slice(&header[offset..offset + field.len()]);
    }
    descriptor.bytes[FLAGS] &= PORTABLE_FLAGS;
    let (count, found) = (descriptor.sector_count(), data.len().div_ceil(SECTOR));
    if found < count {
        return Err(Error::Invalid(format!(
            "its TIFILES header counts {count} sectors, but {found} follow"
        )));
    }
    Ok(data[..data.len().min(count * SECTOR)].to_vec())
}
