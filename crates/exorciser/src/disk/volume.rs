//! An image as a row of numbered sectors, for the commands that work below its files.

use std::ops::Range;

use diskette::{Damage, Flat};
use filesystems::{Disk, Numbering, Opened, SectorMap};

/// The smallest sector that there is, for an image that does not tell its own.
const LEAST_SIZE: usize = 128;

/// Whether a sector holds only one value.
pub fn is_blank(bytes: &[u8]) -> bool {
    bytes.array_windows().all(|[one, next]| one == next)
}

pub struct Volume {
    /// In the order of the file system, if there is one.
    pub flat: Flat,
    pub size: usize,
    map: Option<SectorMap>,
}

impl Volume {
    pub fn of(opened: &Opened) -> Self {
        let disk = opened.disk.as_ref().ok();
        let by_system = disk.and_then(|disk| Some(disk.info().ok()?.sector_size));
        let by_image = opened
            .image
            .geometry()
            .map(|shape| shape.sector_size.into());
        Self {
            flat: disk.map_or_else(|| opened.image.flat(), |disk| disk.volume().clone()),
            size: by_system.or(by_image).unwrap_or(LEAST_SIZE),
            map: disk.map(Disk::map).and_then(Result::ok),
        }
    }

    pub fn count(&self) -> usize {
        self.flat.bytes().len().div_ceil(self.size)
    }

    pub fn span(&self, sector: usize) -> Range<usize> {
        let length = self.flat.bytes().len();
        (sector * self.size).min(length)..((sector + 1) * self.size).min(length)
    }

    /// What a sector holds, whether or not it can be trusted.
    pub fn bytes(&self, sector: usize) -> &[u8] {
        &self.flat.bytes()[self.span(sector)]
    }

    pub fn damage(&self, sector: usize) -> Option<Damage> {
        match self.span(sector) {
            span if span.is_empty() => Some(Damage::Missing),
            span => self.flat.damage(span),
        }
    }

    /// The file or table that has a sector.
    pub fn owner(&self, sector: usize) -> Option<&str> {
        let map = self.map.as_ref()?;
        Some(&map.owners[map.sectors.get(sector)?.owner?].name)
    }

    /// Names sectors as the file system does, such as `PSN $18-$1F`.
    pub fn name(&self, sectors: Range<usize>) -> String {
        let numbering = self
            .map
            .as_ref()
            .map_or(Numbering::Psn, |map| map.numbering);
        numbering.describe(sectors)
    }

    /// A row for each run of sectors that have one owner and one remark, in these three columns.
    /// `other` names the owners that this image does not know.
    pub fn rows(&self, remarks: &[(usize, String)], other: &Self) -> Vec<[String; 3]> {
        let owner = |sector| self.owner(sector).or_else(|| other.owner(sector));
        let runs = remarks.chunk_by(|(one, remark), (next, same)| {
            one + 1 == *next && remark == same && owner(*one) == owner(*next)
        });
        let row = |run: &[(usize, String)]| {
            let (first, remark) = &run[0];
            [
                self.name(*first..first + run.len()),
                owner(*first).unwrap_or("no file").to_owned(),
                remark.clone(),
            ]
        };
        runs.map(row).collect()
    }
}
