//! `exorciser dis`: S-records, Intel HEX or a binary image to source that assembles to the same bytes.

use crate::output;
use crate::output_paths::{deliver, refuse_clashes};
use crate::usage::hexadecimal;
use anyhow::{Context, Result, ensure};
use assembler::{Cpu, Hints, ListingError, SymbolFileError, Symbols};
use debugger::names;
use host::files::{self, Limit, has_extension};
use host::text;
use machine::CpuKind;
use srecord::{Program, intel_hex};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Where MDOS loads a command, and where its own resident part lies.
const COMMAND_ORIGIN: u16 = 0x2000;
const RESIDENT_ORIGIN: u16 = 0x0100;

/// Disassemble a program into source that assembles to the same bytes
#[derive(clap::Args)]
#[command(after_help = "Examples:
  exorciser dis hello.s19
  exorciser dis --cpu 6809 DIR.CM --symbols EQU.SA
  exorciser dis monitor.bin --origin F000 --entry F003 -o monitor.asm")]
pub struct Args {
    /// S-records, Intel HEX, or a binary image
    file: PathBuf,
    /// The processor
    #[arg(long, value_name = "6800|6809", default_value_t)]
    cpu: Cpu,
    /// Write the source here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Take FILE as a binary image that loads here [default: 2000 for .CM, 100 for MDOS.SY, otherwise 0]
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    origin: Option<u16>,
    /// An address, in hexadecimal, that is known to hold code
    #[arg(long, value_name = "ADDRESS", value_parser = hexadecimal::<u16>)]
    entry: Vec<u16>,
    /// Name addresses from a symbol file, a listing, or source such as EQU.SA
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    /// Take the byte after SWI as an MDOS function; implied for .CM and .SY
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

    let program = read_program(&args.file, args.origin)?;

    let mut hints = Hints::default();
    hints.cpu = args.cpu;
    hints.entries = args.entry;
    hints.system_calls = args.mdos || ["CM", "SY"].iter().any(|s| has_extension(&args.file, s));
    let kind = match args.cpu {
        Cpu::M6809 => CpuKind::M6809,
        _ => CpuKind::M6800,
    };
    for (name, address) in names::addresses(kind) {
        hints.machine_symbols.insert(name, address, false);
    }
    let calls = names::system_calls().map(|(number, name)| (number, name.to_owned()));
    hints.system_call_names = calls.collect();
    if let Some(path) = &args.symbols {
        let symbols = symbols_in(&station::sources::read(&host::HostStorage, path)?);
        hints.symbols = symbols.with_context(|| path.display().to_string())?;
    }
    let source = assembler::disassemble(&program, &hints);
    deliver(args.output.as_deref(), source.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn read_program(path: &Path, origin: Option<u16>) -> Result<Program> {
    let bytes = match origin {
        Some(_) => files::read(path, Limit::LARGE)?,
        None => text::read_records(path)?,
    };
    let text = text::decode(&bytes);
    let program = match origin {
        Some(origin) => image(origin, &bytes),
        None if srecord::is_srecords(&bytes) => srecord::parse(&bytes).map_err(Into::into),
        None if intel_hex::is_intel_hex(&text) => intel_hex::parse(&text).map_err(Into::into),
        None => image(usual_origin(path), &bytes),
    };
    program.with_context(|| path.display().to_string())
}

fn usual_origin(path: &Path) -> u16 {
    if has_extension(path, "CM") {
        return COMMAND_ORIGIN;
    }
    if (path.file_name()).is_some_and(|name| name.eq_ignore_ascii_case("MDOS.SY")) {
        return RESIDENT_ORIGIN;
    }
    if has_extension(path, "SY") {
        output::notice(
            "an overlay's address differs between versions of MDOS, and 0 is assumed; give \
             --origin, or get the file without --raw, as S-records",
        );
    }
    0
}

fn symbols_in(text: &str) -> Result<Symbols> {
    match text.parse() {
        Err(SymbolFileError::NotSymbols) => {}
        parsed => return Ok(parsed?),
    }
    let symbols = match assembler::read_listing("", text, None) {
        Err(ListingError::NotAListing) => Symbols::of_source(text),
        listed => listed?.symbols,
    };
    ensure!(
        symbols.iter().next().is_some(),
        "it defines no names, and is not a symbol file, a listing or source"
    );
    Ok(symbols)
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
