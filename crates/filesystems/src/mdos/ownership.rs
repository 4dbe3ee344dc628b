//! Who owns each sector: a table, a file, or nobody.

use std::fmt;
use std::ops::Range;

use diskette::{Flat, Psn};

use super::tables::{
    self, BOOTBLOCK, CAT, CLUSTER_SECTORS, ClusterTable, DIRECTORY, ID_BLOCK, LCAT, SECTOR_SIZE,
};
use super::tables::{SYSTEM_RIB, TABLE_CLUSTERS, sectors_of};
use super::{File, Name, directory};
use crate::map::runs;
use crate::{Numbering, SectorMap, SectorUse};

/// What a sector is for. It displays as in `DIR.CM, logical sector 3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The diskette identification block.
    IdBlock,
    /// The cluster allocation table.
    Cat,
    /// The lockout cluster allocation table.
    Lcat,
    /// A sector of the directory.
    Directory,
    /// The bootblock.
    Bootblock,
    /// A file's RIB.
    Rib(Name),
    /// A file's logical sector of this number, which may lie past the file's end.
    Data(Name, u16),
    /// No table or file has it.
    Unowned,
}

impl Role {
    /// What `psn` is for, on a diskette that has these [files](File::all).
    pub fn of(psn: Psn, files: &[File]) -> Self {
        let in_file = |file: &File| match file.rib.sectors().position(|sector| sector == psn) {
            _ if file.entry.rib == psn => Some(Self::Rib(file.entry.name)),
            position => Some(Self::Data(
                file.entry.name,
                position?.checked_sub(1)? as u16,
            )),
        };
        match psn {
            ID_BLOCK => Self::IdBlock,
            CAT => Self::Cat,
            LCAT => Self::Lcat,
            BOOTBLOCK => Self::Bootblock,
            _ if psn < BOOTBLOCK => Self::Directory,
            _ => files.iter().find_map(in_file).unwrap_or(Self::Unowned),
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::IdBlock => f.write_str("ID block"),
            Self::Cat => f.write_str("CAT"),
            Self::Lcat => f.write_str("LCAT"),
            Self::Directory => f.write_str("directory"),
            Self::Bootblock => f.write_str("bootblock"),
            Self::Rib(name) => write!(f, "{name}, RIB"),
            Self::Data(name, sector) => write!(f, "{name}, logical sector {sector}"),
            Self::Unowned => f.write_str("no file"),
        }
    }
}

/// The owner of the clusters that the LCAT keeps from use.
pub(super) const LOCKED_OUT: &str = "locked out";

/// The map of a diskette that has these live files.
pub(super) fn map(volume: &Flat, files: &[File]) -> SectorMap {
    let (sectors, clusters) = (tables::sector_count(volume), tables::cluster_count(volume));
    let allocation = ClusterTable::read(volume, CAT);
    let is_free = |sector| {
        let cluster = sector / CLUSTER_SECTORS;
        cluster < clusters
            && allocation
                .as_ref()
                .is_some_and(|table| !table.is_set(cluster))
    };
    let mut map = SectorMap::new(volume, SECTOR_SIZE, sectors, Numbering::Psn, is_free);

    for table in [ID_BLOCK, CAT, LCAT, DIRECTORY, BOOTBLOCK, SYSTEM_RIB].windows(2) {
        map.claim_for_system(
            &Role::of(table[0], &[]).to_string(),
            table[0].0.into()..table[1].0.into(),
        );
    }
    for file in files {
        let sectors = file.rib.sectors().map(|psn| psn.0.into());
        map.claim_for_file(file.entry.name.to_string(), file.slot.location(), sectors);
    }
    map.complete = directory::unreadable_sectors(volume).is_empty()
        && files
            .iter()
            .all(|file| file.allocation_fault(volume).is_none());

    // A cluster that is held back and has a bad sector is as good as locked out, whatever the LCAT
    // says. But while some file's extent is unknown, the cluster may be that file's.
    let lockout = ClusterTable::read(volume, LCAT);
    let is_locked_out = |&cluster: &usize| {
        let uses = &map.sectors[sectors_of(cluster..cluster + 1)];
        let held_back = map.complete
            && uses
                .iter()
                .any(|sector| sector.damaged && !sector.marked_free);
        uses[0].owner.is_none()
            && (held_back || lockout.as_ref().is_some_and(|table| table.is_set(cluster)))
    };
    let locked_out = runs((TABLE_CLUSTERS..clusters).filter(is_locked_out));
    if !locked_out.is_empty() {
        map.claim_for_system(LOCKED_OUT, locked_out.into_iter().flat_map(sectors_of));
    }
    if !sectors.is_multiple_of(CLUSTER_SECTORS) {
        map.claim_for_system("in no cluster", clusters * CLUSTER_SECTORS..sectors);
    }
    map
}

/// The clusters all of whose sectors pass a test.
pub(super) fn clusters_where(
    map: &SectorMap,
    test: impl Fn(&SectorUse) -> bool,
) -> impl Iterator<Item = usize> {
    let clusters = map.sectors.chunks_exact(CLUSTER_SECTORS).enumerate();
    clusters
        .filter(move |(_, sectors)| sectors.iter().all(&test))
        .map(|(cluster, _)| cluster)
}

/// The runs of clusters that a new file may take.
pub(super) fn free_runs(map: &SectorMap) -> Vec<Range<usize>> {
    runs(clusters_where(map, SectorUse::is_available))
}

/// Why a deleted file cannot be brought back, if it cannot.
pub(super) fn obstacle_to_recovery(volume: &Flat, map: &SectorMap, file: &File) -> Option<String> {
    let owner = |psn: Psn| map.sectors.get(usize::from(psn.0))?.owner;
    match [file.entry.rib]
        .into_iter()
        .chain(file.rib.sectors())
        .find_map(owner)
    {
        Some(owner) => Some(format!(
            "its sectors have gone to {}",
            map.owners[owner].name
        )),
        None => file
            .fault(volume)
            .map(|fault| format!("it has been overwritten: {fault}")),
    }
}
