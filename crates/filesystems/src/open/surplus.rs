//! Dumps that hold more than their volume: another side, tracks in between, or spare sectors.

use std::cmp::{Ordering, Reverse};

use diskette::{Error, Geometry, Image, Notice, SideOrder, Stride};

use super::evidence::{SPARE_CYLINDERS, Score, is_blank, is_certain, stated_geometry};
use super::options::OpenOptions;
use super::reading::Reading;
use crate::{FileSystem, SYSTEMS};

/// Shapes whose tables may lie beyond the first track, where a dump of both heads hides them.
const SHAPES_WITH_LATE_TABLES: [Geometry; 4] = [
    Geometry::new(77, 1, 26, 128),
    Geometry::new(40, 1, 18, 128),
    Geometry::new(40, 1, 26, 128),
    Geometry::new(40, 1, 18, 256),
];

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

/// The system and the geometry of a volume that shows only once the surplus is left out.
pub(super) fn hidden_volume(
    image: &Image,
    options: &OpenOptions,
) -> Option<(&'static dyn FileSystem, Geometry)> {
    let volume = image.flat();
    let is_allowed = |system: &&dyn FileSystem| options.allows(*system);
    SYSTEMS
        .iter()
        .copied()
        .filter(is_allowed)
        .find_map(|system| {
            let shapes = stated_geometry(system, &volume)
                .into_iter()
                .chain(SHAPES_WITH_LATE_TABLES);
            let ways =
                |shape| Surplus::all(shape, volume.bytes().len()).map(move |way| (shape, way));
            shapes.flat_map(ways).find_map(|(shape, way)| {
                let taken = way.taken_from(image, shape).flat();
                let stated = stated_geometry(system, &taken)?;
                (stated.size() == shape.size() && is_certain(system, &taken))
                    .then_some((system, stated))
            })
        })
}

/// The volume in a dump of a larger medium, unless it is just followed by padding.
pub(super) fn within_more(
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
        .max_by_key(|&(score, is_plain, way)| (is_plain, score, Reverse(way.period)))?;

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
pub(super) fn one_side(
    image: &Image,
    stated: Option<Geometry>,
    side: u8,
) -> Result<Option<Reading>, Error> {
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
