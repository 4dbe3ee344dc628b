//! The one object that the scripts drive: the machine, its picture and its shelf.

mod diskettes;
mod engine;
mod input;
mod output;
mod preferences;
mod requests;

pub use diskettes::ShelfRow;
pub use engine::Page;
pub use input::Control;
pub use output::Patch;
