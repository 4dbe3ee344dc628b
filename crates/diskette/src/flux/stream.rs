//! A revolution of any length, packed 64 cells to a word.

/// A circle of cells. The first cell is the top bit of the first word, and spare bits are zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stream {
    words: Vec<u64>,
    len: usize,
}

impl Stream {
    /// The first `len` cells of `words`, with no flux where those run out.
    pub(crate) fn from_words(mut words: Vec<u64>, len: usize) -> Self {
        words.resize(len.div_ceil(64), 0);
        if let Some(last) = words.last_mut() {
            *last &= u64::MAX << (len.wrapping_neg() % 64);
        }
        Self { words, len }
    }

    /// The bits of `bytes`, low bit first.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        let (whole, rest) = bytes.as_chunks();
        let last = std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0));
        let words = whole
            .iter()
            .chain([&last])
            .map(|&bytes| u64::from_le_bytes(bytes).reverse_bits());
        Self::from_words(words.collect(), 8 * bytes.len())
    }

    /// The cells as bytes, low bit first.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let words: Vec<_> = self
            .words
            .iter()
            .map(|word| word.reverse_bits().to_le_bytes())
            .collect();
        words.as_flattened()[..self.len.div_ceil(8)].to_vec()
    }

    /// Cut to `len`, or lengthened by carrying on the gap that it ends in.
    pub(crate) fn resized(&self, len: usize) -> Self {
        // A gap's byte takes 16 cells, or 32 when they are doubled.
        const PERIOD: usize = 32;
        let mut resized = Self::from_words(self.words.clone(), len);
        if self.len >= PERIOD {
            for at in self.len..len {
                let flux = straddle(&resized.words, at - PERIOD) >> 63 != 0;
                set(&mut resized.words, at, flux);
            }
        }
        resized
    }

    /// Each cell as two, with any flux change in the second.
    pub(crate) fn doubled(&self) -> Self {
        let halves = self
            .words
            .iter()
            .flat_map(|&word| [word >> 32, word & 0xFFFF_FFFF]);
        Self::from_words(halves.map(spread).collect(), 2 * self.len)
    }

    /// Whether all flux changes are in even cells, or all in odd ones.
    pub(crate) fn keeps_its_phase(&self) -> bool {
        let all = self.words.iter().fold(0, |all, word| all | word);
        all & SECOND_BITS == 0 || all & !SECOND_BITS == 0
    }

    /// Whether the flux changes in two cells in a row, as it never does in sound MFM.
    pub(crate) fn has_adjacent_changes(&self) -> bool {
        self.words.iter().any(|word| word & word >> 1 != 0)
    }

    /// Undoes [`doubled`](Self::doubled), whichever of its two bits a cell's flux change is in.
    pub(crate) fn halved(&self) -> Self {
        if !self.keeps_its_phase() {
            return self.halved_by_intervals();
        }
        let half = |word: Option<&u64>| word.map_or(0, |word| gather(word | word >> 1));
        let words = self
            .words
            .chunks(2)
            .map(|pair| half(pair.first()) << 32 | half(pair.get(1)));
        Self::from_words(words.collect(), self.len / 2)
    }

    /// In flux from a real diskette the phase slips, so only the time between changes counts.
    fn halved_by_intervals(&self) -> Self {
        let mut words = vec![0; self.words.len() + 1];
        let (mut last_bit, mut cell) = (0, 0);
        for (index, mut word) in self.words.iter().copied().enumerate() {
            while word != 0 {
                let offset = word.leading_zeros() as usize;
                word &= !(1 << 63 >> offset);
                cell += (64 * index + offset - last_bit).div_ceil(2);
                last_bit = 64 * index + offset;
                set(&mut words, cell, true);
            }
        }
        Self::from_words(words, cell + (self.len - last_bit).div_ceil(2))
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    /// The 64 cells from `at` on, the first in the top bit, going round the index.
    pub(crate) fn window(&self, at: usize) -> u64 {
        if at + 64 <= self.len {
            return straddle(&self.words, at);
        }
        let Some(at) = at.checked_rem(self.len) else {
            return 0;
        };
        let (mut window, mut filled) = (straddle(&self.words, at), self.len - at);
        while filled < 64 {
            window |= self.words[0] >> filled;
            filled += self.len;
        }
        window
    }

    /// The 16 cells from `at` on.
    pub(crate) fn byte_cells(&self, at: usize) -> u16 {
        (self.window(at) >> 48) as u16
    }

    /// Replaces the 16 cells from `at` on.
    pub(crate) fn set_byte_cells(&mut self, at: usize, cells: u16) {
        for offset in 0..16 {
            set(
                &mut self.words,
                (at + offset) % self.len,
                cells << offset & 0x8000 != 0,
            );
        }
    }
}

/// The 64 bits from bit `at` of `words` on.
#[inline]
pub(super) fn straddle(words: &[u64], at: usize) -> u64 {
    let next = words.get(at / 64 + 1).copied().unwrap_or(0);
    words[at / 64] << (at % 64) | next >> 1 >> (63 - at % 64)
}

#[inline]
pub(super) fn set(words: &mut [u64], at: usize, flux: bool) {
    let shift = 63 - at % 64;
    let word = &mut words[at / 64];
    *word = *word & !(1 << shift) | u64::from(flux) << shift;
}

const SECOND_BITS: u64 = 0x5555_5555_5555_5555;

/// Puts a zero before each of the low 32 bits.
#[inline]
pub(super) const fn spread(bits: u64) -> u64 {
    let bits = (bits | bits << 16) & 0x0000_FFFF_0000_FFFF;
    let bits = (bits | bits << 8) & 0x00FF_00FF_00FF_00FF;
    let bits = (bits | bits << 4) & 0x0F0F_0F0F_0F0F_0F0F;
    let bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
    (bits | bits << 1) & SECOND_BITS
}

/// Keeps every second bit: the inverse of [`spread`].
#[inline]
pub(super) const fn gather(bits: u64) -> u64 {
    let bits = bits & SECOND_BITS;
    let bits = (bits | bits >> 1) & 0x3333_3333_3333_3333;
    let bits = (bits | bits >> 2) & 0x0F0F_0F0F_0F0F_0F0F;
    let bits = (bits | bits >> 4) & 0x00FF_00FF_00FF_00FF;
    let bits = (bits | bits >> 8) & 0x0000_FFFF_0000_FFFF;
    (bits | bits >> 16) & 0xFFFF_FFFF
}
