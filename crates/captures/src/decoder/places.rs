//! Gathers the marks of all loops and turns by their place on the track.
//!
//! So a data field counts for its sector even in a turn that lost the ID before it. A drive's speed
//! wanders, and a stream may have lost data, so the reckoning is set right at every clean ID.

use std::collections::BTreeMap;
use std::ops::Range;

use super::marks::{ID_LENGTH, Kind, Mark};

/// ID marks within this many bytes are one. Sectors are at least 150 bytes apart.
const SAME_PLACE: f64 = 32.0;
/// How many bytes after its ID mark a data mark may come.
const DATA_REACH: Range<f64> = 6.0..70.0;
/// More sectors than a real track has room for.
const MOST_IDS: usize = 128;

/// The measures of a track, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    pub turn: f64,
    pub byte: f64,
}

impl Circle {
    /// How long after `from` the head reaches `to`.
    pub(super) fn ahead(self, from: f64, to: f64) -> f64 {
        (to - from).rem_euclid(self.turn)
    }

    fn distance(self, a: f64, b: f64) -> f64 {
        self.ahead(a, b).min(self.ahead(b, a))
    }

    fn same_place(self, a: f64, b: f64) -> bool {
        self.distance(a, b) < SAME_PLACE * self.byte
    }
}

/// One ID mark on the diskette, and each time that it was met.
pub(super) struct IdPlace<'a> {
    /// When it passed the head, less whole turns.
    pub angle: f64,
    pub marks: Vec<Mark<'a>>,
}

/// The marks of a track, by their angles.
pub(super) struct Places<'a> {
    pub circle: Circle,
    pub ids: Vec<IdPlace<'a>>,
    data: Vec<(f64, Mark<'a>)>,
}

impl<'a> Places<'a> {
    /// The data marks that follow `id`, with their angles.
    pub(super) fn data_after(&self, id: &IdPlace) -> impl Iterator<Item = &(f64, Mark<'a>)> {
        let bytes_to = |angle| self.circle.ahead(id.angle, angle) / self.circle.byte;
        (self.data.iter()).filter(move |&&(angle, _)| DATA_REACH.contains(&bytes_to(angle)))
    }

    fn add(&mut self, (angle, mark): (f64, Mark<'a>)) {
        if mark.kind == Kind::Data {
            return self.data.push((angle, mark));
        }
        let same = |place: &&mut IdPlace| self.circle.same_place(place.angle, angle);
        if let Some(place) = self.ids.iter_mut().find(same) {
            // The first mark here may have been noise.
            if mark.clean_id().is_some() {
                place.angle = angle;
            }
            place.marks.push(mark);
        } else if self.ids.len() < MOST_IDS {
            let marks = vec![mark];
            self.ids.push(IdPlace { angle, marks });
        }
    }
}

/// The usual time between two passes of the same ID, if any passes twice.
pub(super) fn turn_by_ids(marks: &[Mark], byte: f64) -> Option<f64> {
    /// No diskette has fewer bytes in a turn.
    const SHORTEST_TURN: f64 = 2500.0;
    let mut last_seen = BTreeMap::new();
    let since_last = |mark: &Mark| Some(mark.time - last_seen.insert(mark.clean_id()?, mark.time)?);
    let mut turns: Vec<_> = marks.iter().filter_map(since_last).collect();
    turns.retain(|&turn| turn > SHORTEST_TURN * byte);
    turns.sort_by(f64::total_cmp);
    // Where IDs are missed, some of these are two turns or more.
    turns.get(turns.len() / 4).copied()
}

/// A clean ID that has been met.
struct Landmark {
    id: [u8; ID_LENGTH],
    angle: f64,
    last_seen: f64,
}

/// The places of `marks`, which are in order of time.
pub(super) fn gather(marks: Vec<Mark<'_>>, circle: Circle) -> Places<'_> {
    let mut places = Places {
        circle,
        ids: Vec::new(),
        data: Vec::new(),
    };
    let mut landmarks = Vec::<Landmark>::new();
    // The marks since the last clean ID, with their angles, and when that ID passed.
    let (mut pending, mut last_id) = (Vec::<(f64, Mark)>::new(), f64::NEG_INFINITY);
    // When the present turn began.
    let mut origin = 0.0;
    for mark in marks {
        if let Some(id) = mark.clean_id() {
            let reckoned = circle.ahead(origin, mark.time);
            // An ID that comes again within a turn is another sector with the same ID.
            let known = (landmarks.iter_mut())
                .filter(|known| known.id == id)
                .filter(|known| {
                    circle.same_place(known.angle, reckoned)
                        || mark.time - known.last_seen > 0.98 * circle.turn
                })
                .min_by_key(|known| circle.distance(known.angle, reckoned) as u64);
            if let Some(known) = known {
                if !circle.same_place(known.angle, reckoned) {
                    // Time was lost somewhere, so the marks since the last ID could be anywhere.
                    pending.retain(|(_, mark)| mark.time - last_id < DATA_REACH.end * circle.byte);
                }
                (origin, known.last_seen) = (mark.time - known.angle, mark.time);
            } else if landmarks.len() < MOST_IDS {
                landmarks.push(Landmark {
                    id,
                    angle: reckoned,
                    last_seen: mark.time,
                });
            }
            pending.drain(..).for_each(|mark| places.add(mark));
            last_id = mark.time;
        }
        pending.push((circle.ahead(origin, mark.time), mark));
    }
    pending.into_iter().for_each(|mark| places.add(mark));
    places
}
