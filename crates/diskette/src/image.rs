//! An image file in memory: what it holds, and what it becomes when that changes.

use crate::container::bare::{self, Bare};
use crate::container::{Contents, foreign};
use crate::layout::Layout;
use crate::{
    Capture, CaptureFile, Container, DecodedTrack, Diskette, Error, Flat, Geometry, Loss,
    MAX_IMAGE_SIZE,
};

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
    bytes: Vec<u8>,
    size: usize,
    container: Container,
    body: Body,
}

#[derive(Clone, Debug)]
enum Body {
    Bare(Bare),
    Tracks(Contents, Layout),
}

impl Body {
    fn of_tracks(contents: Contents) -> Result<Self, Error> {
        let layout = Layout::infer(&contents.diskette)?;
        Ok(Self::Tracks(contents, layout))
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
            Err(_) if raw.geometry.is_some() => (Container::Raw, Body::Bare(raw)),
            Err(error) => return Err(error),
        };
        Ok(Self {
            size: bytes.len(),
            bytes,
            container,
            body,
        })
    }

    /// The diskette in `capture`, given what its tracks [decode](Capture::decode) to.
    pub fn from_capture(
        capture: &Capture<impl CaptureFile>,
        tracks: impl IntoIterator<Item = DecodedTrack>,
    ) -> Result<Self, Error> {
        Ok(Self {
            body: Body::of_tracks(capture.contents(tracks)?)?,
            bytes: Vec::new(),
            size: capture.size(),
            container: capture.container(),
        })
    }

    fn parse(bytes: &[u8]) -> Result<(Container, Body), Error> {
        let container = Container::recognise(bytes)?;
        let body = match container.read_tracks(bytes).transpose()? {
            Some(contents) => Body::of_tracks(contents)?,
            None => Body::Bare(Bare::of(container, bytes)?),
        };
        Ok((container, body))
    }

    /// A raw image of `bytes`, whatever they begin with. [`convert`](Self::convert) makes any file of it.
    pub fn from_raw(geometry: Geometry, bytes: Vec<u8>) -> Self {
        let body = Body::Bare(Bare::raw(bytes.len()));
        Self {
            size: bytes.len(),
            bytes,
            container: Container::Raw,
            body,
        }
        .with_geometry(geometry)
    }

    /// Adds what a file system knows: the geometry of a raw file, or the order of any other's sides.
    pub fn with_geometry(mut self, geometry: Geometry) -> Self {
        match &mut self.body {
            Body::Bare(bare) => bare.geometry = Some(geometry),
            Body::Tracks(_, layout) => layout.reorder(geometry.order),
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

    fn contents(&self) -> Option<&Contents> {
        match &self.body {
            Body::Bare(_) => None,
            Body::Tracks(contents, _) => Some(contents),
        }
    }

    /// The shape of most tracks, if the container records it or the size gives it away.
    pub fn geometry(&self) -> Option<Geometry> {
        match &self.body {
            Body::Bare(bare) => bare.geometry,
            Body::Tracks(_, layout) => layout.geometry,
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
            Body::Bare(bare) => Ok(Diskette::from_raw(
                self.known_geometry()?,
                &bare.data(&self.bytes),
            )),
            Body::Tracks(contents, _) => Ok(contents.diskette.clone()),
        }
    }

    /// The sector data, for a file system. The boot sectors of a double-density Atari diskette
    /// take 256 bytes each, however the file stores them.
    pub fn flat(&self) -> Flat {
        match &self.body {
            Body::Bare(bare) => Flat::bare(bare.data(&self.bytes), bare.geometry),
            Body::Tracks(contents, layout) => Flat::read(&contents.diskette, layout.clone()),
        }
    }

    /// This file, holding `changed`. Whatever has not changed keeps its bytes.
    pub fn store(&self, changed: &Diskette) -> Result<Stored, Error> {
        match &self.body {
            Body::Bare(bare) => {
                let layout = Layout::of(self.known_geometry()?, changed);
                let mut losses = layout.losses(changed);
                let stored = bare.rewrite(&self.bytes, Flat::read(changed, layout).bytes());
                losses.extend(stored.losses);
                Ok(Stored { losses, ..stored })
            }
            Body::Tracks(..) if self.container.is_capture() => Err(Error::ReadOnly(self.container)),
            Body::Tracks(Contents { diskette, flaw, .. }, _) => match flaw {
                _ if changed.tracks_changed_from(diskette).next().is_none() => Ok(self.unchanged()),
                Some(flaw) => Err(Error::PartlyRead(flaw.clone())),
                None => self
                    .container
                    .rewrite_tracks(&self.bytes, diskette, changed),
            },
        }
    }

    /// This file, holding a changed [`flat`](Self::flat). Whatever has not changed keeps its bytes.
    pub fn store_flat(&self, changed: &Flat) -> Result<Stored, Error> {
        match &self.body {
            Body::Bare(bare) => Ok(bare.rewrite(&self.bytes, changed.bytes())),
            Body::Tracks(contents, _) => {
                let mut diskette = contents.diskette.clone();
                changed.apply_to(&mut diskette);
                self.store(&diskette)
            }
        }
    }

    fn unchanged(&self) -> Stored {
        Stored {
            bytes: self.bytes.clone(),
            losses: Vec::new(),
        }
    }

    /// The same diskette in a file of another kind.
    pub fn convert(&self, to: Container) -> Result<Stored, Error> {
        match (&self.body, to) {
            _ if to.is_capture() => Err(Error::ReadOnly(to)),
            _ if to == self.container && self.flaw().is_none() => Ok(self.unchanged()),
            (Body::Tracks(contents, layout), _) => {
                to.write_with(&contents.diskette, layout.clone(), self.comment())
            }
            (Body::Bare(_), Container::Raw | Container::Atr) => bare::write(to, &self.flat()),
            (Body::Bare(bare), _) => {
                let mut stored = to.write(&self.diskette()?)?;
                let beyond = bare
                    .data(&self.bytes)
                    .len()
                    .saturating_sub(self.known_geometry()?.size());
                stored
                    .losses
                    .extend((beyond > 0).then_some(Loss::TrailingBytes(beyond)));
                Ok(stored)
            }
        }
    }
}
