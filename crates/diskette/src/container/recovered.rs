//! Tracks that the decoder of worn flux has recovered.

use captures::{Flux, Quality};

use crate::{DataField, Encoding, Rate, Recording, Sector, SectorId, Track};

/// The sectors in `flux`. A track that has none is blank.
pub(crate) fn track(flux: &Flux) -> Track {
    let Some(decoded) = captures::decode(flux).filter(|track| !track.sectors.is_empty()) else {
        return Track::blank();
    };
    let (encoding, bit_cell) = match decoded.encoding {
        captures::Encoding::Fm => (Encoding::Fm, decoded.cell / 2.0),
        captures::Encoding::Mfm => (Encoding::Mfm, decoded.cell),
    };
    // The rates have MFM cells of 1,000, 1,667 and 2,000 ns. An 8-inch track at 300 rpm has 1,200.
    let rate = match bit_cell {
        ..1450.0 => Rate::K500,
        ..1830.0 => Rate::K300,
        _ => Rate::K250,
    };
    let is_hard = |sector: &&captures::Sector| {
        let worst = (sector.data.as_ref()).map(|data| data.quality.max(sector.id.quality));
        worst == Some(Quality::Hard)
    };
    let hard = decoded.sectors.iter().filter(is_hard);
    let hard = hard.map(|sector| id(sector).number).collect();
    let sectors = decoded.sectors.into_iter().map(|sector| Sector {
        id: id(&sector),
        id_crc_good: sector.id.is_good(),
        data: sector.data.map(|data| DataField {
            deleted: crate::flux::is_deleted_mark(data.mark),
            crc_good: data.is_good(),
            bytes: data.bytes,
        }),
    });
    Track::new(Recording { encoding, rate }, sectors.collect()).with_hard_sectors(hard)
}

fn id(sector: &captures::Sector) -> SectorId {
    SectorId::from_bytes(std::array::from_fn(|index| sector.id.bytes[index]))
}

/// Whether a sector's bytes can be believed.
pub(super) fn is_readable(sector: &Sector) -> bool {
    sector.id_crc_good && sector.data.as_ref().is_some_and(|data| data.crc_good)
}

/// `plain`, which was read from a file's bits as they are, unless its `flux` gives more sectors.
pub(super) fn improved(plain: Track, flux: &Flux) -> Track {
    let has =
        |track: &Track, id| (track.sectors().iter()).any(|own| own.id == id && is_readable(own));
    let mut better = track(flux);
    if (better.sectors().iter()).all(|sector| !is_readable(sector) || has(&plain, sector.id)) {
        return plain;
    }
    for sector in plain.sectors().iter().filter(|sector| is_readable(sector)) {
        if !has(&better, sector.id) {
            let sectors = better.sectors_mut();
            sectors.retain(|own| own.id != sector.id);
            let next = sectors
                .iter()
                .position(|own| own.id.number > sector.id.number);
            sectors.insert(next.unwrap_or(sectors.len()), sector.clone());
        }
    }
    better
}
