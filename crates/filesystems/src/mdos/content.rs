//! What a file holds, apart from where it lies: reading it from a diskette, damaged or not, and
//! making it anew.

use diskette::{FILLER, Flat, Psn};

use super::rib::{ADDRESS_SPACE, LOAD_STEP};
use super::tables::{self, CLUSTER_SECTORS, SECTOR_SIZE};
use super::{Attributes, File, Format, Load, ownership, text};
use crate::{Error, Numbering, Result, SectorUse};

/// A file's bytes and attributes, ready to be [stored](super::create).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Content {
    pub(super) bytes: Vec<u8>,
    pub(super) attributes: Attributes,
    pub(super) load: Load,
}

impl Content {
    /// ASCII records with their spaces compressed, from text whose lines end in `\n`.
    pub fn text(text: &str) -> Result<Self> {
        Ok(Self::stored(
            Format::Ascii,
            text::compress(&text::to_records(text)?),
        ))
    }

    /// A memory image, filled up with zeros to a multiple of eight bytes.
    pub fn memory_image(address: u16, bytes: &[u8], start: u16) -> Result<Self> {
        let refuse = |why: &str| {
            Err(Error::Invalid(format!(
                "this cannot be a memory image: {why}"
            )))
        };
        let size = bytes.len().next_multiple_of(LOAD_STEP);
        if !(1..=ADDRESS_SPACE).contains(&size) {
            return refuse(&format!(
                "it has {} bytes, and one has from 1 to {ADDRESS_SPACE}",
                bytes.len()
            ));
        }
        let sectors = size.div_ceil(SECTOR_SIZE);
        let bytes_in_last_sector = (size - (sectors - 1) * SECTOR_SIZE) as u8;
        let load = Load {
            sectors: sectors as u16,
            bytes_in_last_sector,
            address,
            start,
        };
        match load.fault(sectors) {
            Some(fault) => refuse(&fault),
            None => Ok(Self {
                load,
                ..Self::stored(Format::MemoryImage, bytes.to_vec())
            }
            .with(Attributes::CONTIGUOUS)),
        }
    }

    /// The same, with these flags set too.
    pub fn with(self, flags: Attributes) -> Self {
        Self {
            attributes: self.attributes | flags,
            ..self
        }
    }

    /// Bytes that are in this format already.
    pub(super) fn stored(format: Format, bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            attributes: format.into(),
            load: Load::default(),
        }
    }
}

/// A file as far as it could be read.
pub(super) struct Reading {
    pub content: Content,
    /// The logical sectors that the image has no data for. Filler stands in their place.
    gaps: Vec<usize>,
    pub damage: Vec<String>,
}

impl Reading {
    /// The content closed up over its gaps. In text, their filler would read as thousands of
    /// spaces.
    pub(super) fn without_gaps(&self) -> Content {
        let sectors = self.content.bytes.chunks(SECTOR_SIZE).enumerate();
        let present = sectors.filter(|(sector, _)| self.gaps.binary_search(sector).is_err());
        Content {
            bytes: present.flat_map(|(_, bytes)| bytes).copied().collect(),
            ..self.content
        }
    }
}

impl File {
    /// The lines of an ASCII file, each ended by `\n`; `None` if the file holds anything else, or
    /// is damaged.
    pub fn text(&self, volume: &Flat) -> Option<String> {
        let content = self.sound_content(volume)?;
        let is_text = content.attributes.format() == Format::Ascii && text::is_text(&content);
        is_text.then(|| text::to_host(&text::expand(&content.bytes)))
    }

    /// The whole content, if the RIB and every sector are sound.
    pub(super) fn sound_content(&self, volume: &Flat) -> Option<Content> {
        let sectors: Option<Vec<_>> = self
            .data_sectors()
            .map(|psn| tables::sector(volume, psn).copied())
            .collect();
        sectors
            .filter(|_| self.flaw.is_none())
            .map(|sectors| self.holding(sectors.into_flattened()))
    }

    fn holding(&self, bytes: Vec<u8>) -> Content {
        Content {
            bytes,
            attributes: self.entry.attributes,
            load: self.rib.load,
        }
    }

    /// As much of the content as there is.
    pub(super) fn read(&self, volume: &Flat) -> Reading {
        let mut damage: Vec<String> = self.flaw.iter().cloned().collect();
        let map = ownership::map(volume, &File::all(volume));
        let sectors: Vec<Psn> = if self.entry.is_deleted() {
            damage = ownership::obstacle_to_recovery(volume, &map, self)
                .into_iter()
                .collect();
            self.data_sectors().collect()
        } else if self.rib.segments.is_empty() {
            let guess = self.guess_sectors(volume, &map.sectors);
            damage.push(format!(
                "the {} allocated sectors that follow the RIB are taken for the file",
                guess.len()
            ));
            guess
        } else {
            self.data_sectors().take(map.sectors.len()).collect()
        };

        let mut report = |what: &str, test: fn(&SectorUse) -> bool| {
            let numbers = sectors.iter().map(|psn| usize::from(psn.0));
            let failing: Vec<_> = numbers
                .filter(|&number| map.sectors.get(number).is_some_and(test))
                .collect();
            if !failing.is_empty() {
                damage.push(format!("{} {what}", Numbering::Psn.describe(failing)));
            }
        };
        report("cannot be read", |sector| sector.damaged);
        report(
            "is cross-linked, and may hold another file's data",
            |sector| sector.rival.is_some(),
        );

        let data: Vec<_> = sectors
            .iter()
            .map(|&psn| tables::salvage(volume, psn))
            .collect();
        let bytes = data
            .iter()
            .flat_map(|sector| sector.unwrap_or(&[FILLER; SECTOR_SIZE]))
            .copied()
            .collect();
        Reading {
            content: self.holding(bytes),
            gaps: (0..data.len())
                .filter(|&sector| data[sector].is_none())
                .collect(),
            damage,
        }
    }

    /// With no RIB to go by: most files are in one piece, so what is allocated behind the RIB, and
    /// is no other file's, is most likely this one. Text ends with the first sector that is filled
    /// up with zeros.
    fn guess_sectors(&self, volume: &Flat, uses: &[SectorUse]) -> Vec<Psn> {
        let rib = usize::from(self.entry.rib.0);
        let other_ribs: Vec<_> = File::all(volume)
            .iter()
            .map(|file| usize::from(file.entry.rib.0))
            .collect();
        let is_unclaimed = |&sector: &usize| {
            let has_no_file =
                uses[sector].owner.is_none() || sector / CLUSTER_SECTORS == rib / CLUSTER_SECTORS;
            !uses[sector].marked_free && has_no_file && !other_ribs.contains(&sector)
        };
        let mut sectors: Vec<_> = (rib + 1..uses.len())
            .take_while(is_unclaimed)
            .map(|sector| Psn(sector as u16))
            .collect();
        let is_last =
            |&psn: &Psn| tables::salvage(volume, psn).is_some_and(|sector| sector.ends_with(&[0]));
        if self.entry.attributes.format() == Format::Ascii
            && let Some(last) = sectors.iter().position(is_last)
        {
            sectors.truncate(last + 1);
        }
        sectors
    }
}
