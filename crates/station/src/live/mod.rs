//! A station that runs in step with the wall clock, for somebody at a keyboard.
//!
//! A front end gives it [`Command`]s and takes [`Event`]s, and never touches the machine. The host
//! calls [`Live::tick`], from a thread or from a page's timer.

mod commands;
mod debugger_log;
mod engine;
mod held_keys;
mod indicators;
mod messages;
mod pacer;

pub use debugger_log::{DebuggerView, LogLine};
pub use engine::{Live, RemoteTerminal};
pub use messages::{Command, DriveView, Event, RemoteInput, Sound, View};
pub use pacer::Pacer;
