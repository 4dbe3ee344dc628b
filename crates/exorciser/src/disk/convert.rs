//! `disk convert`: the same diskette in another container.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use diskette::{Container, Error};
use filesystems::{FileSystem, Opened};
use station::image::container_named_by;

use super::table::count;
use super::target::{Target, side_parser, system_parser};
use crate::output;
use crate::usage::wrong_usage;
use host::image;

#[derive(clap::Args)]
pub struct Args {
    /// The image to read, in any container
    from: PathBuf,
    /// The image to write: .dsk, .img, .xfd (all raw), .imd, .hfe or .atr
    to: PathBuf,
    /// The file system, which tells a raw image's geometry, if it is not to be recognised by content
    #[arg(long, value_name = "KIND", value_parser = system_parser(), ignore_case = true)]
    fs: Option<&'static dyn FileSystem>,
    /// The one side of a two-sided image that is to be copied
    #[arg(long, value_name = "0|1", value_parser = side_parser())]
    side: Option<u8>,
    /// Replace a file of the same name
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let container = container_of(&args.to);
    let opened = Target::at(&args.from, args.fs, args.side).open()?;
    ensure_convertible(&args.from, &opened, args.side)?;
    write(&opened, &args.to, container, args.force)?;
    let damage = match opened.image.flat().damaged().count() {
        0 => String::new(),
        sectors => format!("; {} cannot be read", count(sectors, "sector")),
    };
    let shape =
        (opened.image.geometry()).map_or(String::new(), |geometry| format!(" ({geometry})"));
    output::line(format_args!(
        "{}: {container}, from {}{shape}{damage}",
        args.to.display(),
        opened.image.container()
    ))?;
    Ok(ExitCode::SUCCESS)
}

/// The container that the name of an output asks for.
pub fn container_of(path: &Path) -> Container {
    container_named_by(path).unwrap_or_else(|| {
        wrong_usage(format!(
            "{}: the extension chooses the container; use .dsk, .img, .xfd, .imd, .hfe or .atr",
            path.display()
        ))
    })
}

/// Fails if the places of an image's sectors are not known, and tells if it lacks some.
pub fn ensure_convertible(path: &Path, opened: &Opened, side: Option<u8>) -> Result<()> {
    let (name, source) = (path.display(), &opened.image);
    if let (Err(error @ filesystems::Error::Invalid(_)), None, Some(_)) =
        (&opened.disk, side, source.why_read_only())
    {
        bail!("{name}: {error}");
    }
    if source.container() == Container::Raw && source.geometry().is_none() {
        let error = Error::UnknownGeometry {
            size: source.bytes().len(),
        };
        bail!("{name}: {error}; if it has a file system, name that with --fs");
    }
    if let Some(shortfall) = opened.shortfall() {
        output::notice(format_args!("{name}: {shortfall}"));
    }
    Ok(())
}

/// Writes a new image, and tells what it does not keep.
pub fn write(opened: &Opened, path: &Path, container: Container, force: bool) -> Result<()> {
    let name = path.display();
    let (stored, notices) = opened
        .convert(container)
        .with_context(|| name.to_string())?;
    image::create(path, &stored.bytes, force)?;
    for notice in notices {
        output::notice(format_args!("{name}: {notice}"));
    }
    for loss in image::describe_losses(&stored.losses) {
        output::notice(format_args!("{name}: not kept: {loss}"));
    }
    Ok(())
}
