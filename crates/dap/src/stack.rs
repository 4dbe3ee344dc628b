//! The calls that have not returned, each at its line.

use crate::arguments::Arguments;
use crate::client::{Client, reference};
use crate::target::Target;
use anyhow::Result;
use debugger::engine::{SourceLine, State};
use debugger::text;
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// Where an instruction is in the source.
pub(crate) struct Position {
    pub line: SourceLine,
    /// The line of the macro's body, if `line` calls one and the user is to look inside.
    pub in_body: Option<SourceLine>,
    /// The addresses of the code that the macro call has made.
    pub expansion: Option<RangeInclusive<u16>>,
}

impl Position {
    /// At its first instruction a macro has not been entered yet, unless the line of the breakpoint
    /// that has stopped the machine is in it.
    pub(crate) fn of(state: State, address: u16, stopped_at: Option<&SourceLine>) -> Option<Self> {
        let (line, call) = state.source_line(address)?;
        let Some(call) = call else {
            return Some(Self {
                line,
                in_body: None,
                expansion: None,
            });
        };
        let is_first = call
            .code()
            .is_ok_and(|code| code.addresses.contains(&address));
        let is_entered = line != call && (!is_first || stopped_at == Some(&line));
        Some(Self {
            expansion: call.expansion_at(address),
            in_body: is_entered.then_some(line),
            line: call,
        })
    }
}

pub(crate) fn trace(
    target: &mut Target,
    stopped_at: Option<&SourceLine>,
    client: &Client,
    arguments: Arguments,
) -> Result<Value> {
    let (state, sources) = target.state_and_sources();
    let addresses = [state.pc()]
        .into_iter()
        .chain(state.frames().map(|frame| frame.from));
    let mut routines = state.frames().map(|frame| text::callee(state, frame));
    let mut frames = Vec::new();
    for address in addresses {
        let routine = routines.next().unwrap_or_else(|| {
            let file = || state.program_at(address).map(str::to_owned);
            (state.nearest_name(address).or_else(file)).unwrap_or(format!("${address:04X}"))
        });
        let mut add = |name: &str, (source, line): (Option<Value>, usize)| {
            frames.push(json!({
                "id": frames.len() + 1,
                "name": name,
                "source": source,
                "line": client.lines.theirs(line),
                "column": client.columns.theirs(1),
                "instructionPointerReference": reference(address),
            }));
        };
        if let Some(position) = Position::of(state, address, stopped_at) {
            let shown = |line: &SourceLine| (sources.of_line(line), line.number());
            if let Some(line) = &position.in_body {
                add("a macro", shown(line));
            }
            add(&routine, shown(&position.line));
        } else {
            let (source, line) = sources.of_code(state, address);
            add(&routine, (Some(source), line));
        }
    }
    let total = frames.len();
    let wanted = arguments.optional("levels")?.filter(|&levels| levels > 0);
    let frames = frames.into_iter().skip(arguments.or_default("startFrame")?);
    let frames: Vec<_> = frames.take(wanted.unwrap_or(total)).collect();
    Ok(json!({"stackFrames": frames, "totalFrames": total}))
}
