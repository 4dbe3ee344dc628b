//! Teledisk files.
//!
//! ```text
//! "TD", or "td" if all after the header is packed; ten more bytes of header; [a comment]
//! each track:  sector count ($FF ends the file), cylinder, side, checksum
//! each sector: the four ID bytes, flags, checksum, [length, method, data]
//! ```

mod lzhuf;
mod lzw;

use super::reader::{Contents, Cursor, Gathered, Stop};
use crate::{
    Container, DataField, Encoding, Error, FILLER, MAX_IMAGE_SIZE, Rate, Recording, Sector,
    SectorId, Track,
};

const HEADER: usize = 12;
/// In the header's rate byte, and in a track's side byte.
const SINGLE_DENSITY: u8 = 0x80;
const HAS_COMMENT: u8 = 0x80;
/// Teledisk 2.0 changed the packing.
const FIRST_LZHUF_VERSION: u8 = 20;
const END: u8 = 0xFF;

const BAD_CRC: u8 = 0x02;
const DELETED: u8 = 0x04;
/// Left out because DOS had not allocated it.
const SKIPPED: u8 = 0x10;
const NO_DATA: u8 = 0x20;
/// Teledisk made the ID up.
const NO_ID: u8 = 0x40;

fn checksum(bytes: &[u8]) -> [u8; 2] {
    static CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_TELEDISK);
    CRC.checksum(bytes).to_le_bytes()
}

/// Two letters are too few to go by, so the header's checksum must agree as well.
pub(super) fn has_signature(file: &[u8]) -> bool {
    matches!(file, [b'T', b'D', ..] | [b't', b'd', ..])
        && file
            .get(10..HEADER)
            .is_some_and(|stored| stored == checksum(&file[..10]))
}

pub(super) fn read(file: &[u8]) -> Result<Contents, Error> {
    let mut gathered = Gathered::default();
    let outcome = read_tracks(file, &mut gathered);
    gathered.finish(Container::Td0, outcome)
}

fn read_tracks(file: &[u8], gathered: &mut Gathered) -> Result<(), Stop> {
    let mut cursor = Cursor(file);
    let [signature, _, _, _, version, density, _, stepping, ..] = cursor.array::<HEADER>()?;
    let body = match signature {
        b'T' => cursor.0.to_vec(),
        _ if version < FIRST_LZHUF_VERSION => lzw::unpack(cursor.0, MAX_IMAGE_SIZE),
        _ => lzhuf::unpack(cursor.0, MAX_IMAGE_SIZE),
    };
    if body.len() > MAX_IMAGE_SIZE {
        return Err(Stop::TooLarge);
    }
    let mut cursor = Cursor(&body);
    if stepping & HAS_COMMENT != 0 {
        let (_checksum, length, _date) = (cursor.word()?, cursor.word()?, cursor.take(6)?);
        gathered.comment(cursor.take(length)?);
    }
    let rate = [Rate::K250, Rate::K300, Rate::K500, Rate::K500][usize::from(density & 3)];
    loop {
        let count = cursor.byte()?;
        if count == END {
            return Ok(());
        }
        let [cylinder, side, sum] = cursor.array()?;
        if sum != checksum(&[count, cylinder, side])[0] {
            return Err(Stop::Flaw("a track's header fails its checksum".into()));
        }
        let mut sectors = Vec::new();
        let outcome = (0..count).try_for_each(|_| {
            sectors.push(read_sector(&mut cursor, gathered)?);
            Ok(())
        });
        let encoding = if (density | side) & SINGLE_DENSITY != 0 {
            Encoding::Fm
        } else {
            Encoding::Mfm
        };
        gathered.reread_track(
            cylinder,
            side & 1,
            Track::new(Recording { encoding, rate }, sectors),
        );
        outcome?;
    }
}

fn read_sector(cursor: &mut Cursor, gathered: &mut Gathered) -> Result<Sector, Stop> {
    let id = SectorId::from_bytes(cursor.array()?);
    let [flags, sum] = cursor.array()?;
    gathered.reserve(id.size())?;
    let field = |bytes, intact: bool| DataField {
        bytes,
        deleted: flags & DELETED != 0,
        crc_good: intact && flags & BAD_CRC == 0,
    };
    let data = if flags & NO_DATA != 0 || id.size_code > 7 {
        None
    } else if flags & SKIPPED != 0 {
        Some(field(vec![FILLER; id.size()], true))
    } else {
        let length = cursor.word()?;
        let mut bytes = Vec::new();
        // Data that has decayed in the file is as doubtful as data that had on the diskette.
        let intact = expand(Cursor(cursor.take(length)?), id.size(), &mut bytes).is_ok()
            && checksum(&bytes)[0] == sum;
        bytes.resize(id.size(), FILLER);
        Some(field(bytes, intact))
    };
    Ok(Sector {
        id,
        id_crc_good: flags & NO_ID == 0,
        data,
    })
}

/// Undoes a sector's own run-length coding.
fn expand(mut coded: Cursor, size: usize, bytes: &mut Vec<u8>) -> Result<(), Stop> {
    let method = coded.byte()?;
    while bytes.len() < size {
        let (repeats, length) = match method {
            0 => (1, size),
            1 => (coded.word()?, 2),
            2 => match coded.array()? {
                [0, length] => (1, length.into()),
                [power, repeats] => (repeats.into(), 1 << power.min(16)),
            },
            _ => return Err(Stop::Flaw(format!("a sector is coded by method {method}"))),
        };
        let pattern = coded.take(length)?.iter().cycle();
        bytes.extend(pattern.take((repeats * length).min(size - bytes.len())));
    }
    Ok(())
}
