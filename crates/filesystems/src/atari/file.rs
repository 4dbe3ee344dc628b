//! Files: chains of sectors.
//!
//! The last three bytes of a sector hold the file's number in six bits, the next sector's number in
//! ten (high bits first, and 0 at the end), and the count of data bytes.

use diskette::Flat;

use super::directory::{DELETED, DOS_2, LONG_LINKS, Slot};
use super::vtoc::{ROOT, SHORT_LINK_REACH, VTOC, Variety, Vtoc};
use crate::common::{Chain, Link, big_endian, patch, set_big_endian};
use crate::{Extracted, Result};

const TRAILER: usize = 3;
const NUMBER_SHIFT: usize = 10;
/// In a sector of 128 bytes, the count's top bit marks a short sector.
const SHORT_SECTOR: u8 = 0x80;

/// The data bytes in a full sector.
pub(super) fn capacity(vtoc: &Vtoc) -> usize {
    vtoc.sectors.size - TRAILER
}

pub(super) fn has_long_links(vtoc: &Vtoc, slot: &Slot) -> bool {
    // Deleting wipes the flags.
    let by_variety = slot.flags & DELETED != 0 && matches!(vtoc.variety, Variety::MyDos(_));
    by_variety || slot.flags & LONG_LINKS != 0
}

/// A file, followed from its entry.
pub(super) struct File<'a> {
    pub chain: Chain,
    /// The data of each sector.
    data: Vec<&'a [u8]>,
    /// The sectors that carry another file's number, at which DOS stops with error 164.
    pub misnumbered: Vec<usize>,
    /// The sectors that count more bytes than they have room for.
    overfull: Vec<usize>,
}

impl<'a> File<'a> {
    pub(super) fn follow(volume: &'a Flat, vtoc: &Vtoc, slot: &Slot) -> Self {
        let (sectors, capacity, long) = (vtoc.sectors, capacity(vtoc), has_long_links(vtoc, slot));
        let link_word = |bytes: &[u8]| big_endian(&bytes[capacity..capacity + 2]);
        let next =
            |bytes: &[u8]| link_word(bytes) & if long { usize::MAX } else { SHORT_LINK_REACH };
        let is_table = |sector| (VTOC..ROOT.end).contains(&sector);
        let link = |sector| match sectors.get(volume, sector) {
            _ if is_table(sector) => Link::Invalid("is the VTOC or the directory"),
            Some(bytes) => next(bytes).checked_sub(1).map_or(Link::End, Link::Next),
            None if sector < sectors.count => Link::Invalid("cannot be read"),
            None => Link::Invalid("is not on the diskette"),
        };
        let chain = match slot.start.checked_sub(1) {
            // Entries that only draw a title have no sectors, and any start.
            first
                if slot.count == 0
                    && first.is_none_or(|first| is_table(first) || first >= sectors.count) =>
            {
                Chain::default()
            }
            Some(first) => Chain::follow(first, |sector| sectors.name(sector), link),
            None => Chain {
                pieces: Vec::new(),
                fault: Some("its entry names no first sector".into()),
            },
        };

        let (mut data, mut misnumbered, mut overfull) = (Vec::new(), Vec::new(), Vec::new());
        for (sector, bytes) in chain
            .pieces
            .iter()
            .filter_map(|&sector| Some((sector, sectors.get(volume, sector)?)))
        {
            let count = bytes[sectors.size - 1];
            let length = match sectors.size {
                // DOS 1 fills every sector but the last, and numbers them in this byte.
                128 if slot.flags & (DOS_2 | DELETED) == 0
                    && count & SHORT_SECTOR == 0
                    && next(bytes) != 0 =>
                {
                    capacity
                }
                128 => usize::from(count & !SHORT_SECTOR),
                _ => usize::from(count),
            };
            data.push(&bytes[..length.min(capacity)]);
            overfull.extend((length > capacity).then_some(sector));
            misnumbered.extend(
                (!long && link_word(bytes) >> NUMBER_SHIFT != slot.number).then_some(sector),
            );
        }
        Self {
            chain,
            data,
            misnumbered,
            overfull,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.data.iter().map(|data| data.len()).sum()
    }

    /// Why the bytes may not be the file's, or not all of them.
    pub(super) fn fault(&self, vtoc: &Vtoc) -> Option<String> {
        let first = |sectors: &[usize], fault| {
            Some(format!("{} {fault}", vtoc.sectors.name(*sectors.first()?)))
        };
        (self.chain.fault.clone())
            .or_else(|| first(&self.overfull, "counts more bytes than it has room for"))
            .or_else(|| first(&self.misnumbered, "carries the number of another file"))
    }

    /// Whether the chain ends where the entry says, whatever numbers it carries.
    pub(super) fn is_whole(&self, slot: &Slot) -> bool {
        self.chain.fault.is_none()
            && self.overfull.is_empty()
            && self.chain.pieces.len() == slot.count
    }

    /// How the entry's count of sectors differs from the chain, if it does.
    pub(super) fn miscount(&self, slot: &Slot) -> Option<String> {
        let length = self.chain.pieces.len();
        (self.chain.fault.is_none() && length != slot.count).then(|| {
            format!(
                "its entry counts {} sectors, but its chain has {length}",
                slot.count
            )
        })
    }

    pub(super) fn extract(&self, volume: &Flat, vtoc: &Vtoc, slot: &Slot) -> Extracted {
        let unreadable = vtoc.sectors.damage(volume, &self.chain.pieces);
        let mut file = Extracted {
            bytes: self.data.concat(),
            damage: self.fault(vtoc).into_iter().chain(unreadable).collect(),
            ..Extracted::default()
        };
        if self.chain.pieces.len() < slot.count {
            file.damage.extend(self.miscount(slot));
        } else {
            file.warnings.extend(self.miscount(slot));
        }
        file
    }
}

/// Writes `data` to these sectors, of which there are just enough, and links them.
pub(super) fn write(
    volume: &mut Flat,
    vtoc: &Vtoc,
    slot: &Slot,
    sectors: &[usize],
    data: &[u8],
) -> Result<()> {
    let mut pieces = data.chunks(capacity(vtoc));
    for &sector in sectors {
        let piece = pieces.next().unwrap_or_default();
        let mut bytes = piece.to_vec();
        bytes.resize(vtoc.sectors.size - 1, 0);
        bytes.push(piece.len() as u8);
        vtoc.sectors.scatter(volume, [sector], &bytes)?;
    }
    link(volume, vtoc, slot, sectors)
}

/// Writes the links of a chain, each with the slot's file number.
pub(super) fn link(volume: &mut Flat, vtoc: &Vtoc, slot: &Slot, sectors: &[usize]) -> Result<()> {
    let number = if has_long_links(vtoc, slot) {
        0
    } else {
        slot.number << NUMBER_SHIFT
    };
    for (index, sector) in sectors.iter().enumerate() {
        let mut word = [0; 2];
        set_big_endian(
            &mut word,
            number | sectors.get(index + 1).map_or(0, |next| next + 1),
        );
        patch(volume, sector * vtoc.sectors.size + capacity(vtoc), &word)?;
    }
    Ok(())
}
