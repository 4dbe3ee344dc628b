//! Directories: files of 32-byte entries, each a name and the LSN of a descriptor.
//!
//! The last character of a name has bit 7 set. Deleting a file zeroes the first. Every directory
//! begins with `..` and `.`.

use diskette::Flat;

use super::descriptor::{DIRECTORY_ATTRIBUTES, Descriptor};
use super::identification::Identification;
use crate::common::{Space, big_endian, bytes_at, patch, set_big_endian};
use crate::map::is_sound;
use crate::{Error, Result, Timestamp};

pub(super) const ENTRY_SIZE: usize = 32;
pub(super) const NAME_LENGTH: usize = 29;
const LAST_CHARACTER: u8 = 0x80;
/// A directory takes at least this many sectors at a time while it can, as OS-9's drives usually do, to save
/// segments.
const ALLOCATION: usize = 8;

pub(super) fn read_name(field: &[u8]) -> String {
    let length = field
        .iter()
        .position(|byte| byte & LAST_CHARACTER != 0)
        .map_or(field.len(), |last| last + 1);
    let letters = field[..length].iter().map(|byte| byte & !LAST_CHARACTER);
    letters
        .take_while(|&letter| letter != 0)
        .map(char::from)
        .collect()
}

/// Fills a field with a name that fits it.
pub(super) fn set_name(field: &mut [u8], name: &str) {
    field.fill(0);
    field[..name.len()].copy_from_slice(name.as_bytes());
    field[name.len().saturating_sub(1)] |= LAST_CHARACTER;
}

/// A place in a directory, and what it holds.
pub(super) struct Slot {
    pub location: usize,
    pub is_free: bool,
    /// In a free slot, `?` and what is left of the name.
    pub name: String,
    /// The descriptor's LSN.
    pub target: usize,
}

impl Slot {
    pub(super) fn read(volume: &Flat, location: usize) -> Option<Self> {
        let (name, target) = bytes_at(volume, location, ENTRY_SIZE)?.split_at(NAME_LENGTH);
        let is_free = name[0] == 0;
        let name = if is_free {
            format!("?{}", read_name(&name[1..]))
        } else {
            read_name(name)
        };
        Some(Self {
            location,
            is_free,
            name,
            target: big_endian(target),
        })
    }

    /// Whether it is `.` or `..`.
    pub(super) fn is_dot(&self) -> bool {
        matches!(&self.name[..], "." | "..")
    }
}

pub(super) fn write_slot(
    volume: &mut Flat,
    location: usize,
    name: &str,
    target: usize,
) -> Result<()> {
    let mut bytes = [0; ENTRY_SIZE];
    set_name(&mut bytes[..NAME_LENGTH], name);
    set_big_endian(&mut bytes[NAME_LENGTH..], target);
    patch(volume, location, &bytes)
}

/// OS-9 1.1 can end a directory just after the name of a file that it has renamed, and still lists
/// that file.
fn slot_count(directory: &Descriptor) -> usize {
    directory.size().div_ceil(ENTRY_SIZE)
}

/// Every slot of a directory that can be read.
pub(super) fn slots<'a>(
    volume: &'a Flat,
    id: &Identification,
    directory: &Descriptor,
) -> impl Iterator<Item = Slot> + use<'a> {
    let locations = id
        .sectors
        .slots(directory.sectors().0, ENTRY_SIZE)
        .take(slot_count(directory));
    locations.filter_map(|location| Slot::read(volume, location))
}

/// Makes a directory, and gives its descriptor's LSN. The root is its
/// own parent.
pub(super) fn create(
    volume: &mut Flat,
    space: &mut Space,
    id: &Identification,
    parent: Option<usize>,
    date: Option<Timestamp>,
) -> Result<usize> {
    let count = if space.free_count() >= 4 * ALLOCATION {
        ALLOCATION - 1
    } else {
        1
    };
    let mut directory = Descriptor::create(volume, space, id, count, DIRECTORY_ATTRIBUTES, date)?;
    let home = directory.home;
    for (name, target) in [("..", parent.unwrap_or(home)), (".", home)] {
        let (location, _) = free_slot(volume, space, id, &mut directory)?;
        write_slot(volume, location, name, target)?;
    }
    Ok(home)
}

/// The location of a free slot, and the sectors by which the directory had to grow for it.
pub(super) fn free_slot(
    volume: &mut Flat,
    space: &mut Space,
    id: &Identification,
    directory: &mut Descriptor,
) -> Result<(usize, Vec<usize>)> {
    let (mut sectors, fault) = directory.sectors();
    let index = slot_count(directory);
    let bytes = volume.bytes();
    let is_usable = |&location: &usize| {
        location < bytes.len()
            && bytes[location] == 0
            && is_sound(volume, location..location + ENTRY_SIZE)
    };
    if let Some(location) = id
        .sectors
        .slots(sectors.clone(), ENTRY_SIZE)
        .take(index)
        .find(is_usable)
    {
        return Ok((location, Vec::new()));
    }
    if let Some(fault) = fault {
        return Err(Error::Damaged(format!(
            "the directory cannot grow: {fault}"
        )));
    }
    let mut added = Vec::new();
    if index * ENTRY_SIZE == sectors.len() * id.sectors.size {
        // A large directory grows by half, or its 48 segments would hold no more than 3,072 files.
        let wanted = [sectors.len() / 2, ALLOCATION]
            .into_iter()
            .find(|&wanted| wanted >= ALLOCATION && space.free_count() >= 4 * wanted);
        added = space.take_together(
            wanted.unwrap_or(1).next_multiple_of(id.bitmap.cluster_size),
            0,
        )?;
        id.sectors.scatter(volume, added.iter().copied(), &[])?;
        id.bitmap.mark(volume, added.iter().copied(), true)?;
        sectors.extend(&added);
        directory.set_sectors(&sectors)?;
    }
    directory.set_size((index + 1) * ENTRY_SIZE);
    directory.store(volume)?;
    let (sector, offset) = (
        index * ENTRY_SIZE / id.sectors.size,
        index * ENTRY_SIZE % id.sectors.size,
    );
    let sector = sectors.get(sector).ok_or(Error::DirectoryFull)?;
    Ok((sector * id.sectors.size + offset, added))
}
