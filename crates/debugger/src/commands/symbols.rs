//! Commands that load, define, look up and save names.

use super::arguments::Arguments;
use super::context::Context;
use crate::error::{Result, fail};
use crate::mdos::text_file;
use crate::symbols::{Definition, Kind, files, is_in_name};
use crate::text;
use assembler::Source;
use machine::DriveNumber;
use std::path::Path;

pub(super) fn symbols(context: &mut Context, arguments: &mut Arguments) -> Result {
    if arguments.is_empty() || arguments.keyword("find") {
        return look_up(context, arguments);
    }
    let path = arguments.path_before(&["at", "in"])?;
    let base = arguments.keyword("at").then(|| {
        context
            .evaluator()
            .address(arguments.required("the address")?)
    });
    let (base, scope) = (base.transpose()?, scope(arguments)?);
    let (text, cpu) = (read(context, path)?, context.machine.cpu_kind());
    let mut includes = |including: &str, wanted: &str| {
        let path = Path::new(including)
            .with_file_name(wanted)
            .to_string_lossy()
            .into_owned();
        let text = read(context, &path).map_err(|error| error.to_string())?;
        Ok(Source::new(path, text))
    };
    let name = on_drive(path).map_or(path, |(name, _)| name);
    let file = files::read(name, &text, cpu, base, &mut includes)
        .map_err(|error| format!("{path}: {error}"))?;

    let mut answer = format!("{} names from {path}.", file.definitions.len());
    context
        .engine
        .symbols
        .names
        .add(file.definitions, scope.as_deref());
    if let Some(lines) = file.lines {
        context.engine.symbols.sources.add(lines);
        answer += " Its lines are known too.";
    }
    if let Some(error) = file.assembly_error {
        answer += &format!(" They are only its EQUs, since it does not assemble: {error}");
    }
    let at = base
        .map(|base| format!(" at ${base:04X}"))
        .unwrap_or_default();
    remember(context, format!("symbols \"{path}\"{at}"), scope);
    context.say(answer)
}

/// The last clause, `in FILE`.
fn scope(arguments: &mut Arguments) -> Result<Option<String>> {
    let file = arguments
        .keyword("in")
        .then(|| arguments.required("the file's name"))
        .transpose()?;
    arguments.end()?;
    if file.is_some_and(|file| !file.contains('.')) {
        fail!("the file after `in` needs its suffix, as in DIR.CM");
    }
    Ok(file.map(str::to_ascii_uppercase))
}

/// Keeps a command for `save-setup`.
fn remember(context: &mut Context, command: String, scope: Option<String>) {
    let command = command + &scope.map(|file| format!(" in {file}")).unwrap_or_default();
    context
        .session
        .definitions
        .retain(|earlier| *earlier != command);
    context.session.definitions.push(command);
}

/// The parts of `NAME.SX:1`.
fn on_drive(path: &str) -> Option<(&str, DriveNumber)> {
    let (name, drive) = path.rsplit_once(':')?;
    Some((name, DriveNumber::new(drive.parse().ok()?)?))
}

/// A file with no drive is the host's, or failing that on drive 0.
fn read(context: &mut Context, path: &str) -> Result<String> {
    Ok(match on_drive(path) {
        Some((name, drive)) => text_file(context.machine, drive, name)
            .ok_or_else(|| format!("drive {drive} has no text file {name}"))?,
        None => context
            .host
            .read_text(path)
            .or_else(|error| text_file(context.machine, DriveNumber::BOOT, path).ok_or(error))?,
    })
}

fn look_up(context: &mut Context, arguments: &mut Arguments) -> Result {
    let start = arguments.word().unwrap_or_default().to_ascii_uppercase();
    arguments.end()?;
    let found = context
        .engine
        .symbols
        .names
        .iter()
        .filter(|(name, _)| name.starts_with(&start));
    let cells: Vec<_> = found
        .map(|(name, value)| format!("{name:9} ${value:04X}"))
        .collect();
    if cells.is_empty() {
        return context.say(format!("No name begins with {start}."));
    }
    context.say_all(cells.chunks(4).map(|row| row.join("    ")).collect())
}

pub(super) fn label(context: &mut Context, arguments: &mut Arguments) -> Result {
    let name = arguments.required("the name")?.to_owned();
    if name.starts_with(|first: char| first.is_ascii_digit() || first == '$')
        || !name.chars().all(is_in_name)
    {
        fail!(
            "`{name}` cannot be a name: begin with a letter, and go on with letters, digits, `.`, `_` or `$`"
        );
    }
    let value = context
        .evaluator()
        .address(arguments.required("the address")?)?;
    let scope = scope(arguments)?;
    remember(context, format!("label {name} ${value:04X}"), scope.clone());
    let kind = Kind::Label;
    context
        .engine
        .symbols
        .names
        .add([Definition { name, value, kind }], scope.as_deref());
    Ok(())
}

pub(super) fn save_setup(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (path, replace) = (
        arguments.path_before(&["force"])?,
        arguments.keyword("force"),
    );
    arguments.end()?;
    let mut lines =
        vec!["# A setup of exorciser's debugger, version 1. `source FILE` loads it.".to_owned()];
    lines.extend(context.session.definitions.clone());
    // An editor's log points and hit counts have no command, and the editor keeps them itself.
    let breakpoints = context.engine.breakpoints.iter().filter(|listed| {
        listed.breakpoint.message.is_none() && listed.breakpoint.wanted_hits.is_none()
    });
    for listed in breakpoints {
        lines.push(text::breakpoint_command(
            context.state(),
            &listed.breakpoint,
        ));
        lines.extend((!listed.enabled).then(|| "disable last".to_owned()));
    }
    lines.extend(
        context
            .session
            .displays
            .iter()
            .map(|expression| format!("display {expression}")),
    );
    context.write_file(path, replace, (lines.join("\n") + "\n").as_bytes())?;
    context.say(format!(
        "Saved. `source {path}` brings the names, breakpoints and displays back."
    ))
}
