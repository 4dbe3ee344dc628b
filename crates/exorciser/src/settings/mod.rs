//! What machine to build: the MACHINE flags, over a configuration file, over the defaults.

mod backslashes;
mod boards;
mod file;
mod firmware;

use crate::start_and_stop::ask;
use crate::usage::{drive_number, wrong_usage};
use anyhow::{Context, Result};
use boards::Board;
use firmware::Firmware;
use machine::{CpuKind, DriveNumber};
use station::Speed;
use station::settings::{Settings, Start};
use std::path::PathBuf;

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
    /// The CPU [default: the one that the ROMs, or else the diskette in drive 0, are for]
    #[arg(long, value_name = "6800|6809")]
    cpu: Option<CpuKind>,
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
    /// Leave the images as they are, whatever is written to the diskettes
    #[arg(long)]
    pub discard: bool,
    /// As --discard, for one drive, 0 to 3
    #[arg(long, value_name = "DRIVE", value_parser = drive_number)]
    discard_drive: Vec<DriveNumber>,
    /// Wait for an image or a folder that another exorciser is using
    #[arg(long)]
    wait: bool,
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
    #[arg(long, value_name = "FILE", conflicts_with_all = ["disks", "config", "cpu", "monitor_rom", "disk_rom", "load", "no_boot"])]
    restore: Option<PathBuf>,
    /// With --restore: put images that have changed since back as the snapshot has them
    #[arg(long, requires = "restore", conflicts_with = "discard")]
    roll_back: bool,
    /// Save a snapshot at the end
    #[arg(long, value_name = "FILE")]
    snapshot: Option<PathBuf>,
}

/// A folder of KryoFlux streams is an image.
fn is_a_folder_drive(path: &std::path::Path) -> bool {
    path.is_dir() && host::image::capture_kind(path).is_none()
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

        let firmware = Firmware::read(
            flags.cpu.or(file.cpu),
            flags.monitor_rom.as_deref().or(file.monitor_rom.as_deref()),
            flags.disk_rom.as_deref().or(file.disk_rom.as_deref()),
        )?;
        let file_name = || {
            flags
                .config
                .clone()
                .unwrap_or_default()
                .display()
                .to_string()
        };
        let machine = file.machine(&firmware).with_context(file_name)?;
        let acias = file.boards.iter().filter_map(Board::connect);
        let acias = acias.collect::<Result<_>>().with_context(file_name)?;

        let boot = !flags.no_boot && file.boot.unwrap_or(true);
        // A folder does not boot, so it goes into the next drive.
        let begins_with_a_folder = boot
            && flags.load.is_none()
            && flags.disks.len() < DriveNumber::ALL.len()
            && flags
                .disks
                .first()
                .is_some_and(|first| is_a_folder_drive(first));
        let mut drives = file.drive_settings();
        let default_diskette = flags.disks.is_empty() && file.drives.is_none()
            || begins_with_a_folder && drives[0].image.is_none();
        let start = match (flags.restore, flags.load) {
            (Some(snapshot), _) => Start::Restore {
                snapshot,
                roll_back: if flags.roll_back { |_| true } else { ask },
            },
            (None, Some(program)) => Start::Load { program, run: boot },
            (None, None) if boot => Start::Boot { default_diskette },
            (None, None) => Start::Monitor,
        };

        for (drive, image) in drives
            .iter_mut()
            .skip(begins_with_a_folder.into())
            .zip(flags.disks)
        {
            drive.image = Some(image);
        }
        for number in flags.write_protect {
            drives[number.index()].write_protect = true;
        }
        for number in flags.discard_drive {
            drives[number.index()].discard = true;
        }
        if flags.wait && !flags.discard {
            let written = drives.iter().filter(|drive| !drive.discard);
            let fetched =
                host::fetch::fetched_mdos().filter(|_| default_diskette && !drives[0].discard);
            host::wait_for_locks(
                written
                    .filter_map(|drive| drive.image.clone())
                    .chain(fetched),
            );
        }

        Ok(Settings {
            machine,
            cpu_follows_diskette: !firmware.cpu_is_chosen,
            known_roms: firmware.names(),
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
            acias,
        })
    }
}
