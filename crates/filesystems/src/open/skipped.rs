//! A dump that is shorter than its volume, of a system whose sectors do not name their places.
//!
//! It may lack its last sectors, which is harmless if they are free, or have skipped some, which
//! moves all that follows. Where cannot be found, but there are signs that it did.

use diskette::{Geometry, Image, Notice};

use super::evidence::{SAMPLE, is_blank, text_length};
use super::reading::Reading;
use crate::{Conversion, Disk, Entry, Fault, FileSystem, SectorMap, Severity};

/// A dump that lacks more than these cylinders was most likely cut.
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
    let lack = format!("it lacks {lacking} of its {} sectors", info.sectors);
    let is_nearly_whole = lacking <= MOST_CYLINDERS * cylinder;
    if lacking == 0 {
        return Reading::of(image);
    }
    if !(ends_in_filler(&disk, &map, size)
        || is_nearly_whole && has_moved_files(&disk, &map, size, lacking))
    {
        let mut reading = Reading::of(image);
        reading.notices.extend(is_nearly_whole.then(|| Notice::remark(format!(
            "{lack}; they are taken to be the last, but if it skipped others, files after those are wrong"
        ))));
        return reading;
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

/// The number of the last sector that is a file's, and that file's location.
fn last_in_a_file(map: &SectorMap) -> Option<(usize, usize)> {
    let mut sectors = map.sectors.iter().enumerate().rev();
    sectors.find_map(|(number, sector)| Some((number, map.owners[sector.owner?].location?)))
}

/// Whether the formatter's filler has moved up into the last file.
fn ends_in_filler(disk: &Disk, map: &SectorMap, size: usize) -> bool {
    let (data, listing) = (disk.volume().bytes(), disk.list().unwrap_or_default());
    last_in_a_file(map).is_some_and(|(number, location)| {
        let is_filler = |sector: &[u8]| is_blank(sector) && data.ends_with(sector);
        let file = listing.live().find(|file| file.location == location);
        let read = file.and_then(|file| disk.read(file, &Conversion::raw()).ok());
        data.get(number * size..(number + 2) * size)
            .is_some_and(is_filler)
            && read.is_some_and(|read| read.bytes.chunks(size).next_back().is_some_and(is_blank))
    })
}

/// Whether a file's structure is not where it should be, or a text ends in the sectors that
/// followed it.
fn has_moved_files(disk: &Disk, map: &SectorMap, size: usize, lacking: usize) -> bool {
    let is_cut =
        last_in_a_file(map).is_some_and(|(number, _)| number * size >= disk.volume().bytes().len());
    let has_broken_structure = disk.check().unwrap_or_default().iter().any(|finding| {
        finding.severity == Severity::Problem
            && matches!(
                finding.fault,
                Fault::BadFile | Fault::BadEntry | Fault::BadTable
            )
    });
    let ends_early = |file: &Entry| {
        let read = disk.read(file, &Conversion::raw()).unwrap_or_default();
        let (text, last) = (
            text_length(&read.bytes) / size,
            read.bytes.len().saturating_sub(1) / size,
        );
        read.damage.is_empty() && (last.saturating_sub(lacking + 1).max(1)..last).contains(&text)
    };
    let listing = disk.list().unwrap_or_default();
    let files = listing.live().filter(|entry| !entry.is_directory);
    !is_cut && has_broken_structure || files.take(SAMPLE).any(ends_early)
}
