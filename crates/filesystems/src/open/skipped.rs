//! A dump that is shorter than its volume, of a system whose sectors do not name their places.
//!
//! It may lack its last sectors, which is harmless if they are free, or have skipped some, which
//! moves all that follows. Where cannot be found, but there are signs that it did.

use diskette::{Geometry, Image, Notice};

use super::evidence::{SAMPLE, is_blank, text_length};
use super::reading::Reading;
use crate::{Conversion, Disk, Entry, Fault, FileSystem, SectorMap, Severity};

/// A dump that lacks more than these cylinders was cut.
const MOST_CYLINDERS: usize = 2;

pub(super) fn examine(image: Image, system: &'static dyn FileSystem, stated: Geometry) -> Reading {
    let size = usize::from(stated.sector_size);
    let volume = image.flat();
    let length = volume.bytes().len();
    if length >= stated.size() || !length.is_multiple_of(size) {
        return Reading::of(image);
    }
    let disk = Disk::with_system(system, volume);
    let (Ok(info), Ok(map)) = (disk.info(), disk.map()) else {
        return Reading::of(image);
    };
    let lacking = info.sectors.saturating_sub(length / size);
    let cylinder = usize::from(stated.sides) * usize::from(stated.sectors_per_track);
    if !(1..=MOST_CYLINDERS * cylinder).contains(&lacking) {
        return Reading::of(image);
    }
    let lack = format!("it lacks {lacking} of its {} sectors", info.sectors);
    if !shows_a_skip(&disk, &map, size, lacking) {
        return Reading::of(image).with(Notice::remark(format!(
            "{lack}; they are taken to be the last, but if it skipped others, files after those are wrong"
        )));
    }
    let in_files = map.select(|sector| {
        sector
            .owner
            .is_some_and(|owner| map.owners[owner].location.is_some())
    });
    let uncertain = in_files
        .map(|sector| sector * size..(sector + 1) * size)
        .collect();
    Reading::of(image.with_uncertain(uncertain)).with(Notice::damage(format!(
        "{lack}, and its files show that those are not just the last; any file may be wrong"
    )))
}

fn shows_a_skip(disk: &Disk, map: &SectorMap, size: usize, lacking: usize) -> bool {
    let data = disk.volume().bytes();
    let has_broken_structure = disk.check().unwrap_or_default().iter().any(|finding| {
        finding.severity == Severity::Problem
            && matches!(
                finding.fault,
                Fault::BadFile | Fault::BadEntry | Fault::BadTable
            )
    });
    let listing = disk.list().unwrap_or_default();
    let files = || listing.live().filter(|entry| !entry.is_directory);
    let content = |file: &Entry| disk.read(file, &Conversion::raw()).unwrap_or_default();

    // A text that has moved up ends in the sectors that followed it.
    let ends_early = |file: &Entry| {
        let read = content(file);
        let (text, last) = (
            text_length(&read.bytes) / size,
            read.bytes.len().saturating_sub(1) / size,
        );
        read.damage.is_empty() && (last.saturating_sub(lacking + 1).max(1)..last).contains(&text)
    };
    // And the last file ends in the formatter's filler.
    let last_in_file = map
        .sectors
        .iter()
        .enumerate()
        .rev()
        .find_map(|(number, sector)| {
            let location = map.owners[sector.owner?].location?;
            Some((number, files().find(|file| file.location == location)?))
        });
    let ends_in_filler = last_in_file.is_some_and(|(number, file)| {
        let is_filler = |sector: &[u8]| is_blank(sector) && data.ends_with(sector);
        data.get(number * size..(number + 1) * size)
            .is_some_and(is_filler)
            && content(file)
                .bytes
                .chunks(size)
                .next_back()
                .is_some_and(is_blank)
    });
    let is_cut = last_in_file.is_some_and(|(number, _)| (number + 1) * size > data.len());
    !is_cut && has_broken_structure || ends_in_filler || files().take(SAMPLE).any(ends_early)
}
