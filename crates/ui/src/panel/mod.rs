//! The front panel.

mod control;
mod layout;
mod paint;

pub use control::DriveBay;
pub use layout::{HEIGHT, Panel, Readings};
pub use paint::CASE;
