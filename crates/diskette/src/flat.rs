//! A diskette as a file system sees it: a run of bytes, some of which may be in doubt.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::layout::Layout;
use crate::sector::is_bad_sector_filler;
use crate::slot::Slot;
use crate::{Damage, Diskette, FILLER, Geometry, Location, Loss, Psn, Sector, SideOrder};

/// The sector data of a diskette in logical order: by cylinder, side and ascending number.
///
/// A missing sector keeps its place, and reads as [`FILLER`]. Changes go back through
/// [`Image::store_flat`](crate::Image::store_flat).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flat {
    bytes: Vec<u8>,
    /// No slots if the bytes come from a file that holds nothing else.
    layout: Layout,
    /// The end and the fault of each damaged sector, by its offset.
    damage: BTreeMap<usize, (usize, Damage)>,
    hard_to_read: BTreeSet<Location>,
}

impl Flat {
    /// Sectors of unknown geometry.
    pub fn new(bytes: Vec<u8>) -> Self {
        Self::bare(bytes, None)
    }

    pub(crate) fn bare(bytes: Vec<u8>, geometry: Option<Geometry>) -> Self {
        let mut flat = Self {
            bytes,
            layout: Layout {
                slots: Vec::new(),
                geometry,
            },
            damage: BTreeMap::new(),
            hard_to_read: BTreeSet::new(),
        };
        let size = flat.sector_size();
        let sectors = (0..).step_by(size).zip(flat.bytes.chunks_exact(size));
        flat.damage = sectors
            .filter(|(_, sector)| is_bad_sector_filler(sector))
            .map(|(start, _)| (start, (start + size, Damage::NoData)))
            .collect();
        flat
    }

    /// That of most sectors, or else the smallest there is.
    fn sector_size(&self) -> usize {
        let size = self.geometry().map_or(0, |geometry| geometry.sector_size);
        usize::from(size).max(128)
    }

    /// Marks the sectors of a file of sector data that hold any of these bytes.
    pub(crate) fn with_uncertain(mut self, ranges: &[Range<usize>]) -> Self {
        let size = self.sector_size();
        for range in ranges {
            for start in (range.start / size * size..range.end.min(self.bytes.len())).step_by(size)
            {
                let entry = self.damage.entry(start);
                entry.or_insert((start + size, Damage::Uncertain));
            }
        }
        self
    }

    /// The damage that the bytes alone do not show.
    pub(crate) fn losses(&self) -> impl Iterator<Item = Loss> {
        let psn = |start: usize| Psn((start / self.sector_size()).try_into().unwrap_or(u16::MAX));
        self.damaged()
            .filter(|(_, damage)| *damage == Damage::Uncertain)
            .map(move |(bytes, damage)| Loss::Damage(psn(bytes.start), damage))
    }

    /// The first `length` bytes with their damage, as from a file of sector data of no known shape.
    pub fn prefix(&self, length: usize) -> Self {
        let length = length.min(self.bytes.len());
        let damage = self.damage.range(..length);
        Self {
            bytes: self.bytes[..length].to_vec(),
            layout: Layout::default(),
            hard_to_read: BTreeSet::new(),
            damage: damage.map(|(&start, &fault)| (start, fault)).collect(),
        }
    }

    pub(crate) fn read(diskette: &Diskette, layout: Layout) -> Self {
        let (mut bytes, mut damage) = (Vec::new(), BTreeMap::new());
        for (slot, span) in spans(&layout) {
            let (data, fault) = slot.read(diskette);
            bytes.extend_from_slice(data);
            bytes.resize(span.end, FILLER);
            if let Some(fault) = fault {
                damage.insert(span.start, (span.end, fault));
            }
        }
        let hard = layout
            .slots
            .iter()
            .filter(|slot| slot.was_hard_to_read(diskette));
        Self {
            hard_to_read: hard.map(Slot::location).collect(),
            bytes,
            layout,
            damage,
        }
    }

    /// The shape of most tracks, if the container records it or the size gives it away.
    pub fn geometry(&self) -> Option<Geometry> {
        self.layout.geometry
    }

    /// All the data.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// All the data, to be changed. A damaged sector is mended only if its bytes end up different.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// Writes `data` at `offset`, which mends the sectors that it covers. `None` if it does not fit.
    #[must_use]
    pub fn write(&mut self, offset: usize, data: &[u8]) -> Option<()> {
        let end = offset.checked_add(data.len())?;
        self.bytes.get_mut(offset..end)?.copy_from_slice(data);
        let covered = |_: &usize, &mut (stop, _): &mut (usize, Damage)| stop <= end;
        self.damage.extract_if(offset..end, covered).for_each(drop);
        Some(())
    }

    /// Gives a sector that has no data what another read found there with a bad CRC. Any other
    /// sector stays as it is. `None` if the data does not fit.
    #[must_use]
    pub fn salvage(&mut self, offset: usize, data: &[u8]) -> Option<()> {
        let target = self
            .bytes
            .get_mut(offset..offset.checked_add(data.len())?)?;
        if let Some((end, damage @ (Damage::Missing | Damage::NoData))) =
            self.damage.get_mut(&offset)
            && *end == offset + data.len()
            && !self.layout.slots.is_empty()
        {
            target.copy_from_slice(data);
            *damage = Damage::BadDataCrc;
        }
        Some(())
    }

    /// Whether it comes from a file of sectors alone, which may stop short of the diskette's end.
    pub fn can_grow(&self) -> bool {
        self.layout.slots.is_empty()
    }

    /// Adds filler until there are `length` bytes, if it [can grow](Self::can_grow) and an image can be that large.
    pub fn grow(&mut self, length: usize) {
        if self.can_grow() && (self.bytes.len()..=crate::MAX_IMAGE_SIZE).contains(&length) {
            self.bytes.resize(length, FILLER);
        }
    }

    /// The gravest damage to any sector that overlaps the bytes in `range`.
    pub fn damage(&self, range: Range<usize>) -> Option<Damage> {
        let before_end = self
            .damage
            .range(..range.end)
            .rev()
            .map(|(_, &entry)| entry);
        before_end
            .take_while(|&(end, _)| end > range.start)
            .map(|(_, damage)| damage)
            .min()
    }

    /// The bytes and the fault of every damaged sector.
    pub fn damaged(&self) -> impl Iterator<Item = (Range<usize>, Damage)> {
        self.damage
            .iter()
            .map(|(&start, &(end, damage))| (start..end, damage))
    }

    /// The bytes of every sector that is sound, but took more than a plain reading of its flux.
    pub fn hard_to_read(&self) -> impl Iterator<Item = Range<usize>> {
        spans(&self.layout)
            .filter(|(slot, _)| self.hard_to_read.contains(&slot.location()))
            .map(|(_, span)| span)
            .filter(|span| !self.damage.contains_key(&span.start))
    }

    /// The PSNs of `sectors`, which are given by their bytes, in ascending order.
    pub fn psns_of(&self, sectors: impl Iterator<Item = Range<usize>>) -> Vec<Psn> {
        let starts: BTreeSet<_> = sectors.map(|bytes| bytes.start).collect();
        let numbered = spans(&self.layout).zip(0..=u16::MAX);
        let wanted = numbered.filter(|((_, span), _)| starts.contains(&span.start));
        wanted.map(|(_, psn)| Psn(psn)).collect()
    }

    /// Takes the sides in another order. A raw file is in its file system's order already, and stays so.
    pub fn reorder(&mut self, order: SideOrder) {
        let old_spans: BTreeMap<_, _> = spans(&self.layout)
            .map(|(slot, span)| (slot.location(), span))
            .collect();
        self.layout.reorder(order);
        if old_spans.is_empty() {
            return;
        }
        let (mut bytes, mut damage) = (Vec::new(), BTreeMap::new());
        for (slot, span) in spans(&self.layout) {
            let old = &old_spans[&slot.location()];
            bytes.extend_from_slice(&self.bytes[old.clone()]);
            if let Some(&(_, fault)) = self.damage.get(&old.start) {
                damage.insert(span.start, (span.end, fault));
            }
        }
        (self.bytes, self.damage) = (bytes, damage);
    }

    /// Writes the sectors that have changed to the diskette that this view was taken from.
    pub(crate) fn apply_to(&self, diskette: &mut Diskette) {
        for (slot, span) in spans(&self.layout) {
            let ((old, damage), data) = (slot.read(diskette), &self.bytes[span.clone()]);
            let mended = damage.is_some() && !self.damage.contains_key(&span.start);
            if mended || Sector::new(slot.id, old).bytes() != data {
                let is_salvaged = matches!(damage, Some(Damage::Missing | Damage::NoData))
                    && matches!(self.damage.get(&span.start), Some((_, Damage::BadDataCrc)));
                slot.write(diskette, data, !is_salvaged);
            }
        }
    }
}

/// Each slot with the bytes that it takes.
fn spans(layout: &Layout) -> impl Iterator<Item = (&Slot, Range<usize>)> {
    layout.slots.iter().scan(0, |end, slot| {
        let start = std::mem::replace(end, *end + slot.id.size());
        Some((slot, start..*end))
    })
}
