//! Raw dumps whose sectors are not where their PSNs say: some were skipped or read twice, or all are
//! in another order.
//!
//! A RIB names its own cluster, and a directory sector its own number through the hashes of its
//! names. These *landmarks* show by how much each part of a dump has moved.

mod examine;
mod gaps;
mod landmarks;
mod order;

pub(crate) use examine::{Dump, examine};
