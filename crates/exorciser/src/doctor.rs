//! `exorciser doctor`: does a diskette boot, and if not, why.

use crate::disk::print_json;
use crate::output;
use crate::settings::MachineArgs;
use crate::start_and_stop::{open_station, report_closing};
use crate::usage::wrong_usage;
use anyhow::{Context, Result, ensure};
use debugger::{Diagnosis, Difference, Failure};
use diskette::Flat;
use filesystems::mdos::{File, Role, SYSTEM_RIB};
use filesystems::{Numbering, OpenOptions, Opened};
use machine::DriveNumber;
use serde_json::json;
use station::settings::Start;
use station::text::clean_text;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const CONSOLE_LINES: usize = 6;
const MOST_WARNINGS: usize = 10;

const USE_THE_CATALOG: &str =
    "`exorciser disk catalog` tells of each of many images whether it boots";

/// Boot a diskette without writing to it, and say what stops it
#[derive(clap::Args)]
#[command(
    mut_arg("disks", |disks| disks.num_args(0..).help("The image to boot, and those for drives 1 to 3")),
    mut_args(|flag| {
        let starts_otherwise = ["no_boot", "load", "restore", "roll_back"].contains(&flag.get_id().as_str());
        flag.hide(starts_otherwise)
    })
)]
pub struct Args {
    /// Compare the system with that of this good diskette
    #[arg(long, value_name = "GOOD")]
    against: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    machine: MachineArgs,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let named = args.machine.disks.len();
    if named > DriveNumber::ALL.len() {
        wrong_usage(format!(
            "doctor boots one diskette, with up to three more in the other drives; {USE_THE_CATALOG}"
        ));
    }
    let mut settings = args.machine.settings()?;
    let Some(path) = settings.drives[0].image.clone() else {
        wrong_usage("name the DISK that is to boot");
    };
    if matches!(settings.start, Start::Load { .. }) {
        wrong_usage("doctor boots a diskette: leave out --load");
    }
    if named > 1 {
        output::notice(format_args!(
            "only {} is examined, and the rest are in the other drives; {USE_THE_CATALOG}",
            path.display()
        ));
    }
    settings.start = Start::Boot {
        default_diskette: false,
    };
    settings.discard = true;
    let good = args.against.as_deref().map(good_system).transpose()?;

    let diagnosis = match open_station(settings) {
        Ok(mut station) => {
            station.take_notices().iter().for_each(output::notice);
            let diagnosis = match &good {
                Some(good) => debugger::diagnose_against(&station.machine, good),
                None => debugger::diagnose(&station.machine),
            };
            report_closing(station.close())?;
            diagnosis
        }
        // What no drive takes may still have a name.
        Err(error) => open(&path)
            .ok()
            .as_ref()
            .and_then(Failure::of_image)
            .ok_or(error)?
            .into(),
    };
    if args.json {
        print_json(&to_json(&path, &diagnosis, good.is_some()))?;
    } else {
        print_boot(&diagnosis)?;
        if let Some(good) = args.against.filter(|_| !diagnosis.stages.is_empty()) {
            print_differences(&good, &diagnosis.differences)?;
        }
        print_verdict(&path, &diagnosis)?;
    }
    Ok(ExitCode::from(u8::from(diagnosis.failure.is_some())))
}

fn open(path: &Path) -> Result<Opened> {
    Opened::new(host::image::read(path)?, &OpenOptions::default())
        .with_context(|| path.display().to_string())
}

fn good_system(path: &Path) -> Result<Flat> {
    let volume = open(path)?.image.flat();
    ensure!(
        File::all(&volume)
            .iter()
            .any(|file| file.entry.rib == SYSTEM_RIB && file.length() > 0),
        "{}: it has no MDOS to compare with; give --against a system diskette",
        path.display()
    );
    Ok(volume)
}

fn console_text(diagnosis: &Diagnosis) -> String {
    String::from_utf8_lossy(&clean_text(&diagnosis.console)).into_owned()
}

fn print_boot(diagnosis: &Diagnosis) -> Result<()> {
    for stage in &diagnosis.stages {
        output::line(format_args!(
            "{:6.2} s  {}",
            stage.time.as_secs_f64(),
            stage.what
        ))?;
    }
    let console = console_text(diagnosis);
    let lines: Vec<_> = console
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .collect();
    if lines.is_empty() {
        return Ok(());
    }
    output::line("\nThe console ends:")?;
    for line in &lines[lines.len().saturating_sub(CONSOLE_LINES)..] {
        output::line(format_args!("    {line:.80}"))?;
    }
    output::line("")
}

/// The file or table that has a sector, without the sector's place in it.
fn owner(difference: &Difference) -> String {
    match difference.role {
        Role::Data(name, _) => name.to_string(),
        role => role.to_string(),
    }
}

fn print_differences(good: &Path, differences: &[Difference]) -> Result<()> {
    if differences.is_empty() {
        return output::line(format_args!(
            "No system sector differs from {}.\n",
            good.display()
        ));
    }
    output::line(format_args!(
        "These system sectors differ from {}:",
        good.display()
    ))?;
    let runs =
        differences.chunk_by(|one, next| one.psn.0 + 1 == next.psn.0 && owner(one) == owner(next));
    for run in runs {
        let sectors = Numbering::Psn.describe(run.iter().map(|difference| difference.psn.0.into()));
        output::line(format_args!("    {sectors:14} {}", owner(&run[0])))?;
    }
    output::line("")
}

fn print_verdict(path: &Path, diagnosis: &Diagnosis) -> Result<()> {
    if let Some(failure) = &diagnosis.failure {
        return output::line(format_args!("{} does not boot: {failure}", path.display()));
    }
    output::line(format_args!("{} boots.", path.display()))?;
    for warning in diagnosis.warnings.iter().take(MOST_WARNINGS) {
        output::line(format_args!("  But: {warning}"))?;
    }
    if diagnosis.warnings.len() > MOST_WARNINGS {
        output::line("  --json lists the rest.")?;
    }
    Ok(())
}

fn to_json(path: &Path, diagnosis: &Diagnosis, was_compared: bool) -> serde_json::Value {
    let stages = diagnosis.stages.iter();
    let stages =
        stages.map(|stage| json!({"seconds": stage.time.as_secs_f64(), "what": stage.what}));
    let failure = |failure: &Failure| {
        json!({
            "cause": failure.cause,
            "certain": failure.is_certain,
            "evidence": failure.evidence,
            "advice": failure.advice,
        })
    };
    let differences = diagnosis.differences.iter();
    let differences =
        differences.map(|difference| json!({"psn": difference.psn.0, "owner": owner(difference)}));
    json!({
        "image": path.to_string_lossy(),
        "boots": diagnosis.failure.is_none(),
        "stages": stages.collect::<Vec<_>>(),
        "console": console_text(diagnosis),
        "failure": diagnosis.failure.as_ref().map(failure),
        "warnings": diagnosis.warnings,
        "differences": was_compared.then(|| differences.collect::<Vec<_>>()),
    })
}
