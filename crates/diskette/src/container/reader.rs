//! What the readers of track-by-track files share: a cursor, and the tracks read so far.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use crate::{Container, Diskette, Error, MAX_IMAGE_SIZE, Sector, Track, flux};

/// Why reading stopped before the proper end.
pub(crate) enum Stop {
    /// What came before is still good.
    Flaw(String),
    TooLarge,
}

/// The rest of a file.
pub(super) struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8], Stop> {
        self.0
            .split_off(..count)
            .ok_or_else(|| Stop::Flaw("it ends too soon".into()))
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N], Stop> {
        let bytes = self.take(N)?;
        Ok(std::array::from_fn(|index| bytes[index]))
    }

    pub(super) fn byte(&mut self) -> Result<u8, Stop> {
        self.array().map(|[byte]| byte)
    }

    /// A little-endian word.
    pub(super) fn word(&mut self) -> Result<usize, Stop> {
        self.array().map(|bytes| u16::from_le_bytes(bytes).into())
    }
}

/// All that a file holds.
#[derive(Clone, Debug)]
pub(crate) struct Contents {
    pub diskette: Diskette,
    pub comment: Option<String>,
    /// Why the file could be read only in part.
    pub flaw: Option<String>,
}

/// [`Contents`] in the making.
#[derive(Default)]
pub(crate) struct Gathered {
    tracks: BTreeMap<(u8, u8), Track>,
    unpacked: usize,
    comment: Option<String>,
    flaw: Option<String>,
}

impl Gathered {
    /// Counts `size` bytes against the limit, before they are allocated.
    pub(crate) fn reserve(&mut self, size: usize) -> Result<(), Stop> {
        self.unpacked += size;
        if self.unpacked > MAX_IMAGE_SIZE {
            Err(Stop::TooLarge)
        } else {
            Ok(())
        }
    }

    /// Notes a flaw that does not stop the reading.
    pub(crate) fn flaw(&mut self, flaw: String) {
        self.flaw.get_or_insert(flaw);
    }

    pub(super) fn comment(&mut self, text: &[u8]) {
        let text = String::from_utf8_lossy(text);
        let lines: Vec<_> = text.trim_matches(['\r', '\n', '\0', ' ']).lines().collect();
        self.comment =
            Some(lines.join("\n").replace(['\0', '\r'], "\n")).filter(|text| !text.is_empty());
    }

    /// Adds a track that may have been read more than once, in this record or in an earlier one.
    pub(super) fn reread_track(&mut self, cylinder: u8, side: u8, mut track: Track) {
        let place = (cylinder, side);
        let same_format = |old: &Track| old.recording().encoding == track.recording().encoding;
        if self.tracks.get(&place).is_some_and(same_format)
            && let Some(mut old) = self.tracks.remove(&place)
        {
            track.sectors_mut().splice(..0, old.sectors_mut().drain(..));
        }
        drop_repeats(track.sectors_mut());
        self.track(cylinder, side, track);
    }

    pub(crate) fn track(&mut self, cylinder: u8, side: u8, mut track: Track) {
        // More than one revolution was stored.
        if !flux::fits(track.sectors(), track.recording()) {
            drop_repeats(track.sectors_mut());
        }
        match self.tracks.entry((cylinder, side)) {
            Entry::Vacant(entry) if cylinder < u8::MAX => drop(entry.insert(track)),
            _ if track.sectors().is_empty() => {}
            Entry::Occupied(mut entry) if entry.get().sectors().is_empty() => {
                drop(entry.insert(track))
            }
            Entry::Occupied(entry) if entry.get().sectors() == track.sectors() => {}
            _ => self.flaw(format!(
                "it has a surplus track for cylinder {cylinder}, side {side}"
            )),
        }
    }

    /// A partial result is a result, if it has any sector in it.
    pub(crate) fn finish(
        mut self,
        container: Container,
        outcome: Result<(), Stop>,
    ) -> Result<Contents, Error> {
        match outcome {
            Ok(()) if self.tracks.is_empty() => self.flaw("it has no tracks".into()),
            Ok(()) => {}
            Err(Stop::Flaw(flaw)) => self.flaw(flaw),
            Err(Stop::TooLarge) => return Err(Error::TooLarge),
        }
        let blank = self.tracks.values().all(|track| track.sectors().is_empty());
        if let Some(reason) = self.flaw.take_if(|_| blank) {
            return Err(Error::Malformed { container, reason });
        }
        let tracks = self
            .tracks
            .into_iter()
            .map(|((cylinder, side), track)| (cylinder, side, track));
        Ok(Contents {
            diskette: Diskette::from_tracks(tracks),
            comment: self.comment,
            flaw: self.flaw,
        })
    }
}

/// Keeps the best reading of each sector. Two sound ones that differ are both kept.
fn drop_repeats(sectors: &mut Vec<Sector>) {
    let mut firsts = BTreeMap::new();
    let mut kept: Vec<Sector> = Vec::new();
    let gravity = |sector: &Sector| sector.damage().next().map(Reverse);
    for sector in sectors.drain(..) {
        let first = *firsts.entry(sector.id.to_bytes()).or_insert(kept.len());
        // No track has room for more.
        let is_full = kept.len() > u8::MAX.into();
        match kept.get_mut(first) {
            Some(old) if gravity(&sector) < gravity(old) => *old = sector,
            Some(old) if !sector.is_sound() || *old == sector => {}
            _ if is_full => {}
            _ => kept.push(sector),
        }
    }
    *sectors = kept;
}
