//! Walking and repairing a diskette.

use diskette::Flat;

use super::directory::{self, Slot};
use super::table::{BAD, END, FREE, Fat};
use crate::common::Survey;
use crate::{Fault, Finding, Result};

/// A file's clusters, and why they are not all of it, if so.
///
/// Deleting wipes the chain, so a deleted file is taken to have lain in one piece.
pub(super) fn clusters(fat: &Fat, slot: &Slot) -> (Vec<usize>, Option<String>) {
    let (first, size, unit) = (
        slot.first_cluster(),
        slot.size(),
        fat.layout.cluster_bytes(),
    );
    let (clusters, fault) = if slot.is_free() {
        let run = (first..).take_while(|cluster| fat.layout.clusters().contains(cluster));
        (run.take(size.div_ceil(unit)).collect(), None)
    } else {
        let chain = fat.chain(first);
        (chain.pieces, chain.fault)
    };
    let room = clusters.len() * unit;
    let shortage = match slot.is_directory() {
        true => (room == 0).then(|| "it has no cluster".to_owned()),
        false => {
            (size > room).then(|| format!("its size is {size} bytes, but its clusters hold {room}"))
        }
    };
    (clusters, fault.or(shortage))
}

struct Walk<'a> {
    volume: &'a Flat,
    fat: &'a Fat,
    survey: Survey,
    /// The entries `.` and `..` that point astray, set right, and what was wrong.
    bad_dot_entries: Vec<(Slot, String)>,
}

impl<'a> Walk<'a> {
    fn new(volume: &'a Flat, fat: &'a Fat) -> Self {
        let layout = &fat.layout;
        let entry_of = |sector| {
            layout
                .cluster_of(sector)
                .and_then(|cluster| fat.get(cluster))
        };
        let mut survey = Survey::new(volume, layout.sectors, '/', |sector| {
            entry_of(sector) == Some(FREE)
        });
        survey
            .map
            .claim_for_system("the reserved sectors", 0..layout.reserved);
        for (copy, name) in ["the first FAT", "the second FAT"]
            .into_iter()
            .enumerate()
            .take(layout.fats)
        {
            survey.map.claim_for_system(name, layout.fat(copy));
        }
        survey
            .map
            .claim_for_system("the root directory", layout.root());
        survey.reading_directory(volume, &Vec::from_iter(layout.root()));

        let mut walk = Self {
            volume,
            fat,
            survey,
            bad_dot_entries: Vec::new(),
        };
        walk.directory(&mut directory::root(volume, layout), [FREE; 2], &[]);
        walk.survey
            .finish(volume, layout.root().end, layout.cluster_size);
        let data = layout.root().end..layout.sectors.count;
        walk.survey.reserve(
            "clusters marked as bad",
            data.clone().filter(|&sector| entry_of(sector) == Some(BAD)),
        );
        walk.survey.reserve(
            "sectors beyond the last cluster",
            layout.first_sector(layout.clusters().end)..data.end,
        );
        walk
    }

    /// `own` and `parent` are first clusters, where 0 is the root.
    fn directory(
        &mut self,
        slots: &mut dyn Iterator<Item = Slot>,
        [own, parent]: [usize; 2],
        parents: &[String],
    ) {
        let (mut ended, mut junk) = (false, 0);
        for mut slot in slots {
            ended |= slot.is_end();
            let has_cluster = self.fat.layout.clusters().contains(&slot.first_cluster());
            let expected = if slot.is_parent() { parent } else { own };
            if !self.survey.spend(1) {
                return;
            } else if ended {
                if slot.is_live() && !slot.is_junk() && has_cluster {
                    self.survey.hidden_entry(&slot.entry(parents, 0));
                }
            } else if slot.is_junk() && !has_cluster && slot.first_cluster() != FREE {
                junk += 1;
            } else if slot.is_live() || slot.is_deleted_file() {
                self.file(&slot, own, parents);
            } else if slot.is_dot() && slot.first_cluster() != expected {
                let (path, found) = (slot.entry(parents, 0).path(), slot.first_cluster());
                slot.set_content(expected, 0);
                self.bad_dot_entries.push((
                    slot,
                    format!("{path} points to cluster {found} and not to {expected}"),
                ));
            }
        }
        if junk > 0 {
            // They may have been files.
            self.survey.map.complete = false;
            let message = format!(
                "the directory /{} has entries with neither a name nor a cluster ({junk})",
                parents.join("/")
            );
            self.survey
                .report(Finding::problem(Fault::BadEntry, message));
        }
    }

    fn file(&mut self, slot: &Slot, parent: usize, parents: &[String]) {
        let (volume, layout) = (self.volume, &self.fat.layout);
        let (clusters, fault) = clusters(self.fat, slot);
        let (sectors, room) = (
            layout.sectors_of(&clusters),
            clusters.len() * layout.cluster_bytes(),
        );
        let entry = slot.entry(parents, room);
        let path = entry.path();
        self.survey.spend(sectors.len());
        if slot.is_free() {
            return self.survey.add_deleted(entry, &sectors, fault.is_none());
        }
        match fault {
            // As the entry `..` has it, cluster 0 is the root.
            Some(_) if entry.is_directory && slot.first_cluster() == FREE => {
                self.survey.broken_directory(format!(
                    "{path} leads back to the root, so the directories loop"
                ));
            }
            Some(fault) if entry.is_directory => {
                self.survey.broken_directory(format!("{path}: {fault}"))
            }
            Some(fault) => self.survey.broken_file(&entry, &fault),
            None if !entry.is_directory && room >= entry.size + layout.cluster_bytes() => {
                let message = format!(
                    "{path}: its size is {} bytes, but its clusters hold {room}",
                    entry.size
                );
                self.survey.report(Finding::note(Fault::BadFile, message));
            }
            None => {}
        }
        let Some(&first) = sectors.first().filter(|_| entry.is_directory) else {
            return self.survey.add(entry, &sectors);
        };
        // Without this, a file's data that a stray entry points to would be listed as files.
        if !directory::slots(volume, layout, vec![first])
            .take(2)
            .all(|slot| slot.is_dot())
        {
            self.survey.broken_directory(format!(
                "{path} does not begin as a directory does, and is not read"
            ));
            return self.survey.add(entry, &[]);
        }
        if let Some(parents) = self.survey.add_directory(entry, first, &sectors) {
            self.survey.reading_directory(volume, &sectors);
            self.directory(
                &mut directory::slots(volume, layout, sectors),
                [clusters[0], parent],
                &parents,
            );
        }
    }

    /// Where directories are cross-linked, there is no telling which is the true parent.
    fn may_repair(&self, slot: &Slot) -> bool {
        self.survey.map.complete
            && self
                .survey
                .may_rewrite([slot.location / self.fat.layout.sectors.size])
    }

    /// The clusters on which the two FATs disagree.
    fn differing_clusters(&self) -> Vec<usize> {
        let layout = self.fat.layout;
        self.fat.differences(&Fat::read(
            self.volume,
            layout,
            layout.fats - 1 - self.fat.copy,
        ))
    }

    /// The other FAT may be the only record of a damaged file, so it is overwritten only if no file
    /// is damaged.
    fn may_copy_fat(&self) -> bool {
        self.survey.map.complete
            && self
                .survey
                .map
                .sectors
                .iter()
                .all(|sector| sector.rival.is_none())
    }
}

pub(super) fn survey(volume: &Flat, fat: &Fat) -> Survey {
    let mut walk = Walk::new(volume, fat);
    for (slot, message) in std::mem::take(&mut walk.bad_dot_entries) {
        let finding =
            Finding::problem(Fault::BadEntry, message).repairable_if(walk.may_repair(&slot));
        walk.survey.report(finding);
    }
    if let differing_clusters @ [first, ..] = &walk.differing_clusters()[..] {
        let (count, used) = (differing_clusters.len(), ["first", "second"][fat.copy]);
        let message =
            format!("the two FATs differ at cluster {first} ({count} in all); the {used} is used");
        let finding = Finding::problem(Fault::BadTable, message).repairable_if(walk.may_copy_fat());
        walk.survey.report(finding);
    }
    walk.survey
}

pub(super) fn repair(volume: &mut Flat, fat: &Fat) -> Result<()> {
    let before = volume.clone();
    let walk = Walk::new(&before, fat);
    let map = &walk.survey.map;
    for (slot, _) in walk
        .bad_dot_entries
        .iter()
        .filter(|(slot, _)| walk.may_repair(slot))
    {
        slot.store(volume)?;
    }
    for cluster in walk
        .differing_clusters()
        .into_iter()
        .filter(|_| walk.may_copy_fat())
    {
        fat.set(volume, cluster, fat.get(cluster).unwrap_or(END))?;
    }
    let is_lost = |sector: usize| map.sectors[sector].is_lost() && map.should_be_free(sector);
    for cluster in fat.clusters_where(is_lost) {
        fat.set(volume, cluster, FREE)?;
    }
    for cluster in fat.clusters_where(|sector| {
        map.sectors[sector].marked_free && map.sectors[sector].owner.is_some()
    }) {
        fat.set(volume, cluster, END)?;
    }
    Ok(())
}
