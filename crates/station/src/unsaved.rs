//! Work that lives only in memory, and giving it a file: a diskette with no image, or the paper.

use crate::image::{container_for, refuse_diskette};
use crate::station::Station;
use anyhow::{Context, Result, ensure};
use diskette::Container;
use machine::DriveNumber;
use std::path::{Path, PathBuf};

impl Station {
    /// Stores a drive's diskette in a new image, which from then on gets its changes.
    pub(crate) fn save_diskette_as(&mut self, drive: DriveNumber, path: &Path) -> Result<()> {
        self.refuse_existing(path)?;
        (self.drives).save_as(&self.machine, drive, path, container_for(path))
    }

    pub(crate) fn save_paper(&mut self, path: &Path, replace: bool) -> Result<()> {
        refuse_diskette(&*self.storage, path)?;
        if !replace {
            self.refuse_existing(path)?;
        }
        let paper = self.paper.as_mut().filter(|paper| !paper.text.is_empty());
        let paper = paper.context("nothing has been printed")?;
        self.storage.write(path, paper.text.as_bytes())?;
        paper.is_unsaved = false;
        Ok(())
    }

    pub(crate) fn refuse_existing(&self, path: &Path) -> Result<()> {
        ensure!(
            !self.storage.exists(path),
            "{}: exists already; choose another name",
            path.display()
        );
        Ok(())
    }

    /// For an end that nobody could be asked about, as after a signal. Gives a notice for each file.
    pub(crate) fn rescue_unsaved_work(&mut self) -> Vec<String> {
        // A failure here is met again, and reported, when the station is closed.
        drop(self.drives.save_all(&self.machine));
        let mut outcomes = Vec::new();
        for drive in DriveNumber::ALL {
            if self.drives.is_unsaved(&self.machine, drive) {
                outcomes.push(self.rescue_path("diskette", "imd").and_then(|path| {
                    (self.drives).save_as(&self.machine, drive, &path, Container::Imd)?;
                    Ok(format!(
                        "the diskette of drive {drive} is kept in {}",
                        path.display()
                    ))
                }));
            }
        }
        if self.paper.as_ref().is_some_and(|paper| paper.is_unsaved) {
            outcomes.push(self.rescue_path("paper", "txt").and_then(|path| {
                self.save_paper(&path, false)?;
                Ok(format!("what was printed is kept in {}", path.display()))
            }));
        }
        let notice = |outcome: Result<String>| outcome.unwrap_or_else(|error| format!("{error:#}"));
        outcomes.into_iter().map(notice).collect()
    }

    fn rescue_path(&self, what: &str, extension: &str) -> Result<PathBuf> {
        let folder = self.storage.data_folder()?;
        (1..u32::MAX)
            .map(|number| folder.join(format!("unsaved-{what}-{number}.{extension}")))
            .find(|path| !self.storage.exists(path))
            .context("no name is left for unsaved work")
    }
}
