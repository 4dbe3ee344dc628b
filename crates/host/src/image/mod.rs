//! Image files on the host. One may be the last copy of its diskette, so it has one writer at a
//! time, is replaced in one step, and never loses anything in silence.
//!
//! A drive mounts one. A command uses [`read`], [`create`], or an [`ImageFile`] to change one.

mod capture;
mod companion;
mod file;
mod mounted;
mod mounted_capture;

pub use capture::{TrackDone, capture_kind, show_decoding_progress};
pub(crate) use companion::{Companion, unused_name};
pub use file::{ImageFile, create, read};
pub(crate) use file::{takes_new_files, why_unwritable};
pub(crate) use mounted::{MountedImage, mount};
pub(crate) use mounted_capture::{MountedCapture, mount_capture};
pub use station::image::{describe_losses, reading_notices};
