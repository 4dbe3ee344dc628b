//! Requests to end the process, turned into a flag so that diskettes are saved first.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

static REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IDLE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on the signals that would end the process only set the flag.
pub fn catch_termination() {
    catch(&REQUESTED, |_| {});
}

pub fn termination_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

/// As [`catch_termination`], but Ctrl-C is kept apart, for [`take_interrupt`]. Where the system
/// cannot end the process for [`while_idle`], `exit` is to do so, with the status that it is given.
pub fn catch_interrupt(exit: fn(i32)) {
    catch(&INTERRUPTED, exit);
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

/// If this fails, a signal ends the process as it would have anyway.
#[cfg(unix)]
fn catch(on_control_c: &Arc<AtomicBool>, _exit: fn(i32)) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::flag;
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT] {
        let raised = match signal {
            SIGINT => on_control_c,
            _ => &REQUESTED,
        };
        let _ = flag::register_conditional_default(signal, Arc::clone(&IDLE));
        let _ = flag::register(signal, Arc::clone(raised));
    }
}

/// The console's own handler takes Ctrl-C and Ctrl-Break alike. signal-hook would go through the C
/// library instead, and crash under Wine.
#[cfg(windows)]
fn catch(on_control_c: &Arc<AtomicBool>, exit: fn(i32)) {
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    let raised = Arc::clone(on_control_c);
    let _ = ctrlc::set_handler(move || {
        if IDLE.load(Ordering::Relaxed) {
            exit(STATUS_CONTROL_C_EXIT);
        }
        raised.store(true, Ordering::Relaxed);
    });
}
