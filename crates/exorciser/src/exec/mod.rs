//! `exorciser exec`: commands and scripts, with no display.

mod boot;
mod command;
mod operator;
mod script;

pub use command::Command;
pub use operator::{Operator, Options};

use crate::host::files::Limit;
use crate::host::{output, text};
use crate::settings::MachineArgs;
use anyhow::{Context, Result};
use script::Script;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    /// Type a line when the guest waits for one; stops at the first MDOS error
    #[arg(short = 'c', long = "command", value_name = "COMMAND")]
    commands: Vec<Command>,
    /// Follow a script of `expect`, `send` and `line` steps, before any -c
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Print the console byte for byte, not as clean text
    #[arg(long)]
    raw: bool,
    /// Give up after so many emulated seconds [default: 3600]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Say how many cycles were emulated
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    machine: MachineArgs,
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("a number of seconds above zero is needed")
}

pub fn run(args: Args) -> Result<ExitCode> {
    let read_script = |path: PathBuf| -> Result<_> {
        let script = Script::parse(&text::read(&path, Limit::SMALL)?);
        Ok((script.with_context(|| path.display().to_string())?, path))
    };
    let script = args.script.map(read_script).transpose()?;
    let options = Options {
        raw: args.raw,
        timeout: args.timeout.unwrap_or(Options::default().timeout),
        stats: args.stats,
    };
    Operator::work(args.machine.settings()?, options, |operator| {
        if let Some((script, path)) = &script {
            script
                .follow(operator)
                .with_context(|| path.display().to_string())?;
        }
        args.commands
            .iter()
            .try_for_each(|command| command.give(operator))?;
        if let Some(question) = operator
            .open_question()
            .filter(|_| !args.commands.is_empty())
        {
            output::notice(format_args!(
                "the guest still waits for an answer to `{question}`; give it with one more -c"
            ));
        }
        Ok(())
    })
}
