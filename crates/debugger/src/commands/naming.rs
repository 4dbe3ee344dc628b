//! Commands that load, define and look up names.

use super::{Context, text_on_diskette};
use crate::arguments::Arguments;
use crate::expression::is_in_name;
use crate::symbols::{Definition, Kind, files};
use crate::{Result, fail};
use machine::DriveNumber;

pub(super) fn symbols(context: &mut Context, arguments: &mut Arguments) -> Result {
    if arguments.is_empty() || arguments.keyword("find") {
        return look_up(context, arguments);
    }
    let path = arguments.path_before(&["at", "in"])?;
    let base = arguments
        .keyword("at")
        .then(|| {
            context
                .evaluator()
                .address(arguments.required("the address")?)
        })
        .transpose()?;
    let file = tie(arguments)?;
    let text = read(context, path)?;
    let definitions = files::read(&text, base).map_err(|error| format!("{path}: {error}"))?;
    let count = definitions.len();
    context.debugger.names.add(definitions, file.as_deref());
    context.say(format!("{count} names from {path}."))
}

/// The last clause, `in FILE`.
fn tie(arguments: &mut Arguments) -> Result<Option<String>> {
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

/// `NAME.SX:1` is on a diskette. Any other is the host's, or failing that on drive 0.
fn read(context: &mut Context, path: &str) -> Result<String> {
    let on_drive = path
        .rsplit_once(':')
        .and_then(|(name, drive)| Some((name, DriveNumber::new(drive.parse().ok()?)?)));
    Ok(match on_drive {
        Some((name, drive)) => text_on_diskette(context.machine, drive, name)
            .ok_or_else(|| format!("drive {drive} has no text file {name}"))?,
        None => context.host.read_text(path).or_else(|error| {
            text_on_diskette(context.machine, DriveNumber::BOOT, path).ok_or(error)
        })?,
    })
}

fn look_up(context: &mut Context, arguments: &mut Arguments) -> Result {
    let start = arguments.word().unwrap_or_default().to_ascii_uppercase();
    arguments.end()?;
    let found = context
        .debugger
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
    let file = tie(arguments)?;
    context.debugger.names.add(
        [Definition {
            name,
            value,
            kind: Kind::Label,
        }],
        file.as_deref(),
    );
    Ok(())
}
