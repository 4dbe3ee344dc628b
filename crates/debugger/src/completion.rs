//! What Tab offers.

use crate::commands::{GROUPS, all_commands, find_command};
use crate::engine::Engine;
use crate::mdos::Catalogue;
use crate::symbols::is_in_name;
use machine::{AnyMachine, DriveNumber};

/// The words that can finish a line, as they were when it was made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completer {
    /// Symbols, marks, and the files in drive 0.
    names: Vec<String>,
}

impl Completer {
    pub(crate) fn new(engine: &Engine, machine: &AnyMachine) -> Self {
        let catalogue = Catalogue::read(machine, DriveNumber::BOOT);
        let files = catalogue
            .files()
            .iter()
            .map(|file| file.entry.name.to_string());
        let symbols = engine.symbols.names.iter().map(|(name, _)| name.to_owned());
        let names = symbols
            .chain(files)
            .chain(engine.history.marks.keys().cloned());
        Self {
            names: names.filter(|name| name.chars().all(is_in_name)).collect(),
        }
    }

    /// Where the last word of `line` begins, and the words that it could become.
    pub fn complete(&self, line: &str) -> (usize, Vec<String>) {
        let is_first = !line.trim_start().contains(' ');
        let before = line
            .trim_end_matches(|character| is_in_name(character) || is_first && character == '-');
        let word = line[before.len()..].to_ascii_uppercase();
        let commands = || all_commands(GROUPS).map(|command| command.names[0]);
        let candidates: Vec<&str> = match before
            .split_whitespace()
            .next()
            .map(|name| find_command(GROUPS, name))
        {
            None => commands().collect(),
            Some(Ok(command)) if command.names[0] == "help" => {
                commands().chain(["expressions"]).collect()
            }
            Some(Ok(command)) => {
                let names = self
                    .names
                    .iter()
                    .map(String::as_str)
                    .filter(|_| !word.is_empty());
                command.keywords().chain(names).collect()
            }
            Some(Err(_)) => Vec::new(),
        };
        let mut fitting: Vec<_> = candidates
            .into_iter()
            .filter(|candidate| candidate.to_ascii_uppercase().starts_with(&word))
            .map(str::to_owned)
            .collect();
        // Keywords are in lower case and names mostly in upper, so the case that was typed is a hint.
        let typed = &line[before.len()..];
        if fitting.iter().any(|candidate| candidate.starts_with(typed)) {
            fitting.retain(|candidate| candidate.starts_with(typed));
        }
        fitting.sort();
        fitting.dedup();
        (before.len(), fitting)
    }

    /// Whether the last word of `line` is the name of a host file, which only the caller can complete.
    pub fn wants_path(&self, line: &str) -> bool {
        let mut words: Vec<_> = line.trim_start().split(' ').collect();
        words.pop();
        matches!(
            words[..],
            ["load" | "save" | "save-setup" | "source" | "symbols"]
                | ["insert", _]
                | ["trace", "to"]
        )
    }
}
