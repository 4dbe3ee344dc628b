//! Reads an image of tracks with the geometry that one system's tables give it.

use std::cmp::{Ordering, Reverse};

use diskette::{Flat, Geometry, Image, Notice, SideOrder};

use super::evidence::{SPARE_CYLINDERS, Score, is_blank, stated_geometry};
use super::options::OpenOptions;
use super::reading::Reading;
use crate::{Confidence, FileSystem};

/// The image as one system's, if that knows it.
pub(super) fn read_as(
    system: &'static dyn FileSystem,
    image: &Image,
    volumes: &[Flat],
    options: &OpenOptions,
) -> Option<(Confidence, Reading)> {
    let mut known: Vec<_> = (volumes.iter())
        .filter_map(|volume| Some((system.recognise(volume)?, volume)))
        .collect();
    known.sort_by_key(|&(confidence, _)| Reverse(confidence));
    let (confidence, _) = *known.first()?;
    let stated = known
        .iter()
        .find_map(|(_, volume)| stated_geometry(system, volume));

    let found = image.geometry()?;
    let as_found = fitted(system, image, found)?;
    let mut reading = match stated {
        Some(stated) if !fills(system, &as_found, stated) => {
            let as_stated = fitted(system, image, stated)?;
            if is_misstated(system, &as_found, &as_stated) {
                Reading::of(as_found)
            } else if stated.sides > found.sides && options.side.is_some() {
                return Some((confidence, Reading::half(as_found)));
            } else {
                corrected(as_stated, as_found, found, stated)
            }
        }
        None if found.sides > 1 => with_one_side_or_two(system, image, as_found)?,
        _ => Reading::of(as_found),
    };
    let geometry = system.geometry(&reading.image.flat());
    if let Some(geometry) = geometry.filter(|geometry| geometry.order == SideOrder::OutAndBack) {
        reading.image = reading.image.with_geometry(geometry);
    }
    Some((system.recognise(&reading.image.flat())?, reading))
}

/// Whether the volume's own word on its geometry is shown to be wrong.
fn is_misstated(system: &'static dyn FileSystem, as_found: &Image, as_stated: &Image) -> bool {
    let Some((found, stated)) = as_found.geometry().zip(as_stated.geometry()) else {
        return true;
    };
    let [found_score, stated_score] =
        [as_found, as_stated].map(|image| Score::of(system, image.flat()));
    // An image that is too small for its volume looks sound until a file is read.
    let lacks_a_side = stated.sides > found.sides;
    let is_too_small = lacks_a_side || stated.sectors_per_track > found.sectors_per_track;
    found_score.proves_more_than(&stated_score)
        || !lacks_a_side && found_score.confidence > stated_score.confidence
        || !is_too_small && found_score.overrules(&stated_score)
}

/// For a volume whose tables do not tell.
fn with_one_side_or_two(
    system: &'static dyn FileSystem,
    image: &Image,
    as_found: Image,
) -> Option<Reading> {
    let found = image.geometry()?;
    let mut one_side = found;
    one_side.sides = 1;
    let single = fitted(system, image, one_side)?;
    let is_unused = image.side(1).is_some_and(|side| is_blank_or_missing(&side));
    let [single_score, double_score] =
        [&single, &as_found].map(|image| Score::of(system, image.flat()));
    Some(match single_score.cmp(&double_score) {
        Ordering::Less => Reading::of(as_found),
        Ordering::Equal if !is_unused => {
            Reading::of(as_found.read_only("it may have one side or two")).with(Notice::damage(
                "nothing tells whether its volume has one side or two; it is read with two, \
                 and if its files come out wrong, try --side 0",
            ))
        }
        _ => corrected(single, as_found, found, one_side),
    })
}

fn is_blank_or_missing(image: &Image) -> bool {
    image.flat().bytes().chunks(128).all(is_blank)
}

/// Whether a volume that states this geometry is read rightly from the image as it is.
fn fills(system: &dyn FileSystem, image: &Image, stated: Geometry) -> bool {
    let Some(found) = image.geometry() else {
        return true;
    };
    let tracks = |geometry: Geometry| {
        (
            geometry.sides,
            geometry.sectors_per_track,
            geometry.sector_size,
        )
    };
    if tracks(stated) != tracks(found) {
        // Tables often get the shape wrong where they get the size right.
        let cylinder = found.size() / usize::from(found.cylinders.max(1));
        let spare = found.size().checked_sub(stated.size());
        return spare.is_some_and(|spare| {
            spare.is_multiple_of(cylinder) && spare < SPARE_CYLINDERS * cylinder
        });
    }
    // Side 1 begins at the volume's last cylinder, wherever the image ends.
    if stated.sides > 1 && stated.order == SideOrder::OutAndBack {
        return stated.cylinders == found.cylinders;
    }
    let volume = image.flat();
    stated.cylinders >= found.cylinders
        || volume.damage(stated.size()..volume.bytes().len()).is_none()
            && system.geometry(&volume).map(|own| own.size()) == Some(stated.size())
}

/// The image with the sectors of `geometry`, and with as many in the first track as make most sense.
fn fitted(system: &'static dyn FileSystem, image: &Image, geometry: Geometry) -> Option<Image> {
    let full = image.fitted(geometry, None)?;
    let Some(stated) = system.first_track_sectors(&full.flat()) else {
        return Some(full);
    };
    let (diskette, geometry) = (full.diskette().ok()?, full.geometry()?);
    let ids = diskette
        .track(0, 0)?
        .sectors()
        .iter()
        .filter(|sector| sector.id_crc_good);
    let last = ids.map(|sector| sector.id.number).max()?;
    let present = last.saturating_sub(geometry.first_sector).saturating_add(1);
    let short = |count: u8| {
        let is_short = (1..geometry.sectors_per_track).contains(&count);
        is_short
            .then(|| image.fitted(geometry, Some(count)))
            .flatten()
    };
    let mut choices = [
        Some(full),
        short(stated),
        short(present).filter(|_| present != stated),
    ];
    if present <= stated {
        choices.swap(0, 1);
    }
    choices.into_iter().flatten().reduce(|best, other| {
        let [best_score, other_score] =
            [&best, &other].map(|image| Score::of(system, image.flat()));
        if other_score.overrules(&best_score) {
            other
        } else {
            best
        }
    })
}

fn corrected(image: Image, as_found: Image, found: Geometry, stated: Geometry) -> Reading {
    let mut reading = Reading::of(image);
    let (has, uses) = (found.sectors_per_track, stated.sectors_per_track);
    if uses < has {
        reading.notices.push(Notice::remark(format!(
            "its volume uses {uses} of each track's {has} sectors, so the rest are left aside"
        )));
    }
    reading.whole = (stated.sides < found.sides).then_some(as_found);
    reading
}
