//! `disk merge`: the best diskette that several reads of it give.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use diskette::{Container, Damage};
use filesystems::{OpenOptions, Opened};

use super::convert;
use super::table::{self, Align::Left, count};
use super::target::Reader;
use super::volume::{Volume, is_blank};
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// Two or more reads of one diskette, in any containers
    #[arg(value_name = "IMAGE", required = true, num_args = 2..)]
    images: Vec<PathBuf>,
    /// The image to write: .dsk, .img, .xfd (all raw), .imd, .hfe or .atr
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    reader: Reader,
    /// Replace a file of the same name
    #[arg(long)]
    force: bool,
}

struct Read {
    name: String,
    volume: Volume,
    /// Whether its container records which sectors failed their CRCs.
    is_verified: bool,
}

/// Which read a sector is taken from.
enum Choice<'a> {
    /// All the good reads have the same data.
    Agreed(&'a Read),
    /// More good reads have this data than any other.
    Majority(&'a Read),
    /// As many good reads have other data.
    Tied(&'a Read),
    /// No read is good, and this one has data with a bad CRC.
    Unreadable(Option<&'a Read>),
}

pub fn run(args: Args) -> Result<ExitCode> {
    let container = convert::container_of(&args.output);
    let opened = args.reader.open_alike(&args.images)?;
    let mut reads = Vec::new();
    for (path, opened) in args.images.iter().zip(&opened) {
        convert::ensure_convertible(path, opened, args.reader.side)?;
        reads.push(Read {
            name: path.display().to_string(),
            volume: Volume::of(opened),
            is_verified: !matches!(
                opened.image.container(),
                Container::Raw | Container::Atr | Container::Jvc | Container::Vdk
            ),
        });
    }
    let fullest = |&index: &usize| {
        let volume = &reads[index].volume;
        (Reverse(volume.count()), volume.flat.damaged().count())
    };
    let base = (0..reads.len()).min_by_key(fullest).unwrap_or(0);
    reads
        .iter()
        .try_for_each(|read| ensure_same_diskette(&reads[base], read))?;
    let sectors = 0..reads[base].volume.count();
    let choices: Vec<_> = sectors.map(|sector| choose(&reads, sector)).collect();

    let name = || args.output.display().to_string();
    let merged =
        assemble(&opened[base], &opened, &reads[base].volume, &choices).with_context(name)?;
    convert::write(&merged, &args.output, container, args.force)?;
    report(&name(), &Volume::of(&merged), &reads[base], &choices)
}

/// Merging two diskettes would give one that looks sound and is neither.
fn ensure_same_diskette(base: &Read, read: &Read) -> Result<()> {
    let (a, b) = (&base.volume, &read.volume);
    let has_data = |volume: &Volume, sector| {
        volume.damage(sector).is_none() && !is_blank(volume.bytes(sector))
    };
    let compared = || (0..b.count()).filter(|&sector| has_data(a, sector) && has_data(b, sector));
    let differing = compared().filter(|&sector| a.bytes(sector) != b.bytes(sector));
    if a.size != b.size || differing.count() > 1 + compared().count() / 2 {
        bail!(
            "{} and {} are not reads of one diskette: most of their sectors differ; see `exorciser disk diff`",
            base.name,
            read.name
        );
    }
    Ok(())
}

/// A raw image cannot mark what its maker failed to read, and has filler there. So its blank sectors
/// count only if nothing else does.
fn choose(reads: &[Read], sector: usize) -> Choice<'_> {
    let damage = |read: &Read| read.volume.damage(sector);
    let good: Vec<_> = reads.iter().filter(|read| damage(read).is_none()).collect();
    let data = |read: &Read| read.volume.bytes(sector).to_vec();
    let is_trusted = |read: &Read| read.is_verified || !is_blank(read.volume.bytes(sector));
    let votes = |read: &Read| {
        let agreeing = good.iter().filter(|other| data(other) == data(read));
        let (trusted, others): (Vec<&&Read>, Vec<_>) =
            agreeing.partition(|other| is_trusted(other));
        (
            trusted.len(),
            if trusted.is_empty() { others.len() } else { 0 },
        )
    };
    let best = good
        .iter()
        .min_by_key(|read| Reverse((votes(read), read.is_verified)));
    let Some(&best) = best else {
        return Choice::Unreadable(
            reads
                .iter()
                .find(|read| damage(read) == Some(Damage::BadDataCrc)),
        );
    };
    let rivals = good.iter().filter(|other| data(other) != data(best));
    match rivals.map(|rival| votes(rival)).max() {
        None => Choice::Agreed(best),
        Some(most) if most < votes(best) => Choice::Majority(best),
        Some(_) => Choice::Tied(best),
    }
}

/// `base`, whose sectors are `original`, with the chosen data. It passes through IMD, which can be
/// written whatever `base` is, and which keeps the interleave and the damage.
fn assemble(
    base: &Opened,
    all: &[Opened],
    original: &Volume,
    choices: &[Choice],
) -> Result<Opened> {
    let mut options = OpenOptions::default();
    options.system = base.system();
    let mut draft = match base.image.geometry() {
        Some(_) => Opened::open(base.convert(Container::Imd)?.0.bytes, &options)?,
        None => base.clone(),
    };
    all.iter().for_each(|read| draft.take_geometry_of(read));
    let mut volume = Volume::of(&draft);
    let is_in_place = |sector| {
        original.damage(sector).is_some() || original.bytes(sector) == volume.bytes(sector)
    };
    ensure!(
        (0..choices.len()).all(is_in_place),
        "its sectors do not keep their places; convert each read to .imd first"
    );
    for (sector, choice) in choices.iter().enumerate() {
        let start = sector * volume.size;
        let written = match choice {
            Choice::Agreed(read) | Choice::Majority(read) | Choice::Tied(read) => {
                volume.flat.write(start, read.volume.bytes(sector))
            }
            Choice::Unreadable(Some(read)) => volume.flat.salvage(start, read.volume.bytes(sector)),
            Choice::Unreadable(None) => Some(()),
        };
        written
            .with_context(|| format!("it has no room for {}", original.name(sector..sector + 1)))?;
    }
    Ok(Opened::open(
        draft.image.store_flat(&volume.flat)?.bytes,
        &options,
    )?)
}

fn report(name: &str, merged: &Volume, base: &Read, choices: &[Choice]) -> Result<ExitCode> {
    let remark = |(sector, choice): (usize, &Choice)| {
        let text = match choice {
            Choice::Agreed(_) => return None,
            Choice::Majority(read) => {
                format!("good reads disagree; most have what {} has", read.name)
            }
            Choice::Tied(read) => format!("good reads disagree; taking {} is a guess", read.name),
            Choice::Unreadable(_) => "no read has it".into(),
        };
        Some((sector, text))
    };
    let remarks: Vec<_> = choices.iter().enumerate().filter_map(remark).collect();
    let columns = [("Sectors", Left), ("Owner", Left), ("Problem", Left)];
    table::print(columns, &merged.rows(&remarks, &base.volume))?;

    let tally = |test: fn(&Choice) -> bool| choices.iter().filter(|choice| test(choice)).count();
    let unreadable = tally(|choice| matches!(choice, Choice::Unreadable(_)));
    let guessed = tally(|choice| matches!(choice, Choice::Tied(_)));
    let lacking = (0..choices.len()).filter(|&sector| base.volume.damage(sector).is_some());
    output::line(format_args!(
        "{name}: {} with {} from the other reads; {unreadable} unreadable, {guessed} guessed",
        base.name,
        count(lacking.count() - unreadable, "sector")
    ))?;
    Ok(ExitCode::from(u8::from(unreadable + guessed > 0)))
}
