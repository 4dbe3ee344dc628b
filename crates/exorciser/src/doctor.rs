//! `exorciser doctor`: does a diskette boot, and if not, why.

use crate::output;
use crate::settings::MachineArgs;
use crate::start_and_stop::{open_station, report_closing};
use crate::usage::wrong_usage;
use anyhow::Result;
use debugger::{Diagnosis, Failure};
use diskette::Image;
use host::image;
use station::settings::Start;
use station::text::clean_text;
use std::path::Path;
use std::process::ExitCode;

const CONSOLE_LINES: usize = 6;
const MOST_WARNINGS: usize = 10;

/// Boot a diskette without writing to it, and say what stops it
#[derive(clap::Args)]
#[command(
    mut_arg("disks", |disks| disks.help("The image to boot, and those for drives 1 to 3")),
    mut_args(|flag| {
        let starts_otherwise = ["no_boot", "load", "restore", "roll_back"].contains(&flag.get_id().as_str());
        flag.hide(starts_otherwise)
    })
)]
pub struct Args {
    #[command(flatten)]
    machine: MachineArgs,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let mut settings = args.machine.settings()?;
    let Some(path) = settings.drives[0].image.clone() else {
        wrong_usage("name the DISK that is to boot");
    };
    if matches!(settings.start, Start::Load { .. }) {
        wrong_usage("doctor boots a diskette: leave out --load");
    }
    settings.start = Start::Boot {
        default_diskette: false,
    };
    settings.discard = true;
    let mut station = match open_station(settings) {
        Ok(station) => station,
        // What no drive takes may still have a name.
        Err(error) => match image::read(&path)
            .ok()
            .and_then(placed)
            .filter(is_a_diskette)
        {
            Some(image) => {
                return condemn(&path, &Failure::of_foreign(&image.flat()).ok_or(error)?);
            }
            None => return Err(error),
        },
    };
    station.take_notices().iter().for_each(output::notice);
    let Diagnosis {
        stages,
        console,
        failure,
        warnings,
        ..
    } = debugger::diagnose(&station.machine);
    report_closing(station.close())?;

    for stage in stages {
        output::line(format_args!(
            "{:6.2} s  {}",
            stage.time.as_secs_f64(),
            stage.what
        ))?;
    }
    let console = String::from_utf8_lossy(&clean_text(&console)).into_owned();
    let lines: Vec<_> = console
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .collect();
    output::line("\nThe console ends:")?;
    for line in &lines[lines.len().saturating_sub(CONSOLE_LINES)..] {
        output::line(format_args!("    {line:.80}"))?;
    }
    output::line("")?;

    if let Some(failure) = failure {
        return condemn(&path, &failure);
    }
    output::line(format_args!("{} boots.", path.display()))?;
    for warning in warnings.iter().take(MOST_WARNINGS) {
        output::line(format_args!("  But: {warning}"))?;
    }
    if warnings.len() > MOST_WARNINGS {
        output::line("  `exorciser disk check` lists the rest.")?;
    }
    Ok(ExitCode::SUCCESS)
}

fn placed(image: Image) -> Option<Image> {
    let opened = filesystems::Opened::new(image, &Default::default()).ok()?;
    (!matches!(opened.disk, Err(filesystems::Error::Invalid(_)))).then_some(opened.image)
}

fn is_a_diskette(image: &Image) -> bool {
    let recognised = filesystems::recognise(&image.flat());
    image.geometry().is_some() || !matches!(recognised, Err(filesystems::Error::Unrecognised))
}

fn condemn(path: &Path, failure: &Failure) -> Result<ExitCode> {
    output::line(format_args!("{} does not boot: {failure}", path.display()))?;
    Ok(ExitCode::FAILURE)
}
