//! What child processes have cost, as the system counts it.

use anyhow::Result;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use std::time::Duration;

/// The user and system time of the children that `job` starts and waits for.
pub fn cpu_time(job: impl FnOnce() -> Result<()>) -> Result<Duration> {
    let total = || -> Result<Duration> {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
        Ok(Duration::from_micros(microseconds.try_into()?))
    };
    let before = total()?;
    job()?;
    Ok(total()? - before)
}

/// The largest resident size of any child so far.
pub fn peak_memory_mb() -> Result<f64> {
    let unit = if cfg!(target_os = "macos") {
        1.0
    } else {
        1024.0
    };
    Ok(getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss() as f64 * unit / 1e6)
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}
