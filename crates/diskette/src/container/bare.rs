//! Files of sector data and little else: raw images, ATR, JVC and VDK.
//!
//! An ATR header is `$96 $02`, the data's size in units of 16 bytes (low word), the sector size
//! (word), the size's high byte, and nine bytes that do not matter here. On a double-density Atari
//! diskette only the first half of each boot sector is used, and most files leave the rest out.

use super::headers;
use crate::{Container, Error, FILLER, Flat, Geometry, Location, Loss, Stored};

pub(super) const ATR_MAGIC: [u8; 2] = [0x96, 0x02];
const ATR_HEADER: usize = 16;
const BOOT_SECTORS: usize = 3;
const HALF: usize = 128;
const SHORT_BOOT: usize = BOOT_SECTORS * HALF;

const ATARI_DOUBLE_DENSITY: Geometry = Geometry::new(40, 1, 18, 256);
const ATARI_GEOMETRIES: [Geometry; 4] = [
    Geometry::new(40, 1, 18, 128),
    Geometry::new(40, 1, 26, 128),
    ATARI_DOUBLE_DENSITY,
    Geometry::new(40, 2, 18, 256).with_order(crate::SideOrder::OutAndBack),
];

/// Where a file keeps its sector data.
#[derive(Clone, Debug)]
pub(crate) struct Bare {
    header: usize,
    short_boot: bool,
    pub geometry: Option<Geometry>,
}

impl Bare {
    /// `file`, which is in a container that has no tracks.
    pub(crate) fn of(container: Container, file: &[u8]) -> Result<Self, Error> {
        let header = match container {
            Container::Atr => return Self::atr(file),
            Container::Vdk => Some(headers::vdk(file)?),
            Container::Jvc => headers::jvc(file),
            _ => None,
        };
        Ok(header.map_or(Self::raw(file.len()), |header| Self {
            header: header.length,
            short_boot: false,
            geometry: header.geometry,
        }))
    }

    pub(crate) fn raw(size: usize) -> Self {
        let short_boot = size + SHORT_BOOT == ATARI_DOUBLE_DENSITY.size();
        // Copies often stop short of the last sectors, which MDOS never allocates.
        let exordisk = [Geometry::SINGLE_SIDED, Geometry::DOUBLE_SIDED]
            .into_iter()
            .find(|geometry| {
                let cylinder = geometry.size() / usize::from(geometry.cylinders);
                size.is_multiple_of(128)
                    && (geometry.size() - cylinder..=geometry.size()).contains(&size)
            });
        let geometry = exordisk.or(short_boot.then_some(ATARI_DOUBLE_DENSITY));
        Self {
            header: 0,
            short_boot,
            geometry,
        }
    }

    fn atr(file: &[u8]) -> Result<Self, Error> {
        let malformed = |reason| Error::Malformed {
            container: Container::Atr,
            reason,
        };
        let Some(size) = file
            .len()
            .checked_sub(ATR_HEADER)
            .filter(|&size| size >= SHORT_BOOT)
        else {
            return Err(malformed("it ends within the boot sectors".into()));
        };
        let sector_size = u16::from_le_bytes([file[4], file[5]]);
        if ![128, 256, 512].contains(&sector_size) {
            return Err(malformed(format!(
                "its header gives sectors of {sector_size} bytes"
            )));
        }
        // The header knows the true size of a file that was cut short, or padded in transfer.
        let declared = declared_size(file);
        let known = |size: usize| {
            let short_boot = sector_size == 256 && size % 256 == HALF;
            let full = size + if short_boot { SHORT_BOOT } else { 0 };
            let fits = |geometry: &Geometry| {
                (geometry.sector_size, geometry.size()) == (sector_size, full)
            };
            Self {
                header: ATR_HEADER,
                short_boot,
                geometry: ATARI_GEOMETRIES.into_iter().find(fits),
            }
        };
        Ok([known(size), known(declared)]
            .into_iter()
            .find(|bare| bare.geometry.is_some())
            .unwrap_or(known(size)))
    }

    /// The sectors that `file` holds, all at their full size.
    fn stored_data(&self, file: &[u8]) -> Vec<u8> {
        let body = &file[self.header..];
        if !self.short_boot {
            return body.to_vec();
        }
        let (boot, rest) = body.split_at(SHORT_BOOT);
        let widened = boot.chunks(HALF).flat_map(|half| [half, &[0; HALF]]);
        widened.chain([rest]).collect::<Vec<_>>().concat()
    }

    /// The sector data. An EXORdisk image that stops short is filled up.
    pub(crate) fn data(&self, file: &[u8]) -> Vec<u8> {
        let mut data = self.stored_data(file);
        if let Some(geometry) = self.geometry.filter(Geometry::is_exordisk) {
            data.resize(data.len().max(geometry.size()), FILLER);
        }
        data
    }

    /// `file` with `data` in place of its own. It grows only if `data` has grown, or has more than filler to add.
    pub(crate) fn rewrite(&self, file: &[u8], data: &[u8]) -> Stored {
        let mut all = self.stored_data(file);
        let (inside, beyond) = data.split_at(data.len().min(all.len()));
        all[..inside.len()].copy_from_slice(inside);
        if data.len() > self.data(file).len() || beyond.iter().any(|&byte| byte != FILLER) {
            all.extend_from_slice(beyond);
        }
        let mut stored = assemble(&file[..self.header], &all, self.short_boot);
        let size = stored.bytes.len() - self.header;
        if file[..self.header].starts_with(&ATR_MAGIC)
            && stored.bytes.len() > file.len()
            && size > declared_size(file)
        {
            let [low, middle, high, ..] = (size / 16).to_le_bytes();
            (stored.bytes[2], stored.bytes[3], stored.bytes[6]) = (low, middle, high);
        }
        stored
    }
}

/// The bytes of data that an ATR header counts.
fn declared_size(file: &[u8]) -> usize {
    16 * u32::from_le_bytes([file[2], file[3], file[6], 0]) as usize
}

/// A new file, raw or ATR.
pub(crate) fn write(container: Container, flat: &Flat) -> Result<Stored, Error> {
    let (data, geometry) = (flat.bytes(), flat.geometry());
    if container == Container::Raw {
        return Ok(assemble(&[], data, false));
    }
    let by_size = || {
        ATARI_GEOMETRIES
            .into_iter()
            .find(|geometry| geometry.size() == data.len())
    };
    let sector_size = geometry
        .or_else(by_size)
        .map_or(128, |geometry| geometry.sector_size);
    if sector_size > 512
        || !data.len().is_multiple_of(sector_size.into())
        || data.len() < 2 * SHORT_BOOT
    {
        let reason = "it takes whole sectors of 128, 256 or 512 bytes, and three to boot from";
        return Err(Error::Unfit {
            container: Container::Atr,
            reason,
        });
    }
    let short_boot = sector_size == 256 && boot_overflow(data).next().is_none();
    let [low, middle, high, ..] =
        ((data.len() - if short_boot { SHORT_BOOT } else { 0 }) / 16).to_le_bytes();
    let mut header = [
        &ATR_MAGIC[..],
        &[low, middle],
        &sector_size.to_le_bytes(),
        &[high],
    ]
    .concat();
    header.resize(ATR_HEADER, 0);
    Ok(assemble(&header, data, short_boot))
}

/// The boot sectors that have something in their second half.
fn boot_overflow(data: &[u8]) -> impl Iterator<Item = u8> {
    let boot = (1..).zip(data.chunks(2 * HALF).take(BOOT_SECTORS));
    boot.filter(|(_, sector)| sector[HALF..].iter().any(|&byte| byte != 0))
        .map(|(number, _)| number)
}

fn assemble(header: &[u8], data: &[u8], short_boot: bool) -> Stored {
    if !short_boot {
        return Stored {
            bytes: [header, data].concat(),
            losses: Vec::new(),
        };
    }
    let (boot, rest) = data.split_at(2 * SHORT_BOOT);
    let parts: Vec<_> = [header]
        .into_iter()
        .chain(boot.chunks(HALF).step_by(2))
        .chain([rest])
        .collect();
    let lost = |sector| Loss::SecondHalf(Location::new(0, 0, sector));
    Stored {
        bytes: parts.concat(),
        losses: boot_overflow(data).map(lost).collect(),
    }
}
