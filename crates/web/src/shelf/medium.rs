//! An image of the shelf, in a drive.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use diskette::{Container, Diskette};
use station::image::{Original, diskette_for_drive, summarise_losses, whole_image};
use station::storage::Medium;

use super::files::{Item, Kind, Shelf, Writer};

pub struct ShelfMedium {
    shelf: Shelf,
    /// None if changes are discarded.
    writer: Option<Writer>,
    path: PathBuf,
    home: Home,
    /// The diskette as it was last saved.
    saved: Diskette,
    notices: Vec<String>,
}

/// Where the diskette's changes go.
enum Home {
    Original(Box<Original>),
    /// The original could not take them, and is left as it was. The drive has moved on to a copy.
    Copy(Container),
}

impl ShelfMedium {
    pub fn mount(shelf: &Shelf, name: &str, discard: bool) -> Result<(Self, Diskette)> {
        let (mut files, mut notices) = (shelf.files(), Vec::new());
        let image = files.get(name)?.image().context(name.to_owned())?;
        let (image, diskette) = diskette_for_drive(name.as_ref(), image, &mut notices)?;
        let medium = Self {
            writer: (!discard).then(|| files.add_writer(name)).transpose()?,
            shelf: shelf.clone(),
            path: name.into(),
            home: Home::Original(Box::new(Original::new(image))),
            saved: diskette.clone(),
            notices,
        };
        Ok((medium, diskette))
    }

    fn write(&mut self, writer: Writer, diskette: &Diskette) -> Result<()> {
        let mut files = self.shelf.files();
        let name = files.writers[&writer].clone();
        let outcome = match &self.home {
            Home::Original(image) => image.store(diskette).and_then(|stored| {
                let losses = summarise_losses(&stored.losses);
                match losses.is_empty() {
                    true => Ok(stored.bytes),
                    false => Err(format!("its container cannot hold this ({losses})")),
                }
            }),
            &Home::Copy(container) => match whole_image(diskette, container)? {
                (needed, bytes) if needed == container => Ok(bytes),
                _ => Err("its container cannot hold what was written".into()),
            },
        };
        let reason = match outcome {
            Ok(new) => {
                files.edit(&name, |bytes| *bytes = new);
                return Ok(());
            }
            Err(reason) => reason,
        };

        let (container, bytes) = whole_image(diskette, Container::Imd).context(name.clone())?;
        let copy = files.unused_name(&format!("{name}.{}", container.to_string().to_lowercase()));
        // A link to the original now leads to the copy.
        let source = (files.items.get_mut(&name)).and_then(|original| original.source.take());
        let item = Item::new(Kind::Diskette, bytes);
        files.keep(&copy, Item { source, ..item });
        self.notices.push(format!(
            "{name}: {reason}; the changed diskette is now {copy}"
        ));
        files.writers.insert(writer, copy);
        self.home = Home::Copy(container);
        Ok(())
    }
}

impl Medium for ShelfMedium {
    fn path(&self) -> &Path {
        &self.path
    }

    fn save(&mut self, diskette: &Diskette) -> Result<()> {
        if let Some(writer) = self.writer
            && diskette.tracks_changed_from(&self.saved).next().is_some()
        {
            self.write(writer, diskette)?;
            self.saved = diskette.clone();
        }
        Ok(())
    }

    fn keeps_changes(&self) -> bool {
        self.writer.is_some()
    }

    /// This is called at every tick, so it is also where a change of name is noticed.
    fn take_notices(&mut self) -> Vec<String> {
        if let Some(writer) = self.writer {
            self.path = self.shelf.files().writers[&writer].as_str().into();
        }
        std::mem::take(&mut self.notices)
    }
}

impl Drop for ShelfMedium {
    fn drop(&mut self) {
        if let Some(writer) = self.writer {
            self.shelf.files().writers.remove(&writer);
        }
    }
}
