//! What a breakpoint has been taken to mean, and a command that would set it again.

use super::code::{place, variable};
use crate::engine::{Breakpoint, Scope, State, Trigger, Watch};
use crate::hex;
use crate::mdos::scall;
use std::ops::RangeInclusive;

pub(crate) fn breakpoint_kind(breakpoint: &Breakpoint) -> &'static str {
    match breakpoint.trigger {
        Trigger::Watch(..) => "Watchpoint",
        _ => "Breakpoint",
    }
}

/// When it stops, in words that follow "It stops".
pub fn breakpoint_meaning(state: State, breakpoint: &Breakpoint) -> String {
    let mut text = trigger_meaning(state, &breakpoint.trigger);
    match &breakpoint.scope {
        Some(Scope::Overlay(number)) => text += &format!(", while overlay {number} is there"),
        Some(Scope::File(name)) => {
            text += &format!(", while {} is there", name.to_ascii_uppercase())
        }
        None => {}
    }
    match (&breakpoint.trigger, &breakpoint.condition) {
        (Trigger::Condition, Some(condition)) => text += &format!(": {condition}"),
        (_, Some(condition)) => text += &format!(", if {condition}"),
        (_, None) => {}
    }
    if breakpoint.temporary {
        text += ", once";
    }
    if breakpoint.wanted_hits.is_some() {
        text += ", as its hit count says";
    }
    if breakpoint.message.is_some() {
        text += ", only to log";
    }
    text
}

fn trigger_meaning(state: State, trigger: &Trigger) -> String {
    let loaded = |what: &str| format!("when {what} is loaded");
    let disk_call = |what: String| format!("before a call of the disk PROM for {what}");
    match trigger {
        Trigger::Execute(range) if range.len() == 1 => {
            let line = state
                .source_line(*range.start())
                .map(|(line, _)| format!(", {line}"));
            format!(
                "at {}{}",
                place(state, *range.start()),
                line.unwrap_or_default()
            )
        }
        Trigger::Execute(range) => format!("at any instruction in {}", hex::range(range)),
        Trigger::Line(code) => {
            let addresses = code
                .addresses
                .iter()
                .map(|address| format!("${address:04X}"));
            format!(
                "at {}, {}",
                code.line,
                addresses.collect::<Vec<_>>().join(" and ")
            )
        }
        Trigger::Watch(watch, range) => {
            let what = if range.len() == 1 {
                variable(state, *range.start())
            } else {
                hex::range(range)
            };
            let verb = match watch {
                Watch::Write => "written",
                Watch::Change => "changed",
                Watch::Read => "read",
                Watch::Access => "read or written",
            };
            format!("after {what} is {verb}")
        }
        Trigger::Condition => "when this turns true".into(),
        Trigger::Bootblock => loaded("the bootblock"),
        Trigger::System => loaded("the resident system"),
        Trigger::Overlay(Some(number)) => loaded(&format!("overlay {number}")),
        Trigger::Overlay(None) => loaded("any overlay"),
        Trigger::Command(Some(name)) => {
            loaded(&format!("the command {}", name.to_ascii_uppercase()))
        }
        Trigger::Command(None) => loaded("any command"),
        Trigger::SystemCall(functions) if functions.is_empty() => "before any system call".into(),
        Trigger::SystemCall(functions) => {
            let mut names: Vec<_> = functions
                .iter()
                .map(|&function| scall::name(function))
                .collect();
            names.dedup();
            format!("before the system call {}", names.join(" or "))
        }
        Trigger::Psn(range) => disk_call(format!("PSN {}", hex::range(range))),
        Trigger::Track(range) => disk_call(format!("cylinder {}", hex::range(range))),
        Trigger::File(name) => disk_call(format!("the file {}", name.to_ascii_uppercase())),
        Trigger::Error => "before an error is reported".into(),
        Trigger::Illegal => "before an opcode that is not in the data sheet".into(),
        Trigger::Interrupt => "after an IRQ or an NMI".into(),
        Trigger::Unwritten => "after a read of RAM that nothing has written".into(),
    }
}

/// A command that means the same whatever the registers hold by then. It goes by labels and lines
/// where it can, so that it follows a new assembly.
pub(crate) fn breakpoint_command(state: State, breakpoint: &Breakpoint) -> String {
    let names = &state.symbols.names;
    let address = |range: &RangeInclusive<u16>| {
        let name = state
            .name(*range.start())
            .filter(|name| range.len() == 1 && names.users_value(name) == Some(*range.start()));
        name.map_or_else(|| hex::range(range), |name| format!(":{name}"))
    };
    // Each is marked as a keyword if a label has its name.
    let keyword = |word: &str| {
        if names.users_value(word).is_some() {
            format!("%{word}")
        } else {
            word.to_owned()
        }
    };
    let mut words = vec![
        match breakpoint.trigger {
            Trigger::Watch(..) => "watch",
            _ if breakpoint.temporary => "tbreak",
            _ => "break",
        }
        .to_owned(),
    ];
    words.extend(match &breakpoint.trigger {
        Trigger::Execute(range) => vec![address(range)],
        Trigger::Line(code) if code.line.file().contains(' ') => vec![format!("\"{}\"", code.line)],
        Trigger::Line(code) => vec![code.line.to_string()],
        Trigger::Watch(watch, range) => vec![format!("{watch:?}").to_lowercase(), address(range)],
        Trigger::Condition => vec![],
        Trigger::Overlay(number) => [keyword("overlay")]
            .into_iter()
            .chain(number.map(|number| number.to_string()))
            .collect(),
        Trigger::Command(name) => [keyword("command")]
            .into_iter()
            .chain(name.clone())
            .collect(),
        Trigger::SystemCall(functions) => {
            let numbers = functions.iter().map(|function| format!("${function:02X}"));
            [keyword("scall")].into_iter().chain(numbers).collect()
        }
        Trigger::Psn(range) => vec![keyword("psn"), hex::range(range)],
        Trigger::Track(range) => vec![keyword("track"), hex::range(range)],
        Trigger::File(name) => vec![keyword("file"), name.clone()],
        plain @ (Trigger::Bootblock
        | Trigger::System
        | Trigger::Error
        | Trigger::Illegal
        | Trigger::Interrupt
        | Trigger::Unwritten) => {
            vec![keyword(&format!("{plain:?}").to_lowercase())]
        }
    });
    words.extend(breakpoint.scope.iter().map(|scope| match scope {
        Scope::Overlay(number) => format!("in overlay {number}"),
        Scope::File(name) => format!("in {name}"),
    }));
    words.extend(
        breakpoint
            .condition
            .iter()
            .map(|condition| format!("if {condition}")),
    );
    if !breakpoint.actions.is_empty() {
        words.push(format!("do {}", breakpoint.actions.join("; ")));
    }
    words.join(" ")
}
