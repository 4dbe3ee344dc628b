//! `disk catalog`: what a collection of images holds, and which diskettes and files it has twice.

mod examine;
mod report;
mod search;

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::Result;
use indicatif::ProgressBar;

use self::examine::Record;
use super::target::Reader;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// Images, and folders that are searched at every depth
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Also list each distinct file, with its digest and every place where it is
    #[arg(long)]
    files: bool,
    /// Print JSON, which has all of that
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let (images, failures) = search::images_in(&args.paths);
    failures.iter().for_each(output::notice);
    let records = examine_all(&images, &args.reader);
    if args.json {
        report::print_json(&records)?;
    } else {
        report::print(&records, args.files)?;
    }
    Ok(ExitCode::from(u8::from(!failures.is_empty())))
}

/// Works on every core, and gives the records in the order of the paths.
fn examine_all(paths: &[PathBuf], reader: &Reader) -> Vec<Record> {
    let (next, progress) = (AtomicUsize::new(0), ProgressBar::new(paths.len() as u64));
    let (sender, receiver) = crossbeam_channel::unbounded();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, NonZero::get) {
            scope.spawn(|| {
                let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for index in indexes.take_while(|&index| index < paths.len()) {
                    // The receiver outlives the threads, so this cannot fail.
                    let _ = sender.send((index, Record::of(&paths[index], reader)));
                    progress.inc(1);
                }
            });
        }
    });
    progress.finish_and_clear();
    let mut records: Vec<_> = receiver.try_iter().collect();
    records.sort_by_key(|&(index, _)| index);
    records.into_iter().map(|(_, record)| record).collect()
}
