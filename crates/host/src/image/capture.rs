//! Flux captures that are read from their files a track at a time, on every core.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::{Context, Result, bail};
use diskette::{Capture, CaptureFile, Container, Image, StreamName};

use crate::files::folder_of;

/// Told of each track that has been decoded. It is dropped when all have.
pub type TrackDone = Box<dyn Fn() + Sync>;

static START_PROGRESS: OnceLock<fn(usize) -> TrackDone> = OnceLock::new();

/// Has `start` called with the number of tracks, whenever this process begins to decode a capture.
pub fn show_decoding_progress(start: fn(usize) -> TrackDone) {
    START_PROGRESS.get_or_init(|| start);
}

/// An ordinary file. It is opened for each read, since a capture may have 168 of them.
struct HostFile {
    path: PathBuf,
    size: usize,
}

impl HostFile {
    fn at(path: PathBuf) -> Option<Self> {
        let metadata = fs::metadata(&path).ok().filter(fs::Metadata::is_file)?;
        let size = metadata.len().try_into().unwrap_or(usize::MAX);
        Some(Self { path, size })
    }
}

impl CaptureFile for HostFile {
    fn size(&self) -> usize {
        self.size
    }

    fn read(&self, range: Range<usize>) -> Vec<u8> {
        let length = range.end.min(self.size).saturating_sub(range.start);
        let mut bytes = Vec::with_capacity(length);
        let mut read = || -> io::Result<usize> {
            let mut file = File::open(&self.path)?;
            file.seek(SeekFrom::Start(range.start as u64))?;
            file.take(length as u64).read_to_end(&mut bytes)
        };
        // What cannot be read is reported as a track that is cut short.
        let _ = read();
        bytes
    }
}

type Streams = Vec<(StreamName, HostFile)>;

enum Found {
    Scp(HostFile),
    /// It is small enough to be read whole.
    Hfe3,
    /// By prefix.
    KryoFlux(BTreeMap<String, Streams>),
}

/// What `path` names: a file, one stream of a set, or a folder that is mostly streams.
fn find(path: &Path) -> Option<Found> {
    let stream_name = |path: &Path| StreamName::parse(path.file_name()?.to_str()?);
    let (folder, prefix) = match HostFile::at(path.into()) {
        Some(file) if Capture::is_scp(&file) => return Some(Found::Scp(file)),
        Some(file) if Capture::is_hfe_3(&file) => return Some(Found::Hfe3),
        Some(_) => (folder_of(path), Some(stream_name(path)?.prefix)),
        None => (path.into(), None),
    };
    let (mut sets, mut others) = (BTreeMap::<String, Streams>::new(), 0);
    let files = folder.read_dir().ok()?.flatten();
    for file in files.filter_map(|entry| HostFile::at(entry.path())) {
        match stream_name(&file.path) {
            Some(name) if prefix.as_ref().is_some_and(|own| *own != name.prefix) => {}
            // macOS leaves such a companion of each file on foreign disks.
            Some(name) if prefix.is_none() && name.prefix.starts_with("._") => {}
            Some(name) => sets
                .entry(name.prefix.clone())
                .or_default()
                .push((name, file)),
            None => others += 1,
        }
    }
    sets.retain(|_, streams| streams.iter().any(|(_, file)| Capture::is_stream(file)));
    let streams: usize = sets.values().map(Vec::len).sum();
    (streams > 0 && (prefix.is_some() || streams >= others)).then_some(Found::KryoFlux(sets))
}

/// The kind of capture that `path` names, if any.
pub fn capture_kind(path: &Path) -> Option<Container> {
    Some(match find(path)? {
        Found::Scp(_) => Container::Scp,
        Found::Hfe3 => Container::Hfe3,
        Found::KryoFlux(_) => Container::KryoFlux,
    })
}

/// Decodes the capture that `path` names, if it is one of those that are read a track at a time.
pub(super) fn read(path: &Path) -> Option<Result<Image>> {
    let image = match find(path)? {
        Found::Scp(file) => Capture::scp(file)
            .and_then(|capture| decode(&capture))
            .map_err(Into::into),
        Found::Hfe3 => return None,
        Found::KryoFlux(sets) => decode_only_set(sets),
    };
    Some(image.with_context(|| path.display().to_string()))
}

fn decode_only_set(sets: BTreeMap<String, Streams>) -> Result<Image> {
    let count = sets.len();
    let mut streams = sets.into_values().next().unwrap_or_default();
    streams.sort_by(|a, b| a.0.cmp(&b.0));
    if count > 1 {
        bail!(
            "this folder has the KryoFlux streams of {count} diskettes; name one stream, such as {}",
            streams[0].1.path.display()
        );
    }
    Ok(decode(&Capture::kryoflux(streams)?)?)
}

fn decode(capture: &Capture<HostFile>) -> Result<Image, diskette::Error> {
    /// Each holds the flux of a track.
    const MOST_THREADS: usize = 8;
    let track_done = START_PROGRESS
        .get()
        .map(|start| start(capture.track_count()));
    let next = AtomicUsize::new(0);
    let work = || -> Vec<_> {
        std::iter::from_fn(|| capture.decode(next.fetch_add(1, Ordering::Relaxed)))
            .inspect(|_| track_done.iter().for_each(|done| done()))
            .collect()
    };
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let tracks = thread::scope(|scope| {
        // If no thread can be started, this one does all the work.
        let helpers: Vec<_> = (1..threads.min(MOST_THREADS))
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, work).ok())
            .collect();
        let mut tracks = work();
        for helper in helpers {
            tracks.extend(
                helper
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            );
        }
        tracks
    });
    Image::from_capture(capture, tracks)
}
