//! The kinds of file that hold a diskette.

pub(crate) mod bare;
pub(crate) mod foreign;
mod headers;
pub(crate) mod hfe;
mod imd;
mod reader;
pub(crate) mod recovered;
mod td0;

use std::fmt;

pub(crate) use reader::{Contents, Gathered};

use crate::layout::Layout;
use crate::{Diskette, Error, Flat, Loss, Stored};

/// A kind of image file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Container {
    /// Sector data and nothing else: `.dsk`, `.img`, `.xfd`.
    Raw,
    /// An Atari diskette's sector data behind a 16-byte header.
    Atr,
    /// ImageDisk: sectors with their order and their faults.
    Imd,
    /// The HxC floppy emulator's flux cells, version 1.
    Hfe,
    /// Teledisk, plain or packed. It is read, never written.
    Td0,
    /// The Color Computer's sector data behind a header of a few bytes. It is never made anew.
    Jvc,
    /// The Dragon's sector data behind a header. It is never made anew.
    Vdk,
    /// A flux capture in SuperCard Pro's format. It is read, never written.
    Scp,
    /// A flux capture as KryoFlux streams, a file for each track. It is read, never written.
    KryoFlux,
    /// HFE version 3, which can hold uneven flux. It is read, never written.
    Hfe3,
}

impl Container {
    /// The container that a file name's extension stands for, in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "dsk" | "img" | "ima" | "raw" | "xfd" => Some(Self::Raw),
            "atr" => Some(Self::Atr),
            "imd" => Some(Self::Imd),
            "hfe" => Some(Self::Hfe),
            "td0" => Some(Self::Td0),
            _ => None,
        }
    }

    /// Whether it holds flux as it was read from a diskette. Such a file is never changed.
    pub fn is_capture(self) -> bool {
        matches!(self, Self::Scp | Self::KryoFlux | Self::Hfe3)
    }

    /// The container whose signature `file` begins with.
    pub(crate) fn recognise(file: &[u8]) -> Result<Self, Error> {
        Ok(match file {
            _ if file.starts_with(hfe::VERSION_3_MAGIC) => Self::Hfe3,
            _ if file.starts_with(hfe::MAGIC) => Self::Hfe,
            _ if imd::has_signature(file) => Self::Imd,
            _ if file.starts_with(&bare::ATR_MAGIC) => Self::Atr,
            _ if td0::has_signature(file) => Self::Td0,
            _ if headers::is_vdk(file) => Self::Vdk,
            _ if headers::jvc(file).is_some() => Self::Jvc,
            _ => Self::Raw,
        })
    }

    /// The tracks in `file`, if this container has any.
    pub(crate) fn read_tracks(self, file: &[u8]) -> Option<Result<Contents, Error>> {
        match self {
            Self::Raw | Self::Atr | Self::Jvc | Self::Vdk => None,
            Self::Imd => Some(imd::read(file)),
            Self::Hfe | Self::Hfe3 => Some(hfe::read(file)),
            Self::Td0 => Some(td0::read(file)),
            // These go through `Capture`.
            Self::Scp | Self::KryoFlux => None,
        }
    }

    /// `file`, whose tracks are `old`, with those of `changed`.
    pub(crate) fn rewrite_tracks(
        self,
        file: &[u8],
        old: &Diskette,
        changed: &Diskette,
    ) -> Result<Stored, Error> {
        match self {
            Self::Imd => imd::rewrite(file, changed),
            Self::Hfe => hfe::rewrite(file, old, changed),
            _ => Err(Error::ReadOnly(self)),
        }
    }

    /// A new file that holds `diskette`.
    pub fn write(self, diskette: &Diskette) -> Result<Stored, Error> {
        self.write_with(diskette, Layout::infer(diskette)?, None)
    }

    pub(crate) fn write_with(
        self,
        diskette: &Diskette,
        layout: Layout,
        comment: Option<&str>,
    ) -> Result<Stored, Error> {
        let mut stored = match self {
            Self::Imd => return imd::write(diskette, comment),
            Self::Td0 | Self::Jvc | Self::Vdk | Self::Scp | Self::KryoFlux | Self::Hfe3 => {
                return Err(Error::ReadOnly(self));
            }
            Self::Hfe => hfe::write(diskette)?,
            Self::Raw | Self::Atr => {
                let losses = layout.losses(diskette);
                Stored {
                    losses,
                    ..bare::write(self, &Flat::read(diskette, layout))?
                }
            }
        };
        stored.losses.extend(comment.map(|_| Loss::Comment));
        Ok(stored)
    }
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Raw => "raw",
            Self::Atr => "ATR",
            Self::Imd => "IMD",
            Self::Hfe => "HFE",
            Self::Td0 => "TD0",
            Self::Jvc => "JVC",
            Self::Vdk => "VDK",
            Self::Scp => "SCP",
            Self::KryoFlux => "KryoFlux",
            Self::Hfe3 => "HFEv3",
        })
    }
}
