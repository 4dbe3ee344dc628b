//! The board's CRC register: CCITT, x¹⁶ + x¹² + x⁵ + 1.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Crc(u16);

impl Crc {
    pub(super) const PRESET: Self = Self(0xFFFF);

    /// Takes in the low `count` of `bits`, eight at most, from the top one down.
    #[inline]
    pub(super) fn feed(&mut self, bits: u8, count: u32) {
        // The bits that leave the top come back through the taps, and x¹² brings some round twice.
        let mut feedback =
            (u32::from(self.0) >> (16 - count) ^ u32::from(bits)) & ((1 << count) - 1);
        feedback ^= feedback >> 4;
        self.0 = (u32::from(self.0) << count ^ feedback << 12 ^ feedback << 5 ^ feedback) as u16;
    }

    /// Shifts out the top bit, with the feedback cut.
    pub(super) fn shift_out(&mut self) -> bool {
        let top = self.0 & 0x8000 != 0;
        self.0 <<= 1;
        top
    }

    /// After a field and its CRC, a good read leaves zero.
    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.0 == 0
    }
}

#[test]
fn any_grouping_of_bits_gives_the_standard_crc() {
    let message = b"123456789";
    let expected = ::crc::Crc::<u16>::new(&::crc::CRC_16_IBM_3740).checksum(message);
    for split in 0..8 {
        let mut register = Crc::PRESET;
        for byte in message {
            register.feed(byte >> split, 8 - split);
            register.feed(*byte, split);
        }
        assert_eq!(register, Crc(expected));
    }
}
