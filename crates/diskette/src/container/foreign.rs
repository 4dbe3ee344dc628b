//! Kinds of image and of recording that are known, and not read.
//!
//! Each is refused by its name. Taken for a raw image, such a file could pass for a damaged
//! diskette and be written to.

use crate::flux::Stream;

/// Each has a byte that is not text, or is too long for a name, so no raw diskette begins with one.
const SIGNATURES: [(&[u8], &str); 27] = [
    (b"MV - CPCEMU", "Amstrad's DSK format"),
    (b"EXTENDED CPC DSK", "Amstrad's extended DSK format"),
    (b"ACT Apricot disk image", "the ApriDisk format"),
    (b"AT8X\x01\0", "the Atari's ATX format"),
    (b"RSY\0\x03\0", "the Atari ST's STX format"),
    (b"\x0E\x0F\0", "the Atari ST's MSA format"),
    (b"CAPS\0\0\0\x0C", "the IPF format"),
    (b"UAE-1ADF\0", "the Amiga's extended ADF format"),
    (b"DMS!\0", "the Amiga's DMS format"),
    (b"DMS! PRO\0", "the Amiga's DMS format"),
    (b"WOZ1\xFF\n\r\n", "the Apple II's WOZ format"),
    (b"WOZ2\xFF\n\r\n", "the Apple II's WOZ format"),
    (b"MOOF\xFF\n\r\n", "the Macintosh's MOOF format"),
    (b"A2R2\xFF\n\r\n", "Applesauce's A2R format"),
    (b"A2R3\xFF\n\r\n", "Applesauce's A2R format"),
    (b"GCR-1541\0", "Commodore's G64 format"),
    (b"GCR-1571\0", "Commodore's G71 format"),
    (b"CQ\x14", "the CopyQM format"),
    (b"Formatted Disk Image file", "the FDI format"),
    (b"HXCMFM\0", "HxC's MFM format"),
    (b"MESSFLOPPYIMAGE", "MAME's MFI format"),
    (b"MAMEFLOPPYIMAGE", "MAME's MFI format"),
    (b"MComprHD\0", "MAME's CHD format"),
    (b"86BF\x0C\x02", "86Box's 86F format"),
    (b"PSI \0\0\0\x04", "PCE's PSI format"),
    (b"PRI \0\0\0\x04", "PCE's PRI format"),
    (b"PFI \0\0\0\x04", "PCE's PFI format"),
];

/// Whether a file has some format. `None` is a no: a field that is looked at is not there.
type Test = fn(&[u8]) -> Option<bool>;

/// Formats that show in their structure alone.
const STRUCTURES: [(Test, &str); 6] = [
    (is_dmk, "the DMK format"),
    (is_jv3, "the TRS-80's JV3 format"),
    (is_d88, "the D88 format"),
    (is_pc99, "the TI-99/4A's PC99 format"),
    (is_disk_copy, "Apple's Disk Copy format"),
    (is_2mg, "the Apple II's 2MG format"),
];

/// The format of `file`, if it is one of those that are not read.
pub(crate) fn container(file: &[u8]) -> Option<&'static str> {
    let signed = SIGNATURES
        .iter()
        .find(|(signature, _)| file.starts_with(signature));
    let structured = || STRUCTURES.iter().find(|(test, _)| test(file) == Some(true));
    signed
        .map(|&(_, name)| name)
        .or_else(|| structured().map(|&(_, name)| name))
}

/// The computer that wrote a track in which no sector was found, if its cells tell.
pub(crate) fn recording(cells: &Stream) -> Option<&'static str> {
    /// An Amiga's sector: a zero, two sync words, and the odd bits of its format byte, `$FF`.
    const AMIGA_SECTOR: u64 = 0xAA44_8944_8955;
    /// Of the 11 on a track.
    const LEAST_SECTORS: usize = 4;
    let sectors = (0..cells.len()).filter(|&cell| cells.window(cell) >> 16 == AMIGA_SECTOR);
    (sectors.count() >= LEAST_SECTORS).then_some("an Amiga")
}

/// The computer that the encoding byte of an HFE header stands for, if it writes no IBM sectors.
pub(crate) fn hfe_encoding(code: u8) -> Option<&'static str> {
    Some(match code {
        0x01 => "an Amiga",
        0x03 => "an E-mu Emulator",
        0x06..=0x09 => "an Apple II",
        0x0D => "a North Star",
        0x0E => "a Heathkit",
        0x10 => "a Macintosh",
        0x12 => "a Commodore",
        0x13 => "a Victor 9000",
        _ => return None,
    })
}

fn word(file: &[u8], offset: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*file.get(offset..)?.first_chunk()?))
}

fn long(file: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*file.get(offset..)?.first_chunk()?))
}

/// A header of 16 bytes, and tracks that each begin with pointers to their ID marks.
fn is_dmk(file: &[u8]) -> Option<bool> {
    const HEADER: usize = 16;
    const POINTERS: usize = 128;
    const OFFSET_BITS: u16 = 0x3FFF;
    let &[0 | 0xFF, 1..=96, _, _, _, 0, 0, 0, 0, 0, 0, 0] = file.first_chunk()? else {
        return None;
    };
    let length = usize::from(word(file, 2)?);
    let points_to_an_id = |track: &[u8]| {
        let offset = usize::from(word(track, 0).unwrap_or(0) & OFFSET_BITS);
        offset >= POINTERS && track.get(offset) == Some(&0xFE)
    };
    let body = file.get(HEADER..)?;
    Some(
        (0x0800..=0x4000).contains(&length)
            && (body.len().is_multiple_of(length)
                || body.chunks(length).take(4).any(points_to_an_id)),
    )
}

/// A table of 2,901 sectors, each as cylinder, number and flags, or three `$FF`s if unused.
fn is_jv3(file: &[u8]) -> Option<bool> {
    const TABLE: usize = 3 * 2901;
    let (table, _) = file.get(..TABLE)?.as_chunks::<3>();
    let used: Vec<_> = table.iter().filter(|entry| entry[0] != 0xFF).collect();
    let size = |entry: &&[u8; 3]| [256, 128, 1024, 512][usize::from(entry[2] & 3)];
    let data: usize = used.iter().map(size).sum();
    Some(
        (100..table.len()).contains(&used.len())
            && used.iter().all(|entry| entry[0] < 96)
            && TABLE + 1 + data <= file.len()
            && used.windows(2).all(|pair| pair[0] != pair[1]),
    )
}

/// A header that has the file's size, and then the places of 160 or 164 tracks.
fn is_d88(file: &[u8]) -> Option<bool> {
    Some(long(file, 0x1C)? as usize == file.len() && [0x2A0, 0x2B0].contains(&long(file, 0x20)?))
}

/// Whole tracks, gaps and marks included, of single density or of double.
fn is_pc99(file: &[u8]) -> Option<bool> {
    let (track, first_id) = match file.first()? {
        0x4E => (6872, 53),
        _ => (3253, 22),
    };
    Some(file.len().is_multiple_of(40 * track) && file.get(first_id..first_id + 2)? == [0xFE, 0])
}

/// A header of 84 bytes that counts the data and the tags behind it.
fn is_disk_copy(file: &[u8]) -> Option<bool> {
    let size = |offset| long(file, offset).map(|size| u64::from(size.swap_bytes()));
    Some(word(file, 82)? == 1 && 84 + size(64)? + size(68)? == file.len() as u64)
}

fn is_2mg(file: &[u8]) -> Option<bool> {
    Some(file.starts_with(b"2IMG") && word(file, 8)? == 64)
}
