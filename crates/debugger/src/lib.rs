//! A debugger for the EXORciser that understands MDOS, and runs backwards.
//!
//! A [`Debugger`] takes lines of commands and carries them out on a [`Machine`](machine::Machine)
//! that it borrows, a slice at a time, so that one command set serves a prompt and a window. It
//! costs nothing when it is not the one to run the machine. [`diagnose`] says why a boot fails.
//!
//! ```
//! use debugger::{Debugger, NoFiles, Output};
//! use machine::{Config, Cycles, DiskProm, Machine, Monitor};
//!
//! let config = Config::new(Monitor::new(roms::MONITOR), DiskProm::new(roms::DISK_PROM));
//! let mut machine = Machine::new(&config);
//! let at_reset = machine.clone();
//!
//! let mut debugger = Debugger::new(&mut machine);
//! for line in ["step 100", "back 100", "print pc"] {
//!     debugger.submit(line);
//! }
//! while debugger.is_busy() {
//!     debugger.work(&mut machine, &mut NoFiles, Cycles(50_000))?;
//! }
//! assert_eq!(machine, at_reset);
//! assert!(matches!(debugger.take_output().last(), Some(Output::Line(line)) if line.contains("$F000")));
//! # Ok::<(), debugger::Error>(())
//! ```
//!
//! | Module | Job |
//! |---|---|
//! | `observer` | Steps the machine, and keeps what it does not: calls, loads, who wrote each byte |
//! | `timeline` | Checkpoints of machine and observer, from which any past state is replayed |
//! | `motion` | Runs either way until a goal or a breakpoint |
//! | `commands` | One table of commands, with their help |
//! | `mdos` | What is known of the disk PROM, the diskette and the system calls |

#![warn(unreachable_pub)]

mod arguments;
mod breakpoints;
mod commands;
mod debugger;
mod doctor;
mod expression;
mod host;
mod mdos;
mod motion;
mod observer;
mod profile;
mod scene;
mod symbols;
mod timeline;
mod trace;
mod view;

pub use commands::Completer;
pub use debugger::{Debugger, Error, Output};
pub use doctor::{Diagnosis, Failure, LONGEST_BOOT, Stage, diagnose};
pub use host::{DisketteId, Host, NoFiles};
pub use view::View;

type Result<T = ()> = std::result::Result<T, Error>;

/// How deep brackets and command files may nest.
const DEEPEST_NESTING: usize = 64;

/// Fails the command in hand with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::Error::from(format!($($message)*)))
    };
}
use fail;
