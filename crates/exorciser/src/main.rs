//! The `exorciser` program: the command line, the front ends, and all that touches the host.

mod cli;
mod host;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::run().unwrap_or_else(|error| {
        host::output::notice(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}
