//! From the flux of a track to its sectors.

use std::borrow::Cow;

use super::code::{CELLS_PER_BYTE, Encoding};
use super::density::{self, Density};
use super::field::{self, Field, Quality};
use super::marks::{self, ID_LENGTH, Kind, Mark};
use super::places::{self, Circle, IdPlace, Places};
use super::pll::{Gains, Pll};
use super::prior::Prior;
use crate::Flux;

/// An ID field, and the data field after it if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sector {
    /// Its four bytes are the cylinder, head, number and size code.
    pub id: Field,
    /// It has as many bytes as the ID says, up to 8 KiB.
    pub data: Option<Field>,
}

/// What a track holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    /// FM or MFM.
    pub encoding: Encoding,
    /// The length of a cell as it was read, in nanoseconds.
    pub cell: f32,
    /// In the order in which they pass the head: from the index, or else from the lowest number.
    pub sectors: Vec<Sector>,
}

/// The sectors in `flux`. Nothing, if no ID field can be read.
pub fn decode(flux: &Flux) -> Option<Track> {
    // A field may lie across the join of a single turn.
    let intervals = match flux.circular {
        true => Cow::Owned(
            [
                &flux.intervals[..],
                &flux.intervals[..flux.intervals.len() / 4],
            ]
            .concat(),
        ),
        false => Cow::Borrowed(&flux.intervals),
    };
    let density = density::measure(&intervals)?;
    let mut marks = find_marks(&intervals, density);
    let (byte, duration) = (
        f64::from(density.cell) * CELLS_PER_BYTE as f64,
        flux.duration(),
    );
    let turn = if flux.circular {
        // The same pulses again are no second reading. A loop needs a run-up to meet the first mark.
        let run_up = marks.first().map_or(0.0, |first| first.time - byte);
        marks.retain(|mark| mark.time < duration + run_up);
        duration
    } else {
        // An index may be noise, or a hard sector's hole. With no ID twice, all is taken as one turn.
        places::turn_by_ids(&marks, byte).unwrap_or(2.0 * duration)
    };
    let circle = Circle {
        turn: turn.max(1000.0 * byte),
        byte,
    };

    let mut places = places::gather(marks, circle);
    let index = flux.indexes.first().copied();
    places
        .ids
        .sort_by_key(|place| circle.ahead(index.unwrap_or(0.0), place.angle) as u64);
    let mut sectors = read_sectors(&places, flux);
    if index.is_none() {
        let lowest = (0..sectors.len()).min_by_key(|&sector| sectors[sector].id.bytes[2]);
        sectors.rotate_left(lowest.unwrap_or(0));
    }
    Some(Track {
        encoding: density.encoding,
        cell: density.cell,
        sectors,
    })
}

/// The marks that the loops meet, in order of time.
fn find_marks(intervals: &[f32], density: Density) -> Vec<Mark<'_>> {
    let find = |gains| marks::find(Pll::new(intervals, density.cell, gains), density.encoding);
    let mut marks = find(Gains::QUICK);
    let sound = marks.array_windows().all(|[mark, next]| {
        mark.kind != next.kind && (mark.kind == Kind::Data || mark.clean_id().is_some())
    });
    marks.extend(find(Gains::SLOW));
    if !sound {
        marks.extend(Gains::OTHERS.into_iter().flat_map(find));
    }
    marks.sort_by(|a, b| a.time.total_cmp(&b.time));
    marks
}

fn read_sectors(places: &Places, flux: &Flux) -> Vec<Sector> {
    const MAX_SIZE_CODE: u8 = 6;
    let mut id_marks = places.ids.iter().flat_map(|place| &place.marks);
    let Some(like_id) = id_marks.find_map(Mark::clean_id).map(Prior::LikeId) else {
        return Vec::new();
    };
    // Sectors may overlap, so a crafted track could otherwise take hours. No real one runs out.
    let mut bytes_left = 4 * flux.intervals.len();
    let read_sector = |place: &IdPlace| {
        let marks: Vec<_> = place.marks.iter().collect();
        // An ID that was written with a bad CRC is kept. One that is worn away could be any.
        let id = field::read(&marks, ID_LENGTH, like_id, places.circle)
            .filter(|id| id.quality != Quality::Lost)?;
        let length = 128 << id.bytes[3].min(MAX_SIZE_CODE);
        // A CRC vouches for a field across the join of a single turn, but nothing does for a gap.
        let marks =
            (places.data_after(place)).filter(|(angle, _)| !flux.circular || *angle > place.angle);
        let marks: Vec<_> = marks.map(|(_, mark)| mark).collect();
        let data = bytes_left
            .checked_sub(length * marks.len())
            .and_then(|left| {
                bytes_left = left;
                field::read(&marks, length, Prior::Repeating, places.circle)
            });
        Some(Sector { id, data })
    };
    places.ids.iter().filter_map(read_sector).collect()
}
