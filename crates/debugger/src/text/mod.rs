//! The engine's values in words, for the commands, the window's pane and an editor's adapter.
//!
//! This is for the program's own use, and may change in any release.

mod breakpoints;
mod code;
mod drives;
mod profile;
mod status;
mod stops;
mod trace;

pub use breakpoints::breakpoint_meaning;
pub(crate) use breakpoints::{breakpoint_command, breakpoint_kind};
pub use code::{
    Disassembly, code_line, disassemble, instructions_before, instructions_from, place,
};
pub(crate) use code::{bus_line, next_instruction, source_line, variable};
pub(crate) use drives::{drive_lines, overlay_lines};
pub(crate) use profile::Profile;
pub use status::{callee, flags, value};
pub(crate) use status::{position_lines, status, time, trace_line};
pub use stops::stop_lines;
pub(crate) use trace::{TraceFile, Tracer, Traces};
