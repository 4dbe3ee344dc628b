//! `exorciser dis`: S-records or a binary image to source that assembles to the same bytes.

use crate::output_paths::{deliver, refuse_clashes};
use crate::usage::hexadecimal;
use anyhow::{Context, Result, ensure};
use assembler::Hints;
use host::files::{self, Limit, has_extension};
use host::text;
use srecord::Program;
use std::path::PathBuf;
use std::process::ExitCode;

/// Where MDOS loads a command.
const COMMAND_ORIGIN: u16 = 0x2000;

/// Disassemble a program into source that assembles to the same bytes
#[derive(clap::Args)]
#[command(after_help = "Examples:
  exorciser dis hello.s19
  exorciser dis monitor.bin --origin F000 --entry F003 -o monitor.asm")]
pub struct Args {
    /// S-records, or a binary image
    file: PathBuf,
    /// Write the source here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Take FILE as a binary image that loads here [default: 2000 for .CM, otherwise 0]
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    origin: Option<u16>,
    /// An address, in hexadecimal, that is known to hold code
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    entry: Vec<u16>,
    /// Name addresses from a symbol file of `asm --symbols`
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    /// Take the byte after SWI as an MDOS function; implied for .CM
    #[arg(long)]
    mdos: bool,
    /// Replace the file of -o, if it exists
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let mut inputs = vec![args.file.clone()];
    inputs.extend(args.symbols.clone());
    refuse_clashes(&inputs, &[&args.output])?;
    if let Some(path) = args.output.as_ref().filter(|path| path.is_file()) {
        ensure!(
            args.force,
            "{}: exists already; --force replaces it",
            path.display()
        );
    }

    let is_command = has_extension(&args.file, "CM");
    let bytes = match args.origin {
        Some(_) => files::read(&args.file, Limit::LARGE)?,
        None => text::read_records(&args.file)?,
    };
    let program = match args.origin {
        None if srecord::is_srecords(&bytes) => srecord::parse(&bytes).map_err(Into::into),
        None if is_command => image(COMMAND_ORIGIN, &bytes),
        origin => image(origin.unwrap_or(0), &bytes),
    };
    let program = program.with_context(|| args.file.display().to_string())?;

    let mut hints = Hints::default();
    hints.entries = args.entry;
    hints.system_calls = args.mdos || is_command;
    if let Some(path) = &args.symbols {
        let symbols = text::read(path, Limit::LARGE)?.parse();
        hints.symbols = symbols.with_context(|| path.display().to_string())?;
    }
    let source = assembler::disassemble(&program, &hints);
    deliver(args.output.as_deref(), source.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn image(origin: u16, bytes: &[u8]) -> Result<Program> {
    let (size, room) = (bytes.len(), 0x1_0000 - usize::from(origin));
    ensure!(
        size <= room,
        "it has {size} bytes, and only {room} fit from ${origin:04X} to $FFFF; \
         check the file and --origin"
    );
    let mut program = Program::default();
    program.push(origin, bytes);
    Ok(program)
}
