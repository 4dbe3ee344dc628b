//! The place of one sector in logical order, and the sector that fills it.

use std::cmp::Reverse;

use crate::sector::is_bad_sector_filler;
use crate::{Damage, Diskette, Location, Recording, Sector, SectorId, Track};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    /// The ID that the sector should have; its cylinder is the real one.
    pub id: SectorId,
    pub side: u8,
    pub recording: Recording,
    /// What this diskette's IDs call that cylinder, if they count cylinders at all.
    pub named_cylinder: Option<u8>,
}

impl Slot {
    pub(crate) fn location(&self) -> Location {
        Location::new(self.id.cylinder, self.side, self.id.number)
    }

    fn takes(&self, sector: &Sector) -> bool {
        sector.id.number == self.id.number && sector.id.size() == self.id.size()
    }

    /// The gravest thing that is wrong with `sector`, in this place.
    fn fault_of(&self, sector: &Sector) -> Option<Damage> {
        let is_stray = sector.id_crc_good
            && self
                .named_cylinder
                .is_some_and(|named| named != sector.id.cylinder);
        sector
            .damage()
            .chain(is_stray.then_some(Damage::WrongCylinder))
            .min()
    }

    /// Where in `track` the sector is. Of several with its number, the soundest.
    fn position_in(&self, track: &Track) -> Option<usize> {
        let candidates = track.sectors().iter().enumerate();
        candidates
            .filter(|(_, sector)| self.takes(sector))
            .min_by_key(|(_, sector)| self.fault_of(sector).map(Reverse))
            .map(|(position, _)| position)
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

    /// The sector's data, and why it cannot be trusted.
    pub(crate) fn read<'a>(&self, diskette: &'a Diskette) -> (&'a [u8], Option<Damage>) {
        let Some((_, sector)) = self.find(diskette) else {
            return (&[], Some(Damage::Missing));
        };
        let contradicts = |other: &Sector| {
            self.takes(other) && self.fault_of(other).is_none() && other.bytes() != sector.bytes()
        };
        let track = diskette.track(self.id.cylinder, self.side);
        let damage = if is_bad_sector_filler(sector.bytes()) {
            Some(Damage::NoData)
        } else if track.is_some_and(|track| track.sectors().iter().any(contradicts)) {
            Some(Damage::Uncertain)
        } else {
            self.fault_of(sector)
        };
        (sector.bytes(), damage)
    }

    /// Writes the sector, formatting it anew if it is missing.
    pub(crate) fn write(&self, diskette: &mut Diskette, data: &[u8], crc_good: bool) {
        let (cylinder, side) = (self.id.cylinder, self.side);
        if diskette
            .track(cylinder, side)
            .is_none_or(|track| track.sectors().is_empty())
        {
            diskette.set_track(cylinder, side, Track::new(self.recording, Vec::new()));
        }
        let Some(track) = diskette.track_mut(cylinder, side) else {
            return;
        };
        let written = |id: SectorId| {
            let cylinder = self.named_cylinder.unwrap_or(id.cylinder);
            let mut sector = Sector::new(SectorId { cylinder, ..id }, data);
            sector
                .data
                .iter_mut()
                .for_each(|field| field.crc_good = crc_good);
            sector
        };
        let position = self.position_in(track);
        let sectors = track.sectors_mut();
        match position {
            Some(position) => {
                // A sound copy that kept the old data would contradict the new.
                for (other, sector) in sectors.iter_mut().enumerate() {
                    if other == position || self.takes(sector) && self.fault_of(sector).is_none() {
                        *sector = written(sector.id);
                    }
                }
            }
            None => {
                let next = sectors
                    .iter()
                    .position(|sector| sector.id.number > self.id.number);
                sectors.insert(next.unwrap_or(sectors.len()), written(self.id));
            }
        }
    }
}
