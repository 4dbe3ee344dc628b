//! `exorciser fetch`: Motorola's software, which we may not ship, from where others publish it.

use crate::output;
use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use host::fetch::data_folder;
use host::files::{self, Limit};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use station::catalogue::{CATALOGUE, Item, MDOS};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;

/// Download Motorola's MDOS, which then boots whenever no diskette is named
#[derive(clap::Args)]
#[command(after_help = "Files go to the folder `exorciser` in $XDG_DATA_HOME \
(~/.local/share), or in %APPDATA% on Windows. Their paths are printed. \
A file that is already there is never replaced.")]
pub struct Args {
    /// What to fetch
    #[arg(value_name = "NAME", default_value = MDOS.name, ignore_case = true, value_parser = names())]
    items: Vec<Item>,
    /// Download from this address instead, such as a mirror's; the SHA-256 must still match
    #[arg(long, value_name = "URL")]
    from: Option<String>,
}

fn names() -> impl TypedValueParser<Value = Item> {
    let names = CATALOGUE.map(|item| PossibleValue::new(item.name).help(item.description));
    PossibleValuesParser::new(names).try_map(|name| {
        let mut items = CATALOGUE.into_iter();
        let item = items.find(|item| item.name.eq_ignore_ascii_case(&name));
        item.ok_or("not in the catalogue")
    })
}

pub fn run(args: Args) -> Result<ExitCode> {
    let folder = data_folder()?;
    for item in &args.items {
        let path = folder.join(item.file_name);
        fetch(item, args.from.as_deref().unwrap_or(item.address), &path)?;
        output::line(path.display())?;
    }
    output::notice("run `exorciser` with no diskette to boot MDOS");
    Ok(ExitCode::SUCCESS)
}

fn fetch(item: &Item, address: &str, path: &Path) -> Result<()> {
    let shown = path.display();
    output::notice(item.provenance);
    if path.exists() {
        output::notice(if item.matches(&files::read(path, Limit::LARGE)?) {
            format!("{shown} is already there")
        } else {
            format!(
                "{shown} has been changed, and is kept as it is; \
                 for a fresh copy, move it away and fetch again"
            )
        });
        return Ok(());
    }
    output::notice(format_args!("fetching {address}"));
    let template = "{bar:40} {bytes} of {total_bytes}";
    let bar = ProgressBar::new(item.size)
        .with_style(ProgressStyle::with_template(template)?)
        .with_finish(ProgressFinish::Abandon);
    host::fetch::fetch(item, address, path, |bytes| {
        bar.set_position(bytes);
        ControlFlow::Continue(())
    })
}
