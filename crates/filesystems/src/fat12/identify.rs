//! Telling which layout a diskette has.
//!
//! Neither the FAT's ID nor the image's size is enough: three layouts share the 8-inch size, and
//! eight the ID `$FE`. So the volume is read by each layout in turn, and the one that makes most
//! sense of it is taken.

use diskette::Flat;

use super::directory;
use super::layout::{KNOWN, Layout};
use super::table::{BAD, FREE, Fat};
use crate::Confidence;
use crate::common::bytes_at;

/// Files that are followed before a layout is judged.
const SAMPLE: usize = 16;

/// The highest [score](Evidence::score) of a layout that has no BPB.
const BEST_WITHOUT_BPB: isize = 220;

/// What a volume looks like when it is read by one layout.
struct Evidence {
    layout: Layout,
    /// The first byte of a FAT that begins as one should.
    id: Option<u8>,
    /// Whether there are two FATs that begin so, and are the same.
    fats_agree: bool,
    size_fits: bool,
    /// Whether the FAT has no chains.
    is_empty: bool,
    /// Files in the root whose chain and size agree, and those in which they do not.
    sound: usize,
    unsound: usize,
    /// Entries that no DOS would write, before the end of the root and anywhere in it.
    junk: usize,
    has_any_junk: bool,
}

impl Evidence {
    fn gather(volume: &Flat, layout: Layout) -> Option<Self> {
        let size_fits = layout.size() == volume.bytes().len();
        let begins_well = |copy| {
            let start = bytes_at(volume, layout.fat(copy).start * layout.sectors.size, 3);
            matches!(start, Some([0xF0..=0xFF, 0xFF, 0xFF]))
        };
        if !(layout.has_bpb || size_fits || (0..layout.fats).any(begins_well)) {
            return None;
        }
        let fat = Fat::best(volume, layout);
        let other = Fat::read(volume, layout, layout.fats - 1 - fat.copy);
        let root: Vec<_> = directory::root(volume, &layout).collect();
        let used = || root.iter().take_while(|slot| !slot.is_end());
        let files = used().filter(|slot| {
            slot.is_live() && !slot.is_junk() && slot.first_cluster() + slot.size() > 0
        });
        let (sound, unsound): (Vec<&_>, Vec<_>) =
            files.take(SAMPLE).partition(|slot| fat.agrees_with(slot));
        (!root.is_empty()).then(|| Self {
            layout,
            id: fat.id(),
            fats_agree: fat.copy != other.copy
                && fat.id().and(other.id()).is_some()
                && fat.differences(&other).is_empty(),
            size_fits,
            is_empty: layout
                .clusters()
                .all(|cluster| matches!(fat.get(cluster), Some(FREE | BAD))),
            sound: sound.len(),
            unsound: unsound.len(),
            junk: used().filter(|slot| slot.is_junk()).count(),
            has_any_junk: root.iter().any(|slot| slot.is_junk()),
        })
    }

    /// The weights are such that the files outvote the ID, but not the ID and the size together,
    /// nor a BPB.
    fn score(&self) -> isize {
        let (sound, bad) = (self.sound as isize, (self.unsound + self.junk) as isize);
        let files = 30 * (sound - bad) / (sound + bad).max(1);
        let signs = [
            (self.id.is_some(), 70),
            (self.layout.has_bpb, 70),
            (self.size_fits, 50),
            (self.fats_agree, 40),
            (self.id == Some(self.layout.id), 20),
            (!self.has_any_junk, 10),
        ];
        files
            + signs
                .iter()
                .filter(|(seen, _)| *seen)
                .map(|(_, weight)| weight)
                .sum::<isize>()
    }

    fn confidence(&self) -> Option<Confidence> {
        let (has_bpb, bad) = (self.layout.has_bpb, self.unsound + self.junk);
        let has_files = self.sound > 0 && self.sound >= bad;
        let is_blank = bad == 0 && (self.is_empty || self.size_fits);
        if (has_bpb && (self.id.is_some() || has_files))
            || (self.fats_agree && (has_files || is_blank))
            || (self.id.is_some() && self.size_fits && has_files)
        {
            Some(Confidence::Certain)
        } else if has_bpb
            || has_files
            || (self.fats_agree && self.size_fits && self.junk <= self.sound + self.unsound)
        {
            Some(Confidence::Possible)
        } else {
            None
        }
    }
}

/// The layout that makes most sense of the volume, and how much sense that is.
pub(super) fn identify(volume: &Flat) -> Option<(Layout, Option<Confidence>)> {
    let mut bpb = Layout::described(volume).filter(|layout| layout.has_bpb);
    let known = KNOWN.iter().map(|known| Layout {
        has_bpb: false,
        ..known.layout
    });
    let layouts = known.chain(Layout::described(volume).filter(|layout| !layout.has_bpb));
    let gather = |layout| Evidence::gather(volume, layout);
    let by_bpb = bpb.find_map(gather);
    // Every operation begins here, so the other layouts are tried only if one could win.
    let best = match by_bpb {
        Some(evidence) if evidence.score() >= BEST_WITHOUT_BPB => evidence,
        _ => (by_bpb.into_iter().chain(layouts.filter_map(gather)))
            .min_by_key(|evidence| -evidence.score())?,
    };
    Some((best.layout, best.confidence()))
}
