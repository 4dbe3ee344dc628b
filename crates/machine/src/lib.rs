//! The Motorola EXORciser and its EXORdisk, as one deterministic value.
//!
//! The same [`Config`], diskettes and keys give the same [`Machine`] on the same cycle. It knows no
//! host: a caller runs it for a span of cycles, then collects what it printed and wrote.
//! Firmware always runs as the CPU's own code against the modelled hardware.
//!
//! ```
//! use machine::{Config, Cycles, DiskProm, Machine, Monitor, Stop};
//!
//! // A monitor that sets up the console and echoes each key.
//! let mut rom = [0xFF; 3072];
//! rom[..25].copy_from_slice(&[
//!     0xCE, 0xFC, 0xF4, // LDX  #ACIA
//!     0x86, 0x03, 0xA7, 0x00, // master reset
//!     0x86, 0x15, 0xA7, 0x00, // eight bits, divide by 16
//!     0xA6, 0x00, 0x47, 0x24, 0xFB, // wait for a key
//!     0xA6, 0x01, 0xA7, 0x01, // echo it
//!     0x7E, 0xF0, 0x0B, 0x01, 0x01,
//! ]);
//! let config = Config::new(Monitor::new(&rom), DiskProm::new(&[0xFF; 1024]));
//! let mut machine = Machine::new(&config);
//!
//! machine.type_text(b"HELLO");
//! assert_eq!(machine.run(Cycles(1_000_000)), Stop::WaitingForKey);
//! assert_eq!(machine.take_console_output(), b"HELLO");
//! ```

#![warn(unreachable_pub)]

mod backplane;
mod boards;
mod bus;
mod config;
mod cpu;
mod machine;
mod map;
mod memory;
mod released;
mod rom;
mod time;

pub use backplane::{Step, Stop};
pub use boards::Chips;
pub use boards::added::BoardKind;
pub use boards::disk::{DriveNumber, DriveStatus, Revision};
#[doc(hidden)]
pub use bus::Probe;
pub use bus::{Access, BusCycle};
pub use config::{Config, ConfigError};
pub use cpu::{AnyCpu, AnyHang, CpuKind, Processor, UnknownCpu};
pub use machine::{AnyMachine, Machine};
pub use map::{Chip, Region, RegionKind};
pub use rom::{DiskProm, Monitor, RomError};
pub use time::{Clock, Cycles};
