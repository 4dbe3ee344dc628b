//! Each chip against its data sheet.

mod acia;
mod pia;
mod ssda;
