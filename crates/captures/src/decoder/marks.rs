//! Address marks, and the plain reading of the fields that follow them.

use super::code::{Encoding, FieldBits};
use super::pll::Pll;
use crate::flux::duration;

pub(super) const ID_MARK: u8 = 0xFE;
pub(super) const ID_LENGTH: usize = 4;

/// What a mark begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Id,
    Data,
}

impl Kind {
    pub(super) fn of(mark: u8) -> Option<Self> {
        match mark {
            ID_MARK => Some(Self::Id),
            0xF8..=0xFB => Some(Self::Data),
            _ => None,
        }
    }
}

/// A mark, as one loop met it in one turn.
#[derive(Clone, Debug)]
pub(super) struct Mark<'a> {
    pub kind: Kind,
    pub encoding: Encoding,
    /// Nanoseconds from the start of the flux.
    pub time: f64,
    /// The loop as it was at the mark, ready to read on.
    pub pll: Pll<'a>,
}

/// A field as one loop read it in one turn.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub bits: FieldBits,
    pub crc_good: bool,
    /// How often the pulses break the rules of the encoding.
    pub violations: u32,
}

impl Reading {
    /// Whether it can be believed by itself. The CRC misses no error of fewer than four bits, and
    /// wear that spoils four bits does not spare every clock.
    pub(super) fn is_clean(&self) -> bool {
        self.crc_good && self.violations == 0
    }
}

/// The marks that `pll` meets, in order.
pub(super) fn find(mut pll: Pll<'_>, encoding: Encoding) -> Vec<Mark<'_>> {
    /// More than a hundred turns have.
    const MOST_MARKS: usize = 10_000;
    let (mut marks, mut cells) = (Vec::new(), 0_u64);
    let (mut time, mut untimed) = (0.0, pll.rest);
    while let Some(run) = pll.next().filter(|_| marks.len() < MOST_MARKS) {
        cells = cells.unbounded_shl(run) | 1;
        if encoding.begins_mark(cells) {
            time += duration(&untimed[..untimed.len() - pll.rest.len()]);
            untimed = pll.rest;
            let kind = read(pll.clone(), encoding, 3).and_then(|(bits, _)| Kind::of(bits.mark()));
            marks.extend(kind.map(|kind| Mark {
                kind,
                encoding,
                time,
                pll: pll.clone(),
            }));
        }
    }
    marks
}

impl Mark<'_> {
    /// Reads a body of `length` bytes, unless the flux ends first.
    pub(super) fn read(&self, length: usize) -> Option<Reading> {
        let (bits, violations) = read(self.pll.clone(), self.encoding, FieldBits::count(length))?;
        Some(Reading {
            crc_good: self.encoding.crc_agrees(&bits),
            bits,
            violations,
        })
    }

    /// The ID that follows, if this is an ID mark and it reads cleanly.
    pub(super) fn clean_id(&self) -> Option<[u8; ID_LENGTH]> {
        let reading = (self.kind == Kind::Id).then(|| self.read(ID_LENGTH))??;
        let id = reading.bits.body().try_into().ok();
        id.filter(|_| reading.is_clean())
    }
}

/// The next `count` bits, and the violations among them.
fn read(mut pll: Pll, encoding: Encoding, count: usize) -> Option<(FieldBits, u32)> {
    let (mut bits, mut violations) = (FieldBits::zeros(count), 0);
    let (mut cell, end) = (encoding.first_cell(), 2 * count as i32);
    loop {
        let next = cell.saturating_add_unsigned(pll.next()?);
        if next >= end {
            // What follows a field may be a splice, so only the silence up to its end counts.
            let silent = end - cell > 2 && encoding.violations(cell, end - 1) > 0;
            return Some((bits, violations + u32::from(silent)));
        }
        violations += encoding.violations(cell, next);
        if next % 2 == 1 {
            bits.flip(next as usize / 2);
        }
        cell = next;
    }
}
