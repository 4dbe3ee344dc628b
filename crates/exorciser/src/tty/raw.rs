//! Raw mode, given back at exit, on a panic and while suspended.

use anyhow::{Context, Result};
use crossbeam_channel::Receiver;
use crossterm::terminal;
use std::io::Write;

/// No wrapping at the margin, and bracketed paste.
const ENTER: &[u8] = b"\x1B[?7l\x1B[?2004h";
/// Those undone, with plain text and a cursor.
const LEAVE: &[u8] = b"\x1B[?7h\x1B[?2004l\x1B[0m\x1B[?25h";

/// What job control and the window system do to a terminal.
#[cfg_attr(not(unix), expect(dead_code))]
pub(super) enum Change {
    Suspend,
    Resumed,
    Resized,
}

pub(super) struct RawMode {
    pub changes: Receiver<Change>,
}

impl RawMode {
    pub fn enter() -> Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            super::display::abandon();
            restore();
            report(panic);
        }));
        let raw_mode = Self {
            changes: watch_signals()?,
        };
        raw_mode.renew()?;
        Ok(raw_mode)
    }

    /// A shell resets the terminal whenever it takes it back, even from a job that had no warning.
    pub fn renew(&self) -> Result<()> {
        terminal::disable_raw_mode()
            .and_then(|()| terminal::enable_raw_mode())
            .context("cannot put the terminal into raw mode")?;
        #[cfg(windows)]
        crate::windows_console::send_keys_as_sequences(true)
            .context("this console is too old; use the window, or Windows 10 or later")?;
        crate::output::write(ENTER)
    }

    /// Stops the process, and returns after `fg`.
    pub fn suspend(&self) -> Result<()> {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        self.renew()
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        restore();
    }
}

/// Does what it can: the terminal may be gone.
fn restore() {
    let mut stdout = std::io::stdout();
    let _ = stdout.write_all(LEAVE).and_then(|()| stdout.flush());
    let _ = terminal::disable_raw_mode();
    #[cfg(windows)]
    let _ = crate::windows_console::send_keys_as_sequences(false);
}

#[cfg(unix)]
fn watch_signals() -> Result<Receiver<Change>> {
    use signal_hook::consts::{SIGCONT, SIGTSTP, SIGWINCH};
    let mut signals = signal_hook::iterator::Signals::new([SIGTSTP, SIGCONT, SIGWINCH])?;
    let (sender, changes) = crossbeam_channel::bounded(4);
    std::thread::Builder::new()
        .name("signals".into())
        .spawn(move || {
            signals.forever().try_for_each(|signal| {
                sender.send(match signal {
                    SIGTSTP => Change::Suspend,
                    SIGCONT => Change::Resumed,
                    _ => Change::Resized,
                })
            })
        })?;
    Ok(changes)
}

#[cfg(not(unix))]
fn watch_signals() -> Result<Receiver<Change>> {
    Ok(crossbeam_channel::never())
}
