//! RAM and ROM.
//!
//! | Address | What |
//! |---|---|
//! | `$0000` up | RAM, to `$E7FF` at most |
//! | `$E800-$EBFF` | The disk controller's PROM |
//! | `$EC00-$ECFF` | Devices |
//! | `$F000-$FBFF` | The monitor |
//! | `$FC00-$FCFF` | Devices |
//! | `$FF00-$FFFF` | The monitor's RAM, with the vectors |

use crate::{Config, DiskProm, Monitor};
use serde::{Deserialize, Serialize};
use std::fmt;

const SIZE: usize = 0x10000;
const MONITOR_RAM: u16 = 0xFF00;

/// What an address reads as when nothing answers. A guess: the data bus is taken to float high.
pub(crate) const OPEN_BUS: u8 = 0xFF;

/// Whether `address` is in one of the two pages of devices.
#[inline(always)]
pub(crate) fn is_device(address: u16) -> bool {
    address & 0xEF00 == 0xEC00
}

/// Whether any of the three bytes from `address` on is in a page of devices.
#[inline(always)]
pub(crate) fn reaches_device(address: u16) -> bool {
    // Most code lies below both pages, and is done with after one comparison.
    address >= 0xEC00 - 2 && {
        std::hint::cold_path();
        (address & 0xEFFF).wrapping_sub(0xEC00 - 2) < 0x100 + 2
    }
}

/// The whole address space as it reads, so that a read needs no decoding.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Memory {
    #[serde(with = "address_space")]
    pub bytes: Box<[u8; SIZE]>,
    pub ram: Ram,
}

/// The addresses that can be written: one stretch, from the monitor's RAM round through zero.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Ram {
    length: u16,
}

impl Ram {
    #[inline(always)]
    pub(crate) fn contains(self, address: u16) -> bool {
        address.wrapping_sub(MONITOR_RAM) < self.length
    }

    /// The first address past the RAM that starts at zero.
    pub(crate) fn end(self) -> u16 {
        MONITOR_RAM.wrapping_add(self.length)
    }
}

impl Memory {
    pub(crate) fn new(config: &Config) -> Self {
        let end = config.ram_kib * 1024;
        let mut bytes = Box::new([OPEN_BUS; SIZE]);
        bytes[..end.into()].fill(0);
        bytes[MONITOR_RAM.into()..].fill(0);
        for (address, rom) in [
            (DiskProm::ADDRESS, &config.disk_prom.0),
            (Monitor::ADDRESS, &config.monitor.0),
        ] {
            bytes[address.into()..][..rom.len()].copy_from_slice(rom);
        }
        Self {
            bytes,
            ram: Ram {
                length: end.wrapping_sub(MONITOR_RAM),
            },
        }
    }

    pub(crate) fn monitor(&self) -> Monitor {
        Monitor(self.bytes[Monitor::ADDRESS.into()..][..3072].to_vec())
    }

    pub(crate) fn disk_prom(&self) -> DiskProm {
        DiskProm(self.bytes[DiskProm::ADDRESS.into()..][..1024].to_vec())
    }

    pub(crate) fn is_rom(address: u16) -> bool {
        matches!(address, DiskProm::ADDRESS..=0xEBFF | Monitor::ADDRESS..=0xFBFF)
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Memory with RAM below ${:04X}", self.ram.end())
    }
}

/// serde's own arrays stop at 32 elements.
mod address_space {
    use super::SIZE;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    pub(super) fn serialize<S: Serializer>(
        bytes: &[u8; SIZE],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        bytes[..].serialize(serializer)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Box<[u8; SIZE]>, D::Error> {
        let bytes = Box::<[u8]>::deserialize(deserializer)?;
        bytes
            .try_into()
            .map_err(|_| D::Error::custom("memory is not 64 KiB"))
    }
}

#[test]
fn an_instruction_reaches_a_device_if_one_of_its_bytes_does() {
    for address in 0..=u16::MAX {
        let expected = (0..3).any(|offset| is_device(address.wrapping_add(offset)));
        assert_eq!(reaches_device(address), expected, "{address:04X}");
    }
}
