//! Registers, flags, and the data that the user's source has labelled.

use crate::arguments::Arguments;
use crate::client::reference;
use crate::target::Target;
use anyhow::{Context, Result, bail, ensure};
use assembler::{Assembly, Span};
use debugger::engine::{Register, State, write_memory};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// The protocol's `variablesReference` of each scope.
const REGISTERS: u32 = 1;
const FLAGS: u32 = 2;
const DATA: u32 = 3;
const MOST_BYTES_SHOWN: usize = 32;

/// A label of constants or of reserved bytes.
pub(crate) struct Variable {
    pub name: String,
    pub address: u16,
    pub size: usize,
}

impl Variable {
    /// Constants reach up to the next label or instruction, as a text and its closing byte do.
    fn all_in(assembly: &Assembly) -> impl Iterator<Item = Self> {
        let labels = || assembly.symbols.iter().filter(|symbol| symbol.is_label);
        let labelled: BTreeSet<_> = labels().map(|label| usize::from(label.value)).collect();
        let is_data = |span: &&Span| !span.is_instruction;
        let constants = assembly.source_map.spans().iter().filter(is_data);
        let stretches = constants
            .map(|span| (span.address, span.size))
            .chain(assembly.reserved.iter().copied());
        let sizes: BTreeMap<_, _> = (stretches.filter(|&(_, size)| size > 0))
            .map(|(address, size)| (usize::from(address), size))
            .collect();
        let reserved: BTreeSet<_> = assembly
            .reserved
            .iter()
            .map(|&(address, _)| usize::from(address))
            .collect();
        labels().filter_map(move |label| {
            let start = usize::from(label.value);
            let mut end = start + sizes.get(&start)?;
            while !reserved.contains(&start)
                && !reserved.contains(&end)
                && !labelled.contains(&end)
                && let Some(size) = sizes.get(&end)
            {
                end += size;
            }
            Some(Self {
                name: label.name.clone(),
                address: label.value,
                size: end - start,
            })
        })
    }

    fn all(target: &Target) -> impl Iterator<Item = Self> {
        (target.assembled.iter()).flat_map(|code| Self::all_in(&code.assembly))
    }

    pub(crate) fn named(target: &Target, name: &str) -> Option<Self> {
        Self::all(target)
            .filter(|variable| variable.name.eq_ignore_ascii_case(name))
            .last()
    }

    /// A byte or a word as a number, and more as bytes and text.
    pub(crate) fn value(&self, state: State) -> String {
        let bytes = state.memory(self.address, self.size.min(MOST_BYTES_SHOWN));
        let digits = || bytes.iter().map(|byte| format!("{byte:02X}"));
        if self.size <= 2 {
            return format!("${}", digits().collect::<String>());
        }
        let character = |&byte: &u8| {
            if (b' '..=b'~').contains(&byte) {
                char::from(byte)
            } else {
                '.'
            }
        };
        let more = if self.size > bytes.len() { " ..." } else { "" };
        let text: String = bytes.iter().map(character).collect();
        format!(
            "\"{text}\"{more}  {}{more}",
            digits().collect::<Vec<_>>().join(" ")
        )
    }
}

pub(crate) fn scopes(target: &Target) -> Value {
    let scope = |name, reference, hint| json!({"name": name, "variablesReference": reference, "presentationHint": hint, "expensive": false});
    let mut scopes = vec![
        scope("Registers", REGISTERS, "registers"),
        scope("Flags", FLAGS, "registers"),
    ];
    scopes.extend(
        Variable::all(target)
            .next()
            .map(|_| scope("Data", DATA, "locals")),
    );
    json!({"scopes": scopes})
}

pub(crate) fn list(target: &Target, arguments: Arguments) -> Result<Value> {
    let state = target.state();
    let of_register = |(register, value): (Register, u16)| {
        json!({
            "name": register_name(register),
            "value": register_value(register, value),
            "evaluateName": format!("%{}", register.name()),
            "memoryReference": (register.largest() == u16::MAX).then(|| reference(value)),
            "variablesReference": 0,
        })
    };
    let of_variable = |variable: &Variable| {
        let bracket = if variable.size == 2 { "w[" } else { "[" };
        json!({
            "name": variable.name,
            "value": variable.value(state),
            "evaluateName": format!("{bracket}:{}]", variable.name),
            "memoryReference": reference(variable.address),
            "variablesReference": 0,
        })
    };
    let variables: Vec<_> = match arguments.required("variablesReference")? {
        REGISTERS => state.registers().map(of_register).collect(),
        FLAGS => state.flags().map(of_register).collect(),
        DATA => {
            let mut variables: Vec<_> = Variable::all(target).collect();
            variables.sort_by_key(|variable| variable.address);
            variables.iter().map(of_variable).collect()
        }
        _ => bail!("there is no such scope"),
    };
    Ok(json!({"variables": variables}))
}

fn register_name(register: Register) -> String {
    match register.largest() {
        1 => register.name().into(),
        _ => register.name().to_ascii_uppercase(),
    }
}

fn register_value(register: Register, value: u16) -> String {
    match register.largest() {
        1 => value.to_string(),
        0xFF => format!("${value:02X}"),
        _ => format!("${value:04X}"),
    }
}

pub(crate) fn set(target: &mut Target, arguments: Arguments) -> Result<Value> {
    let (name, text): (&str, &str) = (arguments.required("name")?, arguments.required("value")?);
    let shown = match arguments.required("variablesReference")? {
        REGISTERS | FLAGS => {
            let register = Register::named(target.state().machine.cpu_kind(), name)
                .with_context(|| format!("there is no register `{name}`"))?;
            let value = number(target.state(), text, register.largest())?;
            let cpu = target.machine_mut().cpu_mut();
            register.set(cpu, value);
            register_value(register, register.get(cpu))
        }
        DATA => {
            let variable = Variable::named(target, name)
                .with_context(|| format!("there is no label `{name}`"))?;
            let largest = match variable.size {
                1 => 0xFF,
                2 => 0xFFFF,
                _ => bail!(
                    "it is more than a word; `set {name} BYTE...` in the debug console changes it"
                ),
            };
            let bytes = number(target.state(), text, largest)?.to_be_bytes();
            write_memory(
                target.machine_mut(),
                &[(variable.address, &bytes[2 - variable.size..])],
            )?;
            variable.value(target.state())
        }
        _ => bail!("there is no such scope"),
    };
    Ok(json!({"value": shown}))
}

/// As for the `set` command, `A` and `CC` are numbers here.
fn number(state: State, text: &str, largest: u16) -> Result<u16> {
    let text = text.trim();
    let is_bare = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let prefix = if is_bare && state.value_of_name(text).is_none() {
        "$"
    } else {
        ""
    };
    let value = state.evaluate(&format!("{prefix}{text}"))?;
    ensure!(
        (0..=largest.into()).contains(&value),
        "`{text}` is out of range: the value must be 0 to ${largest:X}"
    );
    Ok(value as u16)
}

/// What a data breakpoint on a variable, on `[ADDRESS]` or `w[ADDRESS]`, or on an address would
/// watch. Its `dataId` is a RANGE of the debugger's.
pub(crate) fn watched(target: &Target, arguments: Arguments) -> Result<Value> {
    let name = arguments.required::<&str>("name")?.trim();
    let (scope, bytes) = (
        arguments.or_default("variablesReference")?,
        arguments.optional("bytes")?,
    );
    let range = || {
        ensure!(
            ![REGISTERS, FLAGS].contains(&scope),
            "only memory can be watched"
        );
        let within = |opening| name.strip_prefix(opening)?.strip_suffix(']');
        let (address, size) = match (Variable::named(target, name), within("["), within("w[")) {
            (Some(variable), ..) => (variable.address.into(), variable.size),
            (_, Some(address), _) => (target.state().evaluate(address)?, 1),
            (.., Some(address)) => (target.state().evaluate(address)?, 2),
            _ => (target.state().evaluate(name)?, 1),
        };
        let size = bytes.unwrap_or(size as u32).max(1);
        let ends = [address, address.saturating_add((size - 1).into())].map(u16::try_from);
        match ends {
            [Ok(first), Ok(last)] => Ok(format!("${first:04X}..${last:04X}")),
            _ => bail!("memory is $0000 to $FFFF"),
        }
    };
    Ok(match range() {
        Ok(range) => json!({
            "description": format!("{name} ({range})"),
            "dataId": range,
            "accessTypes": ["read", "write", "readWrite"],
        }),
        Err(error) => json!({"dataId": null, "description": error.to_string()}),
    })
}
