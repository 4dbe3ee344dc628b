//! `disk sector`: one sector, shown or replaced.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use filesystems::{Error, Opened, mdos};
use host::image::ImageFile;

use super::table::cell;
use super::target::Target;
use super::volume::Volume;
use crate::output;
use crate::usage::hexadecimal;

const BYTES_IN_A_LINE: usize = 16;
/// Where the disk PROM loads the bootblock, and starts it.
const BOOTBLOCK_ADDRESS: u16 = 0x0020;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// The sector's number, counted from 0 (hexadecimal); MDOS's bootblock is 17
    #[arg(value_name = "PSN", value_parser = hexadecimal::<u32>)]
    psn: u32,
    /// Replace the sector by these plain bytes or S-records, filled up with zeros
    #[arg(long, value_name = "FILE")]
    put: Option<PathBuf>,
    /// Write the sector's bytes, not a table of them
    #[arg(long, conflicts_with = "put")]
    raw: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    match &args.put {
        Some(source) => args.replace(source),
        None => args.show(),
    }
}

impl Args {
    fn locate(&self, opened: &Opened) -> Result<(Volume, usize)> {
        if let (Err(error), None) = (&opened.disk, opened.image.geometry()) {
            return Err(self.target.explained(error.clone()));
        }
        let (volume, sector) = (Volume::of(opened), self.psn as usize);
        ensure!(
            sector < volume.count(),
            "{}: there is no PSN ${sector:02X}; the last is ${:02X}",
            self.target.name(),
            volume.count().saturating_sub(1)
        );
        Ok((volume, sector))
    }

    fn show(&self) -> Result<ExitCode> {
        let (volume, sector) = self.locate(&self.target.open()?)?;
        let bytes = volume.bytes(sector);
        if self.raw {
            output::write(bytes)?;
        } else {
            output::line(heading(&volume, sector))?;
            debugger::hex_dump(0, bytes, BYTES_IN_A_LINE).try_for_each(output::line)?;
        }
        if let Some(damage) = volume.damage(sector) {
            let name = self.target.name();
            bail!("{name}: PSN ${sector:02X}: {damage}, so these bytes cannot be trusted");
        }
        Ok(ExitCode::SUCCESS)
    }

    /// A diskette too damaged to be recognised may be mended so, but not one of a foreign system.
    fn replace(&self, source: &Path) -> Result<ExitCode> {
        let (mut file, image) = ImageFile::open(&self.target.path)?;
        let opened = self.target.opened(image)?;
        opened
            .notices
            .iter()
            .for_each(|notice| self.target.notice(notice));
        if let Err(error @ (Error::Foreign(_) | Error::Invalid(_))) = &opened.disk {
            return Err(self.target.explained(error.clone()));
        }
        let (mut volume, sector) = self.locate(&opened)?;
        let name = source.display();
        let (address, mut bytes) = content(source)?;
        let (length, span) = (bytes.len(), volume.span(sector));
        ensure!(
            (1..=span.len()).contains(&length),
            "{name}: it has {length} bytes, and the sector takes from 1 to {}",
            span.len()
        );
        let is_mdos = opened
            .system()
            .is_some_and(|system| system.name() == "mdos");
        if let Some(address) = address.filter(|&address| address != BOOTBLOCK_ADDRESS)
            && is_mdos
            && sector == usize::from(mdos::BOOTBLOCK.0)
        {
            output::notice(format_args!(
                "{name}: it is made for ${address:04X}, but a bootblock runs at ${BOOTBLOCK_ADDRESS:04X}"
            ));
        }
        bytes.resize(span.len(), 0);
        (volume.flat.write(span.start, &bytes)).context("the sector is not in the image")?;
        file.commit(&self.target.stored(&opened.image, &volume.flat)?)?;
        output::line(format_args!("{name} -> {}", heading(&volume, sector)))?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The sector's PSN, what its system calls it if that is something else, and its owner.
fn heading(volume: &Volume, sector: usize) -> String {
    let mut parts = vec![
        format!("PSN ${sector:02X}"),
        volume.name(sector..sector + 1),
    ];
    parts.extend(volume.owner(sector).map(cell));
    parts.dedup();
    parts.join(", ")
}

/// A file's bytes, and their address if it has S-records.
fn content(path: &Path) -> Result<(Option<u16>, Vec<u8>)> {
    let bytes = host::text::read_records(path)?;
    if !srecord::is_srecords(&bytes) {
        return Ok((None, bytes));
    }
    let program = srecord::parse(&bytes).with_context(|| path.display().to_string())?;
    Ok(program.image(0).map_or((None, Vec::new()), |image| {
        (Some(image.address), image.bytes)
    }))
}
