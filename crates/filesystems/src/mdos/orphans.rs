//! Files whose entries went with a directory sector that cannot be read.
//!
//! A RIB names its own cluster first, so such files can be found in the space that is allocated and
//! has no owner. Their names and attributes are gone, and their formats are told from their content.

use diskette::{Flat, Psn};

use super::directory::{self, Slot};
use super::file::checked_rib;
use super::import::Kind;
use super::tables::{self, CLUSTER_SECTORS, TABLE_CLUSTERS};
use super::{DirectoryEntry, File, Format, ownership};

/// The files that no entry leads to, with names such as `LOST00D0.LO`, after the PSNs of their RIBs.
pub(super) fn all(volume: &Flat) -> Vec<File> {
    // Any slot that cannot be read may have been theirs.
    let Some(slot) = directory::unreadable_slots(volume).next() else {
        return Vec::new();
    };
    let map = ownership::map(volume, &File::all(volume));
    let mut unclaimed: Vec<_> = map
        .sectors
        .chunks_exact(CLUSTER_SECTORS)
        .map(|sectors| !sectors[0].marked_free && sectors[0].owner.is_none())
        .collect();
    let mut files = Vec::new();
    for cluster in TABLE_CLUSTERS..unclaimed.len() {
        let psn = Psn((cluster * CLUSTER_SECTORS) as u16);
        // The RIB of a deleted file may linger in the unused end of a later one.
        if let Some(file) = beginning_at(volume, psn, unclaimed.len(), slot)
            && file.rib.clusters().all(|cluster| unclaimed[cluster])
        {
            file.rib
                .clusters()
                .for_each(|cluster| unclaimed[cluster] = false);
            files.push(file);
        }
    }
    files
}

/// What stands for the place of an orphan's entry in a listing: the offset of its RIB.
pub(super) fn location(file: &File) -> usize {
    tables::span(file.entry.rib).start
}

fn beginning_at(volume: &Flat, psn: Psn, clusters: usize, slot: Slot) -> Option<File> {
    let (rib, None) = checked_rib(volume, psn, clusters) else {
        return None;
    };
    let length = usize::from(rib.last_sector?) + 1;
    let kind = if rib.is_contiguous() && rib.load.fault(length).is_none() {
        Kind::Image
    } else {
        let data = rib.sectors().skip(1).take(length);
        let data = data.filter_map(|psn| tables::salvage(volume, psn));
        Kind::of_stored_bytes(&Vec::from_iter(data.flatten().copied()), b"")
    };
    let format = match kind {
        Kind::Image => Format::MemoryImage,
        Kind::Records => Format::Binary,
        Kind::AsciiRecords => Format::AsciiBinary,
        Kind::StoredText => Format::Ascii,
        _ => Format::UserDefined,
    };
    let name = format!("LOST{:04X}.{}", psn.0, kind.usual_suffix());
    Some(File {
        entry: DirectoryEntry {
            name: name.parse().ok()?,
            rib: psn,
            attributes: format.into(),
        },
        rib,
        flaw: None,
        slot,
    })
}
