//! Which sectors a diskette ought to have, so that one that is missing keeps its place.

use std::collections::BTreeMap;

use crate::slot::Slot;
use crate::stepping::Stepping;
use crate::track_group::{Group, Key};
use crate::{
    Damage, Diskette, Error, Geometry, Location, Loss, MAX_IMAGE_SIZE, Psn, SectorId, SideOrder,
};

/// Fewer sectors than these in another format are noise, and no track of that format.
const FEWEST_SECTORS: usize = 4;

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
                    named_cylinder: None,
                }
            })
        });
        Self::new(slots.collect(), geometry, diskette)
    }

    fn new(mut slots: Vec<Slot>, geometry: Geometry, diskette: &Diskette) -> Self {
        let first_ids = [0, 1].map(|side| Stepping::SINGLE.first_id(diskette, side));
        for slot in &mut slots {
            let first_id = first_ids[usize::from(slot.side)];
            slot.named_cylinder = first_id.map(|first| first.wrapping_add(slot.id.cylinder));
        }
        Self {
            slots,
            geometry: Some(geometry),
        }
    }

    /// What most tracks have, for a diskette of which nothing else is known.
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
                    named_cylinder: None,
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
        Ok(Self::new(slots, geometry, diskette))
    }

    /// The slots of a volume of `geometry`, numbered as on `diskette`. Only the outermost tracks may
    /// have a format of their own: elsewhere that is noise, which must not move later sectors.
    pub(crate) fn fitted(
        diskette: &Diskette,
        geometry: Geometry,
        first_track: Option<u8>,
    ) -> Result<Self, Error> {
        if geometry.size() > MAX_IMAGE_SIZE {
            return Err(Error::TooLarge);
        }
        let groups = Group::survey(diskette);
        let size_code = SectorId::size_code_of(geometry.sector_size.into());
        let mains = [0, 1].map(|side| {
            let fits = |(key, _): &(&Key, _)| (key.side, key.size_code) == (side, size_code);
            groups
                .iter()
                .filter(fits)
                .max_by_key(|(_, group)| group.tracks)
        });
        let count = geometry.sectors_per_track;
        let first_number = |side: usize, usual: &[u8]| {
            mains[side].map_or(usual[0], |(_, group)| group.first_number(count, usual))
        };
        let first = first_number(0, &[geometry.first_sector]);
        let firsts = [
            first,
            first_number(1, &[first, first.saturating_add(count)]),
        ];
        let recording = mains[0].map_or(geometry.recording, |(_, group)| group.recording);
        let order = geometry.order;
        let geometry = geometry.with_first_sector(first).with_recording(recording);
        if first_track.is_none() && geometry.with_order(SideOrder::Continued).is_exordisk() {
            return Ok(Self::of(
                geometry.with_order(SideOrder::Continued),
                diskette,
            ));
        }

        let (mut slots, mut is_outermost) = (Vec::new(), true);
        for (cylinder, side) in geometry.with_order(SideOrder::Alternating).tracks() {
            let main = mains[usize::from(side)];
            let own = diskette
                .track(cylinder, side)
                .filter(|track| is_outermost && track.sectors().len() >= FEWEST_SECTORS)
                .and_then(|track| groups.get_key_value(&Key::of(side, track)?))
                .filter(|(key, _)| main.is_some_and(|(main, _)| main != *key));
            is_outermost = own.is_some();
            let (first, count, size_code) = match own {
                Some((key, group)) => (
                    *group.numbers().start(),
                    group.numbers().len(),
                    key.size_code,
                ),
                None => (firsts[usize::from(side)], count.into(), size_code),
            };
            let count = first_track
                .filter(|_| (cylinder, side) == (0, 0))
                .map_or(count, usize::from);
            let group = own.or(main).map(|(_, group)| group);
            let recording = group.map_or(recording, |group| group.recording);
            slots.extend((first..=u8::MAX).take(count).map(|number| Slot {
                id: SectorId {
                    cylinder,
                    head: group.map_or(side, Group::head),
                    number,
                    size_code,
                },
                side,
                recording,
                named_cylinder: None,
            }));
        }
        if slots.iter().map(|slot| slot.id.size()).sum::<usize>() > MAX_IMAGE_SIZE {
            return Err(Error::TooLarge);
        }
        let mut layout = Self::new(slots, geometry, diskette);
        layout.reorder(order);
        Ok(layout)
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
