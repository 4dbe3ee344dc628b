//! The write logic, between the SSDA's transmitter and the head.
//!
//! After a reset the SSDA's bits become cells as they are: first its sync code, which makes a gap,
//! then two bytes from the FIFO, which make an address mark. Every later bit gets a clock cell.

use super::crc::Crc;
use chips::{Source, Ssda};
use diskette::Cells;
use serde::{Deserialize, Serialize};
use std::ops::Range;

const CRC_BYTES: u8 = 2;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct WriteLogic {
    stage: Stage,
    /// In the mark: whether the next cell is a data cell, and not a clock.
    data_cell_next: bool,
    /// The data cell that follows the clock cell just written.
    pending: Option<bool>,
    crc: Crc,
    /// How many of the bytes to come the CRC is to replace, and whether it replaces this one.
    crc_bytes_due: u8,
    sending_crc: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Stage {
    #[default]
    Gap,
    FirstHalfOfMark,
    SecondHalfOfMark,
    Data,
}

impl WriteLogic {
    #[inline]
    pub(super) fn reset(&mut self) {
        (self.stage, self.crc_bytes_due, self.sending_crc) = (Stage::Gap, 0, false);
    }

    pub(super) fn append_crc(&mut self) {
        self.crc_bytes_due = CRC_BYTES;
    }

    /// Makes the cells of a stretch. The write gate only decides whether they reach a track.
    #[inline]
    pub(super) fn run(
        &mut self,
        ssda: &mut Ssda,
        held_in_reset: bool,
        mut track: Option<&mut Cells>,
        stretch: Range<usize>,
    ) {
        for position in stretch {
            let cell = self
                .pending
                .take()
                .unwrap_or_else(|| self.next_cell(ssda, held_in_reset));
            if let Some(track) = &mut track {
                track.set(position, cell);
            }
        }
    }

    #[inline]
    fn next_cell(&mut self, ssda: &mut Ssda, held_in_reset: bool) -> bool {
        let (mut bit, source) = ssda.transmit();
        if let Some(source) = source.filter(|_| !held_in_reset) {
            self.start_byte(source);
        }
        match self.stage {
            Stage::Gap => bit,
            Stage::FirstHalfOfMark | Stage::SecondHalfOfMark => {
                self.crc.feed(bit.into(), self.data_cell_next.into());
                self.data_cell_next ^= true;
                bit
            }
            Stage::Data => {
                if self.sending_crc {
                    bit = self.crc.shift_out();
                } else {
                    self.crc.feed(bit.into(), 1);
                }
                self.pending = Some(bit);
                true
            }
        }
    }

    fn start_byte(&mut self, source: Source) {
        self.stage = match (self.stage, source) {
            (Stage::Gap, Source::Underflow) => Stage::Gap,
            (Stage::Gap, Source::Fifo) => {
                (self.crc, self.data_cell_next) = (Crc::PRESET, false);
                Stage::FirstHalfOfMark
            }
            (Stage::FirstHalfOfMark, _) => Stage::SecondHalfOfMark,
            (Stage::SecondHalfOfMark | Stage::Data, _) => Stage::Data,
        };
        self.sending_crc = self.crc_bytes_due > 0;
        self.crc_bytes_due = self.crc_bytes_due.saturating_sub(1);
    }
}
