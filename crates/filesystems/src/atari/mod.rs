//! Atari DOS 2 and its kin: DOS 1, 2.0 and 2.5, OS/A+, DOS XL and MyDOS.
//!
//! The structures are those of "Version 2 File Structure" in the OS/A+ handbook (OSS, 1983). A
//! double-density volume has boot sectors of 256 bytes like the rest, however its container stores
//! them.

mod boot;
mod check;
mod directory;
mod file;
mod identify;
mod vtoc;

use std::borrow::Cow;

use diskette::{Flat, Geometry, SideOrder};

use self::directory::{ATTRIBUTES, DELETED, SUBDIRECTORY, Slot};
use self::file::File;
use self::identify::identify;
use self::vtoc::{ROOT, Variety, Vtoc};
use crate::common::{Space, Survey, TextRules, short_name};
use crate::options::Shape;
use crate::{
    Attribute, Change, Confidence, Conversion, Density, Detail, Entry, Error, Extracted,
    FileSystem, Finding, HostFile, Info, Listing, NewOptions, Operations, Place, Result, SectorMap,
    Timestamp,
};

const TITLE: &str = "Atari DOS";

/// ATASCII has its own codes for these, and agrees with ASCII on letters, digits and most signs.
const TEXT: TextRules = TextRules {
    system: TITLE,
    line_end: &[0x9B],
    tab: 0x7F,
    end_mark: None,
};

/// A diskette that can be made.
struct Layout {
    shape: Shape,
    sector_size: u16,
    /// The VTOC's type byte and total.
    kind: u8,
    total: u16,
}

const fn layout(name: &'static str, sides: u8, density: Density, kind: u8, total: u16) -> Layout {
    let (sectors, sector_size) = match density {
        Density::Single => (18, 128),
        Density::Enhanced => (26, 128),
        Density::Double => (18, 256),
    };
    Layout {
        shape: Shape {
            name,
            cylinders: 40,
            sides,
            sectors,
            density,
        },
        sector_size,
        kind,
        total,
    }
}

const LAYOUTS: [Layout; 4] = [
    layout("90k", 1, Density::Single, 2, 707),
    layout("130k", 1, Density::Enhanced, 2, 1010),
    layout("180k", 1, Density::Double, 2, 707),
    layout("360k", 2, Density::Double, 3, 1428),
];

pub(crate) struct Atari;

fn vtoc(volume: &Flat) -> Vtoc {
    identify(volume).0
}

fn survey(volume: &Flat) -> Survey {
    check::survey(volume, vtoc(volume))
}

/// The volume with side 0 first, for the methods that are asked before the sides are put in order.
fn in_order(volume: &Flat) -> Cow<'_, Flat> {
    let mut volume = Cow::Borrowed(volume);
    if volume
        .geometry()
        .is_some_and(|geometry| geometry.sides == 2 && geometry.sector_size == 256)
    {
        volume.to_mut().reorder(SideOrder::OutAndBack);
    }
    volume
}

impl FileSystem for Atari {
    fn name(&self) -> &'static str {
        "atari"
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn recognise(&self, volume: &Flat) -> Option<Confidence> {
        identify(&in_order(volume)).1
    }

    fn geometry(&self, volume: &Flat) -> Option<Geometry> {
        vtoc(&in_order(volume)).geometry()
    }

    fn format(&self, options: &NewOptions) -> Result<(Flat, Geometry)> {
        if options.label.is_some() {
            return Err(Error::unsupported(TITLE, "keeps no name for a diskette"));
        }
        let Layout {
            shape,
            sector_size,
            kind,
            total,
        } = *options.choose(&LAYOUTS, |layout| layout.shape)?;
        let geometry = Geometry::new(shape.cylinders, shape.sides, shape.sectors, sector_size);
        let mut volume = Flat::new(vec![0; geometry.size()]);
        Vtoc::format(&mut volume, sector_size.into(), kind, total)?;
        let geometry = vtoc(&volume).geometry().unwrap_or(geometry);
        Ok((volume, geometry))
    }

    fn attributes(&self) -> &'static [Attribute] {
        &ATTRIBUTES.attributes
    }
}

impl Operations for Atari {
    fn info(&self, volume: &Flat) -> Result<Info> {
        let vtoc = vtoc(volume);
        Ok(Info {
            variant: vtoc.title(),
            label: String::new(),
            sector_size: vtoc.sectors.size,
            sectors: vtoc.sectors.count,
            free_sectors: Space::of(&survey(volume).map).free_count(),
            details: vec![Detail::new("boots_dos", boot::dos_start(volume).is_some())],
        })
    }

    fn list(&self, volume: &Flat) -> Result<Listing> {
        if directory::slots(volume, &vtoc(volume), ROOT).is_empty() {
            return Err(Error::Damaged(
                "the directory, sectors 361-368, cannot be read".into(),
            ));
        }
        Ok(survey(volume).listing())
    }

    fn read(&self, volume: &Flat, file: &Entry, conversion: &Conversion) -> Result<Extracted> {
        let vtoc = vtoc(volume);
        let slot = directory::find(volume, &vtoc, file)?;
        TEXT.export(
            File::follow(volume, &vtoc, &slot).extract(volume, &vtoc, &slot),
            conversion,
        )
    }

    fn reread(&self, volume: &Flat, file: &Entry) -> Result<Entry> {
        let vtoc = vtoc(volume);
        let slot = directory::find(volume, &vtoc, file)?;
        let followed = File::follow(volume, &vtoc, &slot);
        Ok(Entry {
            size: followed.size(),
            sectors: followed.chain.pieces.len(),
            ..slot.entry(&file.parents)
        })
    }

    fn stored_name(&self, name: &str) -> Result<String> {
        short_name::checked(
            name,
            |_| false,
            "a name has only letters and digits, and one dot",
        )
    }

    fn write(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        place: Place,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(usize, Vec<String>)> {
        let vtoc = vtoc(volume);
        let (data, warnings) = TEXT.import(file, conversion)?;
        space.ensure_sound(place.directory)?;
        let sectors = &space.take_lowest(data.len().div_ceil(file::capacity(&vtoc)).max(1))?;
        let mut slot = directory::take_slot(volume, &vtoc, place.directory, place.name)?;
        slot.describe(&vtoc, sectors);
        file::write(volume, &vtoc, &slot, sectors, &data)?;
        enter(volume, &vtoc, &slot, sectors)?;
        space.assign(slot.location, sectors.iter().copied());
        Ok((slot.location, warnings))
    }

    fn remove(&self, volume: &mut Flat, space: &mut Space, entry: &Entry) -> Result<()> {
        let vtoc = vtoc(volume);
        let slot = directory::find(volume, &vtoc, entry)?;
        if boot::dos_start(volume) == Some(slot.start) {
            boot::set_dos_start(volume, &vtoc, None)?;
        }
        // MyDOS's subdirectories keep their flag, so as not to pass for deleted files.
        Slot {
            flags: DELETED | slot.flags & SUBDIRECTORY,
            ..slot
        }
        .store(volume)?;
        vtoc.mark(
            volume,
            space.release(entry.location, 0..vtoc.reach, 1),
            true,
        )
    }

    fn rename(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        entry: &Entry,
        place: Place,
    ) -> Result<()> {
        let vtoc = vtoc(volume);
        let old = Slot {
            name: short_name::field(place.name),
            ..directory::find(volume, &vtoc, entry)?
        };
        if place.is_beside(entry) {
            return old.store(volume);
        }
        space.ensure_sound(place.directory)?;
        let Slot {
            location, number, ..
        } = directory::take_slot(volume, &vtoc, place.directory, place.name)?;
        let new = Slot {
            location,
            number,
            ..old
        };
        if !old.is_directory() {
            let file = File::follow(volume, &vtoc, &old);
            if let Some(fault) = file.fault(&vtoc) {
                return Err(Error::Damaged(format!(
                    "{} cannot be moved: {fault}",
                    entry.path()
                )));
            }
            let sectors = file.chain.pieces;
            file::link(volume, &vtoc, &new, &sectors)?;
        }
        Slot {
            flags: DELETED,
            name: [b' '; short_name::LENGTH],
            ..old
        }
        .store(volume)?;
        new.store(volume)
    }

    fn undelete(&self, volume: &mut Flat, entry: &Entry, name: &str) -> Result<()> {
        let vtoc = vtoc(volume);
        let mut slot = Slot {
            name: short_name::field(name),
            ..directory::find(volume, &vtoc, entry)?
        };
        let file = File::follow(volume, &vtoc, &slot);
        let fault = file.fault(&vtoc).or_else(|| file.miscount(&slot));
        let sectors = file.chain.pieces;
        survey(volume).ensure_intact(entry, &sectors, fault.as_deref())?;
        slot.describe(&vtoc, &sectors);
        enter(volume, &vtoc, &slot, &sectors)
    }

    fn makes_directories(&self, volume: &Flat) -> bool {
        matches!(vtoc(volume).variety, Variety::MyDos(_))
    }

    fn make_directory(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        place: Place,
        _date: Option<Timestamp>,
    ) -> Result<()> {
        let vtoc = vtoc(volume);
        space.ensure_sound(place.directory)?;
        let needed = ROOT.len();
        let sectors = space.take_together(needed, 0)?;
        let first = sectors[0];
        if sectors[needed - 1] != first + needed - 1 {
            return Err(Error::Fragmented);
        }
        let slot = directory::take_slot(volume, &vtoc, place.directory, place.name)?;
        vtoc.sectors.scatter(volume, first..first + needed, &[])?;
        Slot {
            flags: SUBDIRECTORY,
            count: needed,
            start: first + 1,
            ..slot
        }
        .store(volume)?;
        vtoc.mark(volume, first..first + needed, false)
    }

    fn change(&self, volume: &mut Flat, entry: &Entry, change: &Change) -> Result<()> {
        let slot = directory::find(volume, &vtoc(volume), entry)?;
        Slot {
            flags: ATTRIBUTES.apply(slot.flags, change, TITLE)?,
            ..slot
        }
        .store(volume)
    }

    fn map(&self, volume: &Flat) -> Result<SectorMap> {
        Ok(survey(volume).map)
    }

    fn check(&self, volume: &Flat) -> Result<Vec<Finding>> {
        Ok(survey(volume).findings())
    }

    fn repair(&self, volume: &mut Flat) -> Result<()> {
        check::repair(volume, vtoc(volume))
    }
}

/// Enters a file whose sectors are written in the directory and the VTOC, and in the boot sectors
/// if it is DOS.
fn enter(volume: &mut Flat, vtoc: &Vtoc, slot: &Slot, sectors: &[usize]) -> Result<()> {
    if slot.name == short_name::field(boot::DOS_FILE)
        && ROOT.contains(&(slot.location / vtoc.sectors.size))
    {
        boot::set_dos_start(volume, vtoc, Some(slot.start))?;
    }
    slot.store(volume)?;
    vtoc.mark(volume, sectors.iter().copied(), false)
}
