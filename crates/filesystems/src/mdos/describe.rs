//! A diskette and its files, in the terms that all file systems share.

use std::cell::LazyCell;

use diskette::Flat;

use super::boot::System;
use super::directory::{self, SLOTS};
use super::tables::{
    self, CAT, CLUSTER_SECTORS, ClusterTable, ID_BLOCK, LCAT, SECTOR_SIZE, SYSTEM_RIB,
};
use super::{Attributes, File, Format, IdBlock, id_block, orphans, ownership};
use crate::{Attribute, Confidence, Detail, Entry, Error, Info, Listing, Result, Value};

/// The attributes that a user may set, with the letters of `DIR ;A`.
pub(super) const ASSIGNABLE: [Attribute; 3] = [
    Attribute {
        name: "write-protected",
        letter: 'W',
    },
    Attribute {
        name: "delete-protected",
        letter: 'D',
    },
    Attribute {
        name: "system",
        letter: 'S',
    },
];
/// The flag of each of the [`ASSIGNABLE`].
pub(super) const ASSIGNABLE_FLAGS: [Attributes; 3] = [
    Attributes::WRITE_PROTECTED,
    Attributes::DELETE_PROTECTED,
    Attributes::SYSTEM,
];

pub(super) fn recognise(volume: &Flat) -> Option<Confidence> {
    if volume
        .geometry()
        .is_some_and(|geometry| usize::from(geometry.sector_size) != SECTOR_SIZE)
    {
        return None;
    }
    let fixed = ClusterTable::empty(tables::cluster_count(volume));
    let table = |psn| ClusterTable::read(volume, psn).filter(|table| table.includes(&fixed));
    let tables_fit =
        table(CAT).is_some() && table(LCAT).is_some_and(|lockout| lockout.0 != [0xFF; SECTOR_SIZE]);
    let has_id = tables::sector(volume, ID_BLOCK).is_some_and(id_block::is_all_text);
    let files = File::all(volume);
    // A RIB that names its own sector is next to no coincidence.
    let good = files
        .iter()
        .filter(|file| file.entry.name.is_valid() && !file.rib.segments.is_empty())
        .count();
    if (tables_fit && (good > 0 || (has_id && files.is_empty()))) || good > 2 {
        Some(Confidence::Certain)
    } else {
        (good > 0
            || (tables_fit && files.is_empty())
            || (has_id && (table(CAT).is_some() || table(LCAT).is_some())))
        .then_some(Confidence::Possible)
    }
}

/// Fails if the volume is too small even for the tables.
pub(super) fn require_tables(volume: &Flat) -> Result<()> {
    match volume.bytes().len() {
        size if size < tables::span(SYSTEM_RIB).start => Err(Error::Damaged(format!(
            "its {size} bytes end within MDOS's tables"
        ))),
        _ => Ok(()),
    }
}

pub(super) fn info(volume: &Flat) -> Info {
    let files = File::all(volume);
    let free = ownership::free_runs(&ownership::map(volume, &files));
    let free_sectors = || free.iter().map(|run| run.len() * CLUSTER_SECTORS);
    let id = tables::salvage(volume, ID_BLOCK)
        .map(IdBlock::decode)
        .unwrap_or_default();
    let system = System::on(volume).map(|(system, _)| system);
    let name = system.map_or("MDOS", |system| system.0);
    Info {
        variant: id
            .release()
            .map_or(name.into(), |release| format!("{name} {release}")),
        label: id.id,
        sector_size: SECTOR_SIZE,
        sectors: tables::sector_count(volume),
        free_sectors: free_sectors().sum(),
        details: vec![
            Detail::new("largest_free_block", free_sectors().max().unwrap_or(0)),
            Detail::new("free_entries", SLOTS - files.len()),
            Detail::new("user", id.user),
            Detail::new("date", id.date),
            Detail::new("system", system.is_some() || files.iter().any(is_resident)),
        ],
    }
}

/// Whether the disk PROM would load this file as the resident system, whatever its name.
fn is_resident(file: &File) -> bool {
    file.entry.rib == SYSTEM_RIB
        && file.is_memory_image()
        && file.entry.attributes.has(Attributes::SYSTEM)
}

pub(super) fn list(volume: &Flat) -> Listing {
    // Only deleted files need the map.
    let map = LazyCell::new(|| ownership::map(volume, &File::all(volume)));
    let is_recoverable =
        |file: &File| ownership::obstacle_to_recovery(volume, &map, file).is_none();
    let describe = |file: &File| entry(file, file.entry.is_deleted().then(|| is_recoverable(file)));
    let mut entries: Vec<_> = File::live_and_deleted(volume)
        .iter()
        .map(describe)
        .collect();
    let mut warnings = Vec::from_iter(directory::damage(volume));
    let orphans = orphans::all(volume);
    if let Some(first) = orphans.first() {
        warnings.push(format!(
            "files found without their entries: {}, named after their RIBs' PSNs, as in {}",
            orphans.len(),
            first.entry.name
        ));
    }
    entries.extend(orphans.iter().map(|file| Entry {
        location: orphans::location(file),
        ..entry(file, None)
    }));
    Listing { entries, warnings }
}

fn entry(file: &File, recoverable: Option<bool>) -> Entry {
    let (attributes, load) = (file.entry.attributes, file.rib.load);
    let hex = |name, value: usize| Detail::new(name, Value::Hex(value as u32));
    let mut details = vec![
        hex("rib", file.entry.rib.0.into()),
        Detail::new("segments", file.rib.segments.len()),
        Detail::new("contiguous", attributes.has(Attributes::CONTIGUOUS)),
    ];
    if attributes.format() == Format::Ascii {
        details.push(Detail::new(
            "compressed",
            !attributes.has(Attributes::UNCOMPRESSED),
        ));
    }
    if file.is_memory_image() && load.extent_fault(file.rib.capacity()).is_none() {
        details.push(hex("load_address", load.address.into()));
        details.push(hex("end_address", load.addresses().end - 1));
        details.push(hex("start_address", load.start.into()));
    }
    details.extend(recoverable.map(Detail::recoverable));
    let assignable = ASSIGNABLE.iter().zip(ASSIGNABLE_FLAGS);
    Entry {
        name: file.entry.name.to_string(),
        location: file.slot.location(),
        deleted: file.entry.is_deleted(),
        protected: attributes.has(Attributes::WRITE_PROTECTED | Attributes::DELETE_PROTECTED),
        size: file.length() * SECTOR_SIZE,
        sectors: file.rib.clusters().count() * CLUSTER_SECTORS,
        format: attributes.format().name().into(),
        attributes: assignable
            .filter(|&(_, flag)| attributes.has(flag))
            .map(|(attribute, _)| attribute.name)
            .collect(),
        details,
        ..Entry::default()
    }
}
