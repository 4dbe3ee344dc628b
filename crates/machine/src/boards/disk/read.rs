//! The read logic, between the head and the SSDA's receiver.
//!
//! After a reset the SSDA gets every cell, clocks too, and hunts for the first half of an address
//! mark. The second half follows as it is, so that the PROM can tell the marks apart. From then on
//! the SSDA gets the data cells only.

use super::crc::Crc;
use chips::{Reception, Ssda};
use diskette::Cells;
use serde::{Deserialize, Serialize};
use std::ops::Range;

const CELLS_OF_FOUR_BYTES: usize = 64;
const CELLS_OF_HALF_A_MARK: u8 = 8;
/// The CRC's verdict on a byte reaches the PIA this long after the byte enters the FIFO.
/// Motorola's PROMs work with 2 to 8 at every clock rate, and not with 0 or 12.
const VERDICT_DELAY_CELLS: u8 = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct ReadLogic {
    stage: Stage,
    /// Once past the hunt: whether the next cell is a data cell, and not a clock.
    data_cell_next: bool,
    crc: Crc,
    /// The verdict on the last byte, and the cells until it shows.
    verdict: Option<(bool, u8)>,
    crc_bad: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Stage {
    #[default]
    Hunting,
    Mark {
        cells_left: u8,
    },
    Data,
}

impl ReadLogic {
    #[inline]
    pub(super) fn reset(&mut self) {
        self.stage = Stage::Hunting;
    }

    #[inline]
    pub(super) fn is_hunting(&self) -> bool {
        self.stage == Stage::Hunting
    }

    /// At least this many of the cells `ahead` will pass before the SSDA has `bits` more, or before
    /// its hunt ends.
    #[inline]
    pub(super) fn cells_before_bits<'a>(
        &self,
        bits: u32,
        ssda: &Ssda,
        track: impl FnOnce() -> Option<&'a Cells>,
        ahead: Range<usize>,
    ) -> usize {
        let bits = bits as usize;
        match self.stage {
            Stage::Hunting => track().map_or(0, |track| cells_before_reception(ssda, track, ahead)),
            Stage::Mark { .. } => bits - 1,
            Stage::Data => 2 * bits - usize::from(self.data_cell_next) - 1,
        }
    }

    #[inline]
    pub(super) fn crc_bad(&self) -> bool {
        self.crc_bad
    }

    /// Reads a stretch of the track, as many cells at a time as leave nothing to decide.
    #[inline]
    pub(super) fn run(
        &mut self,
        ssda: &mut Ssda,
        held_in_reset: bool,
        track: &Cells,
        mut stretch: Range<usize>,
    ) {
        while !stretch.is_empty() {
            if stretch.len() > 2 * CELLS_OF_FOUR_BYTES
                && self.stage == Stage::Data
                && ssda.is_overrun_with_bytes()
            {
                self.pass_unread_bytes(track, &mut stretch);
            }
            let (cells, available) = first_cells(track, &stretch);
            let (taken, reception) = match self.stage {
                Stage::Hunting => ssda.receive(cells, available),
                Stage::Mark { cells_left } => self.read_mark(ssda, cells, available, cells_left),
                Stage::Data => self.read_data(ssda, cells, available),
            };
            stretch.start += taken as usize;
            self.age_verdict(taken as u8);
            match reception {
                Reception::Synchronised if self.stage == Stage::Hunting && !held_in_reset => {
                    self.start_mark()
                }
                Reception::Character => {
                    self.verdict = Some((!self.crc.is_zero(), VERDICT_DELAY_CELLS))
                }
                _ => {}
            }
        }
    }

    /// Bytes that nobody will read matter to the CRC alone. The last few are left to the SSDA.
    fn pass_unread_bytes(&mut self, track: &Cells, stretch: &mut Range<usize>) {
        while stretch.len() > 2 * CELLS_OF_FOUR_BYTES {
            let cells = track.window(stretch.start);
            self.crc
                .feed_four_bytes(data_bits(cells >> u32::from(self.data_cell_next)));
            stretch.start += CELLS_OF_FOUR_BYTES;
        }
    }

    /// The CRC covers the whole mark, and every mark's first four data bits are ones.
    #[inline]
    fn start_mark(&mut self) {
        self.stage = Stage::Mark {
            cells_left: CELLS_OF_HALF_A_MARK,
        };
        self.data_cell_next = false;
        self.crc = Crc::PRESET;
        self.crc.feed(0b1111, 4);
    }

    #[inline]
    fn read_mark(
        &mut self,
        ssda: &mut Ssda,
        cells: u32,
        available: u32,
        cells_left: u8,
    ) -> (u32, Reception) {
        let (taken, reception) = ssda.receive(cells, available.min(cells_left.into()));
        self.pass(cells, taken);
        self.stage = match cells_left.saturating_sub(taken as u8) {
            0 => Stage::Data,
            cells_left => Stage::Mark { cells_left },
        };
        (taken, reception)
    }

    #[inline]
    fn read_data(&mut self, ssda: &mut Ssda, cells: u32, available: u32) -> (u32, Reception) {
        let mut taken = available.min(16);
        let mut reception = Reception::Nothing;
        let (bits, count) = self.data_among(cells, taken);
        if count > 0 {
            let received;
            (received, reception) = ssda.receive(u32::from(bits) << 24, count);
            taken = 2 * received - u32::from(self.data_cell_next);
        }
        self.pass(cells, taken);
        (taken, reception)
    }

    /// The data cells among the first `count` (16 at most), packed from the top, and their number.
    #[inline]
    fn data_among(&self, cells: u32, count: u32) -> (u8, u32) {
        let phase = u32::from(self.data_cell_next);
        let bits = data_bits((cells >> (16 + phase)).into());
        (bits as u8, (count + phase) / 2)
    }

    /// Moves past `count` cells, whose data goes into the CRC.
    #[inline]
    fn pass(&mut self, cells: u32, count: u32) {
        let (bits, data_cells) = self.data_among(cells, count);
        self.crc
            .feed((u32::from(bits) >> (8 - data_cells)) as u8, data_cells);
        self.data_cell_next ^= count & 1 != 0;
    }

    #[inline]
    fn age_verdict(&mut self, cells: u8) {
        match self.verdict {
            Some((bad, delay)) if delay > cells => self.verdict = Some((bad, delay - cells)),
            Some((bad, _)) => (self.crc_bad, self.verdict) = (bad, None),
            None => {}
        }
    }
}

/// Every second cell, from the lowest up, packed together.
#[inline(always)]
fn data_bits(cells: u64) -> u32 {
    let mut bits = cells & 0x5555_5555_5555_5555;
    bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
    bits = (bits | bits >> 2) & 0x0F0F_0F0F_0F0F_0F0F;
    bits = (bits | bits >> 4) & 0x00FF_00FF_00FF_00FF;
    bits = (bits | bits >> 8) & 0x0000_FFFF_0000_FFFF;
    (bits | bits >> 16) as u32
}

/// How many cells of a stretch would pass, in a hunt, with nothing to show for them.
fn cells_before_reception(ssda: &Ssda, track: &Cells, stretch: Range<usize>) -> usize {
    let (mut ssda, mut rest) = (ssda.clone(), stretch.clone());
    while !rest.is_empty() {
        let (cells, available) = first_cells(track, &rest);
        let (taken, reception) = ssda.receive(cells, available);
        rest.start += taken as usize;
        if reception != Reception::Nothing {
            return rest.start - stretch.start - 1;
        }
    }
    stretch.len()
}

/// As many cells as the SSDA takes at once, from the top bit down, and their number.
#[inline]
fn first_cells(track: &Cells, stretch: &Range<usize>) -> (u32, u32) {
    (
        (track.window(stretch.start) >> 32) as u32,
        stretch.len().min(32) as u32,
    )
}
