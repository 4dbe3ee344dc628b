//! Diskette images, as far as no file is involved: what a drive takes, and what the user is told.

mod for_drive;
mod notices;
mod saving;

pub use for_drive::{
    blank_mdos_image, container_for, container_named_by, diskette_for_drive, refuse_diskette,
};
pub use notices::{describe_losses, discard_notice, reading_notices, summarise_losses};
pub use saving::{Original, whole_image};
