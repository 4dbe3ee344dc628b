//! The command line: one definition for parsing, `--help`, completions and the man page.

use crate::usage::wrong_usage;
use crate::{asm, dap, debug, dis, disk, doctor, exec, fetch, interactive, manual};
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

/// A cycle-level emulator of the Motorola EXORciser and its EXORdisk, running MDOS
#[derive(Parser)]
#[command(name = "exorciser", version, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Tool>,
    #[command(flatten)]
    interactive: interactive::Args,
}

#[derive(Subcommand)]
enum Tool {
    /// Run commands or a script, with no display
    Exec(Box<exec::Args>),
    Debug(Box<debug::Args>),
    /// Serve the debugger to an editor, by the Debug Adapter Protocol on standard input and output
    Dap,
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
    let cli = Cli::parse_from(arguments());
    let Some(command) = cli.command else {
        cli.interactive
            .disks()
            .iter()
            .for_each(|disk| refuse_misplaced_command(disk));
        return interactive::run(cli.interactive);
    };
    match command {
        Tool::Exec(args) => exec::run(*args),
        Tool::Debug(args) => debug::run(*args),
        Tool::Dap => dap::run(),
        Tool::Doctor(args) => doctor::run(*args),
        Tool::Disk(args) => disk::run(args),
        Tool::Asm(args) => asm::run(args),
        Tool::Dis(args) => dis::run(args),
        Tool::Fetch(args) => fetch::run(args),
        Tool::Completions(args) => manual::completions(args, Cli::command()),
        Tool::Man => manual::man(Cli::command()),
    }
}

/// Windows' shells leave wildcards to the program. Those of some commands are not about the host's
/// files, but about a diskette's or the debugger's.
fn arguments() -> Vec<OsString> {
    const KEEP_WILDCARDS: [&str; 8] =
        ["debug", "exec", "get", "ls", "rm", "mv", "attr", "undelete"];
    let as_typed: Vec<OsString> = std::env::args_os().collect();
    let keeps_them = |word: &OsString| KEEP_WILDCARDS.iter().any(|command| word == command);
    if as_typed.iter().any(keeps_them) {
        as_typed
    } else {
        wild::args_os().collect()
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
