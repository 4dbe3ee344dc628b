//! Requests to end the process, turned into a flag so that diskettes are saved first.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

static REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on SIGINT, SIGTERM, SIGHUP and SIGQUIT only set the flag.
pub fn catch_termination() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT] {
            // If this fails, the signal ends the process as it would have anyway.
            let _ = signal_hook::flag::register(signal, Arc::clone(&REQUESTED));
        }
    }
}

pub fn termination_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}
