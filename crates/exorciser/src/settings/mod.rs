//! What machine to build: the MACHINE flags, over a configuration file, over the defaults.

mod backslashes;
mod file;

use crate::start_and_stop::ask;
use crate::usage::wrong_usage;
use anyhow::{Context, Result};
use host::text;
use machine::{Config, DiskProm, DriveNumber, Monitor, RomError};
use station::Speed;
use station::settings::{Settings, Start};
use std::path::{Path, PathBuf};

/// The flags of every command that runs a machine.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Machine")]
pub struct MachineArgs {
    /// Images or folders for drives 0 to 3 [default: the fetched MDOS, or the starter diskette]
    #[arg(value_name = "DISK", num_args = 0..=4, help_heading = "Arguments")]
    pub disks: Vec<PathBuf>,
    /// The machine as a RON file; flags override it
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// A monitor ROM, such as EXbug, in place of the built-in one
    #[arg(long, value_name = "FILE")]
    monitor_rom: Option<PathBuf>,
    /// A disk controller PROM in place of the built-in one
    #[arg(long, value_name = "FILE")]
    disk_rom: Option<PathBuf>,
    /// Times real speed, `max`, or `auto`: real, but flat out while a drive works
    #[arg(long, value_name = "FACTOR|max|auto")]
    speed: Option<Speed>,
    /// Stay in the monitor
    #[arg(long)]
    no_boot: bool,
    /// Leave the images as they are, whatever the guest writes
    #[arg(long)]
    pub discard: bool,
    /// Write-protect the diskette in a drive, 0 to 3
    #[arg(long, value_name = "DRIVE", value_parser = drive_number)]
    write_protect: Vec<DriveNumber>,
    /// Append what the printer prints to a file
    #[arg(long, value_name = "FILE")]
    printer: Option<PathBuf>,
    /// Append the console to a file, as clean text
    #[arg(long, value_name = "FILE")]
    transcript: Option<PathBuf>,
    /// A paper tape for the console's reader
    #[arg(long, value_name = "FILE")]
    reader: Option<PathBuf>,
    /// Append what the console's paper-tape punch punches to a file
    #[arg(long, value_name = "FILE")]
    punch: Option<PathBuf>,
    /// Load S-records and start them, in place of booting
    #[arg(long, value_name = "FILE")]
    load: Option<PathBuf>,
    /// Carry on from a snapshot, with its machine and diskettes
    #[arg(long, value_name = "FILE", conflicts_with_all = ["disks", "config", "monitor_rom", "disk_rom", "load", "no_boot"])]
    restore: Option<PathBuf>,
    /// With --restore: put images that have changed since back as the snapshot has them
    #[arg(long, requires = "restore", conflicts_with = "discard")]
    roll_back: bool,
    /// Save a snapshot at the end
    #[arg(long, value_name = "FILE")]
    snapshot: Option<PathBuf>,
}

fn drive_number(text: &str) -> Result<DriveNumber, &'static str> {
    text.parse()
        .ok()
        .and_then(DriveNumber::new)
        .ok_or("the drives are 0, 1, 2 and 3")
}

impl MachineArgs {
    pub fn settings(&self) -> Result<Settings> {
        let flags = self.clone();
        if flags.disks.len() > DriveNumber::ALL.len() {
            wrong_usage("there are four drives, so four DISKs at most");
        }
        let file = flags
            .config
            .as_deref()
            .map(file::read)
            .transpose()?
            .unwrap_or_default();

        let monitor = read_rom(
            flags.monitor_rom.as_ref().or(file.monitor_rom.as_ref()),
            Monitor::from_file,
        )?;
        let disk_prom = read_rom(
            flags.disk_rom.as_ref().or(file.disk_rom.as_ref()),
            DiskProm::from_file,
        )?;
        let names = [
            monitor.as_ref().and_then(Monitor::name),
            disk_prom.as_ref().and_then(DiskProm::name),
        ];
        let built_in = DiskProm::new(roms::DISK_PROM);
        let disk_prom = disk_prom.unwrap_or(built_in.clone());
        if let Some(path) = flags
            .config
            .as_ref()
            .filter(|_| disk_prom.name().is_some() || disk_prom == built_in)
        {
            file.check_boards(&disk_prom)
                .with_context(|| path.display().to_string())?;
        }
        let monitor = monitor.unwrap_or_else(|| Monitor::new(roms::MONITOR));
        let machine = file.apply_to(Config::new(monitor, disk_prom))?;

        let boot = !flags.no_boot && file.boot.unwrap_or(true);
        let start = match (flags.restore, flags.load) {
            (Some(snapshot), _) => Start::Restore {
                snapshot,
                roll_back: if flags.roll_back { |_| true } else { ask },
            },
            (None, Some(program)) => Start::Load { program, run: boot },
            (None, None) if boot => Start::Boot {
                default_diskette: flags.disks.is_empty() && file.drives.is_none(),
            },
            (None, None) => Start::Monitor,
        };

        let mut drives = file.drive_settings();
        for (drive, image) in drives.iter_mut().zip(flags.disks) {
            drive.image = Some(image);
        }
        for number in flags.write_protect {
            drives[number.index()].write_protect = true;
        }

        Ok(Settings {
            machine,
            known_roms: names.into_iter().flatten().collect(),
            baud: file.baud(),
            drives,
            start,
            speed: flags.speed.or(file.speed),
            discard: flags.discard,
            printer: flags.printer.or(file.printer),
            transcript: flags.transcript,
            reader: flags.reader,
            punch: flags.punch,
            snapshot: flags.snapshot,
        })
    }
}

fn read_rom<Rom>(
    path: Option<impl AsRef<Path>>,
    parse: fn(&[u8]) -> Result<Rom, RomError>,
) -> Result<Option<Rom>> {
    let read =
        |path: &Path| parse(&text::read_records(path)?).with_context(|| path.display().to_string());
    path.map(|path| read(path.as_ref())).transpose()
}
