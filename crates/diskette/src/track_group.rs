//! The formats that a diskette's tracks have.
//!
//! The tracks vote. Those of one side, encoding and sector size form a group, and the group's sector
//! numbers are the ones that at least half of its tracks have.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::{Diskette, Encoding, Geometry, Recording, SectorId, Track};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    pub side: u8,
    encoding: Encoding,
    pub size_code: u8,
}

impl Key {
    /// The group of a track, by the size of most of its sectors. A blank track has none.
    pub(crate) fn of(side: u8, track: &Track) -> Option<Self> {
        let count = |code| track.sound_ids().filter(|id| id.size_code == code).count();
        let size_code = (0..=SectorId::MAX_SIZE_CODE)
            .rev()
            .max_by_key(|&code| count(code))?;
        (count(size_code) > 0).then(|| Self {
            side,
            encoding: track.recording().encoding,
            size_code,
        })
    }
}

pub(crate) struct Group {
    pub recording: Recording,
    pub tracks: usize,
    /// For each sector number, how often it occurs.
    numbers: BTreeMap<u8, usize>,
    /// For each head byte, how often it occurs.
    heads: BTreeMap<u8, usize>,
}

impl Group {
    pub(crate) fn survey(diskette: &Diskette) -> BTreeMap<Key, Self> {
        let mut groups = BTreeMap::new();
        for (_, side, track) in diskette.tracks() {
            let Some(key) = Key::of(side, track) else {
                continue;
            };
            let group = groups.entry(key).or_insert_with(|| Self {
                recording: track.recording(),
                tracks: 0,
                numbers: BTreeMap::new(),
                heads: BTreeMap::new(),
            });
            group.tracks += 1;
            for id in track.sound_ids().filter(|id| id.size_code == key.size_code) {
                *group.numbers.entry(id.number).or_default() += 1;
                *group.heads.entry(id.head).or_default() += 1;
            }
        }
        groups
    }

    pub(crate) fn numbers(&self) -> RangeInclusive<u8> {
        let most = self
            .numbers
            .values()
            .copied()
            .max()
            .unwrap_or(0)
            .min(self.tracks);
        let mut usual = self
            .numbers
            .iter()
            .filter(|(_, count)| 2 * **count >= most)
            .map(|(n, _)| *n);
        let first = usual.next().unwrap_or(1);
        first..=usual.next_back().unwrap_or(first)
    }

    /// Where a run of `count` numbers begins: at the first of `usual` that the tracks bear out.
    pub(crate) fn first_number(&self, count: u8, usual: &[u8]) -> u8 {
        let (first, last) = self.numbers().into_inner();
        let fits = |&start: &u8| {
            let end = start.saturating_add(count.saturating_sub(1));
            (start <= first && last <= end) || (first <= start && end <= last)
        };
        usual.iter().copied().find(fits).unwrap_or(first)
    }

    pub(crate) fn head(&self) -> u8 {
        self.heads
            .iter()
            .max_by_key(|(_, count)| **count)
            .map_or(0, |(head, _)| *head)
    }

    /// 26 sectors of 128 bytes in FM. The last few may be unreadable everywhere, but a 5¼-inch
    /// track has room for no more than 19.
    pub(crate) fn is_exordisk(&self, key: &Key) -> bool {
        let numbers = self.numbers();
        let highest = Geometry::SINGLE_SIDED.sectors_per_track * (key.side + 1);
        (key.encoding, key.size_code) == (Encoding::Fm, 0)
            && *numbers.start() >= 1
            && (20..=highest).contains(numbers.end())
    }
}
