//! The words for what the user must be told about an image.

use std::path::Path;

use diskette::{Damage, Image, Loss};
use filesystems::Opened;

/// Losses beyond these are counted, not listed.
const LISTED_LOSSES: usize = 8;

pub fn discard_notice(path: &Path, reason: &str) -> String {
    format!(
        "{}: {reason}, so changes to the diskette will be discarded",
        path.display()
    )
}

/// What to tell the user about a file that could be read only in part.
fn flaw_notice(path: &Path, image: &Image) -> Option<String> {
    let (name, container) = (path.display(), image.container());
    image
        .flaw()
        .map(|flaw| format!("{name}: damaged {container} image: {flaw}; the rest is read"))
}

/// What to tell the user about how an image was read.
pub fn reading_notices(path: &Path, opened: &Opened) -> Vec<String> {
    let named = |notice| format!("{}: {notice}", path.display());
    let flaw = flaw_notice(path, &opened.image);
    flaw.into_iter()
        .chain(opened.notices.iter().map(named))
        .collect()
}

/// A line for each loss. Interleave, which is mostly the same on every track, takes one line in all,
/// and so does a run of missing or uncertain sectors, or of unreadable tracks.
pub fn describe_losses(losses: &[Loss]) -> Vec<String> {
    let same_run = |a: &Loss, b: &Loss| match (a, b) {
        (Loss::Damage(a, kind @ (Damage::Missing | Damage::Uncertain)), Loss::Damage(b, next)) => {
            kind == next && a.0.checked_add(1) == Some(b.0)
        }
        (Loss::Interleave(_), Loss::Interleave(_)) | (Loss::Flux { .. }, Loss::Flux { .. }) => true,
        _ => false,
    };
    let describe = |run: &[Loss]| match run {
        [
            Loss::Damage(first, kind @ Damage::Uncertain),
            ..,
            Loss::Damage(last, _),
        ] => {
            format!("PSN {first} to {last}: {kind}")
        }
        [Loss::Damage(first, _), .., Loss::Damage(last, _)] => {
            format!("PSN {first} to {last}: {} missing sectors", run.len())
        }
        [Loss::Interleave(first), .., Loss::Interleave(_)] => {
            format!(
                "the interleave of {} tracks, from PSN {first} on",
                run.len()
            )
        }
        [first @ Loss::Flux { .. }, _, ..] => {
            format!("{first}, as on {} tracks in all", run.len())
        }
        _ => run[0].to_string(),
    };
    losses.chunk_by(same_run).map(describe).collect()
}

/// The first few losses, in one line.
pub fn summarise_losses(losses: &[Loss]) -> String {
    let mut lines = describe_losses(losses);
    if lines.len() > LISTED_LOSSES {
        let more = lines.split_off(LISTED_LOSSES).len();
        lines.push(format!("and {more} more"));
    }
    lines.join("; ")
}
