//! Image files on the host. One may be the last copy of its diskette, so it has one writer at a
//! time, is replaced in one step, and never loses anything in silence.
//!
//! A drive mounts one. A command uses [`read`], [`create`], or an [`ImageFile`] to change one.

mod companion;
mod file;
mod mounted;

pub(crate) use companion::{Companion, unused_name};
pub use file::{ImageFile, create, read};
pub(crate) use file::{lock, takes_new_files, why_unwritable};
pub(crate) use mounted::{MountedImage, mount};
pub use station::image::{describe_losses, flaw_notice, shortfall_notice, with_geometry_of};
