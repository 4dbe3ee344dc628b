//! The MC6800, in RASM's syntax.

mod decode;
mod encode;

pub(super) use decode::decode;
pub(super) use encode::{encode, is_mnemonic};
