//! Other ways to read the same file, for a caller who knows the file system.

use std::ops::Range;

use super::{Body, Image, Tracks};
use crate::dump::Selection;
use crate::layout::Layout;
use crate::placement::Placement;
use crate::{Geometry, Notice, Stride};

impl Image {
    /// The sides that the file has tracks for, whether or not the diskette uses them.
    pub fn sides_in_file(&self) -> Option<u8> {
        Some(self.tracks()?.contents.diskette.sides())
    }

    /// For each side of the diskette, the side of a file of tracks that holds it, if any does.
    pub fn sides_in_use(&self) -> Option<&[Option<u8>]> {
        Some(&self.tracks()?.placement.sides)
    }

    /// Whether the file's data is read [inverted](Self::inverted).
    pub fn is_inverted(&self) -> bool {
        self.tracks()
            .is_some_and(|tracks| tracks.placement.inverted)
    }

    /// Whether side 1 of the file is side 0 over again, and has been left aside for that.
    pub fn is_mirrored(&self) -> bool {
        self.tracks()
            .is_some_and(|tracks| tracks.placement.mirrored)
    }

    /// What the ID fields have corrected.
    pub fn notices(&self) -> Vec<Notice> {
        let cylinders = self.geometry().map_or(0, |geometry| geometry.cylinders);
        self.tracks()
            .map_or(Vec::new(), |tracks| tracks.placement.notices(cylinders))
    }

    /// One side of a file of tracks, as a single-sided diskette.
    pub fn side(&self, side: u8) -> Option<Self> {
        (side < self.sides_in_file()?).then_some(())?;
        self.placed(|placement| (placement.sides, placement.mirrored) = (vec![Some(side)], false))
    }

    /// A file of tracks with every data bit inverted, as Atari's drives record them.
    pub fn inverted(&self) -> Option<Self> {
        self.placed(|placement| placement.inverted ^= true)
    }

    /// A file of tracks that was read with the heads exchanged.
    pub fn with_sides_swapped(&self) -> Option<Self> {
        (self.tracks()?.placement.sides.len() == 2).then_some(())?;
        self.placed(|placement| placement.sides.reverse())
    }

    /// A file of tracks whose IDs begin above 0, because the head began beyond cylinder 0.
    pub fn with_ids_from_0(&self) -> Option<Self> {
        let tracks = self.tracks()?;
        let image = self.placed(|old| {
            let sides = std::mem::take(&mut old.sides);
            *old = Placement::of(&tracks.contents.diskette, Some(0));
            old.sides = sides;
        })?;
        (image.tracks()?.diskette != tracks.diskette).then_some(image)
    }

    /// A file of tracks with just the sectors of `geometry` in logical order; those that it lacks
    /// are missing. `first_track` is how many the first track has, if that is short.
    pub fn fitted(&self, geometry: Geometry, first_track: Option<u8>) -> Option<Self> {
        let mut image = self.placed(|placement| {
            placement
                .sides
                .resize(geometry.sides.clamp(1, 2).into(), None);
            placement.mirrored &= geometry.sides > 1;
        })?;
        if let Body::Tracks(tracks) = &mut image.body {
            tracks.layout = Layout::fitted(&tracks.diskette, geometry, first_track).ok()?;
        }
        Some(image)
    }

    fn placed(&self, change: impl FnOnce(&mut Placement)) -> Option<Self> {
        let tracks = self.tracks()?;
        let mut placement = tracks.placement.clone();
        change(&mut placement);
        let tracks = Tracks::placed(tracks.contents.clone(), placement).ok()?;
        Some(Self {
            body: Body::Tracks(Box::new(tracks)),
            ..self.clone()
        })
    }

    /// A file of sector data of which only a regular part is the diskette.
    pub fn strided(&self, geometry: Geometry, stride: Stride) -> Self {
        self.clone()
            .selected(Selection::Stride(stride))
            .with_geometry(geometry)
    }

    /// A file of sector data whose sectors are out of place. `data` has them in logical order.
    pub fn rearranged(&self, geometry: Geometry, data: Vec<u8>) -> Self {
        self.clone()
            .selected(Selection::Rearranged(data))
            .with_geometry(geometry)
            .read_only("its sectors are out of place")
    }

    fn selected(mut self, selection: Selection) -> Self {
        if let Body::Bare(dump) = &mut self.body {
            dump.selection = selection;
        }
        self
    }

    /// A file of sector data in which these bytes may belong elsewhere. They count as damaged.
    pub fn with_uncertain(mut self, bytes: Vec<Range<usize>>) -> Self {
        if let Body::Bare(dump) = &mut self.body {
            dump.uncertain = bytes;
        }
        self.read_only("the places of its sectors are not certain")
    }

    /// The same, but it refuses changes, for a reason such as "it lacks one side".
    pub fn read_only(mut self, reason: &'static str) -> Self {
        self.read_only.get_or_insert(reason);
        self
    }

    /// Why the file takes no changes, though its container could, if so.
    pub fn why_read_only(&self) -> Option<&'static str> {
        let placement = self.tracks().map(|tracks| &tracks.placement);
        self.read_only
            .or(placement.and_then(Placement::why_read_only))
    }
}
