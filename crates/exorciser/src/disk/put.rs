//! `disk put`: files from the host to the diskette.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, bail};
use filesystems::{Batch, Conversion, Error, HostFile, Stored};

use super::table::count;
use super::target::{self, Target, offer_force};
use crate::output;
use crate::usage::{hexadecimal, wrong_usage};
use host::files::{self, Limit};
use host::text;
use station::host_name;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// The host files
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The name on the diskette, or a directory there with a closing /
    #[arg(long = "as", value_name = "NAME")]
    name: Option<String>,
    /// Convert nothing: store the bytes as they are
    #[arg(long)]
    raw: bool,
    /// What the files are, if that is not to be told from their content; MDOS has text,
    /// uncompressed, image, binary, ascii-binary, data and tape; the others have text and binary,
    /// and the TI-99/4A tifiles and types such as dis/fix80
    #[arg(long)]
    format: Option<String>,
    /// Make plain bytes a memory image that loads here (hexadecimal)
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    load: Option<u16>,
    /// Where a memory image starts to run (hexadecimal)
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    start: Option<u16>,
    /// Replace files of the same names, even protected ones
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let path = args.name.as_deref().unwrap_or_default();
    if args.files.len() > 1 && !path.is_empty() && !path.ends_with('/') {
        wrong_usage("--as names one file; to put several into a directory, end its name with /");
    }
    let mut conversion = args
        .format
        .as_deref()
        .map(Conversion::to_format)
        .unwrap_or_default();
    (
        conversion.raw,
        conversion.load_address,
        conversion.start_address,
    ) = (args.raw, args.load, args.start);

    args.target.edit(|disk| {
        let (mut report, mut stored_paths) = (Vec::new(), HashSet::new());
        let mut batch = disk.batch()?;
        for source in &args.files {
            let Stored {
                entry, warnings, ..
            } = store(
                &mut batch,
                source,
                path,
                &conversion,
                args.force,
                &stored_paths,
            )?;
            let (source, path) = (source.display(), entry.path());
            stored_paths.insert(path.to_ascii_uppercase());
            for warning in warnings {
                output::notice(format_args!("{source}: {warning}"));
            }
            let format = if entry.format.is_empty() {
                String::new()
            } else {
                format!("{}, ", entry.format)
            };
            let size = count(entry.sectors, "sector");
            report.push(format!("{source} -> {path} ({format}{size})"));
        }
        batch.commit()?;
        Ok(report)
    })
}

/// Stores the host file `source` at `path`, which is as for [`filesystems::Disk::put`]. `earlier` has the
/// paths, in capitals, that this command has stored already.
fn store(
    batch: &mut Batch,
    source: &Path,
    path: &str,
    conversion: &Conversion,
    force: bool,
    earlier: &HashSet<String>,
) -> Result<Stored> {
    let bytes = files::read(source, Limit::LARGE)?;
    let name = host_name::from_host(&source.file_name().unwrap_or_default().to_string_lossy());
    let text = text::decode(&bytes);
    let mut file = HostFile::new(&name, &bytes, Some(&text));
    file.modified = target::modified(source);
    let outcome = batch.put(path, &file, conversion, target::force(force));
    let taken = match &outcome {
        Ok(stored) => Some(stored.entry.path()),
        Err(Error::Exists(path)) => Some(path.clone()),
        Err(_) => None,
    };
    if let Some(path) = taken.filter(|path| earlier.contains(&path.to_ascii_uppercase())) {
        bail!(
            "{}: another of these files becomes {path} too; put one of them by itself, with --as",
            source.display()
        );
    }
    let explain = |error| match error {
        Error::BadName { .. } if path.is_empty() => anyhow!("{error}; give it another with --as"),
        Error::Unsupported(_) if conversion.format.is_some() => wrong_usage(error),
        _ => offer_force(error),
    };
    outcome
        .map_err(explain)
        .with_context(|| source.display().to_string())
}
