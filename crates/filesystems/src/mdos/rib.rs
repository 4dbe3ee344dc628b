//! The retrieval information block: a file's first sector, which says where the rest is.
//!
//! See the User's Guide, 24.2.1.

use std::ops::Range;

use diskette::Psn;

use super::tables::{CLUSTER_SECTORS, SECTOR_SIZE, Sector, sectors_of, set_word, word};

pub(super) const MOST_SEGMENTS: usize = 57;
pub(super) const LONGEST_SEGMENT: usize = 32;

/// The disk controller loads memory in steps of this many bytes.
pub(super) const LOAD_STEP: usize = 8;
pub(super) const ADDRESS_SPACE: usize = 0x1_0000;

const TERMINATOR: u16 = 0x8000;
const CLUSTER_BITS: u16 = 10;

const BYTES_IN_LAST_SECTOR: usize = 0x75;
const SECTORS_TO_LOAD: usize = 0x76;
const LOAD_ADDRESS: usize = 0x78;
const START_ADDRESS: usize = 0x7A;

/// Clusters that follow one another: one segment descriptor word (SDW).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The number of the first cluster. A cluster is four sectors.
    first_cluster: u16,
    /// From 1 to 32.
    clusters: u8,
}

impl Segment {
    /// Its first sector.
    pub fn first_sector(&self) -> Psn {
        Psn(self.first_cluster * CLUSTER_SECTORS as u16)
    }

    /// How many sectors it has.
    pub fn sector_count(&self) -> usize {
        usize::from(self.clusters) * CLUSTER_SECTORS
    }

    pub(super) fn cluster_range(&self) -> Range<usize> {
        let first = usize::from(self.first_cluster);
        first..first + usize::from(self.clusters)
    }

    /// The segments that a run of clusters takes.
    pub(super) fn covering(run: Range<usize>) -> impl Iterator<Item = Self> {
        run.clone().step_by(LONGEST_SEGMENT).map(move |first| Self {
            first_cluster: first as u16,
            clusters: (run.end - first).min(LONGEST_SEGMENT) as u8,
        })
    }
}

/// How a memory image is loaded. All zero in the RIB of any other file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Load {
    /// The sectors to load.
    pub sectors: u16,
    /// How much of the last of them is loaded.
    pub bytes_in_last_sector: u8,
    /// Where the first byte goes.
    pub address: u16,
    /// Where the program starts to run.
    pub start: u16,
}

impl Load {
    /// How many bytes are loaded.
    pub(crate) fn size(&self) -> usize {
        usize::from(self.sectors.saturating_sub(1)) * SECTOR_SIZE
            + usize::from(self.bytes_in_last_sector)
    }

    /// The addresses that are loaded.
    pub fn addresses(&self) -> Range<usize> {
        usize::from(self.address)..usize::from(self.address) + self.size()
    }

    /// Why the fields describe no block of memory, in a file that has room for `data_sectors`.
    pub(super) fn extent_fault(&self, data_sectors: usize) -> Option<String> {
        let (sectors, last) = (
            usize::from(self.sectors),
            usize::from(self.bytes_in_last_sector),
        );
        if !(1..=SECTOR_SIZE).contains(&last) || !last.is_multiple_of(LOAD_STEP) {
            Some(format!(
                "it loads {last} bytes of its last sector, not a multiple of 8 from 8 to 128"
            ))
        } else if !(1..=data_sectors).contains(&sectors) {
            Some(format!(
                "it loads {sectors} sectors, and has {data_sectors}"
            ))
        } else if self.addresses().end > ADDRESS_SPACE {
            Some(format!(
                "its {} bytes from ${:04X} run past $FFFF",
                self.size(),
                self.address
            ))
        } else {
            None
        }
    }

    /// The first of the loader's rules that the fields break.
    pub(super) fn fault(&self, data_sectors: usize) -> Option<String> {
        self.extent_fault(data_sectors).or_else(|| {
            let Range { start: first, end } = self.addresses();
            let outside = !self.addresses().contains(&self.start.into());
            outside.then(|| {
                format!(
                    "its start address ${:04X} is outside ${first:04X}-${:04X}",
                    self.start,
                    end - 1
                )
            })
        })
    }

    pub(super) fn encode_into(&self, sector: &mut Sector) {
        sector[BYTES_IN_LAST_SECTOR] = self.bytes_in_last_sector;
        set_word(sector, SECTORS_TO_LOAD, self.sectors);
        set_word(sector, LOAD_ADDRESS, self.address);
        set_word(sector, START_ADDRESS, self.start);
    }
}

/// The content of a RIB.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rib {
    /// The file's clusters in order. The RIB itself is the first sector of the first.
    pub segments: Vec<Segment>,
    /// The logical sector that holds the end of the file; `None` if the RIB has no terminator.
    pub last_sector: Option<u16>,
    /// The fields of a memory image.
    pub load: Load,
}

impl Rib {
    /// Reads any sector as a RIB.
    pub fn decode(sector: &Sector) -> Self {
        let words = || (0..=MOST_SEGMENTS).map(|index| word(sector, 2 * index));
        let segment = |sdw: u16| Segment {
            first_cluster: sdw % (1 << CLUSTER_BITS),
            clusters: (sdw >> CLUSTER_BITS) as u8 + 1,
        };
        Self {
            segments: words()
                .take_while(|sdw| sdw & TERMINATOR == 0)
                .take(MOST_SEGMENTS)
                .map(segment)
                .collect(),
            last_sector: words()
                .find(|sdw| sdw & TERMINATOR != 0)
                .map(|terminator| terminator & !TERMINATOR),
            load: Load {
                sectors: word(sector, SECTORS_TO_LOAD),
                bytes_in_last_sector: sector[BYTES_IN_LAST_SECTOR],
                address: word(sector, LOAD_ADDRESS),
                start: word(sector, START_ADDRESS),
            },
        }
    }

    /// Every sector of the file: the RIB, and then the logical sectors from 0 on.
    pub fn sectors(&self) -> impl Iterator<Item = Psn> {
        self.segments
            .iter()
            .flat_map(|segment| sectors_of(segment.cluster_range()))
            .map(|sector| Psn(sector as u16))
    }

    pub(super) fn clusters(&self) -> impl Iterator<Item = usize> {
        self.segments.iter().flat_map(Segment::cluster_range)
    }

    /// The sectors that are allocated, less the RIB.
    pub(super) fn capacity(&self) -> usize {
        self.segments
            .iter()
            .map(Segment::sector_count)
            .sum::<usize>()
            .saturating_sub(1)
    }

    pub(super) fn is_contiguous(&self) -> bool {
        self.segments
            .windows(2)
            .all(|pair| pair[0].cluster_range().end == pair[1].cluster_range().start)
    }

    pub(super) fn encode(&self) -> Sector {
        let mut sector = [0; SECTOR_SIZE];
        let sdws = self
            .segments
            .iter()
            .map(|segment| u16::from(segment.clusters - 1) << CLUSTER_BITS | segment.first_cluster);
        for (index, sdw) in sdws
            .chain(self.last_sector.map(|last| last | TERMINATOR))
            .enumerate()
        {
            set_word(&mut sector, 2 * index, sdw);
        }
        self.load.encode_into(&mut sector);
        sector
    }

    /// Whether `sector`, which this was read from, has a word behind the terminator. The terminator
    /// may then be an SDW with one wrong bit.
    pub(super) fn goes_on_in(&self, sector: &Sector) -> bool {
        self.segments.len() < MOST_SEGMENTS && word(sector, 2 * (self.segments.len() + 1)) != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contiguous_file_of_two_segments_is_read_and_written() {
        let mut sector = [0; SECTOR_SIZE];
        sector[..6].copy_from_slice(&[0x7D, 0x01, 0x21, 0x21, 0x80, 0x9F]);
        sector[0x75..0x7C].copy_from_slice(&[0x38, 0x00, 0xA0, 0x20, 0x00, 0x2B, 0x6D]);
        let rib = Rib::decode(&sector);
        assert_eq!(
            rib.segments,
            Segment::covering(0x101..0x12A).collect::<Vec<_>>()
        );
        assert_eq!(
            (rib.last_sector, rib.capacity(), rib.is_contiguous()),
            (Some(159), 163, true)
        );
        assert_eq!(
            (rib.load.addresses(), rib.load.fault(163)),
            (0x2000..0x6FB8, None)
        );
        assert_eq!(rib.encode(), sector);
    }
}
