//! An image with its diskette and its files.

use diskette::{Container, Conventions, Diskette, Geometry, Image, Notice, Psn, SideOrder, Stored};

use super::evidence::stated_geometry;
use super::options::OpenOptions;
use super::reading::Reading;
use super::{dumps, tracks};
use crate::atari::Atari;
use crate::fat12::Fat12;
use crate::mdos::Mdos;
use crate::{Disk, Fault, FileSystem, Finding, Result};

/// An image, read as its ID fields and its file system say that it must be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The diskette, and the way back into the file.
    pub image: Image,
    /// Its files, or why they cannot be reached.
    pub disk: Result<Disk>,
    /// What was corrected, set aside or guessed.
    pub notices: Vec<Notice>,
    /// The image with a side that the volume does not use.
    whole: Option<Image>,
}

/// What the machine that a system runs on expects of its diskettes.
pub fn conventions_of(system: &dyn FileSystem) -> Conventions {
    match system.name() {
        name if name == Atari.name() => Conventions::Atari,
        name if name == Fat12.name() => Conventions::IbmPc,
        name if name == Mdos.name() => Conventions::Exordisk,
        _ => Conventions::Plain,
    }
}

impl Opened {
    /// Reads the bytes of an image file, in any container.
    pub fn open(bytes: Vec<u8>, options: &OpenOptions) -> Result<Self, diskette::Error> {
        Self::new(Image::open(bytes)?, options)
    }

    /// As [`open`](Self::open). It fails only if the image lacks the side that is asked for.
    pub fn new(image: Image, options: &OpenOptions) -> Result<Self, diskette::Error> {
        let reading = match (image.sides_in_file(), options.side) {
            (Some(sides), Some(side)) if side >= sides => Err(diskette::Error::NoSide(side)),
            (Some(_), _) => Ok(tracks::read(&image, options)),
            (None, _) => dumps::read(&image, options),
        };
        let Reading {
            image,
            volume,
            notices,
            refusal,
            whole,
        } = reading?;
        let image = match refusal {
            Some(_) => image.read_only("its files cannot be reached"),
            None => image,
        };
        let volume = volume.unwrap_or_else(|| image.flat());
        let mut opened = Self {
            disk: refusal.map_or_else(|| options.disk(volume), Err),
            notices: [image.notices(), notices].concat(),
            image,
            whole,
        };
        if let Some((disk, _)) = opened.cut_short() {
            opened.disk = Ok(disk);
        }
        Ok(opened)
    }

    /// The file system, if one is known.
    pub fn system(&self) -> Option<&'static dyn FileSystem> {
        self.disk.as_ref().ok().map(Disk::system)
    }

    /// Takes the geometry from another read of the same diskette, if that has the tables that state
    /// it and this one does not.
    pub fn take_geometry_of(&mut self, other: &Self) {
        let stated = |opened: &Self| stated_geometry(opened.system()?, &opened.image.flat());
        let (Some(system), Some(geometry)) = (other.system(), other.image.geometry()) else {
            return;
        };
        if stated(self).is_some()
            || stated(other).is_none()
            || self.image.geometry() == Some(geometry)
        {
            return;
        }
        let whole = self.whole.as_ref().unwrap_or(&self.image);
        if let Some(image) = whole.fitted(geometry, None) {
            self.image = image.with_geometry(geometry);
            self.disk = Ok(Disk::with_system(system, self.image.flat()));
            (self.notices, self.whole) = (self.image.notices(), None);
        }
    }

    /// What [`Disk::check`] finds, after the notices.
    pub fn check(&self) -> Result<Vec<Finding>> {
        let findings = self.disk.as_ref().map_err(Clone::clone)?.check()?;
        let finding = |notice: &Notice| match notice.is_damage {
            true => Finding::problem(Fault::Placement, &notice.text),
            false => Finding::note(Fault::Placement, &notice.text),
        };
        Ok(self.notices.iter().map(finding).chain(findings).collect())
    }

    /// Says how far a raw image stops short of the diskette's end, if files lie in what it lacks.
    pub fn shortfall(&self) -> Option<String> {
        self.cut_short().map(|(_, words)| words)
    }

    /// The volume with no filler for what the image lacks, if files lie there, and how much that is.
    fn cut_short(&self) -> Option<(Disk, String)> {
        let (image, geometry) = (&self.image, self.image.geometry()?);
        let is_short = image.container() == Container::Raw && image.size() < geometry.size();
        let mut volume = (is_short && image.why_read_only().is_none()).then(|| image.flat())?;
        if geometry.order == SideOrder::Continued {
            volume = volume.prefix(image.size());
        }
        let disk = Disk::with_system(self.system()?, volume);
        let details = disk.info().ok()?.details;
        let shortfall = details.iter().find(|detail| detail.name == "cut_short")?;
        Some((disk, format!("cut short: {}", shortfall.value)))
    }

    /// The diskette in a file of another kind, as its own machine expects it, and notices of what
    /// was changed for that.
    pub fn convert(&self, to: Container) -> Result<(Stored, Vec<Notice>), diskette::Error> {
        let holds_tracks = !matches!(to, Container::Raw | Container::Atr);
        let mut notices = Vec::new();
        let mut conventions = match self.system() {
            Some(system) => conventions_of(system),
            None if self.image.container() == Container::Atr || self.image.is_inverted() => {
                Conventions::Atari
            }
            None => Conventions::Plain,
        };
        let mut image = self
            .whole
            .as_ref()
            .filter(|_| holds_tracks)
            .unwrap_or(&self.image)
            .clone();

        if self.system().is_none()
            && to == Container::Atr
            && looks_inverted(&image)
            && let Some(inverted) = image.inverted()
        {
            notices.push(Notice::remark(
                "its data is taken to be inverted, as an Atari drive records it, though it has no file system to show that",
            ));
            image = inverted;
        }
        let is_exordisk = self.image.geometry() == Some(Geometry::DOUBLE_SIDED);
        let has_other_ids = is_exordisk
            && to == Container::Hfe
            && Conventions::Exordisk.renumbers(&image.diskette()?);
        match conventions {
            Conventions::Exordisk if has_other_ids => notices.push(Notice::remark(
                "side 1 gets sectors 27 to 52 and head byte 0, without which a real EXORdisk cannot read it",
            )),
            Conventions::Exordisk => conventions = Conventions::Plain,
            _ if has_other_ids && self.system().is_none() => notices.push(Notice::remark(
                "side 1 keeps its IDs; a real EXORdisk reads only sectors 27 to 52 with head byte 0 there",
            )),
            _ => {}
        }
        let stored = if holds_tracks && self.shortfall().is_some() {
            to.write_for(conventions, &without_missing_sectors(&image)?, None)
        } else {
            image.convert_for(conventions, to)
        };
        Ok((stored?, notices))
    }
}

/// An Atari formats with zeros, which are `$FF` on the medium.
fn looks_inverted(image: &Image) -> bool {
    let volume = image.flat();
    let count = |value: u8| volume.bytes().iter().filter(|&&byte| byte == value).count();
    !image.is_inverted() && count(0x00) <= 2 * count(0xFF)
}

/// Filler in place of what a raw image lacks would pass for the data of the files that lie there.
fn without_missing_sectors(image: &Image) -> Result<Diskette, diskette::Error> {
    let mut diskette = image.diskette()?;
    if let Some(geometry) = image.geometry() {
        let present = image.bytes().len() / usize::from(geometry.sector_size);
        let missing = (present..geometry.sector_count())
            .filter_map(|psn| geometry.locate(Psn(psn.try_into().ok()?)));
        for place in missing {
            if let Some(sector) = diskette.sector_mut(place) {
                sector.data = None;
            }
        }
    }
    Ok(diskette)
}
