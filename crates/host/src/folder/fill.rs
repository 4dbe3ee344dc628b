//! From a folder's files to a diskette.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use filesystems::mdos::{Mdos, Name};
use filesystems::{Conversion, Disk, Error, FileSystem, Force, HostFile, NewOptions};

use super::original::Original;
use super::shared_file::{SharedFile, Version};
use crate::files::{self, Limit, plain_words};
use station::text;

/// The diskette, and its files by their MDOS names. Those that are left out get a notice for each reason.
pub fn diskette_of(
    folder: &Path,
    notices: &mut Vec<String>,
) -> Result<(Disk, BTreeMap<String, SharedFile>)> {
    let mut disk = empty_diskette()?;
    let mut files = BTreeMap::new();
    let mut left_out = BTreeMap::<String, Vec<String>>::new();
    for candidate in candidates(folder)? {
        match candidate.put(&mut disk) {
            Ok((name, file)) => drop(files.insert(name, file)),
            Err(error) => left_out
                .entry(reason(&error, &files))
                .or_default()
                .push(candidate.name),
        }
    }
    for (reason, mut names) in left_out {
        names.sort();
        notices.push(format!(
            "{}: MDOS will not see {}: {reason}",
            folder.display(),
            names.join(", ")
        ));
    }
    Ok((disk, files))
}

/// Single-sided, as Motorola's known PROMs need. It has no date, so the same folder makes the same diskette.
fn empty_diskette() -> Result<Disk> {
    let mut options = NewOptions::default();
    options.label = Some("FOLDER".into());
    Ok(Disk::with_system(&Mdos, Mdos.format(&options)?.0))
}

/// Stores a host file as `disk put` would, and gives its MDOS name and what it reads back as.
fn put(disk: &mut Disk, name: &str, bytes: &[u8]) -> Result<(String, Version)> {
    let text = text::decode(bytes);
    let file = HostFile::new(name, bytes, Some(&text));
    let entry = disk
        .put("", &file, &Conversion::default(), Force::No)?
        .entry;
    let bytes = disk.read(&entry, &Conversion::default())?.bytes;
    Ok((
        entry.name,
        Version {
            format: entry.format,
            bytes,
        },
    ))
}

/// Whether the next mount would make the same MDOS file of `version`, saved as `host_name`.
pub fn would_return(host_name: &str, mdos_name: &str, version: &Version) -> bool {
    let returned = empty_diskette().and_then(|mut disk| put(&mut disk, host_name, &version.bytes));
    returned.is_ok_and(|(name, returned)| name == mdos_name && returned == *version)
}

struct Candidate {
    path: PathBuf,
    name: String,
    size: u64,
}

/// All but subfolders and hidden files. A file with a proper MDOS name has the first claim to it,
/// and small files the first claim to the space.
fn candidates(folder: &Path) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    for entry in fs::read_dir(folder).map_err(plain_words)? {
        let entry = entry.map_err(plain_words)?;
        let (path, name) = (
            entry.path(),
            entry.file_name().to_string_lossy().into_owned(),
        );
        if !name.starts_with('.') && !path.is_dir() {
            let size = fs::metadata(&path).map_or(0, |metadata| metadata.len());
            candidates.push(Candidate { path, name, size });
        }
    }
    candidates.sort_by_cached_key(|file| {
        (
            file.name.parse::<Name>().is_err(),
            file.size,
            file.name.clone(),
        )
    });
    Ok(candidates)
}

impl Candidate {
    fn put(&self, disk: &mut Disk) -> Result<(String, SharedFile)> {
        if !self.path.is_file() {
            bail!("not an ordinary file");
        }
        if self.size > Limit::SMALL.bytes() {
            bail!("larger than a diskette");
        }
        let bytes = files::read(&self.path, Limit::SMALL)
            .map_err(|error| anyhow!("{}", error.root_cause()))?;
        let (name, version) = put(disk, &self.name, &bytes)?;
        let original = Original::read_from(self.path.clone(), bytes, &version.bytes);
        Ok((
            name,
            SharedFile {
                host_name: self.name.clone(),
                original,
                version,
                deleted: false,
            },
        ))
    }
}

/// Why a file is left out, in words that other files can share.
fn reason(error: &anyhow::Error, files: &BTreeMap<String, SharedFile>) -> String {
    match error.downcast_ref() {
        Some(Error::BadName { rule, .. }) => (*rule).into(),
        Some(Error::Full { .. } | Error::Fragmented) => "the diskette has no room left".into(),
        Some(Error::DirectoryFull) => "the directory has no room left".into(),
        Some(Error::Exists(name)) if let Some(first) = files.get(name) => {
            format!(
                "the name {name} is taken by {}",
                first.original.path().display()
            )
        }
        _ => format!("{error:#}"),
    }
}
