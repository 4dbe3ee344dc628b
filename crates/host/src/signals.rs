//! Requests to end the process, turned into a flag so that diskettes are saved first.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

#[cfg(unix)]
const SIGNALS: &[c_int] = &[
    SIGINT,
    SIGTERM,
    signal_hook::consts::SIGHUP,
    signal_hook::consts::SIGQUIT,
];
/// Windows' C library makes SIGINT of Ctrl-C, and SIGBREAK of Ctrl-Break.
#[cfg(windows)]
const SIGNALS: &[c_int] = &[SIGINT, SIGTERM, signal_hook::consts::SIGBREAK];

static REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IDLE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on the signals that would end the process only set the flag.
pub fn catch_termination() {
    for &signal in SIGNALS {
        // If this fails, the signal ends the process as it would have anyway.
        let _ = flag::register(signal, Arc::clone(&REQUESTED));
    }
}

pub fn termination_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

/// As [`catch_termination`], but SIGINT is kept apart, for [`take_interrupt`].
pub fn catch_interrupt() {
    for &signal in SIGNALS {
        let raised = if signal == SIGINT {
            &INTERRUPTED
        } else {
            &REQUESTED
        };
        let _ = flag::register_conditional_default(signal, Arc::clone(&IDLE));
        let _ = flag::register(signal, Arc::clone(raised));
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
