//! `exorciser exec`: commands and scripts, with no display.

mod console;
mod job;
mod operator;
mod script;
mod system_errors;
mod tool_errors;
mod typed_line;

pub use operator::{Operator, Options};
pub use typed_line::TypedLine;

use crate::output;
use crate::settings::MachineArgs;
use anyhow::{Context, Result};
use console::Style;
use host::files::Limit;
use host::text;
use script::Script;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    /// Type a line when the program waits for one; stops at the first that fails
    #[arg(short = 'c', long = "command", value_name = "COMMAND")]
    commands: Vec<TypedLine>,
    /// Follow a script of steps such as `expect`, `line` and `insert`, before any -c
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Print the console byte for byte, not as clean text
    #[arg(long)]
    raw: bool,
    /// Print only what the commands print: no boot, prompt or echo
    #[arg(short, long, conflicts_with = "raw")]
    quiet: bool,
    /// Give up after so many emulated seconds [default: 3600]
    #[arg(long, value_name = "SECONDS", value_parser = crate::usage::seconds)]
    timeout: Option<Duration>,
    /// Say how many cycles were emulated
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    machine: MachineArgs,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let read_script = |path: PathBuf| -> Result<_> {
        let script = Script::parse(&text::read(&path, Limit::SMALL)?);
        Ok((script.with_context(|| path.display().to_string())?, path))
    };
    let script = args.script.map(read_script).transpose()?;
    let options = Options {
        style: match (args.raw, args.quiet) {
            (true, _) => Style::Raw,
            (_, true) => Style::Quiet,
            _ => Style::Clean,
        },
        timeout: args.timeout.unwrap_or(Options::default().timeout),
        stats: args.stats,
    };
    Operator::work(args.machine.settings()?, options, |operator| {
        if let Some((script, path)) = &script {
            script
                .follow(operator)
                .with_context(|| path.display().to_string())?;
        }
        job::run(&args.commands, operator)?;
        if let Some(question) = operator
            .open_question()
            .filter(|_| !args.commands.is_empty())
        {
            output::notice(format_args!(
                "the program still waits for an answer to `{question}`; give it with one more -c"
            ));
        }
        Ok(())
    })
}
