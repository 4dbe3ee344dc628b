//! The board's CRC register: CCITT, x¹⁶ + x¹² + x⁵ + 1.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Crc(u16);

/// What a byte leaves in an empty register, once 0, 1, 2 or 3 zero bytes have followed it.
static SHARES: [[u16; 256]; 4] = {
    let (mut shares, mut byte) = ([[0; 256]; 4], 0);
    while byte < 256 {
        let (mut register, mut zeros) = (Crc(0), 0);
        while zeros < 4 {
            register.feed(if zeros == 0 { byte as u8 } else { 0 }, 8);
            shares[zeros][byte] = register.0;
            zeros += 1;
        }
        byte += 1;
    }
    shares
};

impl Crc {
    pub(super) const PRESET: Self = Self(0xFFFF);

    /// Takes in the low `count` of `bits`, eight at most, from the top one down.
    #[inline]
    pub(super) const fn feed(&mut self, bits: u8, count: u32) {
        // The bits that leave the top come back through the taps, and x¹² brings some round twice.
        let mut feedback = (self.0 as u32 >> (16 - count) ^ bits as u32) & ((1 << count) - 1);
        feedback ^= feedback >> 4;
        self.0 = ((self.0 as u32) << count ^ feedback << 12 ^ feedback << 5 ^ feedback) as u16;
    }

    /// The same as four calls of [`feed`](Self::feed), the top byte first. The CRC is linear, so
    /// each byte's share can be looked up without waiting for the one before.
    #[inline]
    pub(super) fn feed_four_bytes(&mut self, bytes: u32) {
        let bytes = (bytes ^ u32::from(self.0) << 16).to_le_bytes();
        let shares = (SHARES.iter().zip(bytes)).map(|(shares, byte)| shares[usize::from(byte)]);
        self.0 = shares.fold(0, |sum, share| sum ^ share);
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
    let mut register = Crc::PRESET;
    register.feed_four_bytes(u32::from_be_bytes(*b"1234"));
    register.feed_four_bytes(u32::from_be_bytes(*b"5678"));
    register.feed(b'9', 8);
    assert_eq!(register, Crc(expected));
}
