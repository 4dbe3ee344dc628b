//! File systems that are known, and not read.
//!
//! Naming one keeps its diskette from being taken for a damaged one of ours, and "repaired".

use crate::common::{big_endian, is_printable, little_endian};
use crate::fat12;

/// Whether a volume holds some system. `None` is a no: a field that is looked at is not there.
type Test = fn(&[u8]) -> Option<bool>;

/// Systems that keep these bytes at this offset.
const SIGNATURES: [(usize, &[u8], &str); 11] = [
    (3, b"EXFAT   ", "exFAT"),
    (3, b"NTFS    ", "NTFS"),
    (0xF8, b"EXORMACS", "VERSAdos"),
    (0x201, b"Hugo", "Acorn ADFS"),
    (0x401, b"Nick", "Acorn ADFS"),
    (0x400, b"\xD2\xD7", "the Macintosh's MFS"),
    (0x8001, b"CD001\x01", "ISO 9660"),
    (0x1_6500, b"\x12\x01A", "Commodore DOS"),
    (0x6_1800, b"\x28\x03D", "Commodore DOS"),
    (0x1_1034, b"\x23\x10\0\x01", "Apple DOS 3.3"),
    (0x3F0, b"DECRT11A", "RT-11"),
];

/// The surest come first.
const STRUCTURES: [(Test, &str); 15] = [
    (is_fat32, "FAT32"),
    (is_fat16, "FAT16"),
    (is_sparta_dos, "SpartaDOS"),
    (is_atari_dos_3, "Atari DOS 3"),
    (is_amiga_dos, "AmigaDOS"),
    (is_flex, "FLEX"),
    (is_fdos, "SWTPC's FDOS"),
    (is_dragon_dos, "DragonDOS"),
    (is_disk_basic, "the Color Computer's Disk BASIC"),
    (is_pro_dos, "ProDOS"),
    (is_hfs, "the Macintosh's HFS"),
    (is_ucsd, "the UCSD p-System"),
    (is_lif, "Hewlett-Packard's LIF"),
    (is_partitioned, "a hard disk with partitions"),
    (is_cp_m, "CP/M"),
];

/// The system that a volume seems to hold, if it is one of those that are not read.
pub(crate) fn name(volume: &[u8]) -> Option<&'static str> {
    let structured = STRUCTURES
        .iter()
        .find(|(test, _)| test(volume) == Some(true));
    let signed = || {
        SIGNATURES
            .iter()
            .find(|&&(offset, mark, _)| field(volume, offset, mark.len()) == Some(mark))
    };
    structured
        .map(|&(_, name)| name)
        .or_else(|| signed().map(|&(.., name)| name))
}

fn field(volume: &[u8], offset: usize, length: usize) -> Option<&[u8]> {
    volume.get(offset..offset + length)
}

fn is_text(bytes: &[u8]) -> bool {
    bytes.iter().copied().all(is_printable)
}

/// The clusters and the root's entries that a BIOS parameter block describes.
fn bpb(volume: &[u8]) -> Option<(usize, usize)> {
    let number = |offset, length| field(volume, offset, length).map(little_endian);
    let short_or_long = |short, long| number(short, 2).filter(|&n| n > 0).or(number(long, 4));
    let (size, cluster_size, fats) = (number(11, 2)?, number(13, 1)?, number(16, 1)?);
    if !(size >= 128
        && size.is_power_of_two()
        && cluster_size.is_power_of_two()
        && (1..=2).contains(&fats))
    {
        return None;
    }
    let entries = number(17, 2)?;
    let data = short_or_long(19, 32)?
        .checked_sub(number(14, 2)? + (32 * entries).div_ceil(size))?
        .checked_sub(short_or_long(22, 36)?.checked_mul(fats)?)?;
    Some((data / cluster_size, entries))
}

fn is_fat32(volume: &[u8]) -> Option<bool> {
    Some(bpb(volume)?.1 == 0 && field(volume, 82, 5)? == b"FAT32")
}

fn is_fat16(volume: &[u8]) -> Option<bool> {
    Some(bpb(volume)?.0 > fat12::MOST_CLUSTERS)
}

/// The boot sector has a jump, the sector size and the version.
fn is_sparta_dos(volume: &[u8]) -> Option<bool> {
    Some(
        matches!(
            field(volume, 6, 3)?,
            [0x4C, 0x80, 0x30] | [0x4C, 0x40, 0x04]
        ) && matches!(field(volume, 31, 2)?, [0x80 | 0 | 1, 0x11 | 0x20..=0x22]),
    )
}

/// The directory begins in sector 16, with an entry that has only the diskette's size and a mark.
fn is_atari_dos_3(volume: &[u8]) -> Option<bool> {
    let (zeros, rest) = field(volume, 15 * 128, 16)?.split_at(14);
    Some(zeros == [0; 14] && matches!(rest, [1..=0xFF, 0xA5]))
}

fn is_amiga_dos(volume: &[u8]) -> Option<bool> {
    Some(matches!(field(volume, 0, 4)?, [b'D', b'O', b'S', 0..=7]))
}

/// The third sector has a date and the last track and sector, and the fifth begins the directory's
/// chain.
fn is_flex(volume: &[u8]) -> Option<bool> {
    Some(
        field(volume, 0x202, 14)? == [0; 14]
            && matches!(
                field(volume, 0x223, 5)?,
                [0..=12, 0..=31, _, 34..=0xFF, 10..=0xFF]
            )
            && matches!(field(volume, 0x400, 2)?, [0, 6..=30]),
    )
}

/// The directory, on track 2, begins with the system's own entry.
fn is_fdos(volume: &[u8]) -> Option<bool> {
    Some(field(volume, 20 * 256, 8)? == b"$DOS    ")
}

/// Track 20 has the diskette's shape, and the same again with every bit inverted.
fn is_dragon_dos(volume: &[u8]) -> Option<bool> {
    Some([18, 36].into_iter().any(|sectors: u8| {
        let shape = field(volume, 20 * usize::from(sectors) * 256 + 0xFC, 4);
        [40, 80]
            .into_iter()
            .any(|tracks| shape == Some(&[tracks, sectors, !tracks, !sectors]))
    }))
}

/// Track 17 has a byte for each of the 68 granules: its successor, a last one's sectors, or free.
fn is_disk_basic(volume: &[u8]) -> Option<bool> {
    const TABLE: usize = (17 * 18 + 1) * 256;
    let granules = field(volume, TABLE, 68)?;
    let is_last = |granule: &u8| (0xC0..=0xC9).contains(granule);
    Some(
        granules
            .iter()
            .all(|granule| matches!(granule, 0..68 | 0xFF) || is_last(granule))
            && granules.iter().any(is_last)
            && is_text(field(volume, TABLE + 256 + 1, 10)?),
    )
}

/// The volume's directory is block 2, which lies elsewhere if the sectors are in DOS 3.3's order.
fn is_pro_dos(volume: &[u8]) -> Option<bool> {
    Some([0x400, 0xB00].into_iter().any(|block| {
        matches!(field(volume, block, 5), Some([0, 0, 3, 0, 0xF1..=0xFF]))
            && field(volume, block + 0x23, 2) == Some(&[0x27, 0x0D])
    }))
}

fn is_hfs(volume: &[u8]) -> Option<bool> {
    Some(field(volume, 0x400, 2)? == b"BD" && big_endian(field(volume, 0x40E, 2)?) == 3)
}

/// The directory's first entry gives its own blocks, in the processor's byte order, and a name.
fn is_ucsd(volume: &[u8]) -> Option<bool> {
    Some(volume.chunks_exact(128).take(64).any(|sector| {
        matches!(
            sector[..8],
            [0, 0, 6 | 10, 0, 0, 0, 1..=7, b'A'..=b'Z']
                | [0, 0, 0, 6 | 10, 0, 0, 1..=7, b'A'..=b'Z']
        )
    }))
}

fn is_lif(volume: &[u8]) -> Option<bool> {
    Some(volume.starts_with(&[0x80, 0]) && is_text(field(volume, 2, 6)?))
}

/// A master boot record, whose first partition has a type and begins within the image.
fn is_partitioned(volume: &[u8]) -> Option<bool> {
    let partition = field(volume, 0x1BE, 16)?;
    Some(
        field(volume, 0x1FE, 2)? == [0x55, 0xAA]
            && bpb(volume).is_none()
            && matches!(partition, [0 | 0x80, _, _, _, 1..=0xFF, ..])
            && (1..volume.len() / 512).contains(&little_endian(&partition[8..12])),
    )
}

/// Where the directory lies depends on the machine, so the first tracks are searched for a record
/// of entries: a user number, a name in capitals, an extent, and a count of records.
fn is_cp_m(volume: &[u8]) -> Option<bool> {
    const UNUSED: u8 = 0xE5;
    const RECORDS_SEARCHED: usize = 256;
    let is_file = |entry: &[u8]| {
        let letters = || entry[1..12].iter().map(|letter| letter & 0x7F);
        entry[0] < 16
            && entry[1] > b' '
            && letters().all(|letter| (b' '..=b'_').contains(&letter))
            && matches!(entry[12..17], [0..32, _, 0..16, 1..=0x80, 1..=0xFF])
    };
    let is_directory = |record: &[u8]| {
        record.chunks(32).any(is_file)
            && record
                .chunks(32)
                .all(|entry| is_file(entry) || entry[0] == UNUSED)
    };
    Some(
        volume
            .chunks_exact(128)
            .take(RECORDS_SEARCHED)
            .any(is_directory),
    )
}
