//! Boards of the user's own, as a configuration lists them.

use crate::output;
use anyhow::{Context, Result, ensure};
use host::{TcpLine, text};
use machine::{BoardKind, Config, ConfigError};
use serde::Deserialize;
use station::settings::{AciaSettings, SerialLine};
use std::path::PathBuf;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Ram {
    at: u16,
    size: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rom {
    at: u16,
    pub file: PathBuf,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Board {
    kind: BoardKind,
    at: u16,
    #[serde(default)]
    irq: bool,
    pub input: Option<PathBuf>,
    pub output: Option<PathBuf>,
    tcp: Option<u16>,
}

impl Ram {
    pub fn add_to(&self, config: Config) -> Result<Config> {
        config.with_ram_at(self.at, self.size).map_err(with_advice)
    }
}

impl Rom {
    pub fn add_to(&self, config: Config) -> Result<Config> {
        let file = text::read_records(&self.file)?;
        let contents = match srecord::is_srecords(&file) {
            true => self
                .load(&file)
                .with_context(|| self.file.display().to_string())?,
            false => file,
        };
        config.with_rom_at(self.at, &contents).map_err(with_advice)
    }

    /// Bytes that the records leave out are those of an erased EPROM.
    fn load(&self, records: &[u8]) -> Result<Vec<u8>> {
        let mut contents = Vec::new();
        for run in srecord::parse(records)?.runs() {
            let offset = run.address.checked_sub(self.at).with_context(|| {
                format!(
                    "it loads at ${:04X}, below the ROM at ${:04X}",
                    run.address, self.at
                )
            })?;
            let place = usize::from(offset)..usize::from(offset) + run.bytes.len();
            contents.resize(contents.len().max(place.end), 0xFF);
            contents[place].copy_from_slice(&run.bytes);
        }
        Ok(contents)
    }
}

impl Board {
    pub fn add_to(&self, config: Config) -> Result<Config> {
        let has_line = self.input.is_some() || self.output.is_some() || self.tcp.is_some();
        ensure!(
            self.kind == BoardKind::Acia || !has_line,
            "the {:?} at ${:04X} has no serial line; leave out `input`, `output` and `tcp`",
            self.kind,
            self.at
        );
        config
            .with_board(self.kind, self.at, self.irq)
            .map_err(with_advice)
    }

    /// The far end of its line, if it is an ACIA. This opens its port, and says where that is.
    pub fn connect(&self) -> Option<Result<AciaSettings>> {
        let listen = |port| -> Result<Box<dyn SerialLine>> {
            let line = TcpLine::listen(port)?;
            output::notice(format_args!(
                "the ACIA at ${:04X} is on {}",
                self.at, line.address
            ));
            Ok(Box::new(line))
        };
        (self.kind == BoardKind::Acia).then(|| {
            Ok(AciaSettings {
                address: self.at,
                input: self.input.clone(),
                output: self.output.clone(),
                socket: self.tcp.map(listen).transpose()?,
            })
        })
    }
}

fn with_advice(error: ConfigError) -> anyhow::Error {
    match &error {
        ConfigError::Overlap(low, _) if low.name == "RAM" => {
            anyhow::anyhow!("{error}; move it, or lower `ram_kib`")
        }
        ConfigError::Overlap(..) => anyhow::anyhow!("{error}; choose another address"),
        _ => error.into(),
    }
}
