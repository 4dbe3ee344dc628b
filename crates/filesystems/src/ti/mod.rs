//! The file system of the TI-99/4A's disk controllers, and of those that CorComp and Myarc made for
//! it.
//!
//! Sectors run inward over side 0, then outward over side 1. A file's [`Entry::location`] is its
//! descriptor's.

mod check;
mod convert;
mod descriptor;
mod records;
mod tifiles;
mod v9t9;
mod volume;

use diskette::{Flat, Geometry};

use self::descriptor::{ATTRIBUTES, Descriptor, FLAGS, NAME_LENGTH, UPDATED, is_usual_name};
use self::volume::{Header, ROOT_INDEX, SUBDIRECTORY_SIZE, update_index};
use crate::common::{Space, checked_label, patch, set_padded};
use crate::map::runs;
use crate::options::Shape;
use crate::{
    Attribute, Change, Confidence, Conversion, Density, Detail, Entry, Error, Extracted,
    FileSystem, Finding, HostFile, Info, Listing, NewOptions, Operations, Place, Result, SectorMap,
};

const TITLE: &str = "TI-99/4A";
const SECTOR: usize = 256;
/// A fragment has 12 bits for a sector's place in its file.
const LARGEST_FILE: usize = SECTOR << 12;
/// The controller keeps the sectors below this for descriptors while it can, so that a catalogue is
/// quick to read.
const FIRST_DATA_SECTOR: usize = 34;

const fn layout(name: &'static str, cylinders: u8, sides: u8, sectors: u8) -> Shape {
    let density = if sectors == 9 {
        Density::Single
    } else {
        Density::Double
    };
    Shape {
        name,
        cylinders,
        sides,
        sectors,
        density,
    }
}

const LAYOUTS: [Shape; 11] = [
    layout("sssd", 40, 1, 9),
    layout("dssd", 40, 2, 9),
    layout("ssdd", 40, 1, 18),
    layout("dsdd", 40, 2, 18),
    layout("ssdd16", 40, 1, 16),
    layout("dsdd16", 40, 2, 16),
    layout("sssd80", 80, 1, 9),
    layout("dssd80", 80, 2, 9),
    layout("ssdd80", 80, 1, 18),
    layout("dsdd80", 80, 2, 18),
    layout("dshd80", 80, 2, 36),
];

pub(crate) struct Ti;

impl FileSystem for Ti {
    fn name(&self) -> &'static str {
        "ti99"
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn recognise(&self, volume: &Flat) -> Option<Confidence> {
        Header::read(volume).confidence(volume)
    }

    fn geometry(&self, volume: &Flat) -> Option<Geometry> {
        Header::read(volume).geometry()
    }

    fn format(&self, options: &NewOptions) -> Result<(Flat, Geometry)> {
        let shape = *options.choose(&LAYOUTS, |shape| *shape)?;
        let volume = Header::format(
            shape,
            checked_label(options.label.as_deref().unwrap_or("BLANK"), NAME_LENGTH)?,
        )?;
        let geometry = self.geometry(&volume).ok_or(Error::Unrecognised)?;
        Ok((volume, geometry))
    }

    fn attributes(&self) -> &'static [Attribute] {
        &ATTRIBUTES.attributes
    }
}

impl Operations for Ti {
    fn info(&self, volume: &Flat) -> Result<Info> {
        let header = Header::read(volume);
        let describe = |geometry: Geometry| {
            let sides = if geometry.sides == 1 {
                "single"
            } else {
                "double"
            };
            let density = match geometry.sectors_per_track {
                ..=9 => "single",
                36.. => "high",
                _ => "double",
            };
            format!("{TITLE}, {sides}-sided, {density} density")
        };
        Ok(Info {
            variant: header.geometry().map_or(TITLE.into(), describe),
            label: header.name(),
            sector_size: SECTOR,
            sectors: header.total,
            free_sectors: header.bitmap.available(&self.map(volume)?).len(),
            details: vec![
                Detail::new("cluster_sectors", header.bitmap.cluster_size),
                Detail::new("copy_protected", header.is_copy_protected()),
            ],
        })
    }

    fn list(&self, volume: &Flat) -> Result<Listing> {
        let header = Header::read(volume);
        if header.sectors.get(volume, ROOT_INDEX).is_none() {
            return Err(Error::Damaged(
                "the index of files, sector 1, cannot be read".into(),
            ));
        }
        let mut survey = check::survey(volume, &header);
        check::add_deleted(&mut survey, volume, &header);
        Ok(survey.listing())
    }

    fn read(&self, volume: &Flat, file: &Entry, conversion: &Conversion) -> Result<Extracted> {
        let header = Header::read(volume);
        let descriptor = Descriptor::of(volume, &header, file)?;
        let (sectors, fault) = descriptor.sectors();
        let mut stored =
            header
                .sectors
                .gather(volume, &sectors, descriptor.sector_count() * SECTOR);
        stored.damage.extend(
            fault
                .into_iter()
                .chain(header.sectors.damage(volume, &[file.location / SECTOR])),
        );
        convert::export(&descriptor, stored, conversion)
    }

    fn stored_name(&self, name: &str) -> Result<String> {
        let rule = "a name has 1 to 10 ASCII characters, and no dot or space";
        is_usual_name(name)
            .then(|| name.to_owned())
            .ok_or_else(|| Error::BadName {
                name: name.to_owned(),
                rule,
            })
    }

    fn name_for(&self, file: &HostFile, conversion: &Conversion) -> String {
        convert::name_for(file, conversion)
    }

    fn write(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        to: Place,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(usize, Vec<String>)> {
        let header = Header::read(volume);
        let mut descriptor = Descriptor::blank(&header);
        descriptor.set_name(to.name);
        let (data, warnings) = convert::import(file, conversion, &mut descriptor)?;

        space.ensure_sound(to.directory)?;
        let (cluster, count) = (header.bitmap.cluster_size, data.len().div_ceil(SECTOR));
        let needed = count.next_multiple_of(cluster);
        space.ensure_room(cluster + needed)?;
        let own_cluster = space.take_lowest(cluster)?;
        let home = own_cluster[0];
        let mut sectors =
            space.take_together(needed, FIRST_DATA_SECTOR.next_multiple_of(cluster))?;
        space.assign(home * SECTOR, own_cluster.iter().chain(&sectors).copied());
        sectors.truncate(count);
        descriptor.set_fragments(&runs(sectors.iter().copied()))?;

        header.sectors.scatter(volume, [home], &descriptor.bytes)?;
        header
            .sectors
            .scatter(volume, sectors.iter().copied(), &data)?;
        header
            .bitmap
            .mark(volume, sectors.into_iter().chain([home]), true)?;
        update_index(volume, index_for(&header, to), |index| index.push(home))?;
        Ok((home * SECTOR, warnings))
    }

    fn remove(&self, volume: &mut Flat, space: &mut Space, entry: &Entry) -> Result<()> {
        let header = Header::read(volume);
        header.bitmap.release(volume, space, entry.location)?;
        if entry.is_directory {
            return patch(volume, entry.location, &[0; SUBDIRECTORY_SIZE]);
        }
        take_out(volume, &header, entry)
    }

    fn rename(&self, volume: &mut Flat, space: &mut Space, entry: &Entry, to: Place) -> Result<()> {
        let header = Header::read(volume);
        if entry.is_directory && to.directory.is_some() {
            return Err(Error::unsupported(
                TITLE,
                "has subdirectories only in the root",
            ));
        }
        space.ensure_sound(to.directory)?;
        set_name(volume, entry, to.name)?;
        if entry.is_directory {
            return Ok(());
        }
        take_out(volume, &header, entry)?;
        update_index(volume, index_for(&header, to), |index| {
            index.push(entry.location / SECTOR)
        })
    }

    fn undelete(&self, volume: &mut Flat, entry: &Entry, name: &str) -> Result<()> {
        let (header, home) = (Header::read(volume), entry.location / SECTOR);
        let (mut sectors, fault) = Descriptor::of(volume, &header, entry)?.sectors();
        sectors.push(home);
        check::survey(volume, &header).ensure_intact(entry, &sectors, fault.as_deref())?;
        set_name(volume, entry, name)?;
        header.bitmap.mark(volume, sectors, true)?;
        update_index(volume, ROOT_INDEX, |index| index.push(home))
    }

    fn change(&self, volume: &mut Flat, entry: &Entry, change: &Change) -> Result<()> {
        if entry.is_directory {
            return Err(Error::unsupported(
                TITLE,
                "keeps nothing but a name for a directory",
            ));
        }
        let mut descriptor = Descriptor::of(volume, &Header::read(volume), entry)?;
        match change {
            Change::Modified(timestamp) => descriptor.set_stamp(UPDATED, *timestamp)?,
            _ => {
                descriptor.bytes[FLAGS] =
                    ATTRIBUTES.apply(descriptor.bytes[FLAGS], change, TITLE)?
            }
        }
        patch(volume, entry.location, &descriptor.bytes)
    }

    fn map(&self, volume: &Flat) -> Result<SectorMap> {
        Ok(check::survey(volume, &Header::read(volume)).map)
    }

    fn check(&self, volume: &Flat) -> Result<Vec<Finding>> {
        Ok(check::check(volume, &Header::read(volume)))
    }

    fn repair(&self, volume: &mut Flat) -> Result<()> {
        check::repair(volume, &Header::read(volume))
    }
}

fn index_for(header: &Header, place: Place) -> usize {
    header.index_of(place.directory.map(|directory| &directory.name))
}

/// Takes a file out of its index.
fn take_out(volume: &mut Flat, header: &Header, entry: &Entry) -> Result<()> {
    let index = header.index_of(entry.parents.first());
    update_index(volume, index, |index| {
        index.retain(|sector| sector * SECTOR != entry.location)
    })
}

/// A descriptor and a subdirectory's entry both begin with the name.
fn set_name(volume: &mut Flat, entry: &Entry, name: &str) -> Result<()> {
    let mut field = [0; NAME_LENGTH];
    set_padded(&mut field, name);
    patch(volume, entry.location, &field)
}
