//! Finds the volume in a file of sector data, which may hold more than the volume or less.

use std::cmp::Ordering;

use diskette::{Container, Error, Geometry, Image, Notice, SideOrder, Stride};

use super::evidence::{Score, is_blank, stated_geometry};
use super::options::OpenOptions;
use super::reading::Reading;
use super::skipped;
use crate::mdos::Mdos;
use crate::mdos::dump::{self, Dump};
use crate::{Confidence, FileSystem, recognise};

/// A drive reaches this many cylinders more than are used.
const SPARE_CYLINDERS: usize = 4;

pub(super) fn read(image: &Image, options: &OpenOptions) -> Result<Reading, Error> {
    let volume = image.flat();
    let system = options.system.or_else(|| recognise(&volume).ok());
    let geometry = system.and_then(|system| system.geometry(&volume));
    // A header's word on the geometry stands, unless there is none.
    let plain = match geometry {
        Some(geometry) if image.container() == Container::Raw || image.geometry().is_none() => {
            image.clone().with_geometry(geometry)
        }
        Some(geometry)
            if image
                .geometry()
                .is_some_and(|own| own.size() == geometry.size()) =>
        {
            image.clone().with_geometry(geometry)
        }
        _ => image.clone(),
    };
    let stated = system.and_then(|system| stated_geometry(system, &volume));
    if let Some(side) = options.side
        && let Some(reading) = one_side(&plain, stated, side)?
    {
        return Ok(reading);
    }
    if let Some((system, stated)) = system.zip(stated)
        && let Some(reading) = within_more(&plain, system, stated)
    {
        return Ok(reading);
    }

    let is_other = |system: &dyn FileSystem| {
        system.name() != Mdos.name()
            && (options.system.is_some() || system.recognise(&volume) == Some(Confidence::Certain))
    };
    if image.container() == Container::Raw && !system.is_some_and(is_other) {
        match dump::examine(image.bytes()) {
            Dump::InOrder => {}
            Dump::Shuffled(how) => return Ok(Reading::of(plain).refused(how)),
            Dump::Mended {
                geometry,
                data,
                uncertain,
                notice,
            } => {
                let image = image.rearranged(geometry, data).with_uncertain(uncertain);
                return Ok(Reading::of(image).with(notice));
            }
        }
    }
    Ok(match system.zip(stated) {
        Some((system, stated)) if system.name() != Mdos.name() => {
            skipped::examine(plain, system, stated)
        }
        _ => Reading::of(plain),
    })
}

/// A way in which a drive may have read more than the volume: after each `used` bytes come others,
/// up to `period`.
#[derive(Clone, Copy)]
struct Surplus {
    used: usize,
    period: usize,
    /// What the others are.
    what: &'static str,
}

impl Surplus {
    /// Those that would give a dump of this length.
    fn all(stated: Geometry, length: usize) -> impl Iterator<Item = Self> {
        let (size, sides) = (usize::from(stated.sector_size), usize::from(stated.sides));
        let track = usize::from(stated.sectors_per_track) * size;
        let (other_side, spare) = (
            "the other side, or the tracks between its own",
            "spare sectors",
        );
        let ways = [
            (sides * track, 2 * sides * track, sides, other_side),
            (
                track,
                4 * track,
                1,
                "the other side, and the tracks between its own",
            ),
            (track, track + size, 1, spare),
            (
                track,
                2 * (track + size),
                1,
                "the other side, and spare sectors",
            ),
        ];
        ways.into_iter()
            .filter_map(move |(used, period, tracks, what)| {
                let needed = usize::from(stated.cylinders) * sides / tracks;
                let fits = length.is_multiple_of(period)
                    && (needed..=needed + SPARE_CYLINDERS * sides)
                        .contains(&length.checked_div(period)?);
                let runs_back = sides > 1 && stated.order == SideOrder::OutAndBack;
                (fits && !runs_back).then_some(Self { used, period, what })
            })
    }

    fn taken_from(self, image: &Image, geometry: Geometry) -> Image {
        image.strided(geometry, Stride::new(0..self.used, self.period))
    }

    /// Whether the others are all one filler, with data between them.
    fn is_filler(self, data: &[u8]) -> bool {
        let pieces = || {
            data.chunks_exact(self.period)
                .map(|piece| piece.split_at(self.used))
        };
        pieces().all(|(_, others)| is_blank(others) && others[0] == data[self.used])
            && pieces().skip(1).any(|(used, _)| !is_blank(used))
    }

    /// Whether the others are the same bytes again.
    fn is_copy(self, data: &[u8]) -> bool {
        let repeats = |piece: &[u8]| {
            piece
                .chunks(self.used)
                .all(|copy| *copy == piece[..self.used])
        };
        data.chunks_exact(self.period).all(repeats)
    }
}

/// The volume in a dump of a larger medium, unless it is just followed by padding.
fn within_more(
    image: &Image,
    system: &'static dyn FileSystem,
    stated: Geometry,
) -> Option<Reading> {
    let volume = image.flat();
    let data = volume.bytes();
    let ways: Vec<_> = Surplus::all(stated, data.len()).collect();
    let plain = (!ways.is_empty()).then(|| Score::of(system, volume.clone()))?;
    let (score, _, way) = ways
        .into_iter()
        .map(|way| {
            let score = Score::of(system, way.taken_from(image, stated).flat());
            (score, way.is_filler(data) || way.is_copy(data), way)
        })
        .max_by_key(|&(score, is_plain, way)| (is_plain, score, std::cmp::Reverse(way.period)))?;

    let Surplus { what, .. } = way;
    let found = Notice::remark(format!(
        "it also holds {what}, which the volume does not use"
    ));
    let taken = way.taken_from(image, stated);
    let is_padded = data[stated.size().min(data.len())..]
        .chunks(128)
        .all(is_blank);
    match score.cmp(&plain) {
        _ if plain.overrules(&score) => None,
        _ if way.is_filler(data) => Some(Reading::of(taken).with(found)),
        // What shows the way now might not after a change.
        order if order.is_gt() || way.is_copy(data) => {
            Some(Reading::of(taken.read_only("it holds more than its volume")).with(found))
        }
        Ordering::Equal if !is_padded => {
            let uncertain = std::iter::once(way.used..data.len()).collect();
            let advice = if stated.sides == 1 && way.period == 2 * way.used {
                "; if it does, use --side 0"
            } else {
                ""
            };
            Some(Reading::of(taken.with_uncertain(uncertain)).with(Notice::damage(format!(
                "it is larger than its volume, and nothing tells whether it also holds {what}{advice}"
            ))))
        }
        _ => None,
    }
}

/// One side of a dump that has two.
fn one_side(image: &Image, stated: Option<Geometry>, side: u8) -> Result<Option<Reading>, Error> {
    let Some(shape) = stated.or(image.geometry()) else {
        return Err(Error::UnknownGeometry {
            size: image.bytes().len(),
        });
    };
    let mut geometry = shape;
    geometry.sides = 1;
    let track = usize::from(shape.sectors_per_track) * usize::from(shape.sector_size);
    let start = usize::from(side) * track;
    let runs_back = shape.sides > 1 && shape.order == SideOrder::OutAndBack;
    if image.flat().bytes().len() < 2 * geometry.size() - track.min(geometry.size()) || side > 1 {
        return if side == 0 {
            Ok(None)
        } else {
            Err(Error::NoSide(side))
        };
    }
    let taken = if runs_back {
        let data = image.flat().bytes().to_vec();
        let mut tracks: Vec<_> = data
            .chunks(track.max(1))
            .take(2 * usize::from(shape.cylinders))
            .collect();
        if side == 1 {
            tracks.reverse();
        }
        tracks.truncate(shape.cylinders.into());
        image.rearranged(geometry, tracks.concat())
    } else {
        image.strided(geometry, Stride::new(start..start + track, 2 * track))
    };
    if stated.is_some_and(|stated| stated.sides > 1) {
        Ok(Some(Reading::half(taken)))
    } else {
        Ok(Some(Reading::of(taken)))
    }
}
