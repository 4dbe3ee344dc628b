//! An allocation table with one bit for each cluster, set if it is used: the TI-99/4A's and OS-9's.

use diskette::Flat;

use super::{Space, read_bit, write_bit};
use crate::{Result, SectorMap};

/// Which bit of a byte stands for the first of its eight clusters.
#[derive(Clone, Copy, Debug)]
pub(crate) enum BitOrder {
    LowFirst,
    HighFirst,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bitmap {
    /// Where it begins in the volume.
    pub offset: usize,
    pub order: BitOrder,
    /// The whole clusters that it covers.
    pub clusters: usize,
    /// The sectors in a cluster.
    pub cluster_size: usize,
}

impl Bitmap {
    fn bit(&self, cluster: usize) -> (usize, u8) {
        let mask = match self.order {
            BitOrder::LowFirst => 1 << (cluster % 8),
            BitOrder::HighFirst => 0x80 >> (cluster % 8),
        };
        (self.offset + cluster / 8, mask)
    }

    /// The first sector that it does not cover.
    pub(crate) fn end(&self) -> usize {
        self.clusters * self.cluster_size
    }

    pub(crate) fn is_free(&self, volume: &Flat, sector: usize) -> bool {
        sector < self.end() && read_bit(volume, self.bit(sector / self.cluster_size)) == Some(false)
    }

    /// Marks the clusters of these sectors.
    pub(crate) fn mark(
        &self,
        volume: &mut Flat,
        sectors: impl IntoIterator<Item = usize>,
        used: bool,
    ) -> Result<()> {
        let mut covered = sectors.into_iter().filter(|&sector| sector < self.end());
        covered.try_for_each(|sector| write_bit(volume, self.bit(sector / self.cluster_size), used))
    }

    /// The sectors of the clusters in which every sector passes a test.
    fn whole_clusters(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        let clusters = (0..self.end())
            .step_by(self.cluster_size)
            .map(|first| first..first + self.cluster_size);
        clusters
            .filter(|cluster| cluster.clone().all(&test))
            .flatten()
            .collect()
    }

    /// The sectors that a new file may take.
    pub(crate) fn available(&self, map: &SectorMap) -> Vec<usize> {
        self.whole_clusters(|sector| map.sectors[sector].is_available())
    }

    /// Frees what only the file at `location` has.
    pub(crate) fn release(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        location: usize,
    ) -> Result<()> {
        self.mark(
            volume,
            space.release(location, 0..self.end(), self.cluster_size),
            false,
        )
    }

    /// Makes the table agree with the map.
    pub(crate) fn repair(&self, volume: &mut Flat, map: &SectorMap) -> Result<()> {
        self.mark(
            volume,
            self.whole_clusters(|sector| map.should_be_free(sector)),
            false,
        )?;
        self.mark(volume, map.select(|sector| sector.owner.is_some()), true)
    }
}
