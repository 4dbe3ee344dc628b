//! `disk attr`: a file's attributes, date, owner and addresses.

use std::process::ExitCode;

use anyhow::Result;
use filesystems::{Change, Disk, FileSystem, Timestamp};

use super::ls;
use super::selection;
use super::target::Target;
use crate::output;
use crate::usage::{hexadecimal, wrong_usage};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// The files and directories; * and ? are wildcards
    #[arg(value_name = "NAME", required = true)]
    names: Vec<String>,
    /// Set these attributes, by name or by letter: system,delete-protected or SD
    #[arg(long, value_name = "ATTRIBUTES", value_delimiter = ',')]
    set: Vec<String>,
    /// Clear these attributes
    #[arg(long, value_name = "ATTRIBUTES", value_delimiter = ',')]
    clear: Vec<String>,
    /// Set the date of the last change: 1982-06-29, or "1982-06-29 14:30"
    #[arg(long)]
    date: Option<Timestamp>,
    /// Set the owner (OS-9)
    #[arg(long, value_name = "NUMBER")]
    owner: Option<u16>,
    /// Set where a memory image is loaded (MDOS; hexadecimal)
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    load: Option<u16>,
    /// Set where a memory image starts to run (MDOS; hexadecimal)
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    start: Option<u16>,
}

pub fn run(args: Args) -> Result<ExitCode> {
    if !(args.set.is_empty() && args.clear.is_empty() && args.properties().is_empty()) {
        args.target
            .edit(|disk| args.apply(disk).map(|()| Vec::new()))?;
    }
    args.target.inspect(|disk| {
        let listing = args.target.list(disk)?;
        ls::print(
            disk,
            &selection::select(&selection::entries(&listing, false), &args.names)?,
        )?;
        output::line(format_args!("Attributes: {}", key(disk.system())))
    })?;
    Ok(ExitCode::SUCCESS)
}

impl Args {
    fn properties(&self) -> Vec<Change> {
        let changes = [
            self.date.map(Change::Modified),
            self.owner.map(Change::Owner),
            self.load.map(Change::LoadAddress),
            self.start.map(Change::StartAddress),
        ];
        changes.into_iter().flatten().collect()
    }

    fn apply(&self, disk: &mut Disk) -> Result<()> {
        let mut changes = self.properties();
        for (words, on) in [(&self.clear, false), (&self.set, true)] {
            for word in words {
                changes.extend(
                    attributes(disk.system(), word)
                        .into_iter()
                        .map(|name| Change::Attribute(name, on)),
                );
            }
        }
        let listing = disk.list()?;
        for entry in selection::select(&selection::entries(&listing, false), &self.names)? {
            for change in &changes {
                disk.change(entry, change)?;
            }
        }
        Ok(())
    }
}

/// The attributes that a name or a run of letters stands for. A letter's case matters only if it
/// tells two apart.
fn attributes(system: &dyn FileSystem, word: &str) -> Vec<&'static str> {
    let find = |test: &dyn Fn(&filesystems::Attribute) -> bool| {
        system
            .attributes()
            .iter()
            .find(|attribute| test(attribute))
            .map(|attribute| attribute.name)
    };
    let by_letter = |letter: char| {
        find(&|attribute| attribute.letter == letter)
            .or_else(|| find(&|attribute| attribute.letter.eq_ignore_ascii_case(&letter)))
    };
    let by_name = find(&|attribute| attribute.name.eq_ignore_ascii_case(word));
    by_name
        .map(|name| vec![name])
        .or_else(|| word.chars().map(by_letter).collect())
        .unwrap_or_else(|| {
            wrong_usage(format!(
                "{} has no attribute \"{word}\"; it has {}",
                system.title(),
                key(system)
            ))
        })
}

fn key(system: &dyn FileSystem) -> String {
    let each = system
        .attributes()
        .iter()
        .map(|attribute| format!("{} {}", attribute.letter, attribute.name));
    each.collect::<Vec<_>>().join(", ")
}
