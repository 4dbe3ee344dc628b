//! The file allocation table: for each cluster, 12 bits that name the next of its file.

use diskette::Flat;

use super::directory::{self, Slot};
use super::layout::Layout;
use crate::Result;
use crate::common::{Chain, Link, Space, bytes_at, little_endian, patch, set_little_endian};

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
    bytes: Vec<u8>,
    /// For each of its sectors, whether the image has it.
    present: Vec<bool>,
}

impl Fat {
    pub(super) fn read(volume: &Flat, layout: Layout, copy: usize) -> Self {
        let size = layout.sectors.size;
        let length = position(layout.clusters().end - 1).0 + 2;
        let (mut bytes, mut present) = (Vec::with_capacity(length), Vec::new());
        for sector in layout.fat(copy).take(length.div_ceil(size)) {
            let data = bytes_at(volume, sector * size, size);
            present.push(data.is_some());
            bytes.extend_from_slice(data.unwrap_or_default());
            bytes.resize(present.len() * size, 0);
        }
        bytes.truncate(length);
        Self {
            layout,
            copy,
            bytes,
            present,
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
        if !first.equals(&last) && merit(&last) > merit(&first) {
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
        match [self.get(0), self.get(1)] {
            [Some(first @ 0xFF0..), Some(END)] => Some(first as u8),
            _ => None,
        }
    }

    pub(super) fn get(&self, cluster: usize) -> Option<usize> {
        let ((offset, shift), size) = (position(cluster), self.layout.sectors.size);
        let word = self.bytes.get(offset..offset + 2)?;
        let is_present = self.present[offset / size] && self.present[(offset + 1) / size];
        is_present.then(|| little_endian(word) >> shift & END)
    }

    fn equals(&self, other: &Self) -> bool {
        self.bytes == other.bytes && self.present == other.present
    }

    /// The clusters whose entries differ in another copy, where both can be read.
    pub(super) fn differences(&self, other: &Self) -> Vec<usize> {
        if self.equals(other) {
            return Vec::new();
        }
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

    /// Makes a chain of the lowest `count` free clusters, and fills it with `data` and then zeros.
    pub(super) fn allocate(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        count: usize,
        data: &[u8],
    ) -> Result<Vec<usize>> {
        let sectors = space.take_lowest(count * self.layout.cluster_size)?;
        let clusters = self.layout.clusters_in(&sectors);
        self.layout.sectors.scatter(volume, sectors, data)?;
        self.link(volume, &clusters)?;
        Ok(clusters)
    }
}
