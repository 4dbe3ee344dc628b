//! Finds the volume in an image that records tracks: its sides, its sectors and its polarity.

use diskette::{Flat, Image, Notice};

use super::fit::read_as;
use super::options::OpenOptions;
use super::reading::Reading;
use crate::atari::Atari;
use crate::{Confidence, Error, FileSystem, SYSTEMS, recognise};

pub(super) fn read(file: &Image, options: &OpenOptions) -> Reading {
    let image = options.side.and_then(|side| file.side(side));
    let image = image.unwrap_or_else(|| file.clone());
    let best = best_reading(&image, options);
    let mut reading = match best {
        Some((Confidence::Certain, reading)) => reading,
        best => foreign(&image)
            .or(best.map(|best| best.1))
            .unwrap_or_else(|| unknown(image, options)),
    };
    if !reading.image.is_inverted()
        && Atari.recognise(&reading.image.flat()) == Some(Confidence::Certain)
    {
        reading.notices.push(Notice::remark(
            "its data is not inverted, so no Atari drive could read it; `exorciser disk convert` makes an image that one can",
        ));
    }
    if options.side.is_some() {
        reading.whole = None;
    } else {
        reading.notices.extend(side_notice(file, &reading.image));
    }
    reading
}

/// The first reading of which a system is certain, or else the first that is possible.
fn best_reading(image: &Image, options: &OpenOptions) -> Option<(Confidence, Reading)> {
    let plain = in_either_polarity(image, options);
    let is_certain = |found: &(Confidence, Reading)| found.0 == Confidence::Certain;
    if plain.as_ref().is_some_and(is_certain) {
        return plain;
    }
    let ways = [Image::with_sides_swapped, Image::with_ids_from_0];
    let mut others = ways
        .into_iter()
        .filter_map(|way| in_either_polarity(&way(image)?, options));
    others.find(is_certain).or(plain)
}

fn in_either_polarity(image: &Image, options: &OpenOptions) -> Option<(Confidence, Reading)> {
    let mut possible = None;
    for inverted in [false, true] {
        let is_meant = |system: &&dyn FileSystem| {
            options.allows(*system) && (!inverted || system.name() == Atari.name())
        };
        let Some(image) = (if inverted {
            image.inverted()
        } else {
            Some(image.clone())
        }) else {
            continue;
        };
        let volumes = likely_volumes(&image);
        for system in SYSTEMS.iter().copied().filter(is_meant) {
            match read_as(system, &image, &volumes, options) {
                certain @ Some((Confidence::Certain, _)) => return certain,
                other => possible = possible.or(other),
            }
        }
    }
    possible
}

/// The image as it is, and with a side or a sector less. Tables that lie beyond the first track are
/// found only in the right one.
fn likely_volumes(image: &Image) -> Vec<Flat> {
    let mut volumes = vec![image.flat()];
    if let Some(found) = image.geometry() {
        let per_track = found.sectors_per_track;
        let mut shapes = vec![(found.sides, per_track), (1, per_track)];
        shapes.dedup();
        let narrower = shapes
            .iter()
            .map(|&(sides, _)| (sides, per_track.saturating_sub(1)));
        for (sides, per_track) in shapes.iter().copied().skip(1).chain(narrower) {
            let mut geometry = found;
            (geometry.sides, geometry.sectors_per_track) = (sides, per_track);
            volumes.extend(image.fitted(geometry, None).map(|image| image.flat()));
        }
    }
    volumes
}

/// The image in whichever polarity shows a system that is known, but not read.
fn foreign(image: &Image) -> Option<Reading> {
    let is_foreign = |image: &Image| matches!(recognise(&image.flat()), Err(Error::Foreign(_)));
    let polarities = [Some(image.clone()), image.inverted()];
    polarities
        .into_iter()
        .flatten()
        .find(is_foreign)
        .map(Reading::of)
}

/// With no tables to go by, only a side that has next to no sectors is left aside.
fn unknown(image: Image, options: &OpenOptions) -> Reading {
    let Ok(diskette) = image.diskette() else {
        return Reading::of(image);
    };
    let sectors = |side| -> usize {
        let tracks = diskette.tracks().filter(|track| track.1 == side);
        tracks.map(|(.., track)| track.sectors().len()).sum()
    };
    let per_track = image
        .geometry()
        .map_or(0, |geometry| geometry.sectors_per_track);
    let is_stray = diskette.sides() > 1 && 2 * sectors(1) < per_track.into();
    let side = image.side(0).filter(|_| is_stray && options.side.is_none());
    Reading::of(side.unwrap_or(image))
}

/// Says which of the file's sides is not read, or which side it lacks.
fn side_notice(file: &Image, image: &Image) -> Option<Notice> {
    let (in_use, sides) = (image.sides_in_use()?, file.sides_in_file()?);
    Some(match in_use {
        [_, None] if file.is_mirrored() => Notice::damage(
            "its volume has two sides, but side 1 is only a copy of side 0: half of the diskette is missing",
        ),
        [_, None] => Notice::damage("its volume has two sides, but the image has only one"),
        [Some(1), Some(0)] => {
            Notice::remark("its sides are exchanged, and are read the other way round")
        }
        [Some(0)] if file.is_mirrored() => {
            Notice::remark("side 1 is only a copy of side 0, so it is left aside")
        }
        [Some(side)] if sides > 1 => {
            let other = 1 - side;
            let has_volume = file.side(other).is_some_and(|image| {
                let polarities = [image.inverted(), Some(image)];
                polarities
                    .iter()
                    .flatten()
                    .any(|image| recognise(&image.flat()).is_ok())
            });
            Notice::remark(if has_volume {
                format!(
                    "each side has a volume of its own; this is side {side}, and --side {other} reads the other"
                )
            } else {
                format!("its volume is on side {side} alone, so side {other} is left aside")
            })
        }
        _ => return None,
    })
}
