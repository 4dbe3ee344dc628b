//! The two ROMs, from files as people have them.

use crate::boards::disk::Revision;
use crate::cpu::CpuKind;
use crc::{CRC_32_ISO_HDLC, Crc};

/// Where a ROM goes, and the dumps that are known for it.
struct Socket {
    role: &'static str,
    address: usize,
    size: usize,
    /// CRC-32 and name.
    known: &'static [(u32, &'static str)],
    forms: &'static str,
}

/// The later board's PROM also goes round with its last byte, which names the board, as zero.
const LATER_PROM_UNMARKED: u32 = 0xE664_F70E;

const MONITOR: Socket = Socket {
    role: "monitor",
    address: Monitor::ADDRESS as usize,
    size: 3072,
    known: &[
        (0x5A5D_B110, "EXbug 1.1"),
        (0xC002_759B, "EXbug 1.2"),
        (0x3E41_74CD, "EXbug09 2.1"),
    ],
    forms: "3,072 bytes for $F000-$FBFF, a 4 KiB dump of $F000-$FFFF",
};

const DISK_PROM: Socket = Socket {
    role: "disk PROM",
    address: DiskProm::ADDRESS as usize,
    size: 1024,
    known: &[
        (0x87BF_9B0D, "Motorola's EXORdisk PROM for the first board"),
        (0x09B1_E724, "Motorola's EXORdisk PROM for the later board"),
        (
            LATER_PROM_UNMARKED,
            "Motorola's EXORdisk PROM for the later board",
        ),
        (
            0xD58C_2988,
            "Motorola's 6809 EXORdisk PROM for the first board",
        ),
    ],
    forms: "1,024 bytes for $E800-$EBFF",
};

/// Why a file is not the ROM that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a {role}: {found}; expected {forms}, a 64 KiB memory image, or S-records")]
pub struct RomError {
    role: &'static str,
    found: String,
    forms: &'static str,
}

/// The monitor, EXbug or one like it: 3 KiB.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monitor(pub(crate) Vec<u8>);

impl Monitor {
    /// Where it starts.
    pub const ADDRESS: u16 = 0xF000;

    /// From exactly its bytes.
    pub fn new(bytes: &[u8; 3072]) -> Self {
        Self(bytes.to_vec())
    }

    /// From a dump of it or of `$F000-$FFFF`, a 64 KiB memory image, or S-records.
    pub fn from_file(file: &[u8]) -> Result<Self, RomError> {
        MONITOR.extract(file).map(Self)
    }

    /// The name of a known dump.
    pub fn name(&self) -> Option<&'static str> {
        MONITOR.name(&self.0)
    }

    /// The CPU that it was written for, if its banner says so.
    pub fn cpu(&self) -> Option<CpuKind> {
        let has = |text: &[u8]| {
            self.0
                .windows(text.len())
                .any(|bytes| bytes.eq_ignore_ascii_case(text))
        };
        match () {
            () if has(b"EXBUG09") => Some(CpuKind::M6809),
            () if has(b"EXBUG") => Some(CpuKind::M6800),
            () => None,
        }
    }

    /// What an operator types to boot drive 0. The 6800's EXbug has to be put into its debugger first.
    pub fn boot_keys(&self) -> &'static [u8] {
        match self.cpu() {
            Some(CpuKind::M6800) => b"MAIDE800;G",
            Some(CpuKind::M6809) | None => b"E800;G",
        }
    }
}

/// The disk controller's PROM: 1 KiB.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiskProm(pub(crate) Vec<u8>);

impl DiskProm {
    /// Where it starts.
    pub const ADDRESS: u16 = 0xE800;

    /// From exactly its bytes.
    pub fn new(bytes: &[u8; 1024]) -> Self {
        Self(bytes.to_vec())
    }

    /// From a dump of it, a 64 KiB memory image, or S-records.
    pub fn from_file(file: &[u8]) -> Result<Self, RomError> {
        DISK_PROM.extract(file).map(Self)
    }

    /// The name of a known dump. Those known drive two single-sided drives, and no more.
    pub fn name(&self) -> Option<&'static str> {
        DISK_PROM.name(&self.0)
    }

    /// The CPU that it was written for, if it begins as usual by loading the stack pointer.
    /// MDOS's bootblocks go by the same byte.
    pub fn cpu(&self) -> Option<CpuKind> {
        match self.0[..] {
            [0x8E, ..] => Some(CpuKind::M6800),
            [0x10, 0xCE, ..] => Some(CpuKind::M6809),
            _ => None,
        }
    }

    /// The board that it was written for: the later one if its last byte is `C`.
    pub fn revision(&self) -> Revision {
        if self.0.ends_with(b"C") || crc32(&self.0) == LATER_PROM_UNMARKED {
            Revision::Later
        } else {
            Revision::First
        }
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
    CRC.checksum(bytes)
}

impl Socket {
    fn name(&self, rom: &[u8]) -> Option<&'static str> {
        let crc = crc32(rom);
        self.known
            .iter()
            .find(|(known, _)| *known == crc)
            .map(|(_, name)| *name)
    }

    fn extract(&self, file: &[u8]) -> Result<Vec<u8>, RomError> {
        let rom = if srecord::is_srecords(file) {
            self.load(file)
        } else {
            self.cut(file)
        };
        rom.and_then(|rom| self.check(rom))
            .map_err(|found| RomError {
                role: self.role,
                found,
                forms: self.forms,
            })
    }

    fn cut(&self, file: &[u8]) -> Result<Vec<u8>, String> {
        let offset = match file.len() {
            0x10000 => self.address,
            size if size == self.size => 0,
            0x1000 if self.address == MONITOR.address => 0,
            0 => return Err("the file is empty".into()),
            size => {
                let other = MONITOR.name(file).or(DISK_PROM.name(file));
                return Err(other.map_or(format!("it has {size} bytes"), |name| {
                    format!("it is {name}")
                }));
            }
        };
        Ok(file[offset..][..self.size].to_vec())
    }

    /// Bytes that the records leave out are those of an erased EPROM. Records from a programmer,
    /// which start at zero, are taken too.
    fn load(&self, file: &[u8]) -> Result<Vec<u8>, String> {
        let program = srecord::parse(file).map_err(|error| error.to_string())?;
        let runs = program.runs();
        let has = |address| {
            runs.iter()
                .any(|run| (run.address.into()..run.end()).contains(&address))
        };
        let size = runs.iter().map(|run| run.end()).max().unwrap_or(0);
        let base = match () {
            () if has(self.address) => self.address,
            () if has(0) && size == self.size => 0,
            () => {
                return Err(format!(
                    "its S-records have nothing at ${:04X}",
                    self.address
                ));
            }
        };
        let mut memory = vec![0xFF; 0x10000];
        for run in runs {
            memory[run.address.into()..run.end()].copy_from_slice(&run.bytes);
        }
        Ok(memory[base..][..self.size].to_vec())
    }

    fn check(&self, rom: Vec<u8>) -> Result<Vec<u8>, String> {
        if rom.iter().all(|byte| *byte == rom[0]) {
            Err(format!("it is blank from ${:04X} on", self.address))
        } else if rom
            .iter()
            .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
        {
            Err("it is text".into())
        } else {
            Ok(rom)
        }
    }
}
