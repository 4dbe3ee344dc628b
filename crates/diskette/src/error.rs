//! Why an image cannot be read or written.

use crate::{Container, MAX_CAPTURE_SIZE, MAX_IMAGE_SIZE};

/// Why an image cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file has no bytes.
    #[error("the file is empty")]
    Empty,
    /// The file, or what it unpacks to, is beyond [`MAX_IMAGE_SIZE`].
    #[error("the image holds more than the limit of {} MiB", MAX_IMAGE_SIZE >> 20)]
    TooLarge,
    /// The flux capture is beyond [`MAX_CAPTURE_SIZE`].
    #[error("the capture is larger than the limit of {} MiB; make one with fewer turns", MAX_CAPTURE_SIZE >> 20)]
    CaptureTooLarge,
    /// The file is of a known kind, but nothing can be read from it.
    #[error("damaged {container} image: {reason}")]
    Malformed {
        /// What the file claims to be.
        container: Container,
        /// What is wrong with it.
        reason: String,
    },
    /// The file is of a kind that this crate does not read.
    #[error("{0} is not supported; convert it to IMD or to HFE version 1")]
    Unsupported(&'static str),
    /// The tracks were written by a computer that has a recording of its own.
    #[error("this is the diskette of {0}, whose way of recording is not supported")]
    ForeignRecording(&'static str),
    /// Nothing says how the file's sectors are divided into tracks.
    #[error(
        "{size} bytes is not the size of a known diskette \
         (an EXORdisk image has 256256 bytes, or 512512 with two sides)"
    )]
    UnknownGeometry {
        /// The number of bytes of sector data.
        size: usize,
    },
    /// The container is read, but never written.
    #[error("{0} images are only read, never written; convert to .imd or .hfe")]
    ReadOnly(Container),
    /// Rewriting the file would drop the part of it that could not be read.
    #[error(
        "part of the file is unreadable ({0}), so it is left as it is; convert it to a new image"
    )]
    PartlyRead(String),
    /// The file takes no changes, for the reason given.
    #[error("{0}, so it is left as it is; convert it to a new image, and change that")]
    Unwritable(&'static str),
    /// The image lacks the side that was asked for.
    #[error("it has no side {0}")]
    NoSide(u8),
    /// The container has no way to describe this diskette.
    #[error("{container} cannot hold this diskette: {reason}")]
    Unfit {
        /// The container asked for.
        container: Container,
        /// What stands in the way.
        reason: &'static str,
    },
}
