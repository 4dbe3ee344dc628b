//! The shelf: the page's one folder of diskettes, snapshots and other files.
//!
//! The machine cannot wait for the browser's storage, so the shelf is in memory. A script fills it
//! when the page loads, and then copies each [`Change`] to that storage.

mod files;
mod medium;
mod storage;
#[cfg(test)]
mod tests;

pub use files::{Change, Content, Item, Kind, Shelf};
