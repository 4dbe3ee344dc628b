//! Who owns each sector, and the faults that show when that is compared with the allocation table.
//!
//! A system fills in a map by walking its tables and files. Checking, repairing, deleting and
//! allocating all work from the map, so that none of them trusts an allocation table that may be
//! wrong.

use std::collections::BTreeMap;
use std::ops::Range;

use diskette::Flat;

use crate::{Fault, Finding};

/// How a system refers to its sectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Numbering {
    /// `PSN $9D`.
    Psn,
    /// `LSN $9D`.
    Lsn,
    /// `sector 157`, where the first is 0.
    FromZero,
    /// `sector 158`, where the first is 1.
    FromOne,
}

impl Numbering {
    /// The number of the sector with this index, as the system writes it.
    pub fn number(self, sector: usize) -> String {
        match self {
            Self::Psn | Self::Lsn => format!("${sector:02X}"),
            Self::FromZero => sector.to_string(),
            Self::FromOne => (sector + 1).to_string(),
        }
    }

    /// Names sectors, given in rising order, as in `PSN $18-$1F, $40`. A long list is cut short.
    pub fn describe(self, sectors: impl IntoIterator<Item = usize>) -> String {
        const MOST_RUNS: usize = 6;
        let runs = runs(sectors);
        let word = match self {
            Self::Psn => "PSN",
            Self::Lsn => "LSN",
            _ if matches!(&runs[..], [only] if only.len() == 1) => "sector",
            _ => "sectors",
        };
        let name = |run: &Range<usize>| match run.len() {
            1 => self.number(run.start),
            _ => format!("{}-{}", self.number(run.start), self.number(run.end - 1)),
        };
        let named: Vec<_> = runs.iter().take(MOST_RUNS).map(name).collect();
        match runs.iter().skip(MOST_RUNS).map(Range::len).sum() {
            0 => format!("{word} {}", named.join(", ")),
            more => format!("{word} {} and {more} more", named.join(", ")),
        }
    }
}

/// Whether these bytes are all in the volume, and were read with no error.
pub(crate) fn is_sound(volume: &Flat, bytes: Range<usize>) -> bool {
    bytes.end <= volume.bytes().len() && volume.damage(bytes).is_none()
}

/// Gathers numbers into runs of consecutive ones.
pub(crate) fn runs(numbers: impl IntoIterator<Item = usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for number in numbers {
        match runs.last_mut() {
            Some(run) if run.end == number => run.end += 1,
            _ => runs.push(number..number + 1),
        }
    }
    runs
}

/// A table, a file or a directory that has sectors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Owner {
    /// A file's path, or what a table is called.
    pub name: String,
    /// A file's [`Entry::location`](crate::Entry::location); `None` for the system's own tables and
    /// reserved sectors.
    pub location: Option<usize>,
}

/// What is known of one sector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SectorUse {
    /// Its owner, as an index into [`SectorMap::owners`].
    pub owner: Option<usize>,
    /// A second owner, which a sound diskette never has. It may be the first one over again.
    pub rival: Option<usize>,
    /// Whether the allocation table calls it free.
    pub marked_free: bool,
    /// Whether it is missing from the image, or was read with an error.
    pub damaged: bool,
}

impl SectorUse {
    /// Whether a new file may take it.
    pub(crate) fn is_available(&self) -> bool {
        self.marked_free && self.owner.is_none() && !self.damaged
    }

    /// Whether it is marked as used, though nothing uses it.
    pub(crate) fn is_lost(&self) -> bool {
        !self.marked_free && self.owner.is_none() && !self.damaged
    }
}

/// The owner of every sector of a diskette.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SectorMap {
    /// How the sectors are referred to.
    pub numbering: Numbering,
    /// The tables and files.
    pub owners: Vec<Owner>,
    /// The sectors, in the order of the volume.
    pub sectors: Vec<SectorUse>,
    /// Whether every directory and file could be followed to its end. If not, sectors that seem
    /// lost may be a file's, and freeing them is not safe.
    pub(crate) complete: bool,
}

impl SectorMap {
    /// A map of `count` sectors with no owners yet. `marked_free` reads the allocation table.
    pub(crate) fn new(
        volume: &Flat,
        sector_size: usize,
        count: usize,
        numbering: Numbering,
        marked_free: impl Fn(usize) -> bool,
    ) -> Self {
        let sector = |index: usize| SectorUse {
            marked_free: marked_free(index),
            damaged: !is_sound(volume, index * sector_size..(index + 1) * sector_size),
            ..SectorUse::default()
        };
        Self {
            numbering,
            owners: Vec::new(),
            sectors: (0..count).map(sector).collect(),
            complete: true,
        }
    }

    /// Records a table's sectors, or others that no file may have.
    pub(crate) fn claim_for_system(
        &mut self,
        name: &str,
        sectors: impl IntoIterator<Item = usize>,
    ) {
        self.claim(
            Owner {
                name: name.to_owned(),
                location: None,
            },
            sectors,
        );
    }

    /// Records all the sectors of the file or directory whose entry is at `location`.
    pub(crate) fn claim_for_file(
        &mut self,
        path: String,
        location: usize,
        sectors: impl IntoIterator<Item = usize>,
    ) {
        self.claim(
            Owner {
                name: path,
                location: Some(location),
            },
            sectors,
        );
    }

    /// Sectors beyond the diskette's end are ignored: the system reports those itself.
    fn claim(&mut self, owner: Owner, sectors: impl IntoIterator<Item = usize>) {
        let index = self.owners.len();
        self.owners.push(owner);
        for number in sectors {
            if let Some(sector) = self.sectors.get_mut(number) {
                let place = if sector.owner.is_none() {
                    &mut sector.owner
                } else {
                    &mut sector.rival
                };
                *place = Some(index);
            }
        }
    }

    /// The numbers of the sectors that pass a test.
    pub fn select(&self, test: impl Fn(&SectorUse) -> bool) -> impl Iterator<Item = usize> {
        self.sectors
            .iter()
            .enumerate()
            .filter(move |(_, sector)| test(sector))
            .map(|(number, _)| number)
    }

    /// The sectors that deleting the file at `location` sets free: those that nothing else has too.
    pub(crate) fn freed_with(&self, location: usize) -> impl Iterator<Item = usize> {
        let is_file = move |owner: usize| self.owners[owner].location == Some(location);
        self.select(move |sector| {
            sector.owner.is_some_and(is_file) && sector.rival.is_none_or(is_file)
        })
    }

    /// Whether a repaired allocation table calls this sector free.
    pub(crate) fn should_be_free(&self, number: usize) -> bool {
        let sector = &self.sectors[number];
        sector.owner.is_none() && (sector.marked_free || (self.complete && !sector.damaged))
    }

    /// Damaged sectors, cross-links, lost sectors, and sectors in use that are marked free.
    ///
    /// The last two are repairable by writing [`should_be_free`](Self::should_be_free) to the
    /// allocation table.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let name = |owner: usize| &self.owners[owner].name;
        let mut findings = Vec::new();
        for (owner, place) in self.group(|sector| sector.damaged.then_some(sector.owner)) {
            findings.push(match owner {
                Some(owner) => Finding::problem(
                    Fault::BadSector,
                    format!("{}: {place} cannot be read", name(owner)),
                ),
                None if !self.complete => Finding::note(
                    Fault::BadSector,
                    format!("{place}, which no file is known to use, cannot be read"),
                ),
                None => Finding::note(
                    Fault::BadSector,
                    format!("{place}, which no file uses, cannot be read"),
                ),
            });
        }
        for ((owner, rival), place) in self.group(|sector| sector.owner.zip(sector.rival)) {
            let message = if owner == rival {
                format!("{} uses {place} twice", name(owner))
            } else {
                format!(
                    "{} and {} are cross-linked: both use {place}",
                    name(owner),
                    name(rival)
                )
            };
            findings.push(Finding::problem(Fault::CrossLink, message));
        }
        for (owner, place) in self.group(|sector| sector.owner.filter(|_| sector.marked_free)) {
            let message = format!("{}: in use, but marked as free: {place}", name(owner));
            findings.push(Finding::problem(Fault::Unallocated, message).repairable_if(true));
        }
        for ((), place) in self.group(|sector| sector.is_lost().then_some(())) {
            let message = format!("lost space, marked as used but in no file: {place}");
            findings.push(Finding::problem(Fault::Lost, message).repairable_if(self.complete));
        }
        findings
    }

    /// Describes the sectors that have each value of a key.
    fn group<K: Ord>(
        &self,
        key: impl Fn(&SectorUse) -> Option<K>,
    ) -> impl Iterator<Item = (K, String)> {
        let mut groups: BTreeMap<K, Vec<usize>> = BTreeMap::new();
        for (number, sector) in self.sectors.iter().enumerate() {
            if let Some(key) = key(sector) {
                groups.entry(key).or_default().push(number);
            }
        }
        groups
            .into_iter()
            .map(|(key, sectors)| (key, self.numbering.describe(sectors)))
    }
}
