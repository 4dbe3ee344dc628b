//! Reading and changing the machine's memory, which disturbs no chip.

use crate::error::{Result, fail};
use machine::{AnyMachine, Region, RegionKind};

/// The `N` bytes from `address` on.
#[inline]
pub(crate) fn array_at<const N: usize>(machine: &AnyMachine, address: u16) -> [u8; N] {
    std::array::from_fn(|offset| machine.peek(address.wrapping_add(offset as u16)))
}

/// The word at `address`, high byte first.
pub(crate) fn word_at(machine: &AnyMachine, address: u16) -> u16 {
    u16::from_be_bytes(array_at(machine, address))
}

/// `count` bytes from `address` on.
pub(crate) fn bytes_at(machine: &AnyMachine, address: u16, count: usize) -> Vec<u8> {
    (0..count)
        .map(|offset| machine.peek(address.wrapping_add(offset as u16)))
        .collect()
}

/// Every address that has RAM or ROM, in order.
pub(crate) fn memory_addresses(machine: &AnyMachine) -> impl Iterator<Item = u16> + use<> {
    let regions = machine.memory_map().into_iter();
    regions
        .filter(|region| region.kind != RegionKind::Device)
        .flat_map(|region| region.addresses)
}

/// The first address past the RAM that starts at zero.
pub(crate) fn end_of_ram(machine: &AnyMachine) -> u16 {
    (0..=u16::MAX)
        .find(|&address| !machine.is_ram(address))
        .unwrap_or(u16::MAX)
}

/// Changes memory, ROM included: all of the runs of bytes, or none if one has no room.
pub fn write_memory(machine: &mut AnyMachine, runs: &[(u16, &[u8])]) -> Result {
    for &(first, bytes) in runs {
        if bytes.len() > (first..=u16::MAX).len() {
            fail!("${:X} bytes from ${first:04X} run past $FFFF", bytes.len());
        }
        let mut addresses = (first..=u16::MAX).take(bytes.len());
        if let Some(address) = addresses.find(|&address| !is_memory(machine, address)) {
            fail!("there is no memory at ${address:04X}; see `map`");
        }
    }
    for &(first, bytes) in runs {
        for (address, &byte) in (first..=u16::MAX).zip(bytes) {
            machine.poke(address, byte);
        }
    }
    Ok(())
}

/// Whether there is RAM or ROM at `address`.
pub(crate) fn is_memory(machine: &AnyMachine, address: u16) -> bool {
    let is_rom = |region: Region| region.kind == RegionKind::Rom;
    machine.is_ram(address) || machine.region_at(address).is_some_and(is_rom)
}
