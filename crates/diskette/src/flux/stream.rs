//! A revolution of any length, packed 64 cells to a word.

/// A circle of cells. The first cell is the top bit of the first word, and spare bits are zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stream {
    words: Vec<u64>,
    len: usize,
}

impl Stream {
    /// The first `len` cells of `words`, with no flux where those run out.
    pub fn from_words(mut words: Vec<u64>, len: usize) -> Self {
        words.resize(len.div_ceil(64), 0);
        if let Some(last) = words.last_mut() {
            *last &= u64::MAX << (len.wrapping_neg() % 64);
        }
        Self { words, len }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The 64 cells from `at` on, the first in the top bit, going round the index.
    pub fn window(&self, at: usize) -> u64 {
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
    pub fn byte_cells(&self, at: usize) -> u16 {
        (self.window(at) >> 48) as u16
    }

    /// Replaces the 16 cells from `at` on.
    pub fn set_byte_cells(&mut self, at: usize, cells: u16) {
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
