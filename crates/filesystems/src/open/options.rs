//! What the user knows about an image.

use diskette::Flat;

use crate::{Disk, Error, FileSystem, Result, recognise};

/// What is not to be found out from an image's content.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct OpenOptions {
    /// The file system.
    pub system: Option<&'static dyn FileSystem>,
    /// The one side of the image that holds the diskette.
    pub side: Option<u8>,
}

impl OpenOptions {
    pub(super) fn allows(&self, system: &dyn FileSystem) -> bool {
        self.system
            .is_none_or(|named| named.name() == system.name())
    }

    /// The volume with the system that was named, unless it is plainly of one that is not read.
    pub(super) fn disk(&self, volume: Flat) -> Result<Disk> {
        let Some(system) = self.system else {
            return Disk::open(volume);
        };
        match system
            .recognise(&volume)
            .is_none()
            .then(|| recognise(&volume))
        {
            Some(Err(error @ Error::Foreign(_))) => Err(error),
            _ => Ok(Disk::with_system(system, volume)),
        }
    }
}
