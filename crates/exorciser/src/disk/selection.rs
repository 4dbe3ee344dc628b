//! The files that the names and wildcards of a command line stand for.

use anyhow::{Result, anyhow};
use filesystems::{Entry, Error, Listing};

/// The entries that the patterns name, in the order of the listing; all, if there are no patterns.
///
/// A pattern that is some file's very path names no other, though it differs only in case or holds
/// a `?`.
pub fn select<'a>(entries: &[&'a Entry], patterns: &[String]) -> Result<Vec<&'a Entry>> {
    let mut chosen = vec![patterns.is_empty(); entries.len()];
    for pattern in patterns {
        let is_literal = entries.iter().any(|entry| entry.path() == *pattern);
        let matches = |entry: &Entry| {
            if is_literal {
                entry.path() == *pattern
            } else {
                entry.matches(pattern)
            }
        };
        if !entries.iter().any(|entry| matches(entry)) {
            let with_extension = format!("{pattern}.*");
            return Err(
                match entries.iter().find(|entry| entry.matches(&with_extension)) {
                    Some(near) => {
                        anyhow!("there is no file {pattern}; did you mean {}?", near.path())
                    }
                    None => Error::NotFound(pattern.clone()).into(),
                },
            );
        }
        chosen
            .iter_mut()
            .zip(entries)
            .for_each(|(chosen, entry)| *chosen |= matches(entry));
    }
    Ok(entries
        .iter()
        .zip(chosen)
        .filter(|&(_, chosen)| chosen)
        .map(|(&entry, _)| entry)
        .collect())
}

/// As [`select`], with all that the chosen directories hold.
pub fn select_trees<'a>(entries: &[&'a Entry], patterns: &[String]) -> Result<Vec<&'a Entry>> {
    if patterns.is_empty() {
        return Ok(entries.to_vec());
    }
    let roots = select(entries, patterns)?;
    let is_under = |entry: &Entry, root: &Entry| {
        root.location == entry.location || (root.is_directory && entry.is_within(root))
    };
    Ok(entries
        .iter()
        .copied()
        .filter(|entry| roots.iter().any(|root| is_under(entry, root)))
        .collect())
}

/// The live entries of a listing, or the deleted ones.
pub fn entries(listing: &Listing, deleted: bool) -> Vec<&Entry> {
    listing
        .entries
        .iter()
        .filter(|entry| entry.deleted == deleted)
        .collect()
}
