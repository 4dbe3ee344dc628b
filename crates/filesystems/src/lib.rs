//! The file systems of MDOS, Atari DOS, the TI-99/4A, OS-9 and FAT12.
//!
//! Each implements [`FileSystem`] over a volume, a [`Flat`](diskette::Flat): a diskette's sector data laid end to end. [`Disk`] puts the two
//! together, and is what most users of the crate want. Nothing here touches the host.

mod atari;
mod common;
mod disk;
mod entry;
mod error;
mod fat12;
mod finding;
mod map;
pub mod mdos;
mod options;
mod os9;
mod registry;
mod system;
mod ti;
mod timestamp;
mod transfer;
mod wildcard;

pub use disk::{Disk, Force, Stored};
pub use entry::{Attribute, Change, Detail, Entry, Info, Listing, Value};
pub use error::{Error, Result};
pub use finding::{Fault, Finding, Severity};
pub use map::{Numbering, Owner, SectorMap, SectorUse};
pub use options::{Density, NewOptions};
pub use registry::{SYSTEMS, named, recognise};
pub use system::{Confidence, FileSystem, Place};
pub use timestamp::Timestamp;
pub use transfer::{Conversion, Extracted, HostFile};
