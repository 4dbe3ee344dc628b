//! Laying out results: columns for people, and JSON for scripts.

use anyhow::Result;
use filesystems::{Detail, Value};
use serde_json::{Map, json};

use crate::output;

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Right,
}

/// Text from a diskette as part of one line: even its tabs and line feeds are made harmless.
pub fn cell(text: &str) -> String {
    output::escape_controls(text)
        .replace('\n', "\\x0A")
        .replace('\t', "\\x09")
}

/// Prints rows under their headings. A column that is empty in every row is left out.
pub fn print<const N: usize>(columns: [(&str, Align); N], rows: &[[String; N]]) -> Result<()> {
    let rows: Vec<_> = rows
        .iter()
        .map(|row| row.each_ref().map(|text| cell(text)))
        .collect();
    let widest = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .filter(|&width| width > 0)
    };
    let widths: Vec<_> = (0..N)
        .filter_map(|column| Some((column, widest(column)?.max(columns[column].0.len()))))
        .collect();
    let line = |row: [&str; N]| {
        let pad = |&(column, width): &(usize, usize)| match columns[column].1 {
            // The last column may be wider than `format!` can pad: a container's comment is there.
            Align::Left if column + 1 == N => row[column].to_owned(),
            Align::Left => format!("{:<width$}", row[column]),
            Align::Right => format!("{:>width$}", row[column]),
        };
        output::line(
            widths
                .iter()
                .map(pad)
                .collect::<Vec<_>>()
                .join("  ")
                .trim_end(),
        )
    };
    if !rows.is_empty() && columns.iter().any(|(heading, _)| !heading.is_empty()) {
        line(columns.map(|(heading, _)| heading))?;
    }
    rows.iter()
        .try_for_each(|row| line(row.each_ref().map(String::as_str)))
}

/// `1 file`, `2 files`.
pub fn count(number: usize, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{number} {stem}ies"),
        (_, None) => format!("{number} {noun}s"),
    }
}

pub fn details_json(details: &[Detail]) -> Map<String, serde_json::Value> {
    let value = |value: &Value| match value {
        Value::Number(number) => json!(number),
        Value::Hex(number) => json!(number),
        Value::Flag(flag) => json!(flag),
        other => json!(other.to_string()),
    };
    details
        .iter()
        .map(|detail| (detail.name.to_owned(), value(&detail.value)))
        .collect()
}

pub fn print_json(value: &serde_json::Value) -> Result<()> {
    // JSON escapes the controls below space by itself, but not DEL and those above.
    let escape = |character: char| match character {
        '\x7F'..='\u{9F}' => format!("\\u{:04x}", u32::from(character)),
        _ => character.to_string(),
    };
    output::line(format!("{value:#}").chars().map(escape).collect::<String>())
}
