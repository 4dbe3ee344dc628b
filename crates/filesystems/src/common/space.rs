//! The sectors that are free and those that each file has, kept up to date as files come and go.
//!
//! It starts from a [`SectorMap`], so it trusts no allocation table. Walking the diskette anew for
//! each of many files would take quadratic time.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use crate::map::runs;
use crate::{Entry, Error, Result, SectorMap, SectorUse};

#[derive(Default)]
pub(crate) struct Space {
    /// The end of each run of free sectors, by its start. The runs are whole clusters.
    free: BTreeMap<usize, usize>,
    free_count: usize,
    /// By [`Entry::location`].
    files: HashMap<usize, Allocation>,
    /// Whether a damaged file has been deleted. Only a new map can tell what follows from that.
    pub is_outdated: bool,
}

#[derive(Default)]
struct Allocation {
    /// The sectors that nothing else has.
    own: Vec<usize>,
    /// Whether the file has a sector that is cross-linked or cannot be read.
    is_damaged: bool,
}

impl Space {
    pub(crate) fn of(map: &SectorMap) -> Self {
        let mut space = Self::empty(map.select(SectorUse::is_available));
        let location = |owner: Option<usize>| map.owners[owner?].location;
        for (number, sector) in map.sectors.iter().enumerate() {
            let (owner, rival) = (location(sector.owner), location(sector.rival));
            let is_shared = sector.rival.is_some() && rival != owner;
            for file in owner.into_iter().chain(rival.filter(|_| is_shared)) {
                let allocation = space.files.entry(file).or_default();
                allocation.own.extend((!is_shared).then_some(number));
                allocation.is_damaged |= is_shared || sector.damaged;
            }
        }
        space
    }

    /// The space of a diskette that has no files.
    pub(crate) fn empty(free: impl IntoIterator<Item = usize>) -> Self {
        let mut space = Self::default();
        runs(free).into_iter().for_each(|run| space.add_free(run));
        space
    }

    pub(crate) fn free_count(&self) -> usize {
        self.free_count
    }

    fn free_runs(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        self.free.iter().map(|(&start, &end)| start..end)
    }

    pub(crate) fn ensure_room(&self, needed: usize) -> Result<()> {
        ensure_room(needed, self.free_count)
    }

    /// Takes the lowest free sectors.
    pub(crate) fn take_lowest(&mut self, needed: usize) -> Result<Vec<usize>> {
        self.ensure_room(needed)?;
        Ok(self.take(runs(self.free_runs().flatten().take(needed))))
    }

    /// Takes sectors in as few pieces as can be. None is below `preferred` if the others suffice.
    pub(crate) fn take_together(&mut self, needed: usize, preferred: usize) -> Result<Vec<usize>> {
        let high = self.free_runs().filter(|run| run.end > preferred);
        let high = high.map(|run| run.start.max(preferred)..run.end);
        let chosen = place(high, needed).or_else(|_| place(self.free_runs(), needed))?;
        Ok(self.take(chosen))
    }

    fn take(&mut self, chosen: Vec<Range<usize>>) -> Vec<usize> {
        for taken in &chosen {
            if let Some((&start, &end)) = self.free.range(..=taken.start).next_back() {
                self.free.remove(&start);
                self.free_count -= end - start;
                self.add_free(start..taken.start);
                self.add_free(taken.end..end);
            }
        }
        chosen.into_iter().flatten().collect()
    }

    fn add_free(&mut self, run: Range<usize>) {
        if run.is_empty() {
            return;
        }
        self.free_count += run.len();
        let end = self.free.remove(&run.end).unwrap_or(run.end);
        let before = self.free.range(..run.start).next_back();
        let joined = before.filter(|&(_, &end)| end == run.start);
        self.free
            .insert(joined.map_or(run.start, |(&start, _)| start), end);
    }

    /// Records that sectors which were taken are the file's at `location`.
    pub(crate) fn assign(&mut self, location: usize, sectors: impl IntoIterator<Item = usize>) {
        self.files.entry(location).or_default().own.extend(sectors);
    }

    /// Frees the clusters that only the file at `location` has, and gives their sectors. The
    /// allocation table covers `covered`, in clusters of `cluster_size` sectors.
    pub(crate) fn release(
        &mut self,
        location: usize,
        covered: Range<usize>,
        cluster_size: usize,
    ) -> Vec<usize> {
        let Allocation {
            mut own,
            is_damaged,
        } = self.files.remove(&location).unwrap_or_default();
        own.retain(|sector| covered.contains(sector));
        own.sort_unstable();
        let cluster = |sector: &usize| (sector - covered.start) / cluster_size;
        let clusters = own.chunk_by(|one, next| cluster(one) == cluster(next));
        let whole = clusters.filter(|sectors| sectors.len() == cluster_size);
        let freed: Vec<_> = whole.flatten().copied().collect();
        self.is_outdated |= is_damaged || freed.len() < own.len();
        runs(freed.iter().copied())
            .into_iter()
            .for_each(|run| self.add_free(run));
        freed
    }

    /// Refuses to write to a subdirectory whose sectors may be another file's.
    pub(crate) fn ensure_sound(&self, directory: Option<&Entry>) -> Result<()> {
        let own = |entry: &Entry| {
            self.files
                .get(&entry.location)
                .map_or(0, |file| file.own.len())
        };
        match directory.filter(|directory| own(directory) < directory.sectors.max(1)) {
            Some(directory) => Err(Error::Damaged(format!(
                "the directory {} is damaged, and is not written to",
                directory.path()
            ))),
            None => Ok(()),
        }
    }
}

fn ensure_room(needed: usize, free: usize) -> Result<()> {
    if needed > free {
        return Err(Error::Full { needed, free });
    }
    Ok(())
}

/// Chooses `needed` of the `free` sectors: the first run that holds them all, or else the longest
/// runs.
///
/// Whole clusters are chosen if `needed` and `free` are in whole clusters.
pub(crate) fn place(
    free: impl Iterator<Item = Range<usize>> + Clone,
    needed: usize,
) -> Result<Vec<Range<usize>>> {
    let mut runs = match free.clone().find(|run| run.len() >= needed) {
        Some(run) => vec![run],
        None => free.collect(),
    };
    ensure_room(needed, runs.iter().map(Range::len).sum())?;
    runs.sort_by_key(|run| Reverse(run.len()));
    let mut left = needed;
    for run in &mut runs {
        run.end = run.start + run.len().min(left);
        left -= run.len();
    }
    runs.retain(|run| !run.is_empty());
    runs.sort_by_key(|run| run.start);
    Ok(runs)
}
