//! `disk map`: who owns each sector.

mod chart;
mod text;

use std::process::ExitCode;

use anyhow::Result;

use self::chart::Chart;
use super::target::Target;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: Target,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let name = args
        .target
        .path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    text::print(&args.target.inspect(|disk| Chart::of(disk, &name))?)?;
    Ok(ExitCode::SUCCESS)
}
