//! The boards on the backplane, one to a file.

pub(crate) mod added;
pub(crate) mod board;
mod card_cage;
mod console;
mod debug_module;
pub(crate) mod disk;
mod printer;
mod serial;

pub use card_cage::Chips;
pub(crate) use card_cage::{Boards, InterruptLines};
pub(crate) use debug_module::reset_vector;
