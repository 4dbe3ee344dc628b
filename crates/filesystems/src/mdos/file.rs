//! A file as its directory entry and its RIB describe it, and whether that description can be
//! believed.

use diskette::{Flat, Psn};

use super::directory::Slot;
use super::tables::{self, Sector, TABLE_CLUSTERS};
use super::{Attributes, DirectoryEntry, Format, Load, Name, Rib, Segment};
use crate::{Entry, Error, Result};

/// A file on a diskette, live or deleted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// Its directory entry.
    pub entry: DirectoryEntry,
    /// Its RIB, as far as it can be believed: with no segments from the first impossible one on.
    pub rib: Rib,
    /// Why the RIB does not tell where the whole file is.
    pub(super) flaw: Option<String>,
    pub(super) slot: Slot,
}

impl File {
    /// Every live file, in the order of the directory.
    pub fn all(volume: &Flat) -> Vec<Self> {
        Self::live_and_deleted(volume)
            .into_iter()
            .filter(|file| !file.entry.is_deleted())
            .collect()
    }

    /// The live file of this name, whether or not MDOS's own search would reach it.
    pub fn named(volume: &Flat, name: &Name) -> Option<Self> {
        let slot =
            Slot::all().find(|slot| slot.read(volume).is_some_and(|entry| entry.name == *name))?;
        Self::in_slot(volume, slot, tables::cluster_count(volume))
    }

    pub(super) fn live_and_deleted(volume: &Flat) -> Vec<Self> {
        let clusters = tables::cluster_count(volume);
        Slot::all()
            .filter_map(|slot| Self::in_slot(volume, slot, clusters))
            .collect()
    }

    /// The file that a listing showed.
    pub(super) fn listed_as(volume: &Flat, entry: &Entry) -> Result<Self> {
        let slot = Slot::at(entry.location).ok_or_else(|| {
            Error::Damaged(format!(
                "{} has lost its directory entry, and can only be read",
                entry.name
            ))
        })?;
        Self::in_slot(volume, slot, tables::cluster_count(volume))
            .filter(|file| file.entry.is_deleted() == entry.deleted)
            .ok_or_else(|| Error::NotFound(entry.path()))
    }

    fn in_slot(volume: &Flat, slot: Slot, clusters: usize) -> Option<Self> {
        let entry = slot.read(volume)?;
        let (rib, flaw) = checked_rib(volume, entry.rib, clusters);
        // In a sector that was read with an error, what has neither a name nor a RIB is noise.
        let is_noise = rib.segments.is_empty()
            && !entry.name.is_valid()
            && tables::sector(volume, slot.psn()).is_none();
        (!is_noise).then_some(Self {
            entry,
            rib,
            flaw,
            slot,
        })
    }

    /// How many logical sectors there are up to the end of the file.
    pub fn length(&self) -> usize {
        let stated = self.rib.last_sector.map_or(0, |last| usize::from(last) + 1);
        // The loader goes by its own count, whatever the terminator says.
        let loaded = if self.is_memory_image() {
            self.rib.load.sectors.into()
        } else {
            0
        };
        stated.max(loaded).min(self.rib.capacity())
    }

    /// The logical sectors up to the end of the file.
    pub fn data_sectors(&self) -> impl Iterator<Item = Psn> {
        self.rib.sectors().skip(1).take(self.length())
    }

    pub(super) fn is_memory_image(&self) -> bool {
        self.entry.attributes.format() == Format::MemoryImage
    }

    /// Why the RIB may leave out some of the file's clusters, or name those of another.
    pub(super) fn allocation_fault(&self, volume: &Flat) -> Option<String> {
        let must_be_contiguous =
            self.is_memory_image() || self.entry.attributes.has(Attributes::CONTIGUOUS);
        if self.flaw.is_some() {
            self.flaw.clone()
        } else if must_be_contiguous && !self.rib.is_contiguous() {
            Some("it must be contiguous, but its segments lie apart".into())
        } else if self
            .rib
            .goes_on_in(tables::salvage(volume, self.entry.rib)?)
        {
            Some(format!(
                "its RIB at PSN {} goes on after the terminator",
                self.entry.rib
            ))
        } else {
            None
        }
    }

    /// The first rule for RIBs that this one breaks, stray bytes apart.
    pub(super) fn fault(&self, volume: &Flat) -> Option<String> {
        let stated_length = self.rib.last_sector.map_or(0, |last| usize::from(last) + 1);
        self.allocation_fault(volume).or_else(|| {
            self.rib
                .load
                .fault(stated_length)
                .filter(|_| self.is_memory_image())
        })
    }

    /// The RIB as it should be, if it is otherwise sound but has stray bytes where there should be
    /// zeros.
    pub(super) fn rib_without_stray_bytes(&self, volume: &Flat) -> Option<Sector> {
        let load = if self.is_memory_image() {
            self.rib.load
        } else {
            Load::default()
        };
        let tidy = Rib {
            load,
            ..self.rib.clone()
        }
        .encode();
        (self.fault(volume).is_none() && *tables::sector(volume, self.entry.rib)? != tidy)
            .then_some(tidy)
    }
}

/// Reads a RIB, drops what cannot be true on a diskette of so many clusters, and says why.
pub(super) fn checked_rib(volume: &Flat, psn: Psn, clusters: usize) -> (Rib, Option<String>) {
    let flaw = |what: &str| Some(format!("its RIB at PSN {psn} {what}"));
    let Some(mut rib) = tables::salvage(volume, psn).map(Rib::decode) else {
        return (Rib::default(), flaw("is not in the image"));
    };
    let is_possible = |segment: &Segment| {
        let range = segment.cluster_range();
        range.start >= TABLE_CLUSTERS && range.end <= clusters
    };
    if !rib
        .segments
        .first()
        .is_some_and(|first| first.first_sector() == psn && is_possible(first))
    {
        return (
            Rib::default(),
            flaw("does not describe a file that begins there"),
        );
    }
    let (possible, stated) = (
        rib.segments
            .iter()
            .take_while(|segment| is_possible(segment))
            .count(),
        rib.segments.len(),
    );
    rib.segments.truncate(possible);
    let flaw = match rib.last_sector.map(usize::from) {
        None => {
            rib.last_sector = Some(rib.capacity() as u16 - 1);
            flaw("has no terminator")
        }
        Some(_) if possible < stated => flaw(&format!(
            "puts segment {possible} outside the diskette's space for files"
        )),
        Some(last) if last >= rib.capacity() => flaw(&format!(
            "gives it {} sectors, but allocates only {}",
            last + 1,
            rib.capacity()
        )),
        Some(_) if tables::sector(volume, psn).is_none() => flaw("was read with an error"),
        Some(_) => None,
    };
    (rib, flaw)
}
