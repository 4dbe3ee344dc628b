//! Finds the sectors in a revolution. Each field is found by its own mark, so splices do no harm.

use super::{
    CELLS_PER_BYTE, CLOCK_CELLS, DATA_MARK, DELETED_MARK, FM_MARK_CLOCK, ID_MARK, MFM_SYNC, Stream,
    data_byte, field_crc, fm_cells, is_deleted_mark,
};
use crate::{DataField, Encoding, Sector, SectorId};

/// A sector and the cells at which its marks begin.
pub(crate) struct Found {
    pub sector: Sector,
    pub id_at: usize,
}

#[derive(Clone, Copy)]
struct Mark {
    at: usize,
    byte: u8,
}

/// The sectors of a revolution, in physical order.
pub(crate) fn decode(stream: &Stream, encoding: Encoding) -> Vec<Sector> {
    find_sectors(stream, encoding)
        .into_iter()
        .map(|found| found.sector)
        .collect()
}

/// As [`decode`], with the place of each sector.
pub(crate) fn find_sectors(stream: &Stream, encoding: Encoding) -> Vec<Found> {
    let marks = find_marks(stream, encoding);
    // Sectors may overlap, so a crafted track could otherwise hold megabytes.
    let mut budget = 4 * stream.len() / CELLS_PER_BYTE;
    let mut found = Vec::new();
    for (index, &mark) in marks
        .iter()
        .enumerate()
        .filter(|(_, mark)| mark.byte == ID_MARK)
    {
        let (id, id_crc_good) = read_field(stream, encoding, mark, 4);
        if !id_crc_good && !follows_sync(stream, encoding, mark) {
            continue;
        }
        let id = SectorId::from_bytes([id[0], id[1], id[2], id[3]]);
        // The splice where a write began can look like a mark. The real one comes after it.
        let distance =
            |next: &Mark| (next.at + stream.len() - mark.at) % stream.len() / CELLS_PER_BYTE;
        let data_mark = (marks[index + 1..].iter().chain(&marks[..index]))
            .take_while(|next| distance(next) <= data_mark_reach(encoding))
            .filter(|next| next.byte != ID_MARK)
            .last();
        let data = data_mark.filter(|_| id.size() <= budget).map(|&next| {
            budget -= id.size();
            let (bytes, crc_good) = read_field(stream, encoding, next, id.size());
            DataField {
                bytes,
                deleted: is_deleted_mark(next.byte),
                crc_good,
            }
        });
        found.push(Found {
            sector: Sector {
                id,
                id_crc_good,
                data,
            },
            id_at: mark.at,
        });
    }
    found
}

/// How many bytes after an ID mark its data mark may come: the ID field, and the window that the
/// FD179x allows.
fn data_mark_reach(encoding: Encoding) -> usize {
    7 + match encoding {
        Encoding::Fm => 30,
        Encoding::Mfm => 43 + 3,
    }
}

/// Noise can look like an FM mark, but hardly like one with zeros before it.
fn follows_sync(stream: &Stream, encoding: Encoding, mark: Mark) -> bool {
    let before = mark.at + CELLS_PER_BYTE * (stream.len() - 1);
    encoding == Encoding::Mfm || stream.byte_cells(before) == CLOCK_CELLS
}

/// The `length` bytes after `mark`, and whether the CRC after them agrees.
fn read_field(stream: &Stream, encoding: Encoding, mark: Mark, length: usize) -> (Vec<u8>, bool) {
    let byte = |index: usize| data_byte(stream.byte_cells(mark.at + (index + 1) * CELLS_PER_BYTE));
    let bytes: Vec<u8> = (0..length).map(byte).collect();
    let crc = u16::from_be_bytes([byte(length), byte(length + 1)]);
    let crc_good = crc == field_crc(encoding, mark.byte, &bytes);
    (bytes, crc_good)
}

/// Every ID mark and data mark, at whatever cell it begins.
fn find_marks(stream: &Stream, encoding: Encoding) -> Vec<Mark> {
    // All FM marks share their first 11 cells.
    let (pattern, pattern_length) = match encoding {
        Encoding::Fm => (fm_cells(FM_MARK_CLOCK, ID_MARK), 11),
        Encoding::Mfm => (MFM_SYNC, 16),
    };
    let mut marks = Vec::new();
    for base in (0..stream.len()).step_by(64) {
        // Tries 64 places at once, a cell of the pattern at a time.
        let cells = u128::from(stream.window(base)) << 64 | u128::from(stream.window(base + 64));
        let mut matches = u64::MAX;
        for cell in 0..pattern_length {
            let shifted = (cells << cell >> 64) as u64;
            matches &= if pattern << cell & 0x8000 != 0 {
                shifted
            } else {
                !shifted
            };
        }
        while matches != 0 {
            let offset = matches.leading_zeros() as usize;
            matches &= !(1 << 63 >> offset);
            if base + offset < stream.len() {
                marks.extend(mark_from(stream, encoding, base + offset));
            }
        }
    }
    marks
}

/// The mark that begins at `start`, or whose MFM sync bytes do.
fn mark_from(stream: &Stream, encoding: Encoding, start: usize) -> Option<Mark> {
    let (at, is_mark) = match encoding {
        Encoding::Fm => (
            start,
            data_byte(stream.byte_cells(start) >> 1) == FM_MARK_CLOCK,
        ),
        Encoding::Mfm => (
            (start + 3 * CELLS_PER_BYTE) % stream.len(),
            (1..3).all(|index| stream.byte_cells(start + index * CELLS_PER_BYTE) == MFM_SYNC),
        ),
    };
    let byte = data_byte(stream.byte_cells(at));
    (is_mark && matches!(byte, ID_MARK | DELETED_MARK..=DATA_MARK)).then_some(Mark { at, byte })
}
