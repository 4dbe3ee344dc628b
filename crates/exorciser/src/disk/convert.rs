//! `disk convert`: the same diskette in another container.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use diskette::{Container, Error};
use filesystems::FileSystem;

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
    let (from, to) = (args.from.display(), args.to.display());
    let extension = args.to.extension().unwrap_or_default().to_string_lossy();
    let Some(container) = Container::from_extension(&extension) else {
        wrong_usage(format!(
            "{to}: the extension chooses the container; use .dsk, .img, .xfd, .imd, .hfe or .atr"
        ));
    };
    let opened = Target::at(&args.from, args.fs, args.side).open()?;
    let source = &opened.image;
    if let (Err(error @ filesystems::Error::Invalid(_)), None, Some(_)) =
        (&opened.disk, args.side, source.why_read_only())
    {
        bail!("{from}: {error}");
    }
    if source.container() == Container::Raw && source.geometry().is_none() {
        let error = Error::UnknownGeometry {
            size: source.bytes().len(),
        };
        bail!("{from}: {error}; if it has a file system, name that with --fs");
    }
    if let Some(shortfall) = opened.shortfall() {
        output::notice(format_args!("{from}: {shortfall}"));
    }
    let (stored, notices) = opened.convert(container).with_context(|| to.to_string())?;
    image::create(&args.to, &stored.bytes, args.force)?;

    for notice in notices {
        output::notice(format_args!("{to}: {notice}"));
    }
    for loss in image::describe_losses(&stored.losses) {
        output::notice(format_args!("{to}: not kept: {loss}"));
    }
    let shape = source
        .geometry()
        .map_or(String::new(), |geometry| format!(" ({geometry})"));
    output::line(format_args!(
        "{to}: {container}, from {}{shape}",
        source.container()
    ))?;
    Ok(ExitCode::SUCCESS)
}
