//! What a volume says about its own shape, and how much sense it makes.

use std::cmp::Reverse;

use diskette::{Flat, Geometry};

use crate::{Confidence, Conversion, Disk, Fault, FileSystem, Severity};

/// A drive reaches a few cylinders more than are used, and they are often formatted.
pub(super) const SPARE_CYLINDERS: usize = 4;
/// The files that are read before a volume is judged.
pub(super) const SAMPLE: usize = 256;

/// The geometry that the volume's own tables give, whatever the size of the image.
pub(super) fn stated_geometry(system: &dyn FileSystem, volume: &Flat) -> Option<Geometry> {
    /// Enough for every system's tables, Atari's being the farthest in, and the size of no diskette.
    const SECTORS: usize = 400;
    let size = volume
        .geometry()
        .map_or(256, |geometry| geometry.sector_size.into());
    let length = (SECTORS * size).min(volume.bytes().len().saturating_sub(size));
    // What changes with the length comes from the length.
    let [one, other] =
        [length, length - length / 13].map(|length| system.geometry(&volume.prefix(length)));
    one.filter(|_| one == other)
}

/// How much sense one reading of an image makes. More is better, and the first field weighs most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    pub confidence: Option<Confidence>,
    proven_files: usize,
    problems: Reverse<usize>,
    /// A sector from elsewhere seldom reads as the next lines of a text.
    clean_texts: usize,
}

impl Score {
    pub(super) fn of(system: &'static dyn FileSystem, volume: Flat) -> Self {
        let confidence = system.recognise(&volume);
        let disk = Disk::with_system(system, volume);
        // Unreadable sectors are no fault of the reading; a wrong one may only hide them.
        let problems = disk.check().map_or(usize::MAX, |findings| {
            let problems = findings
                .iter()
                .filter(|it| it.severity == Severity::Problem);
            problems.filter(|it| it.fault != Fault::BadSector).count()
        });
        let listing = disk.list().unwrap_or_default();
        let files = listing.live().filter(|entry| !entry.is_directory);
        let clean_texts = files
            .take(SAMPLE)
            .filter_map(|file| disk.read(file, &Conversion::default()).ok())
            .filter(|file| text_length(&file.bytes) == file.bytes.len())
            .count();
        Self {
            confidence,
            proven_files: system.proven_files(disk.volume()),
            problems: Reverse(problems),
            clean_texts,
        }
    }

    /// Whether more files are known to be in their places.
    pub(super) fn proves_more_than(&self, other: &Self) -> bool {
        self.proven_files > other.proven_files
    }

    /// Whether it is so much better that a volume's own word on its geometry must be wrong.
    pub(super) fn overrules(&self, other: &Self) -> bool {
        let is_flawless =
            |score: &Self| (score.confidence, score.proven_files, score.problems.0 == 0);
        is_flawless(self) > is_flawless(other)
    }
}

/// How many of the first bytes are plain text.
pub(super) fn text_length(bytes: &[u8]) -> usize {
    let is_text = |byte: &&u8| matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r' | 0x0C);
    bytes.iter().take_while(is_text).count()
}

/// Whether the bytes are all the same, as a formatter leaves them.
pub(super) fn is_blank(bytes: &[u8]) -> bool {
    bytes.windows(2).all(|pair| pair[0] == pair[1])
}

pub(super) fn is_certain(system: &dyn FileSystem, volume: &Flat) -> bool {
    system.recognise(volume) == Some(Confidence::Certain)
}
