//! Diskettes as sectors and as flux cells, and the files that hold them.
//!
//! | Layer | Type | For |
//! |---|---|---|
//! | The bytes of a file | [`Image`], [`Container`], [`Capture`] | whoever reads and writes files |
//! | Sector data in logical order | [`Flat`] | file systems |
//! | Tracks of sectors, faults included | [`Diskette`], [`Track`], [`Sector`] | conversions and drives |
//! | One revolution under the head | [`Cells`] | the disk controller |
//!
//! ```
//! use diskette::Image;
//!
//! let image = Image::open(vec![0xE5; 256_256])?;
//! let mut diskette = image.diskette()?;
//! let cells = diskette.cells(3, 0);
//! diskette.record(3, 0, cells);
//! assert_eq!(image.store(&diskette)?.bytes, image.bytes());
//! # Ok::<(), diskette::Error>(())
//! ```

#![warn(unreachable_pub)]

mod capture;
mod container;
mod diskette;
mod dump;
mod error;
mod flat;
mod flux;
mod geometry;
mod image;
mod layout;
mod loss;
mod notice;
mod placement;
mod recording;
mod renumbering;
mod sector;
mod slot;
mod stepping;
mod track;
mod track_group;

pub use capture::{Capture, CaptureFile, DecodedTrack, StreamName};
pub use container::Container;
pub use diskette::Diskette;
pub use dump::Stride;
pub use error::Error;
pub use flat::Flat;
pub use flux::{CELLS_PER_TRACK, Cells};
pub use geometry::{Geometry, Location, Psn, SideOrder};
pub use image::convert::Conventions;
pub use image::{Image, Stored};
pub use loss::{Damage, Loss};
pub use notice::Notice;
pub use recording::{Encoding, Rate, Recording};
pub use sector::{BAD_SECTOR_FILLER, DataField, Sector, SectorId};
pub use track::Track;

/// The largest image, packed or unpacked, in bytes.
pub const MAX_IMAGE_SIZE: usize = 16 << 20;

/// The largest flux capture, in bytes. For KryoFlux it is that of all the streams together.
pub const MAX_CAPTURE_SIZE: usize = 256 << 20;

/// What a freshly formatted sector holds, and what stands in for data that is missing.
pub const FILLER: u8 = 0xE5;
