//! The same diskette in a file of another kind.

use super::{Body, Image, Tracks};
use crate::container::{bare, hfe};
use crate::layout::Layout;
use crate::{Container, Diskette, Error, Loss, Stored};

/// What the machine that a diskette is for expects of a file of tracks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conventions {
    /// Nothing: the tracks stay as they are.
    #[default]
    Plain,
    /// Every data bit is inverted.
    Atari,
    /// In an HFE file, which stands in for a real diskette, side 1 has sectors 27 to 52 and head byte 0.
    Exordisk,
    /// An HFE file asks for the PC's drive interface.
    IbmPc,
}

impl Image {
    /// The same diskette in a file of another kind.
    pub fn convert(&self, to: Container) -> Result<Stored, Error> {
        self.convert_for(Conventions::Plain, to)
    }

    /// As [`convert`](Self::convert), for a certain machine.
    pub fn convert_for(&self, conventions: Conventions, to: Container) -> Result<Stored, Error> {
        let holds_tracks = !matches!(to, Container::Raw | Container::Atr);
        let is_whole = self.flaw().is_none() && self.why_read_only().is_none();
        let may_copy = to == self.container && is_whole;
        match &self.body {
            _ if to.is_capture() => Err(Error::ReadOnly(to)),
            Body::Bare(dump) if may_copy && dump.is_plain() => Ok(self.unchanged()),
            Body::Bare(_) if holds_tracks => {
                let mut stored = to.write_for(conventions, &self.diskette()?, None)?;
                let size = self.known_geometry()?.size();
                let beyond = self.flat().bytes().len().saturating_sub(size);
                stored
                    .losses
                    .extend((beyond > 0).then_some(Loss::TrailingBytes(beyond)));
                Ok(stored)
            }
            Body::Bare(_) => {
                let flat = self.flat();
                let mut stored = bare::write(to, &flat)?;
                stored.losses.extend(flat.losses());
                Ok(stored)
            }
            Body::Tracks(tracks) if holds_tracks => {
                let stays_as_it_is = tracks.placement.inverted
                    == (conventions == Conventions::Atari)
                    && tracks.placement.is_in_step()
                    && tracks.placement.sides.len()
                        == usize::from(tracks.contents.diskette.sides())
                    && tracks.placement.sides[0] == Some(0)
                    && !(to == Container::Hfe && conventions.renumbers(&tracks.diskette));
                if may_copy && stays_as_it_is {
                    let mut stored = self.unchanged();
                    conventions.label(to, &mut stored.bytes);
                    return Ok(stored);
                }
                let mut stored = to.write_for(conventions, &tracks.diskette, self.comment())?;
                stored.losses.extend(tracks.other_side());
                Ok(stored)
            }
            Body::Tracks(tracks) => {
                let layout = tracks.layout.clone();
                let mut stored = to.write_with(&tracks.diskette, layout, self.comment())?;
                stored.losses.extend(tracks.other_side());
                Ok(stored)
            }
        }
    }
}

impl Tracks {
    fn other_side(&self) -> Option<Loss> {
        (0..self.contents.diskette.sides())
            .find(|&side| !self.placement.sides.contains(&Some(side)))
            .map(Loss::Side)
    }
}

impl Conventions {
    /// Whether an HFE file of `diskette` would get other IDs on side 1.
    pub fn renumbers(self, diskette: &Diskette) -> bool {
        self == Self::Exordisk
            && diskette.sides() > 1
            && diskette.renumbering(1) != Default::default()
    }

    fn label(self, container: Container, file: &mut [u8]) {
        if (self, container) == (Self::IbmPc, Container::Hfe) {
            hfe::ask_for_pc_interface(file);
        }
    }
}

impl Container {
    /// A new file of tracks that holds `diskette`, for a certain machine.
    pub fn write_for(
        self,
        conventions: Conventions,
        diskette: &Diskette,
        comment: Option<&str>,
    ) -> Result<Stored, Error> {
        let recorded = match conventions {
            Conventions::Atari => diskette.inverted(),
            _ if self == Self::Hfe && conventions.renumbers(diskette) => diskette.renumbered(),
            _ => diskette.clone(),
        };
        let mut stored = self.write_with(&recorded, Layout::infer(&recorded)?, comment)?;
        conventions.label(self, &mut stored.bytes);
        Ok(stored)
    }
}
