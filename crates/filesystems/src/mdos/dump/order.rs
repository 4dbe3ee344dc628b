//! Double-sided dumps whose tracks do not alternate between the sides as PSNs do.

use diskette::{Flat, Geometry};

use super::landmarks::{TRACK, is_unwritten};
use crate::mdos::File;
use crate::mdos::tables::{self, Sector};

const CYLINDERS: usize = Geometry::DOUBLE_SIDED.cylinders as usize;

/// Where a dump has the track of a cylinder and a side.
type Order = fn(usize, usize) -> usize;

const ORDERS: [(&str, Order); 3] = [
    ("all of side 0 comes before side 1", |cylinder, side| {
        side * CYLINDERS + cylinder
    }),
    (
        "side 1 follows side 0, from the inside out",
        |cylinder, side| match side {
            0 => cylinder,
            _ => 2 * CYLINDERS - 1 - cylinder,
        },
    ),
    ("side 1 of each cylinder comes first", |cylinder, side| {
        2 * cylinder + 1 - side
    }),
];

/// Each other order in which the files are whole, with the sectors by PSN, if they are not as it is.
pub(super) fn better_orders(sectors: &[Sector]) -> Vec<(&'static str, Vec<u8>)> {
    if sectors.len() != Geometry::DOUBLE_SIDED.sector_count()
        || has_whole_files(sectors.as_flattened())
    {
        return Vec::new();
    }
    let reordered = |order: Order| {
        let tracks = (0..2 * CYLINDERS).map(|track| order(track / 2, track % 2));
        let tracks: Vec<_> = tracks
            .map(|track| sectors[track * TRACK..][..TRACK].as_flattened())
            .collect();
        tracks.concat()
    };
    let all = ORDERS
        .into_iter()
        .map(|(name, order)| (name, reordered(order)));
    all.filter(|(_, data)| has_whole_files(data)).collect()
}

/// Whether there are files, and each has its RIB and was written up to its end.
fn has_whole_files(data: &[u8]) -> bool {
    let volume = Flat::new(data.to_vec());
    let is_whole = |file: &File| {
        let last = file
            .data_sectors()
            .last()
            .and_then(|psn| tables::salvage(&volume, psn));
        last.is_some_and(|sector| !is_unwritten(sector))
    };
    let files = File::all(&volume);
    !files.is_empty() && files.iter().all(is_whole)
}
