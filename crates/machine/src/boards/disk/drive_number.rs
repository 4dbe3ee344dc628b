//! Which drive.

use std::fmt;

/// One of the four drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DriveNumber(u8);

impl DriveNumber {
    /// Drives 0 to 3.
    pub const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];
    /// Drive 0, which boots.
    pub const BOOT: Self = Self(0);

    /// The drive of that number, if there is one.
    pub fn new(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number)).copied()
    }

    /// Its number, 0 to 3.
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0 & 3)
    }
}

impl fmt::Display for DriveNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
