//! The file systems of MDOS, Atari DOS, the TI-99/4A, OS-9 and FAT12.
//!
//! Each implements [`FileSystem`] over a *volume*: a diskette's sector data laid end to end, as a
//! [`Flat`](diskette::Flat). [`Disk`] puts the two together, and is what most users of the crate
//! want. Nothing here touches the host.
//!
//! ```
//! use filesystems::{Conversion, Disk, FileSystem, Force, HostFile, NewOptions, mdos::Mdos};
//!
//! let (volume, _geometry) = Mdos.format(&NewOptions::default())?;
//! let mut disk = Disk::open(volume)?;
//! let text = " NAM  HELLO\n";
//! let file = HostFile::new("hello.sa", text.as_bytes(), Some(text));
//! disk.put("", &file, &Conversion::default(), Force::No)?;
//!
//! let stored = disk.read(&disk.find("HELLO.SA")?, &Conversion::raw())?;
//! assert!(stored.bytes.starts_with(b"\x81NAM\x82HELLO\r"));
//! # Ok::<(), filesystems::Error>(())
//! ```

#![warn(unreachable_pub)]

mod atari;
mod batch;
mod common;
mod disk;
mod entry;
mod error;
mod fat12;
mod finding;
mod foreign;
mod map;
pub mod mdos;
mod open;
mod options;
mod os9;
mod path_index;
mod registry;
mod system;
mod ti;
mod timestamp;
mod transfer;
mod wildcard;

pub use batch::{Batch, Force, Stored};
pub use disk::Disk;
pub use entry::{Attribute, Change, Detail, Entry, Info, Listing, Value};
pub use error::{Error, Result};
pub use finding::{Fault, Finding, Severity};
pub use map::{Numbering, Owner, SectorMap, SectorUse};
pub use open::{OpenOptions, Opened, conventions_of};
pub use options::{Density, NewOptions};
pub use registry::{SYSTEMS, named, recognise};
pub use system::{Confidence, FileSystem};
pub use timestamp::Timestamp;
pub use transfer::{Conversion, Extracted, HostFile};

use system::{Operations, Place};
