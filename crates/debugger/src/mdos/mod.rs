//! What is known of MDOS and the firmware under it.
//!
//! Only what Motorola documented is relied on: the PROM's entry points and parameters, the numbers of
//! the system calls, and the layout of the diskette. No address inside MDOS appears here, since those
//! differ from version to version.

mod catalogue;
pub(crate) mod iocb;
pub(crate) mod prom;
pub(crate) mod scall;

pub(crate) use catalogue::{
    Catalogue, Program, SECTOR_SIZE, is_named, owner_name, sector_of, text_file, volume_in,
};
