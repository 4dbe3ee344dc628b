//! The MC6809, in RASM09's syntax.

mod addressing;
mod decode;
mod encode;
mod mnemonics;
mod registers;

pub(super) use decode::decode;
pub(super) use encode::encode;
pub(super) use mnemonics::is_mnemonic;
pub(crate) use registers::{read_register_list, register_list_key};
