//! Image files on the host. One may be the last copy of its diskette, so it has one writer at a
//! time, is replaced in one step, and never loses anything in silence.
//!
//! A drive takes a [`Medium`]. A command uses [`read`], [`create`], or an [`ImageFile`] to change one.

mod companion;
mod file;
mod medium;
mod mounted;

use std::path::Path;

use anyhow::{Context, Result};
use diskette::{Damage, Image, Loss};
use filesystems::FileSystem;

use super::files::{self, Limit};
pub(super) use companion::{Companion, unused_name};
pub use file::{ImageFile, create};
pub(super) use file::{lock, takes_new_files, why_unwritable};
pub use medium::Medium;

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

pub(super) fn discard_notice(path: &Path, reason: &str) -> String {
    format!(
        "{}: {reason}, so changes to the diskette will be discarded",
        path.display()
    )
}

/// What to tell the user about a file that could be read only in part.
pub fn flaw_notice(path: &Path, image: &Image) -> Option<String> {
    let (name, container) = (path.display(), image.container());
    image
        .flaw()
        .map(|flaw| format!("{name}: damaged {container} image: {flaw}; the rest is read"))
}

/// A line for each loss. Interleave, which is mostly the same on every track, takes one line in all,
/// and so does a run of missing sectors or of unreadable tracks.
pub fn describe_losses(losses: &[Loss]) -> Vec<String> {
    let same_run = |a: &Loss, b: &Loss| match (a, b) {
        (Loss::Damage(a, Damage::Missing), Loss::Damage(b, Damage::Missing)) => {
            a.0.checked_add(1) == Some(b.0)
        }
        (Loss::Interleave(_), Loss::Interleave(_)) | (Loss::Flux { .. }, Loss::Flux { .. }) => true,
        _ => false,
    };
    let describe = |run: &[Loss]| match run {
        [Loss::Damage(first, _), .., Loss::Damage(last, _)] => {
            format!("PSN {first} to {last}: {} missing sectors", run.len())
        }
        [Loss::Interleave(first), .., Loss::Interleave(_)] => {
            format!(
                "the interleave of {} tracks, from PSN {first} on",
                run.len()
            )
        }
        [first @ Loss::Flux { .. }, _, ..] => {
            format!("{first}, as on {} tracks in all", run.len())
        }
        _ => run[0].to_string(),
    };
    losses.chunk_by(same_run).map(describe).collect()
}
