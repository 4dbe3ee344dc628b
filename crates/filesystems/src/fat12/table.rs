//! The file allocation table: for each cluster, 12 bits that name the next of its file.

use diskette::Flat;

use super::directory::{self, Slot};
use super::layout::Layout;
use crate::common::{Chain, Link, bytes_at, little_endian, patch, set_little_endian};
use crate::{Error, Result, SectorMap};

pub(super) const FREE: usize = 0;
pub(super) const BAD: usize = 0xFF7;
/// Anything above [`BAD`] ends a chain.
pub(super) const END: usize = 0xFFF;

/// The files that are followed to choose between two FATs: more than any diskette's root has.
const COMPARED: usize = 256;

/// Where an entry lies in a FAT: the offset of a word, and the shift within it.
fn position(cluster: usize) -> (usize, usize) {
    (cluster * 3 / 2, cluster % 2 * 4)
}

/// One copy of the table, and the layout that it belongs to.
pub(super) struct Fat {
    pub layout: Layout,
    /// Which copy it is, from 0.
    pub copy: usize,
    /// `None` where the image lacks the entry.
    entries: Vec<Option<usize>>,
}

impl Fat {
    pub(super) fn read(volume: &Flat, layout: Layout, copy: usize) -> Self {
        let start = layout.fat(copy).start * layout.sectors.size;
        let whole = bytes_at(volume, start, layout.fat_size * layout.sectors.size);
        let entry = |cluster| {
            let (offset, shift) = position(cluster);
            let word = whole
                .map(|whole| &whole[offset..offset + 2])
                .or_else(|| bytes_at(volume, start + offset, 2))?;
            Some(little_endian(word) >> shift & END)
        };
        Self {
            layout,
            copy,
            entries: (0..layout.clusters().end).map(entry).collect(),
        }
    }

    /// The copy that can be read and that suits the root's files best; the first, if there is
    /// nothing between them.
    pub(super) fn best(volume: &Flat, layout: Layout) -> Self {
        let (first, last) = (
            Self::read(volume, layout, 0),
            Self::read(volume, layout, layout.fats - 1),
        );
        let merit = |fat: &Self| {
            let files = directory::root(volume, &layout).take_while(|slot| !slot.is_end());
            let agreeing = files
                .filter(Slot::is_live)
                .take(COMPARED)
                .filter(|slot| fat.agrees_with(slot));
            (
                agreeing.count(),
                fat.is_readable(volume),
                fat.id().is_some(),
            )
        };
        if first.entries != last.entries && merit(&last) > merit(&first) {
            last
        } else {
            first
        }
    }

    pub(super) fn is_readable(&self, volume: &Flat) -> bool {
        self.layout
            .fat(self.copy)
            .all(|sector| self.layout.sectors.is_sound(volume, sector))
    }

    /// Its first byte, if it begins as a FAT does.
    pub(super) fn id(&self) -> Option<u8> {
        match self.entries[..2] {
            [Some(first @ 0xFF0..), Some(END)] => Some(first as u8),
            _ => None,
        }
    }

    pub(super) fn get(&self, cluster: usize) -> Option<usize> {
        *self.entries.get(cluster)?
    }

    /// The clusters whose entries differ in another copy, where both can be read.
    pub(super) fn differences(&self, other: &Self) -> Vec<usize> {
        let differs = |&cluster: &usize| {
            self.get(cluster)
                .zip(other.get(cluster))
                .is_some_and(|(a, b)| a != b)
        };
        self.layout.clusters().filter(differs).collect()
    }

    pub(super) fn chain(&self, first: usize) -> Chain {
        if first == FREE || first > BAD {
            return Chain::default();
        }
        let link = |cluster| match self.get(cluster) {
            _ if !self.layout.clusters().contains(&cluster) => {
                Link::Invalid("is not on the diskette")
            }
            // The map reports a last cluster that is marked as free, and the size shows if more is
            // missing.
            None | Some(FREE | BAD..) => Link::End,
            Some(next) => Link::Next(next),
        };
        Chain::follow(first, |cluster| format!("cluster {cluster}"), link)
    }

    /// Whether an entry has a chain, and one that is as long as its size needs.
    pub(super) fn agrees_with(&self, slot: &Slot) -> bool {
        let Chain { pieces, fault } = self.chain(slot.first_cluster());
        let fits = slot.is_directory()
            || pieces.len() == slot.size().div_ceil(self.layout.cluster_bytes());
        fits && fault.is_none()
            && pieces
                .last()
                .is_some_and(|&last| self.get(last) > Some(BAD))
    }

    /// Sets an entry in every copy that can be read. Their other entries stay, even where they
    /// differ.
    pub(super) fn set(&self, volume: &mut Flat, cluster: usize, value: usize) -> Result<()> {
        let (offset, shift) = position(cluster);
        for copy in 0..self.layout.fats {
            let offset = self.layout.fat(copy).start * self.layout.sectors.size + offset;
            let mut word = [0; 2];
            let old = bytes_at(volume, offset, 2).map_or(0, little_endian);
            set_little_endian(&mut word, old & !(END << shift) | value << shift);
            let outcome = patch(volume, offset, &word);
            if copy == self.copy {
                outcome?;
            }
        }
        Ok(())
    }

    /// Makes a chain of these clusters.
    pub(super) fn link(&self, volume: &mut Flat, clusters: &[usize]) -> Result<()> {
        let successors = clusters.iter().skip(1).chain([&END]);
        clusters
            .iter()
            .zip(successors)
            .try_for_each(|(&cluster, &next)| self.set(volume, cluster, next))
    }

    /// The clusters in which every sector passes a test.
    pub(super) fn clusters_where(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        let passes = |&cluster: &usize| {
            (self.layout.first_sector(cluster)..self.layout.first_sector(cluster + 1)).all(&test)
        };
        self.layout.clusters().filter(passes).collect()
    }

    /// The clusters that a new file may take.
    pub(super) fn available(&self, map: &SectorMap) -> Vec<usize> {
        self.clusters_where(|sector| map.sectors[sector].is_available())
    }

    /// Makes a chain of the lowest `count` free clusters, and fills it with `data` and then zeros.
    pub(super) fn allocate(
        &self,
        volume: &mut Flat,
        map: &SectorMap,
        count: usize,
        data: &[u8],
    ) -> Result<Vec<usize>> {
        let (mut clusters, size) = (self.available(map), self.layout.cluster_size);
        if count > clusters.len() {
            return Err(Error::Full {
                needed: count * size,
                free: clusters.len() * size,
            });
        }
        clusters.truncate(count);
        self.layout
            .sectors
            .scatter(volume, self.layout.sectors_of(&clusters), data)?;
        self.link(volume, &clusters)?;
        Ok(clusters)
    }
}
