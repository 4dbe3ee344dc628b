//! `disk map`: who owns each sector, in the terminal or as a picture.

mod chart;
mod picture;
mod text;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};

use self::chart::Chart;
use super::target::Target;
use crate::usage::wrong_usage;
use host::files;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
    /// Draw the diskette into this PNG file instead
    #[arg(short, long, value_name = "PICTURE")]
    output: Option<PathBuf>,
    /// Replace a picture of the same name
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    if args
        .output
        .as_ref()
        .and_then(|path| path.extension())
        .is_some_and(|extension| !extension.eq_ignore_ascii_case("png"))
    {
        wrong_usage("the picture is a PNG; give it a name that ends in .png");
    }
    let name = args
        .target
        .path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let chart = args.target.inspect(|disk| Chart::of(disk, &name))?;
    match &args.output {
        None => text::print(&chart)?,
        Some(path) if path.is_file() && !args.force => {
            bail!(
                "{}: exists already; choose another name, or replace it with --force",
                path.display()
            )
        }
        Some(path) => files::write_atomically(path, &picture::draw(&chart)?)?,
    }
    Ok(ExitCode::SUCCESS)
}
