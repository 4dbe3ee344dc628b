//! What goes wrong in reading a diskette, as a fuzzer's bytes choose it.

use diskette::{BAD_SECTOR_FILLER, Container, Diskette, Geometry, Track};

/// A dump of `data` that skipped, repeated, lost or exchanged sectors. Four bytes make an accident.
pub fn dump(data: &[u8], sector_size: usize, accidents: &[u8]) -> Vec<u8> {
    let filler = BAD_SECTOR_FILLER.repeat(sector_size / BAD_SECTOR_FILLER.len());
    let mut sectors: Vec<_> = data.chunks(sector_size).collect();
    for &[kind, high, low, count] in accidents.as_chunks().0.iter().take(16) {
        let Some(first) = usize::from(u16::from_be_bytes([high, low])).checked_rem(sectors.len())
        else {
            break;
        };
        let (end, count) = (
            sectors.len().min(first + usize::from(count)),
            usize::from(count),
        );
        match kind % 5 {
            0 => drop(sectors.drain(first..end)),
            1 => drop(sectors.splice(first..first, sectors[first..end].to_vec())),
            2 => sectors[first] = &filler,
            3 => sectors[first..end].reverse(),
            _ if sectors.len() < 4096 => {
                let tracks = sectors.chunks(count.max(1));
                sectors = tracks.flat_map(|track| track.repeat(2)).collect();
            }
            _ => {}
        }
    }
    sectors.concat()
}

/// An IMD file of `data` whose tracks were moved, copied, lost or misnamed.
pub fn tracks(geometry: Geometry, data: &[u8], accidents: &[u8]) -> Vec<u8> {
    let sound = Diskette::from_raw(geometry, data);
    let read = |cylinder, side| {
        sound
            .track(cylinder, side)
            .cloned()
            .unwrap_or_else(Track::blank)
    };
    let (&[manner], accidents) = accidents.split_first_chunk().unwrap_or((&[0], &[]));
    let is = |bit: u8| manner >> bit & 1;
    let mut medium = Diskette::unformatted(2);
    for position in 0..geometry.cylinders << is(0) {
        for side in (0..2).filter(|_| position & is(0) & is(1) == 0) {
            let mut track = read(position >> is(0), side & !is(2));
            for sector in track.sectors_mut() {
                sector.id.cylinder += is(3);
                let bytes = sector.data.iter_mut().flat_map(|data| &mut data.bytes);
                bytes.for_each(|byte| *byte ^= 0xFF * is(4));
            }
            medium.set_track(position, side ^ is(5), track);
        }
    }
    for &[kind, position, count, value] in accidents.as_chunks().0.iter().take(16) {
        let side = kind >> 7;
        for (step, position) in (0..count % 90).zip(position..=u8::MAX) {
            let mut track = medium
                .track(position, side)
                .cloned()
                .unwrap_or_else(Track::blank);
            let sectors = track.sectors_mut();
            match kind % 6 {
                0 => track = read(value.wrapping_add(step), 0),
                1 => sectors.truncate(value.into()),
                2 => sectors.iter_mut().for_each(|it| it.id.cylinder ^= value),
                3 => sectors.iter_mut().for_each(|it| it.id.number ^= value),
                4 => sectors
                    .iter_mut()
                    .for_each(|it| it.id.size_code = value % 3),
                _ => sectors.extend(read(value, 0).sectors().first().cloned()),
            }
            medium.set_track(position, side, track);
        }
    }
    Container::Imd
        .write(&medium)
        .map_or(Vec::new(), |stored| stored.bytes)
}
