//! Which sectors a diskette ought to have, so that one that is missing keeps its place.
//!
//! The tracks vote. Those of one encoding and sector size form a group, and the group's sector
//! numbers are the ones that at least half of its tracks have.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::{
    Damage, Diskette, Encoding, Error, Geometry, Location, Loss, MAX_IMAGE_SIZE, Psn, Recording,
    Sector, SectorId, SideOrder, Track,
};

/// The place of one sector in logical order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    /// The ID that the sector should have; its cylinder is the real one.
    pub id: SectorId,
    pub side: u8,
    pub recording: Recording,
}

impl Slot {
    pub(crate) fn location(&self) -> Location {
        Location {
            cylinder: self.id.cylinder,
            side: self.side,
            sector: self.id.number,
        }
    }

    /// Where in `track` the sector is. Of several with its number, the soundest.
    pub(crate) fn position_in(&self, track: &Track) -> Option<usize> {
        let fits = |id: SectorId| id.number == self.id.number && id.size() == self.id.size();
        let candidates = track
            .sectors()
            .iter()
            .enumerate()
            .filter(|(_, sector)| fits(sector.id));
        let soundest = candidates.min_by_key(|(_, sector)| sector.damage().next().map(Reverse));
        soundest.map(|(position, _)| position)
    }

    pub(crate) fn was_hard_to_read(&self, diskette: &Diskette) -> bool {
        let track = diskette.track(self.id.cylinder, self.side);
        track.is_some_and(|track| track.was_hard_to_read(self.id.number))
    }

    /// The sector, and its position in its track.
    pub(crate) fn find<'a>(&self, diskette: &'a Diskette) -> Option<(usize, &'a Sector)> {
        let track = diskette.track(self.id.cylinder, self.side)?;
        self.position_in(track)
            .map(|position| (position, &track.sectors()[position]))
    }
}

/// The slots of a diskette in logical order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub slots: Vec<Slot>,
    /// The shape of most tracks; track 0 often differs.
    pub geometry: Option<Geometry>,
}

impl Layout {
    /// The slots of `geometry`, with side 1 numbered as on `diskette`.
    pub(crate) fn of(geometry: Geometry, diskette: &Diskette) -> Self {
        let slots = geometry.tracks().flat_map(|(cylinder, side)| {
            geometry.ids(cylinder, side).map(move |id| {
                let id = if geometry.is_exordisk() {
                    diskette.renumbering(side).id(id)
                } else {
                    id
                };
                Slot {
                    id,
                    side,
                    recording: geometry.recording,
                }
            })
        });
        Self {
            slots: slots.collect(),
            geometry: Some(geometry),
        }
    }

    pub(crate) fn infer(diskette: &Diskette) -> Result<Self, Error> {
        let exordisk = Geometry {
            sides: diskette.sides(),
            ..Geometry::SINGLE_SIDED
        };
        let groups = Group::survey(diskette);
        let commonest = |side| {
            let on_side = groups.iter().filter(|(key, _)| key.side == side);
            on_side.max_by_key(|(_, group)| group.tracks)
        };
        let Some((main_key, main)) = commonest(0).or(commonest(1)) else {
            return Ok(Self::of(exordisk, diskette));
        };
        if main.is_exordisk(main_key) {
            return Ok(Self::of(exordisk, diskette));
        }

        let formatted = diskette
            .tracks()
            .filter(|(_, side, track)| Key::of(*side, track).is_some());
        let cylinders = formatted.last().map_or(0, |(cylinder, ..)| cylinder + 1);
        let (mut slots, mut size) = (Vec::new(), 0);
        for (cylinder, side, track) in diskette.tracks().take_while(|track| track.0 < cylinders) {
            let own = Key::of(side, track).and_then(|key| groups.get_key_value(&key));
            let (key, group) = own.or(commonest(side)).unwrap_or((main_key, main));
            for number in group.numbers() {
                let id = SectorId {
                    cylinder,
                    head: group.head(),
                    number,
                    size_code: key.size_code,
                };
                slots.push(Slot {
                    id,
                    side,
                    recording: group.recording,
                });
                size += id.size();
            }
            if size > MAX_IMAGE_SIZE {
                return Err(Error::TooLarge);
            }
        }
        let per_track = main.numbers().len().try_into().unwrap_or(u8::MAX);
        let geometry = Geometry::new(
            cylinders,
            diskette.sides(),
            per_track,
            128 << main_key.size_code,
        )
        .with_first_sector(*main.numbers().start())
        .with_recording(main.recording);
        Ok(Self {
            slots,
            geometry: Some(geometry),
        })
    }

    /// Each slot with its PSN. Numbers stop at `$FFFF`, which no real diskette reaches.
    fn numbered(&self) -> impl Iterator<Item = (Psn, &Slot)> {
        let psns = (0..=u16::MAX).chain(std::iter::repeat(u16::MAX)).map(Psn);
        psns.zip(&self.slots)
    }

    /// The PSN of each sector that fills a slot, by its cylinder, side and position in its track.
    pub(crate) fn psns(&self, diskette: &Diskette) -> BTreeMap<(u8, u8, usize), Psn> {
        let place = |(psn, slot): (Psn, &Slot)| {
            Some(((slot.id.cylinder, slot.side, slot.find(diskette)?.0), psn))
        };
        self.numbered().filter_map(place).collect()
    }

    /// What the data in these slots does not say about `diskette`.
    pub(crate) fn losses(&self, diskette: &Diskette) -> Vec<Loss> {
        let mut losses = Vec::new();
        // For each track, its first PSN and the positions that fill its slots.
        let mut placed = BTreeMap::<(u8, u8), (Psn, Vec<usize>)>::new();
        for (psn, slot) in self.numbered() {
            let (_, positions) = placed
                .entry((slot.id.cylinder, slot.side))
                .or_insert((psn, Vec::new()));
            let Some((position, sector)) = slot.find(diskette) else {
                losses.push(Loss::Damage(psn, Damage::Missing));
                continue;
            };
            positions.push(position);
            losses.extend(sector.damage().map(|damage| Loss::Damage(psn, damage)));
            if sector.id_crc_good && sector.id != slot.id {
                losses.push(Loss::StrayId(psn));
            }
        }
        for (cylinder, side, track) in diskette.tracks() {
            let (first_psn, positions) = placed.remove(&(cylinder, side)).unwrap_or_default();
            if !positions.is_sorted() {
                losses.push(Loss::Interleave(first_psn));
            }
            let sectors = track.sectors().iter().enumerate();
            for (_, extra) in sectors.filter(|(position, _)| !positions.contains(position)) {
                losses.push(Loss::ExtraSector(Location::new(
                    cylinder,
                    side,
                    extra.id.number,
                )));
            }
        }
        losses
    }

    /// The same slots, with the sides taken in another order.
    pub(crate) fn reorder(&mut self, order: SideOrder) {
        let Some(geometry) = &mut self.geometry else {
            return;
        };
        geometry.order = order;
        let ranks: BTreeMap<(u8, u8), usize> = geometry.tracks().zip(0..).collect();
        self.slots
            .sort_by_key(|slot| ranks.get(&(slot.id.cylinder, slot.side)).copied());
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    side: u8,
    encoding: Encoding,
    size_code: u8,
}

impl Key {
    /// The group of a track, by the size of most of its sectors. A blank track has none.
    fn of(side: u8, track: &Track) -> Option<Self> {
        let count = |code| trusted_ids(track).filter(|id| id.size_code == code).count();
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

fn trusted_ids(track: &Track) -> impl Iterator<Item = SectorId> {
    track
        .sectors()
        .iter()
        .filter(|sector| sector.id_crc_good)
        .map(|sector| sector.id)
}

struct Group {
    recording: Recording,
    tracks: usize,
    /// For each sector number, how often it occurs.
    numbers: BTreeMap<u8, usize>,
    /// For each head byte, how often it occurs.
    heads: BTreeMap<u8, usize>,
}

impl Group {
    fn survey(diskette: &Diskette) -> BTreeMap<Key, Self> {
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
            for id in trusted_ids(track).filter(|id| id.size_code == key.size_code) {
                *group.numbers.entry(id.number).or_default() += 1;
                *group.heads.entry(id.head).or_default() += 1;
            }
        }
        groups
    }

    fn numbers(&self) -> std::ops::RangeInclusive<u8> {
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

    fn head(&self) -> u8 {
        self.heads
            .iter()
            .max_by_key(|(_, count)| **count)
            .map_or(0, |(head, _)| *head)
    }

    /// 26 sectors of 128 bytes in FM. The last few may be unreadable everywhere, but a 5¼-inch
    /// track has room for no more than 19.
    fn is_exordisk(&self, key: &Key) -> bool {
        let numbers = self.numbers();
        let highest = Geometry::SINGLE_SIDED.sectors_per_track * (key.side + 1);
        (key.encoding, key.size_code) == (Encoding::Fm, 0)
            && *numbers.start() >= 1
            && (20..=highest).contains(numbers.end())
    }
}
