//! Finds the sectors in the flux of a track.
//!
//! | Step | Module |
//! |---|---|
//! | Measure the cell, and tell FM from MFM | `density` |
//! | Run several loops over all the turns, and note each address mark | `pll`, `marks` |
//! | Gather the marks that are at the same place on the track | `places` |
//! | Read the field at each place, and decide whether to believe it | `field` |
//! | If it does not read cleanly, fit a clock to each turn of it, | `clock` |
//! | work out the odds of each bit, | `odds` |
//! | and let the turns vote | `vote`, `prior` |
//! | Pair ID fields with data fields | `track` |

mod clock;
mod code;
mod density;
mod field;
mod marks;
mod odds;
mod places;
mod pll;
mod prior;
mod track;
mod vote;

pub use code::Encoding;
pub use density::likely_cells;
pub use field::{Field, Quality};
pub use track::{Sector, Track, decode};
