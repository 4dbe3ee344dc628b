//! The boot sectors of DOS 2, which find `DOS.SYS` by its first sector and not by its name.

use diskette::Flat;

use super::vtoc::Vtoc;
use crate::Result;
use crate::common::{bytes_at, little_endian, patch, set_little_endian};

pub(super) const DOS_FILE: &str = "DOS.SYS";

/// Three sectors, loaded at $0700, that begin to run at $1540 and jump to $0714.
const SIGNATURE: [u8; 8] = [0x03, 0x00, 0x07, 0x40, 0x15, 0x4C, 0x14, 0x07];
/// Zero with no `DOS.SYS`, else the sector size in units of 128; then the file's first sector.
const DOS_POINTER: usize = 14;

/// How many sectors the computer loads when it boots.
pub(super) fn length(volume: &Flat) -> usize {
    bytes_at(volume, 1, 1).map_or(0, little_endian)
}

fn pointer(volume: &Flat) -> Option<&[u8]> {
    bytes_at(volume, DOS_POINTER, 3)
        .filter(|_| bytes_at(volume, 1, SIGNATURE.len()) == Some(&SIGNATURE))
}

/// The sector, as DOS numbers it, at which the boot sectors expect DOS to start.
pub(super) fn dos_start(volume: &Flat) -> Option<usize> {
    pointer(volume)
        .filter(|pointer| pointer[0] != 0)
        .map(|pointer| little_endian(&pointer[1..]))
}

/// Tells DOS 2's boot sectors where DOS now starts, or that it is gone. Any others are left alone.
pub(super) fn set_dos_start(volume: &mut Flat, vtoc: &Vtoc, start: Option<usize>) -> Result<()> {
    match (pointer(volume), start) {
        (None, _) => Ok(()),
        (Some(_), None) => patch(volume, DOS_POINTER, &[0]),
        (Some(_), Some(start)) => {
            let mut pointer = [(vtoc.sectors.size / 128) as u8; 3];
            set_little_endian(&mut pointer[1..], start);
            patch(volume, DOS_POINTER, &pointer)
        }
    }
}
