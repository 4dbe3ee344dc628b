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

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IDLE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// As [`catch_termination`], but SIGINT is kept apart, for [`take_interrupt`].
pub fn catch_interrupt() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT] {
            let flag = if signal == SIGINT {
                &INTERRUPTED
            } else {
                &REQUESTED
            };
            let _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&IDLE));
            let _ = signal_hook::flag::register(signal, Arc::clone(flag));
        }
    }
}

/// Whether Ctrl-C has been pressed since the last call.
pub fn take_interrupt() -> bool {
    INTERRUPTED.swap(false, Ordering::Relaxed)
}

/// Waits for input with everything saved. Nobody looks at the flags then, so a signal ends the process.
pub fn while_idle<T>(wait: impl FnOnce() -> T) -> T {
    IDLE.store(true, Ordering::Relaxed);
    let input = wait();
    IDLE.store(false, Ordering::Relaxed);
    input
}
