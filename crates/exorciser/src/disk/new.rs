//! `disk new`: an empty diskette, a bootable one, or one that has yet to be formatted.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::SystemTime;

use anyhow::{Context, Result, anyhow};
use diskette::{Container, Diskette, FILLER, Flat, Geometry, Image};
use filesystems::mdos::{self, Mdos};
use filesystems::{Density, Disk, Error, FileSystem, NewOptions, Timestamp};

use super::table::count;
use super::target::{Target, system_parser};
use crate::output;
use crate::usage::wrong_usage;
use host::image;
use station::image::container_for;

#[derive(clap::Args)]
pub struct Args {
    /// The new image; .imd, .hfe and .atr choose those containers, and any other extension a raw
    /// file
    #[arg(value_name = "IMAGE")]
    path: PathBuf,
    /// The file system [default: mdos, or atari for .atr and .xfd]
    #[arg(long, value_name = "KIND", value_parser = system_parser(), ignore_case = true)]
    fs: Option<&'static dyn FileSystem>,
    /// One side or two
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=2))]
    sides: Option<u8>,
    /// The tracks on each side
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    cylinders: Option<u8>,
    /// The sectors on each track
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    sectors: Option<u8>,
    /// The sectors in a cluster (OS-9)
    #[arg(long, value_name = "N")]
    cluster: Option<u16>,
    /// The density
    #[arg(long)]
    density: Option<DensityArg>,
    /// One of the file system's layouts by name, such as xdos
    #[arg(long, value_name = "NAME")]
    layout: Option<String>,
    /// The diskette's name
    #[arg(long, value_name = "NAME")]
    label: Option<String>,
    /// The day that it is made, such as 1982-06-29 [default: today]
    #[arg(long)]
    date: Option<Timestamp>,
    /// Make it bootable, with the system files of this MDOS diskette
    #[arg(long, value_name = "IMAGE")]
    system_from: Option<PathBuf>,
    /// Write no file system, and no sectors if the container can hold blank tracks
    #[arg(long, conflicts_with_all = ["system_from", "label", "date"])]
    unformatted: bool,
    /// Replace a file of the same name
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum DensityArg {
    Single,
    Enhanced,
    Double,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let name = || args.path.display().to_string();
    let container = container_for(&args.path);
    let extension = args
        .path
        .extension()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let by_extension =
        filesystems::named("atari").filter(|_| extension == "atr" || extension == "xfd");
    let system = args.fs.or(by_extension).unwrap_or(&Mdos);
    if args.system_from.is_some() && system.name() != Mdos.name() {
        wrong_usage("--system-from makes MDOS diskettes only");
    }

    let mut options = args.options();
    let source = args
        .system_from
        .as_deref()
        .map(|path| Target::at(path, Some(&Mdos), None));
    let source = source
        .map(|target| {
            target
                .inspect(|disk| Ok(disk.volume().clone()))
                .map(|volume| (target, volume))
        })
        .transpose()?;
    // XDOS boots only from its own kind of diskette.
    if let Some(geometry) = source
        .as_ref()
        .and_then(|(_, volume)| Mdos.geometry(volume))
    {
        options.cylinders.get_or_insert(geometry.cylinders);
    }
    let (mut volume, geometry) = system
        .format(&options)
        .unwrap_or_else(|error| wrong_usage(format!("{}: {error}", name())));
    if let Some((target, source)) = source {
        mdos::copy_system(&source, &mut volume).map_err(|error| match error {
            Error::Full { .. } => {
                anyhow!("{}: too small for the system files; try --sides 2", name())
            }
            _ => target.explained(error),
        })?;
    }

    let (bytes, summary) = if args.unformatted {
        (
            unformatted(container, geometry).with_context(name)?,
            "unformatted".into(),
        )
    } else {
        let image = Image::from_raw(geometry, volume.bytes().to_vec());
        (
            image
                .convert_for(filesystems::conventions_of(system), container)
                .with_context(name)?
                .bytes,
            summary(system, volume)?,
        )
    };
    image::create(&args.path, &bytes, args.force)?;
    output::line(format_args!("{}: {summary} ({geometry})", name()))?;
    Ok(ExitCode::SUCCESS)
}

impl Args {
    fn options(&self) -> NewOptions {
        let mut options = NewOptions::default();
        (options.sides, options.cylinders, options.sectors) =
            (self.sides, self.cylinders, self.sectors);
        (options.layout, options.label) = (self.layout.clone(), self.label.clone());
        options.cluster_sectors = self.cluster;
        options.date = self
            .date
            .or_else(|| host::clock::timestamp(SystemTime::now()));
        options.density = self.density.map(|density| match density {
            DensityArg::Single => Density::Single,
            DensityArg::Enhanced => Density::Enhanced,
            DensityArg::Double => Density::Double,
        });
        options
    }
}

/// A file of sectors cannot be blank, so it gets what a formatter writes.
fn unformatted(container: Container, geometry: Geometry) -> Result<Vec<u8>> {
    let stored = match container {
        Container::Raw | Container::Atr => {
            Image::from_raw(geometry, vec![FILLER; geometry.size()]).convert(container)
        }
        _ => container.write(&Diskette::unformatted(geometry.sides)),
    };
    Ok(stored?.bytes)
}

fn summary(system: &'static dyn FileSystem, volume: Flat) -> Result<String> {
    let disk = Disk::with_system(system, volume);
    let (info, files) = (disk.info()?, disk.list()?.live().count());
    Ok(format!(
        "{}, {}, {} sectors free",
        info.variant,
        count(files, "file"),
        info.free_sectors
    ))
}
