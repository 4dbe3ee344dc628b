//! The rules of FM and MFM, as IBM's formats use them.
//!
//! A bit takes two cells: a clock cell, then a data cell that has a pulse if the bit is 1. Every
//! address mark begins with five 1s. The cells of a field are counted from the clock cell after
//! those, so even cells are clocks and odd ones are data.

pub(super) const CELLS_PER_BYTE: usize = 16;

/// How bits become pulses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Single density: every clock cell has a pulse.
    Fm,
    /// Double density: a clock cell has a pulse only between two 0s.
    Mfm,
}

impl Encoding {
    /// Whether the latest `cells`, which end in a pulse, are the start of an address mark.
    pub(super) fn begins_mark(self, cells: u64) -> bool {
        match self {
            // Half a byte of zeros, and the mark up to the end of its three missing clocks.
            Self::Fm => cells & 0x7_FFFF == 0xAAF5 << 3 | 0b011,
            // Three times $A1 less a clock, and five 1s. The Elektronika BK keeps the third clock.
            Self::Mfm => cells & (0xFFFF_FFFF_FFDF << 10 | 0x3FF) == 0x4489_4489_4489 << 10 | 0x155,
        }
    }

    /// The cell of the pulse at which [`begins_mark`](Self::begins_mark) is true.
    pub(super) fn first_cell(self) -> i32 {
        match self {
            Self::Fm => 0,
            Self::Mfm => -1,
        }
    }

    pub(super) fn has_clock(self, previous_bit: bool, bit: bool) -> bool {
        self == Self::Fm || !(previous_bit || bit)
    }

    /// How many pulses must have been lost or added, if one in cell `to` follows one in `from`.
    pub(super) fn violations(self, from: i32, to: i32) -> u32 {
        let lost = match self {
            Self::Fm => ((to - 1) >> 1) - (from >> 1),
            Self::Mfm if to - from == 1 => 1,
            // The longest run is from a 1 over a 0 to a 1.
            Self::Mfm => (to - from - (from & 1) - 1) / 3,
        };
        lost.max(0) as u32
    }

    /// Whether `field`, from its mark to its CRC, passes that CRC.
    pub(super) fn crc_agrees(self, field: &FieldBits) -> bool {
        static CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740);
        let mut digest = CRC.digest();
        if self == Self::Mfm {
            digest.update(&[0xA1; 3]);
        }
        digest.update(&field.0);
        digest.finalize() == 0
    }
}

/// A field's mark, body and CRC. Its bits are counted like its cells, from the mark's sixth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct FieldBits(Vec<u8>);

impl FieldBits {
    const LEADING_ONES: usize = 5;

    /// The number of bits in a field with a body of `length` bytes.
    pub(super) fn count(length: usize) -> usize {
        8 * (1 + length + 2) - Self::LEADING_ONES
    }

    /// Which of a field's `count` bits are its body.
    pub(super) fn body_bits(count: usize) -> std::ops::Range<usize> {
        8 - Self::LEADING_ONES..count - 16
    }

    pub(super) fn zeros(count: usize) -> Self {
        let mut bytes = vec![0; (Self::LEADING_ONES + count).div_ceil(8)];
        bytes[0] = !(0xFF >> Self::LEADING_ONES);
        Self(bytes)
    }

    pub(super) fn get(&self, bit: usize) -> bool {
        let bit = bit + Self::LEADING_ONES;
        self.0[bit / 8] << (bit % 8) & 0x80 != 0
    }

    pub(super) fn flip(&mut self, bit: usize) {
        let bit = bit + Self::LEADING_ONES;
        self.0[bit / 8] ^= 0x80 >> (bit % 8);
    }

    pub(super) fn mark(&self) -> u8 {
        self.0[0]
    }

    pub(super) fn body(&self) -> &[u8] {
        &self.0[1..self.0.len() - 2]
    }
}
