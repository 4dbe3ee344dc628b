//! LSN 0, the identification sector. The fields have the names of the OS-9 System Programmer's
//! Manual.

use std::ops::Range;

use diskette::{Flat, Geometry, MAX_IMAGE_SIZE, Recording};

use super::descriptor::{Descriptor, read_date, set_date};
use super::directory;
use crate::common::{
    BitOrder, Bitmap, Sectors, big_endian, bytes_at, geometry_for, set_big_endian,
};
use crate::options::Shape;
use crate::{Confidence, Density, Error, Numbering, Result, Timestamp};

pub(super) const SECTOR: usize = 256;
pub(super) const EIGHT_INCH_CYLINDERS: u8 = 77;

/// The diskette's sectors.
const DD_TOT: Range<usize> = 0x00..0x03;
/// The sectors on a track, as a byte.
const DD_TKS: usize = 0x03;
/// The bytes of the allocation map.
const DD_MAP: Range<usize> = 0x04..0x06;
/// The sectors in a cluster.
const DD_BIT: Range<usize> = 0x06..0x08;
/// The root directory's descriptor.
const DD_DIR: Range<usize> = 0x08..0x0B;
const DD_OWN: Range<usize> = 0x0B..0x0D;
const DD_ATT: usize = 0x0D;
/// A number by which OS-9 notices that the diskette has been changed.
const DD_DSK: Range<usize> = 0x0E..0x10;
const DD_FMT: usize = 0x10;
const DD_SPT: Range<usize> = 0x11..0x13;
/// The first sector of the bootstrap, and its bytes.
const DD_BT: Range<usize> = 0x15..0x18;
const DD_BSZ: Range<usize> = 0x18..0x1A;
const DD_DAT: Range<usize> = 0x1A..0x1F;
pub(super) const DD_NAM: Range<usize> = 0x1F..0x3F;
/// The drive's options, as in its device descriptor.
const DD_OPT: usize = 0x3F;
/// The low byte of the sectors on track 0, among those options.
const IT_T0S: usize = DD_OPT + 12;
/// OS-9/68000 from version 2.4 writes `Cruz` here, and may then have its map elsewhere and larger
/// sectors.
const DD_SYNC: Range<usize> = 0x60..0x64;
const DD_MAP_LSN: Range<usize> = 0x64..0x68;
const DD_LSN_SIZE: Range<usize> = 0x68..0x6A;

const TWO_SIDES: u8 = 0x01;
const DOUBLE_DENSITY: u8 = 0x02;
const TRACKS_96_TO_THE_INCH: u8 = 0x04;

pub(super) struct Identification {
    bytes: [u8; SECTOR],
    pub sectors: Sectors,
    pub bitmap: Bitmap,
}

impl Identification {
    pub(super) fn read(volume: &Flat) -> Result<Self> {
        let bytes =
            bytes_at(volume, 0, SECTOR).and_then(|bytes| <[u8; SECTOR]>::try_from(bytes).ok());
        let bytes = bytes.ok_or_else(|| {
            Error::Damaged("LSN 0, which describes the diskette, cannot be read".into())
        })?;
        let field = |field: Range<usize>| big_endian(&bytes[field]);
        let (size, map_sector) = match &bytes[DD_SYNC] {
            b"Cruz" => (field(DD_LSN_SIZE).max(SECTOR), field(DD_MAP_LSN).max(1)),
            _ => (SECTOR, 1),
        };
        let (count, cluster_size) = (field(DD_TOT).min(MAX_IMAGE_SIZE / size), field(DD_BIT));
        if !size.is_power_of_two()
            || !cluster_size.is_power_of_two()
            || map_sector.max(field(DD_DIR)) >= count
        {
            return Err(Error::Damaged(
                "LSN 0 does not describe an OS-9 diskette".into(),
            ));
        }
        let clusters = (count / cluster_size).min(field(DD_MAP) * 8);
        Ok(Self {
            bytes,
            sectors: Sectors {
                size,
                count,
                numbering: Numbering::Lsn,
            },
            bitmap: Bitmap {
                offset: map_sector * size,
                order: BitOrder::HighFirst,
                clusters,
                cluster_size,
            },
        })
    }

    /// LSN 0 and a map with every bit set, for a root directory in the first cluster after them.
    pub(super) fn format(
        shape: Shape,
        cluster_size: usize,
        name: &str,
        date: Option<Timestamp>,
    ) -> Vec<u8> {
        let Shape {
            cylinders,
            sides,
            sectors,
            density,
            ..
        } = shape;
        let total = usize::from(cylinders) * usize::from(sides) * usize::from(sectors);
        let map_bytes = total.div_ceil(cluster_size).div_ceil(8);
        let tables = 1 + map_bytes.div_ceil(SECTOR);
        let is_8_inch = cylinders == EIGHT_INCH_CYLINDERS;
        let (double_density, fine_tracks) = (density != Density::Single, cylinders >= 80);

        let mut bytes = vec![0; SECTOR];
        set_big_endian(&mut bytes[DD_TOT], total);
        bytes[DD_TKS] = sectors;
        set_big_endian(&mut bytes[DD_MAP], map_bytes);
        set_big_endian(&mut bytes[DD_BIT], cluster_size);
        set_big_endian(&mut bytes[DD_DIR], tables.next_multiple_of(cluster_size));
        bytes[DD_ATT] = 0xFF;
        set_big_endian(
            &mut bytes[DD_DSK],
            date.and_then(|date| date.to_unix()).unwrap_or(1) as usize,
        );
        let bits = [
            (sides == 2, TWO_SIDES),
            (double_density, DOUBLE_DENSITY),
            (fine_tracks, TRACKS_96_TO_THE_INCH),
        ];
        bytes[DD_FMT] = bits
            .iter()
            .filter(|(set, _)| *set)
            .map(|(_, bit)| bit)
            .sum();
        set_big_endian(&mut bytes[DD_SPT], sectors.into());
        if let Some(date) = date {
            // A year that does not fit leaves the date blank.
            let _ = set_date(&mut bytes[DD_DAT], date);
        }
        directory::set_name(&mut bytes[DD_NAM], name);
        // An RBF device; drive, step rate, type, density; cylinders, sides, verify; sectors, and
        // those of track 0.
        let kind = if is_8_inch { 0x01 } else { 0x20 };
        let recording = u8::from(double_density) | u8::from(fine_tracks) << 1;
        let options = [
            1, 0, 0, kind, recording, 0, cylinders, sides, 0, 0, sectors, 0, sectors,
        ];
        bytes[DD_OPT..DD_OPT + options.len()].copy_from_slice(&options);
        bytes.resize(tables * SECTOR, 0xFF);
        bytes
    }

    fn field(&self, field: Range<usize>) -> usize {
        big_endian(&self.bytes[field])
    }

    pub(super) fn root(&self) -> usize {
        self.field(DD_DIR)
    }

    pub(super) fn map_sectors(&self) -> Range<usize> {
        let first = self.bitmap.offset / self.sectors.size;
        first..first + self.field(DD_MAP).div_ceil(self.sectors.size)
    }

    /// The sectors that the boot ROM loads, whichever file they belong to.
    pub(super) fn bootstrap(&self) -> Option<Range<usize>> {
        let (first, length) = (
            self.field(DD_BT),
            self.field(DD_BSZ).div_ceil(self.sectors.size),
        );
        // With no length, the first sector is the descriptor of a bootstrap that may be in pieces.
        (first != 0).then_some(first..first + length.max(1))
    }

    pub(super) fn name(&self) -> String {
        directory::read_name(&self.bytes[DD_NAM])
            .trim_end()
            .to_owned()
    }

    pub(super) fn owner(&self) -> usize {
        self.field(DD_OWN)
    }

    pub(super) fn created(&self) -> Option<Timestamp> {
        read_date(&self.bytes[DD_DAT])
    }

    pub(super) fn first_track_sectors(&self) -> u8 {
        self.bytes[IT_T0S]
    }

    pub(super) fn geometry(&self) -> Option<Geometry> {
        let per_track = Some(self.field(DD_SPT)).filter(|sectors| (1..256).contains(sectors));
        let per_track = per_track.unwrap_or(self.bytes[DD_TKS].into());
        geometry_for(
            self.sectors.count,
            1 + (self.bytes[DD_FMT] & TWO_SIDES),
            per_track,
            self.sectors.size,
        )
        .map(numbered_for_its_driver)
    }

    /// There is no signature: the map must suit the diskette's size, and the root must be a
    /// directory.
    pub(super) fn confidence(&self, volume: &Flat) -> Option<Confidence> {
        let needed = (self.field(DD_TOT) / self.bitmap.cluster_size).div_ceil(8);
        let map_fits =
            self.field(DD_MAP).abs_diff(needed) <= 1 && self.root() >= self.map_sectors().end;
        let root = Descriptor::read(volume, self, self.root()).filter(Descriptor::is_directory);
        let has_dots = root.is_some_and(|root| {
            directory::slots(volume, self, &root)
                .take(2)
                .any(|slot| slot.is_dot() && slot.target == self.root())
        });
        match (map_fits, has_dots) {
            (true, true) => Some(Confidence::Certain),
            (false, true) => Some(Confidence::Possible),
            (true, false) if needed > 8 => Some(Confidence::Possible),
            _ => None,
        }
    }
}

/// The EXORciser's driver numbers the sectors of its 8-inch FM tracks from 0. Others begin at 1.
pub(super) fn numbered_for_its_driver(geometry: Geometry) -> Geometry {
    let is_exorcisers = geometry.recording == Recording::IBM_3740;
    geometry.with_first_sector(u8::from(!is_exorcisers))
}
