//! What a machine is built from.

use crate::boards::Boards;
use crate::boards::added::{AddedBoard, BoardKind};
use crate::boards::board::Jumpers;
use crate::boards::disk::Revision;
use crate::cpu::CpuKind;
use crate::map::Region;
use crate::memory::Memory;
use crate::rom::{DiskProm, Monitor};
use crate::time::Clock;
use std::ops::RangeInclusive;

/// RAM ends where the disk PROM begins.
const MOST_RAM_KIB: u16 = 58;
const BAUD_RATES: [u32; 8] = [110, 150, 300, 600, 1200, 2400, 4800, 9600];

/// The boards of a machine and their settings.
#[derive(Clone, Debug)]
pub struct Config {
    pub(crate) cpu: CpuKind,
    monitor: Monitor,
    disk_prom: DiskProm,
    revision: Revision,
    clock: Clock,
    ram_kib: u16,
    baud: u32,
    added: Vec<Addition>,
}

/// Something of the user's own on the bus.
#[derive(Clone, Debug)]
enum Addition {
    Ram(RangeInclusive<u16>),
    Rom(RangeInclusive<u16>, Vec<u8>),
    Board {
        kind: BoardKind,
        address: u16,
        irq: bool,
    },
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
    /// Two things that would answer at the same address.
    #[error("the {1} overlaps the {0}")]
    Overlap(Region, Region),
    /// Added memory that is empty, or that runs past the last address.
    #[error("{size} bytes are not possible at ${address:04X}: choose 1 to {}", 0x10000 - *.address as u32)]
    Size {
        /// Where it starts.
        address: u16,
        /// Its size in bytes.
        size: usize,
    },
}

impl Config {
    /// The console's baud rate, unless another is set.
    pub const DEFAULT_BAUD: u32 = 9600;

    /// A 6800 at 1 MHz, 58 KiB of RAM, 9600 baud, and the controller board that the PROM was
    /// written for.
    pub fn new(monitor: Monitor, disk_prom: DiskProm) -> Self {
        let revision = disk_prom.revision();
        Self {
            cpu: CpuKind::M6800,
            monitor,
            disk_prom,
            revision,
            clock: Clock::Mhz1,
            ram_kib: MOST_RAM_KIB,
            baud: Self::DEFAULT_BAUD,
            added: Vec::new(),
        }
    }

    /// Chooses the CPU of an [`AnyMachine`](crate::AnyMachine). The ROMs must be written for it.
    pub fn with_cpu(self, cpu: CpuKind) -> Self {
        Self { cpu, ..self }
    }

    /// Chooses the CPU board's clock.
    pub fn with_clock(self, clock: Clock) -> Self {
        Self { clock, ..self }
    }

    /// Chooses the controller board, whatever the PROM suggests.
    pub fn with_revision(self, revision: Revision) -> Self {
        Self { revision, ..self }
    }

    /// Sets the RAM from `$0000` up.
    pub fn with_ram_kib(self, ram_kib: u16) -> Result<Self, ConfigError> {
        let ram_kib = Self::check_ram_kib(ram_kib)?;
        Self { ram_kib, ..self }.without_overlap()
    }

    /// Sets the baud rate of the console, and of any added ACIA.
    pub fn with_baud(self, baud: u32) -> Result<Self, ConfigError> {
        Ok(Self {
            baud: Self::check_baud(baud)?,
            ..self
        })
    }

    /// Adds `size` bytes of RAM.
    pub fn with_ram_at(self, address: u16, size: usize) -> Result<Self, ConfigError> {
        self.with_addition(Addition::Ram(stretch(address, size)?))
    }

    /// Adds a ROM.
    pub fn with_rom_at(self, address: u16, contents: &[u8]) -> Result<Self, ConfigError> {
        self.with_addition(Addition::Rom(
            stretch(address, contents.len())?,
            contents.into(),
        ))
    }

    /// Adds a board whose registers start at `address`, and that may be wired to IRQ.
    pub fn with_board(self, kind: BoardKind, address: u16, irq: bool) -> Result<Self, ConfigError> {
        self.with_addition(Addition::Board { kind, address, irq })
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

    fn with_addition(mut self, addition: Addition) -> Result<Self, ConfigError> {
        self.added.push(addition);
        self.without_overlap()
    }

    fn without_overlap(self) -> Result<Self, ConfigError> {
        let (memory, boards) = self.build(self.cpu);
        let map = memory_map(&memory, &boards);
        let overlap = |[low, high]: &&[Region; 2]| low.addresses.contains(high.addresses.start());
        match map.array_windows().find(overlap).cloned() {
            Some([low, high]) => Err(ConfigError::Overlap(low, high)),
            None => Ok(self),
        }
    }

    pub(crate) fn build(&self, cpu: CpuKind) -> (Memory, Boards) {
        let (clock, baud) = (self.clock, self.baud);
        let mut memory = Memory::new(self.ram_kib);
        let mut boards = Boards::new(self.revision, clock, baud);
        memory.fit_firmware(&self.monitor, &self.disk_prom);
        boards.set_up_for(cpu);
        for addition in &self.added {
            match *addition {
                Addition::Ram(ref addresses) => memory.add_ram(addresses.clone()),
                Addition::Rom(ref addresses, ref bytes) => memory.add_rom(addresses.clone(), bytes),
                Addition::Board { kind, address, irq } => {
                    let jumpers = Jumpers {
                        address,
                        irq,
                        clock,
                        baud,
                    };
                    boards.added.push(AddedBoard::new(kind, jumpers));
                }
            }
        }
        (memory, boards)
    }
}

/// Everything that answers on the bus, in the order of addresses.
pub(crate) fn memory_map(memory: &Memory, boards: &Boards) -> Vec<Region> {
    let mut map = memory.regions();
    map.extend(boards.devices().into_iter().map(|(region, _)| region));
    map.sort_by_key(|region| *region.addresses.start());
    map
}

fn stretch(address: u16, size: usize) -> Result<RangeInclusive<u16>, ConfigError> {
    let last = || address.checked_add(size.checked_sub(1)?.try_into().ok()?);
    Ok(address..=last().ok_or(ConfigError::Size { address, size })?)
}
