//! From a folder's files to a diskette: all of them at first, and later those that have changed.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use filesystems::mdos::{Mdos, Name};
use filesystems::{Conversion, Disk, Error, FileSystem, Force, HostFile, NewOptions};
use station::text;

use super::original::Original;
use super::shared_file::{SharedFile, Version};
use crate::files::{self, Limit, plain_words};

/// What is known of the folder's files.
#[derive(Default)]
pub struct Inventory {
    /// By MDOS name, every file that has been on the diskette and is in the folder.
    pub shared: BTreeMap<String, SharedFile>,
    /// The files that are not on the diskette, each as it was when it was tried.
    left_out: BTreeMap<PathBuf, Option<Vec<u8>>>,
}

/// It has no date, so the same folder makes the same diskette.
pub fn empty_diskette(sides: u8) -> Result<Disk> {
    let mut options = NewOptions::default();
    (options.label, options.sides) = (Some("FOLDER".into()), Some(sides));
    Ok(Disk::with_system(&Mdos, Mdos.format(&options)?.0))
}

impl Inventory {
    /// Whether a file has been made, changed or deleted by anybody else. Contents are compared,
    /// since an editor can save twice within one tick of a file's clock.
    pub fn is_outdated(&self, folder: &Path) -> bool {
        self.shared
            .values()
            .any(|file| !file.original.path().exists())
            || candidates(folder)
                .is_ok_and(|all| all.iter().any(|candidate| self.is_news(candidate)))
    }

    /// Makes `disk` agree with the folder. Files that are left out get a notice for each reason.
    pub fn take_in(
        &mut self,
        folder: &Path,
        disk: &mut Disk,
        notices: &mut Vec<String>,
    ) -> Result<()> {
        let mut candidates = candidates(folder)?;
        self.remove(disk, |file| !file.original.path().exists())?;
        candidates.retain(|candidate| {
            self.is_news(candidate) || self.left_out.contains_key(&candidate.path)
        });
        // The old versions go first: that makes room, and MDOS must not see one if the new is left out.
        self.remove(disk, |file| {
            candidates.iter().any(|new| new.name == file.host_name)
        })?;

        let tried_before = std::mem::take(&mut self.left_out);
        let mut reasons = BTreeMap::<String, Vec<String>>::new();
        for candidate in candidates {
            match candidate.put(disk, notices) {
                Ok((name, file)) => drop(self.shared.insert(name, file)),
                Err(error) => {
                    let bytes = candidate.bytes.ok();
                    if tried_before.get(&candidate.path) != Some(&bytes) {
                        reasons
                            .entry(self.reason(&error))
                            .or_default()
                            .push(candidate.name);
                    }
                    self.left_out.insert(candidate.path, bytes);
                }
            }
        }
        for (reason, mut names) in reasons {
            names.sort();
            let (folder, names) = (folder.display(), names.join(", "));
            notices.push(format!("{folder}: MDOS will not see {names}: {reason}"));
        }
        Ok(())
    }

    fn remove(&mut self, disk: &mut Disk, is_outdated: impl Fn(&SharedFile) -> bool) -> Result<()> {
        for (name, _) in self.shared.extract_if(.., |_, file| is_outdated(file)) {
            if let Ok(entry) = disk.find(&name) {
                disk.remove(&entry, Force::Yes)?;
            }
        }
        Ok(())
    }

    fn is_news(&self, candidate: &Candidate) -> bool {
        let bytes = candidate.bytes.as_deref().ok();
        let is_known = |file: &SharedFile| {
            let mut versions = [Some(&file.original), file.passed_over.as_ref()]
                .into_iter()
                .flatten();
            versions.any(|known| known.path() == candidate.path && Some(known.bytes()) == bytes)
        };
        !self.shared.values().any(is_known)
            && self
                .left_out
                .get(&candidate.path)
                .is_none_or(|tried| tried.as_deref() != bytes)
    }

    /// Why a file is left out, in words that other files can share.
    fn reason(&self, error: &anyhow::Error) -> String {
        match error.downcast_ref() {
            Some(Error::BadName { rule, .. }) => (*rule).into(),
            Some(Error::Full { .. } | Error::Fragmented) => "the diskette has no room left".into(),
            Some(Error::DirectoryFull) => "the directory has no room left".into(),
            Some(Error::Exists(name)) if let Some(first) = self.shared.get(name) => {
                format!(
                    "the name {name} is taken by {}",
                    first.original.path().display()
                )
            }
            _ => format!("{error:#}"),
        }
    }
}

/// Stores a host file as `disk put` would, and gives its MDOS name and what it reads back as.
fn put(disk: &mut Disk, name: &str, bytes: &[u8], text: &str) -> Result<(String, Version), Error> {
    let file = HostFile::new(name, bytes, Some(text));
    let entry = disk
        .put("", &file, &Conversion::default(), Force::No)?
        .entry;
    let bytes = disk.read(&entry, &Conversion::default())?.bytes;
    let format = entry.format;
    Ok((entry.name, Version { format, bytes }))
}

/// Whether the next mount would make the same MDOS file of `version`, saved as `host_name`.
pub fn would_return(host_name: &str, mdos_name: &str, version: &Version) -> bool {
    let text = text::decode(&version.bytes);
    empty_diskette(2).is_ok_and(|mut disk| {
        let returned = put(&mut disk, host_name, &version.bytes, &text);
        returned.is_ok_and(|(name, returned)| name == mdos_name && returned == *version)
    })
}

/// Text with the nearest ASCII for each accent, curly quote and the like.
fn in_ascii(text: &str) -> String {
    // These stand for control characters, and `put` knows them.
    let is_control_picture = |character| ('\u{2400}'..='\u{2421}').contains(&character);
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match deunicode::deunicode_char(character) {
            _ if character.is_ascii() || is_control_picture(character) => plain.push(character),
            Some(ascii) if !ascii.contains(char::is_control) => plain += ascii,
            _ => plain.push('?'),
        }
    }
    plain
}

struct Candidate {
    path: PathBuf,
    name: String,
    bytes: Result<Vec<u8>>,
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
            let bytes = read(&path);
            candidates.push(Candidate { path, name, bytes });
        }
    }
    candidates.sort_by_cached_key(|file| {
        let size = file.bytes.as_ref().map_or(0, Vec::len);
        (file.name.parse::<Name>().is_err(), size, file.name.clone())
    });
    Ok(candidates)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.len() > Limit::SMALL.bytes() => bail!("larger than a diskette"),
        Ok(metadata) if metadata.is_file() => {
            files::read(path, Limit::SMALL).map_err(|error| anyhow!("{}", error.root_cause()))
        }
        _ => bail!("not an ordinary file"),
    }
}

impl Candidate {
    fn put(&self, disk: &mut Disk, notices: &mut Vec<String>) -> Result<(String, SharedFile)> {
        let bytes = self.bytes.as_ref().map_err(|error| anyhow!("{error}"))?;
        let text = text::decode(bytes);
        let mut stored = put(disk, &self.name, bytes, &text);
        let mut is_simplified = false;
        if let Err(Error::Character {
            line, character, ..
        }) = stored
        {
            stored = put(disk, &self.name, bytes, &in_ascii(&text));
            is_simplified = stored.is_ok();
            notices.extend(is_simplified.then(|| {
                format!(
                    "{}: line {line}: MDOS has no `{character}`, so it sees plain ASCII for such characters; \
                     the file itself is left as it is",
                    self.path.display()
                )
            }));
        }
        let (name, version) = stored?;
        let file = SharedFile {
            host_name: self.name.clone(),
            original: Original::read_from(
                self.path.clone(),
                bytes.clone(),
                &version.bytes,
                is_simplified,
            ),
            passed_over: None,
            version,
            deleted: false,
            was_seen_absent: false,
        };
        Ok((name, file))
    }
}
