//! RBF, the random block file manager of Microware's OS-9.
//!
//! LSN 0 identifies the diskette and the allocation map follows it. Everything else is a file with
//! a descriptor, the root directory included. Numbers are stored high byte first.

mod check;
mod descriptor;
mod directory;
mod identification;

use diskette::{FILLER, Flat, Geometry, MAX_IMAGE_SIZE};

use self::descriptor::{ATTRIBUTES, DATA_ATTRIBUTES, Descriptor, PROGRAM_ATTRIBUTES};
use self::directory::{ENTRY_SIZE, NAME_LENGTH, Slot, write_slot};
use self::identification::{DD_NAM, EIGHT_INCH_CYLINDERS, Identification, SECTOR};
use crate::common::{Space, Survey, TextRules, checked_label, patch};
use crate::options::Shape;
use crate::{
    Attribute, Change, Confidence, Conversion, Density, Detail, Entry, Error, Extracted,
    FileSystem, Finding, HostFile, Info, Listing, NewOptions, Operations, Place, Result, SectorMap,
    Timestamp,
};

const TITLE: &str = "OS-9";
const TEXT: TextRules = TextRules {
    system: TITLE,
    line_end: b"\r",
    tab: b'\t',
    end_mark: None,
};
/// What a module begins with, on the 6809 and on the 68000.
const MODULE_MARKS: [[u8; 2]; 2] = [[0x87, 0xCD], [0x4A, 0xFC]];

/// These are starting points: any of their figures may be changed.
const LAYOUTS: [Shape; 4] = [
    Shape {
        name: "coco",
        cylinders: 35,
        sides: 1,
        sectors: 18,
        density: Density::Double,
    },
    Shape {
        name: "dragon",
        cylinders: 40,
        sides: 1,
        sectors: 18,
        density: Density::Double,
    },
    Shape {
        name: "gimix",
        cylinders: 80,
        sides: 1,
        sectors: 10,
        density: Density::Single,
    },
    Shape {
        name: "exorciser",
        cylinders: 77,
        sides: 1,
        sectors: 16,
        density: Density::Single,
    },
];

pub(crate) struct Os9;

fn survey(volume: &Flat) -> Result<Survey> {
    Ok(check::survey(volume, &Identification::read(volume)?))
}

fn no_descriptor(id: &Identification, home: usize) -> String {
    format!("no descriptor can be read at {}", id.sectors.name(home))
}

fn slot_of(volume: &Flat, entry: &Entry) -> Result<Slot> {
    Slot::read(volume, entry.location).ok_or_else(|| Error::NotFound(entry.path()))
}

/// The descriptor of a listed file or directory, or else the root's.
fn descriptor_of(volume: &Flat, id: &Identification, entry: Option<&Entry>) -> Result<Descriptor> {
    let home = entry.map_or(Ok(id.root()), |entry| {
        slot_of(volume, entry).map(|slot| slot.target)
    })?;
    Descriptor::read(volume, id, home).ok_or_else(|| Error::Damaged(no_descriptor(id, home)))
}

/// Enters a descriptor in a directory, and gives the entry's location.
fn enter(
    volume: &mut Flat,
    space: &mut Space,
    id: &Identification,
    place: Place,
    target: usize,
) -> Result<usize> {
    space.ensure_sound(place.directory)?;
    let mut parent = descriptor_of(volume, id, place.directory)?;
    let (location, added) = directory::free_slot(volume, space, id, &mut parent)?;
    if let Some(directory) = place.directory {
        space.assign(directory.location, added);
    }
    write_slot(volume, location, place.name, target)?;
    Ok(location)
}

/// The shape that the options ask for.
fn shape(options: &NewOptions) -> Result<Shape> {
    let by_name = NewOptions {
        layout: options.layout.clone(),
        ..NewOptions::default()
    };
    let usual = by_name.choose(&LAYOUTS, |shape| *shape)?;
    let cylinders = options.cylinders.unwrap_or(usual.cylinders);
    // The most that a single-density track holds.
    let single = if cylinders == EIGHT_INCH_CYLINDERS {
        16
    } else {
        10
    };
    let sectors = options.sectors.unwrap_or(match options.density {
        Some(Density::Single) => usual.sectors.min(single),
        _ => usual.sectors,
    });
    let density = options.density.unwrap_or(if sectors > single {
        Density::Double
    } else {
        Density::Single
    });
    let shape = Shape {
        cylinders,
        sides: options.sides.unwrap_or(usual.sides),
        sectors,
        density,
        ..*usual
    };
    if !(1..=2).contains(&shape.sides) || shape.density == Density::Enhanced {
        return Err(Error::Invalid(
            "an OS-9 diskette has one side or two, and single or double density".into(),
        ));
    }
    Ok(shape)
}

impl FileSystem for Os9 {
    fn name(&self) -> &'static str {
        "os9"
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn recognise(&self, volume: &Flat) -> Option<Confidence> {
        Identification::read(volume).ok()?.confidence(volume)
    }

    fn geometry(&self, volume: &Flat) -> Option<Geometry> {
        Identification::read(volume).ok()?.geometry()
    }

    fn format(&self, options: &NewOptions) -> Result<(Flat, Geometry)> {
        let shape = shape(options)?;
        let geometry = Geometry::new(shape.cylinders, shape.sides, shape.sectors, SECTOR as u16);
        let geometry = identification::numbered_for_its_driver(geometry);
        let cluster_size = usize::from(options.cluster_sectors.unwrap_or(1));
        if !cluster_size.is_power_of_two() {
            return Err(Error::Invalid(
                "the sectors in a cluster are a power of two".into(),
            ));
        }
        if geometry.sector_count() < 16 * cluster_size || geometry.size() > MAX_IMAGE_SIZE {
            return Err(Error::Invalid(
                "an OS-9 image has at least 16 clusters, and at most 16 MiB".into(),
            ));
        }
        let name = checked_label(options.label.as_deref().unwrap_or("BLANK"), DD_NAM.len())?;
        let mut bytes = Identification::format(shape, cluster_size, name, options.date);
        bytes.resize(geometry.size(), FILLER);

        let mut volume = Flat::new(bytes);
        let id = Identification::read(&volume)?;
        let free = id.root()..id.bitmap.end();
        id.bitmap.mark(&mut volume, free.clone(), false)?;
        directory::create(
            &mut volume,
            &mut Space::empty(free),
            &id,
            None,
            options.date,
        )?;
        Ok((volume, geometry))
    }

    fn attributes(&self) -> &'static [Attribute] {
        &ATTRIBUTES.attributes
    }
}

impl Operations for Os9 {
    fn first_track_sectors(&self, volume: &Flat) -> Option<u8> {
        Some(Identification::read(volume).ok()?.first_track_sectors())
    }

    fn info(&self, volume: &Flat) -> Result<Info> {
        let id = Identification::read(volume)?;
        let mut details = vec![
            Detail::new("cluster_sectors", id.bitmap.cluster_size),
            Detail::new("owner", id.owner()),
            Detail::new("has_bootstrap", id.bootstrap().is_some()),
        ];
        details.extend(
            id.created()
                .map(|created| Detail::new("created", created.to_string())),
        );
        Ok(Info {
            variant: "OS-9 RBF".into(),
            label: id.name(),
            sector_size: id.sectors.size,
            sectors: id.sectors.count,
            free_sectors: id.bitmap.available(&self.map(volume)?).len(),
            details,
        })
    }

    fn list(&self, volume: &Flat) -> Result<Listing> {
        Ok(survey(volume)?.listing())
    }

    fn read(&self, volume: &Flat, file: &Entry, conversion: &Conversion) -> Result<Extracted> {
        let id = Identification::read(volume)?;
        let descriptor = descriptor_of(volume, &id, Some(file))?;
        let (sectors, fault) = descriptor.sectors();
        let mut stored = id.sectors.gather(volume, &sectors, descriptor.size());
        let fault = fault.filter(|_| stored.bytes.len() < descriptor.size());
        stored.damage.extend(
            fault
                .into_iter()
                .chain(id.sectors.damage(volume, &[descriptor.home])),
        );
        TEXT.export(stored, conversion)
    }

    fn reread(&self, volume: &Flat, file: &Entry) -> Result<Entry> {
        let descriptor = descriptor_of(volume, &Identification::read(volume)?, Some(file))?;
        let sectors = descriptor.sectors().0.len();
        Ok(Entry {
            sectors: 1 + sectors,
            ..descriptor.describe(file.clone(), sectors)
        })
    }

    fn stored_name(&self, name: &str) -> Result<String> {
        let rule = if !name.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
            "a name begins with a letter"
        } else if !name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || matches!(letter, '.' | '_'))
        {
            "a name has only letters, digits, dots and underscores"
        } else if name.len() > NAME_LENGTH {
            "a name has at most 29 characters"
        } else {
            return Ok(name.to_owned());
        };
        Err(Error::BadName {
            name: name.to_owned(),
            rule,
        })
    }

    fn write(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        place: Place,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(usize, Vec<String>)> {
        let id = Identification::read(volume)?;
        let (data, warnings) = TEXT.import(file, conversion)?;
        let is_module = MODULE_MARKS.iter().any(|mark| data.starts_with(mark));
        let attributes = if is_module {
            PROGRAM_ATTRIBUTES
        } else {
            DATA_ATTRIBUTES
        };
        let count = data.len().div_ceil(id.sectors.size);
        let mut descriptor =
            Descriptor::create(volume, space, &id, count, attributes, file.modified)?;
        descriptor.set_size(data.len());
        descriptor.store(volume)?;
        let sectors = descriptor.sectors().0;
        id.sectors.scatter(volume, sectors.iter().copied(), &data)?;
        let location = enter(volume, space, &id, place, descriptor.home)?;
        space.assign(location, sectors.into_iter().chain([descriptor.home]));
        Ok((location, warnings))
    }

    fn remove(&self, volume: &mut Flat, space: &mut Space, entry: &Entry) -> Result<()> {
        Identification::read(volume)?
            .bitmap
            .release(volume, space, entry.location)?;
        patch(volume, entry.location, &[0])
    }

    fn rename(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        entry: &Entry,
        place: Place,
    ) -> Result<()> {
        let (id, target) = (
            Identification::read(volume)?,
            slot_of(volume, entry)?.target,
        );
        if place.is_beside(entry) {
            return write_slot(volume, entry.location, place.name, target);
        }
        if entry.is_directory {
            space.ensure_sound(Some(entry))?;
            let (moved, parent) = (
                descriptor_of(volume, &id, Some(entry))?,
                descriptor_of(volume, &id, place.directory)?,
            );
            let up = directory::slots(volume, &id, &moved).find(|slot| slot.name == "..");
            up.map_or(Ok(()), |up| {
                write_slot(volume, up.location, &up.name, parent.home)
            })?;
        }
        enter(volume, space, &id, place, target)?;
        patch(volume, entry.location, &[0; ENTRY_SIZE])
    }

    fn undelete(&self, volume: &mut Flat, entry: &Entry, name: &str) -> Result<()> {
        let id = Identification::read(volume)?;
        let descriptor = descriptor_of(volume, &id, Some(entry))?;
        let (mut sectors, fault) = descriptor.sectors();
        sectors.push(descriptor.home);
        survey(volume)?.ensure_intact(entry, &sectors, fault.as_deref())?;
        id.bitmap.mark(volume, sectors, true)?;
        write_slot(volume, entry.location, name, descriptor.home)
    }

    fn makes_directories(&self, _volume: &Flat) -> bool {
        true
    }

    fn make_directory(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        place: Place,
        date: Option<Timestamp>,
    ) -> Result<()> {
        let id = Identification::read(volume)?;
        let parent = descriptor_of(volume, &id, place.directory)?.home;
        let home = directory::create(volume, space, &id, Some(parent), date)?;
        enter(volume, space, &id, place, home).map(drop)
    }

    fn change(&self, volume: &mut Flat, entry: &Entry, change: &Change) -> Result<()> {
        let mut descriptor = descriptor_of(volume, &Identification::read(volume)?, Some(entry))?;
        descriptor.change(change)?;
        descriptor.store(volume)
    }

    fn map(&self, volume: &Flat) -> Result<SectorMap> {
        Ok(survey(volume)?.map)
    }

    fn check(&self, volume: &Flat) -> Result<Vec<Finding>> {
        Ok(survey(volume)?.findings())
    }

    fn repair(&self, volume: &mut Flat) -> Result<()> {
        check::repair(volume, &Identification::read(volume)?)
    }
}
