//! FAT12, from 86-DOS and MS-DOS 1 to the diskettes of later versions, with a BPB and
//! subdirectories.
//!
//! A diskette has reserved sectors, the copies of the FAT, the root directory and then the
//! clusters. Numbers are stored low byte first.

mod check;
mod directory;
mod identify;
mod layout;
mod name;
mod table;

use diskette::{FILLER, Flat, Geometry};

use self::directory::{ARCHIVE, ATTRIBUTES, DELETED, DIRECTORY, EntryForm, LABEL, Slot, dots};
use self::layout::Layout;
pub(crate) use self::layout::MOST_CLUSTERS;
use self::table::{FREE, Fat};
use crate::common::{Space, Survey, TextRules, checked_label, patch, set_padded, short_name};
use crate::{
    Attribute, Change, Confidence, Conversion, Detail, Entry, Error, Extracted, FileSystem,
    Finding, HostFile, Info, Listing, NewOptions, Operations, Place, Result, SectorMap, Timestamp,
};

const TITLE: &str = "FAT12";
const CONTROL_Z: u8 = 0x1A;
const TEXT: TextRules = TextRules {
    system: TITLE,
    line_end: b"\r\n",
    tab: b'\t',
    end_mark: Some(CONTROL_Z),
};

pub(crate) struct Fat12;

fn open(volume: &Flat) -> Result<Fat> {
    let unknown = || {
        Error::Damaged("it has no BPB, and neither the size nor the FAT of any known layout".into())
    };
    Ok(Fat::best(
        volume,
        identify::identify(volume).ok_or_else(unknown)?.0,
    ))
}

fn survey(volume: &Flat) -> Result<Survey> {
    Ok(check::survey(volume, &open(volume)?))
}

fn slot_of(volume: &Flat, layout: &Layout, entry: &Entry) -> Result<Slot> {
    Slot::read(volume, layout, entry.location).ok_or_else(|| Error::NotFound(entry.path()))
}

/// The first cluster of a directory, where 0 is the root.
fn first_cluster(volume: &Flat, layout: &Layout, directory: Option<&Entry>) -> Result<usize> {
    directory.map_or(Ok(FREE), |directory| {
        Ok(slot_of(volume, layout, directory)?.first_cluster())
    })
}

/// Stores an entry in the first free slot of a directory, and gives its location. A subdirectory
/// grows if it must.
fn enter(
    volume: &mut Flat,
    space: &mut Space,
    fat: &Fat,
    directory: Option<&Entry>,
    entry: &Slot,
) -> Result<usize> {
    space.ensure_sound(directory)?;
    let layout = &fat.layout;
    let chain = fat.chain(first_cluster(volume, layout, directory)?);
    let (sectors, count) = match directory {
        Some(_) => (layout.sectors_of(&chain.pieces), usize::MAX),
        None => (layout.root().collect(), layout.root_entries),
    };
    let mut locations = layout
        .sectors
        .slots(sectors, layout.form.size())
        .take(count);
    if let Some(slot) = locations.find_map(|location| Slot::vacant(volume, layout, location)) {
        let next = locations.find_map(|location| Slot::read(volume, layout, location));
        if let Some(next) = next.filter(|_| slot.is_end()) {
            // What lay behind the end of the directory must stay behind it.
            patch(volume, next.location, &[0])?;
        }
        entry.store_at(volume, slot.location)?;
        return Ok(slot.location);
    }
    let (Some(directory), Some(&last), None) = (directory, chain.pieces.last(), chain.fault) else {
        return Err(Error::DirectoryFull);
    };
    let added = fat.allocate(volume, space, 1, &[])?;
    space.assign(directory.location, layout.sectors_of(&added));
    fat.set(volume, last, added[0])?;
    let location = layout.first_sector(added[0]) * layout.sectors.size;
    entry.store_at(volume, location)?;
    Ok(location)
}

/// Deletes the long name that Windows has given an entry, if any, which would otherwise pass to the
/// slot's next file.
fn drop_long_name(volume: &mut Flat, fat: &Fat, location: usize) -> Result<()> {
    let layout = &fat.layout;
    let mut location = location;
    loop {
        let starts_cluster =
            |&cluster: &usize| layout.first_sector(cluster) * layout.sectors.size == location;
        let end_of_previous = match layout
            .cluster_of(location / layout.sectors.size)
            .filter(starts_cluster)
        {
            Some(cluster) => (layout
                .clusters()
                .find(|&other| fat.get(other) == Some(cluster)))
            .map(|previous| layout.first_sector(previous + 1) * layout.sectors.size),
            None => Some(location)
                .filter(|&location| location > layout.root().start * layout.sectors.size),
        };
        let previous =
            end_of_previous.and_then(|end| Slot::read(volume, layout, end - layout.form.size()));
        let Some(previous) = previous.filter(Slot::is_long_name) else {
            return Ok(());
        };
        location = previous.location;
        patch(volume, location, &[DELETED])?;
    }
}

impl FileSystem for Fat12 {
    fn name(&self) -> &'static str {
        "fat12"
    }

    fn title(&self) -> &'static str {
        TITLE
    }

    fn recognise(&self, volume: &Flat) -> Option<Confidence> {
        identify::identify(volume)?.1
    }

    fn geometry(&self, volume: &Flat) -> Option<Geometry> {
        identify::identify(volume)?.0.geometry()
    }

    fn format(&self, options: &NewOptions) -> Result<(Flat, Geometry)> {
        let layout = options
            .choose(layout::makeable(), |known| known.shape)?
            .layout;
        let mut volume = Flat::new(vec![FILLER; layout.size()]);
        if layout.has_bpb {
            layout
                .sectors
                .scatter(&mut volume, [0], &layout.boot_sector())?;
            layout.sectors.scatter(&mut volume, layout.root(), &[])?;
        } else {
            // The root stays filled with $E5, which every version takes for unused entries.
            layout
                .sectors
                .scatter(&mut volume, 0..layout.reserved, &[])?;
        }
        for copy in 0..layout.fats {
            layout
                .sectors
                .scatter(&mut volume, layout.fat(copy), &[layout.id, 0xFF, 0xFF])?;
        }
        if let Some(label) = &options.label {
            layout.form.ensure_long("room for a diskette's name")?;
            let mut name = [0; short_name::LENGTH];
            set_padded(
                &mut name,
                &checked_label(label, short_name::LENGTH)?.to_ascii_uppercase(),
            );
            Slot::new(layout.form, name, LABEL, options.date)
                .store_at(&mut volume, layout.root().start * layout.sectors.size)?;
        }
        Ok((volume, layout.geometry().ok_or(Error::Unrecognised)?))
    }

    fn attributes(&self) -> &'static [Attribute] {
        &ATTRIBUTES.attributes
    }
}

impl Operations for Fat12 {
    fn info(&self, volume: &Flat) -> Result<Info> {
        let fat = open(volume)?;
        let layout = &fat.layout;
        let variant = match (layout.form, layout.has_bpb) {
            (EntryForm::Short, _) => "FAT12 of 86-DOS, with 16-byte entries",
            (_, true) => "FAT12 with a BPB",
            _ if layout.reserved > layout.per_track => "FAT12 of 86-DOS",
            _ => "FAT12 with no BPB",
        };
        let label = directory::root(volume, layout)
            .take_while(|slot| !slot.is_end())
            .find_map(|slot| slot.label());
        Ok(Info {
            variant: variant.into(),
            label: label.unwrap_or_default(),
            sector_size: layout.sectors.size,
            sectors: layout.sectors.count,
            free_sectors: Space::of(&check::survey(volume, &fat).map).free_count(),
            details: vec![
                Detail::new("cluster_sectors", layout.cluster_size),
                Detail::new("reserved_sectors", layout.reserved),
                Detail::new("fats", layout.fats),
                Detail::new("fat_sectors", layout.fat_size),
                Detail::new("root_entries", layout.root_entries),
                Detail::new("first_data_sector", layout.root().end),
            ],
        })
    }

    fn list(&self, volume: &Flat) -> Result<Listing> {
        Ok(survey(volume)?.listing())
    }

    fn read(&self, volume: &Flat, file: &Entry, conversion: &Conversion) -> Result<Extracted> {
        let fat = open(volume)?;
        let slot = slot_of(volume, &fat.layout, file)?;
        let (clusters, fault) = check::clusters(&fat, &slot);
        let mut stored =
            fat.layout
                .sectors
                .gather(volume, &fat.layout.sectors_of(&clusters), slot.size());
        let is_whole = stored.bytes.len() == slot.size();
        if is_whole {
            &mut stored.warnings
        } else {
            &mut stored.damage
        }
        .extend(fault);
        if file.deleted && clusters.len() > 1 {
            stored
                .warnings
                .push("deleting wiped its chain, so it is taken to lie in one piece".into());
        }
        TEXT.export(stored, conversion)
    }

    fn reread(&self, volume: &Flat, file: &Entry) -> Result<Entry> {
        let fat = open(volume)?;
        let slot = slot_of(volume, &fat.layout, file)?;
        let clusters = check::clusters(&fat, &slot).0.len();
        Ok(Entry {
            sectors: clusters * fat.layout.cluster_size,
            ..slot.entry(&file.parents, clusters * fat.layout.cluster_bytes())
        })
    }

    fn stored_name(&self, name: &str) -> Result<String> {
        name::checked(name)
    }

    fn write(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        place: Place,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(usize, Vec<String>)> {
        let fat = open(volume)?;
        let layout = fat.layout;
        let (data, warnings) = TEXT.import(file, conversion)?;
        let clusters = fat.allocate(
            volume,
            space,
            data.len().div_ceil(layout.cluster_bytes()),
            &data,
        )?;
        // The archive flag came with MS-DOS 2.0, as the BPB did.
        let flags = if layout.has_bpb { ARCHIVE } else { 0 };
        let mut slot = Slot::new(layout.form, name::field(place.name), flags, file.modified);
        slot.set_content(clusters.first().copied().unwrap_or(FREE), data.len());
        let location = enter(volume, space, &fat, place.directory, &slot)?;
        space.assign(location, layout.sectors_of(&clusters));
        Ok((location, warnings))
    }

    fn remove(&self, volume: &mut Flat, space: &mut Space, entry: &Entry) -> Result<()> {
        let fat = open(volume)?;
        let layout = &fat.layout;
        drop_long_name(volume, &fat, entry.location)?;
        let freed = space.release(
            entry.location,
            layout.root().end..layout.sectors.count,
            layout.cluster_size,
        );
        for cluster in layout.clusters_in(&freed) {
            fat.set(volume, cluster, FREE)?;
        }
        patch(volume, entry.location, &[DELETED])
    }

    fn rename(
        &self,
        volume: &mut Flat,
        space: &mut Space,
        entry: &Entry,
        place: Place,
    ) -> Result<()> {
        let fat = open(volume)?;
        let layout = fat.layout;
        let mut slot = slot_of(volume, &layout, entry)?;
        slot.set_name(place.name);
        drop_long_name(volume, &fat, entry.location)?;
        if place.is_beside(entry) {
            return slot.store(volume);
        }
        if entry.is_directory {
            space.ensure_sound(Some(entry))?;
            let sectors = layout.sectors_of(&fat.chain(slot.first_cluster()).pieces);
            let up = directory::slots(volume, &layout, sectors).find(Slot::is_parent);
            if let Some(mut up) = up {
                up.set_content(first_cluster(volume, &layout, place.directory)?, 0);
                up.store(volume)?;
            }
        }
        enter(volume, space, &fat, place.directory, &slot)?;
        // With its whole name gone, the old entry does not pass for a deleted file.
        patch(volume, entry.location, &[DELETED; short_name::LENGTH])
    }

    fn undelete(&self, volume: &mut Flat, entry: &Entry, name: &str) -> Result<()> {
        let fat = open(volume)?;
        let mut slot = slot_of(volume, &fat.layout, entry)?;
        let (clusters, fault) = check::clusters(&fat, &slot);
        check::survey(volume, &fat).ensure_intact(
            entry,
            &fat.layout.sectors_of(&clusters),
            fault.as_deref(),
        )?;
        fat.link(volume, &clusters)?;
        slot.set_name(name);
        slot.set_content(clusters.first().copied().unwrap_or(FREE), slot.size());
        slot.store(volume)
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
        let fat = open(volume)?;
        let layout = fat.layout;
        layout.form.ensure_long("subdirectories")?;
        let own = fat.allocate(volume, space, 1, &[])?[0];
        let entry = |name, cluster| {
            let mut slot = Slot::new(layout.form, name, DIRECTORY, date);
            slot.set_content(cluster, 0);
            slot
        };
        let (start, parent) = (
            layout.first_sector(own) * layout.sectors.size,
            first_cluster(volume, &layout, place.directory)?,
        );
        entry(dots(1), own).store_at(volume, start)?;
        entry(dots(2), parent).store_at(volume, start + layout.form.size())?;
        enter(
            volume,
            space,
            &fat,
            place.directory,
            &entry(name::field(place.name), own),
        )
        .map(drop)
    }

    fn change(&self, volume: &mut Flat, entry: &Entry, change: &Change) -> Result<()> {
        let mut slot = slot_of(volume, &open(volume)?.layout, entry)?;
        slot.change(change)?;
        slot.store(volume)
    }

    fn map(&self, volume: &Flat) -> Result<SectorMap> {
        Ok(survey(volume)?.map)
    }

    fn check(&self, volume: &Flat) -> Result<Vec<Finding>> {
        Ok(survey(volume)?.findings())
    }

    fn repair(&self, volume: &mut Flat) -> Result<()> {
        check::repair(volume, &open(volume)?)
    }
}
