//! The host's clocks.

use filesystems::Timestamp;
use station::HostTime;
use std::sync::LazyLock;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

/// The steady clock, which paces the machine.
pub fn now() -> HostTime {
    HostTime(START.elapsed())
}

/// When the steady clock shows `time`.
pub fn instant(time: HostTime) -> Instant {
    *START + time.0
}

/// A host time as a diskette keeps it. Diskettes know no time zones, so it is UTC, in both
/// directions.
pub fn timestamp(time: SystemTime) -> Option<Timestamp> {
    Timestamp::from_unix(time.duration_since(UNIX_EPOCH).ok()?.as_secs())
}
