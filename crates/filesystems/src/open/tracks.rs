//! Finds the volume in an image that records tracks: its sides, its sectors and its polarity.

use diskette::{Geometry, Image, Notice, SideOrder};

use super::evidence::{Score, is_blank, stated_geometry};
use super::options::OpenOptions;
use super::reading::Reading;
use crate::atari::Atari;
use crate::{Confidence, Error, FileSystem, SYSTEMS, recognise};

pub(super) fn read(file: &Image, options: &OpenOptions) -> Reading {
    let image = options.side.and_then(|side| file.side(side));
    let image = image.unwrap_or_else(|| file.clone());
    let named = options.system.map(|system| [system]);
    let systems = named.as_ref().map_or(SYSTEMS, |named| named);

    // The likeliest come first, and each is tried only while no system is certain.
    let ways: [fn(&Image) -> Option<Image>; 3] = [
        |image| Some(image.clone()),
        Image::with_sides_swapped,
        Image::with_ids_from_0,
    ];
    let mut best: Option<(Confidence, Reading)> = None;
    for (way, image) in ways
        .iter()
        .enumerate()
        .filter_map(|(n, way)| Some((n, way(&image)?)))
    {
        let inverted = may_be_atari(&image).then(|| image.inverted()).flatten();
        let plain = systems.iter().map(|&system| (system, &image));
        let atari = systems
            .iter()
            .filter(|system| system.name() == Atari.name());
        for (system, image) in plain.chain(atari.copied().zip(&inverted)) {
            let Some((confidence, reading)) = read_as(system, image, options) else {
                continue;
            };
            let is_enough = way == 0 || confidence == Confidence::Certain;
            if is_enough && best.as_ref().is_none_or(|best| confidence > best.0) {
                best = Some((confidence, reading));
            }
        }
        if matches!(best, Some((Confidence::Certain, _))) {
            break;
        }
    }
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

fn may_be_atari(image: &Image) -> bool {
    image
        .geometry()
        .is_some_and(|geometry| geometry.sector_size <= 256)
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

/// The image as one system's, if that knows it.
fn read_as(
    system: &'static dyn FileSystem,
    image: &Image,
    options: &OpenOptions,
) -> Option<(Confidence, Reading)> {
    let found = image.geometry()?;
    let fit = |geometry: Geometry| fitted(system, image, geometry);
    let one_side = Geometry::new(
        found.cylinders,
        1,
        found.sectors_per_track,
        found.sector_size,
    )
    .with_first_sector(found.first_sector);
    // Tables that lie beyond the first track are found only with the right number of sides.
    let mut volumes = vec![image.flat()];
    volumes.extend(
        (found.sides > 1)
            .then(|| Some(image.fitted(one_side, None)?.flat()))
            .flatten(),
    );
    volumes.sort_by_cached_key(|volume| std::cmp::Reverse(system.recognise(volume)));
    system.recognise(&volumes[0])?;
    let stated = volumes
        .iter()
        .find_map(|volume| stated_geometry(system, volume));

    let as_found = fit(found)?;
    let score = |image: &Image| Score::of(system, image.flat());
    let reading = match stated.filter(|&stated| !fills(system, &as_found, stated)) {
        Some(stated) => {
            let as_stated = fit(stated)?;
            let (found_score, stated_score) = (score(&as_found), score(&as_stated));
            // An image that is too small for its volume looks sound until a file is read.
            let is_too_small =
                stated.sides > found.sides || stated.sectors_per_track > found.sectors_per_track;
            let keeps = found_score.proves_more_than(&stated_score)
                || found_score.confidence > stated_score.confidence && stated.sides <= found.sides
                || !is_too_small && found_score.overrules(&stated_score);
            if keeps {
                Reading::of(as_found)
            } else if stated.sides > found.sides && options.side.is_some() {
                return Some((system.recognise(&volumes[0])?, Reading::half(as_found)));
            } else {
                corrected(as_stated, as_found, found, stated)
            }
        }
        None if stated.is_none() && found.sides > 1 => {
            let single = fit(one_side)?;
            let is_unused = image.side(1).is_some_and(|side| is_blank_or_missing(&side));
            match score(&single).cmp(&score(&as_found)) {
                std::cmp::Ordering::Less => Reading::of(as_found),
                std::cmp::Ordering::Equal if !is_unused => Reading::of(
                    as_found.read_only("it may have one side or two"),
                )
                .with(Notice::damage(
                    "nothing tells whether its volume has one side or two; it is read with two, \
                         and if its files come out wrong, try --side 0",
                )),
                _ => corrected(single, as_found, found, one_side),
            }
        }
        None => Reading::of(as_found),
    };
    Some((system.recognise(&reading.image.flat())?, reading))
}

fn is_blank_or_missing(image: &Image) -> bool {
    image.flat().bytes().chunks(128).all(is_blank)
}

/// Whether a volume that states this geometry is read rightly from the image as it is.
fn fills(system: &dyn FileSystem, image: &Image, stated: Geometry) -> bool {
    /// A drive reaches a few cylinders more than are used, and they are often formatted.
    const SPARE_CYLINDERS: usize = 4;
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
