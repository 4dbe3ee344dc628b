//! Files as the emulator V9T9 keeps them: the first half of the descriptor, and then the data
//! sectors. There is no signature.

use super::SECTOR;
use super::descriptor::{
    Descriptor, FLAGS, FRAGMENTS, NAME_LENGTH, PORTABLE_FLAGS, SECTOR_COUNT, is_usual_name,
};
use crate::common::{big_endian, unpadded};

const HEADER: usize = 128;

/// The file's name, if it has a name, two zeros, and a count of the sectors that do follow.
pub(super) fn name(file: &[u8]) -> Option<String> {
    let (header, data) = file.split_at_checked(HEADER)?;
    let name = unpadded(&header[..NAME_LENGTH]);
    let is_v9t9 = is_usual_name(&name)
        && header[name.len()..NAME_LENGTH]
            .iter()
            .all(|&byte| byte == b' ')
        && header[NAME_LENGTH..FLAGS] == [0, 0]
        && big_endian(&header[SECTOR_COUNT]) == data.len().div_ceil(SECTOR);
    is_v9t9.then_some(name)
}

/// Fills in the descriptor from a file that has a [`name`], and gives the data.
pub(super) fn unwrap(file: &[u8], descriptor: &mut Descriptor) -> Vec<u8> {
    descriptor.bytes[FLAGS..FRAGMENTS].copy_from_slice(&file[FLAGS..FRAGMENTS]);
    descriptor.bytes[FLAGS] &= PORTABLE_FLAGS;
    file[HEADER..].to_vec()
}
