//! Commands that set up breakpoints, traces and the profile.

use super::Context;
use crate::arguments::{Arguments, statements};
use crate::breakpoints::{Breakpoint, Tie, Trigger, Watch};
use crate::expression::Expression;
use crate::mdos::scall;
use crate::profile::Profile;
use crate::trace::Traces;
use crate::{Result, fail};

/// The words that end what a breakpoint is for.
const CLAUSES: &[&str] = &["in", "overlay", "if", "do"];

pub(super) fn set_breakpoint(context: &mut Context, arguments: &mut Arguments) -> Result {
    if arguments.is_empty() {
        return list(context, arguments);
    }
    let evaluator = context.evaluator();
    let word = if arguments.keyword("overlay") {
        Some("overlay")
    } else {
        arguments.word_before(CLAUSES)
    };
    let trigger = match word.map(str::to_ascii_lowercase).as_deref() {
        None => Trigger::Condition,
        Some("bootblock") => Trigger::Bootblock,
        Some("system") => Trigger::System,
        Some("overlay") => Trigger::Overlay(
            arguments
                .word_before(CLAUSES)
                .map(overlay_number)
                .transpose()?,
        ),
        Some("command") => Trigger::Command(arguments.word_before(CLAUSES).map(str::to_owned)),
        Some("scall") => Trigger::SystemCall(functions(context, arguments, CLAUSES)?),
        Some("psn") => Trigger::Psn(evaluator.range(arguments.required("the PSN")?)?),
        Some("track") => Trigger::Track(evaluator.range(arguments.required("the cylinder")?)?),
        Some("file") => Trigger::File(arguments.required("the file's name")?.to_owned()),
        Some("error") => Trigger::Error,
        Some("illegal") => Trigger::Illegal,
        Some("interrupt") => Trigger::Interrupt,
        Some("unwritten") => Trigger::Unwritten,
        Some(_) => Trigger::Execute(evaluator.range(word.unwrap_or_default())?),
    };
    add(context, arguments, trigger)
}

pub(super) fn watch(context: &mut Context, arguments: &mut Arguments) -> Result {
    const KINDS: [(&str, Watch); 4] = [
        ("write", Watch::Write),
        ("change", Watch::Change),
        ("read", Watch::Read),
        ("access", Watch::Access),
    ];
    let kind = KINDS
        .into_iter()
        .find(|(word, _)| arguments.keyword(word))
        .map_or(Watch::Write, |(_, kind)| kind);
    let range = context
        .evaluator()
        .range(arguments.required("the address")?)?;
    add(context, arguments, Trigger::Watch(kind, range))
}

/// Reads the clauses, and sets the breakpoint.
fn add(context: &mut Context, arguments: &mut Arguments, trigger: Trigger) -> Result {
    let within = arguments.keyword("in");
    let tie = if arguments.keyword("overlay") {
        Some(Tie::Overlay(overlay_number(
            arguments.required("the overlay's number")?,
        )?))
    } else if within {
        Some(Tie::File(arguments.required("the file's name")?.to_owned()))
    } else {
        None
    };
    let condition = arguments
        .keyword("if")
        .then(|| Expression::parse(arguments.text_before(&["do"]), &context.debugger.names))
        .transpose()?;
    let actions = if arguments.keyword("do") {
        statements(arguments.rest())
    } else {
        Vec::new()
    };
    arguments.end()?;
    for action in &actions {
        super::find(Arguments::new(action).required("a command")?)?;
    }
    if matches!(trigger, Trigger::Condition) && tie.is_none() && condition.is_none() {
        fail!("an address, an event or a condition is missing");
    }

    let kind = trigger.kind();
    let text = context.queued.line.trim().to_owned();
    let actions = actions.into_iter().map(str::to_owned).collect();
    let number = context.debugger.breakpoints.add(Breakpoint {
        text,
        trigger,
        tie,
        condition,
        actions,
    });
    context.say(format!("{kind} {number} is set."))
}

fn overlay_number(word: &str) -> Result<u8> {
    match word.parse() {
        Ok(number @ 0..=6) => Ok(number),
        _ => {
            fail!("`{word}` is no overlay: give the digit in its name, from 0 to 6 for MDOSOV6.SY")
        }
    }
}

/// System calls by name or number, up to the first of `keywords`.
fn functions(context: &Context, arguments: &mut Arguments, keywords: &[&str]) -> Result<Vec<u8>> {
    let mut functions = Vec::new();
    while let Some(word) = arguments.word_before(keywords) {
        let before = functions.len();
        functions.extend(scall::numbers(word));
        if functions.len() == before {
            let Ok(number) = context.evaluator().number(word, u8::MAX.into()) else {
                fail!("there is no system call `{word}`; `symbols find .` lists them");
            };
            functions.push(number as u8);
        }
    }
    Ok(functions)
}

pub(super) fn list(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let all = &context.debugger.breakpoints.all;
    if all.is_empty() {
        return context.say("There are no breakpoints.");
    }
    let rows = all.iter().map(|numbered| {
        let state = if numbered.enabled { "" } else { ", disabled" };
        let plural = if numbered.hits == 1 { "" } else { "s" };
        format!(
            "{:2}  {}  ({} hit{plural}{state})",
            numbered.number, numbered.breakpoint.text, numbered.hits
        )
    });
    context.say_all(rows.collect())
}

/// The breakpoints that are named, or all of them if none is.
fn chosen(context: &Context, arguments: &mut Arguments) -> Result<Vec<usize>> {
    let existing: Vec<_> = context
        .debugger
        .breakpoints
        .all
        .iter()
        .map(|numbered| numbered.number)
        .collect();
    if arguments.is_empty() {
        return Ok(existing);
    }
    let number = |word: &str| match word.parse() {
        Ok(number) if existing.contains(&number) => Ok(number),
        _ => fail!("there is no breakpoint `{word}`; `breaks` lists them"),
    };
    std::iter::from_fn(|| arguments.word())
        .map(number)
        .collect()
}

pub(super) fn delete(context: &mut Context, arguments: &mut Arguments) -> Result {
    let chosen = chosen(context, arguments)?;
    context
        .debugger
        .breakpoints
        .all
        .retain(|numbered| !chosen.contains(&numbered.number));
    Ok(())
}

pub(super) fn enable<const ENABLED: bool>(
    context: &mut Context,
    arguments: &mut Arguments,
) -> Result {
    let chosen = chosen(context, arguments)?;
    let all = context.debugger.breakpoints.all.iter_mut();
    all.filter(|numbered| chosen.contains(&numbered.number))
        .for_each(|numbered| numbered.enabled = ENABLED);
    Ok(())
}

pub(super) fn trace(context: &mut Context, arguments: &mut Arguments) -> Result {
    let Some(kind) = arguments.word().map(str::to_ascii_lowercase) else {
        let traces = &context.debugger.traces;
        let destination = traces
            .file
            .as_ref()
            .map(|(name, _)| format!(", to {name}"))
            .unwrap_or_default();
        let active = Some(traces.active().join(", ")).filter(|active| !active.is_empty());
        return context.say(format!(
            "Tracing {}{destination}.",
            active.as_deref().unwrap_or("nothing")
        ));
    };
    if kind == "to" {
        let (path, replace) = (
            arguments.path_before(&["force"])?,
            arguments.keyword("force"),
        );
        arguments.end()?;
        context.debugger.traces.file = Some((path.to_owned(), context.host.create(path, replace)?));
        return Ok(());
    }
    let functions = if kind == "scall" {
        functions(context, arguments, &["off"])?
    } else {
        Vec::new()
    };
    let on = !arguments.keyword("off");
    arguments.end()?;
    let traces = &mut context.debugger.traces;
    match kind.as_str() {
        "disk" => traces.disk = on,
        "loads" | "overlay" | "overlays" => traces.loads = on,
        "scall" => traces.system_calls = on.then_some(functions),
        "instructions" | "on" => traces.instructions = on,
        "bus" => traces.bus = on,
        "off" => *traces = Traces::default(),
        _ => fail!("there is no trace `{kind}`; choose disk, loads, scall, instructions or bus"),
    }
    Ok(())
}

pub(super) fn profile(context: &mut Context, arguments: &mut Arguments) -> Result {
    if let Some(word) = ["on", "off"]
        .into_iter()
        .find(|word| arguments.keyword(word))
    {
        arguments.end()?;
        context.debugger.profile = (word == "on").then(Profile::default);
        return Ok(());
    }
    let count = context.only_count(arguments, 0x10)?;
    let Some(profile) = &mut context.debugger.profile else {
        fail!("nothing has been counted; give `profile on`, and run");
    };
    let lines = profile.report(count as usize);
    context.say_all(lines)
}
