//! The EXORdisk controller board.
//!
//! There is no controller chip. The PROM moves the heads through a PIA and the bits through an SSDA,
//! in timed loops, helped by a little read logic and write logic. The wiring is inferred from what
//! Motorola's PROMs and FORMAT do, and was not measured on a board.

mod controller;
mod crc;
mod drive;
mod drive_number;
mod lines;
mod read;
mod spindle;
mod write;

pub(crate) use controller::Controller;
pub use drive::DriveStatus;
pub use drive_number::DriveNumber;
pub use lines::Revision;
