//! The `exorciser` program: the command line, with a module for each command. Only this crate
//! prints, reads standard input, or ends the process.

mod asm;
mod cli;
mod dap;
mod debug;
mod dis;
mod disk;
mod doctor;
mod exec;
mod fetch;
mod interactive;
mod manual;
mod output;
mod output_paths;
mod progress;
mod settings;
mod start_and_stop;
mod tty;
mod usage;
#[cfg(windows)]
mod windows_console;

use std::process::ExitCode;

fn main() -> ExitCode {
    host::image::show_decoding_progress(progress::decoding);
    #[cfg(windows)]
    windows_console::obey_escape_sequences();
    cli::run().unwrap_or_else(|error| {
        output::notice(format_args!("{error:#}"));
        #[cfg(windows)]
        if windows_console::is_closed() {
            desktop::show_error(&output::escape_controls(&format!("{error:#}")));
        }
        ExitCode::FAILURE
    })
}
