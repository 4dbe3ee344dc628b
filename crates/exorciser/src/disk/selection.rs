//! The files that the names and wildcards of a command line stand for.

use std::collections::{HashMap, HashSet};

use anyhow::{Result, anyhow};
use filesystems::{Entry, Error, Listing};

/// The entries that the patterns name, in the order of the listing; all, if there are no patterns.
///
/// A pattern that is some file's very path names no other, though it differs only in case or holds
/// a `?`.
pub fn select<'a>(entries: &[&'a Entry], patterns: &[String]) -> Result<Vec<&'a Entry>> {
    let mut chosen = vec![patterns.is_empty(); entries.len()];
    let paths: Vec<_> = entries.iter().map(|entry| entry.path()).collect();
    // A shell may hand over thousands of plain names, so those are not held against every entry.
    let mut by_capitals: HashMap<_, Vec<_>> = HashMap::new();
    for (index, path) in paths.iter().enumerate() {
        by_capitals
            .entry(path.to_ascii_uppercase())
            .or_default()
            .push(index);
    }
    for pattern in patterns {
        let namesakes = by_capitals
            .get(&pattern.to_ascii_uppercase())
            .map_or(&[][..], Vec::as_slice);
        let mut found: Vec<_> = namesakes
            .iter()
            .copied()
            .filter(|&index| paths[index] == *pattern)
            .collect();
        if found.is_empty() && !pattern.contains(['*', '?']) {
            found = namesakes.to_vec();
        }
        if found.is_empty() {
            found.extend((0..entries.len()).filter(|&index| entries[index].matches(pattern)));
        }
        if found.is_empty() {
            return Err(not_found(entries, pattern));
        }
        found.into_iter().for_each(|index| chosen[index] = true);
    }
    Ok(entries
        .iter()
        .zip(chosen)
        .filter(|&(_, chosen)| chosen)
        .map(|(&entry, _)| entry)
        .collect())
}

fn not_found(entries: &[&Entry], pattern: &str) -> anyhow::Error {
    let with_extension = format!("{pattern}.*");
    match entries.iter().find(|entry| entry.matches(&with_extension)) {
        Some(near) => anyhow!("there is no file {pattern}; did you mean {}?", near.path()),
        None => Error::NotFound(pattern.into()).into(),
    }
}

/// As [`select`], with all that the chosen directories hold.
pub fn select_trees<'a>(entries: &[&'a Entry], patterns: &[String]) -> Result<Vec<&'a Entry>> {
    if patterns.is_empty() {
        return Ok(entries.to_vec());
    }
    let roots = select(entries, patterns)?;
    let locations: HashSet<_> = roots.iter().map(|root| root.location).collect();
    let directories: HashSet<Vec<_>> = (roots.iter().filter(|root| root.is_directory))
        .map(|root| root.components().map(str::to_owned).collect())
        .collect();
    let is_chosen = |entry: &&Entry| {
        locations.contains(&entry.location)
            || (1..=entry.parents.len()).any(|depth| directories.contains(&entry.parents[..depth]))
    };
    Ok(entries.iter().copied().filter(is_chosen).collect())
}

/// The live entries of a listing, or the deleted ones.
pub fn entries(listing: &Listing, deleted: bool) -> Vec<&Entry> {
    listing
        .entries
        .iter()
        .filter(|entry| entry.deleted == deleted)
        .collect()
}
