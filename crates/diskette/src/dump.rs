//! The diskette in a file of sector data, which may hold more than the diskette, or have gaps.

use std::ops::Range;

use crate::container::bare::Bare;
use crate::{Diskette, Flat, Geometry, Psn, Stored};

/// A regular part of a dump: so many bytes out of each stretch of `period`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stride {
    taken: Range<usize>,
    period: usize,
}

impl Stride {
    /// The bytes at `taken` within each `period`, such as one side's track of each cylinder.
    pub fn new(taken: Range<usize>, period: usize) -> Self {
        Self {
            taken,
            period: period.max(1),
        }
    }

    /// The ranges that are taken from `length` bytes.
    fn ranges(&self, length: usize) -> impl Iterator<Item = Range<usize>> {
        (0..length).step_by(self.period).map(move |start| {
            let within = |offset: usize| length.min(start + offset.min(self.period));
            within(self.taken.start)..within(self.taken.end.max(self.taken.start))
        })
    }
}

/// Which of a file's data is the diskette's.
#[derive(Clone, Debug)]
pub(crate) enum Selection {
    All,
    Stride(Stride),
    /// Its sectors, put back in their places.
    Rearranged(Vec<u8>),
}

#[derive(Clone, Debug)]
pub(crate) struct Dump {
    pub bare: Bare,
    pub selection: Selection,
    /// The bytes of the diskette that may belong elsewhere.
    pub uncertain: Vec<Range<usize>>,
}

impl From<Bare> for Dump {
    fn from(bare: Bare) -> Self {
        Self {
            bare,
            selection: Selection::All,
            uncertain: Vec::new(),
        }
    }
}

impl Dump {
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self.selection, Selection::All) && self.uncertain.is_empty()
    }

    pub(crate) fn flat(&self, file: &[u8]) -> Flat {
        let data = match &self.selection {
            Selection::All => self.bare.data(file),
            Selection::Stride(stride) => {
                let all = self.bare.data(file);
                let pieces: Vec<_> = stride.ranges(all.len()).map(|range| &all[range]).collect();
                pieces.concat()
            }
            Selection::Rearranged(data) => data.clone(),
        };
        Flat::bare(data, self.bare.geometry).with_uncertain(&self.uncertain)
    }

    /// A damaged sector keeps its bytes and gets a bad CRC, so that a drive reports it.
    pub(crate) fn diskette(&self, file: &[u8], geometry: Geometry) -> Diskette {
        let flat = self.flat(file);
        let mut diskette = Diskette::from_raw(geometry, flat.bytes());
        let size = usize::from(geometry.sector_size).max(1);
        for (bytes, _) in flat.damaged() {
            let psn = u16::try_from(bytes.start / size).ok().map(Psn);
            let place = psn.and_then(|psn| geometry.locate(psn));
            let sector = place.and_then(|place| diskette.sector_mut(place));
            if let Some(data) = sector.and_then(|sector| sector.data.as_mut()) {
                data.crc_good = false;
            }
        }
        diskette
    }

    /// `file` with `data` as the diskette's. `None` if that has no place in it.
    pub(crate) fn rewrite(&self, file: &[u8], data: &[u8]) -> Option<Stored> {
        match &self.selection {
            Selection::All => Some(self.bare.rewrite(file, data)),
            Selection::Stride(stride) => {
                let (mut all, mut rest) = (self.bare.data(file), data);
                for range in stride.ranges(all.len()) {
                    let piece = rest.split_off(..range.len().min(rest.len()))?;
                    all[range][..piece.len()].copy_from_slice(piece);
                }
                rest.is_empty().then(|| self.bare.rewrite(file, &all))
            }
            Selection::Rearranged(_) => None,
        }
    }
}
