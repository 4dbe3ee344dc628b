//! Finding what is wrong with a diskette, and mending what can be mended with no risk to a file.

use diskette::Flat;

use super::export::coding_of;
use super::ownership::{self, LOCKED_OUT};
use super::tables::{self, CAT, ClusterTable, ID_BLOCK, LCAT, TABLE_CLUSTERS, sectors_of};
use super::{File, Format, boot, directory, id_block, store, text};
use crate::{Fault, Finding, Numbering, Result, SectorMap};

pub(super) fn check(volume: &Flat) -> Vec<Finding> {
    let files = File::all(volume);
    let mut map = ownership::map(volume, &files);
    let mut findings = table_findings(volume, &map);
    for file in &files {
        findings.extend(entry_findings(volume, file, &files));
        findings.extend(content_finding(volume, file));
    }
    drop_harmless_damage(volume, &mut map, &mut findings);
    findings.extend(map.findings());
    findings.extend(boot::findings(volume));
    findings
}

/// Keeps the map from reporting what is harmless, or has been reported as a fault of a table.
fn drop_harmless_damage(volume: &Flat, map: &mut SectorMap, findings: &mut Vec<Finding>) {
    let locked_out = map
        .owners
        .iter()
        .position(|owner| owner.location.is_none() && owner.name == LOCKED_OUT);
    let clustered = sectors_of(0..tables::cluster_count(volume)).end;
    let mut bad = Vec::new();
    for (number, sector) in map.sectors.iter_mut().enumerate() {
        if sector.damaged
            && (number >= clustered || (locked_out.is_some() && sector.owner == locked_out))
        {
            bad.push(number);
            sector.damaged = false;
        }
        sector.damaged &= number != usize::from(CAT.0);
        // Without a CAT, every sector counts as allocated.
        sector.marked_free |= sector.owner.is_none() && tables::sector(volume, CAT).is_none();
    }
    if !bad.is_empty() {
        let message = format!(
            "{} cannot be read, and is kept from use",
            Numbering::Psn.describe(bad)
        );
        findings.push(Finding::note(Fault::BadSector, message));
    }
}

fn table_findings(volume: &Flat, map: &SectorMap) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut problem = |message: String, repairable| {
        findings.push(Finding::problem(Fault::BadTable, message).repairable_if(repairable));
    };
    let clusters = tables::cluster_count(volume);
    let (allocation, lockout) = (
        ClusterTable::read(volume, CAT),
        ClusterTable::read(volume, LCAT),
    );
    match allocation {
        None => problem(format!("the CAT at PSN {CAT} cannot be read"), map.complete),
        Some(table) if (clusters..tables::MOST_CLUSTERS).any(|cluster| !table.is_set(cluster)) => {
            problem(
                "the CAT offers clusters past the end of the diskette".into(),
                map.complete,
            );
        }
        Some(_) => {}
    }
    if lockout
        .as_ref()
        .is_some_and(|table| !table.includes(&ClusterTable::empty(clusters)))
    {
        problem(
            "the LCAT does not lock out the tables and the clusters past the end".into(),
            map.complete,
        );
    }
    let unwritten: Vec<_> = directory::unreadable_sectors(volume)
        .into_iter()
        .filter(|&number| {
            map.sectors
                .get(number)
                .is_some_and(|sector| !sector.damaged)
        })
        .collect();
    if !unwritten.is_empty() {
        problem(
            format!(
                "the directory holds only filler at {}",
                Numbering::Psn.describe(unwritten)
            ),
            false,
        );
    }

    let is_in_file = |sector: usize| {
        map.sectors[sector]
            .owner
            .is_some_and(|owner| map.owners[owner].location.is_some())
    };
    let locked = (TABLE_CLUSTERS..clusters)
        .filter(|&cluster| lockout.as_ref().is_some_and(|table| table.is_set(cluster)));
    let locked_in_files: Vec<_> = locked
        .flat_map(|cluster| sectors_of(cluster..cluster + 1))
        .filter(|&sector| is_in_file(sector))
        .collect();
    if !locked_in_files.is_empty() {
        problem(
            format!(
                "the LCAT locks out {}, where files lie",
                Numbering::Psn.describe(locked_in_files)
            ),
            false,
        );
    }
    if tables::sector(volume, ID_BLOCK).is_some_and(|sector| !id_block::is_all_text(sector)) {
        findings.push(Finding::note(
            Fault::BadTable,
            "the ID block's name, version, date or user is not text",
        ));
    }
    findings
}

fn entry_findings(volume: &Flat, file: &File, files: &[File]) -> Vec<Finding> {
    let name = file.entry.name;
    let mut findings = Vec::new();
    if !name.is_valid() {
        findings.push(Finding::problem(
            Fault::BadEntry,
            format!("{name}: MDOS allows no such name; rename the file"),
        ));
    }
    if let Format::Undefined(number) = file.entry.attributes.format() {
        findings.push(Finding::note(
            Fault::BadEntry,
            format!("{name}: MDOS defines no format {number}"),
        ));
    }
    if file.slot.has_stray_bytes(volume) {
        findings.push(Finding::note(
            Fault::BadEntry,
            format!("{name}: its entry's unused bytes are not zero"),
        ));
    }
    let mut namesakes = files.iter().filter(|other| other.entry.name == name);
    if namesakes
        .next()
        .is_some_and(|first| first.slot != file.slot)
    {
        findings.push(Finding::problem(
            Fault::BadEntry,
            format!("{name}: two files have this name; rename one"),
        ));
    } else if directory::search(volume, &name).is_none() {
        let (place, home) = (file.slot.psn(), name.home());
        let message = format!(
            "{name}: MDOS cannot find it: the hash search from PSN {home} stops before its entry in PSN {place}"
        );
        findings.push(
            Finding::problem(Fault::Unreachable, message)
                .repairable_if(can_be_moved(volume, file, files)),
        );
    }
    findings.extend(
        file.fault(volume)
            .map(|fault| Finding::problem(Fault::BadFile, format!("{name}: bad RIB: {fault}"))),
    );
    if file.rib_without_stray_bytes(volume).is_some() {
        let message = format!(
            "{name}: its RIB at PSN {} has stray bytes where there should be zeros",
            file.entry.rib
        );
        findings.push(
            Finding::problem(Fault::BadFile, message)
                .repairable_if(content_fits_format(volume, file)),
        );
    }
    findings
}

/// If it does not, it may be a memory image with a spoilt entry, and the stray bytes its addresses.
fn content_fits_format(volume: &Flat, file: &File) -> bool {
    let has_records = file.entry.attributes.format() == Format::Ascii
        || coding_of(file.entry.attributes.format()).is_some();
    file.is_memory_image() || (has_records && content_finding(volume, file).is_none())
}

/// An entry with a spoilt name is left where it is, for its place is a clue to what the name was.
fn can_be_moved(volume: &Flat, file: &File, files: &[File]) -> bool {
    let is_unique = files
        .iter()
        .filter(|other| other.entry.name == file.entry.name)
        .count()
        == 1;
    is_unique && file.entry.name.is_valid() && directory::unreadable_sectors(volume).is_empty()
}

fn content_finding(volume: &Flat, file: &File) -> Option<Finding> {
    let (name, format) = (file.entry.name, file.entry.attributes.format());
    if format != Format::Ascii && coding_of(format).is_none() {
        return None;
    }
    let content = file.sound_content(volume)?;
    match coding_of(format) {
        Some(coding) => {
            let fault = coding.decode_all(&content.bytes).err()?;
            Some(Finding::problem(
                Fault::BadContent,
                format!("{name}: {fault}"),
            ))
        }
        None if text::is_text(&content) => None,
        None => Some(Finding::note(
            Fault::BadContent,
            format!("{name}: it is marked as text, but holds other data"),
        )),
    }
}

pub(super) fn repair(volume: &mut Flat) -> Result<()> {
    let files = File::all(volume);
    let map = ownership::map(volume, &files);
    let clusters = tables::cluster_count(volume);
    let (allocation, empty) = (
        ClusterTable::read(volume, CAT),
        ClusterTable::empty(clusters),
    );

    // While some file's extent is unknown, the size that was taken for the diskette may be wrong
    // too.
    if let Some(mut table) = if map.complete {
        Some(empty.clone())
    } else {
        allocation
    } {
        for cluster in 0..clusters {
            table.set(
                cluster,
                !sectors_of(cluster..cluster + 1).all(|sector| map.should_be_free(sector)),
            );
        }
        tables::write(volume, CAT, &table.0)?;
    }
    if map.complete
        && let Some(lockout) = ClusterTable::read(volume, LCAT)
    {
        tables::write(
            volume,
            LCAT,
            &std::array::from_fn::<_, { tables::SECTOR_SIZE }, _>(|index| {
                lockout.0[index] | empty.0[index]
            }),
        )?;
    }
    for file in &files {
        if let Some(rib) = file
            .rib_without_stray_bytes(volume)
            .filter(|_| content_fits_format(volume, file))
        {
            tables::write(volume, file.entry.rib, &rib)?;
        }
        if directory::search(volume, &file.entry.name).is_none()
            && can_be_moved(volume, file, &files)
        {
            store::rename(volume, file, file.entry.name)?;
        }
    }
    boot::mend_overlay_table(volume)
}
