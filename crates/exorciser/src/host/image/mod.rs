//! Image files on the host. One may be the last copy of its diskette, so it has one writer at a
//! time, is replaced in one step, and never loses anything in silence.
//!
//! A drive takes a [`Medium`]. A command uses [`read`], [`create`], or an [`ImageFile`] to change one.

mod companion;
mod file;
mod medium;
mod mounted;
mod notices;

use std::path::Path;

use anyhow::{Context, Result};
use diskette::Image;
use filesystems::FileSystem;

use super::files::{self, Limit};
pub(super) use companion::{Companion, unused_name};
pub use file::{ImageFile, create};
pub(super) use file::{lock, takes_new_files, why_unwritable};
pub use medium::Medium;
pub(super) use notices::discard_notice;
pub use notices::{describe_losses, flaw_notice, shortfall_notice};

/// Reads an image that will not be changed. That takes no lock, since a writer never leaves half a file.
pub fn read(path: &Path) -> Result<Image> {
    Image::open(files::read(path, Limit::LARGE)?).with_context(|| path.display().to_string())
}

/// Tells a raw image the geometry that only its file system knows, and any image the order of its sides.
pub fn with_geometry_of(system: Option<&dyn FileSystem>, image: Image) -> Image {
    match system.and_then(|system| system.geometry(&image.flat())) {
        Some(geometry) => image.with_geometry(geometry),
        None => image,
    }
}
