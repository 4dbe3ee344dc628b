//! Reading and writing a volume that may be damaged or cut short.
//!
//! A sector with a bad CRC is read for what it is worth, but is never changed in part: that would
//! give doubtful data a good CRC.

use diskette::{Damage, FILLER, Flat};

use crate::map::is_sound;
use crate::{Error, Extracted, Numbering, Result, SectorMap};

/// The bytes at `offset`, unless the image lacks them.
pub(crate) fn bytes_at(volume: &Flat, offset: usize, length: usize) -> Option<&[u8]> {
    let range = offset..offset.checked_add(length)?;
    match volume.damage(range.clone()) {
        Some(Damage::Missing | Damage::NoData) => None,
        _ => volume.bytes().get(range),
    }
}

/// Changes some bytes within sectors that can be read.
pub(crate) fn patch(volume: &mut Flat, offset: usize, bytes: &[u8]) -> Result<()> {
    let range = offset..offset + bytes.len();
    if bytes_at(volume, offset, bytes.len()) == Some(bytes) {
        return Ok(());
    }
    if !is_sound(volume, range.clone()) {
        return Err(Error::Damaged(
            "a table that would have to change cannot be read; copy the files to a new diskette"
                .into(),
        ));
    }
    volume.bytes_mut()[range].copy_from_slice(bytes);
    Ok(())
}

/// The bit at an offset and a mask, unless the image lacks it.
pub(crate) fn read_bit(volume: &Flat, (offset, mask): (usize, u8)) -> Option<bool> {
    Some(bytes_at(volume, offset, 1)?[0] & mask != 0)
}

/// Sets or clears the bit at an offset and a mask.
pub(crate) fn write_bit(volume: &mut Flat, (offset, mask): (usize, u8), set: bool) -> Result<()> {
    let byte = bytes_at(volume, offset, 1).map_or(0, |bytes| bytes[0]);
    patch(
        volume,
        offset,
        &[if set { byte | mask } else { byte & !mask }],
    )
}

/// How a system divides a volume. Sectors are indexed from 0, whatever the system calls them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sectors {
    pub size: usize,
    /// How many the diskette has. A short image holds fewer.
    pub count: usize,
    pub numbering: Numbering,
}

impl Sectors {
    /// What the system calls a sector, such as `LSN $12`.
    pub(crate) fn name(&self, sector: usize) -> String {
        self.numbering.describe([sector])
    }

    /// A sector's data, unless the image lacks it.
    pub(crate) fn get<'a>(&self, volume: &'a Flat, sector: usize) -> Option<&'a [u8]> {
        bytes_at(volume, sector.checked_mul(self.size)?, self.size).filter(|_| sector < self.count)
    }

    /// Whether a sector is in the image, and was read with no error.
    pub(crate) fn is_sound(&self, volume: &Flat, sector: usize) -> bool {
        is_sound(volume, sector * self.size..(sector + 1) * self.size)
    }

    /// Says which of these sectors cannot be read, if any.
    pub(crate) fn damage(&self, volume: &Flat, sectors: &[usize]) -> Option<String> {
        let mut bad = sectors.to_vec();
        bad.retain(|&sector| !self.is_sound(volume, sector));
        bad.sort_unstable();
        (!bad.is_empty()).then(|| format!("{} cannot be read", self.numbering.describe(bad)))
    }

    /// The first `length` bytes of these sectors. Filler stands for a missing one, so that nothing
    /// moves; but if all are missing there are no bytes.
    pub(crate) fn gather(&self, volume: &Flat, sectors: &[usize], length: usize) -> Extracted {
        let sectors = &sectors[..sectors.len().min(length.div_ceil(self.size))];
        let mut bytes = Vec::with_capacity(sectors.len() * self.size);
        for &sector in sectors {
            match self.get(volume, sector) {
                Some(data) => bytes.extend_from_slice(data),
                None => bytes.resize(bytes.len() + self.size, FILLER),
            }
        }
        let is_present = |&sector: &usize| self.get(volume, sector).is_some();
        bytes.truncate(if sectors.iter().any(is_present) {
            length
        } else {
            0
        });
        Extracted {
            bytes,
            damage: Vec::from_iter(self.damage(volume, sectors)),
            ..Extracted::default()
        }
    }

    /// Writes `data` over these sectors, and zeros after it. A short image grows.
    pub(crate) fn scatter(
        &self,
        volume: &mut Flat,
        sectors: impl IntoIterator<Item = usize>,
        data: &[u8],
    ) -> Result<()> {
        let mut pieces = data.chunks(self.size);
        for sector in sectors {
            let mut piece = pieces.next().unwrap_or_default().to_vec();
            piece.resize(self.size, 0);
            volume.grow((sector + 1) * self.size);
            let missing = || Error::Damaged(format!("{} is not in the image", self.name(sector)));
            volume
                .write(sector * self.size, &piece)
                .ok_or_else(missing)?;
        }
        Ok(())
    }

    /// The offsets of the records of `length` bytes that fill these sectors.
    pub(crate) fn slots(self, sectors: Vec<usize>, length: usize) -> impl Iterator<Item = usize> {
        sectors
            .into_iter()
            .flat_map(move |sector| (sector * self.size..(sector + 1) * self.size).step_by(length))
    }

    /// A map with no owners yet.
    pub(crate) fn map(&self, volume: &Flat, marked_free: impl Fn(usize) -> bool) -> SectorMap {
        SectorMap::new(volume, self.size, self.count, self.numbering, marked_free)
    }
}
