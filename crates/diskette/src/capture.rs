//! A flux capture that is too large to hold at once, and is decoded a track at a time.

use std::ops::Range;

use captures::{kryoflux, scp};

use crate::container::{Contents, Gathered, foreign, recovered};
use crate::flux::Stream;
use crate::{Container, Error, MAX_CAPTURE_SIZE, Track};

/// A file of a capture, which need not be in memory.
pub trait CaptureFile {
    /// Its length in bytes.
    fn size(&self) -> usize;

    /// As much of `range` as the file has, and can be read.
    fn read(&self, range: Range<usize>) -> Vec<u8>;
}

impl CaptureFile for &[u8] {
    fn size(&self) -> usize {
        self.len()
    }

    fn read(&self, range: Range<usize>) -> Vec<u8> {
        let part = self.get(range.start..range.end.min(self.len()));
        part.unwrap_or_default().to_vec()
    }
}

/// The name of a KryoFlux stream, such as `track07.1.raw`. Those of one diskette share a prefix.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct StreamName {
    /// All that comes before the cylinder's two digits.
    pub prefix: String,
    /// The position of the drive's head.
    pub cylinder: u8,
    /// 0 or 1.
    pub side: u8,
}

impl StreamName {
    /// The parts of a file's name, if it is that of a stream.
    pub fn parse(name: &str) -> Option<Self> {
        let (prefix, rest) = name.split_at_checked(name.len().checked_sub("00.0.raw".len())?)?;
        let [
            tens @ b'0'..=b'9',
            units @ b'0'..=b'9',
            b'.',
            side @ (b'0' | b'1'),
            extension @ ..,
        ] = rest.as_bytes()
        else {
            return None;
        };
        extension.eq_ignore_ascii_case(b".raw").then(|| Self {
            prefix: prefix.into(),
            cylinder: 10 * (tens - b'0') + (units - b'0'),
            side: side - b'0',
        })
    }
}

/// An SCP file or a set of KryoFlux streams. [`Image::from_capture`](crate::Image::from_capture)
/// takes its tracks, which may be decoded in any order and on any thread.
///
/// ```no_run
/// use diskette::{Capture, Image};
///
/// let file = std::fs::read("mdos.scp").unwrap();
/// let capture = Capture::scp(&file[..])?;
/// let tracks = (0..capture.track_count()).filter_map(|track| capture.decode(track));
/// let image = Image::from_capture(&capture, tracks)?;
/// # Ok::<(), diskette::Error>(())
/// ```
#[derive(Debug)]
pub struct Capture<F>(Files<F>);

#[derive(Debug)]
enum Files<F> {
    Scp(F, scp::Table),
    KryoFlux(Vec<(StreamName, F)>),
}

/// One track of a [`Capture`], without its flux.
#[derive(Clone, Debug)]
pub struct DecodedTrack {
    cylinder: u8,
    side: u8,
    track: Track,
    flaw: Option<&'static str>,
    /// The computer that wrote it, if it has no sectors and its cells tell.
    foreign: Option<&'static str>,
}

impl<F: CaptureFile> Capture<F> {
    /// Whether `file` has the signature of SCP.
    pub fn is_scp(file: &F) -> bool {
        scp::has_signature(&file.read(0..16))
    }

    /// Whether `file` has the signature of HFE version 3, which [`Image::open`](crate::Image::open) reads.
    pub fn is_hfe_3(file: &F) -> bool {
        let start = file.read(0..16);
        // An MDOS diskette of that name would have a digit after it, and not a revision.
        Container::recognise(&start) == Ok(Container::Hfe3) && matches!(start.get(8), Some(0 | 1))
    }

    /// Whether `file` begins as a KryoFlux stream does.
    pub fn is_stream(file: &F) -> bool {
        kryoflux::is_stream(&file.read(0..128 << 10))
    }

    /// Reads the table of an SCP file.
    pub fn scp(file: F) -> Result<Self, Error> {
        let table = scp::Table::read(file.size(), |range| file.read(range));
        let table = table.map_err(|reason| Error::Malformed {
            container: Container::Scp,
            reason: reason.into(),
        })?;
        Self(Files::Scp(file, table)).within_the_limit()
    }

    /// Takes the streams of one diskette. Any of its tracks may be absent.
    pub fn kryoflux(streams: Vec<(StreamName, F)>) -> Result<Self, Error> {
        Self(Files::KryoFlux(streams)).within_the_limit()
    }

    fn within_the_limit(self) -> Result<Self, Error> {
        match self.size() {
            ..=MAX_CAPTURE_SIZE => Ok(self),
            _ => Err(Error::CaptureTooLarge),
        }
    }

    pub(crate) fn size(&self) -> usize {
        match &self.0 {
            Files::Scp(file, _) => file.size(),
            Files::KryoFlux(streams) => {
                let sizes = streams.iter().map(|(_, file)| file.size());
                sizes.fold(0, usize::saturating_add)
            }
        }
    }

    pub(crate) fn container(&self) -> Container {
        match self.0 {
            Files::Scp(..) => Container::Scp,
            Files::KryoFlux(_) => Container::KryoFlux,
        }
    }

    /// How many tracks there are to decode.
    pub fn track_count(&self) -> usize {
        match &self.0 {
            Files::Scp(_, table) => table.entries.len(),
            Files::KryoFlux(streams) => streams.len(),
        }
    }

    /// Reads and decodes a track, if `number` is below [`track_count`](Self::track_count).
    pub fn decode(&self, number: usize) -> Option<DecodedTrack> {
        let (cylinder, side, flux) = match &self.0 {
            Files::Scp(file, table) => {
                let entry = table.entries.get(number)?;
                let flux = table.flux(&file.read(entry.bytes.clone()));
                (entry.cylinder, entry.side, flux)
            }
            Files::KryoFlux(streams) => {
                let (name, file) = streams.get(number)?;
                let flux = kryoflux::flux(&file.read(0..kryoflux::MAX_BYTES));
                (name.cylinder, name.side, flux)
            }
        };
        let track = recovered::track(&flux);
        let computer = |cells: Vec<u8>| foreign::recording(&Stream::from_bytes(&cells));
        let foreign = (cylinder < 4 && track.sectors().is_empty())
            .then(|| captures::likely_cells(&flux).find_map(computer));
        Some(DecodedTrack {
            cylinder,
            side,
            track,
            foreign: foreign.flatten(),
            flaw: flux.flaw,
        })
    }

    pub(crate) fn contents(
        &self,
        tracks: impl IntoIterator<Item = DecodedTrack>,
    ) -> Result<Contents, Error> {
        let (mut flaws, mut foreign, mut is_blank) = (Vec::new(), None, true);
        let mut gathered = Gathered::default();
        let outcome = tracks.into_iter().try_for_each(|decoded| {
            let (cylinder, side) = (decoded.cylinder, decoded.side);
            flaws.extend(decoded.flaw.map(|flaw| (cylinder, side, flaw)));
            foreign = foreign.or(decoded.foreign);
            is_blank &= decoded.track.sectors().is_empty();
            gathered.reserve(decoded.track.unpacked_size())?;
            gathered.track(cylinder, side, decoded.track);
            Ok(())
        });
        if let Some(computer) = foreign.filter(|_| is_blank) {
            return Err(Error::ForeignRecording(computer));
        }
        if let Files::Scp(file, table) = &self.0 {
            let missing = table.missing.iter();
            flaws.extend(
                missing.map(|&(cylinder, side)| (cylinder, side, "is not where it is listed")),
            );
            if flaws.is_empty() && !table.checksum_agrees(file.size(), |range| file.read(range)) {
                gathered.flaw("its checksum is wrong".into());
            }
        }
        if let Some((cylinder, side, flaw)) = flaws.iter().min() {
            let first = format!("cylinder {cylinder}, side {side} {flaw}");
            gathered.flaw(match flaws.len() {
                1 => first,
                count => format!("{count} tracks are missing or faulty ({first})"),
            });
        }
        gathered.finish(self.container(), outcome)
    }
}
