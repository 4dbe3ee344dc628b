//! A breakpoint as the editor asks for it, and what the engine is to make of it.

use crate::arguments::Arguments;
use crate::assembled::Assembled;
use crate::memory::{locate, within_memory};
use crate::sources::SourceName;
use crate::target::Target;
use anyhow::{Context, Result, bail};
use debugger::engine::{Breakpoint, Message, Scope, Trigger, WantedHits, Watch};
use serde_json::{Value, json};
use std::num::NonZeroU64;

/// The filter that is no breakpoint of the engine's.
pub(crate) const END_FILTER: &str = "end";

/// The boxes that the editor offers: a word of the `break` command, a label, and whether it is
/// ticked at first.
const FILTERS: [(&str, &str, bool); 7] = [
    ("illegal", "An opcode that is not in the data sheet", true),
    ("error", "An error of MDOS or the disk PROM", false),
    ("overlay", "An overlay is loaded", false),
    ("scall", "A system call", false),
    ("interrupt", "An interrupt", false),
    ("unwritten", "A read of RAM that nothing has written", false),
    (END_FILTER, "The program is back at the prompt", false),
];

pub(crate) fn filters() -> Vec<Value> {
    let describe = |(filter, label, default)| json!({"filter": filter, "label": label, "default": default, "supportsCondition": filter != END_FILTER});
    FILTERS.map(describe).into()
}

#[derive(Clone, PartialEq)]
pub(crate) enum Place {
    Line(SourceName, usize),
    /// A label, or whatever else can follow `break`.
    Function(String),
    Instruction {
        reference: String,
        offset: i64,
    },
    Data {
        range: String,
        watch: Watch,
    },
    Filter(String),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Wish {
    pub place: Place,
    condition: Option<String>,
    hit_condition: Option<String>,
    log_message: Option<String>,
}

impl Wish {
    pub(crate) fn new(place: Place, arguments: Arguments) -> Result<Self> {
        let text = |name| anyhow::Ok(arguments.text(name)?.map(str::to_owned));
        Ok(Self {
            place,
            condition: text("condition")?,
            hit_condition: text("hitCondition")?,
            log_message: text("logMessage")?,
        })
    }

    /// The breakpoint, and the line that it has moved to if it is on one.
    pub(crate) fn resolve(&self, target: &mut Target) -> Result<(Breakpoint, Option<usize>)> {
        let (mut breakpoint, line) = match &self.place {
            Place::Line(source, number) => {
                let (trigger, line) = target.state_and_sources().1.trigger(source, *number)?;
                (trigger.into(), Some(line))
            }
            Place::Function(words) => (function(target, words.trim())?, None),
            Place::Instruction { reference, offset } => {
                let address = within_memory(locate(target.state(), reference, *offset)?)?;
                (Trigger::Execute(address..=address).into(), None)
            }
            Place::Data { range, watch } => {
                let Trigger::Execute(range) = parse(target, range)?.trigger else {
                    bail!("`{range}` is no range of addresses");
                };
                let scope = scope_at(target, *range.start());
                (
                    Breakpoint {
                        scope,
                        ..Trigger::Watch(*watch, range).into()
                    },
                    None,
                )
            }
            Place::Filter(filter) => (parse(target, &format!("%{filter}"))?, None),
        };
        let state = target.state();
        if let Some(condition) = &self.condition {
            let both = breakpoint
                .condition
                .map(|own| format!("({own}) && ({condition})"));
            breakpoint.condition = Some(state.condition(both.as_ref().unwrap_or(condition))?);
        }
        breakpoint.wanted_hits = self.hit_condition.as_deref().map(wanted_hits).transpose()?;
        breakpoint.message = (self.log_message.as_ref())
            .map(|text| Message::parse(state, text))
            .transpose()?;
        Ok((breakpoint, line))
    }
}

fn parse(target: &Target, words: &str) -> Result<Breakpoint> {
    Ok((target.debugger()).parse_breakpoint(target.state().machine, words)?)
}

/// The editor asks for the name of a function, so a label of the user's wins over a number or a
/// keyword that is spelt the same.
fn function(target: &Target, words: &str) -> Result<Breakpoint> {
    let is_label = |code: &&Assembled| {
        let mut symbols = code.assembly.symbols.iter();
        symbols.any(|symbol| symbol.is_label && symbol.name.eq_ignore_ascii_case(words))
    };
    let code = target.assembled.iter().rfind(is_label);
    match code.and_then(|code| Some((code, code.assembly.symbols.get(words)?))) {
        Some((code, address)) => Ok(Breakpoint {
            scope: code.file_at(address).map(|file| Scope::File(file.into())),
            ..Trigger::Execute(address..=address).into()
        }),
        None => parse(target, words),
    }
}

/// The boot and other commands use the program's addresses too.
fn scope_at(target: &Target, address: u16) -> Option<Scope> {
    let file = (target.assembled.iter()).find_map(|code| code.file_at(address))?;
    Some(Scope::File(file.into()))
}

/// Editors count in decimal. A bare number is the first hit to stop at.
fn wanted_hits(text: &str) -> Result<WantedHits> {
    let digits = text.trim_start_matches(['<', '>', '=', '%', ' ']);
    let operator = text[..text.len() - digits.len()].trim();
    let wanted = |count: u64| {
        Some(WantedHits::Within(match operator {
            "" | ">=" => count..=u64::MAX,
            ">" => count.checked_add(1)?..=u64::MAX,
            "=" | "==" => count..=count,
            "<=" => 1..=count,
            "<" => 1..=count.checked_sub(1)?,
            "%" => return NonZeroU64::new(count).map(WantedHits::Every),
            _ => return None,
        }))
    };
    (digits.trim().parse().ok().and_then(wanted)).with_context(|| {
        format!("`{text}` is no hit count; write 5, == 5, > 5, < 5 or % 5, in decimal")
    })
}

#[test]
fn hit_counts_are_decimal_and_nothing_else_passes_for_one() {
    let read = |text| wanted_hits(text).ok();
    assert_eq!(read("10"), Some(WantedHits::Within(10..=u64::MAX)));
    assert_eq!(read(" > 10 "), Some(WantedHits::Within(11..=u64::MAX)));
    assert_eq!(read("==3"), Some(WantedHits::Within(3..=3)));
    assert_eq!(read("< 3"), Some(WantedHits::Within(1..=2)));
    assert_eq!(read("% 4"), NonZeroU64::new(4).map(WantedHits::Every));
    for wrong in ["% 0", "< 0", "=> 3", "$10", "a", ">", "-1"] {
        assert_eq!(read(wrong), None, "{wrong}");
    }
}
