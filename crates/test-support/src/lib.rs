//! What the tests of several crates share: the way to the outside test data, and seeded cases whose
//! results are kept as digests.

pub mod captures;
mod digests;
mod outside;

pub use digests::{Digests, Seeded};
pub use outside::data;
