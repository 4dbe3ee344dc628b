//! The command line: one definition for parsing, `--help`, completions and the man page.

use crate::{asm, debug, dis, disk, doctor, exec, fetch, interactive, manual};
use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// A cycle-level emulator of the Motorola EXORciser and its EXORdisk, running MDOS
#[derive(Parser)]
#[command(name = "exorciser", version, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    interactive: interactive::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Run commands or a script, with no display
    Exec(Box<exec::Args>),
    Debug(Box<debug::Args>),
    Doctor(Box<doctor::Args>),
    /// Work with the files on a diskette image
    Disk(disk::Args),
    Asm(asm::Args),
    Dis(dis::Args),
    Fetch(fetch::Args),
    Completions(manual::CompletionsArgs),
    /// Print the man page, as roff
    Man,
}

/// Does what the command line asks. Wrong usage ends the process with status 2.
pub fn run() -> anyhow::Result<ExitCode> {
    let cli = Cli::parse();
    let Some(command) = cli.command else {
        return interactive::run(cli.interactive);
    };
    match command {
        Command::Exec(args) => exec::run(*args),
        Command::Debug(args) => debug::run(*args),
        Command::Doctor(args) => doctor::run(*args),
        Command::Disk(args) => disk::run(args),
        Command::Asm(args) => asm::run(args),
        Command::Dis(args) => dis::run(args),
        Command::Fetch(args) => fetch::run(args),
        Command::Completions(args) => manual::completions(args),
        Command::Man => manual::man(),
    }
}

/// Ends the process as the parser does, for wrong usage that only a command can see.
pub fn wrong_usage(message: impl std::fmt::Display) -> ! {
    clap::Error::raw(
        clap::error::ErrorKind::ValueValidation,
        format!("{message}\n"),
    )
    .exit()
}
