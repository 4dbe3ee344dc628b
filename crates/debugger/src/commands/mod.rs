//! The commands. [`table`] lists them with their help; each other module carries some of them out.

mod altering;
mod completion;
mod diskettes;
mod hardware;
mod help;
mod looking;
mod naming;
mod operating;
mod running;
mod stopping;
mod table;

pub use completion::Completer;
pub(crate) use diskettes::{drive_lines, overlay_lines, text_on_diskette};

use crate::arguments::{Arguments, Evaluator};
use crate::debugger::Queued;
use crate::scene::Scene;
use crate::{Debugger, Host, Result, fail};
use machine::Machine;
use table::{Command, Repeat};

/// All that a command can reach.
struct Context<'a> {
    debugger: &'a mut Debugger,
    machine: &'a mut Machine,
    host: &'a mut dyn Host,
    /// The whole command, and where it is from.
    queued: &'a Queued,
}

impl Context<'_> {
    fn scene(&self) -> Scene<'_> {
        self.debugger.scene(self.machine)
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator {
            machine: self.machine,
            names: &self.debugger.names,
        }
    }

    /// Most commands end in one of these two.
    fn say(&mut self, line: impl Into<String>) -> Result {
        self.debugger.say(line);
        Ok(())
    }

    fn say_all(&mut self, lines: Vec<String>) -> Result {
        lines.into_iter().try_for_each(|line| self.say(line))
    }
}

fn find(name: &str) -> Result<&'static Command> {
    let name = name.to_ascii_lowercase();
    if let Some(command) = table::commands().find(|command| command.names.contains(&&*name)) {
        return Ok(command);
    }
    let names = table::commands().map(|command| command.names[0]);
    match names
        .filter(|known| known.starts_with(name.get(..3).unwrap_or(&name)))
        .collect::<Vec<_>>()[..]
    {
        [] => fail!("there is no command `{name}`; `help` lists them"),
        ref alike => fail!(
            "there is no command `{name}`; did you mean `{}`?",
            alike.join("` or `")
        ),
    }
}

pub(crate) fn carry_out(
    debugger: &mut Debugger,
    machine: &mut Machine,
    host: &mut dyn Host,
    queued: &Queued,
) -> Result {
    let mut arguments = Arguments::new(&queued.line);
    let Some(name) = arguments
        .word()
        .filter(|name| !name.starts_with(['#', '*']))
    else {
        return Ok(());
    };
    debugger.repetition = None;
    let command = find(name)?;
    let mut context = Context {
        debugger,
        machine,
        host,
        queued,
    };
    (command.run)(&mut context, &mut arguments)
        .map_err(|error| format!("{}: {error}", command.names[0]))?;
    debugger.repetition = match command.repeat {
        Repeat::No => None,
        Repeat::Same => Some(queued.line.clone()),
        Repeat::Onwards => Some(name.to_owned()),
    };
    Ok(())
}
