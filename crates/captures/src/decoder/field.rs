//! Reads the field at one place on the track, and decides whether to believe it.

use super::clock::{self, Stiffness};
use super::code::FieldBits;
use super::marks::{Kind, Mark, Reading};
use super::odds;
use super::places::Circle;
use super::pll::Gains;
use super::prior::Prior;
use super::vote;

/// How well a field was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    /// It passed its CRC in every turn, as it would in a drive.
    Easy,
    /// It passed its CRC, but only in some turns, with another loop, or by a vote.
    Hard,
    /// Its pulses are in order, but fail the CRC.
    BadCrc,
    /// No reading can be believed. The bytes are the best guess.
    Lost,
}

/// An ID field or a data field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// The address mark.
    pub mark: u8,
    /// What lies between the mark and the CRC.
    pub bytes: Vec<u8>,
    /// Whether the bytes can be believed.
    pub quality: Quality,
}

impl Field {
    fn new(bits: &FieldBits, quality: Quality) -> Self {
        Self {
            mark: bits.mark(),
            bytes: bits.body().to_vec(),
            quality,
        }
    }

    /// Whether it passed its CRC, and not by chance.
    pub fn is_good(&self) -> bool {
        self.quality <= Quality::Hard
    }
}

/// The field of `length` bytes that all `marks` begin, unless the flux ends before it does.
pub(super) fn read(marks: &[&Mark], length: usize, prior: Prior, circle: Circle) -> Option<Field> {
    let read_by = |quick: bool| {
        let marks = marks.iter().copied();
        let marks = marks.filter(move |mark| (mark.pll.gains == Gains::QUICK) == quick);
        marks.filter_map(|mark| Some((mark, mark.read(length)?)))
    };
    let mut readings: Vec<_> = read_by(true).collect();
    if let Some((_, clean)) = readings.iter().find(|(_, reading)| reading.is_clean())
        && readings.iter().all(|(_, other)| other.bits == clean.bits)
    {
        return Some(Field::new(&clean.bits, Quality::Easy));
    }

    readings.extend(read_by(false));
    readings.sort_by_key(|(_, reading)| (!reading.crc_good, reading.violations));
    let (_, best) = readings.first()?;
    if best.is_clean() {
        let contradicts = |other: &Reading| other.is_clean() && other.bits != best.bits;
        let quality = match readings.iter().any(|(_, other)| contradicts(other)) {
            true => Quality::Lost,
            false => Quality::Hard,
        };
        return Some(Field::new(&best.bits, quality));
    }

    // What was written with a bad CRC is not to be mended.
    let in_order = |other: &Reading| other.violations == 0 && other.bits == best.bits;
    if readings.iter().all(|(_, other)| in_order(other)) {
        return Some(Field::new(&best.bits, Quality::BadCrc));
    }

    let (bits, believed) = read_by_vote(&readings, length, prior, circle);
    Some(
        if believed && Kind::of(bits.mark()) == Some(marks[0].kind) {
            Field::new(&bits, Quality::Hard)
        } else if best.violations == 0 && best.bits == bits {
            Field::new(&bits, Quality::BadCrc)
        } else {
            Field::new(&bits, Quality::Lost)
        },
    )
}

/// The likeliest bits, and whether they can be believed. `readings` has the best first.
fn read_by_vote(
    readings: &[(&Mark, Reading)],
    length: usize,
    prior: Prior,
    circle: Circle,
) -> (FieldBits, bool) {
    /// More turns than these add time, and hardly any evidence.
    const MOST_TURNS: usize = 10;
    let mut turns = Vec::<&Mark>::new();
    for (mark, _) in readings {
        let same_turn = |other: &&Mark| (other.time - mark.time).abs() < circle.turn / 2.0;
        if turns.len() < MOST_TURNS && !turns.iter().any(same_turn) {
            turns.push(mark);
        }
    }
    let passed = readings.iter().filter(|(_, reading)| reading.crc_good);
    let mut passed: Vec<_> = passed.map(|(_, reading)| &reading.bits).collect();
    passed.dedup();

    let (encoding, count) = (turns[0].encoding, FieldBits::count(length));
    let mut guesses = Vec::new();
    for stiffness in Stiffness::ALL {
        let odds_of = |mark: &&Mark| odds::of(&clock::fit(mark, count, stiffness), encoding, count);
        let turns: Vec<_> = turns.iter().map(odds_of).collect();
        match vote::believed(&turns, prior, &passed, encoding) {
            Some(bits) => return (bits, true),
            None => guesses.push(turns),
        }
    }
    (vote::likeliest(&guesses), false)
}
