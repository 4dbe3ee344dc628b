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
//! Each layer uses only those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `cpu` | What differs between the 6800 and the 6809 |
//! | `mdos` | What is known of the disk PROM, the diskette and the system calls |
//! | `symbols` | Names and source lines |
//! | `engine` | The history, breakpoints and runs. It answers in values. |
//! | `text` | Those values in words; traces and the profile |
//! | `commands`, `view` | The command line, and a window's panels |
//! | `doctor` | Why a boot fails |

#![warn(unreachable_pub)]

mod commands;
mod completion;
mod cpu;
mod debugger;
mod doctor;
#[doc(hidden)]
pub mod engine;
mod error;
mod escapes;
mod hex;
mod host;
mod mdos;
mod memory;
mod output;
mod symbols;
#[doc(hidden)]
pub mod text;
mod view;

pub use completion::Completer;
pub use cpu::Cpu;
pub use debugger::Debugger;
pub use doctor::{Diagnosis, Difference, Failure, LONGEST_BOOT, Stage, diagnose, diagnose_against};
#[doc(hidden)]
pub use doctor::{boots, cpu_of_system, is_6809_bootblock, monitor_has_control};
pub use error::Error;
pub use host::{DisketteId, Host, NoFiles};
pub use output::Output;
pub use view::View;
#[doc(hidden)]
pub use {escapes::unescape, hex::dump as hex_dump};

/// The names that every machine has, for the program's disassembler.
#[doc(hidden)]
pub mod names {
    pub use crate::symbols::built_in::{addresses, system_calls};
}
