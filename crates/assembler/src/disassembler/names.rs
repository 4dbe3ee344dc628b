//! The labels of a disassembly.

use std::collections::BTreeMap;

use super::hints::Hints;
use super::survey::{Role, Survey};

/// A name for each line that is referred to, and for what else the user has named.
pub(super) fn names(survey: &Survey, start: Option<u16>, hints: &Hints) -> BTreeMap<u16, String> {
    // A name that is a register, or that has the form of ours, could be read as something else.
    let is_safe = |name: &str| match name.strip_prefix('L') {
        Some(digits) if digits.len() == 4 => u16::from_str_radix(digits, 16).is_err(),
        _ => !hints.cpu.is_reserved(name),
    };
    let mut given = BTreeMap::new();
    let mut names = BTreeMap::new();
    for symbol in hints.symbols.iter().filter(|symbol| is_safe(&symbol.name)) {
        if symbol.is_label || symbol.value > 0xFF {
            given.entry(symbol.value).or_insert(&symbol.name);
        }
        let starts_line = !matches!(survey.role(symbol.value), Role::Absent | Role::Operand(_));
        if symbol.is_label && starts_line {
            names.insert(symbol.value, symbol.name.clone());
        }
    }
    for symbol in hints.machine_symbols.iter() {
        // Page zero is the disk PROM's only while MDOS runs.
        let applies = symbol.value > 0xFF || hints.system_calls;
        if applies && is_safe(&symbol.name) && hints.symbols.get(&symbol.name).is_none() {
            given.entry(symbol.value).or_insert(&symbol.name);
        }
    }
    let code = survey
        .addresses()
        .filter(|&a| survey.role(a) == Role::Opcode);
    let targets = code.filter_map(|address| survey.instruction(address)?.target);
    for target in targets.chain(start) {
        let line = match survey.role(target) {
            Role::Operand(line) => line,
            Role::Absent if !given.contains_key(&target) => continue,
            _ => target,
        };
        names.entry(line).or_insert_with(|| {
            let name = given.get(&line);
            name.map_or_else(|| format!("L{line:04X}"), |&name| name.clone())
        });
    }
    names
}
