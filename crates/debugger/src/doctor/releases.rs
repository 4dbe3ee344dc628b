//! The releases of MDOS that are known by the CRCs of their sectors, and how a diskette differs
//! from its release. A difference is damage or a patch: the CRCs cannot tell which.

use super::diagnosis::Difference;
use super::system::{FIRST_SECTOR, LOAD_FIELDS, rib_of, version_at};
use crate::mdos::{SECTOR_SIZE, sector_of};
use crc::{CRC_16_IBM_3740, Crc};
use diskette::{Flat, Psn};
use filesystems::mdos::{BOOTBLOCK, ID_BLOCK, Name, Rib, Role};
use machine::CpuKind;
use std::fmt;
use std::ops::Range;

const TABLE: &str = include_str!("releases.txt");
const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);

pub(super) struct Release {
    pub cpu: CpuKind,
    /// Such as `3.05`.
    pub version: &'static str,
    /// The diskette's sectors that are not the release's.
    pub differences: Vec<Difference>,
}

/// A line of the table.
struct Part {
    release: (CpuKind, &'static str),
    /// None for the bootblock.
    file: Option<Name>,
    crcs: Vec<u16>,
}

impl Part {
    fn parse(line: &'static str) -> Option<Self> {
        let mut words = line.split(' ');
        Some(Self {
            release: (words.next()?.parse().ok()?, words.next()?),
            file: words.next()?.parse().ok(),
            crcs: words
                .map(|crc| u16::from_str_radix(crc, 16).ok())
                .collect::<Option<_>>()?,
        })
    }

    /// The sectors that differ from it, unless the diskette lacks the file.
    fn differences(&self, volume: &Flat) -> Option<Vec<Difference>> {
        let differs = |psn: Psn, part: Range<usize>, crc: u16| {
            sector_of(volume, psn).is_none_or(|sector| CRC.checksum(&sector[part]) != crc)
        };
        let whole = usize::from(SECTOR_SIZE);
        let Some(name) = self.file else {
            let is_other = differs(BOOTBLOCK, 0..whole, self.crcs[0]);
            return Some(Vec::from_iter(
                is_other.then(|| Difference::new(BOOTBLOCK, Role::Bootblock)),
            ));
        };
        let rib = rib_of(volume, name)?;
        let mut data = &self.crcs[1..];
        let mut last = usize::from(
            Rib::decode(sector_of(volume, rib)?)
                .load
                .bytes_in_last_sector,
        );
        let mut differences = Vec::new();
        if differs(rib, LOAD_FIELDS, self.crcs[0]) {
            differences.push(Difference::new(rib, Role::Rib(name)));
            // Nothing tells now how much of the last sector counts.
            (data, last) = (&data[..data.len() - 1], whole);
        }
        for (number, &crc) in (0u16..).zip(data) {
            let length = if usize::from(number) + 1 == data.len() {
                last.min(whole)
            } else {
                whole
            };
            let psn = Psn(rib.0.saturating_add(1 + number));
            if differs(psn, 0..length, crc) {
                differences.push(Difference::new(psn, Role::Data(name, number)));
            }
        }
        Some(differences)
    }
}

impl Release {
    /// The release that the ID block or the resident system names, if most sectors bear that out.
    pub(super) fn on(volume: &Flat) -> Option<Self> {
        let claimed = [
            version_at(volume, ID_BLOCK),
            version_at(volume, FIRST_SECTOR),
        ];
        let mut parts: Vec<_> = TABLE.lines().filter_map(Part::parse).collect();
        parts.retain(|part| {
            claimed
                .iter()
                .flatten()
                .any(|version| version == part.release.1)
        });
        let compare = |parts: &[Part]| {
            let (mut compared, mut differences) = (0, Vec::new());
            for part in parts {
                let variants = parts.iter().filter(|other| other.file == part.file);
                let closest = variants
                    .filter_map(|variant| variant.differences(volume))
                    .min_by_key(Vec::len);
                compared += closest.as_ref().map_or(0, |_| part.crcs.len());
                differences.extend(closest.into_iter().flatten());
            }
            differences.sort_by_key(|difference| difference.psn);
            differences.dedup();
            let (cpu, version) = parts[0].release;
            (2 * differences.len() < compared).then_some(Self {
                cpu,
                version,
                differences,
            })
        };
        let releases = parts.chunk_by(|one, next| one.release == next.release);
        releases
            .filter_map(compare)
            .min_by_key(|release| release.differences.len())
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = if self.cpu == CpuKind::M6809 {
            "MDOS09"
        } else {
            "MDOS"
        };
        write!(f, "{name} {}", self.version)
    }
}

#[test]
fn every_line_of_the_table_is_read() {
    let lines = TABLE
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    for line in lines {
        let part = Part::parse(line).expect(line);
        assert_eq!(part.file.is_none(), part.crcs.len() == 1, "{line}");
    }
}
