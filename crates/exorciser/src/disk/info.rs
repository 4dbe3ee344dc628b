//! `disk info`: the container, the shape and the file system of a diskette.

use std::process::ExitCode;

use anyhow::Result;
use diskette::{Container, Geometry, Image, Notice, Psn};
use filesystems::{Disk, Error, Info, Opened};
use serde_json::json;

use super::table::{self, Align, count};
use super::target::Target;
use super::wear::{self, Wear};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

struct Description {
    image: Image,
    geometry: Option<Geometry>,
    damaged_sectors: usize,
    notices: Vec<Notice>,
    contents: Option<Contents>,
    /// The file system, if it is one that is known and not read.
    unsupported: Option<&'static str>,
}

struct Contents {
    system: &'static str,
    info: Info,
    files: usize,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let opened = args.target.open()?;
    let description =
        describe(&args.target, opened).map_err(|error| args.target.explained(error))?;
    if args.json {
        table::print_json(&description.to_json())
    } else {
        description.print()
    }?;
    Ok(ExitCode::SUCCESS)
}

/// A diskette of some other system is still a diskette, but a file of no known shape is not.
fn describe(target: &Target, opened: Opened) -> Result<Description> {
    let Opened {
        image,
        disk,
        notices,
        ..
    } = opened;
    let mut unsupported = None;
    let disk = match disk {
        Err(Error::Foreign(name)) => {
            unsupported = Some(name);
            None
        }
        Err(Error::Unrecognised)
            if image.geometry().is_some() || image.container() != Container::Raw =>
        {
            None
        }
        disk => Some(disk?),
    };
    let contents = |disk: &Disk| -> Result<_> {
        let files = target
            .list(disk)?
            .live()
            .filter(|entry| !entry.is_directory)
            .count();
        Ok(Contents {
            system: disk.system().name(),
            info: disk.info()?,
            files,
        })
    };
    let by_system = disk
        .as_ref()
        .and_then(|disk| disk.system().geometry(disk.volume()));
    Ok(Description {
        geometry: if image.container() == Container::Raw {
            by_system.or(image.geometry())
        } else {
            image.geometry().or(by_system)
        },
        damaged_sectors: image.flat().damaged().count(),
        contents: disk.as_ref().map(contents).transpose()?,
        unsupported,
        notices,
        image,
    })
}

impl Description {
    fn shows_wear(&self, hard: &[Psn]) -> bool {
        self.image.container().is_capture() || !hard.is_empty()
    }

    fn print(&self) -> Result<()> {
        let mut rows = Vec::new();
        let mut row = |label: &str, value: String| {
            rows.extend((!value.is_empty()).then(|| [label.to_owned(), value]))
        };
        row(
            "Container",
            format!("{}, {} bytes", self.image.container(), self.image.size()),
        );
        for (number, line) in self
            .image
            .comment()
            .unwrap_or_default()
            .trim()
            .lines()
            .enumerate()
        {
            row(if number == 0 { "Comment" } else { "" }, line.into());
        }
        row(
            "Geometry",
            self.geometry
                .map(|geometry| geometry.to_string())
                .unwrap_or_default(),
        );
        let Wear { unreadable, hard } = Wear::of(&self.image.flat());
        if self.damaged_sectors > 0 {
            let sectors = count(self.damaged_sectors, "sector");
            row(
                "Damage",
                format!("{sectors} cannot be read: {}", wear::list(&unreadable)),
            );
        }
        if !hard.is_empty() {
            let sectors = count(hard.len(), "sector");
            row(
                "Hard to read",
                format!("{sectors}, recovered: {}", wear::list(&hard)),
            );
        }
        row(
            "File system",
            match (&self.contents, self.unsupported) {
                (Some(contents), _) => contents.info.variant.clone(),
                (None, Some(name)) => format!("{name}, which is not supported"),
                (None, None) => "none that is known".into(),
            },
        );
        if let Some(Contents { info, files, .. }) = &self.contents {
            row("Name", info.label.clone());
            row("Files", files.to_string());
            row(
                "Free",
                format!(
                    "{} of {} sectors, {} bytes",
                    info.free_sectors,
                    info.sectors,
                    info.free_sectors * info.sector_size
                ),
            );
            for detail in &info.details {
                let mut label = detail.name.replace('_', " ");
                label[..1].make_ascii_uppercase();
                row(&label, detail.value.to_string());
            }
        }
        table::print([("", Align::Left); 2], &rows)
    }

    fn to_json(&self) -> serde_json::Value {
        let geometry = |geometry: Geometry| {
            json!({
                "cylinders": geometry.cylinders,
                "sides": geometry.sides,
                "sectors_per_track": geometry.sectors_per_track,
                "sector_size": geometry.sector_size,
                "encoding": geometry.recording.encoding.to_string(),
            })
        };
        let contents = self.contents.as_ref();
        let info = contents.map(|contents| &contents.info);
        let mut object = json!({
            "container": self.image.container().to_string().to_lowercase(),
            "comment": self.image.comment(),
            "geometry": self.geometry.map(geometry),
            "damaged_sectors": self.damaged_sectors,
            "filesystem": contents.map(|contents| contents.system),
            "variant": info.map(|info| &info.variant),
            "label": info.map(|info| &info.label),
            "files": contents.map(|contents| contents.files),
            "sector_size": info.map(|info| info.sector_size),
            "sectors": info.map(|info| info.sectors),
            "free_sectors": info.map(|info| info.free_sectors),
            "details": info.map(|info| table::details_json(&info.details)),
        });
        let Wear { unreadable, hard } = Wear::of(&self.image.flat());
        if self.shows_wear(&hard) {
            object["unreadable_psns"] = unreadable.iter().map(|psn| psn.0).collect();
            object["hard_psns"] = hard.iter().map(|psn| psn.0).collect();
        }
        if !self.notices.is_empty() {
            object["notices"] = self.notices.iter().map(ToString::to_string).collect();
        }
        if let Some(name) = self.unsupported {
            object["unsupported_filesystem"] = name.into();
        }
        object
    }
}
