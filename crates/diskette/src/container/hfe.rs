//! HFE, the flux files of the HxC and Gotek floppy emulators. Version 3 is only read.
//!
//! The file is made of 512-byte blocks: a header, a list of where each cylinder is, and the
//! cylinders. Each block of a cylinder has 256 bytes of side 0, then 256 of side 1. Bits go low bit
//! first, and an FM cell takes two of them.

use super::foreign;
use super::reader::{Contents, Cursor, Gathered, Stop};
use super::recovered;
use crate::flux::{self, Stream};
use crate::{Cells, Container, Diskette, Encoding, Error, Rate, Recording, Stored, Track};

pub(super) const MAGIC: &[u8] = b"HXCPICFE";
pub(super) const VERSION_3_MAGIC: &[u8] = b"HXCHFEV3";

const BLOCK: usize = 512;
const HALF_BLOCK: usize = BLOCK / 2;
const UNUSED: u8 = 0xFF;

/// Where the header has the bit rate, the kind of drive to imitate, and 0 if writing is not allowed.
const BIT_RATE: usize = 12;
const INTERFACE: usize = 16;
const WRITE_ALLOWED: usize = 20;
const IBM_PC_DOUBLE_DENSITY: u8 = 0;
const IBM_PC_HIGH_DENSITY: u8 = 1;
const GENERIC_SHUGART: u8 = 7;

pub(crate) fn is_write_protected(file: &[u8]) -> bool {
    file.get(WRITE_ALLOWED) == Some(&0)
}

/// A PC wants "disk changed" on pin 34, where a Shugart drive says "ready".
pub(crate) fn ask_for_pc_interface(file: &mut [u8]) {
    file[INTERFACE] = match u16::from_le_bytes([file[BIT_RATE], file[BIT_RATE + 1]]) {
        ..400 => IBM_PC_DOUBLE_DENSITY,
        _ => IBM_PC_HIGH_DENSITY,
    };
}

struct Header {
    cylinders: u8,
    sides: u8,
    kilobits: usize,
    list_block: usize,
}

impl Header {
    fn read(file: &[u8]) -> Result<Self, Stop> {
        let mut cursor = Cursor(file);
        cursor.take(MAGIC.len())?;
        // The encoding is left aside: some writers do not set it, and tracks may differ.
        let [revision, cylinders, sides, _encoding] = cursor.array()?;
        let kilobits = cursor.word()?;
        cursor.take(4)?;
        if revision > 1 || !(1..=2).contains(&sides) {
            return Err(Stop::Flaw(format!(
                "its header gives revision {revision} and {sides} sides"
            )));
        }
        Ok(Self {
            cylinders,
            sides,
            kilobits,
            list_block: cursor.word()?,
        })
    }

    fn extent(&self, file: &[u8], cylinder: u8) -> Result<Extent, Stop> {
        let mut cursor = Cursor(file);
        cursor.take(self.list_block * BLOCK + 4 * usize::from(cylinder))?;
        Ok(Extent {
            start: cursor.word()? * BLOCK,
            side_length: cursor.word()? / 2,
        })
    }
}

/// Where a cylinder lies in the file.
struct Extent {
    start: usize,
    side_length: usize,
}

impl Extent {
    /// The pieces of the file that hold one side.
    fn pieces(&self, side: u8) -> impl Iterator<Item = std::ops::Range<usize>> {
        (0..self.side_length).step_by(HALF_BLOCK).map(move |done| {
            let start = self.start + 2 * done + HALF_BLOCK * usize::from(side);
            start..start + HALF_BLOCK.min(self.side_length - done)
        })
    }

    /// As much of a side as the file has.
    fn read(&self, file: &[u8], side: u8) -> Stream {
        let pieces: Vec<_> = self
            .pieces(side)
            .map_while(|piece| file.get(piece))
            .collect();
        Stream::from_bytes(&pieces.concat())
    }

    fn write(&self, file: &mut [u8], side: u8, bits: &Stream) -> Option<()> {
        let bytes = bits.resized(8 * self.side_length).to_bytes();
        for (piece, bytes) in self.pieces(side).zip(bytes.chunks(HALF_BLOCK)) {
            file.get_mut(piece)?.copy_from_slice(bytes);
        }
        Some(())
    }
}

pub(super) fn read(file: &[u8]) -> Result<Contents, Error> {
    let container = match file.starts_with(VERSION_3_MAGIC) {
        true => Container::Hfe3,
        false => Container::Hfe,
    };
    let mut gathered = Gathered::default();
    let outcome = read_tracks(file, container, &mut gathered);
    let contents = gathered.finish(container, outcome)?;
    let is_blank = (contents.diskette.tracks()).all(|(.., track)| track.sectors().is_empty());
    match is_blank.then(|| foreign_recording(file)).flatten() {
        Some(computer) => Err(Error::ForeignRecording(computer)),
        None => Ok(contents),
    }
}

/// The computer that wrote tracks with no sectors, by the cells of the first few or by the header.
fn foreign_recording(file: &[u8]) -> Option<&'static str> {
    const ENCODING: usize = 11;
    let header = Header::read(file).ok()?;
    (0..header.cylinders.min(4))
        .find_map(|cylinder| foreign::recording(&header.extent(file, cylinder).ok()?.read(file, 0)))
        .or_else(|| foreign::hfe_encoding(file[ENCODING]))
}

fn read_tracks(file: &[u8], container: Container, gathered: &mut Gathered) -> Result<(), Stop> {
    let header = Header::read(file)?;
    for cylinder in 0..header.cylinders {
        let extent = header.extent(file, cylinder)?;
        for side in 0..header.sides {
            let bits = extent.read(file, side);
            if bits.len() < 8 * extent.side_length {
                gathered.flaw(format!("it ends before cylinder {cylinder} does"));
            }
            let track = if container == Container::Hfe3 {
                let flux = captures::hfe::version_3(&bits.to_bytes(), header.kilobits);
                if let Some(flaw) = flux.flaw {
                    gathered.flaw(format!("cylinder {cylinder}, side {side} {flaw}"));
                }
                recovered::track(&flux)
            } else {
                decode_with_care(&bits, header.kilobits)
            };
            gathered.reserve(track.unpacked_size())?;
            gathered.track(cylinder, side, track);
        }
    }
    Ok(())
}

/// Most files have exact cells. One that was made from raw flux has its jitter, and needs a loop.
fn decode_with_care(bits: &Stream, kilobits: usize) -> Track {
    let track = decode(bits, kilobits);
    let is_exact = match track.recording().encoding {
        Encoding::Fm => bits.keeps_its_phase(),
        Encoding::Mfm => !bits.has_adjacent_changes(),
    };
    if is_exact && track.sectors().iter().all(recovered::is_readable) {
        return track;
    }
    recovered::improved(track, &captures::hfe::version_1(&bits.to_bytes(), kilobits))
}

/// Reads the bits as whichever encoding finds a sound ID in them.
fn decode(bits: &Stream, kilobits: usize) -> Track {
    let halved = bits.halved();
    // Some writers store FM at one bit a cell, so that is tried last.
    let readings = [
        (&halved, Encoding::Fm, kilobits),
        (bits, Encoding::Mfm, kilobits),
        (bits, Encoding::Fm, 2 * kilobits),
    ];
    for (cells, encoding, kilobits) in readings {
        let sectors = flux::decode(cells, encoding);
        if sectors.iter().any(|sector| sector.id_crc_good) {
            let rate = match kilobits {
                ..275 => Rate::K250,
                275..400 => Rate::K300,
                _ => Rate::K500,
            };
            return Track::decoded(Recording { encoding, rate }, sectors, cells);
        }
    }
    match kilobits {
        400.. => Track::from_cells(Cells::from_stream(&halved)),
        _ => Track::blank(),
    }
}

/// A track's bits as they are stored.
fn encode(track: &Track) -> Stream {
    match track.recording().encoding {
        Encoding::Fm => track.to_stream().doubled(),
        Encoding::Mfm => track.to_stream(),
    }
}

/// A new file.
pub(super) fn write(diskette: &Diskette) -> Result<Stored, Error> {
    let formatted = diskette
        .tracks()
        .filter(|(.., track)| !track.sectors().is_empty());
    let recording = formatted
        .last()
        .map_or(Recording::IBM_3740, |(.., track)| track.recording());
    let blank_length = recording.cells_per_track()
        * if recording.encoding == Encoding::Fm {
            2
        } else {
            1
        };

    let mut file = header(diskette, recording);
    file.resize(
        BLOCK + (4 * usize::from(diskette.cylinders())).next_multiple_of(BLOCK),
        UNUSED,
    );
    for cylinder in 0..diskette.cylinders() {
        let tracks = [0, 1].map(|side| {
            diskette
                .track(cylinder, side)
                .filter(|track| track.has_flux())
        });
        let sides = tracks.map(|track| track.map(encode).unwrap_or_default());
        let side_length = sides
            .iter()
            .map(Stream::len)
            .fold(blank_length, usize::max)
            .div_ceil(8);
        let extent = Extent {
            start: file.len(),
            side_length,
        };
        let Ok(length) = u16::try_from(2 * side_length) else {
            let reason = "a track has more sectors than one revolution has room for";
            return Err(Error::Unfit {
                container: Container::Hfe,
                reason,
            });
        };
        let entry = [
            ((extent.start / BLOCK) as u16).to_le_bytes(),
            length.to_le_bytes(),
        ];
        file[BLOCK + 4 * usize::from(cylinder)..][..4].copy_from_slice(entry.as_flattened());
        file.resize(
            extent.start + usize::from(length).next_multiple_of(BLOCK),
            0,
        );
        for (side, bits) in (0..).zip(&sides) {
            extent.write(&mut file, side, bits);
        }
    }
    Ok(Stored {
        bytes: file,
        losses: Vec::new(),
    })
}

fn header(diskette: &Diskette, recording: Recording) -> Vec<u8> {
    let code = |encoding| if encoding == Encoding::Fm { 2 } else { 0 };
    let (kilobits, rpm): (u16, u16) = match recording.rate {
        Rate::K250 => (250, 300),
        Rate::K300 => (300, 360),
        Rate::K500
            if diskette
                .tracks()
                .any(|(.., track)| flux::turns_slowly(track.sectors(), recording)) =>
        {
            (500, 300)
        }
        Rate::K500 => (500, 360),
    };
    let mut header = MAGIC.to_vec();
    header.extend([
        0,
        diskette.cylinders(),
        diskette.sides(),
        code(recording.encoding),
    ]);
    header.extend([kilobits, rpm].into_iter().flat_map(u16::to_le_bytes));
    // The interface, a spare byte, the list in block 1, writing allowed, single steps.
    header.extend([GENERIC_SHUGART, 1, 1, 0, UNUSED, UNUSED]);
    for side in [0, 1] {
        let first = diskette.track(0, side).filter(|track| track.has_flux());
        let own = first
            .map(|track| track.recording().encoding)
            .filter(|&own| own != recording.encoding);
        header.extend(own.map_or([UNUSED; 2], |own| [0, code(own)]));
    }
    header
}

/// `file`, which holds `old`, with the tracks that differ in `changed` written over their own bits.
/// If they do not fit there, a new file.
pub(super) fn rewrite(file: &[u8], old: &Diskette, changed: &Diskette) -> Result<Stored, Error> {
    let holds_changes = |bytes: &Vec<u8>| {
        read(bytes).is_ok_and(|new| {
            let sectors = |cylinder, side| {
                new.diskette
                    .track(cylinder, side)
                    .map_or(&[][..], Track::sectors)
            };
            changed
                .tracks()
                .all(|(cylinder, side, track)| track.sectors() == sectors(cylinder, side))
        })
    };
    match overwrite(file, old, changed).filter(holds_changes) {
        Some(bytes) => Ok(Stored {
            bytes,
            losses: Vec::new(),
        }),
        None => write(changed).map(|mut stored| {
            stored.bytes[INTERFACE] = file[INTERFACE];
            stored
        }),
    }
}

fn overwrite(file: &[u8], old: &Diskette, changed: &Diskette) -> Option<Vec<u8>> {
    let header = Header::read(file).ok()?;
    let mut bytes = file.to_vec();
    for (cylinder, side, track) in changed.tracks_changed_from(old) {
        let extent = header
            .extent(file, cylinder)
            .ok()
            .filter(|_| cylinder < header.cylinders)?;
        // The header's rate may be that of the data or of the cells. The room for a revolution tells.
        let one_bit_a_cell = track.recording().encoding == Encoding::Fm
            && 8 * extent.side_length < track.recording().cells_per_track() * 3 / 2;
        extent.write(
            &mut bytes,
            side,
            &if one_bit_a_cell {
                track.to_stream()
            } else {
                encode(track)
            },
        )?;
    }
    Some(bytes)
}
