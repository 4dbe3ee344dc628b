//! `exorciser exec`: commands and scripts, with no display.

mod operator;
mod script;
mod typed_line;

pub use operator::{Operator, Options};
pub use typed_line::TypedLine;

use crate::output;
use crate::settings::MachineArgs;
use anyhow::{Context, Result};
use host::files::Limit;
use host::text;
use script::Script;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    /// Type a line when the guest waits for one; stops at the first MDOS error
    #[arg(short = 'c', long = "command", value_name = "COMMAND")]
    commands: Vec<TypedLine>,
    /// Follow a script of steps such as `expect`, `line` and `insert`, before any -c
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Print the console byte for byte, not as clean text
    #[arg(long)]
    raw: bool,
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
            .try_for_each(|command| command.run_checked(operator))?;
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
