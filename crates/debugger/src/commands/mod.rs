//! The command line. `table` lists the commands with their help, and the modules that it names carry
//! them out, each with a `Context` and its `Arguments`.

mod arguments;
mod assemble;
mod breakpoints;
mod context;
mod diskettes;
mod evaluator;
mod hardware;
mod help;
mod inspect;
mod memory;
mod operator;
mod run;
mod session;
mod source;
mod symbols;
mod table;
mod trace;
mod whence;

pub(crate) use breakpoints::parse_breakpoint;
pub(crate) use context::{all_commands, find_command};
pub(crate) use session::{Queued, Session};
pub(crate) use table::GROUPS;

use crate::engine::Engine;
use crate::error::Result;
use crate::host::Host;
use arguments::Arguments;
use context::{Context, Repeat};
use machine::AnyMachine;

pub(crate) fn carry_out(
    queued: &Queued,
    engine: &mut Engine,
    session: &mut Session,
    machine: &mut AnyMachine,
    host: &mut dyn Host,
) -> Result {
    let mut arguments = Arguments::new(&queued.line);
    let Some(name) = arguments
        .word()
        .filter(|name| !name.starts_with(['#', '*']))
    else {
        return Ok(());
    };
    session.repetition = None;
    let command = find_command(GROUPS, name)?;
    let mut context = Context {
        engine,
        session,
        machine,
        host,
        queued,
        groups: GROUPS,
    };
    (command.run)(&mut context, &mut arguments)
        .map_err(|error| format!("{}: {error}", command.names[0]))?;
    session.repetition = match command.repeat {
        Repeat::No => None,
        Repeat::Same => Some(queued.line.clone()),
        Repeat::Onwards => Some(name.to_owned()),
    };
    Ok(())
}
