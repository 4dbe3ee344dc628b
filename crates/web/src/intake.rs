//! Files on their way to the shelf: dropped, chosen or downloaded.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use anyhow::{Context, Result, bail, ensure};
use diskette::{Capture, CaptureFile, DecodedTrack, Image, MAX_CAPTURE_SIZE, StreamName};
use filesystems::{OpenOptions, Opened};
use station::catalogue::MDOS;
use station::image::diskette_for_drive;
use station::storage::{Limit, has_extension};
use station::text::escape_controls;
use wasm_bindgen::prelude::*;

use crate::errand::Failure;
use crate::shelf::{Content, Item, Kind};

/// What the debugger's `symbols` and `load` read. Any other file must be a diskette or a snapshot.
const DEBUGGER_EXTENSIONS: [&str; 5] = ["lst", "sym", "asm", "sa", "s19"];
/// The systems that an EXORciser may boot. So may a diskette of no known system.
const BOOTING_SYSTEMS: [&str; 2] = ["mdos", "os9"];

/// A file that is ready for the shelf.
pub struct Arrival {
    pub name: String,
    pub item: Item,
    /// Otherwise a diskette is opened for its files.
    pub is_for_a_drive: bool,
}

/// Takes the files that came together. Flux takes seconds to decode, so the work is done in steps,
/// between which the browser can draw.
#[wasm_bindgen]
#[derive(Default)]
pub struct Intake {
    arrivals: Vec<Result<Arrival>>,
    /// KryoFlux streams, by the start of their names. Each set is one diskette.
    streams: BTreeMap<String, Vec<(StreamName, Flux)>>,
    decoding: VecDeque<Decoding>,
    flux_bytes: usize,
}

struct Decoding {
    name: String,
    source: Option<String>,
    capture: Capture<Flux>,
    tracks: Vec<Option<DecodedTrack>>,
}

struct Flux(Vec<u8>);

impl CaptureFile for Flux {
    fn size(&self) -> usize {
        self.0.len()
    }

    fn read(&self, range: Range<usize>) -> Vec<u8> {
        CaptureFile::read(&&self.0[..], range)
    }
}

#[wasm_bindgen]
impl Intake {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Refuses a file that is too large, given its first bytes, before the rest is read.
    pub fn check_size(&self, name: &str, size: f64, beginning: &[u8]) -> Result<(), Failure> {
        let is_flux = Capture::is_scp(&beginning) || StreamName::parse(name).is_some();
        let mebibytes = (MAX_CAPTURE_SIZE >> 20) as u64;
        let checked = match is_flux {
            true => Limit { mebibytes }.check((size + self.flux_bytes as f64) as u64),
            false => Limit::LARGE.check(size as u64),
        };
        Ok(checked.context(name.to_owned())?)
    }

    /// `source` is the address that the file came from, if it was downloaded.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>, source: Option<String>) {
        let name = escape_controls(name).replace(['/', '\\', '\n'], "_");
        let file = Flux(bytes);
        if let Some(stream) = StreamName::parse(&name).filter(|_| Capture::is_stream(&file)) {
            self.flux_bytes += file.size();
            let set = self.streams.entry(stream.prefix.clone()).or_default();
            set.push((stream, file));
        } else if Capture::is_scp(&file) {
            self.flux_bytes += file.size();
            self.begin_decoding(name, source, Capture::scp(file));
        } else {
            let content = Content::Bytes(file.0);
            self.arrivals.push(examine(name, content, source));
        }
    }

    /// Decodes one track, and says how far the work is. Nothing is said once all is done.
    pub fn step(&mut self) -> Option<String> {
        for (prefix, streams) in std::mem::take(&mut self.streams) {
            let name = format!("{}.kryoflux", prefix.trim_end_matches(['_', '-', '.', ' ']));
            self.begin_decoding(name, None, Capture::kryoflux(streams));
        }
        let mut job = self.decoding.pop_front()?;
        let (done, count) = (job.tracks.len(), job.capture.track_count());
        let progress = format!("Decoding {}: {done} of {count} tracks", job.name);
        if done < count {
            job.tracks.push(job.capture.decode(done));
            self.decoding.push_front(job);
        } else {
            self.arrivals.push(job.finish());
        }
        Some(progress)
    }
}

impl Intake {
    pub(crate) fn into_arrivals(self) -> Vec<Result<Arrival>> {
        self.arrivals
    }

    fn begin_decoding(
        &mut self,
        name: String,
        source: Option<String>,
        capture: Result<Capture<Flux>, diskette::Error>,
    ) {
        match capture.context(name.clone()) {
            Ok(capture) => self.decoding.push_back(Decoding {
                name,
                source,
                capture,
                tracks: Vec::new(),
            }),
            Err(error) => self.arrivals.push(Err(error)),
        }
    }
}

impl Decoding {
    fn finish(self) -> Result<Arrival> {
        let image = Image::from_capture(&self.capture, self.tracks.into_iter().flatten());
        let image = Box::new(image.context(self.name.clone())?);
        examine(self.name, Content::Capture(image), self.source)
    }
}

/// Finds out what a file is, or refuses it.
fn examine(name: String, content: Content, source: Option<String>) -> Result<Arrival> {
    ensure!(
        name.contains(|character| character != '.'),
        "`{name}` is no name for a file"
    );
    let kind = Kind::Other;
    let mut item = Item {
        kind,
        content,
        source,
    };
    let mut is_for_a_drive = false;
    let is_named = |extension: &&str| has_extension(name.as_ref(), extension);
    if item.bytes().is_some_and(station::is_snapshot) {
        item.kind = Kind::Snapshot;
    } else if !DEBUGGER_EXTENSIONS.iter().any(is_named) {
        let image = item.image().context(name.clone())?;
        let opened = Opened::new(image.clone(), &OpenOptions::default()).context(name.clone())?;
        let system = opened.system().map(|system| system.name());
        match diskette_for_drive(name.as_ref(), image, &mut Vec::new()) {
            Ok(_) => {
                item.kind = Kind::Diskette;
                is_for_a_drive = system.is_none_or(|system| BOOTING_SYSTEMS.contains(&system));
            }
            Err(_) if system.is_some() => item.kind = Kind::Foreign,
            Err(error) => bail!(error),
        }
    }
    Ok(Arrival {
        name,
        item,
        is_for_a_drive,
    })
}

/// MDOS, as `exorciser fetch` gets it.
#[wasm_bindgen(getter_with_clone)]
pub struct Publication {
    pub description: String,
    pub provenance: String,
    pub address: String,
}

#[wasm_bindgen]
impl Publication {
    pub fn mdos() -> Self {
        Self {
            description: MDOS.description.into(),
            provenance: MDOS.provenance.into(),
            address: MDOS.address.into(),
        }
    }

    /// Refuses a download that is not the expected file.
    pub fn check(&self, bytes: &[u8]) -> Result<(), Failure> {
        Ok(MDOS.check(&self.address, bytes)?)
    }
}
