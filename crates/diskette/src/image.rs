//! An image file in memory: what it holds, and what it becomes when that changes.

use crate::container::bare::{self, Bare};
use crate::layout::Layout;
use crate::{Container, Diskette, Error, Flat, Geometry, Loss, MAX_IMAGE_SIZE};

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
    bare: Bare,
}

impl Image {
    /// Recognises the container by its content. Whatever has no signature is raw, at any size.
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        match bytes.len() {
            0 => return Err(Error::Empty),
            size if size > MAX_IMAGE_SIZE => return Err(Error::TooLarge),
            _ => {}
        }
        let bare = if bytes.starts_with(&bare::ATR_MAGIC) {
            Bare::atr(&bytes)?
        } else {
            Bare::raw(bytes.len())
        };
        Ok(Self { bytes, bare })
    }

    /// A raw image of `bytes`, whatever they begin with. [`convert`](Self::convert) makes any file of it.
    pub fn from_raw(geometry: Geometry, bytes: Vec<u8>) -> Self {
        Self {
            bare: Bare::raw(bytes.len()),
            bytes,
        }
        .with_geometry(geometry)
    }

    /// Adds what a file system knows: the geometry of a raw file, or the order of any other's sides.
    pub fn with_geometry(mut self, geometry: Geometry) -> Self {
        self.bare.geometry = Some(geometry);
        self
    }

    /// The kind of file.
    pub fn container(&self) -> Container {
        self.bare.container()
    }

    /// The file as it was opened.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The comment of an IMD or TD0 file. It may hold control characters.
    pub fn comment(&self) -> Option<&str> {
        None
    }

    /// Why the file could be read only in part, if so.
    pub fn flaw(&self) -> Option<&str> {
        None
    }

    /// The shape of most tracks, if the container records it or the size gives it away.
    pub fn geometry(&self) -> Option<Geometry> {
        self.bare.geometry
    }

    /// The diskette, for a drive. A raw file needs a geometry.
    pub fn diskette(&self) -> Result<Diskette, Error> {
        Ok(Diskette::from_raw(
            self.known_geometry()?,
            &self.bare.data(&self.bytes),
        ))
    }

    fn known_geometry(&self) -> Result<Geometry, Error> {
        self.geometry().ok_or(Error::UnknownGeometry {
            size: self.bytes.len(),
        })
    }

    /// The sector data, for a file system. The boot sectors of a double-density Atari diskette
    /// take 256 bytes each, however the file stores them.
    pub fn flat(&self) -> Flat {
        Flat::bare(self.bare.data(&self.bytes), self.geometry())
    }

    /// This file, holding `changed`. Whatever has not changed keeps its bytes.
    pub fn store(&self, changed: &Diskette) -> Result<Stored, Error> {
        let flat = Flat::read(changed, Layout::of(self.known_geometry()?, changed));
        let mut stored = self.bare.rewrite(&self.bytes, flat.bytes());
        stored.losses.extend(flat.losses(changed));
        Ok(stored)
    }

    /// This file, holding a changed [`flat`](Self::flat). Whatever has not changed keeps its bytes.
    pub fn store_flat(&self, changed: &Flat) -> Result<Stored, Error> {
        Ok(self.bare.rewrite(&self.bytes, changed.bytes()))
    }

    /// The same diskette in a file of another kind.
    pub fn convert(&self, to: Container) -> Result<Stored, Error> {
        match to {
            Container::Atr => bare::new_atr(self.flat().bytes(), self.geometry()),
            Container::Raw => Ok(Stored {
                bytes: self.flat().bytes().to_vec(),
                losses: Vec::new(),
            }),
            _ => Err(Error::ReadOnly(to)),
        }
    }
}
