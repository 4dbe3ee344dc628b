//! Commands for what an operator does: keys, buttons and diskettes. And command files.

use super::arguments::{Arguments, unquoted};
use super::context::Context;
use super::session::Queued;
use crate::engine::Stop;
use crate::error::{DEEPEST_NESTING, Result, fail};
use crate::escapes::unescape;
use crate::output::Output;

/// In upper case, as MDOS and the monitor want it, unless it is in quotes.
fn keys(arguments: &mut Arguments) -> Result<Vec<u8>> {
    let text = arguments.rest();
    unquoted(text).map_or_else(
        || unescape(text).map(|keys| keys.to_ascii_uppercase()),
        unescape,
    )
}

pub(super) fn type_line(context: &mut Context, arguments: &mut Arguments) -> Result {
    context
        .machine
        .type_text(&[&keys(arguments)?[..], b"\r"].concat());
    Ok(())
}

pub(super) fn send(context: &mut Context, arguments: &mut Arguments) -> Result {
    context.machine.type_text(&keys(arguments)?);
    Ok(())
}

pub(super) fn press(context: &mut Context, arguments: &mut Arguments) -> Result {
    let button = arguments.required("the button")?;
    arguments.end()?;
    match button.to_ascii_lowercase().as_str() {
        "abort" => context.machine.abort(),
        "break" => context.machine.send_break(),
        "restart" => context.machine.restart(),
        _ => fail!("there is no button `{button}`; choose abort, break or restart"),
    }
    Ok(())
}

pub(super) fn boot(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.machine.restart();
    context.machine.type_boot_command();
    context.engine.note_edits(context.machine);
    context
        .session
        .report(Stop::Reached, context.engine, context.machine);
    Ok(())
}

pub(super) fn insert(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (drive, path) = (arguments.drive()?, arguments.path_before(&[])?);
    let diskette = context.host.mount(path)?;
    context
        .engine
        .change_diskette(context.machine, drive, Some(diskette))
}

pub(super) fn eject(context: &mut Context, arguments: &mut Arguments) -> Result {
    let drive = arguments.drive()?;
    arguments.end()?;
    context.engine.change_diskette(context.machine, drive, None)
}

pub(super) fn protect(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (drive, protected) = (arguments.drive()?, !arguments.keyword("off"));
    arguments.end()?;
    context.machine.set_write_protected(drive, protected);
    Ok(())
}

pub(super) fn source(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (path, depth) = (arguments.path_before(&[])?, context.queued.depth + 1);
    if depth > DEEPEST_NESTING {
        fail!("command files nest deeper than {DEEPEST_NESTING} levels; does {path} name itself?");
    }
    let text = context.host.read_commands(path)?;
    for (index, line) in text
        .lines()
        .enumerate()
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
    {
        let source = Some(format!("{path}, line {}", index + 1));
        context.session.queue.push_front(Queued {
            line: line.into(),
            source,
            depth,
        });
    }
    Ok(())
}

pub(super) fn echo(context: &mut Context, arguments: &mut Arguments) -> Result {
    let text = arguments.rest();
    context.say(unquoted(text).unwrap_or(text))
}

pub(super) fn quit(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    context.session.queue.clear();
    context.engine.output.push(Output::Quit);
    Ok(())
}
