//! What a machine is built from.

use crate::{Clock, DiskProm, Monitor};
use serde::{Deserialize, Serialize};

/// RAM ends where the disk PROM begins.
const MOST_RAM_KIB: u16 = 58;
const BAUD_RATES: [u32; 8] = [110, 150, 300, 600, 1200, 2400, 4800, 9600];

/// The boards of a machine and their settings.
#[derive(Clone, Debug)]
pub struct Config {
    pub(crate) monitor: Monitor,
    pub(crate) disk_prom: DiskProm,
    pub(crate) revision: Revision,
    pub(crate) clock: Clock,
    pub(crate) ram_kib: u16,
    pub(crate) baud: u32,
}

/// The two versions of the disk controller board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Revision {
    /// A step line for each direction, and write protection that reads high.
    First,
    /// Step and direction lines, and write protection that reads low.
    Later,
}

/// A setting that no board offers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConfigError {
    /// The size of RAM, in KiB.
    #[error("{0} KiB of RAM is not possible: choose 1 to {MOST_RAM_KIB}")]
    Ram(u16),
    /// The baud rate.
    #[error("{0} baud is not possible: choose one of {BAUD_RATES:?}")]
    Baud(u32),
}

impl Config {
    /// The console's baud rate, unless another is set.
    pub const DEFAULT_BAUD: u32 = 9600;

    /// 1 MHz, 58 KiB of RAM, 9600 baud, and the controller board that the PROM was written for.
    pub fn new(monitor: Monitor, disk_prom: DiskProm) -> Self {
        let revision = disk_prom.revision();
        Self {
            monitor,
            disk_prom,
            revision,
            clock: Clock::Mhz1,
            ram_kib: MOST_RAM_KIB,
            baud: Self::DEFAULT_BAUD,
        }
    }

    /// Chooses the CPU board.
    pub fn with_clock(self, clock: Clock) -> Self {
        Self { clock, ..self }
    }

    /// Chooses the controller board, whatever the PROM suggests.
    pub fn with_revision(self, revision: Revision) -> Self {
        Self { revision, ..self }
    }

    /// Sets the RAM from `$0000` up.
    pub fn with_ram_kib(self, ram_kib: u16) -> Result<Self, ConfigError> {
        Ok(Self {
            ram_kib: Self::check_ram_kib(ram_kib)?,
            ..self
        })
    }

    /// Sets the console's baud rate.
    pub fn with_baud(self, baud: u32) -> Result<Self, ConfigError> {
        Ok(Self {
            baud: Self::check_baud(baud)?,
            ..self
        })
    }

    /// Gives back a size of RAM if it is possible.
    pub fn check_ram_kib(ram_kib: u16) -> Result<u16, ConfigError> {
        (1..=MOST_RAM_KIB)
            .contains(&ram_kib)
            .then_some(ram_kib)
            .ok_or(ConfigError::Ram(ram_kib))
    }

    /// Gives back a baud rate if it is possible.
    pub fn check_baud(baud: u32) -> Result<u32, ConfigError> {
        BAUD_RATES
            .contains(&baud)
            .then_some(baud)
            .ok_or(ConfigError::Baud(baud))
    }
}
