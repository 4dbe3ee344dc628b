//! An image file in a drive. What the file cannot take goes into a companion file beside it.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use diskette::{Container, Diskette, Image, Loss, Recording};

use super::file::{ImageFile, why_unwritable};
use crate::host::files::plain_words;

/// Losses beyond these are counted, not listed.
const LISTED_LOSSES: usize = 8;

/// An image that the guest's changes are written to.
pub struct MountedImage {
    file: ImageFile,
    image: Image,
    companion: Option<(Container, ImageFile)>,
    /// The losses that the user has been told of.
    reported: Vec<Loss>,
}

/// Reads an image for a drive, and gives its writer unless changes are to be discarded.
pub fn mount(
    path: &Path,
    discard: bool,
    notices: &mut Vec<String>,
) -> Result<(Option<MountedImage>, Diskette)> {
    let unwritable = if discard { None } else { why_unwritable(path) };
    let (file, image) = if discard || unwritable.is_some() {
        (None, super::read(path)?)
    } else {
        ImageFile::open(path).map(|(file, image)| (Some(file), image))?
    };
    notices.extend(super::flaw_notice(path, &image));
    let (image, diskette) = for_exordisk(path, image, notices)?;
    notices.extend(unwritable.map(|reason| {
        format!(
            "{}: {reason}, so changes to the diskette will be discarded",
            path.display()
        )
    }));
    let mounted = file.map(|file| MountedImage {
        file,
        image,
        companion: None,
        reported: Vec::new(),
    });
    Ok((mounted, diskette))
}

/// The diskette in `image`, if an 8-inch single-density drive can take it.
fn for_exordisk(
    path: &Path,
    mut image: Image,
    notices: &mut Vec<String>,
) -> Result<(Image, Diskette)> {
    let name = path.display();
    let flat = image.flat();
    let system = filesystems::recognise(&flat).ok();
    if image.geometry().is_none()
        && let Some(geometry) = system.and_then(|system| system.geometry(&flat))
    {
        image = image.with_geometry(geometry);
    }
    let kind = system.map_or("a diskette".into(), |system| {
        format!("a diskette of {}", system.title())
    });
    let advice = if system.is_some() {
        "; `exorciser disk ls` and `disk get` read its files"
    } else {
        ""
    };
    let diskette = match image.diskette() {
        Ok(diskette) => diskette,
        Err(_) if system.is_some() => {
            bail!("{name}: {kind}, of no size that the EXORdisk takes{advice}")
        }
        Err(error) => bail!("{name}: not a diskette image: {error}"),
    };
    let formatted = diskette
        .tracks()
        .filter(|(.., track)| !track.sectors().is_empty());
    let recordings: Vec<_> = formatted.map(|(.., track)| track.recording()).collect();
    if !recordings.is_empty() && !recordings.contains(&Recording::IBM_3740) {
        let shape = image
            .geometry()
            .map_or(String::new(), |geometry| format!(" ({geometry})"));
        bail!("{name}: {kind}{shape}, but the EXORdisk takes only 8-inch FM{advice}");
    }
    if system.is_some_and(|system| system.name() != "mdos") {
        notices.push(format!("{name}: {kind}, which MDOS cannot use{advice}"));
    }
    Ok((image, diskette))
}

impl MountedImage {
    pub fn save(&mut self, diskette: &Diskette, notices: &mut Vec<String>) -> Result<()> {
        let name = self.file.path().display().to_string();
        let stored = match self.image.store(diskette) {
            Ok(_) if self.file.changed_by_another() => {
                Err("another program has changed it meanwhile, so it is left as it is".into())
            }
            Err(diskette::Error::ReadOnly(container)) => {
                Err(format!("{container} images are never written"))
            }
            Err(diskette::Error::PartlyRead(_)) => {
                Err("it is damaged, so it is left as it is".into())
            }
            stored => stored.map_err(|error| error.to_string()),
        };
        let stored = match stored {
            Ok(stored) => stored,
            Err(reason) => {
                if let Some(companion) = self.keep_beside(diskette)? {
                    let companion = companion.display();
                    notices.push(format!(
                        "{name}: {reason}; the changed diskette is kept in {companion}"
                    ));
                }
                return Ok(());
            }
        };

        // The companion comes first, so that a crash between the two loses nothing.
        if !stored.losses.is_empty() || self.companion.is_some() {
            self.keep_beside(diskette)?;
        }
        let new: Vec<_> = stored
            .losses
            .iter()
            .filter(|loss| !self.reported.contains(loss))
            .cloned()
            .collect();
        if let Some((_, companion)) = self.companion.as_ref().filter(|_| !new.is_empty()) {
            notices.push(format!(
                "{name}: a {} image cannot hold {}; the whole diskette is kept in {}",
                self.image.container(),
                summary(&new),
                companion.path().display()
            ));
        }
        self.reported = stored.losses;
        if self.file.has_hard_links() && !self.file.holds(&stored.bytes) {
            notices.push(format!(
                "{name}: its other hard links keep the diskette as it was"
            ));
        }
        self.file.commit(&stored.bytes)
    }

    /// Writes the whole diskette to the companion file, and gives the path if that is a new one.
    fn keep_beside(&mut self, diskette: &Diskette) -> Result<Option<PathBuf>> {
        let context = || {
            format!(
                "{}: cannot keep the diskette beside it",
                self.file.path().display()
            )
        };
        let needs_flux = matches!(self.companion, Some((Container::Hfe, _)));
        let imd = Container::Imd
            .write(diskette)
            .ok()
            .filter(|stored| stored.losses.is_empty() && !needs_flux);
        let (container, stored) = match imd {
            Some(stored) => (Container::Imd, stored),
            None => (
                Container::Hfe,
                Container::Hfe.write(diskette).with_context(context)?,
            ),
        };
        if let Some((kind, file)) = &mut self.companion
            && *kind == container
            && !file.changed_by_another()
        {
            return file.commit(&stored.bytes).map(|()| None);
        }
        let file = create_companion(self.file.path(), container, stored.bytes)
            .map_err(plain_words)
            .with_context(context)?;
        let path = file.path().to_owned();
        self.companion = Some((container, file));
        Ok(Some(path))
    }
}

/// Makes `IMAGE.imd`, or else `IMAGE.2.imd` and so on: an earlier run's companion is data too.
pub fn create_companion(
    image: &Path,
    container: Container,
    bytes: Vec<u8>,
) -> io::Result<ImageFile> {
    let extension = container.to_string().to_lowercase();
    let numbered = (2..).map(|number| image.with_added_extension(format!("{number}.{extension}")));
    let mut names = std::iter::once(image.with_added_extension(&extension)).chain(numbered);
    let unused = names.find(|name| name.symlink_metadata().is_err());
    ImageFile::create_new(&unused.ok_or(io::ErrorKind::AlreadyExists)?, bytes)
}

fn summary(losses: &[Loss]) -> String {
    let mut lines = super::describe_losses(losses);
    if lines.len() > LISTED_LOSSES {
        let more = lines.split_off(LISTED_LOSSES).len();
        lines.push(format!("and {more} more"));
    }
    format!("this ({})", lines.join("; "))
}
