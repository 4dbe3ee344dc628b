//! Image files on the host. One may be the last copy of its diskette, so it has one writer at a
//! time, is replaced in one step, and never loses anything in silence.
//!
//! A drive takes a [`Medium`]. A command uses [`read`], [`create`], or an [`ImageFile`] to change one.

mod file;
mod medium;
mod mounted;

use std::path::Path;

use anyhow::{Context, Result};
use diskette::{Image, Loss};

use super::files::{self, Limit};
pub use file::{ImageFile, create};
pub use medium::Medium;

/// Reads an image that will not be changed. That takes no lock, since a writer never leaves half a file.
pub fn read(path: &Path) -> Result<Image> {
    Image::open(files::read(path, Limit::LARGE)?).with_context(|| path.display().to_string())
}

/// Tells a raw image the geometry that only its file system knows, and any image the order of its sides.
pub fn with_system_geometry(image: Image) -> Image {
    let flat = image.flat();
    match filesystems::recognise(&flat)
        .ok()
        .and_then(|system| system.geometry(&flat))
    {
        Some(geometry) => image.with_geometry(geometry),
        None => image,
    }
}

/// What to tell the user about a file that could be read only in part.
pub fn flaw_notice(path: &Path, image: &Image) -> Option<String> {
    let (name, container) = (path.display(), image.container());
    image
        .flaw()
        .map(|flaw| format!("{name}: damaged {container} image: {flaw}; the rest is read"))
}

/// A line for each loss, but one for a run of sectors with the same damage, and one for all interleave.
pub fn describe_losses(losses: &[Loss]) -> Vec<String> {
    let same_run = |a: &Loss, b: &Loss| match (a, b) {
        (Loss::Damage(a, this), Loss::Damage(b, that)) => {
            this == that && a.0.checked_add(1) == Some(b.0)
        }
        (Loss::Interleave(_), Loss::Interleave(_)) => true,
        _ => false,
    };
    let describe = |run: &[Loss]| match run {
        [Loss::Damage(first, damage), .., Loss::Damage(last, _)] => {
            format!("PSN {first} to {last}: {damage}")
        }
        [Loss::Interleave(first), .., Loss::Interleave(last)] => {
            format!(
                "PSN {first} to {last}: the interleave of {} tracks that begin there",
                run.len()
            )
        }
        _ => run[0].to_string(),
    };
    losses.chunk_by(same_run).map(describe).collect()
}
