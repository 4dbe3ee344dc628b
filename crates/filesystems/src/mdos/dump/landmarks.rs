//! The sectors of a dump that tell their own PSNs.

use std::collections::BTreeMap;

use diskette::FILLER;

use crate::mdos::tables::{
    BOOTBLOCK, CAT, ClusterTable, DIRECTORY, LCAT, MOST_CLUSTERS, SYSTEM_RIB, Sector,
    TABLE_CLUSTERS,
};
use crate::mdos::{DirectoryEntry, ENTRY_SIZE, Format, Rib, id_block};

/// The tables lie in the first track, in whatever order that is stored.
pub(super) const TRACK: usize = 26;

/// A sector at `position` in the dump, which belongs at `psn`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Landmark {
    pub psn: usize,
    pub position: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Table,
    /// A RIB that no live file has. It may be a copy in a buffer.
    OldRib,
    Rib,
}

impl Landmark {
    /// How many sectors the dump lacks before it.
    pub(super) fn shift(&self) -> isize {
        self.psn as isize - self.position as isize
    }
}

/// A dump's sectors, and the live files that its directory names.
pub(super) struct Survey<'a> {
    pub sectors: &'a [Sector],
    /// The format of each, by the PSN of its RIB.
    pub files: BTreeMap<usize, Format>,
}

impl<'a> Survey<'a> {
    pub(super) fn of(sectors: &'a [Sector]) -> Self {
        let entries = sectors.iter().take(TRACK).flat_map(live_entries);
        let file = |entry: DirectoryEntry| (entry.rib.0.into(), entry.attributes.format());
        Self {
            sectors,
            files: entries.map(file).collect(),
        }
    }

    /// The positions in the first track of what may be the CAT and the LCAT.
    pub(super) fn cluster_tables(&self) -> Vec<usize> {
        let fixed = ClusterTable::empty(MOST_CLUSTERS - 23);
        let is_table = |&position: &usize| ClusterTable(self.sectors[position]).includes(&fixed);
        (0..TRACK.min(self.sectors.len()))
            .filter(is_table)
            .collect()
    }

    /// Every landmark, in the order of their PSNs. Some may be false.
    pub(super) fn landmarks(&self) -> Vec<Landmark> {
        let mut found = Vec::new();
        let mut table = |psn: u16, position| {
            found.push(Landmark {
                psn: psn.into(),
                position,
                kind: Kind::Table,
            })
        };
        if self.sectors.first().is_some_and(id_block::is_all_text) {
            table(0, 0);
        }
        match self.cluster_tables()[..] {
            [cat, lcat, ..] if lcat == cat + 1 => {
                table(CAT.0, cat);
                table(LCAT.0, lcat);
            }
            [only] if ClusterTable(self.sectors[only]).is_set(TABLE_CLUSTERS) => table(CAT.0, only),
            [only] => table(LCAT.0, only),
            _ => {}
        }
        let mut follows_full = false;
        for (position, sector) in self.sectors.iter().enumerate().take(BOOTBLOCK.0.into()) {
            // The entries that a full sector cannot take go into the next.
            let homes: Vec<_> = live_entries(sector)
                .map(|entry| entry.name.home())
                .collect();
            if let Some(home) = homes
                .first()
                .filter(|first| !follows_full && homes.iter().all(|home| home == *first))
            {
                table(home.0, position);
            }
            follows_full = position >= DIRECTORY.0.into() && sector[sector.len() - ENTRY_SIZE] != 0;
        }
        for (position, sector) in self.sectors.iter().enumerate() {
            if let Some(psn) = own_psn(sector) {
                let kind = if self.files.contains_key(&psn) {
                    Kind::Rib
                } else {
                    Kind::OldRib
                };
                found.push(Landmark {
                    psn,
                    position,
                    kind,
                });
            }
        }
        found.sort_unstable();
        found
    }
}

fn live_entries(sector: &Sector) -> impl Iterator<Item = DirectoryEntry> {
    let entries = sector
        .as_chunks()
        .0
        .iter()
        .filter_map(DirectoryEntry::decode);
    entries.filter(|entry| {
        entry.name.is_valid() && entry.rib >= SYSTEM_RIB && entry.rib.0.is_multiple_of(4)
    })
}

/// The PSN that a sector names as its own, if it is a RIB whose file fits its segments.
pub(super) fn own_psn(sector: &Sector) -> Option<usize> {
    let rib = Rib::decode(sector);
    let first = rib.segments.first()?.first_sector();
    let is_rib = first >= SYSTEM_RIB
        && usize::from(rib.last_sector?) < rib.capacity()
        && !rib.goes_on_in(sector);
    is_rib.then_some(first.0.into())
}

/// The last sector of a file, and what it must look like.
#[derive(Clone, Copy)]
pub(super) struct FileEnd {
    pub psn: usize,
    /// The file's sector that lies farthest in.
    pub highest: usize,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// A last record, and zeros.
    Records,
    /// So many bytes of a memory image, and zeros.
    Bytes(usize),
    Unknown,
}

impl FileEnd {
    pub(super) fn of(rib: &Sector, format: Format) -> Option<Self> {
        let rib = Rib::decode(rib);
        let length = usize::from(rib.last_sector?) + 1;
        let data = || {
            rib.sectors()
                .skip(1)
                .take(length)
                .map(|psn| usize::from(psn.0))
        };
        let shape = match format {
            Format::Ascii | Format::Binary | Format::AsciiBinary => Shape::Records,
            Format::MemoryImage if rib.load.bytes_in_last_sector < 128 => {
                Shape::Bytes(rib.load.bytes_in_last_sector.into())
            }
            _ => Shape::Unknown,
        };
        Some(Self {
            psn: data().last()?,
            highest: data().max()?,
            shape,
        })
    }

    pub(super) fn is_of_records(&self) -> bool {
        self.shape == Shape::Records
    }

    /// Whether `sector` shows that it may be this one.
    pub(super) fn fits(&self, sector: &Sector) -> bool {
        let Some(last) = sector.iter().rposition(|&byte| byte != 0) else {
            return false;
        };
        match self.shape {
            Shape::Records => last + 1 < sector.len() && matches!(sector[last], b'\r' | b'\n'),
            Shape::Bytes(count) => last < count,
            Shape::Unknown => false,
        }
    }
}

/// Whether nothing has been written to the sector since it was formatted.
pub(super) fn is_unwritten(sector: &Sector) -> bool {
    sector.iter().all(|&byte| byte == FILLER)
}
