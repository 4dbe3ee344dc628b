//! An image file in memory: what it holds, and what it becomes when that changes.

mod adjust;
pub(crate) mod convert;

use std::sync::Arc;

use crate::container::bare::Bare;
use crate::container::{Contents, foreign, hfe};
use crate::dump::Dump;
use crate::layout::Layout;
use crate::placement::Placement;
use crate::{
    Capture, CaptureFile, Container, DecodedTrack, Diskette, Error, Flat, Geometry, Loss,
    MAX_IMAGE_SIZE,
};

const NO_ROOM: Error = Error::Unwritable("it has no place for some of the changed tracks");

/// The bytes of an image file, and what they could not take in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stored {
    /// The whole file.
    pub bytes: Vec<u8>,
    /// What the container cannot hold.
    pub losses: Vec<Loss>,
}

/// An image file in any container.
#[derive(Clone, Debug)]
pub struct Image {
    bytes: Arc<Vec<u8>>,
    size: usize,
    container: Container,
    body: Body,
    read_only: Option<&'static str>,
}

#[derive(Clone, Debug)]
enum Body {
    Bare(Dump),
    Tracks(Box<Tracks>),
}

/// The tracks of a file, and the diskette that they make.
#[derive(Clone, Debug)]
struct Tracks {
    contents: Contents,
    placement: Placement,
    diskette: Diskette,
    layout: Layout,
}

impl Body {
    fn of_tracks(contents: Contents) -> Result<Self, Error> {
        let placement = Placement::of(&contents.diskette, None);
        Ok(Self::Tracks(Box::new(Tracks::placed(contents, placement)?)))
    }
}

impl Tracks {
    fn placed(contents: Contents, placement: Placement) -> Result<Self, Error> {
        let diskette = placement.diskette(&contents.diskette);
        Ok(Self {
            layout: Layout::infer(&diskette)?,
            contents,
            placement,
            diskette,
        })
    }
}

impl Image {
    /// Recognises the container by its content. Whatever has no signature is raw, at any size.
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        if Capture::is_scp(&&bytes[..]) {
            let image = Capture::scp(&bytes[..]).and_then(|capture| {
                let tracks = (0..capture.track_count()).filter_map(|track| capture.decode(track));
                Self::from_capture(&capture, tracks)
            });
            if image.is_ok() || Bare::raw(bytes.len()).geometry.is_none() {
                return image;
            }
        }
        match bytes.len() {
            0 => return Err(Error::Empty),
            size if size > MAX_IMAGE_SIZE => return Err(Error::TooLarge),
            _ => {}
        }
        if let Some(name) = foreign::container(&bytes) {
            return Err(Error::Unsupported(name));
        }
        let raw = Bare::raw(bytes.len());
        let (container, body) = match Self::parse(&bytes) {
            Ok(parsed) => parsed,
            // An MDOS diskette begins with its name, which may look like a signature.
            Err(_) if raw.geometry.is_some() => (Container::Raw, Body::Bare(raw.into())),
            Err(error) => return Err(error),
        };
        let is_protected = container == Container::Hfe && hfe::is_write_protected(&bytes);
        Ok(Self {
            size: bytes.len(),
            bytes: Arc::new(bytes),
            container,
            body,
            read_only: is_protected.then_some("its header marks it as write-protected"),
        })
    }

    /// The diskette in `capture`, given what its tracks [decode](Capture::decode) to.
    pub fn from_capture(
        capture: &Capture<impl CaptureFile>,
        tracks: impl IntoIterator<Item = DecodedTrack>,
    ) -> Result<Self, Error> {
        Ok(Self {
            body: Body::of_tracks(capture.contents(tracks)?)?,
            bytes: Arc::default(),
            read_only: None,
            size: capture.size(),
            container: capture.container(),
        })
    }

    fn parse(bytes: &[u8]) -> Result<(Container, Body), Error> {
        let container = Container::recognise(bytes)?;
        let body = match container.read_tracks(bytes).transpose()? {
            Some(contents) => Body::of_tracks(contents)?,
            None => Body::Bare(Bare::of(container, bytes)?.into()),
        };
        Ok((container, body))
    }

    /// A raw image of `bytes`, whatever they begin with. [`convert`](Self::convert) makes any file of it.
    pub fn from_raw(geometry: Geometry, bytes: Vec<u8>) -> Self {
        let body = Body::Bare(Bare::raw(bytes.len()).into());
        Self {
            size: bytes.len(),
            bytes: Arc::new(bytes),
            container: Container::Raw,
            body,
            read_only: None,
        }
        .with_geometry(geometry)
    }

    /// Adds what a file system knows: the geometry of a raw file, or the order of any other's sides.
    pub fn with_geometry(mut self, geometry: Geometry) -> Self {
        match &mut self.body {
            Body::Bare(dump) => dump.bare.geometry = Some(geometry),
            Body::Tracks(tracks) => tracks.layout.reorder(geometry.order),
        }
        self
    }

    /// The kind of file.
    pub fn container(&self) -> Container {
        self.container
    }

    /// The file as it was opened; nothing for SCP and KryoFlux, whose flux is not kept.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The size of the file, or of all a capture's files.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The comment of an IMD or TD0 file. It may hold control characters.
    pub fn comment(&self) -> Option<&str> {
        self.contents()?.comment.as_deref()
    }

    /// Why the file could be read only in part, if so.
    pub fn flaw(&self) -> Option<&str> {
        self.contents()?.flaw.as_deref()
    }

    fn tracks(&self) -> Option<&Tracks> {
        match &self.body {
            Body::Bare(_) => None,
            Body::Tracks(tracks) => Some(tracks),
        }
    }

    fn contents(&self) -> Option<&Contents> {
        Some(&self.tracks()?.contents)
    }

    /// The shape of most tracks, if the container records it or the size gives it away.
    pub fn geometry(&self) -> Option<Geometry> {
        match &self.body {
            Body::Bare(dump) => dump.bare.geometry,
            Body::Tracks(tracks) => tracks.layout.geometry,
        }
    }

    fn known_geometry(&self) -> Result<Geometry, Error> {
        match self.geometry() {
            Some(geometry) if geometry.size() > MAX_IMAGE_SIZE => Err(Error::TooLarge),
            Some(geometry) => Ok(geometry),
            None => Err(Error::UnknownGeometry {
                size: self.bytes.len(),
            }),
        }
    }

    /// The diskette, for a drive. A raw file needs a geometry.
    pub fn diskette(&self) -> Result<Diskette, Error> {
        match &self.body {
            Body::Bare(dump) => Ok(dump.diskette(&self.bytes, self.known_geometry()?)),
            Body::Tracks(tracks) => Ok(tracks.diskette.clone()),
        }
    }

    /// The sector data, for a file system. The boot sectors of a double-density Atari diskette
    /// take 256 bytes each, however the file stores them.
    pub fn flat(&self) -> Flat {
        match &self.body {
            Body::Bare(dump) => dump.flat(&self.bytes),
            Body::Tracks(tracks) => Flat::read(&tracks.diskette, tracks.layout.clone()),
        }
    }

    /// This file, holding `changed`. Whatever has not changed keeps its bytes.
    pub fn store(&self, changed: &Diskette) -> Result<Stored, Error> {
        if self.container.is_capture() {
            return Err(Error::ReadOnly(self.container));
        }
        let old = self.diskette()?;
        let Body::Tracks(tracks) = &self.body else {
            let layout = Layout::of(self.known_geometry()?, changed);
            let (mut losses, known) = (layout.losses(changed), layout.losses(&old));
            losses.retain(|loss| !known.contains(loss));
            let stored = self.store_flat(&Flat::read(changed, layout))?;
            losses.extend(stored.losses);
            return Ok(Stored { losses, ..stored });
        };
        if changed.tracks_changed_from(&old).next().is_none() {
            return Ok(self.unchanged());
        }
        if let Some(flaw) = self.flaw() {
            return Err(Error::PartlyRead(flaw.into()));
        }
        self.ensure_writable()?;
        let file = &tracks.contents.diskette;
        let changed = tracks.placement.put_back(file, &old, changed);
        self.container
            .rewrite_tracks(&self.bytes, file, &changed.ok_or(NO_ROOM)?)
    }

    /// This file, holding a changed [`flat`](Self::flat). Whatever has not changed keeps its bytes.
    pub fn store_flat(&self, changed: &Flat) -> Result<Stored, Error> {
        match &self.body {
            Body::Bare(_) if changed.bytes() == self.flat().bytes() => Ok(self.unchanged()),
            Body::Bare(dump) => {
                self.ensure_writable()?;
                dump.rewrite(&self.bytes, changed.bytes()).ok_or(NO_ROOM)
            }
            Body::Tracks(tracks) => {
                let mut diskette = tracks.diskette.clone();
                changed.apply_to(&mut diskette);
                self.store(&diskette)
            }
        }
    }

    fn ensure_writable(&self) -> Result<(), Error> {
        self.why_read_only()
            .map_or(Ok(()), |reason| Err(Error::Unwritable(reason)))
    }

    fn unchanged(&self) -> Stored {
        Stored {
            bytes: self.bytes.to_vec(),
            losses: Vec::new(),
        }
    }
}
