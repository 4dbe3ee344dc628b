//! The kinds of file that hold a diskette.

pub(crate) mod bare;

use std::fmt;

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
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Raw => "raw",
            Self::Atr => "ATR",
            Self::Imd => "IMD",
            Self::Hfe => "HFE",
            Self::Td0 => "TD0",
        })
    }
}
