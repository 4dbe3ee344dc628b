//! `disk rm`, `mv`, `mkdir` and `undelete`: changes to the directory.

use std::collections::HashSet;
use std::process::ExitCode;
use std::time::SystemTime;

use anyhow::{Result, anyhow, bail};
use filesystems::{Detail, Disk, Entry, Error, Force, Value};

use super::selection;
use super::table::cell;
use super::target::{Target, force, offer_force};

#[derive(clap::Args)]
pub struct RemoveArgs {
    #[command(flatten)]
    target: Target,
    /// The files and directories; * and ? are wildcards
    #[arg(value_name = "NAME", required = true)]
    names: Vec<String>,
    /// Delete what the directories hold too
    #[arg(short, long)]
    recursive: bool,
    /// Delete protected files too
    #[arg(long)]
    force: bool,
}

pub fn remove(args: RemoveArgs) -> Result<ExitCode> {
    args.target.edit(|disk| {
        let listing = args.target.list(disk)?;
        let select = if args.recursive {
            selection::select_trees
        } else {
            selection::select
        };
        let entries = select(&selection::entries(&listing, false), &args.names)?;
        let mut batch = disk.batch()?;
        // A directory is listed before its contents, and must go after them.
        for entry in entries.iter().rev() {
            batch.remove(entry, force(args.force))?;
        }
        batch.commit()?;
        Ok(entries
            .iter()
            .map(|entry| format!("deleted {}", cell(&entry.path())))
            .collect())
    })
}

#[derive(clap::Args)]
pub struct RenameArgs {
    #[command(flatten)]
    target: Target,
    /// The file or directory; with wildcards, the files to move into a directory
    old: String,
    /// Its new name, or a directory to move it into
    new: String,
    /// Rename a protected file, and replace one that has the new name
    #[arg(long)]
    force: bool,
}

pub fn rename(args: RenameArgs) -> Result<ExitCode> {
    args.target.edit(|disk| {
        let listing = args.target.list(disk)?;
        let mut paths: Vec<_> = selection::select(
            &selection::entries(&listing, false),
            std::slice::from_ref(&args.old),
        )?
        .into_iter()
        .map(Entry::path)
        .collect();
        paths.dedup();
        if paths.len() > 1
            && !args.new.ends_with('/')
            && !disk.find(&args.new).is_ok_and(|found| found.is_directory)
        {
            bail!(
                "{} matches {} files, which cannot all become {}; name one",
                args.old,
                paths.len(),
                args.new
            );
        }
        let mut new_paths = HashSet::new();
        let rename = |old: String| {
            let new = disk
                .rename(&disk.find(&old)?, &args.new, force(args.force))
                .map_err(offer_force)?;
            if !new_paths.insert(new.to_ascii_uppercase()) {
                bail!("two of these files would become {new}; move one of them by itself");
            }
            Ok(cell(&format!("{old} -> {new}")))
        };
        paths.into_iter().map(rename).collect()
    })
}

#[derive(clap::Args)]
pub struct MakeDirectoryArgs {
    #[command(flatten)]
    target: Target,
    /// The new directories, each within one that exists by then
    #[arg(value_name = "NAME", required = true)]
    names: Vec<String>,
}

pub fn make_directory(args: MakeDirectoryArgs) -> Result<ExitCode> {
    let now = host::clock::timestamp(SystemTime::now());
    args.target.edit(|disk| {
        let make = |name: &String| {
            disk.make_directory(name, now)?;
            Ok(format!("made {}/", cell(&disk.find(name)?.path())))
        };
        args.names.iter().map(make).collect()
    })
}

#[derive(clap::Args)]
pub struct UndeleteArgs {
    #[command(flatten)]
    target: Target,
    /// The name that the file had; `disk ls --deleted` shows what is left of it
    name: String,
    /// Bring it back under this name instead
    #[arg(long = "as", value_name = "NAME")]
    new_name: Option<String>,
    /// Replace a file that has the name now
    #[arg(long)]
    force: bool,
}

pub fn undelete(args: UndeleteArgs) -> Result<ExitCode> {
    args.target.edit(|disk| {
        let listing = args.target.list(disk)?;
        let candidates = selection::entries(&listing, true)
            .into_iter()
            .filter(|entry| could_be(entry, &args.name));
        let mut failure = anyhow!(
            "no deleted file can have been {}; `exorciser disk ls --deleted` lists them",
            args.name
        );
        // Several may fit what is left of the name: the first that is intact is taken.
        for entry in candidates {
            let given = args
                .name
                .rsplit('/')
                .next()
                .filter(|name| !name.contains('*'));
            let name = args
                .new_name
                .as_deref()
                .or(given.filter(|_| entry.name.contains('?')))
                .unwrap_or(&entry.name);
            let outcome = match disk.undelete(entry, name) {
                Err(Error::Exists(path)) if args.force => undelete_over(disk, entry, name, &path),
                outcome => outcome,
            };
            match outcome {
                Ok(path) => return Ok(vec![cell(&format!("{} -> {path}", entry.path()))]),
                Err(error @ Error::Exists(_)) if !args.force => {
                    bail!("{error}; give it a name with --as, or replace that file with --force")
                }
                Err(error @ (Error::BadName { .. } | Error::Exists(_))) => {
                    bail!("{error}; give it a name with --as")
                }
                Err(error) => failure = anyhow!("{error}"),
            }
        }
        Err(failure)
    })
}

/// Brings back a deleted file in place of the live one at `path`.
fn undelete_over(disk: &mut Disk, entry: &Entry, name: &str, path: &str) -> Result<String, Error> {
    // With the live file gone, sectors that it has overwritten would pass for intact.
    let is_overwritten =
        |detail: &Detail| detail.name == "recoverable" && detail.value == Value::Flag(false);
    if entry.details.iter().any(is_overwritten) {
        return Err(Error::Damaged(format!(
            "{} cannot be recovered: it has been overwritten",
            entry.path()
        )));
    }
    let (mut draft, live) = (disk.clone(), disk.find(path)?);
    if live.is_directory {
        return Err(Error::Exists(live.path()));
    }
    draft.remove(&live, Force::Yes)?;
    let path = draft.undelete(entry, name)?;
    *disk = draft;
    Ok(path)
}

/// Whether a deleted entry can have had this path. Each `?` in it is a letter that was wiped out,
/// or padding.
fn could_be(entry: &Entry, path: &str) -> bool {
    let fits = |left: &str| {
        left.len() == path.len()
            && left
                .chars()
                .zip(path.chars())
                .all(|(left, given)| left == '?' || left.eq_ignore_ascii_case(&given))
    };
    entry.matches(path) || fits(&entry.path()) || fits(&entry.path().replacen("??.", "?.", 1))
}
