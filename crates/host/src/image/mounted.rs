//! An image file in a drive. What the file cannot take goes into a companion file beside it.

use std::path::Path;

use anyhow::Result;
use diskette::{Diskette, Loss};

use super::companion::Companion;
use super::file::{ImageFile, read, why_unwritable};
use station::image::{Original, discard_notice, diskette_for_drive, summarise_losses};

/// An image that the emulated program's changes are written to.
pub struct MountedImage {
    file: ImageFile,
    image: Original,
    companion: Companion,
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
        (None, read(path)?)
    } else {
        ImageFile::open(path).map(|(file, image)| (Some(file), image))?
    };
    let (image, diskette) = diskette_for_drive(path, image, notices)?;
    notices.extend(unwritable.map(|reason| discard_notice(path, reason)));
    let mounted = file.map(|file| MountedImage {
        file,
        image: Original::new(image),
        companion: Companion::default(),
        reported: Vec::new(),
    });
    Ok((mounted, diskette))
}

impl MountedImage {
    pub fn save(&mut self, diskette: &Diskette, notices: &mut Vec<String>) -> Result<()> {
        let name = self.file.path().display().to_string();
        let stored = match self.image.store(diskette) {
            Ok(_) if self.file.changed_by_another() => {
                Err("another program has changed it meanwhile, so it is left as it is".into())
            }
            stored => stored,
        };
        let stored = match stored {
            Ok(stored) => stored,
            Err(reason) => {
                if let Some(companion) = self.companion.keep(self.file.path(), diskette)? {
                    let companion = companion.display();
                    notices.push(format!(
                        "{name}: {reason}; the changed diskette is kept in {companion}"
                    ));
                }
                return Ok(());
            }
        };

        // The companion comes first, so that a crash between the two loses nothing.
        if !stored.losses.is_empty() || self.companion.path().is_some() {
            self.companion.keep(self.file.path(), diskette)?;
        }
        let new: Vec<_> = stored
            .losses
            .iter()
            .filter(|loss| !self.reported.contains(loss))
            .cloned()
            .collect();
        if let Some(companion) = self.companion.path().filter(|_| !new.is_empty()) {
            notices.push(format!(
                "{name}: the {} container cannot hold this ({}); the whole diskette is kept in {}",
                self.image.container(),
                summarise_losses(&new),
                companion.display()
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
}

/// What needs the host, or a fault that no PROM writes, to come between mounting and saving.
#[cfg(test)]
mod tests {
    use std::fs;

    use diskette::{Container, Damage, Geometry};

    use super::*;
    use crate::medium::HostMedium;
    use station::storage::Medium;

    fn holding(first_bytes: &[u8]) -> Diskette {
        Diskette::from_raw(Geometry::SINGLE_SIDED, first_bytes)
    }

    #[test]
    fn an_image_that_is_changed_meanwhile_damaged_or_not_understood_is_left_alone() {
        let whole = Container::Imd.write(&holding(b"OLD")).unwrap().bytes;
        let cut_short = &whole[..whole.len() - 9];
        let foreign = &Container::Imd.write(&holding(b"DOS\0")).unwrap().bytes[..];
        for (mounted, meanwhile) in [
            (&whole[..], &b"theirs"[..]),
            (cut_short, cut_short),
            (foreign, foreign),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("a");
            fs::write(&path, mounted).unwrap();
            let (mut medium, _) = HostMedium::mount(&path, false, 1).unwrap();
            fs::write(&path, meanwhile).unwrap();
            medium.save(&holding(b"ONE")).unwrap();
            medium.save(&holding(b"TWO")).unwrap();
            assert_eq!(
                medium.take_notices().concat().matches("is kept in").count(),
                1
            );
            assert_eq!(fs::read(&path).unwrap(), meanwhile);
            assert!(
                read(&path.with_extension("imd"))
                    .unwrap()
                    .flat()
                    .bytes()
                    .starts_with(b"TWO")
            );
        }
    }

    #[test]
    fn what_imd_cannot_hold_is_kept_as_flux() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.imd");
        fs::write(&path, Container::Imd.write(&holding(b"")).unwrap().bytes).unwrap();
        let (mut medium, mut diskette) = HostMedium::mount(&path, false, 1).unwrap();
        diskette.track_mut(1, 0).unwrap().sectors_mut()[0].id_crc_good = false;
        medium.save(&diskette).unwrap();
        assert!(medium.take_notices()[0].contains("PSN $1A: bad ID CRC"));
        let kept = read(&folder.path().join("a.imd.hfe")).unwrap().flat();
        assert_eq!(kept.damage(0..256_256), Some(Damage::BadIdCrc));
    }

    #[test]
    fn a_track_in_a_format_of_the_guests_own_is_kept_as_flux() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.imd");
        fs::write(&path, Container::Imd.write(&holding(b"")).unwrap().bytes).unwrap();
        let (mut medium, mut diskette) = HostMedium::mount(&path, false, 1).unwrap();
        let mut cells = diskette::Cells::blank();
        (0..3000).for_each(|cell| cells.set(3 * cell, true));
        diskette.record(5, 0, cells.clone());
        medium.save(&diskette).unwrap();
        assert!(medium.take_notices()[0].contains("cylinder 5, side 0: flux"));
        let kept = read(&folder.path().join("a.imd.hfe")).unwrap();
        assert_eq!(kept.diskette().unwrap().cells(5, 0), cells);
    }
}
