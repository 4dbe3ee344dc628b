//! A file beside an image or a folder, for a diskette that the image or folder cannot take.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use diskette::{Container, Diskette};
use station::image::whole_image;

use super::file::ImageFile;
use crate::files::plain_words;

/// `NAME.imd` or `NAME.hfe`, once it is needed.
#[derive(Default)]
pub struct Companion(Option<(Container, ImageFile)>);

impl Companion {
    pub fn path(&self) -> Option<&Path> {
        self.0.as_ref().map(|(_, file)| file.path())
    }

    /// Keeps the whole diskette beside `original`, and gives the path if that is a new one.
    pub fn keep(&mut self, original: &Path, diskette: &Diskette) -> Result<Option<&Path>> {
        let context = || format!("{}: cannot keep the diskette beside it", original.display());
        let wanted = self.0.as_ref().map_or(Container::Imd, |(kind, _)| *kind);
        let (container, bytes) = whole_image(diskette, wanted).with_context(context)?;
        if let Some((kind, file)) = &mut self.0
            && *kind == container
            && !file.changed_by_another()
        {
            return file.commit(&bytes).map(|()| None);
        }
        let path = unused_name(original, &container.to_string().to_lowercase());
        let file = ImageFile::create_new(&path, bytes).map_err(plain_words);
        self.0 = Some((container, file.with_context(context)?));
        Ok(self.path())
    }
}

/// `PATH.EXTENSION`, or else `PATH.2.EXTENSION` and so on: what an earlier run left is data too.
pub fn unused_name(path: &Path, extension: &str) -> PathBuf {
    let mut name = path.with_added_extension(extension);
    for number in 2.. {
        if name.symlink_metadata().is_err() {
            break;
        }
        name = path.with_added_extension(format!("{number}.{extension}"));
    }
    name
}
