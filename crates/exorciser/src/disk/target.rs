//! The image that a command works on: opening it, and changing it wholly or not at all.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, bail};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use diskette::{Container, Flat, Image};
use filesystems::{
    Confidence, Disk, Error, FileSystem, Force, Listing, OpenOptions, Opened, Timestamp,
};

use super::table::count;
use crate::output;
use host::image::{self, ImageFile};

#[derive(clap::Args)]
pub struct Target {
    /// The diskette image
    #[arg(value_name = "IMAGE")]
    pub path: PathBuf,
    #[command(flatten)]
    reader: Reader,
}

/// What the user says of how to read images.
#[derive(Clone, Copy, clap::Args)]
pub struct Reader {
    /// The file system, if it is not to be recognised by content
    #[arg(long, value_name = "KIND", value_parser = system_parser(), ignore_case = true)]
    fs: Option<&'static dyn FileSystem>,
    /// The one side of a two-sided image that holds the diskette
    #[arg(long, value_name = "0|1", value_parser = side_parser())]
    pub side: Option<u8>,
}

pub fn system_parser() -> impl TypedValueParser<Value = &'static dyn FileSystem> {
    let names = filesystems::SYSTEMS
        .iter()
        .map(|system| PossibleValue::new(system.name()).help(system.title()));
    PossibleValuesParser::new(names)
        .try_map(|name| filesystems::named(&name).ok_or("no such file system"))
}

pub fn side_parser() -> impl TypedValueParser<Value = u8> {
    clap::value_parser!(u8).range(0..=1)
}

impl Reader {
    pub fn target(self, path: &Path) -> Target {
        Target {
            path: path.into(),
            reader: self,
        }
    }

    /// Opens images of one diskette. One that is too damaged to be recognised is read as the others
    /// are, since the file system decides the order of the sectors.
    pub fn open_alike(self, paths: &[PathBuf]) -> Result<Vec<Opened>> {
        let mut all = paths
            .iter()
            .map(|path| self.target(path).opened(image::read(path)?))
            .collect::<Result<Vec<_>>>()?;
        let fs = all.iter().find_map(Opened::system);
        for (opened, path) in all.iter_mut().zip(paths) {
            if fs.is_some() && matches!(opened.disk, Err(Error::Unrecognised | Error::Ambiguous(_)))
            {
                *opened = Self { fs, ..self }
                    .target(path)
                    .opened(image::read(path)?)?;
            }
        }
        for (index, path) in paths.iter().enumerate() {
            for other in 0..all.len() {
                if let Ok([opened, other]) = all.get_disjoint_mut([index, other]) {
                    opened.take_geometry_of(other);
                }
            }
            (image::reading_notices(path, &all[index]).into_iter()).for_each(output::notice);
        }
        Ok(all)
    }
}

impl Target {
    pub fn at(path: &Path, fs: Option<&'static dyn FileSystem>, side: Option<u8>) -> Self {
        Reader { fs, side }.target(path)
    }

    /// What every message about the image begins with.
    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// Reads the image, and tells the user what had to be corrected.
    pub fn open(&self) -> Result<Opened> {
        let opened = self.opened(image::read(&self.path)?)?;
        let notices = image::reading_notices(&self.path, &opened);
        notices.into_iter().for_each(output::notice);
        Ok(opened)
    }

    /// The diskette and the files in `image`, which was read from this path.
    pub fn opened(&self, image: Image) -> Result<Opened> {
        let mut options = OpenOptions::default();
        (options.system, options.side) = (self.reader.fs, self.reader.side);
        let mut opened = Opened::new(image, &options).with_context(|| self.name())?;
        if matches!(opened.disk, Err(Error::Unrecognised))
            && let Some(reason) = why_no_image(&opened.image)
        {
            opened.disk = Err(Error::Invalid(reason));
        }
        Ok(opened)
    }

    /// Fails if `--fs` would have one system's tables written over a diskette of another, or over
    /// one that shows no sign of that system.
    pub fn ensure_own_system(&self, image: &Image) -> Result<()> {
        let Some(named) = self.reader.fs else {
            return Ok(());
        };
        let (name, title, mut volume) = (self.name(), named.title(), image.flat());
        // A raw image has its geometry from the named system, which would hide any other.
        if image.container() == Container::Raw {
            volume = Flat::new(volume.bytes().to_vec());
        }
        let fits = |system: &dyn FileSystem| system.recognise(&volume) == Some(Confidence::Certain);
        if fits(named) {
            Ok(())
        } else if let Some(actual) = filesystems::SYSTEMS.iter().find(|&&system| fits(system)) {
            bail!(
                "{name}: its file system is {}, and changing it as {title} would ruin it; leave out --fs",
                actual.title()
            )
        } else if let Err(error @ Error::Foreign(_)) = filesystems::recognise(&volume) {
            bail!("{name}: {error}, and changing it as {title} would ruin it")
        } else if named.recognise(&volume).is_none() {
            bail!(
                "{name}: it shows no sign of {title}, so it is not changed; \
                 `exorciser disk get` with --fs saves what can be read"
            )
        } else {
            Ok(())
        }
    }

    /// Looks at the diskette. Any error gets the image's name.
    pub fn inspect<T>(&self, job: impl FnOnce(&Disk) -> Result<T>) -> Result<T> {
        let disk = self.open()?.disk.map_err(|error| self.explained(error))?;
        job(&disk).map_err(|error| self.explained(error))
    }

    /// Changes the diskette, and prints the lines that `job` gives once the change is safe in the
    /// file.
    pub fn edit(&self, job: impl FnOnce(&mut Disk) -> Result<Vec<String>>) -> Result<ExitCode> {
        let (mut file, image) = ImageFile::open(&self.path)?;
        let opened = self.opened(image)?;
        // The error of a file that is read only in part says that itself.
        opened.notices.iter().for_each(|notice| self.notice(notice));
        let Opened { image, disk, .. } = opened;
        self.ensure_own_system(&image)?;
        let mut disk = disk.map_err(|error| self.explained(error))?;
        if let Some(reason) = image.why_read_only() {
            return Err(self.explained(diskette::Error::Unwritable(reason)));
        }
        let report = job(&mut disk).map_err(|error| self.explained(error))?;
        file.commit(&self.stored(&image, disk.volume())?)?;
        report.into_iter().try_for_each(output::line)?;
        Ok(ExitCode::SUCCESS)
    }

    /// The image's file with the changes that were made to `volume`.
    pub fn stored(&self, image: &Image, volume: &Flat) -> Result<Vec<u8>> {
        let stored = image.store_flat(volume).with_context(|| self.name())?;
        if let Some(loss) = image::describe_losses(&stored.losses).first() {
            bail!(
                "{}: its container cannot hold the change ({loss}); convert it to .imd first",
                self.name()
            );
        }
        Ok(stored.bytes)
    }

    /// Adds the image's name to an error, and what to do about it.
    pub fn explained(&self, error: impl Into<anyhow::Error>) -> anyhow::Error {
        let error = error.into();
        anyhow!(
            "{}: {error:#}{}",
            self.name(),
            error.downcast_ref().map_or("", advice)
        )
    }

    /// The diskette's files, after any warnings about those that may be missing.
    pub fn list(&self, disk: &Disk) -> Result<Listing> {
        let listing = disk.list()?;
        listing
            .warnings
            .iter()
            .for_each(|warning| self.notice(warning));
        Ok(listing)
    }

    pub fn notice(&self, message: impl std::fmt::Display) {
        output::notice(format_args!("{}: {message}", self.name()));
    }
}

/// What a file with no file system is instead, if it is plainly no diskette, damaged or not.
fn why_no_image(image: &Image) -> Option<String> {
    /// Less than any diskette's first track.
    const TOO_SMALL: usize = 2048;
    const ARCHIVES: [(&[u8], &str); 6] = [
        (b"\x1F\x8B", "gzip"),
        (b"PK\x03\x04", "zip"),
        (b"BZh", "bzip2"),
        (b"\xFD7zXZ", "xz"),
        (b"7z\xBC\xAF", "7-Zip"),
        (b"Rar!", "RAR"),
    ];
    if image.container() != Container::Raw || image.geometry().is_some() {
        return None;
    }
    let bytes = image.bytes();
    if let Some((_, archive)) = ARCHIVES.iter().find(|(mark, _)| bytes.starts_with(mark)) {
        Some(format!("it is packed with {archive}; unpack it first"))
    } else if bytes.len() < TOO_SMALL {
        Some(format!(
            "it is no diskette image: it has only {}",
            count(bytes.len(), "byte")
        ))
    } else {
        let is_text = str::from_utf8(bytes).is_ok_and(|text| !text.contains('\0'));
        is_text.then(|| "it is no diskette image, but text".into())
    }
}

fn advice(error: &Error) -> &'static str {
    match error {
        Error::Unrecognised => {
            "; if it is a damaged diskette, name its system with --fs to read it"
        }
        Error::Ambiguous(_) => "; choose one with --fs",
        Error::NotFound(_) => "; `exorciser disk ls` lists what there is",
        Error::Exists(_) => "; choose another name",
        Error::Protected(_) => "; use --force, or clear the protection with `exorciser disk attr`",
        Error::NotEmpty(_) => "; use --recursive to delete what it holds too",
        Error::Full { .. } => "; delete some files, or use another diskette",
        Error::Character { .. } => "; change that, or store the file's bytes with --raw",
        Error::Damaged(_) => "; see `exorciser disk check`",
        _ => "",
    }
}

/// Adds to the error of a command that has `--force` that this would replace the file in the way.
pub fn offer_force(error: Error) -> anyhow::Error {
    match error {
        Error::Exists(_) => anyhow!("{error}; choose another name, or replace it with --force"),
        _ => error.into(),
    }
}

pub fn force(flag: bool) -> Force {
    if flag { Force::Yes } else { Force::No }
}

pub fn modified(path: &Path) -> Option<Timestamp> {
    host::clock::timestamp(fs::metadata(path).ok()?.modified().ok()?)
}
