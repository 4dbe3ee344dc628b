//! Listings: ours, written and read, and those of Motorola's assemblers, read.

mod rasm;
mod read;
mod write;

pub use rasm::ListingError;
pub use read::{Listed, read_listing};
pub use write::Listing;
pub(crate) use write::hexadecimal;
