//! From a changed diskette back to the bytes of an image.

use diskette::{Container, Diskette, Error, Image, Stored};

/// An image that a drive's changes go back into.
pub struct Original {
    image: Image,
    /// Its file system, if that is one of those that are only named. Such an image is not written.
    unsupported: Option<&'static str>,
}

impl Original {
    pub fn new(image: Image) -> Self {
        let unsupported = match filesystems::recognise(&image.flat()) {
            Err(filesystems::Error::Foreign(name)) => Some(name),
            _ => None,
        };
        Self { image, unsupported }
    }

    pub fn container(&self) -> Container {
        self.image.container()
    }

    /// The image with the changes in it, or the reason why it must stay as it is.
    pub fn store(&self, changed: &Diskette) -> Result<Stored, String> {
        if let Some(system) = self.unsupported {
            return Err(format!("it holds {system}, so it is left as it is"));
        }
        self.image.store(changed).map_err(|error| match error {
            Error::ReadOnly(container) => format!("{container} images are never written"),
            Error::PartlyRead(_) => "it is damaged, so it is left as it is".into(),
            Error::Unwritable(reason) => format!("{reason}, so it is left as it is"),
            error => error.to_string(),
        })
    }
}

/// A new image that loses nothing of a diskette: in the `wanted` container if it can be, else HFE.
pub fn whole_image(diskette: &Diskette, wanted: Container) -> Result<(Container, Vec<u8>), Error> {
    match wanted.write(diskette) {
        Ok(stored) if stored.losses.is_empty() => Ok((wanted, stored.bytes)),
        _ => Ok((Container::Hfe, Container::Hfe.write(diskette)?.bytes)),
    }
}
