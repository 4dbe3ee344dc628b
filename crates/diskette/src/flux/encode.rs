//! Lays sectors out as a formatter would.
//!
//! ```text
//! gap, sync, index mark, gap
//! each sector: sync, ID mark, ID, CRC, gap, sync, data mark, data, CRC, gap
//! gap to the index
//! ```

use super::{
    CELLS_PER_BYTE, CLOCK_CELLS, DATA_MARK, DELETED_MARK, FM_MARK_CLOCK, ID_MARK, INDEX_MARK,
    MFM_SYNC, Stream, data_byte, data_cells, field_crc, fm_cells,
};
use crate::{Encoding, Recording, Sector, SectorId};

const FM_INDEX_CLOCK: u8 = 0xD7;
/// `$C2` less one clock. Three of them precede the MFM index mark.
const MFM_INDEX_SYNC: u16 = 0x5224;

/// The lengths of a format's parts, in bytes.
struct Format {
    gap_byte: u8,
    sync: usize,
    mark: usize,
    before_index_mark: usize,
    after_index_mark: usize,
    after_id: usize,
    after_data: usize,
}

impl Format {
    /// What a crowded track keeps of the gap after each data field.
    const SHORTEST_GAP: usize = 2;

    fn of(encoding: Encoding) -> Self {
        match encoding {
            Encoding::Fm => Self {
                gap_byte: 0xFF,
                sync: 6,
                mark: 1,
                before_index_mark: 40,
                after_index_mark: 26,
                after_id: 11,
                after_data: 27,
            },
            Encoding::Mfm => Self {
                gap_byte: 0x4E,
                sync: 12,
                mark: 4,
                before_index_mark: 80,
                after_index_mark: 50,
                after_id: 22,
                after_data: 54,
            },
        }
    }

    fn preamble(&self) -> usize {
        self.before_index_mark + self.sync + self.mark + self.after_index_mark
    }

    fn field(&self, length: usize) -> usize {
        self.sync + self.mark + length + 2
    }

    /// The room that `sectors` take with no gaps between them.
    fn packed(&self, sectors: &[Sector]) -> usize {
        let room = |sector| self.field(4) + self.after_id + self.field(data_length(sector));
        sectors.iter().map(room).sum()
    }
}

/// An ID with no data field leaves room for one, unless the ID is itself in doubt.
pub(crate) fn data_length(sector: &Sector) -> usize {
    match &sector.data {
        Some(data) => data.bytes.len(),
        None if sector.id_crc_good => sector.id.size(),
        None => 128,
    }
}

/// Whether one revolution has room for `sectors`.
pub(crate) fn fits(sectors: &[Sector], recording: Recording) -> bool {
    Format::of(recording.encoding).packed(sectors) <= recording.cells_per_track() / CELLS_PER_BYTE
}

/// Whether `sectors` need the longer revolution of a 3½-inch high-density drive, at 300 rpm.
pub(crate) fn turns_slowly(sectors: &[Sector], recording: Recording) -> bool {
    const MOST_AT_360_RPM: usize = 10_000;
    recording.encoding == Encoding::Mfm
        && Format::of(Encoding::Mfm).packed(sectors) > MOST_AT_360_RPM
}

/// A revolution that holds `sectors`. If they are crowded the gaps shrink, then the index mark
/// goes, and at last the track grows.
pub(crate) fn encode(sectors: &[Sector], recording: Recording) -> Stream {
    let revolution = if turns_slowly(sectors, recording) {
        200_000
    } else {
        recording.cells_per_track()
    };
    if sectors.is_empty() {
        return Stream::from_words(Vec::new(), revolution);
    }
    let format = Format::of(recording.encoding);
    let spare = (revolution / CELLS_PER_BYTE).saturating_sub(format.packed(sectors));
    let has_preamble = spare >= format.preamble() + sectors.len() * format.after_id;
    let spare = spare - if has_preamble { format.preamble() } else { 0 };
    let after_data = (spare / sectors.len()).clamp(Format::SHORTEST_GAP, format.after_data);

    let mut writer = Writer {
        encoding: recording.encoding,
        format,
        cells: Vec::new(),
    };
    if has_preamble {
        writer.gap(writer.format.before_index_mark);
        writer.mark(INDEX_MARK);
        writer.gap(writer.format.after_index_mark);
    }
    for sector in sectors {
        writer.sector(sector);
        writer.gap(after_data);
    }
    writer.finish(revolution)
}

struct Writer {
    encoding: Encoding,
    format: Format,
    /// One word for each byte.
    cells: Vec<u16>,
}

impl Writer {
    fn bytes(&mut self, bytes: impl Iterator<Item = u8>) {
        let (encoding, mut previous) = (self.encoding, self.cells.last().copied().unwrap_or(0));
        self.cells.extend(bytes.map(|byte| {
            previous = with_clocks(encoding, previous, byte);
            previous
        }));
    }

    fn gap(&mut self, length: usize) {
        self.bytes(std::iter::repeat_n(self.format.gap_byte, length));
    }

    fn mark(&mut self, mark: u8) {
        self.bytes(std::iter::repeat_n(0, self.format.sync));
        let (fm_clock, mfm_sync) = match mark {
            INDEX_MARK => (FM_INDEX_CLOCK, MFM_INDEX_SYNC),
            _ => (FM_MARK_CLOCK, MFM_SYNC),
        };
        match self.encoding {
            Encoding::Fm => self.cells.push(fm_cells(fm_clock, mark)),
            Encoding::Mfm => {
                self.cells.extend([mfm_sync; 3]);
                self.bytes([mark].into_iter());
            }
        }
    }

    fn field(&mut self, mark: u8, bytes: &[u8], crc_good: bool) {
        let crc = field_crc(self.encoding, mark, bytes);
        self.mark(mark);
        self.bytes(bytes.iter().copied());
        self.bytes(if crc_good { crc } else { !crc }.to_be_bytes().into_iter());
    }

    fn sector(&mut self, sector: &Sector) {
        self.field(ID_MARK, &sector.id.to_bytes(), sector.id_crc_good);
        self.gap(self.format.after_id);
        match &sector.data {
            Some(data) => {
                let mark = if data.deleted {
                    DELETED_MARK
                } else {
                    DATA_MARK
                };
                self.field(mark, &data.bytes, data.crc_good);
            }
            None => self.gap(self.format.field(data_length(sector))),
        }
    }

    fn finish(mut self, revolution: usize) -> Stream {
        let length = revolution.max(self.cells.len() * CELLS_PER_BYTE);
        self.gap(length.div_ceil(64) * 4 - self.cells.len());
        let pack = |four: &[u16; 4]| {
            four.iter()
                .fold(0, |word, &cells| word << 16 | u64::from(cells))
        };
        Stream::from_words(self.cells.as_chunks().0.iter().map(pack).collect(), length)
    }
}

/// FM has every clock. MFM has one only between two zeros.
#[inline]
fn with_clocks(encoding: Encoding, previous: u16, byte: u8) -> u16 {
    let data = data_cells(byte);
    match encoding {
        Encoding::Fm => data | CLOCK_CELLS,
        Encoding::Mfm => data | CLOCK_CELLS & !(data << 1 | data >> 1 | previous << 15),
    }
}

/// Changes the FM ID field whose mark is at `mark_at`. Its CRC stays as right, or as wrong, as it was.
pub(crate) fn rewrite_id(stream: &mut Stream, mark_at: usize, old: SectorId, new: SectorId) {
    let crc = |id: SectorId| field_crc(Encoding::Fm, ID_MARK, &id.to_bytes());
    let id_change = old
        .to_bytes()
        .into_iter()
        .zip(new.to_bytes())
        .map(|(old, new)| old ^ new);
    for (index, change) in id_change
        .chain((crc(old) ^ crc(new)).to_be_bytes())
        .enumerate()
    {
        let at = mark_at + (index + 1) * CELLS_PER_BYTE;
        let cells = stream.byte_cells(at);
        stream.set_byte_cells(
            at,
            cells & CLOCK_CELLS | data_cells(data_byte(cells) ^ change),
        );
    }
}
