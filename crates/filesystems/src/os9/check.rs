//! Walking and repairing a diskette.

use diskette::Flat;

use super::descriptor::Descriptor;
use super::directory::{self, Slot};
use super::identification::Identification;
use crate::common::{Survey, is_printable};
use crate::{Entry, Fault, Finding, Result};

/// The Color Computer loads its kernel from the 18 sectors of this track, if they begin with `OS`.
const KERNEL_TRACK: usize = 34;
const KERNEL_SECTORS: usize = 18;

struct Walk<'a> {
    volume: &'a Flat,
    id: &'a Identification,
    survey: Survey,
    /// The entries `.` and `..` that point astray, the descriptors that they should point to, and
    /// whose they are.
    bad_dot_entries: Vec<(Slot, usize, String)>,
}

impl<'a> Walk<'a> {
    fn new(volume: &'a Flat, id: &'a Identification) -> Self {
        let mut survey = Survey::new(volume, id.sectors, '/', |sector| {
            id.bitmap.is_free(volume, sector)
        });
        survey
            .map
            .claim_for_system("the identification sector", [0]);
        survey
            .map
            .claim_for_system("the allocation map", id.map_sectors());
        let mut walk = Self {
            volume,
            id,
            survey,
            bad_dot_entries: Vec::new(),
        };
        walk.root();
        walk.survey.finish(volume, 0, id.bitmap.cluster_size);
        walk.reserve();
        walk
    }

    fn root(&mut self) {
        let Some(root) = Descriptor::read(self.volume, self.id, self.id.root()) else {
            return self
                .survey
                .broken_directory("the root directory's descriptor cannot be read".into());
        };
        let (sectors, fault) = root.sectors();
        if let Some(fault) = fault.or_else(|| root.is_bare().then(|| "it has no entries".into())) {
            self.survey
                .broken_directory(format!("the root directory: {fault}"));
        }
        self.survey
            .map
            .claim_for_system("the root directory", sectors.into_iter().chain([root.home]));
        self.survey.enter_root(root.home);
        self.directory(&root, root.home, &[]);
    }

    /// Boot code is kept outside any file, and only marked as used.
    fn reserve(&mut self) {
        let id = self.id;
        // The Dragon's lies between the map and the root.
        self.survey
            .reserve("the kernel", id.map_sectors().end..id.root());
        let per_cylinder = id.geometry().map_or(0, |geometry| {
            geometry.sector_count() / usize::from(geometry.cylinders)
        });
        let kernel = KERNEL_TRACK * per_cylinder;
        if id
            .sectors
            .get(self.volume, kernel)
            .is_some_and(|sector| sector.starts_with(b"OS"))
        {
            let end = (kernel + KERNEL_SECTORS).next_multiple_of(id.bitmap.cluster_size);
            self.survey
                .reserve("the kernel", kernel - kernel % id.bitmap.cluster_size..end);
        }
        self.survey
            .reserve("sectors beyond the map", id.bitmap.end()..id.sectors.count);
        if let Some(bootstrap) = id.bootstrap() {
            self.survey.reserve("the bootstrap", bootstrap.clone());
            let owner = |sector: usize| {
                self.survey
                    .map
                    .sectors
                    .get(sector)
                    .and_then(|sector| sector.owner)
            };
            if bootstrap
                .clone()
                .any(|sector| owner(sector).is_none() || owner(sector) != owner(bootstrap.start))
            {
                let place = id.sectors.numbering.describe(bootstrap);
                let message = format!(
                    "LSN 0 says that the bootstrap is at {place}, but no one file is there"
                );
                self.survey.report(Finding::note(Fault::Boot, message));
            }
        }
    }

    fn directory(&mut self, directory: &Descriptor, parent: usize, parents: &[String]) {
        self.survey.reading_directory(
            self.volume,
            &[directory.sectors().0, vec![directory.home]].concat(),
        );
        for slot in directory::slots(self.volume, self.id, directory) {
            if !self.survey.spend(1) {
                return;
            }
            let entry = Entry {
                parents: parents.to_vec(),
                name: slot.name.clone(),
                location: slot.location,
                ..Entry::default()
            };
            let expected = if slot.name == "." {
                directory.home
            } else {
                parent
            };
            if slot.is_free {
                self.deleted(entry, slot.target);
            } else if !slot.is_dot() {
                self.live(entry, slot.target, directory.home);
            } else if slot.target != expected {
                self.bad_dot_entries.push((slot, expected, entry.path()));
            }
        }
    }

    fn live(&mut self, entry: Entry, home: usize, parent: usize) {
        let Some(descriptor) = Descriptor::read(self.volume, self.id, home) else {
            self.survey
                .broken_file(&entry, &super::no_descriptor(self.id, home));
            return self.survey.add(entry, &[]);
        };
        let (mut sectors, fault) = descriptor.sectors();
        self.survey.spend(sectors.len());
        let entry = descriptor.describe(entry, sectors.len());
        sectors.push(home);
        match fault.or_else(|| {
            (entry.is_directory && descriptor.is_bare()).then(|| "it has no entries".into())
        }) {
            Some(fault) if entry.is_directory => self
                .survey
                .broken_directory(format!("{}: {fault}", entry.path())),
            Some(fault) => self.survey.broken_file(&entry, &fault),
            None => {}
        }
        if !entry.is_directory {
            self.survey.add(entry, &sectors);
        } else if let Some(parents) = self.survey.add_directory(entry, home, &sectors) {
            self.directory(&descriptor, parent, &parents);
        }
    }

    /// Lists a deleted file if its descriptor has not been used again, and still says where the
    /// file was.
    fn deleted(&mut self, entry: Entry, home: usize) {
        if self.id.bitmap.is_free(self.volume, home)
            && entry.name.bytes().all(is_printable)
            && let Some(descriptor) = Descriptor::read(self.volume, self.id, home)
            && !descriptor.is_directory()
            && descriptor.size() > 0
            && let (sectors, fault) = descriptor.sectors()
            && self.survey.spend(sectors.len())
            && fault.is_none()
        {
            self.survey.add_deleted(
                descriptor.describe(entry, sectors.len()),
                &[sectors, vec![home]].concat(),
                true,
            );
        }
    }

    fn may_rewrite(&self, slot: &Slot) -> bool {
        self.survey
            .may_rewrite([slot.location / self.id.sectors.size])
    }
}

pub(super) fn survey(volume: &Flat, id: &Identification) -> Survey {
    let mut walk = Walk::new(volume, id);
    for (slot, expected, path) in std::mem::take(&mut walk.bad_dot_entries) {
        let message = format!(
            "{path} points to {} and not to {}",
            id.sectors.name(slot.target),
            id.sectors.name(expected)
        );
        // Where directories are cross-linked, there is no telling which is the true parent.
        let repairable = walk.survey.map.complete && walk.may_rewrite(&slot);
        walk.survey
            .report(Finding::problem(Fault::BadEntry, message).repairable_if(repairable));
    }
    walk.survey
}

pub(super) fn repair(volume: &mut Flat, id: &Identification) -> Result<()> {
    let before = volume.clone();
    let walk = Walk::new(&before, id);
    for (slot, expected, _) in &walk.bad_dot_entries {
        if walk.survey.map.complete && walk.may_rewrite(slot) {
            directory::write_slot(volume, slot.location, &slot.name, *expected)?;
        }
    }
    id.bitmap.repair(volume, &walk.survey.map)
}
