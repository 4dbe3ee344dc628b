//! The live files and directories of a diskette, by their paths.

use std::collections::HashMap;

use crate::{Entry, Listing};

#[derive(Default)]
pub(crate) struct PathIndex {
    /// By the path in capitals. Namesakes are in the order of the listing.
    entries: HashMap<String, Vec<Entry>>,
    /// How many entries have each list of parents.
    population: HashMap<Vec<String>, usize>,
}

impl PathIndex {
    pub(crate) fn of(listing: Listing) -> Self {
        let mut index = Self::default();
        let live = listing.entries.into_iter().filter(|entry| !entry.deleted);
        live.for_each(|entry| index.insert(entry));
        index
    }

    pub(crate) fn insert(&mut self, entry: Entry) {
        *self.population.entry(entry.parents.clone()).or_default() += 1;
        let key = entry.path().to_ascii_uppercase();
        self.entries.entry(key).or_default().push(entry);
    }

    pub(crate) fn remove(&mut self, entry: &Entry) {
        let namesakes = self.entries.get_mut(&entry.path().to_ascii_uppercase());
        if let Some((namesakes, population)) =
            namesakes.zip(self.population.get_mut(&entry.parents))
        {
            let is_it = |other: &mut Entry| {
                other.location == entry.location && other.parents == entry.parents
            };
            *population -= namesakes.extract_if(.., is_it).count();
        }
    }

    fn namesakes(&self, path: &str) -> &[Entry] {
        self.entries
            .get(&path.to_ascii_uppercase())
            .map_or(&[], Vec::as_slice)
    }

    /// The entry with this very path, or else the first that has it in another letter case.
    pub(crate) fn find(&self, path: &str) -> Option<&Entry> {
        let exactly = |path: &str| {
            self.namesakes(path)
                .iter()
                .find(|entry| entry.path() == path)
        };
        // A damaged name may begin or end with a slash of its own.
        let trimmed = path.trim_matches('/');
        exactly(path)
            .or_else(|| exactly(trimmed))
            .or_else(|| self.namesakes(trimmed).first())
    }

    pub(crate) fn is_empty(&self, directory: &Entry) -> bool {
        let parents: Vec<_> = directory.components().map(str::to_owned).collect();
        self.population
            .get(&parents)
            .is_none_or(|&count| count == 0)
    }
}
