//! The shape of a serial character, which the ACIA and the SSDA share.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Parity {
    None,
    Even,
    Odd,
}

/// Data bits and parity. Characters are held with the first bit on the line, bit 0, lowest.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub data_bits: u32,
    pub parity: Parity,
}

impl Word {
    pub(crate) const fn new(data_bits: u32, parity: Parity) -> Self {
        Self { data_bits, parity }
    }

    /// Its length on the line.
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        self.data_bits + u32::from(self.parity != Parity::None)
    }

    /// The data bits of a character.
    #[inline]
    pub(crate) fn data(self, character: u16) -> u8 {
        (character & ((1 << self.data_bits) - 1)) as u8
    }

    /// The character that carries `byte`.
    #[inline]
    pub(crate) fn encode(self, byte: u8) -> u16 {
        let data = self.data(byte.into());
        let parity_bit = match self.parity {
            Parity::None => 0,
            Parity::Even => data.count_ones() & 1,
            Parity::Odd => !data.count_ones() & 1,
        };
        u16::from(data) | (parity_bit as u16) << self.data_bits
    }

    #[inline]
    pub(crate) fn has_parity_error(self, character: u16) -> bool {
        self.parity != Parity::None
            && self.encode(self.data(character)) != character & ((1 << self.bits()) - 1)
    }
}
