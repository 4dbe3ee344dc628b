//! What each line of the controller's PIA is wired to.

use super::drive_number::DriveNumber;
use chips::Pia;
use serde::{Deserialize, Serialize};

// Port A. PA2 lowers the write current beyond track 43, which changes nothing here.
const NOT_SELECT_0: u8 = 0x01;
const NOT_SELECT_1: u8 = 0x02;
const INWARD: u8 = 0x08;
const NOT_HEAD_LOAD: u8 = 0x10;
const SINGLE_SIDED: u8 = 0x20;
const NOT_READY: u8 = 0x40;
const TRACK_ZERO: u8 = 0x80;

// Port B.
const LOGIC_RESET: u8 = 0x01;
const NOT_WRITE_GATE: u8 = 0x02;
const READ: u8 = 0x04;
const APPEND_CRC: u8 = 0x08;
const PROTECTION: u8 = 0x10;
const FIRST_PAIR: u8 = 0x20;
const SIDE_0: u8 = 0x40;
const CRC_BAD: u8 = 0x80;

/// The two versions of the disk controller board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Revision {
    /// A step line for each direction, and write protection that reads high.
    First,
    /// Step and direction lines, and write protection that reads low.
    Later,
}

/// Where a step takes the heads.
#[derive(Clone, Copy)]
pub(super) enum Direction {
    In,
    Out,
}

/// The lines that the PIA drives. One that is not an output is pulled high.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Outputs {
    a: u8,
    b: u8,
    ca2: bool,
    cb2: bool,
}

impl Outputs {
    #[inline]
    pub(super) fn of(pia: &Pia) -> Self {
        Self {
            a: pia.a.lines(),
            b: pia.b.lines(),
            ca2: pia.a.c2(),
            cb2: pia.b.c2(),
        }
    }

    /// With both select lines low, real drives would fight. Here the lower one wins.
    #[inline]
    pub(super) fn drive(self) -> Option<DriveNumber> {
        let pair = if self.b & FIRST_PAIR != 0 { 0 } else { 2 };
        let unit = [NOT_SELECT_0, NOT_SELECT_1]
            .iter()
            .position(|line| self.a & line == 0)?;
        Some(DriveNumber::ALL[pair + unit])
    }

    #[inline]
    pub(super) fn side(self) -> u8 {
        u8::from(self.b & SIDE_0 == 0)
    }

    #[inline]
    pub(super) fn head_loaded(self) -> bool {
        self.a & NOT_HEAD_LOAD == 0
    }

    #[inline]
    pub(super) fn logic_reset(self) -> bool {
        self.b & LOGIC_RESET != 0
    }

    #[inline]
    pub(super) fn write_gate(self) -> bool {
        self.b & NOT_WRITE_GATE == 0
    }

    #[inline]
    pub(super) fn reading(self) -> bool {
        self.b & READ != 0
    }

    /// A step is a low pulse on CA2. On the first board that steps out, and one on PA3 steps in.
    pub(super) fn step_since(self, old: Self, revision: Revision) -> Option<Direction> {
        let ca2_fell = old.ca2 && !self.ca2;
        match revision {
            Revision::First if old.a & !self.a & INWARD != 0 => Some(Direction::In),
            Revision::Later if ca2_fell && self.a & INWARD != 0 => Some(Direction::In),
            _ => ca2_fell.then_some(Direction::Out),
        }
    }

    pub(super) fn asks_for_crc_since(self, old: Self) -> bool {
        self.b & !old.b & APPEND_CRC != 0
    }

    pub(super) fn triggers_time_out_since(self, old: Self) -> bool {
        old.cb2 && !self.cb2
    }
}

/// What the selected drive and the read logic tell the PIA. The time-out has CA1.
pub(super) struct Inputs {
    pub ready: bool,
    pub double_sided: bool,
    pub track_zero: bool,
    pub write_protected: bool,
    pub index: bool,
    pub crc_bad: bool,
}

impl Inputs {
    #[inline]
    pub(super) fn drive(self, pia: &mut Pia, revision: Revision) {
        let low = |is_low: bool, line: u8| if is_low { !line } else { 0xFF };
        pia.a.set_input(
            low(self.double_sided, SINGLE_SIDED)
                & low(self.ready, NOT_READY)
                & low(!self.track_zero, TRACK_ZERO),
        );
        let protection_low = self.write_protected == (revision == Revision::Later);
        pia.b
            .set_input(low(protection_low, PROTECTION) & low(!self.crc_bad, CRC_BAD));
        pia.b.set_c1(!self.index);
    }
}
