//! ImageDisk files.
//!
//! ```text
//! "IMD ", the rest of a line, a comment, $1A
//! each track:  mode, cylinder, side and flags, sector count, size code,
//!              sector numbers, [cylinder bytes], [head bytes], [sizes], a record for each sector
//! each record: 0 for no data, or 1 + flags, then the data or the one byte that fills it
//! ```

use std::collections::BTreeMap;

use super::reader::{Contents, Cursor, Gathered, Stop};
use crate::layout::Layout;
use crate::{
    Container, Damage, DataField, Diskette, Encoding, Error, Location, Loss, Psn, Rate, Recording,
    Sector, SectorId, Stored, Track,
};

/// Readers expect a date here. A fixed one lets equal diskettes give equal files.
const FIRST_LINE: &str = "IMD 1.18: 01/01/1970 00:00:00\r\n";
const END_OF_COMMENT: u8 = 0x1A;

/// Modes 0 to 2 are FM at these rates, and 3 to 5 are MFM.
const RATES: [Rate; 3] = [Rate::K500, Rate::K300, Rate::K250];
const HAS_CYLINDER_MAP: u8 = 0x80;
const HAS_HEAD_MAP: u8 = 0x40;
/// In place of the size code: each sector has its own size.
const HAS_SIZE_MAP: u8 = 0xFF;

const NO_DATA: u8 = 0;
const FILLED: u8 = 1;
const DELETED: u8 = 2;
const BAD_CRC: u8 = 4;

/// A file cut into its parts, as they are stored.
#[derive(Default)]
struct Parts<'a> {
    header: &'a [u8],
    tracks: BTreeMap<(u8, u8), &'a [u8]>,
    padding: &'a [u8],
}

/// An MDOS diskette may be named `IMD`, but zeros soon follow its name. Here a line of text does.
pub(super) fn has_signature(file: &[u8]) -> bool {
    let mut first_line = file
        .iter()
        .take_while(|&&byte| !matches!(byte, b'\r' | b'\n' | END_OF_COMMENT));
    file.starts_with(b"IMD ") && first_line.all(|&byte| byte != 0)
}

pub(super) fn read(file: &[u8]) -> Result<Contents, Error> {
    split(file, &mut Parts::default())
}

fn split<'a>(file: &'a [u8], parts: &mut Parts<'a>) -> Result<Contents, Error> {
    let mut gathered = Gathered::default();
    let outcome = read_parts(file, parts, &mut gathered);
    gathered.finish(Container::Imd, outcome)
}

fn read_parts<'a>(
    file: &'a [u8],
    parts: &mut Parts<'a>,
    gathered: &mut Gathered,
) -> Result<(), Stop> {
    let header = file
        .split(|&byte| byte == END_OF_COMMENT)
        .next()
        .unwrap_or_default();
    gathered.comment(
        header
            .splitn(2, |&byte| byte == b'\n')
            .nth(1)
            .unwrap_or_default(),
    );
    let mut cursor = Cursor(file);
    parts.header = cursor.take(header.len() + 1)?;
    // File transfers pad to a whole block.
    let padding = file
        .iter()
        .rev()
        .take_while(|&&byte| matches!(byte, 0 | END_OF_COMMENT))
        .count();
    while cursor.0.len() > padding || parts.tracks.is_empty() {
        let before = cursor.0;
        let place = read_track(&mut cursor, gathered)?;
        let record = &before[..before.len() - cursor.0.len()];
        let kept = parts.tracks.entry(place).or_default();
        if record.len() > kept.len() {
            *kept = record;
        }
    }
    parts.padding = cursor.0;
    Ok(())
}

fn read_track(cursor: &mut Cursor, gathered: &mut Gathered) -> Result<(u8, u8), Stop> {
    let [mode, cylinder, flags, count, size_code] = cursor.array()?;
    let side = flags & !(HAS_CYLINDER_MAP | HAS_HEAD_MAP);
    if mode > 5 || side > 1 {
        return Err(Stop::Flaw(format!(
            "a track has mode {mode} and side {side}"
        )));
    }
    let encoding = if mode < 3 {
        Encoding::Fm
    } else {
        Encoding::Mfm
    };
    let recording = Recording {
        encoding,
        rate: RATES[usize::from(mode % 3)],
    };

    let count = usize::from(count);
    let numbers = cursor.take(count)?;
    let mut map = |present: bool, width| cursor.take(if present { count * width } else { 0 });
    let cylinders = map(flags & HAS_CYLINDER_MAP != 0, 1)?;
    let heads = map(flags & HAS_HEAD_MAP != 0, 1)?;
    let sizes = map(size_code == HAS_SIZE_MAP, 2)?.as_chunks().0;

    let mut sectors = Vec::new();
    let outcome = numbers.iter().enumerate().try_for_each(|(index, &number)| {
        let own_size = sizes
            .get(index)
            .map(|&size| usize::from(u16::from_le_bytes(size)));
        let id = SectorId {
            cylinder: cylinders.get(index).copied().unwrap_or(cylinder),
            head: heads.get(index).copied().unwrap_or(side),
            number,
            size_code: own_size.map_or(size_code, SectorId::size_code_of),
        };
        if id.size_code > SectorId::MAX_SIZE_CODE || own_size.is_some_and(|size| size != id.size())
        {
            return Err(Stop::Flaw(format!(
                "cylinder {cylinder} has sectors of no possible size"
            )));
        }
        gathered.reserve(id.size())?;
        sectors.push(Sector {
            id,
            id_crc_good: true,
            data: read_data(cursor, id)?,
        });
        Ok(())
    });
    gathered.track(cylinder, side, Track::new(recording, sectors));
    outcome.map(|()| (cylinder, side))
}

fn read_data(cursor: &mut Cursor, id: SectorId) -> Result<Option<DataField>, Stop> {
    let flags = match cursor.byte()? {
        NO_DATA => return Ok(None),
        kind @ 1..=8 => kind - 1,
        kind => {
            return Err(Stop::Flaw(format!(
                "cylinder {} has a record of type {kind}",
                id.cylinder
            )));
        }
    };
    let bytes = match flags & FILLED {
        0 => cursor.take(id.size())?.to_vec(),
        _ => vec![cursor.byte()?; id.size()],
    };
    Ok(Some(DataField {
        bytes,
        deleted: flags & DELETED != 0,
        crc_good: flags & BAD_CRC == 0,
    }))
}

/// A new file.
pub(super) fn write(diskette: &Diskette, comment: Option<&str>) -> Result<Stored, Error> {
    let mut bytes = FIRST_LINE.as_bytes().to_vec();
    for line in comment.unwrap_or_default().lines() {
        bytes.extend(
            line.bytes()
                .filter(|&byte| byte != END_OF_COMMENT)
                .chain(*b"\r\n"),
        );
    }
    bytes.push(END_OF_COMMENT);
    let (psns, mut losses) = (Layout::infer(diskette)?.psns(diskette), Vec::new());
    for (cylinder, side, track) in diskette.tracks() {
        let sectors = storable(cylinder, side, track, &psns, &mut losses);
        bytes.extend(track_record(cylinder, side, track.recording(), &sectors));
    }
    Ok(Stored { bytes, losses })
}

/// `file` with new records for the tracks that differ in `changed`.
pub(super) fn rewrite(file: &[u8], changed: &Diskette) -> Result<Stored, Error> {
    let mut parts = Parts::default();
    let old = split(file, &mut parts)?.diskette;
    let (psns, mut losses) = (Layout::infer(changed)?.psns(changed), Vec::new());
    let mut records: BTreeMap<_, _> = parts
        .tracks
        .iter()
        .map(|(&place, record)| (place, record.to_vec()))
        .collect();
    for (cylinder, side, track) in changed.tracks_changed_from(&old) {
        let sectors = storable(cylinder, side, track, &psns, &mut losses);
        records.insert(
            (cylinder, side),
            track_record(cylinder, side, track.recording(), &sectors),
        );
    }
    let records = records.values().map(Vec::as_slice);
    let all: Vec<_> = [parts.header]
        .into_iter()
        .chain(records)
        .chain([parts.padding])
        .collect();
    Ok(Stored {
        bytes: all.concat(),
        losses,
    })
}

/// The sectors that go into the file. It has no word for a bad ID CRC, so such a sector is kept
/// only if it has a place in logical order, where it cannot hide a sound one.
fn storable<'a>(
    cylinder: u8,
    side: u8,
    track: &'a Track,
    psns: &BTreeMap<(u8, u8, usize), Psn>,
    losses: &mut Vec<Loss>,
) -> Vec<&'a Sector> {
    if track.sectors().is_empty() && track.has_flux() {
        losses.push(Loss::Flux { cylinder, side });
    }
    let mut kept = Vec::new();
    for (position, sector) in track.sectors().iter().enumerate() {
        let possible = kept.len() < 255 && sector.id.size_code <= SectorId::MAX_SIZE_CODE;
        if possible && sector.id_crc_good {
            kept.push(sector);
        } else if possible && let Some(&psn) = psns.get(&(cylinder, side, position)) {
            kept.push(sector);
            losses.push(Loss::Damage(psn, Damage::BadIdCrc));
        } else {
            losses.push(Loss::ExtraSector(Location::new(
                cylinder,
                side,
                sector.id.number,
            )));
        }
    }
    kept
}

fn track_record(cylinder: u8, side: u8, recording: Recording, sectors: &[&Sector]) -> Vec<u8> {
    let ids = || sectors.iter().map(|sector| sector.id);
    let rate = RATES
        .iter()
        .take_while(|&&rate| rate != recording.rate)
        .count() as u8;
    let mode = rate
        + if recording.encoding == Encoding::Fm {
            0
        } else {
            3
        };
    let size_code = ids().next().map_or(0, |id| id.size_code);

    let mut record = vec![mode, cylinder, side, sectors.len() as u8, size_code];
    record.extend(ids().map(|id| id.number));
    if ids().any(|id| id.cylinder != cylinder) {
        record[2] |= HAS_CYLINDER_MAP;
        record.extend(ids().map(|id| id.cylinder));
    }
    if ids().any(|id| id.head != side) {
        record[2] |= HAS_HEAD_MAP;
        record.extend(ids().map(|id| id.head));
    }
    if ids().any(|id| id.size_code != size_code) {
        record[4] = HAS_SIZE_MAP;
        record.extend(ids().flat_map(|id| (id.size() as u16).to_le_bytes()));
    }
    for sector in sectors {
        let Some(data) = &sector.data else {
            record.push(NO_DATA);
            continue;
        };
        let sized = Sector::new(sector.id, &data.bytes);
        let bytes = sized.bytes();
        let filled = bytes.iter().all(|&byte| byte == bytes[0]);
        let flag = |set: bool, flag: u8| if set { flag } else { 0 };
        record.push(
            1 + flag(filled, FILLED) + flag(data.deleted, DELETED) + flag(!data.crc_good, BAD_CRC),
        );
        record.extend_from_slice(if filled { &bytes[..1] } else { bytes });
    }
    record
}
