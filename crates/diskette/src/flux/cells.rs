//! One revolution of an 8-inch FM track, as the drive's head meets it.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::stream::{self, Stream};

/// Cells of 2 µs in a revolution at 360 rpm.
pub const CELLS_PER_TRACK: usize = 83_333;

/// The first 64 cells are repeated after the last, so that a window never has to wrap.
const WORDS: usize = (CELLS_PER_TRACK + 64).div_ceil(64);

/// A circular track of [`CELLS_PER_TRACK`] cells, clock and data in turn, from the index on.
///
/// Every position is taken modulo the length of the track.
#[derive(Clone, PartialEq, Eq)]
pub struct Cells(Box<[u64; WORDS]>);

impl Cells {
    /// A track with no flux changes.
    pub fn blank() -> Self {
        Self(Box::new([0; WORDS]))
    }

    /// Whether the flux changes in a cell.
    #[inline]
    pub fn get(&self, cell: usize) -> bool {
        let cell = wrap(cell);
        self.0[cell / 64] << (cell % 64) >> 63 != 0
    }

    /// Writes a cell.
    #[inline]
    pub fn set(&mut self, cell: usize, flux: bool) {
        let cell = wrap(cell);
        stream::set(&mut *self.0, cell, flux);
        if cell < 64 {
            stream::set(&mut *self.0, cell + CELLS_PER_TRACK, flux);
        }
    }

    /// The 64 cells from `cell` on, the first in the top bit.
    #[inline]
    pub fn window(&self, cell: usize) -> u64 {
        stream::straddle(&*self.0, wrap(cell))
    }

    /// Cuts or pads `stream` to one revolution.
    pub(crate) fn from_stream(stream: &Stream) -> Self {
        let revolution = Stream::from_words(stream.words().to_vec(), CELLS_PER_TRACK);
        let mut cells = Self::blank();
        cells.0[..revolution.words().len()].copy_from_slice(revolution.words());
        for cell in 0..64 {
            cells.set(cell, cells.get(cell));
        }
        cells
    }

    pub(crate) fn to_stream(&self) -> Stream {
        Stream::from_words(self.0.to_vec(), CELLS_PER_TRACK)
    }
}

#[inline]
fn wrap(cell: usize) -> usize {
    if cell < CELLS_PER_TRACK {
        cell
    } else {
        cell % CELLS_PER_TRACK
    }
}

impl fmt::Debug for Cells {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Cells({:016X}..)", self.window(0))
    }
}

impl Serialize for Cells {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_stream().words().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let words = Vec::<u64>::deserialize(deserializer)?;
        if words.len() != CELLS_PER_TRACK.div_ceil(64) {
            return Err(de::Error::invalid_length(
                words.len(),
                &"one revolution of cells",
            ));
        }
        Ok(Self::from_stream(&Stream::from_words(
            words,
            CELLS_PER_TRACK,
        )))
    }
}
