//! A machine as a RON file. Values are checked as they are parsed, so a mistake has its line.

use super::backslashes::with_paths_escaped;
use super::boards::{Board, Ram, Rom};
use super::firmware::{Firmware, is_known};
use anyhow::{Result, anyhow, ensure};
use host::files::Limit;
use host::text;
use machine::{Clock, Config, CpuKind, DiskProm, Revision};
use ron::extensions::Extensions;
use serde::{Deserialize, Deserializer, de::Error};
use station::Speed;
use station::settings::DriveSettings;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;
const DEEPEST_NESTING: usize = 64;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Machine")]
pub(super) struct File {
    #[serde(deserialize_with = "version")]
    version: (),
    #[serde(deserialize_with = "cpu")]
    pub cpu: Option<CpuKind>,
    #[serde(deserialize_with = "clock")]
    clock_mhz: Clock,
    #[serde(deserialize_with = "ram")]
    ram_kib: Option<u16>,
    #[serde(deserialize_with = "baud")]
    baud: Option<u32>,
    pub monitor_rom: Option<PathBuf>,
    pub disk_rom: Option<PathBuf>,
    controller: Option<Revision>,
    #[serde(deserialize_with = "drives")]
    pub drives: Option<Vec<Drive>>,
    pub printer: Option<PathBuf>,
    pub boot: Option<bool>,
    #[serde(deserialize_with = "speed")]
    pub speed: Option<Speed>,
    added_ram: Vec<Ram>,
    added_roms: Vec<Rom>,
    pub boards: Vec<Board>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Drive {
    image: Option<PathBuf>,
    write_protect: bool,
    discard: bool,
}

/// Reads a configuration. Its paths count from its own folder.
pub(super) fn read(path: &Path) -> Result<File> {
    let options = ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(DEEPEST_NESTING);
    let mut file: File = options
        .from_str(&with_paths_escaped(&text::read(path, Limit::SMALL)?))
        .map_err(|error| {
            anyhow!(
                "{}: line {}: {}",
                path.display(),
                error.span.start.line,
                error.code
            )
        })?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let images = file
        .drives
        .iter_mut()
        .flatten()
        .map(|drive| &mut drive.image);
    let lines = file
        .boards
        .iter_mut()
        .flat_map(|board| [&mut board.input, &mut board.output]);
    let others = [&mut file.monitor_rom, &mut file.disk_rom, &mut file.printer];
    let roms = file.added_roms.iter_mut().map(|rom| &mut rom.file);
    for path in images.chain(lines).chain(others).flatten().chain(roms) {
        *path = folder.join(&path);
    }
    Ok(file)
}

impl File {
    pub fn machine(&self, firmware: &Firmware) -> Result<Config> {
        if is_known(&firmware.disk_prom) {
            self.check_boards(&firmware.disk_prom)?;
        }
        let mut config = Config::new(firmware.monitor.clone(), firmware.disk_prom.clone())
            .with_cpu(firmware.cpu)
            .with_clock(self.clock_mhz)
            .with_baud(self.baud())?;
        config = self
            .controller
            .into_iter()
            .fold(config, Config::with_revision);
        config = self
            .ram_kib
            .into_iter()
            .try_fold(config, Config::with_ram_kib)?;
        for ram in &self.added_ram {
            config = ram.add_to(config)?;
        }
        for rom in &self.added_roms {
            config = rom.add_to(config)?;
        }
        self.boards
            .iter()
            .try_fold(config, |config, board| board.add_to(config))
    }

    /// Refuses boards that a PROM which we know is sure not to work with.
    fn check_boards(&self, prom: &DiskProm) -> Result<()> {
        let (name, revision) = (
            prom.name().unwrap_or("the built-in disk PROM"),
            prom.revision(),
        );
        ensure!(
            self.controller.is_none_or(|board| board == revision),
            "{name} needs `controller: {revision:?}`; leave the field out"
        );
        let times_itself = revision != Revision::First || prom.cpu() == Some(CpuKind::M6809);
        ensure!(
            times_itself || self.clock_mhz == Clock::Mhz1,
            "{name} works at 1 MHz only; leave out `clock_mhz`"
        );
        Ok(())
    }

    pub fn baud(&self) -> u32 {
        self.baud.unwrap_or(Config::DEFAULT_BAUD)
    }

    pub fn drive_settings(&self) -> [DriveSettings; 4] {
        std::array::from_fn(|index| {
            let drive = self.drives.as_ref().and_then(|drives| drives.get(index));
            let Drive {
                image,
                write_protect,
                discard,
            } = drive.cloned().unwrap_or_default();
            DriveSettings {
                image,
                write_protect,
                discard,
            }
        })
    }
}

fn version<'de, D: Deserializer<'de>>(value: D) -> Result<(), D::Error> {
    match u32::deserialize(value)? {
        VERSION => Ok(()),
        other => Err(Error::custom(format!(
            "this exorciser reads configurations of version {VERSION}, not {other}; a later one may"
        ))),
    }
}

fn cpu<'de, D: Deserializer<'de>>(value: D) -> Result<Option<CpuKind>, D::Error> {
    let number = Option::<u32>::deserialize(value)?;
    let cpu = number.map(|number| number.to_string().parse());
    cpu.transpose().map_err(Error::custom)
}

fn clock<'de, D: Deserializer<'de>>(value: D) -> Result<Clock, D::Error> {
    match f64::deserialize(value)? {
        1.0 => Ok(Clock::Mhz1),
        1.5 => Ok(Clock::Mhz1_5),
        2.0 => Ok(Clock::Mhz2),
        other => Err(Error::custom(format!(
            "{other} MHz is not possible: choose 1, 1.5 or 2"
        ))),
    }
}

fn ram<'de, D: Deserializer<'de>>(value: D) -> Result<Option<u16>, D::Error> {
    Config::check_ram_kib(u16::deserialize(value)?)
        .map(Some)
        .map_err(Error::custom)
}

fn baud<'de, D: Deserializer<'de>>(value: D) -> Result<Option<u32>, D::Error> {
    Config::check_baud(u32::deserialize(value)?)
        .map(Some)
        .map_err(Error::custom)
}

fn drives<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Vec<Drive>>, D::Error> {
    let drives = Option::<Vec<Drive>>::deserialize(value).map_err(|error| {
        Error::custom(format!(
            r#"{error}; drives are listed as [(image: "a.dsk"), ()]"#
        ))
    })?;
    match drives.as_ref().map_or(0, Vec::len) {
        ..=4 => Ok(drives),
        count => Err(Error::custom(format!(
            "{count} drives are not possible: list four at most"
        ))),
    }
}

fn speed<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Speed>, D::Error> {
    let text = match ron::Value::deserialize(value)? {
        ron::Value::String(text) => text,
        ron::Value::Number(factor) => factor.into_f64().to_string(),
        _ => {
            return Err(Error::custom(
                r#"a speed is "auto" or "max", in quotes, or a factor"#,
            ));
        }
    };
    text.parse().map(Some).map_err(Error::custom)
}
