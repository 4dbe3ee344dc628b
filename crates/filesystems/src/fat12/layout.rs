//! Where the FATs, the root directory and the clusters lie.
//!
//! From MS-DOS 2.0 on the boot sector says, in its BIOS parameter block (BPB). Before that only the
//! machine's own drive parameter table knew, so the layouts that were in use are listed here.

use std::ops::Range;

use diskette::{Flat, Geometry, MAX_IMAGE_SIZE};

use super::directory::EntryForm;
use crate::common::{Sectors, bytes_at, geometry_for, little_endian, set_little_endian};
use crate::options::Shape;
use crate::{Density, Numbering};

/// The data area begins with this cluster; the first two entries of a FAT hold its ID.
pub(super) const FIRST_CLUSTER: usize = 2;
/// With more, a FAT has entries of 16 bits.
pub(crate) const MOST_CLUSTERS: usize = 4084;

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub sectors: Sectors,
    pub cluster_size: usize,
    pub reserved: usize,
    pub fats: usize,
    pub fat_size: usize,
    pub root_entries: usize,
    pub form: EntryForm,
    /// The first byte of a FAT.
    pub id: u8,
    pub sides: u8,
    pub per_track: usize,
    pub has_bpb: bool,
}

/// A layout that has a name.
pub(super) struct Known {
    pub shape: Shape,
    pub layout: Layout,
}

/// A row of [`KNOWN`]. `medium` is cylinders, sides and sectors on a track. `table` is the bytes in
/// a sector, the sectors in a cluster, the reserved sectors and the root's entries.
const fn known(name: &'static str, medium: [u8; 3], table: [usize; 4], id: u8) -> Known {
    let ([cylinders, sides, sectors], [size, cluster_size, reserved, root_entries]) =
        (medium, table);
    let count = cylinders as usize * sides as usize * sectors as usize;
    let layout = Layout {
        sectors: Sectors {
            size,
            count,
            numbering: Numbering::FromZero,
        },
        cluster_size,
        reserved,
        fats: 2,
        fat_size: 0,
        root_entries,
        form: EntryForm::Long,
        id,
        sides,
        per_track: sectors as usize,
        has_bpb: false,
    };
    let density = if size == 128 {
        Density::Single
    } else {
        Density::Double
    };
    Known {
        shape: Shape {
            name,
            cylinders,
            sides,
            sectors,
            density,
        },
        layout: layout.with_least_fat(),
    }
}

impl Known {
    const fn with_bpb(mut self) -> Self {
        self.layout.has_bpb = true;
        self
    }

    const fn with_short_entries(mut self) -> Self {
        self.layout.form = EntryForm::Short;
        self
    }
}

/// Of two that fit equally well, the earlier is taken.
pub(super) static KNOWN: [Known; 18] = [
    // MS-DOS 2.0 and later. Some makers left out the BPB, and some boot programs have replaced it.
    known("360k", [40, 2, 9], [512, 2, 1, 112], 0xFD).with_bpb(),
    known("180k", [40, 1, 9], [512, 1, 1, 64], 0xFC).with_bpb(),
    known("720k", [80, 2, 9], [512, 2, 1, 112], 0xF9).with_bpb(),
    known("1200k", [80, 2, 15], [512, 1, 1, 224], 0xF9).with_bpb(),
    known("1440k", [80, 2, 18], [512, 1, 1, 224], 0xF0).with_bpb(),
    known("640k", [80, 2, 8], [512, 2, 1, 112], 0xFB).with_bpb(),
    known("360k-ss", [80, 1, 9], [512, 2, 1, 112], 0xF8).with_bpb(),
    known("320k-ss", [80, 1, 8], [512, 2, 1, 112], 0xFA).with_bpb(),
    // Microsoft's four standard tables for MS-DOS 1.
    known("160k", [40, 1, 8], [512, 1, 1, 64], 0xFE),
    known("320k", [40, 2, 8], [512, 2, 1, 112], 0xFF),
    known("8in-sssd", [77, 1, 26], [128, 4, 1, 68], 0xFE),
    known("8in-dsdd", [77, 2, 8], [1024, 1, 1, 192], 0xFE),
    // Seattle Computer Products' own. 86-DOS keeps the system on two reserved tracks.
    known("86dos", [77, 1, 26], [128, 4, 52, 64], 0xFE),
    known("86dos-0", [77, 1, 26], [128, 4, 52, 64], 0xFF).with_short_entries(),
    known("8in-ssdd", [77, 1, 8], [1024, 1, 1, 96], 0xFE),
    known("scp-90k", [40, 1, 18], [128, 2, 54, 64], 0xFE),
    // These are only recognised.
    known("8in-dsdd-old", [77, 2, 8], [1024, 1, 1, 128], 0xFE),
    known("8in-dssd", [77, 2, 26], [128, 4, 4, 68], 0xFD),
];

/// The layouts that can be made. An empty diskette of the old 8-inch one cannot be told from the
/// new.
pub(super) fn makeable() -> &'static [Known] {
    &KNOWN[..KNOWN.len() - 2]
}

/// The BPB's fields begin here. Zenith's Z-DOS has the first six, in the same order, at
/// [`Z_DOS_TABLE`].
const BPB: usize = 11;
const Z_DOS_TABLE: usize = 4;
const SECTOR_SIZE: Range<usize> = 0..2;
const CLUSTER_SIZE: Range<usize> = 2..3;
const RESERVED: Range<usize> = 3..5;
const FATS: Range<usize> = 5..6;
const ROOT_ENTRIES: Range<usize> = 6..8;
const TOTAL: Range<usize> = 8..10;
const ID: Range<usize> = 10..11;
const FAT_SIZE: Range<usize> = 11..13;
const PER_TRACK: Range<usize> = 13..15;
const SIDES: Range<usize> = 15..17;

impl Layout {
    /// The smallest FAT that has an entry for every cluster that it leaves, which is what MS-DOS 1
    /// works out.
    const fn with_least_fat(mut self) -> Self {
        self.fat_size = 1;
        while self.fat_size * self.sectors.size < self.fat_bytes() {
            self.fat_size += 1;
        }
        self
    }

    /// The layouts that the boot sector describes, if it does.
    pub(super) fn described(volume: &Flat) -> impl Iterator<Item = Self> {
        [BPB, Z_DOS_TABLE].into_iter().filter_map(|offset| {
            let bytes = bytes_at(volume, offset, SIDES.end)?;
            let field = |field: Range<usize>| little_endian(&bytes[field]);
            let layout = Self {
                sectors: Sectors {
                    size: field(SECTOR_SIZE),
                    count: field(TOTAL),
                    numbering: Numbering::FromZero,
                },
                cluster_size: field(CLUSTER_SIZE),
                reserved: field(RESERVED),
                fats: field(FATS),
                fat_size: field(FAT_SIZE),
                root_entries: field(ROOT_ENTRIES),
                form: EntryForm::Long,
                id: bytes[ID.start],
                sides: if field(SIDES) == 1 { 1 } else { 2 },
                per_track: field(PER_TRACK),
                has_bpb: offset == BPB,
            };
            let Sectors { size, count, .. } = layout.sectors;
            let is_sane = [128, 256, 512, 1024, 2048, 4096].contains(&size)
                && count * size <= MAX_IMAGE_SIZE
                && layout.cluster_size.is_power_of_two()
                && (1..=2).contains(&layout.fats)
                && layout.reserved > 0
                && layout.root_entries > 0;
            let layout = is_sane.then_some(layout)?;
            let sides = if count > 40 * 8 { 2 } else { 1 };
            let layout = if layout.has_bpb {
                layout
            } else {
                Self {
                    sides,
                    per_track: 8,
                    ..layout.with_least_fat()
                }
            };
            (layout.fat_size > 0 && (1..=MOST_CLUSTERS).contains(&layout.data_clusters()))
                .then_some(layout)
        })
    }

    /// A boot sector with this layout's BPB, whose program hands back to the ROM.
    pub(super) fn boot_sector(&self) -> Vec<u8> {
        const JUMP_AND_MAKER: &[u8] = b"\xEB\x3C\x90EXORCISR";
        const PROGRAM: usize = 0x3E;
        /// `INT 18h`, and a jump to itself.
        const GIVE_UP: [u8; 4] = [0xCD, 0x18, 0xEB, 0xFE];
        let mut bytes = JUMP_AND_MAKER.to_vec();
        bytes.resize(PROGRAM, 0);
        for (field, value) in [
            (SECTOR_SIZE, self.sectors.size),
            (CLUSTER_SIZE, self.cluster_size),
            (RESERVED, self.reserved),
            (FATS, self.fats),
            (ROOT_ENTRIES, self.root_entries),
            (TOTAL, self.sectors.count),
            (ID, self.id.into()),
            (FAT_SIZE, self.fat_size),
            (PER_TRACK, self.per_track),
            (SIDES, self.sides.into()),
        ] {
            set_little_endian(&mut bytes[BPB..][field], value);
        }
        bytes.extend(GIVE_UP);
        bytes.resize(self.sectors.size - 2, 0);
        bytes.extend([0x55, 0xAA]);
        bytes
    }

    /// The bytes of the whole diskette.
    pub(super) fn size(&self) -> usize {
        self.sectors.count * self.sectors.size
    }

    pub(super) fn geometry(&self) -> Option<Geometry> {
        geometry_for(
            self.sectors.count,
            self.sides,
            self.per_track,
            self.sectors.size,
        )
    }

    /// The sectors of one copy of the FAT.
    pub(super) const fn fat(&self, copy: usize) -> Range<usize> {
        let first = self.reserved + copy * self.fat_size;
        first..first + self.fat_size
    }

    pub(super) const fn root(&self) -> Range<usize> {
        let first = self.fat(self.fats).start;
        first..first + (self.root_entries * self.form.size()).div_ceil(self.sectors.size)
    }

    const fn data_clusters(&self) -> usize {
        self.sectors.count.saturating_sub(self.root().end) / self.cluster_size
    }

    const fn fat_bytes(&self) -> usize {
        ((FIRST_CLUSTER + self.data_clusters()) * 3).div_ceil(2)
    }

    /// The numbers of the clusters that are on the diskette and in the FAT.
    pub(super) fn clusters(&self) -> Range<usize> {
        FIRST_CLUSTER
            ..(FIRST_CLUSTER + self.data_clusters()).min(self.fat_size * self.sectors.size * 2 / 3)
    }

    pub(super) fn cluster_bytes(&self) -> usize {
        self.cluster_size * self.sectors.size
    }

    pub(super) fn first_sector(&self, cluster: usize) -> usize {
        self.root().end + (cluster - FIRST_CLUSTER) * self.cluster_size
    }

    pub(super) fn sectors_of(&self, clusters: &[usize]) -> Vec<usize> {
        clusters
            .iter()
            .flat_map(|&cluster| self.first_sector(cluster)..self.first_sector(cluster + 1))
            .collect()
    }

    /// The reverse of [`sectors_of`](Self::sectors_of).
    pub(super) fn clusters_in(&self, sectors: &[usize]) -> Vec<usize> {
        let firsts = sectors.iter().step_by(self.cluster_size);
        firsts
            .filter_map(|&sector| self.cluster_of(sector))
            .collect()
    }

    pub(super) fn cluster_of(&self, sector: usize) -> Option<usize> {
        let cluster = FIRST_CLUSTER + sector.checked_sub(self.root().end)? / self.cluster_size;
        self.clusters().contains(&cluster).then_some(cluster)
    }
}
