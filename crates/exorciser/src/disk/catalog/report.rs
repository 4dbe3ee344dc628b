//! The catalogue as tables, and as JSON.

use std::collections::HashMap;

use anyhow::Result;
use serde_json::json;

use super::examine::{Digest, FileRecord, Record, State};
use crate::disk::table::{self, Align, count};
use crate::output;

/// The digits of a digest that a table shows.
const SHORT_DIGEST: usize = 16;

/// The diskettes and the files that have each digest, in the order of the catalogue.
#[derive(Default)]
struct Copies<'a> {
    diskettes: HashMap<Digest, Vec<&'a Record>>,
    files: HashMap<Digest, Vec<(&'a Record, &'a FileRecord)>>,
}

impl<'a> Copies<'a> {
    fn in_all(records: &'a [Record]) -> Self {
        let mut copies = Self::default();
        for record in records {
            if let Some(digest) = record.digest {
                copies.diskettes.entry(digest).or_default().push(record);
            }
            for file in &record.files {
                if let Some(digest) = file.digest {
                    copies.files.entry(digest).or_default().push((record, file));
                }
            }
        }
        copies
    }

    /// The first diskette with the same sectors, unless that is this one.
    fn original_diskette(&self, record: &Record) -> Option<&'a Record> {
        Some(self.diskettes[&record.digest?][0]).filter(|&first| !std::ptr::eq(first, record))
    }

    /// The first file with the same content, unless that is this one.
    fn original_file(&self, file: &FileRecord) -> Option<(&'a Record, &'a FileRecord)> {
        Some(self.files[&file.digest?][0]).filter(|&(_, first)| !std::ptr::eq(first, file))
    }

    fn is_only_on(&self, record: &Record, file: &FileRecord) -> bool {
        let is_here = |&(other, _): &(&Record, _)| std::ptr::eq(other, record);
        file.digest
            .is_none_or(|digest| self.files[&digest].iter().all(is_here))
    }
}

fn hex(digest: Digest) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(super) fn print(records: &[Record], with_files: bool) -> Result<()> {
    use Align::{Left, Right};
    let copies = Copies::in_all(records);
    let row = |record: &Record| {
        let if_listed = |number: usize| {
            record
                .filesystem
                .map_or(String::new(), |_| number.to_string())
        };
        let unique = record
            .files
            .iter()
            .filter(|file| copies.is_only_on(record, file));
        let original = copies
            .original_diskette(record)
            .map(|first| format!("duplicate of {}", first.path));
        let notes: Vec<_> = original.into_iter().chain(record.problem.clone()).collect();
        [
            record.path.clone(),
            record.variant.clone().unwrap_or_default(),
            record.label.clone().unwrap_or_default(),
            record.cpu.map_or(String::new(), |cpu| cpu.to_string()),
            record.state.name().into(),
            if record.boots { "yes" } else { "no" }.into(),
            if_listed(record.files.len()),
            if_listed(unique.count()),
            notes.join("; "),
        ]
    };
    let columns = [
        ("Image", Left),
        ("System", Left),
        ("Name", Left),
        ("CPU", Left),
        ("State", Left),
        ("Boots", Left),
        ("Files", Right),
        ("Only here", Right),
        ("Notes", Left),
    ];
    let (others, shown): (Vec<_>, Vec<_>) = records.iter().partition(|record| record.is_other_file);
    table::print(columns, &shown.into_iter().map(row).collect::<Vec<_>>())?;
    if !others.is_empty() {
        output::notice(format_args!(
            "left out: {} in which no diskette was found; --json lists every file",
            count(others.len(), "file")
        ));
    }
    if with_files {
        output::line("")?;
        print_files(records, &copies)?;
    }
    let images = records
        .iter()
        .filter(|record| record.state != State::Unreadable);
    let duplicates = records
        .iter()
        .filter_map(|record| copies.original_diskette(record));
    let files = || records.iter().flat_map(|record| &record.files);
    output::line(format_args!(
        "{}, {}; {}, {}{}",
        count(images.count(), "diskette"),
        count(duplicates.count(), "duplicate"),
        count(files().count(), "file"),
        count(
            files()
                .filter_map(|file| copies.original_file(file))
                .count(),
            "duplicate"
        ),
        if with_files {
            ""
        } else {
            "; --files lists them"
        }
    ))
}

/// Each file, with its duplicates beneath it.
fn print_files(records: &[Record], copies: &Copies) -> Result<()> {
    let mut rows = Vec::new();
    for record in records {
        for file in record
            .files
            .iter()
            .filter(|file| copies.original_file(file).is_none())
        {
            let digest = file.digest.map_or("damaged".into(), |digest| {
                hex(digest)[..SHORT_DIGEST].into()
            });
            rows.push([
                digest,
                file.size.to_string(),
                file.path.clone(),
                record.path.clone(),
            ]);
            let duplicates = file
                .digest
                .map_or(&[][..], |digest| &copies.files[&digest][1..]);
            for (record, file) in duplicates {
                rows.push([
                    "  duplicate".into(),
                    String::new(),
                    file.path.clone(),
                    record.path.clone(),
                ]);
            }
        }
    }
    use Align::{Left, Right};
    table::print(
        [
            ("SHA-256", Left),
            ("Bytes", Right),
            ("File", Left),
            ("Image", Left),
        ],
        &rows,
    )
}

pub(super) fn print_json(records: &[Record]) -> Result<()> {
    let copies = Copies::in_all(records);
    let file = |file: &FileRecord| {
        let place = |(record, file): (&Record, &FileRecord)| json!({"image": record.path, "path": file.path});
        json!({
            "path": file.path,
            "size": file.size,
            "sha256": file.digest.map(hex),
            "duplicate_of": copies.original_file(file).map(place),
        })
    };
    let image = |record: &Record| {
        json!({
            "path": record.path,
            "container": record.container.map(|container| container.to_string().to_lowercase()),
            "filesystem": record.filesystem,
            "variant": record.variant,
            "version": record.version,
            "label": record.label,
            "cpu": record.cpu.map(|cpu| cpu.to_string()),
            "state": record.state.name(),
            "problem": record.problem,
            "boots": record.boots,
            "sha256": record.digest.map(hex),
            "duplicate_of": copies.original_diskette(record).map(|first| &first.path),
            "files": record.files.iter().map(file).collect::<Vec<_>>(),
        })
    };
    table::print_json(&records.iter().map(image).collect())
}
