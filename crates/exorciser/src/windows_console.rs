//! What a console of Windows needs that a Unix terminal does not.

use crossterm_winapi::{ConsoleMode, Handle};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use win32console::console::WinConsole;

// See SetConsoleMode.
const ENABLE_VIRTUAL_TERMINAL_INPUT: u32 = 0x0200;
const ENABLE_PROCESSED_OUTPUT: u32 = 0x0001;
const ENABLE_VIRTUAL_TERMINAL_PROCESSING: u32 = 0x0004;

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Makes the console obey escape sequences. Output that goes elsewhere needs nothing.
pub fn obey_escape_sequences() {
    let bits = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    let _ = Handle::current_out_handle().and_then(|output| set_mode(output, bits, true));
}

/// While this is on, arrows and function keys come as the sequences that xterm sends.
pub fn send_keys_as_sequences(on: bool) -> io::Result<()> {
    set_mode(
        Handle::current_in_handle()?,
        ENABLE_VIRTUAL_TERMINAL_INPUT,
        on,
    )
}

fn set_mode(handle: Handle, bits: u32, on: bool) -> io::Result<()> {
    let console = ConsoleMode::from(handle);
    console.set_mode(console.mode()? & !bits | if on { bits } else { 0 })
}

/// After a double click, Windows has made a console for this process alone. A shell's is kept.
///
/// The program is marked as one for the console, since only then does a shell wait for its end.
/// Since Windows 11 24H2, its manifest keeps that console from being made at all.
pub fn close_if_unshared() {
    use std::io::IsTerminal;
    use std::os::windows::io::AsRawHandle;
    let is_only_ours = |ids: Vec<u32>| ids.iter().filter(|&&id| id != 0).count() == 1;
    let goes_to_the_console = io::stderr().is_terminal();
    let was_closed = WinConsole::get_process_list().is_ok_and(is_only_ours)
        && WinConsole::free_console().is_ok();
    let goes_nowhere = io::stderr().as_raw_handle().is_null();
    IS_CLOSED.store(
        was_closed && goes_to_the_console || goes_nowhere,
        Ordering::Relaxed,
    );
}

/// Whether nobody can see standard error any more.
pub fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}
