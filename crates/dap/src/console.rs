//! The debug console's commands, and the expressions of watches and hovers.

use crate::arguments::Arguments;
use crate::client::{Client, reference};
use crate::target::{Answer, Target};
use crate::variables::Variable;
use anyhow::{Result, ensure};
use debugger::engine::Register;
use debugger::{Debugger, text};
use serde_json::{Value, json};
use station::text::escape_controls;

/// What a file of commands has still to say after so many goes to the console as it comes.
const MOST_COMMANDS_ANSWERED: usize = 256;

/// What a text is to be taken for.
pub(crate) enum Input<'a> {
    Commands(&'a str),
    Expression(&'a str),
    /// A piece of source under the pointer.
    Hover(&'a str),
}

impl<'a> Input<'a> {
    /// In the console a command comes first, so `b` is `break`, and `(b)` the register.
    pub(crate) fn parse(target: &Target, arguments: Arguments<'a>) -> Result<Self> {
        let text = arguments.required::<&str>("expression")?.trim();
        let is_command = || {
            text.split_whitespace()
                .next()
                .is_none_or(Debugger::has_command)
        };
        let is_expression = || target.state().expression(text).is_ok();
        Ok(match arguments.optional("context")? {
            Some("hover") => Self::Hover(text),
            Some("repl")
                if is_command() || !is_expression() && !text.starts_with(['[', '(', '$']) =>
            {
                Self::Commands(text)
            }
            None if is_command() && !is_expression() => Self::Commands(text),
            _ => Self::Expression(text),
        })
    }
}

/// The answer is what the commands say before the machine runs.
pub(crate) fn carry_out(target: &mut Target, client: &mut Client, commands: &str) -> Result<Value> {
    let (mut lines, debugger) = (commands.lines(), target.debugger_mut());
    debugger.enter(lines.next().unwrap_or_default());
    lines.for_each(|line| debugger.submit(line));
    let mut said = Vec::new();
    for _ in 0..MOST_COMMANDS_ANSWERED {
        let Answer { lines, error } = target.take_turn(client);
        said.extend(lines);
        if let Some(error) = error {
            Answer {
                lines: said,
                error: None,
            }
            .show(client);
            return Err(error.into());
        }
        if target.debugger().is_running() || !target.debugger().is_busy() {
            break;
        }
    }
    Ok(json!({"result": escape_controls(&said.join("\n")), "variablesReference": 0}))
}

pub(crate) fn evaluate(target: &Target, expression: &str) -> Result<Value> {
    let state = target.state();
    let value = state.evaluate(expression)?;
    let variable = Variable::named(target, expression.trim_start_matches(':'));
    let result = match variable.filter(|variable| value == i64::from(variable.address)) {
        Some(variable) => format!("${value:04X} holds {}", variable.value(state)),
        None => text::value(state, value),
    };
    Ok(json!({
        "result": escape_controls(&result),
        "memoryReference": u16::try_from(value).ok().map(reference),
        "variablesReference": 0,
    }))
}

/// A word of source means what it does to the assembler: `DEC` is no number, and `10` is ten.
pub(crate) fn hover(target: &Target, text: &str) -> Result<Value> {
    let (state, word) = (target.state(), text.trim_start_matches('#'));
    if state.value_of_name(word).is_some() {
        evaluate(target, &format!(":{word}"))
    } else if word.parse::<u16>().is_ok() {
        evaluate(target, &format!("#{word}"))
    } else {
        let is_register = Register::named(state.machine.cpu_kind(), word).is_some();
        let is_word =
            word.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !word.starts_with("0x");
        ensure!(is_register || !is_word, "`{word}` is not a known name");
        evaluate(target, word)
    }
}

pub(crate) fn complete(target: &Target, client: &Client, arguments: Arguments) -> Result<Value> {
    let text: &str = arguments.required("text")?;
    let line = arguments
        .optional("line")?
        .map_or(1, |line| client.lines.ours(line));
    let units = text
        .lines()
        .nth(line - 1)
        .unwrap_or_default()
        .encode_utf16();
    let typed = client.columns.ours(arguments.required("column")?) - 1;
    let typed = String::from_utf16_lossy(&units.take(typed).collect::<Vec<_>>());
    let (start, words) = (target.debugger().completer(target.state().machine)).complete(&typed);
    // With no `start`, an editor replaces so many characters before the cursor.
    let target = |word| json!({"label": word, "length": typed.len() - start});
    Ok(json!({"targets": words.into_iter().map(target).collect::<Vec<_>>()}))
}
