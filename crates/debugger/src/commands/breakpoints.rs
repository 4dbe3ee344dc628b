//! Commands that set, list and delete breakpoints and watchpoints.

use super::arguments::{Arguments, statements};
use super::context::{Context, find_command};
use super::evaluator::Evaluator;
use crate::engine::expression::refuse_if_named;
use crate::engine::{Breakpoint, BreakpointId, Scope, State, Trigger, Watch};
use crate::error::{Result, fail};
use crate::mdos::scall;
use crate::text;

/// The words that end what a breakpoint is for.
const CLAUSES: &[&str] = &["in", "overlay", "if", "do"];

pub(super) fn set<const TEMPORARY: bool>(
    context: &mut Context,
    arguments: &mut Arguments,
) -> Result {
    if arguments.is_empty() && !TEMPORARY {
        return list(context, arguments);
    }
    let breakpoint = parse_breakpoint(context.state(), arguments.rest())?;
    add(
        context,
        Breakpoint {
            temporary: TEMPORARY,
            ..breakpoint
        },
    )
}

pub(super) fn watch(context: &mut Context, arguments: &mut Arguments) -> Result {
    const KINDS: [(&str, Watch); 4] = [
        ("write", Watch::Write),
        ("change", Watch::Change),
        ("read", Watch::Read),
        ("access", Watch::Access),
    ];
    // With nothing after it, `READ` can only be a label.
    let first = arguments.required("the address")?;
    let kind = KINDS
        .into_iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(first));
    let (kind, word) =
        match kind.and_then(|(_, kind)| Some((kind, arguments.word_before(CLAUSES)?))) {
            Some(both) => both,
            None if kind.is_some() && context.engine.symbols.names.value(first).is_none() => {
                fail!("the address is missing")
            }
            None => (Watch::Write, first),
        };
    let trigger = Trigger::Watch(kind, context.evaluator().range(word)?);
    add(context, with_clauses(context.state(), trigger, arguments)?)
}

fn add(context: &mut Context, breakpoint: Breakpoint) -> Result {
    for action in &breakpoint.actions {
        find_command(
            context.groups,
            Arguments::new(action).required("a command")?,
        )?;
    }
    let kind = text::breakpoint_kind(&breakpoint);
    let meaning = text::breakpoint_meaning(context.state(), &breakpoint);
    let typed = Some(context.queued.line.trim().to_owned());
    let id = context.engine.breakpoints.add(Breakpoint {
        typed,
        ..breakpoint
    });
    context.say(format!("{kind} {id} is set. It stops {meaning}."))
}

/// What follows the word `break`.
pub(crate) fn parse_breakpoint(state: State, text: &str) -> Result<Breakpoint> {
    let arguments = &mut Arguments::new(text);
    let trigger = trigger(Evaluator(state), arguments)?;
    let breakpoint = with_clauses(state, trigger, arguments)?;
    if let Breakpoint {
        trigger: Trigger::Condition,
        scope: None,
        condition: None,
        ..
    } = breakpoint
    {
        fail!("an address, an event or a condition is missing");
    }
    Ok(breakpoint)
}

fn trigger(evaluator: Evaluator, arguments: &mut Arguments) -> Result<Trigger> {
    let Some(word) = arguments.word_before(&["in", "if", "do"]) else {
        return Ok(Trigger::Condition);
    };
    let event = match &*word.strip_prefix('%').unwrap_or(word).to_ascii_lowercase() {
        "bootblock" => Trigger::Bootblock,
        "system" => Trigger::System,
        "overlay" => Trigger::Overlay(
            arguments
                .word_before(CLAUSES)
                .map(overlay_number)
                .transpose()?,
        ),
        "command" => Trigger::Command(arguments.word_before(CLAUSES).map(str::to_owned)),
        "scall" => Trigger::SystemCall(evaluator.system_calls(arguments, CLAUSES)?),
        // These need a word after them, so they cannot pass for labels.
        "psn" => {
            return Ok(Trigger::Psn(
                evaluator.range(arguments.required("the PSN")?)?,
            ));
        }
        "track" => {
            return Ok(Trigger::Track(
                evaluator.range(arguments.required("the cylinder")?)?,
            ));
        }
        "file" => {
            return Ok(Trigger::File(
                arguments.required("the file's name")?.to_owned(),
            ));
        }
        "error" => Trigger::Error,
        "illegal" => Trigger::Illegal,
        "interrupt" => Trigger::Interrupt,
        "unwritten" => Trigger::Unwritten,
        _ if evaluator.is_system_call(word) => {
            return Ok(Trigger::SystemCall(scall::numbers(word).collect()));
        }
        _ => {
            return match evaluator.line(word)? {
                Some(line) => line.code().map(Trigger::Line),
                None => evaluator.range(word).map(Trigger::Execute),
            };
        }
    };
    refuse_if_named(word, &evaluator.0.symbols.names, "an event", '%').map(|()| event)
}

/// Reads `in`, `if` and `do`.
fn with_clauses(state: State, trigger: Trigger, arguments: &mut Arguments) -> Result<Breakpoint> {
    let mut breakpoint = Breakpoint::from(trigger);
    let has_in = arguments.keyword("in");
    if arguments.keyword("overlay") {
        breakpoint.scope = Some(Scope::Overlay(overlay_number(
            arguments.required("the overlay's number")?,
        )?));
    } else if has_in {
        breakpoint.scope = Some(Scope::File(
            arguments.required("the file's name")?.to_owned(),
        ));
    }
    if arguments.keyword("if") {
        breakpoint.condition = Some(state.condition(arguments.text_before(&["do"]))?);
    }
    if arguments.keyword("do") {
        breakpoint.actions = statements(arguments.rest())
            .into_iter()
            .map(str::to_owned)
            .collect();
    }
    arguments.end().map(|()| breakpoint)
}

fn overlay_number(word: &str) -> Result<u8> {
    match word.parse() {
        Ok(number @ 0..=6) => Ok(number),
        _ => {
            fail!("`{word}` is no overlay: give the digit in its name, from 0 to 6 for MDOSOV6.SY")
        }
    }
}

pub(super) fn list(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let state = context.state();
    let rows = context.engine.breakpoints.iter().map(|listed| {
        let breakpoint = &listed.breakpoint;
        let command = breakpoint
            .typed
            .clone()
            .unwrap_or_else(|| text::breakpoint_command(state, breakpoint));
        let disabled = if listed.enabled { "" } else { ", disabled" };
        let (hits, plural) = (listed.hits, if listed.hits == 1 { "" } else { "s" });
        let meaning = text::breakpoint_meaning(state, breakpoint);
        format!(
            "{:2}  {command}  ({hits} hit{plural}{disabled})  {meaning}",
            listed.id
        )
    });
    let rows: Vec<_> = rows.collect();
    if rows.is_empty() {
        return context.say("There are no breakpoints.");
    }
    context.say_all(rows)
}

/// The breakpoints that are named, or all of them if none is.
fn chosen(context: &Context, arguments: &mut Arguments) -> Result<Vec<BreakpointId>> {
    let existing: Vec<_> = context
        .engine
        .breakpoints
        .iter()
        .map(|listed| listed.id)
        .collect();
    if arguments.is_empty() {
        return Ok(existing);
    }
    let id = |word: &str| match (word.parse().map(BreakpointId), existing.last()) {
        (Ok(id), _) if existing.contains(&id) => Ok(id),
        (_, Some(&last)) if word.eq_ignore_ascii_case("last") => Ok(last),
        _ => fail!("there is no breakpoint `{word}`; `breaks` lists them"),
    };
    std::iter::from_fn(|| arguments.word()).map(id).collect()
}

pub(super) fn delete(context: &mut Context, arguments: &mut Arguments) -> Result {
    for id in chosen(context, arguments)? {
        context.engine.breakpoints.remove(id);
    }
    Ok(())
}

pub(super) fn enable<const ENABLED: bool>(
    context: &mut Context,
    arguments: &mut Arguments,
) -> Result {
    for id in chosen(context, arguments)? {
        context.engine.breakpoints.set_enabled(id, ENABLED);
    }
    Ok(())
}
