//! What is known of MDOS and the firmware under it.
//!
//! Only what Motorola documented is relied on: the PROM's entry points and parameters, the numbers of
//! the system calls, and the layout of the diskette. No address inside MDOS appears here, since those
//! differ from version to version.

mod catalogue;
pub(crate) mod iocb;
pub(crate) mod prom;
pub(crate) mod scall;

pub(crate) use catalogue::{Catalogue, Program, owner_name, sector_of, volume_in};

use std::ops::RangeInclusive;

pub(crate) const SECTOR_SIZE: u16 = filesystems::mdos::SECTOR_SIZE as u16;
pub(crate) const MONITOR: RangeInclusive<u16> = 0xF000..=0xFBFF;

/// Bytes of the guest's as text, with a dot for each that does not print.
pub(crate) fn printable(bytes: &[u8]) -> String {
    let character = |&byte: &u8| {
        if (b' '..=b'~').contains(&byte) {
            char::from(byte)
        } else {
            '.'
        }
    };
    bytes.iter().map(character).collect()
}
