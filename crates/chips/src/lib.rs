//! The MC6821 PIA, MC6850 ACIA and MC6852 SSDA: pins and registers, and no addresses.
//!
//! Each chip has `read` and `write`, which take the level of its register-select pins, and `peek`,
//! which is `read` without its side effects. The board that holds a chip decodes addresses, drives
//! its inputs, and looks at its outputs after each access.

#![warn(unreachable_pub)]

mod acia;
mod pia;
mod ssda;
mod word;

pub use acia::{Acia, Frame};
pub use pia::{Pia, Port};
pub use ssda::{Reception, Source, Ssda};

/// `mask` if `set`, for building a status register.
#[inline]
fn bit(set: bool, mask: u8) -> u8 {
    if set { mask } else { 0 }
}
