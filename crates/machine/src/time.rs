//! Emulated time.

use serde::{Deserialize, Serialize};
use std::ops::{Add, Sub};
use std::time::Duration;

/// A number of CPU cycles: a span, or an instant counted from power-on. Sums and differences
/// saturate.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Cycles(pub u64);

impl Cycles {
    /// An instant that does not come.
    pub const NEVER: Self = Self(u64::MAX);
}

impl Add for Cycles {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Cycles {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

/// The clock of the CPU board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Clock {
    /// 1 MHz, the usual board.
    #[default]
    Mhz1,
    /// 1.5 MHz.
    Mhz1_5,
    /// 2 MHz.
    Mhz2,
}

impl Clock {
    /// Cycles in a second.
    #[inline]
    pub const fn hertz(self) -> u64 {
        match self {
            Self::Mhz1 => 1_000_000,
            Self::Mhz1_5 => 1_500_000,
            Self::Mhz2 => 2_000_000,
        }
    }

    /// The cycles that fit in `time`.
    pub fn cycles(self, time: Duration) -> Cycles {
        let cycles = time.as_nanos() * u128::from(self.hertz()) / 1_000_000_000;
        Cycles(cycles.try_into().unwrap_or(u64::MAX))
    }

    /// The time that `cycles` take.
    pub fn time(self, Cycles(cycles): Cycles) -> Duration {
        let hertz = self.hertz();
        Duration::new(
            cycles / hertz,
            (cycles % hertz * 1_000_000_000 / hertz) as u32,
        )
    }

    #[inline]
    pub(crate) const fn milliseconds(self, milliseconds: u64) -> Cycles {
        Cycles(self.hertz() / 1000 * milliseconds)
    }
}
