//! `disk check`: what is wrong with a diskette, and mending it.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use filesystems::{Disk, Fault, Finding, Opened, Severity};
use serde_json::json;

use super::table::{self, cell, count};
use super::target::Target;
use crate::output;
use host::image::{self, ImageFile};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// Mend what is safe to mend, and keep the old image as IMAGE.bak
    #[arg(long)]
    repair: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Default)]
struct Report {
    mended: Vec<Finding>,
    remaining: Vec<Finding>,
    /// Why the container can be read only in part.
    flaw: Option<String>,
    backup: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let target = &args.target;
    let opened = target.opened(image::read(&target.path)?)?;
    let image = &opened.image;
    if args.repair {
        target.ensure_own_system(image)?;
    }
    let (_, remaining) = examine(target, &opened)?;
    // A sound image needs no lock, and may be read-only.
    let report = if args.repair && remaining.iter().any(|finding| finding.repairable) {
        repair(target)?
    } else {
        Report {
            remaining,
            flaw: image.flaw().map(str::to_owned),
            ..Report::default()
        }
    };
    if args.json {
        table::print_json(&report.to_json())
    } else {
        report.print(&target.name())
    }?;
    Ok(if report.problems() == 0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

fn examine(target: &Target, opened: &Opened) -> Result<(Disk, Vec<Finding>)> {
    let examined = opened
        .check()
        .and_then(|findings| Ok((opened.disk.clone()?, findings)));
    examined.map_err(|error| match error {
        filesystems::Error::Damaged(_) => anyhow::anyhow!("{}: {error}", target.name()),
        _ => target.explained(error),
    })
}

fn repair(target: &Target) -> Result<Report> {
    let (mut file, image) = ImageFile::open(&target.path)?;
    let mut opened = target.opened(image)?;
    let (mut disk, mut mended) = examine(target, &opened)?;
    disk.repair().with_context(|| target.name())?;
    opened.disk = Ok(disk.clone());
    let image = &opened.image;
    let remaining = opened.check().with_context(|| target.name())?;
    mended.retain(|finding| finding.repairable && !remaining.contains(finding));
    let bytes = target.stored(image, disk.volume())?;
    let backup = (bytes != image.bytes()).then(|| unused_backup_name(&target.path));
    if let Some(backup) = &backup {
        image::create(backup, image.bytes(), false)?;
        file.commit(&bytes)?;
    }
    Ok(Report {
        mended,
        remaining,
        backup,
        flaw: None,
    })
}

/// `IMAGE.bak`, or else `IMAGE.2.bak` and so on: an earlier backup is nearer to the original.
fn unused_backup_name(image: &Path) -> PathBuf {
    let numbered = (2..).map(|number: u64| image.with_added_extension(format!("{number}.bak")));
    let mut names = std::iter::once(image.with_added_extension("bak")).chain(numbered);
    names
        .find(|name| name.symlink_metadata().is_err())
        .unwrap_or_default()
}

impl Report {
    fn problems(&self) -> usize {
        self.remaining
            .iter()
            .filter(|finding| finding.severity == Severity::Problem)
            .count()
            + self.flaw.iter().len()
    }

    fn print(&self, name: &str) -> Result<()> {
        let line = |label: &str, message: &str| {
            output::line(format_args!("{:9}{}", format!("{label}:"), cell(message)))
        };
        self.flaw
            .iter()
            .try_for_each(|flaw| line("problem", &format!("the image file is damaged: {flaw}")))?;
        self.mended
            .iter()
            .try_for_each(|finding| line("mended", &finding.message))?;
        self.remaining
            .iter()
            .try_for_each(|finding| line(finding.severity.name(), &finding.message))?;

        let mut summary = vec![match (self.problems(), &self.backup) {
            (0, None) => "sound".to_owned(),
            (0, Some(_)) => "sound now".to_owned(),
            (problems, None) => count(problems, "problem"),
            (problems, Some(_)) => format!("{} left", count(problems, "problem")),
        }];
        summary.extend(
            self.backup
                .iter()
                .map(|backup| format!("the old image is kept as {}", backup.display())),
        );
        let repairable = self
            .remaining
            .iter()
            .filter(|finding| finding.repairable)
            .count();
        if repairable > 0 && self.backup.is_none() {
            summary.push(format!("--repair can mend {repairable}"));
        }
        if self.remaining.iter().any(|finding| {
            !finding.repairable && matches!(finding.fault, Fault::BadFile | Fault::CrossLink)
        }) {
            summary.push(
                "save what you can with `disk get`, delete the damaged files, and repair".into(),
            );
        }
        output::line(format_args!("{name}: {}", summary.join("; ")))
    }

    fn to_json(&self) -> serde_json::Value {
        let each = |findings: &[Finding]| -> Vec<_> {
            let fields = |finding: &Finding| {
                json!({
                    "severity": finding.severity.name(),
                    "kind": finding.fault.name(),
                    "message": finding.message,
                    "repairable": finding.repairable,
                })
            };
            findings.iter().map(fields).collect()
        };
        json!({
            "sound": self.problems() == 0,
            "findings": each(&self.remaining),
            "mended": each(&self.mended),
            "container_damage": self.flaw,
            "backup": self.backup.as_ref().map(|backup| backup.to_string_lossy()),
        })
    }
}
