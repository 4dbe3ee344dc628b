//! The file system of Motorola's MDOS, and of XDOS on the EXORset.
//!
//! "The User's Guide" in these modules is the *EXORdisk II/III Operating System User's Guide*
//! (M68MDOS3, December 1978). [`Mdos`] does all that the other systems do. The rest of what is
//! public serves to build a system diskette sector by sector, and to explain a diskette to someone
//! who is debugging it.
//!
//! ```
//! use diskette::{Geometry, Psn};
//! use filesystems::mdos::{self, Content, File, IdBlock, Role};
//!
//! let mut volume = mdos::format(Geometry::SINGLE_SIDED, &IdBlock::default())?;
//! let name = "HELLO.SA".parse()?;
//! mdos::create(&mut volume, name, &Content::text(" NAM HELLO\n")?, Some(Psn(0x40)))?;
//!
//! let files = File::all(&volume);
//! assert_eq!(Role::of(Psn(0x41), &files), Role::Data(name, 0));
//! assert_eq!(files[0].text(&volume).as_deref(), Some(" NAM HELLO\n"));
//! # Ok::<(), filesystems::Error>(())
//! ```

mod boot;
mod check;
mod content;
mod describe;
mod directory;
pub(crate) mod dump;
mod export;
mod file;
mod id_block;
mod import;
mod name;
mod orphans;
mod ownership;
mod records;
mod rib;
mod store;
mod tables;
mod tape;
mod text;

pub use boot::copy_system;
pub use content::Content;
pub use directory::{Attributes, DirectoryEntry, ENTRY_SIZE, Format};
pub use file::File;
pub use id_block::IdBlock;
pub use name::Name;
pub use ownership::Role;
pub use rib::{Load, Rib, Segment};
pub use store::{create, format};
pub use tables::{BOOTBLOCK, CAT, ID_BLOCK, LCAT, SECTOR_SIZE, SYSTEM_RIB, Sector};
pub use text::compressed_text;

use diskette::{Flat, Geometry};

use self::describe::{ASSIGNABLE, ASSIGNABLE_FLAGS, require_tables};
use self::tables::{LAYOUTS, Layout};
use crate::common::Space;
use crate::{
    Attribute, Change, Confidence, Conversion, Entry, Error, Extracted, FileSystem, Finding,
    HostFile, Info, Listing, NewOptions, Operations, Place, Result, SectorMap,
};

/// MDOS's file system.
#[derive(Clone, Copy, Debug)]
pub struct Mdos;

impl FileSystem for Mdos {
    fn name(&self) -> &'static str {
        "mdos"
    }

    fn title(&self) -> &'static str {
        "MDOS"
    }

    fn recognise(&self, volume: &Flat) -> Option<Confidence> {
        describe::recognise(volume)
    }

    fn geometry(&self, volume: &Flat) -> Option<Geometry> {
        Layout::of(volume).map(|layout| layout.geometry)
    }

    fn format(&self, options: &NewOptions) -> Result<(Flat, Geometry)> {
        let geometry = options.choose(&LAYOUTS, Layout::shape)?.geometry;
        let label = options.label.as_deref().unwrap_or("USER");
        if !(1..=id_block::ID.len()).contains(&label.len())
            || !label.bytes().all(|byte| byte.is_ascii_alphanumeric())
        {
            return Err(Error::BadName {
                name: label.into(),
                rule: "an MDOS diskette's name has one to eight letters and digits",
            });
        }
        let id = IdBlock {
            id: label.to_ascii_uppercase(),
            version: "03".into(),
            revision: "00".into(),
            date: options.date.map_or("010179".into(), |date| {
                format!("{:02}{:02}{:02}", date.month, date.day, date.year % 100)
            }),
            user: "USER".into(),
            ..IdBlock::default()
        };
        Ok((format(geometry, &id)?, geometry))
    }

    fn attributes(&self) -> &'static [Attribute] {
        &ASSIGNABLE
    }
}

// With no more than 160 files, each change can afford a map of its own, and needs no `Space`.
impl Operations for Mdos {
    fn proven_files(&self, volume: &Flat) -> usize {
        let files = File::all(volume);
        files
            .iter()
            .filter(|file| !file.rib.segments.is_empty())
            .count()
    }

    fn info(&self, volume: &Flat) -> Result<Info> {
        require_tables(volume).map(|()| describe::info(volume))
    }

    fn list(&self, volume: &Flat) -> Result<Listing> {
        require_tables(volume).map(|()| describe::list(volume))
    }

    fn read(&self, volume: &Flat, file: &Entry, conversion: &Conversion) -> Result<Extracted> {
        let is_meant = |orphan: &File| orphans::location(orphan) == file.location;
        let file = File::listed_as(volume, file)
            .or_else(|error| orphans::all(volume).into_iter().find(is_meant).ok_or(error))?;
        export::export(file.entry.name, file.read(volume), conversion)
    }

    fn stored_name(&self, name: &str) -> Result<String> {
        Ok(name.parse::<Name>()?.to_string())
    }

    fn name_for(&self, file: &HostFile, conversion: &Conversion) -> String {
        import::name_for(file, conversion)
    }

    fn write(
        &self,
        volume: &mut Flat,
        _space: &mut Space,
        place: Place,
        file: &HostFile,
        conversion: &Conversion,
    ) -> Result<(usize, Vec<String>)> {
        let name = place.name.parse()?;
        let (content, mut warnings) = import::import(file, name, conversion)?;
        let rib = create(volume, name, &content, None)?;
        warnings.extend(boot::misplacement(name, rib));
        let file = File::named(volume, &name).ok_or_else(|| Error::NotFound(name.to_string()))?;
        Ok((file.slot.location(), warnings))
    }

    fn remove(&self, volume: &mut Flat, _space: &mut Space, entry: &Entry) -> Result<()> {
        store::delete(volume, &File::listed_as(volume, entry)?)
    }

    fn rename(
        &self,
        volume: &mut Flat,
        _space: &mut Space,
        entry: &Entry,
        place: Place,
    ) -> Result<()> {
        store::rename(
            volume,
            &File::listed_as(volume, entry)?,
            place.name.parse()?,
        )
    }

    fn undelete(&self, volume: &mut Flat, entry: &Entry, name: &str) -> Result<()> {
        store::undelete(volume, &File::listed_as(volume, entry)?, name.parse()?)
    }

    fn change(&self, volume: &mut Flat, entry: &Entry, change: &Change) -> Result<()> {
        let file = File::listed_as(volume, entry)?;
        let load = file.rib.load;
        match *change {
            Change::Attribute(name, on)
                if let Some(index) = ASSIGNABLE.iter().position(|known| known.name == name) =>
            {
                let attributes = file.entry.attributes.with(ASSIGNABLE_FLAGS[index], on);
                file.slot.write(
                    volume,
                    &DirectoryEntry {
                        attributes,
                        ..file.entry
                    },
                )
            }
            // The start moves with the image, for it must stay within it.
            Change::LoadAddress(address) => {
                let start = load.start.wrapping_sub(load.address).wrapping_add(address);
                store::set_load(
                    volume,
                    &file,
                    Load {
                        address,
                        start,
                        ..load
                    },
                )
            }
            Change::StartAddress(start) => store::set_load(volume, &file, Load { start, ..load }),
            _ => Err(change.unsupported(self.title())),
        }
    }

    fn map(&self, volume: &Flat) -> Result<SectorMap> {
        require_tables(volume).map(|()| ownership::map(volume, &File::all(volume)))
    }

    fn check(&self, volume: &Flat) -> Result<Vec<Finding>> {
        require_tables(volume).map(|()| check::check(volume))
    }

    fn repair(&self, volume: &mut Flat) -> Result<()> {
        require_tables(volume).and_then(|()| check::repair(volume))
    }
}
