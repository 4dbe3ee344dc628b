//! One walk over a diskette's directories, which gives its listing, its map and its faults
//! together.
//!
//! The walk is bounded whatever the directories say: it enters none twice, goes no deeper than 64,
//! and gives up when the files claim many times what the largest image could hold.

use std::collections::{BTreeSet, HashSet};

use diskette::Flat;

use super::Sectors;
use crate::{Detail, Entry, Error, Fault, Finding, Listing, Result, SectorMap, SectorUse};

const DEEPEST: usize = 64;
/// What a walk may spend: one for each slot that is read and each sector that is followed, and more
/// for an entry.
const BUDGET: usize = 2 << 20;
const ENTRY_COST: usize = 16;

pub(crate) struct Survey {
    pub map: SectorMap,
    listing: Listing,
    /// Each deleted file's place in the listing, and its sectors if they are all known.
    deleted: Vec<(usize, Option<Vec<usize>>)>,
    /// Each live file's place in the listing, and its sectors, unless they bear its mark.
    may_be_cross_linked: Vec<(usize, Vec<usize>)>,
    findings: Vec<Finding>,
    sectors: Sectors,
    /// The character that the system takes to end a directory's name, so that no name may hold it.
    separator: char,
    paths: HashSet<String>,
    /// The first sector of each directory that has been entered.
    entered: BTreeSet<usize>,
    spent: usize,
}

impl Survey {
    pub(crate) fn new(
        volume: &Flat,
        sectors: Sectors,
        separator: char,
        marked_free: impl Fn(usize) -> bool,
    ) -> Self {
        Self {
            listing: Listing::default(),
            map: sectors.map(volume, marked_free),
            deleted: Vec::new(),
            may_be_cross_linked: Vec::new(),
            findings: Vec::new(),
            sectors,
            separator,
            paths: HashSet::new(),
            entered: BTreeSet::new(),
            spent: 0,
        }
    }

    pub(crate) fn report(&mut self, finding: Finding) {
        self.spent += 1;
        self.findings.push(finding);
    }

    /// Whether an entry is plainly none: it is in a sector that was read with an error, and more of
    /// its name is garbled than a few wrong bits would explain.
    pub(crate) fn is_noise(&self, entry: &Entry) -> bool {
        const MOST_GARBLED: usize = 2;
        let garbled = entry
            .name
            .chars()
            .filter(|letter| !(' '..='~').contains(letter));
        let sector = self.map.sectors.get(entry.location / self.sectors.size);
        sector.is_some_and(|sector| sector.damaged) && garbled.count() > MOST_GARBLED
    }

    /// Reports a file that cannot be followed to its end.
    pub(crate) fn broken_file(&mut self, entry: &Entry, fault: &str) {
        self.map.complete = false;
        if self.is_noise(entry) {
            return;
        }
        self.report(Finding::problem(
            Fault::BadFile,
            format!("{}: {fault}", entry.path()),
        ));
    }

    /// Reports damage that may keep files out of the listing.
    pub(crate) fn broken_directory(&mut self, message: String) {
        self.map.complete = false;
        self.listing.warnings.push(message.clone());
        self.report(Finding::problem(Fault::BadEntry, message));
    }

    /// Notes an entry that looks live, though the directory has ended. Space that seems lost may be
    /// that file's.
    pub(crate) fn hidden_entry(&mut self, entry: &Entry) {
        self.map.complete = false;
        let message = format!(
            "{}: its entry lies behind the end of the directory",
            entry.path()
        );
        self.report(Finding::note(Fault::Unreachable, message));
    }

    /// Warns if some of a directory's sectors cannot be read.
    pub(crate) fn reading_directory(&mut self, volume: &Flat, sectors: &[usize]) {
        if let Some(damage) = self.sectors.damage(volume, sectors) {
            self.listing
                .warnings
                .push(format!("files may be missing: in a directory, {damage}"));
        }
    }

    /// Lists a file or a directory that takes these sectors.
    pub(crate) fn add(&mut self, entry: Entry, sectors: &[usize]) {
        if !entry.is_directory && !self.is_noise(&entry) {
            self.may_be_cross_linked
                .push((self.listing.entries.len(), sectors.to_vec()));
        }
        self.add_self_identifying(entry, sectors);
    }

    /// Lists a file whose sectors say that they are its own, whoever else claims them.
    pub(crate) fn add_self_identifying(&mut self, entry: Entry, sectors: &[usize]) {
        if self.is_noise(&entry) {
            return;
        }
        self.check_name(&entry, sectors);
        self.map
            .claim_for_file(entry.path(), entry.location, sectors.iter().copied());
        self.list(entry, sectors);
    }

    /// Lists a deleted file that took these sectors. `is_whole` says whether they are all of it.
    pub(crate) fn add_deleted(&mut self, entry: Entry, sectors: &[usize], is_whole: bool) {
        if self.is_noise(&entry) {
            return;
        }
        self.deleted.push((
            self.listing.entries.len(),
            is_whole.then(|| sectors.to_vec()),
        ));
        self.list(
            Entry {
                deleted: true,
                ..entry
            },
            sectors,
        );
    }

    fn list(&mut self, entry: Entry, sectors: &[usize]) {
        self.spent += ENTRY_COST + entry.parents.len();
        self.listing.entries.push(Entry {
            sectors: sectors.len(),
            ..entry
        });
    }

    /// Lists a directory that begins at sector `first`. Gives the parents of what it holds, if it
    /// is to be entered.
    pub(crate) fn add_directory(
        &mut self,
        entry: Entry,
        first: usize,
        sectors: &[usize],
    ) -> Option<Vec<String>> {
        if self.is_noise(&entry) {
            return None;
        }
        let path = entry.path();
        let parents: Vec<_> = entry.components().map(str::to_owned).collect();
        if !self.entered.insert(first) {
            self.broken_directory(format!(
                "{path} leads back to a directory that is listed already, \
                 so the directories loop or are cross-linked"
            ));
            self.add(entry, &[]);
            return None;
        }
        self.add(entry, sectors);
        if parents.len() > DEEPEST {
            self.broken_directory(format!(
                "{path} is nested more than {DEEPEST} deep, and is not read"
            ));
            return None;
        }
        Some(parents)
    }

    /// Records where the root begins, so that no subdirectory can lead back to it.
    pub(crate) fn enter_root(&mut self, first: usize) {
        self.entered.insert(first);
    }

    /// Pays for looking at so many slots or following so many sectors, and says whether the walk
    /// may go on.
    pub(crate) fn spend(&mut self, amount: usize) -> bool {
        self.spent += amount;
        self.spent <= BUDGET
    }

    /// Entries with no sectors are let off: many diskettes draw a title with them.
    fn check_name(&mut self, entry: &Entry, sectors: &[usize]) {
        let odd = |letter: char| letter.is_control() || letter == self.separator;
        let fault = if entry.name.is_empty() || entry.name.contains(odd) {
            "the system cannot open a file of this name"
        } else if !self.paths.insert(entry.path()) {
            "an earlier file has the same name"
        } else {
            return;
        };
        let finding = if sectors.is_empty() {
            Finding::note
        } else {
            Finding::problem
        };
        self.report(finding(
            Fault::Unreachable,
            format!("\"{}\": {fault}; rename it", entry.path()),
        ));
    }

    /// Ends the walk. Clusters of `cluster_size` sectors begin at sector `origin`.
    pub(crate) fn finish(&mut self, volume: &Flat, origin: usize, cluster_size: usize) {
        if self.spent > BUDGET {
            self.broken_directory(
                "the directories claim far more than a diskette holds; the rest are not read"
                    .into(),
            );
        }
        let sectors = &mut self.map.sectors;
        self.map.complete &= !sectors
            .iter()
            .any(|sector| sector.damaged && sector.owner.is_some());

        // Growing would pass filler off as a file's missing sectors, so it is only for an image
        // that lacks none.
        let absent = sectors
            .iter_mut()
            .skip(volume.bytes().len() / self.sectors.size);
        if self.map.complete && volume.can_grow() {
            absent.for_each(|sector| sector.damaged = !sector.marked_free);
        }

        for cluster in sectors
            .get_mut(origin..)
            .unwrap_or_default()
            .chunks_mut(cluster_size)
        {
            let owner = cluster.iter().rev().find_map(|sector| sector.owner);
            let damaged = cluster.iter().any(|sector| sector.damaged);
            for sector in cluster.iter_mut().filter(|sector| sector.owner.is_none()) {
                match owner {
                    Some(_) if !sector.damaged => sector.owner = owner,
                    _ => sector.damaged = damaged,
                }
            }
        }
    }

    /// After [`finish`](Self::finish): names those of these sectors that would otherwise count as
    /// lost.
    pub(crate) fn reserve(&mut self, name: &str, sectors: impl IntoIterator<Item = usize>) {
        let is_lost = |&sector: &usize| {
            self.map
                .sectors
                .get(sector)
                .is_some_and(|sector| sector.is_lost())
        };
        let reserved: BTreeSet<_> = sectors.into_iter().filter(is_lost).collect();
        if !reserved.is_empty() {
            self.map.claim_for_system(name, reserved);
        }
    }

    /// Whether these sectors can be read and have one owner each, so that a repair there harms
    /// nothing else.
    pub(crate) fn may_rewrite(&self, sectors: impl IntoIterator<Item = usize>) -> bool {
        let mut uses = sectors
            .into_iter()
            .map(|sector| self.map.sectors.get(sector));
        uses.all(|used| used.is_some_and(|used| used.rival.is_none() && !used.damaged))
    }

    /// Refuses to bring back a deleted file unless all these sectors are still free.
    pub(crate) fn ensure_intact(
        &self,
        entry: &Entry,
        sectors: &[usize],
        fault: Option<&str>,
    ) -> Result<()> {
        let why = match (self.first_taken(sectors), fault) {
            (Some(sector), _) => format!("{} is no longer free", self.sectors.name(sector)),
            (None, Some(fault)) => fault.to_owned(),
            (None, None) => return Ok(()),
        };
        Err(Error::Damaged(format!(
            "{} cannot be recovered: {why}",
            entry.path()
        )))
    }

    fn first_taken(&self, sectors: &[usize]) -> Option<usize> {
        let is_available = |sector: usize| {
            self.map
                .sectors
                .get(sector)
                .is_some_and(SectorUse::is_available)
        };
        sectors
            .iter()
            .copied()
            .find(|&sector| !is_available(sector))
    }

    /// The files and directories that have not been deleted.
    pub(crate) fn live(&self) -> impl Iterator<Item = &Entry> {
        self.listing.live()
    }

    /// Every entry, where each deleted one says whether it can be recovered, and a live one if it
    /// is cross-linked.
    pub(crate) fn listing(mut self) -> Listing {
        for (index, sectors) in &self.may_be_cross_linked {
            let mut uses = sectors
                .iter()
                .filter_map(|&sector| self.map.sectors.get(sector));
            if uses.any(|sector| sector.rival.is_some()) {
                self.listing.entries[*index]
                    .details
                    .push(Detail::cross_linked());
            }
        }
        for (index, sectors) in &self.deleted {
            let recoverable = sectors
                .as_ref()
                .is_some_and(|sectors| self.first_taken(sectors).is_none());
            self.listing.entries[*index]
                .details
                .push(Detail::recoverable(recoverable));
        }
        self.listing
    }

    /// Everything that was reported, and what the map shows.
    pub(crate) fn findings(self) -> Vec<Finding> {
        [self.findings, self.map.findings()].concat()
    }
}
