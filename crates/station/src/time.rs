//! The host's time, as opposed to the machine's.

use std::ops::{Add, Sub};
use std::time::Duration;

/// A reading of the host's steady clock, which may count from any moment. It stands in for
/// `Instant`, which a web page does not have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct HostTime(pub Duration);

impl Add<Duration> for HostTime {
    type Output = Self;

    fn add(self, time: Duration) -> Self {
        Self(self.0.saturating_add(time))
    }
}

impl Sub for HostTime {
    type Output = Duration;

    fn sub(self, earlier: Self) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}
