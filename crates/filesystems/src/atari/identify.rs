//! Telling whether a volume holds Atari DOS, and at which density.

use diskette::Flat;

use super::directory::{self, Slot};
use super::file::File;
use super::vtoc::{DOS_2_REACH, ROOT, Vtoc};
use crate::Confidence;

/// The table as read with the sector size that makes most sense of the volume, and how much sense
/// that is.
///
/// The boot sectors are no evidence, since data diskettes leave them empty.
pub(super) fn identify(volume: &Flat) -> (Vtoc, Option<Confidence>) {
    let judge = |size: usize| {
        let vtoc = Vtoc::read(volume, size);
        let slots = directory::slots(volume, &vtoc, ROOT);
        let used: Vec<_> = slots.iter().take_while(|slot| slot.flags != 0).collect();
        let is_sound = |slot: &&&Slot| {
            let file = File::follow(volume, &vtoc, slot);
            slot.has_usual_name()
                && file.size() > 0
                && file.is_whole(slot)
                && file.misnumbered.is_empty()
        };
        let sound = used
            .iter()
            .filter(|slot| slot.is_live())
            .filter(is_sound)
            .take(2)
            .count();
        let tidy = !slots.is_empty() && used.iter().all(|slot| slot.has_usual_name());
        let confidence = match (vtoc.is_plausible(volume), sound) {
            (true, 1..) | (false, 2..) => Some(Confidence::Certain),
            (true, 0) if tidy => Some(Confidence::Certain),
            (true, 0) | (false, 1) => Some(Confidence::Possible),
            (false, 0) => None,
        };
        (vtoc, confidence, sound)
    };
    let (single, double) = (judge(128), judge(256));
    let recorded = volume.geometry().map(|geometry| geometry.sector_size);
    let looks_double =
        recorded.map_or(volume.bytes().len() / 256 > DOS_2_REACH, |size| size == 256);
    let (vtoc, confidence, _) =
        if (double.1, double.2, looks_double) > (single.1, single.2, !looks_double) {
            double
        } else {
            single
        };
    (vtoc, confidence)
}
