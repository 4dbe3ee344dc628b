//! Sectors to flux cells and back, in IBM's single-density (3740) and double-density (System 34) formats.
//!
//! A byte takes 16 cells, clock and data in turn; a cell is 1 where the flux changes. A mark is a
//! byte with some of its clocks left out, which ordinary data cannot imitate.

mod cells;
mod decode;
mod encode;
mod stream;

pub use cells::{CELLS_PER_TRACK, Cells};
pub(crate) use decode::{decode, find_sectors};
pub(crate) use encode::{data_length, encode, fits, rewrite_id, turns_slowly};
pub(crate) use stream::Stream;

use crate::Encoding;

const CELLS_PER_BYTE: usize = 16;
const CLOCK_CELLS: u16 = 0xAAAA;

const INDEX_MARK: u8 = 0xFC;
const ID_MARK: u8 = 0xFE;
const DATA_MARK: u8 = 0xFB;
const DELETED_MARK: u8 = 0xF8;

/// The clock byte of every FM mark but the index mark.
const FM_MARK_CLOCK: u8 = 0xC7;
/// `$A1` less one clock. Three of them precede an MFM mark.
const MFM_SYNC: u16 = 0x4489;

/// `$F9` and `$FA` are the FD1771's own data marks; its successors read them as `$F8` and `$FB`.
pub(crate) const fn is_deleted_mark(mark: u8) -> bool {
    mark & 2 == 0
}

/// CCITT, preset to `$FFFF`, over the mark and the field.
fn field_crc(encoding: Encoding, mark: u8, field: &[u8]) -> u16 {
    static CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740);
    let mut digest = CRC.digest();
    if encoding == Encoding::Mfm {
        digest.update(&[0xA1; 3]);
    }
    digest.update(&[mark]);
    digest.update(field);
    digest.finalize()
}

/// Spreads a byte over the data cells of a word.
const fn data_cells(byte: u8) -> u16 {
    stream::spread(byte as u64) as u16
}

/// Gathers the data cells of a word.
const fn data_byte(cells: u16) -> u8 {
    stream::gather(cells as u64) as u8
}

const fn fm_cells(clock: u8, data: u8) -> u16 {
    data_cells(clock) << 1 | data_cells(data)
}
