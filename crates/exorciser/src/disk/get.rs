//! `disk get`: files from the diskette to the host.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, UNIX_EPOCH};

use anyhow::{Context, Result, bail};
use filesystems::{Conversion, Disk, Entry, Error, Extracted};

use super::selection;
use super::table::{cell, count};
use super::target::Target;
use crate::output;
use crate::usage::wrong_usage;
use host::HostStorage;
use host::files::{self, plain_words};
use station::{Storage, host_name};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// The files and directories; * and ? are wildcards [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// The folder to write to, or - for standard output
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// Convert nothing: give every stored byte
    #[arg(long)]
    raw: bool,
    /// Convert to this form instead; MDOS has text, tape and ascii-tape; the others have text and
    /// binary, and the TI-99/4A tifiles
    #[arg(long, conflicts_with = "raw")]
    format: Option<String>,
    /// Take deleted files instead, leaving the image as it is
    #[arg(long)]
    deleted: bool,
    /// Replace host files of the same names
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let mut conversion = args
        .format
        .as_deref()
        .map(Conversion::to_format)
        .unwrap_or_default();
    conversion.raw = args.raw;
    let (disk, entries, is_all_listed) = args.target.inspect(|disk| {
        let listing = args.target.list(disk)?;
        let entries =
            selection::select_trees(&selection::entries(&listing, args.deleted), &args.names)?;
        let is_all_listed = listing.warnings.is_empty() || !args.names.is_empty();
        Ok((
            disk.clone(),
            entries.into_iter().cloned().collect::<Vec<_>>(),
            is_all_listed,
        ))
    })?;

    let to_folder = args.output != Path::new("-");
    let paths = host_paths(&disk, &entries, &conversion);
    if to_folder {
        for (entry, path) in entries.iter().zip(&paths) {
            args.ensure_writable(path, entry)?;
        }
    }
    let (mut whole, mut in_part, mut lost) = (0, 0, 0);
    for (entry, path) in entries.iter().zip(&paths) {
        let path = args.output.join(path);
        if entry.is_directory {
            to_folder.then(|| make_folder(&path)).transpose()?;
            continue;
        }
        let tell = |message: &dyn std::fmt::Display| {
            args.target
                .notice(cell(&format!("{}: {message}", entry.path())))
        };
        match disk.read(entry, &conversion) {
            Ok(file) => {
                file.warnings
                    .iter()
                    .chain(&file.damage)
                    .for_each(|message| tell(message));
                if file.damage.is_empty() {
                    whole += 1;
                } else {
                    in_part += 1;
                }
                if to_folder {
                    save(&path, entry, &file)
                } else {
                    show(&file, args.raw)
                }?;
            }
            Err(error) => {
                tell(&error);
                lost += 1;
            }
        }
    }
    if is_all_listed && in_part + lost == 0 {
        return Ok(ExitCode::SUCCESS);
    }
    args.target.notice(format_args!(
        "{} whole, {in_part} in part, {lost} lost",
        count(whole, "file")
    ));
    Ok(ExitCode::FAILURE)
}

/// Where each entry goes within the output folder. A format that the system lacks is wrong usage.
///
/// A file is read here only for its extension, and again when it is saved: a damaged directory can
/// name the same sectors too often for all its files to be held at once.
fn host_paths(disk: &Disk, entries: &[Entry], conversion: &Conversion) -> Vec<PathBuf> {
    host_name::host_paths(entries, |entry| match disk.read(entry, conversion) {
        Err(error @ Error::Unsupported(_)) if conversion.format.is_some() => wrong_usage(error),
        file => file.ok()?.extension,
    })
}

impl Args {
    /// Fails if writing here would destroy a file unasked, or follow a link out of the folder.
    fn ensure_writable(&self, within: &Path, entry: &Entry) -> Result<()> {
        let parts = within
            .ancestors()
            .filter(|part| !part.as_os_str().is_empty());
        if let Some(link) = parts
            .map(|part| self.output.join(part))
            .find(|part| part.is_symlink())
        {
            bail!(
                "{}: a symbolic link is in the way, and is not followed; choose another folder with -o",
                link.display()
            );
        }
        let path = self.output.join(within);
        if !path.exists() || (entry.is_directory && path.is_dir()) {
            Ok(())
        } else if !path.is_file()
            || entry.is_directory
            || HostStorage.same_file(&path, &self.target.path)
        {
            bail!(
                "{}: it is in the way, and cannot be replaced; choose another folder with -o",
                path.display()
            )
        } else if self.force {
            Ok(())
        } else {
            bail!(
                "{}: exists already; choose another folder with -o, or replace it with --force",
                path.display()
            )
        }
    }
}

fn make_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path)
        .map_err(plain_words)
        .with_context(|| format!("{}: cannot make this folder", path.display()))
}

fn save(path: &Path, entry: &Entry, file: &Extracted) -> Result<()> {
    make_folder(&files::folder_of(path))?;
    files::write_atomically(path, &file.bytes)?;
    if let Some(seconds) = entry.modified.and_then(|time| time.to_unix()) {
        // The content matters; a host that cannot keep the date is no reason to stop.
        let _ = fs::File::options()
            .write(true)
            .open(path)
            .and_then(|file| file.set_modified(UNIX_EPOCH + Duration::from_secs(seconds)));
    }
    output::line(cell(
        &path.strip_prefix(".").unwrap_or(path).display().to_string(),
    ))
}

/// Standard output may end at a terminal, so it gets no control sequences unless the user wants the
/// bytes raw.
fn show(file: &Extracted, raw: bool) -> Result<()> {
    if raw {
        return output::write(&file.bytes);
    }
    let text = output::escape_controls(&String::from_utf8_lossy(&file.bytes));
    if text.as_bytes() != file.bytes {
        output::notice(
            "what is not text is only hinted at here; save it to a folder, or use --raw",
        );
    }
    output::write(text.as_bytes())
}
