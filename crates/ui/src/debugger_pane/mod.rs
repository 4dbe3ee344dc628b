//! The debugger's pane: its panels, what it has said, and a command line.

mod command_line;
mod layout;
mod pane;

pub use layout::SIZE;
pub use pane::{DebuggerPane, PANE, log_text};
