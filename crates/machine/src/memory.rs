//! RAM and ROM.

use crate::map::{OPEN_BUS, Region, RegionKind};
use crate::rom::{DiskProm, Monitor};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::RangeInclusive;

pub(crate) const ADDRESS_SPACE: usize = 0x10000;
const DISK_PROM: RangeInclusive<u16> = DiskProm::ADDRESS..=0xEBFF;
const MONITOR: RangeInclusive<u16> = Monitor::ADDRESS..=0xFBFF;
/// With the interrupt vectors.
const MONITOR_RAM: u16 = 0xFF00;

/// The whole address space as it reads, so that a read needs no decoding.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Memory {
    #[serde(with = "address_space")]
    pub bytes: Box<[u8; ADDRESS_SPACE]>,
    pub ram: MainRam,
    #[serde(default)]
    pub added_ram: Vec<RangeInclusive<u16>>,
    #[serde(default)]
    added_rom: Vec<RangeInclusive<u16>>,
}

/// The RAM that every machine has: one stretch, from the monitor's RAM round through zero.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct MainRam {
    length: u16,
}

impl MainRam {
    #[inline(always)]
    pub(crate) fn contains(self, address: u16) -> bool {
        address.wrapping_sub(MONITOR_RAM) < self.length
    }

    /// The last address of the part that starts at zero.
    fn last(self) -> u16 {
        (MONITOR_RAM - 1).wrapping_add(self.length)
    }
}

impl Memory {
    /// With RAM all zeros, and the ROMs' sockets empty.
    pub(crate) fn new(ram_kib: u16) -> Self {
        let end = ram_kib * 1024;
        let mut bytes = Box::new([OPEN_BUS; ADDRESS_SPACE]);
        bytes[..end.into()].fill(0);
        bytes[MONITOR_RAM.into()..].fill(0);
        Self {
            bytes,
            ram: MainRam {
                length: end.wrapping_sub(MONITOR_RAM),
            },
            added_ram: Vec::new(),
            added_rom: Vec::new(),
        }
    }

    pub(crate) fn fit_firmware(&mut self, monitor: &Monitor, disk_prom: &DiskProm) {
        self.bytes[indices(&MONITOR)].copy_from_slice(&monitor.0);
        self.bytes[indices(&DISK_PROM)].copy_from_slice(&disk_prom.0);
    }

    pub(crate) fn add_ram(&mut self, addresses: RangeInclusive<u16>) {
        self.bytes[indices(&addresses)].fill(0);
        self.added_ram.push(addresses);
    }

    pub(crate) fn add_rom(&mut self, addresses: RangeInclusive<u16>, contents: &[u8]) {
        self.bytes[indices(&addresses)].copy_from_slice(contents);
        self.added_rom.push(addresses);
    }

    pub(crate) fn monitor(&self) -> Monitor {
        Monitor(self.bytes[indices(&MONITOR)].to_vec())
    }

    pub(crate) fn disk_prom(&self) -> DiskProm {
        DiskProm(self.bytes[indices(&DISK_PROM)].to_vec())
    }

    #[inline]
    pub(crate) fn is_ram(&self, address: u16) -> bool {
        self.ram.contains(address) || is_among(&self.added_ram, address)
    }

    pub(crate) fn is_rom(&self, address: u16) -> bool {
        is_among(&[DISK_PROM, MONITOR], address) || is_among(&self.added_rom, address)
    }

    pub(crate) fn regions(&self) -> Vec<Region> {
        use RegionKind::{Ram, Rom};
        let mut regions = vec![
            Region::new(Ram, "RAM", 0..=self.ram.last()),
            Region::new(Rom, "disk PROM", DISK_PROM),
            Region::new(Rom, "monitor", MONITOR),
            Region::new(Ram, "monitor's RAM", MONITOR_RAM..=0xFFFF),
        ];
        for (kind, name, added) in [
            (Ram, "added RAM", &self.added_ram),
            (Rom, "added ROM", &self.added_rom),
        ] {
            regions.extend(
                added
                    .iter()
                    .map(|addresses| Region::new(kind, name, addresses.clone())),
            );
        }
        regions
    }
}

#[inline]
pub(crate) fn is_among(stretches: &[RangeInclusive<u16>], address: u16) -> bool {
    stretches.iter().any(|stretch| stretch.contains(&address))
}

fn indices(addresses: &RangeInclusive<u16>) -> RangeInclusive<usize> {
    usize::from(*addresses.start())..=usize::from(*addresses.end())
}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Memory with RAM up to ${:04X}", self.ram.last())
    }
}

/// serde's own arrays stop at 32 elements.
mod address_space {
    use super::ADDRESS_SPACE;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    pub(super) fn serialize<S: Serializer>(
        bytes: &[u8; ADDRESS_SPACE],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        bytes[..].serialize(serializer)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Box<[u8; ADDRESS_SPACE]>, D::Error> {
        let bytes = Box::<[u8]>::deserialize(deserializer)?;
        bytes
            .try_into()
            .map_err(|_| D::Error::custom("memory is not 64 KiB"))
    }
}
