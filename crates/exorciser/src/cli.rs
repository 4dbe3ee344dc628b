//! The command line: one definition for parsing, `--help`, completions and the man page.

use crate::{asm, debug, dis, disk, doctor, exec, fetch, interactive, manual};
use clap::{CommandFactory, Parser, Subcommand};
use std::path::Path;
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
        cli.interactive
            .disks()
            .iter()
            .for_each(|disk| refuse_misplaced_command(disk));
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

/// The name of a command that stands after a flag, or without `disk`, has been taken for a DISK.
fn refuse_misplaced_command(word: &Path) {
    let program = Cli::command();
    let has = |command: &clap::Command| !word.exists() && command.find_subcommand(word).is_some();
    let name = word.display();
    if has(&program) {
        wrong_usage(format!(
            "a command comes first, and its flags after it: exorciser {name} ..."
        ));
    } else if program.find_subcommand("disk").is_some_and(has) {
        wrong_usage(format!(
            "there is no file {name}; the command is: exorciser disk {name} ..."
        ));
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

/// A number on the command line. `$` may be left off, since a shell would take it.
pub fn hexadecimal<T: TryFrom<u32>>(text: &str) -> Result<T, String> {
    let digits = ["$", "0x", "0X"].iter().find_map(|p| text.strip_prefix(p));
    let number = u32::from_str_radix(digits.unwrap_or(text), 16).ok();
    number
        .and_then(|number| T::try_from(number).ok())
        .ok_or_else(|| format!("expected up to {} hexadecimal digits", 2 * size_of::<T>()))
}
