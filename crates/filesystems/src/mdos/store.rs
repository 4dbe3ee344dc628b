//! Changing a diskette: formatting it, and creating, deleting, renaming and recovering files.

use std::ops::Range;

use diskette::{FILLER, Flat, Geometry, Psn};

use super::rib::MOST_SEGMENTS;
use super::tables::{
    self, CAT, CLUSTER_SECTORS, ClusterTable, LCAT, MOST_CLUSTERS, SECTOR_SIZE, SYSTEM_RIB,
    sectors_of,
};
use super::{
    Attributes, Content, DirectoryEntry, File, IdBlock, Load, Name, Rib, Segment, boot, directory,
    ownership,
};
use crate::common::place;
use crate::{Error, Result};

/// An empty diskette, with a bootblock of zeros.
pub fn format(geometry: Geometry, id: &IdBlock) -> Result<Flat> {
    let mut volume = Flat::new(vec![FILLER; geometry.size()]);
    for psn in 0..SYSTEM_RIB.0 {
        tables::write(&mut volume, Psn(psn), &[])?;
    }
    let table = ClusterTable::empty((geometry.sector_count() / CLUSTER_SECTORS).min(MOST_CLUSTERS));
    tables::write(&mut volume, CAT, &table.0)?;
    tables::write(&mut volume, LCAT, &table.0)?;
    id.write(&mut volume)?;
    Ok(volume)
}

/// Stores a new file, and gives the PSN of its RIB. With `at`, the file lies in one piece from that
/// sector on.
///
/// The volume may be left half changed if this fails.
pub fn create(volume: &mut Flat, name: Name, content: &Content, at: Option<Psn>) -> Result<Psn> {
    if File::named(volume, &name).is_some() {
        return Err(Error::Exists(name.to_string()));
    }
    // A RIB cannot say that a file has no sectors, so an empty file has one of zeros.
    let length = content.bytes.len().div_ceil(SECTOR_SIZE).max(1);
    let clusters = (length + 1).div_ceil(CLUSTER_SECTORS);
    // Without a CAT the diskette would seem full, which is the wrong thing to tell the user.
    tables::allocation(volume)?;
    let free = ownership::free_runs(&ownership::map(volume, &File::all(volume)));
    let runs = match at {
        Some(psn) => vec![run_at(&free, psn, clusters)?],
        None => allocate(
            &free,
            clusters,
            content.attributes.has(Attributes::CONTIGUOUS),
        )?,
    };
    let segments: Vec<_> = runs.into_iter().flat_map(Segment::covering).collect();
    if segments.len() > MOST_SEGMENTS {
        return Err(Error::Fragmented);
    }

    let rib = Rib {
        segments,
        last_sector: Some(length as u16 - 1),
        load: content.load,
    };
    let first = rib.encode();
    let mut data = [&first[..]]
        .into_iter()
        .chain(content.bytes.chunks(SECTOR_SIZE));
    for psn in rib.sectors().take(length + 1) {
        tables::write(volume, psn, data.next().unwrap_or_default())?;
    }
    tables::mark(volume, rib.clusters(), true)?;
    let entry = DirectoryEntry {
        name,
        rib: rib.segments[0].first_sector(),
        attributes: content.attributes,
    };
    enter(volume, &entry)?;
    Ok(entry.rib)
}

/// Chooses the runs of clusters for a file.
fn allocate(free: &[Range<usize>], clusters: usize, contiguous: bool) -> Result<Vec<Range<usize>>> {
    let runs = place(
        free.iter().cloned().map(sectors_of),
        clusters * CLUSTER_SECTORS,
    )?;
    if contiguous && runs.len() > 1 {
        return Err(Error::Fragmented);
    }
    Ok(runs
        .iter()
        .map(|run| run.start / CLUSTER_SECTORS..run.end / CLUSTER_SECTORS)
        .collect())
}

fn run_at(free: &[Range<usize>], psn: Psn, clusters: usize) -> Result<Range<usize>> {
    let first = usize::from(psn.0) / CLUSTER_SECTORS;
    let fits = free
        .iter()
        .any(|run| run.start <= first && first + clusters <= run.end);
    if fits && usize::from(psn.0).is_multiple_of(CLUSTER_SECTORS) {
        Ok(first..first + clusters)
    } else {
        Err(Error::Invalid(format!(
            "no {clusters} free clusters begin at PSN {psn}"
        )))
    }
}

fn enter(volume: &mut Flat, entry: &DirectoryEntry) -> Result<()> {
    directory::insert(volume, entry)?;
    boot::follow_overlay(volume, entry)
}

/// Like MDOS, this leaves the RIB and the data as they are.
pub(super) fn delete(volume: &mut Flat, file: &File) -> Result<()> {
    // A doubtful RIB may name clusters that are not this file's, so those are left for a repair to
    // judge.
    if file.allocation_fault(volume).is_none() {
        let map = ownership::map(volume, &File::all(volume));
        let lockout = ClusterTable::read(volume, LCAT);
        let clusters = map
            .freed_with(file.slot.location())
            .map(|sector| sector / CLUSTER_SECTORS);
        tables::mark(
            volume,
            clusters
                .filter(|&cluster| !lockout.as_ref().is_some_and(|table| table.is_set(cluster))),
            false,
        )?;
    }
    file.slot.delete(volume)
}

/// Moves the entry to where the search for `name` leads.
pub(super) fn rename(volume: &mut Flat, file: &File, name: Name) -> Result<()> {
    file.slot.delete(volume)?;
    enter(volume, &DirectoryEntry { name, ..file.entry })
}

pub(super) fn undelete(volume: &mut Flat, file: &File, name: Name) -> Result<()> {
    let map = ownership::map(volume, &File::all(volume));
    if let Some(obstacle) = ownership::obstacle_to_recovery(volume, &map, file) {
        return Err(Error::Damaged(format!(
            "{} cannot be recovered, as {obstacle}",
            file.entry.name
        )));
    }
    tables::mark(volume, file.rib.clusters(), true)?;
    rename(volume, file, name)
}

pub(super) fn set_load(volume: &mut Flat, file: &File, load: Load) -> Result<()> {
    let name = file.entry.name;
    if !file.is_memory_image() {
        return Err(Error::Invalid(format!(
            "{name} is no memory image, so it has no addresses"
        )));
    }
    if let Some(fault) = load.fault(file.rib.capacity()) {
        return Err(Error::Invalid(format!(
            "{name} could not be loaded: {fault}"
        )));
    }
    tables::update(volume, file.entry.rib, |sector| load.encode_into(sector))
}
