//! SuperCard Pro files: a header, a table of tracks, and for each track its turns.
//!
//! A file may be far larger than its diskette, so it is read a piece at a time.

use std::ops::Range;

use super::number_at;
use crate::Flux;
use crate::flux::MAX_TRACK_BYTES;

const HEADER: usize = 16;
const TABLE_ENTRIES: usize = 168;

const TURNS_BEGIN_AT_INDEX: u8 = 1 << 0;
const NO_CHECKSUM: u8 = 1 << 4;
const NOT_A_FLOPPY: u8 = 1 << 6;

/// Whether a file that begins with `start` is an SCP file. An MDOS diskette whose name begins with
/// these letters has a digit of its version where SCP has the width of a word.
pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(b"SCP") && start.get(9).is_none_or(|&width| width <= 16)
}

/// Where a track is, on the diskette and in the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The position of the drive's head.
    pub cylinder: u8,
    /// 0 or 1.
    pub side: u8,
    /// The part of the file to give to [`Table::flux`].
    pub bytes: Range<usize>,
}

/// What the start of a file says.
#[derive(Clone, Debug)]
pub struct Table {
    /// The tracks that are there, in the order of the file.
    pub entries: Vec<Entry>,
    /// The cylinder and side of those that are listed, but are not there.
    pub missing: Vec<(u8, u8)>,
    turns: usize,
    indexed: bool,
    /// In nanoseconds.
    tick: f64,
    checksum: Option<u32>,
}

impl Table {
    /// Reads the table of a file of `size` bytes. `read` gives as much of a range as the file has.
    pub fn read(size: usize, read: impl Fn(Range<usize>) -> Vec<u8>) -> Result<Self, &'static str> {
        let start = read(0..HEADER + 4 * TABLE_ENTRIES);
        let header: &[u8; HEADER] = start.first_chunk().ok_or("it ends too soon")?;
        let [.., turns, _, _, flags, width, heads, resolution, _, _, _, _] = *header;
        if flags & NOT_A_FLOPPY != 0 {
            return Err("it is a capture of a tape or a hard disk");
        } else if !matches!(width, 0 | 16) {
            return Err("its flux words do not have 16 bits");
        }

        let (mut found, mut missing) = (Vec::new(), Vec::new());
        // A short table ends where the first track begins.
        let mut table_end = start.len();
        for number in 0..TABLE_ENTRIES as u8 {
            let Some(offset @ 1..) =
                number_at(&start[..table_end], HEADER + 4 * usize::from(number))
            else {
                continue;
            };
            let offset = offset as usize;
            if offset < size && read(offset..offset + 4) == [b'T', b'R', b'K', number] {
                table_end = table_end.min(offset);
                found.push((offset, number));
            } else {
                missing.push(number);
            }
        }

        // Old files of one side have an entry for each cylinder, and not two.
        let uses = |parity| found.iter().any(|(_, number)| number % 2 == parity);
        let by_cylinder = matches!(heads, 1 | 2) && uses(0) && uses(1);
        let place = |number: u8| match by_cylinder {
            true => (number, heads - 1),
            false => (number / 2, number % 2),
        };
        found.sort_unstable();
        let ends = found.iter().skip(1).map(|&(next, _)| next).chain([size]);
        let entries = found.iter().zip(ends).map(|(&(offset, number), end)| {
            let (cylinder, side) = place(number);
            Entry {
                cylinder,
                side,
                bytes: offset..end.min(offset + MAX_TRACK_BYTES),
            }
        });
        Ok(Self {
            entries: entries.collect(),
            missing: missing.into_iter().map(place).collect(),
            turns: turns.into(),
            indexed: flags & TURNS_BEGIN_AT_INDEX != 0,
            tick: 25.0 * (f64::from(resolution) + 1.0),
            checksum: number_at(header, 12).filter(|&sum| sum != 0 && flags & NO_CHECKSUM == 0),
        })
    }

    /// Whether the file's bytes add up to its checksum, if it has one.
    pub fn checksum_agrees(&self, size: usize, read: impl Fn(Range<usize>) -> Vec<u8>) -> bool {
        const PIECE: usize = 1 << 20;
        let sum_from = |start| read(start..start + PIECE).into_iter().map(u32::from).sum();
        let sums = (HEADER..size).step_by(PIECE).map(sum_from);
        self.checksum
            .is_none_or(|checksum| checksum == sums.fold(0, u32::wrapping_add))
    }

    /// The flux in `track`, which is the bytes of an [`Entry`]. Its turns are joined.
    pub fn flux(&self, track: &[u8]) -> Flux {
        let mut flux = Flux::default();
        let (mut elapsed, mut overflow, mut read_up_to) = (0.0, 0.0, 0);
        for turn in 0..self.turns.max(1) {
            let number = |field: usize| number_at(track, 4 + 12 * turn + 4 * field);
            let (Some(count), Some(offset)) = (number(1), number(2)) else {
                flux.flaw = Some("is cut short");
                break;
            };
            let (length, offset) = ((count as usize).saturating_mul(2), offset as usize);
            // Some converters list the same words for every turn, which is no second reading.
            if length == 0 || offset < read_up_to {
                continue;
            }
            let rest = track.get(offset..).unwrap_or_default();
            if rest.len() < length && track.len() < MAX_TRACK_BYTES {
                flux.flaw = Some("is cut short");
            }
            let words = &rest[..length.min(rest.len())];
            if words.is_empty() {
                continue;
            }
            read_up_to = offset + words.len();
            flux.indexes.extend(self.indexed.then_some(elapsed));
            for &word in words.as_chunks().0 {
                match u16::from_be_bytes(word) {
                    0 => overflow += 65_536.0,
                    ticks => {
                        let interval =
                            (std::mem::take(&mut overflow) + f64::from(ticks)) * self.tick;
                        flux.push(interval);
                        elapsed += interval;
                    }
                }
            }
        }
        flux.circular = flux.indexes.len() == 1 && flux.flaw.is_none();
        flux
    }
}
