//! `disk diff`: how two images differ, by sector and by file.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use filesystems::{Conversion, Disk, Entry, Opened};

use super::table::{self, Align::Left, count};
use super::target::Reader;
use super::volume::Volume;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// One image
    a: PathBuf,
    /// The other, in any container
    b: PathBuf,
    #[command(flatten)]
    reader: Reader,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let paths = [args.a, args.b];
    let opened = args.reader.open_alike(&paths)?;
    let names = paths.map(|path| path.display().to_string());
    let (a, b) = (Volume::of(&opened[0]), Volume::of(&opened[1]));
    let both = format!("{} and {}", names[0], names[1]);

    let files = file_rows(&opened, &names);
    if a.size != b.size {
        table::print([("File", Left), ("Difference", Left)], &files)?;
        bail!(
            "{both} have sectors of {} and of {} bytes, which cannot be compared",
            a.size,
            b.size
        );
    }
    let sectors = 0..a.count().max(b.count());
    let remark = |sector| Some((sector, sector_difference([&a, &b], &names, sector)?));
    let differences: Vec<_> = sectors.clone().filter_map(remark).collect();
    if differences.is_empty() {
        let unreadable = sectors.filter(|&sector| a.damage(sector).is_some()).count();
        let caveat = match unreadable {
            0 => String::new(),
            _ => format!(
                ", but {} cannot be read in either",
                count(unreadable, "sector")
            ),
        };
        output::line(format_args!("{both} have the same sectors{caveat}"))?;
        return Ok(ExitCode::SUCCESS);
    }
    let columns = [("Sectors", Left), ("Owner", Left), ("Difference", Left)];
    table::print(columns, &a.rows(&differences, &b))?;
    let mut summary = count(differences.len(), "sector");
    if !files.is_empty() {
        output::line("")?;
        table::print([("File", Left), ("Difference", Left)], &files)?;
    }
    if opened.iter().all(|opened| opened.disk.is_ok()) {
        summary += &format!(" and {}", count(files.len(), "file"));
    }
    output::line(format_args!("{both} differ in {summary}"))?;
    Ok(ExitCode::FAILURE)
}

fn sector_difference(volumes: [&Volume; 2], names: &[String; 2], sector: usize) -> Option<String> {
    let [a, b] = volumes.map(|volume| volume.bytes(sector));
    let [a_name, b_name] = names;
    match volumes.map(|volume| volume.damage(sector)) {
        _ if a.is_empty() => Some(format!("only in {b_name}")),
        _ if b.is_empty() => Some(format!("only in {a_name}")),
        [one, other] if one == other && a == b => None,
        [None, None] => Some("other data".into()),
        [Some(damage), None] => Some(format!("{damage} in {a_name}")),
        [None, Some(damage)] => Some(format!("{damage} in {b_name}")),
        [Some(_), Some(_)] => Some("unreadable in both, in different ways".into()),
    }
}

/// A row for each file that differs; none unless both images have a file system.
fn file_rows(opened: &[Opened], names: &[String; 2]) -> Vec<[String; 2]> {
    let (Ok(a), Ok(b)) = (&opened[0].disk, &opened[1].disk) else {
        return Vec::new();
    };
    let mut pairs: BTreeMap<String, [Option<Entry>; 2]> = BTreeMap::new();
    for (side, disk) in [a, b].into_iter().enumerate() {
        for entry in disk.list().unwrap_or_default().live() {
            pairs.entry(entry.path()).or_default()[side].get_or_insert(entry.clone());
        }
    }
    let row = |(path, pair): (String, [Option<Entry>; 2])| {
        let difference = match pair {
            [Some(one), Some(other)] => file_difference([(a, one), (b, other)], names)?,
            [Some(_), None] => format!("only in {}", names[0]),
            [None, _] => format!("only in {}", names[1]),
        };
        Some([path, difference])
    };
    pairs.into_iter().filter_map(row).collect()
}

fn file_difference(files: [(&Disk, Entry); 2], names: &[String; 2]) -> Option<String> {
    let [(_, one), (_, other)] = &files;
    let [a, b] = files
        .each_ref()
        .map(|(disk, entry)| match entry.is_directory {
            true => Ok(Default::default()),
            false => disk.read(entry, &Conversion::raw()),
        });
    let is_whole = [&a, &b].map(|file| file.as_ref().is_ok_and(|file| file.damage.is_empty()));
    // Where a file lies is no part of it.
    let properties = |entry: &Entry| {
        let addresses = entry
            .details
            .iter()
            .filter(|detail| detail.name.ends_with("_address"));
        let addresses: Vec<_> = addresses.cloned().collect();
        (
            entry.is_directory,
            entry.format.clone(),
            entry.attributes.clone(),
            entry.modified,
            addresses,
        )
    };
    match is_whole {
        [false, true] => Some(format!("damaged in {}", names[0])),
        [true, false] => Some(format!("damaged in {}", names[1])),
        [false, false] => (a != b).then(|| "damaged in both".into()),
        _ if a.ok().map(|file| file.bytes) != b.ok().map(|file| file.bytes) => {
            Some("other content".into())
        }
        _ => (properties(one) != properties(other))
            .then(|| "other attributes, date or addresses".into()),
    }
}
