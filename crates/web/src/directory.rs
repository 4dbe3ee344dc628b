//! The files on a diskette, for someone who wants to read or rescue them.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use diskette::Image;
use filesystems::{Conversion, Disk, Entry, Extracted, OpenOptions, Opened, Severity};
use station::host_name::host_paths;
use station::text::escape_controls;
use wasm_bindgen::prelude::*;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::errand::{Errand, Failure};

/// A damaged directory can name the same sectors any number of times.
const LARGEST_ARCHIVE: usize = 64 << 20;
const DAMAGE_REPORT: &str = "DAMAGE.txt";

#[wasm_bindgen(getter_with_clone)]
pub struct Directory {
    /// The system, the label and the free space.
    pub summary: String,
    /// What is wrong or was guessed, beyond the damage to single files.
    pub notices: Vec<String>,
    pub rows: Vec<FileRow>,
    name: String,
    disk: Disk,
    /// In the order of the rows.
    entries: Vec<Entry>,
}

#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub struct FileRow {
    pub path: String,
    pub size: usize,
    pub format: String,
    pub modified: String,
    pub is_deleted: bool,
    pub is_text: bool,
    /// What is missing or wrong in it. Empty if it is whole.
    pub damage: String,
    /// What else should be known.
    pub warnings: String,
}

impl Directory {
    pub(crate) fn new(name: &str, image: Image) -> Result<Self> {
        let opened = Opened::new(image, &OpenOptions::default())?;
        let findings = opened.check()?;
        let shortfall = opened.shortfall();
        let disk = opened.disk?;
        let (info, listing) = (disk.info()?, disk.list()?);
        let problems = (findings.iter())
            .filter(|finding| finding.severity == Severity::Problem)
            .map(|finding| &finding.message);
        let mut notices = Vec::new();
        let remarks = opened.notices.iter().map(|notice| &notice.text);
        for notice in (remarks.chain(&shortfall).chain(&listing.warnings)).chain(problems) {
            let notice = escape_controls(notice);
            if !notices.contains(&notice) {
                notices.push(notice);
            }
        }
        let mut entries = listing.entries;
        entries.retain(|entry| !entry.is_directory);
        entries.sort_by_cached_key(|entry| (entry.deleted, entry.path().to_ascii_uppercase()));
        let free = format!("{} of {} sectors free", info.free_sectors, info.sectors);
        let mut summary = vec![info.variant, info.label, free];
        summary.retain(|part| !part.is_empty());
        Ok(Self {
            summary: escape_controls(&summary.join(" · ")),
            notices,
            rows: entries.iter().map(|entry| row(&disk, entry)).collect(),
            name: name.into(),
            disk,
            entries,
        })
    }

    fn read(&self, row: usize, raw: bool) -> Result<(&Entry, Extracted)> {
        let entry = self.entries.get(row).context("there is no such file")?;
        let file = self.disk.read(entry, &conversion(raw));
        Ok((entry, file.with_context(|| entry.path())?))
    }

    fn write_archive(&self, deleted: bool, raw: bool) -> Result<Vec<u8>> {
        let mut entries = self.entries.clone();
        entries.retain(|entry| deleted || !entry.deleted);
        for entry in entries.iter_mut().filter(|entry| entry.deleted) {
            entry.parents.insert(0, "deleted".into());
        }
        let read = |entry: &Entry| self.disk.read(entry, &conversion(raw));
        // The report takes the last turn at a name, so that it displaces no file.
        let mut report_entry = Entry::default();
        report_entry.name = DAMAGE_REPORT.into();
        let mut paths = host_paths(&[&entries[..], &[report_entry]].concat(), |entry| {
            read(entry).ok()?.extension
        });
        let report_path = paths.pop().unwrap_or_default();

        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let (mut report, mut size) = (self.notices.clone(), 0);
        for (entry, path) in entries.iter().zip(paths) {
            let damage = match read(entry) {
                Ok(file) => {
                    size += file.bytes.len();
                    ensure!(
                        size <= LARGEST_ARCHIVE,
                        "the files come to more than 64 MiB; save them one at a time"
                    );
                    archive.start_file_from_path(&path, archive_options(entry))?;
                    archive.write_all(&file.bytes)?;
                    file.damage
                }
                Err(error) => vec![error.to_string()],
            };
            let line = |damage: &String| format!("{}: {}", path.display(), escape_controls(damage));
            report.extend(damage.iter().map(line));
        }
        if !report.is_empty() {
            archive.start_file_from_path(report_path, SimpleFileOptions::default())?;
            writeln!(archive, "{}", report.join("\n"))?;
        }
        Ok(archive.finish()?.into_inner())
    }
}

#[wasm_bindgen]
impl Directory {
    /// A file as text, with no control characters.
    pub fn text(&self, row: usize) -> Result<String, Failure> {
        let (_, file) = self.read(row, false)?;
        Ok(escape_controls(&String::from_utf8_lossy(&file.bytes)))
    }

    /// A file as `disk get` gives it, or, if `raw`, with every stored byte.
    pub fn file(&self, row: usize, raw: bool) -> Result<Errand, Failure> {
        let (entry, file) = self.read(row, raw)?;
        let path: PathBuf = host_paths(std::slice::from_ref(entry), |_| file.extension).remove(0);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok(Errand::download(&name, file.bytes))
    }

    /// Every file in a ZIP archive, with a report of the damage if there is any.
    pub fn archive(&self, deleted: bool, raw: bool) -> Result<Errand, Failure> {
        let name = Path::new(&self.name).with_extension("zip");
        let bytes = self.write_archive(deleted, raw)?;
        Ok(Errand::download(&name.to_string_lossy(), bytes))
    }
}

fn conversion(raw: bool) -> Conversion {
    match raw {
        true => Conversion::raw(),
        false => Conversion::default(),
    }
}

fn row(disk: &Disk, entry: &Entry) -> FileRow {
    let file = disk.read(entry, &Conversion::default());
    let (damage, warnings) = match &file {
        Ok(file) => (file.damage.join("; "), file.warnings.join("; ")),
        Err(error) => (error.to_string(), String::new()),
    };
    FileRow {
        path: escape_controls(&entry.path()),
        size: entry.size,
        format: entry.format.clone(),
        modified: entry
            .modified
            .map_or(String::new(), |time| time.to_string()),
        is_deleted: entry.deleted,
        is_text: file.as_ref().is_ok_and(|file| is_text(&file.bytes)),
        damage: escape_controls(&damage),
        warnings: escape_controls(&warnings),
    }
}

/// A few stray bytes, as a damaged sector leaves them, do not make a text unreadable.
fn is_text(bytes: &[u8]) -> bool {
    let is_stray = |byte: &&u8| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace();
    bytes.iter().filter(is_stray).count() * 8 < bytes.len()
}

fn archive_options(entry: &Entry) -> SimpleFileOptions {
    let time = entry.modified.and_then(|t| {
        zip::DateTime::from_date_and_time(t.year, t.month, t.day, t.hour, t.minute, t.second).ok()
    });
    SimpleFileOptions::default().last_modified_time(time.unwrap_or_default())
}
