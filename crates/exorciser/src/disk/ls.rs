//! `disk ls`: the files, as a table or as JSON.

use std::process::ExitCode;

use anyhow::Result;
use filesystems::{Disk, Entry, Value};
use serde_json::json;

use super::selection;
use super::table::{self, Align, count};
use super::target::Target;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// Only these files and directories; * and ? are wildcards
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// List the deleted files instead
    #[arg(long)]
    deleted: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    args.target.inspect(|disk| {
        let listing = args.target.list(disk)?;
        let mut entries =
            selection::select_trees(&selection::entries(&listing, args.deleted), &args.names)?;
        entries.sort_by_cached_key(|entry| {
            entry
                .components()
                .map(str::to_ascii_uppercase)
                .collect::<Vec<_>>()
        });
        if args.json {
            return table::print_json(&entries.into_iter().map(to_json).collect());
        }
        print(disk, &entries)?;
        let (info, directories) = (
            disk.info()?,
            entries.iter().filter(|entry| entry.is_directory).count(),
        );
        let mut summary = count(
            entries.len() - directories,
            if args.deleted { "deleted file" } else { "file" },
        );
        if directories > 0 {
            summary += &format!(" and {}", count(directories, "directory"));
        }
        output::line(format_args!(
            "{summary}; {} of {} sectors free",
            info.free_sectors, info.sectors
        ))
    })?;
    Ok(ExitCode::SUCCESS)
}

/// Prints a line for each entry.
pub fn print(disk: &Disk, entries: &[&Entry]) -> Result<()> {
    let row = |entry: &&Entry| {
        let letter = |attribute: &filesystems::Attribute| {
            if entry.attributes.contains(&attribute.name) {
                attribute.letter
            } else {
                '-'
            }
        };
        [
            entry.path() + if entry.is_directory { "/" } else { "" },
            entry.size.to_string(),
            entry.sectors.to_string(),
            entry.format.clone(),
            disk.system().attributes().iter().map(letter).collect(),
            entry
                .modified
                .map(|time| time.to_string())
                .unwrap_or_default(),
            remarks(entry),
        ]
    };
    use Align::{Left, Right};
    let columns = [
        ("Name", Left),
        ("Bytes", Right),
        ("Sectors", Right),
        ("Format", Left),
        ("Attr", Left),
        ("Modified", Left),
        ("Notes", Left),
    ];
    table::print(columns, &entries.iter().map(row).collect::<Vec<_>>())
}

/// The details that are worth a glance. JSON has them all.
fn remarks(entry: &Entry) -> String {
    let detail = |name| {
        entry
            .details
            .iter()
            .find(|detail| detail.name == name)
            .map(|detail| &detail.value)
    };
    let mut remarks = Vec::new();
    if let [Some(load), Some(end), Some(start)] =
        ["load_address", "end_address", "start_address"].map(detail)
    {
        remarks.push(format!("{load}-{end}, start {start}"));
    }
    remarks.extend(detail("owner").map(|owner| format!("owner {owner}")));
    if detail("compressed") == Some(&Value::Flag(false)) {
        remarks.push("uncompressed".into());
    }
    if let Some(&Value::Flag(recoverable)) = detail("recoverable") {
        remarks.insert(
            0,
            if recoverable {
                "recoverable"
            } else {
                "overwritten"
            }
            .into(),
        );
    }
    remarks.join("; ")
}

fn to_json(entry: &Entry) -> serde_json::Value {
    json!({
        "name": entry.name,
        "path": entry.path(),
        "directory": entry.is_directory,
        "deleted": entry.deleted,
        "size": entry.size,
        "sectors": entry.sectors,
        "format": Some(&entry.format).filter(|format| !format.is_empty()),
        "attributes": entry.attributes,
        "modified": entry.modified.map(|time| time.to_string().replace(' ', "T")),
        "details": table::details_json(&entry.details),
    })
}
