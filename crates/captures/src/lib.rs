//! Flux captures of diskettes: their formats, and a decoder for worn tracks.
//!
//! A capture holds the times at which a drive's head met a change of flux, which are called pulses.
//! [`scp`], [`kryoflux`] and [`hfe`] turn one track of a file into [`Flux`], and [`decode`] finds
//! the IBM-format sectors in that.
//!
//! This crate is the inside of `exorciser-diskette`, and makes no promise of a stable interface.

#![doc(hidden)]
#![warn(unreachable_pub)]

mod decoder;
mod flux;
mod formats;

pub use decoder::{Encoding, Field, Quality, Sector, Track, decode, likely_cells};
pub use flux::Flux;
pub use formats::{hfe, kryoflux, scp};
