//! Which sectors of a diskette cannot be read, and which were hard to read from its flux.

use diskette::{Flat, Psn};

/// Runs beyond these are not listed.
const LISTED_RUNS: usize = 8;

pub struct Wear {
    pub unreadable: Vec<Psn>,
    pub hard: Vec<Psn>,
}

impl Wear {
    pub fn of(flat: &Flat) -> Self {
        Self {
            unreadable: flat.psns_of(flat.damaged().map(|(bytes, _)| bytes)),
            hard: flat.psns_of(flat.hard_to_read()),
        }
    }
}

/// Such as `PSN $03, $1A-$33`.
pub fn list(psns: &[Psn]) -> String {
    let runs = psns.chunk_by(|a, b| a.0.checked_add(1) == Some(b.0));
    let describe = |run: &[Psn]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let mut runs: Vec<_> = runs.map(describe).collect();
    if runs.len() > LISTED_RUNS {
        runs.truncate(LISTED_RUNS);
        runs.push("and more, which --json lists".into());
    }
    format!("PSN {}", runs.join(", "))
}
