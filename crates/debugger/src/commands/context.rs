//! What a command is, and what it can reach.

use super::arguments::Arguments;
use super::evaluator::Evaluator;
use super::session::{Queued, Session};
use crate::engine::{Engine, State};
use crate::error::{Result, fail};
use crate::host::Host;
use crate::output::Output;
use machine::AnyMachine;

pub(crate) struct Context<'a> {
    pub engine: &'a mut Engine,
    pub session: &'a mut Session,
    pub machine: &'a mut AnyMachine,
    pub host: &'a mut dyn Host,
    /// The whole command, and where it is from.
    pub queued: &'a Queued,
    /// All commands.
    pub groups: &'static [Group],
}

impl Context<'_> {
    pub(super) fn state(&self) -> State<'_> {
        self.engine.state(self.machine)
    }

    pub(super) fn evaluator(&self) -> Evaluator<'_> {
        Evaluator(self.state())
    }

    /// The one argument of a command that takes a count.
    pub(super) fn only_count(&self, arguments: &mut Arguments, usual: u64) -> Result<u64> {
        let count = self.evaluator().count(arguments.word(), usual)?;
        arguments.end().map(|()| count)
    }

    pub(super) fn write_file(&mut self, path: &str, replace: bool, bytes: &[u8]) -> Result {
        let mut file = self.host.create(path, replace)?;
        let written = file.write_all(bytes).and_then(|()| file.flush());
        written.map_err(|error| format!("{path}: cannot write: {error}").into())
    }

    /// Most commands end in one of these two.
    pub(super) fn say(&mut self, line: impl Into<String>) -> Result {
        self.say_all(vec![line.into()])
    }

    pub(super) fn say_all(&mut self, lines: Vec<String>) -> Result {
        self.engine
            .output
            .extend(lines.into_iter().map(Output::Line));
        Ok(())
    }
}

/// What an empty line does after a command.
#[derive(Clone, Copy)]
pub(crate) enum Repeat {
    No,
    Same,
    /// The command with no arguments, which goes on where it left off.
    Onwards,
}

pub(crate) struct Command {
    /// The full name first.
    pub names: &'static [&'static str],
    /// Its keywords are in lower case.
    pub usage: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    pub examples: &'static [&'static str],
    pub repeat: Repeat,
    pub run: fn(&mut Context, &mut Arguments) -> Result,
}

/// A heading of `help`, and its commands.
pub(crate) type Group = (&'static str, &'static [Command]);

pub(super) const fn command(
    names: &'static [&'static str],
    usage: &'static str,
    run: fn(&mut Context, &mut Arguments) -> Result,
    summary: &'static str,
    examples: &'static [&'static str],
) -> Command {
    Command {
        names,
        usage,
        summary,
        details: "",
        examples,
        repeat: Repeat::No,
        run,
    }
}

impl Command {
    pub(super) const fn details(self, details: &'static str) -> Self {
        Self { details, ..self }
    }

    pub(super) const fn repeats(self, repeat: Repeat) -> Self {
        Self { repeat, ..self }
    }

    /// The lower-case words of its usage, and of the forms that its details list.
    pub(crate) fn keywords(&self) -> impl Iterator<Item = &str> {
        let forms = self
            .details
            .lines()
            .filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
        let words = self.usage.split([' ', '[', ']', '|', '.']).chain(forms);
        words.filter(|word| word.starts_with(|first: char| first.is_ascii_lowercase()))
    }
}

pub(crate) fn all_commands(groups: &'static [Group]) -> impl Iterator<Item = &'static Command> {
    groups.iter().flat_map(|(_, commands)| *commands)
}

pub(crate) fn find_command(groups: &'static [Group], name: &str) -> Result<&'static Command> {
    let name = name.to_ascii_lowercase();
    if let Some(command) = all_commands(groups).find(|command| command.names.contains(&&*name)) {
        return Ok(command);
    }
    let names = all_commands(groups).map(|command| command.names[0]);
    let alike: Vec<_> = names
        .filter(|known| known.starts_with(name.get(..3).unwrap_or(&name)))
        .collect();
    if alike.is_empty() {
        fail!("there is no command `{name}`; `help` lists them");
    }
    fail!(
        "there is no command `{name}`; did you mean `{}`?",
        alike.join("` or `")
    )
}
