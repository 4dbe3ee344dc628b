//! The `exorciser` program: the command line, the front ends, and all that touches the host.

mod asm;
mod canvas;
mod cli;
mod debug;
mod dis;
mod disk;
mod doctor;
mod exec;
mod fetch;
mod host;
mod interactive;
mod live;
mod manual;
mod settings;
mod sound;
mod station;
mod tty;
mod window;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::run().unwrap_or_else(|error| {
        host::output::notice(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}
