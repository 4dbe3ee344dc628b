//! An 8-inch drive with two heads.
//!
//! Not modelled: the time that a head takes to load, move and settle. The PROMs wait it out.

use super::lines::{Direction, Outputs};
use diskette::{Cells, Diskette, Geometry};
use serde::{Deserialize, Serialize};

const LAST_CYLINDER: u8 = Geometry::SINGLE_SIDED.cylinders - 1;

/// What can be seen and heard of a drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriveStatus {
    /// The sides of its diskette, if it has one.
    pub sides: Option<u8>,
    /// Whether writing is prevented.
    pub write_protected: bool,
    /// Whether the controller has selected it.
    pub selected: bool,
    /// Whether it is selected with its head on the diskette, which lights its lamp.
    pub head_loaded: bool,
    /// Whether its head is writing now.
    pub writing: bool,
    /// Where its heads are.
    pub cylinder: u8,
    /// The head in use; 0 unless it is selected.
    pub side: u8,
    /// The step pulses that it has had.
    pub steps: u64,
    /// The cells that it has written: while this stands still, so does its diskette.
    pub cells_written: u64,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Drive {
    diskette: Option<Diskette>,
    pub write_protected: bool,
    cylinder: u8,
    /// The cells under a head, built when first used.
    track: Option<Track>,
    steps: u64,
    cells_written: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Track {
    side: u8,
    cells: Cells,
    written: bool,
}

impl Drive {
    #[inline]
    pub(super) fn sides(&self) -> Option<u8> {
        self.diskette.as_ref().map(Diskette::sides)
    }

    #[inline]
    pub(super) fn is_at_track_zero(&self) -> bool {
        self.cylinder == 0
    }

    pub(super) fn step(&mut self, direction: Direction) {
        self.leave_track();
        self.steps += 1;
        self.cylinder = match direction {
            Direction::In => self.cylinder.saturating_add(1).min(LAST_CYLINDER),
            Direction::Out => self.cylinder.saturating_sub(1),
        };
    }

    #[inline]
    pub(super) fn track(&mut self, side: u8) -> Option<&Cells> {
        self.reach(side).map(|track| &track.cells)
    }

    #[inline]
    pub(super) fn built_track(&self, side: u8) -> Option<&Cells> {
        self.track
            .as_ref()
            .filter(|track| track.side == side)
            .map(|track| &track.cells)
    }

    /// The track that `count` cells are about to be written to, if they can be.
    pub(super) fn track_to_write(&mut self, side: u8, count: usize) -> Option<&mut Cells> {
        if self.write_protected || self.sides()? <= side {
            return None;
        }
        self.cells_written += count as u64;
        let track = self.reach(side)?;
        track.written = true;
        Some(&mut track.cells)
    }

    /// The diskette as it is now, with what is being written.
    pub(super) fn diskette(&self) -> Option<Diskette> {
        let mut copy = self.clone();
        copy.leave_track();
        copy.diskette
    }

    pub(super) fn change_diskette(&mut self, diskette: Option<Diskette>) -> Option<Diskette> {
        self.leave_track();
        std::mem::replace(&mut self.diskette, diskette)
    }

    /// `outputs` are the controller's, if it has selected this drive.
    pub(super) fn status(&self, outputs: Option<Outputs>) -> DriveStatus {
        let head_loaded = outputs.is_some_and(Outputs::head_loaded);
        DriveStatus {
            sides: self.sides(),
            write_protected: self.write_protected,
            selected: outputs.is_some(),
            head_loaded,
            writing: head_loaded && outputs.is_some_and(Outputs::write_gate),
            cylinder: self.cylinder,
            side: outputs.map_or(0, Outputs::side),
            steps: self.steps,
            cells_written: self.cells_written,
        }
    }

    #[inline]
    fn reach(&mut self, side: u8) -> Option<&mut Track> {
        if self.track.as_ref().is_none_or(|track| track.side != side) {
            self.enter_track(side);
        }
        self.track.as_mut()
    }

    #[cold]
    fn enter_track(&mut self, side: u8) {
        self.leave_track();
        let cells = self
            .diskette
            .as_ref()
            .map(|diskette| diskette.cells(self.cylinder, side));
        self.track = cells.map(|cells| Track {
            side,
            cells,
            written: false,
        });
    }

    fn leave_track(&mut self) {
        if let Some(Track {
            side,
            cells,
            written: true,
        }) = self.track.take()
            && let Some(diskette) = &mut self.diskette
        {
            diskette.record(self.cylinder, side, cells);
        }
    }
}
