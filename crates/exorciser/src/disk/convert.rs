//! `disk convert`: the same diskette in another container.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use diskette::{Container, Diskette, Error, Image, Psn};
use filesystems::FileSystem;

use super::target::system_parser;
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
    let source = image::read(&args.from)?;
    image::flaw_notice(&args.from, &source)
        .into_iter()
        .for_each(output::notice);
    let system = args
        .fs
        .or_else(|| filesystems::recognise(&source.flat()).ok());
    let source = image::with_geometry_of(system, source);
    if source.container() == Container::Raw && source.geometry().is_none() {
        let error = Error::UnknownGeometry {
            size: source.bytes().len(),
        };
        bail!("{from}: {error}; if it has a file system, name that with --fs");
    }
    let shortfall = image::shortfall_notice(&args.from, &source);
    shortfall.iter().for_each(output::notice);
    let stored = if shortfall.is_some() && matches!(container, Container::Imd | Container::Hfe) {
        without_missing_sectors(&source).and_then(|diskette| container.write(&diskette))
    } else {
        source.convert(container)
    };
    let stored = stored.with_context(|| to.to_string())?;
    image::create(&args.to, &stored.bytes, args.force)?;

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

/// Filler in place of what a raw image lacks would pass for the data of the files that lie there.
fn without_missing_sectors(source: &Image) -> Result<Diskette, Error> {
    let mut diskette = source.diskette()?;
    if let Some(geometry) = source.geometry() {
        let present = source.bytes().len() / usize::from(geometry.sector_size);
        let missing = (present..geometry.sector_count())
            .filter_map(|psn| geometry.locate(Psn(psn.try_into().ok()?)));
        for place in missing {
            if let Some(track) = diskette.track_mut(place.cylinder, place.side) {
                let sectors = track.sectors_mut().iter_mut();
                sectors
                    .filter(|sector| sector.id.number == place.sector)
                    .for_each(|sector| sector.data = None);
            }
        }
    }
    Ok(diskette)
}
