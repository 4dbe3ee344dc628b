//! `exorciser asm`: source files to S-records or a binary image, a listing and symbols.

use crate::output;
use crate::output_paths::{deliver, refuse_clashes};
use crate::usage::hexadecimal;
use anyhow::{Result, bail};
use assembler::{Cpu, Source};
use host::HostStorage;
use host::files::has_extension;
use station::sources;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Assemble 6800 or 6809 source
#[derive(clap::Args)]
#[command(after_help = "Examples:
  exorciser asm hello.asm -o hello.s19 --listing hello.lst
  exorciser asm EQU.SA PROG.SA -o prog.bin
  exorciser asm --cpu 6809 monitor.asm -o monitor.rom")]
pub struct Args {
    /// Source files, read as one text in this order
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// The processor [default: that of the source's CPU directive, otherwise 6800]
    #[arg(long, value_name = "6800|6809")]
    cpu: Option<Cpu>,
    /// Whose rules to read the source by [default: judged from each file]
    #[arg(long)]
    dialect: Option<Dialect>,
    /// Write the program here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to write the program [default: binary for .bin and .rom, otherwise srecords]
    #[arg(long)]
    format: Option<Format>,
    /// The byte for the gaps in a binary image, in hexadecimal
    #[arg(long, value_name = "BYTE", default_value = "00", value_parser = hexadecimal::<u8>)]
    fill: u8,
    /// Write a listing, which also gives the debugger the symbols and the source lines
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
    /// Write the symbols, for the debugger and for `dis`
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    /// Define a symbol as EQU does; the value is 1 if none is given
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Give all operators the same precedence, as Motorola's ASM does and RASM does not
    #[arg(long)]
    left_to_right: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Motorola S-records, which EXbug and EXBIN load
    Srecords,
    /// Memory from the lowest address to the highest
    Binary,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Dialect {
    /// Motorola's: a blank ends the operands
    Rasm,
    /// Operands may have blanks, and comments start with a semicolon
    Free,
    /// As free, with crasm's precedence, local labels and macros
    Crasm,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let mut inputs = Vec::new();
    let mut read = |path: &Path| -> Result<Source> {
        inputs.push(path.to_owned());
        Ok(Source::new(
            path.to_string_lossy(),
            sources::read(&HostStorage, path)?,
        ))
    };
    let mut sources: Vec<Source> = args.define.iter().map(|text| definition(text)).collect();
    if args.left_to_right {
        sources.push(left_to_right());
    }
    sources.extend(args.dialect.map(|dialect| {
        let option = match dialect {
            Dialect::Rasm => " OPT RASM",
            Dialect::Free => " OPT FREE",
            Dialect::Crasm => " OPT CRASM",
        };
        Source::new("--dialect", option)
    }));
    for path in &args.sources {
        sources.push(read(path)?);
    }
    let cpu = args.cpu.unwrap_or_default();
    let mut assemble = |sources: &[Source]| {
        assembler::assemble_for(cpu, sources, &mut |including, wanted| {
            read(&sources::beside(&HostStorage, including, wanted))
                .map_err(|error| format!("{error:#}"))
        })
    };
    let assembly = match assemble(&sources) {
        Ok(assembly) => assembly,
        Err(errors) => {
            output::report(&errors);
            sources.insert(0, left_to_right());
            if assemble(&sources).is_ok() {
                output::notice(
                    "it assembles with --left-to-right, as Motorola's ASM and as9 read it",
                );
            }
            let plural = if errors.count == 1 { "" } else { "s" };
            bail!("{} error{plural}; nothing was written", errors.count);
        }
    };
    if args.cpu.is_some_and(|cpu| cpu != assembly.cpu) {
        let named = assembly.cpu;
        bail!("--cpu says {cpu}, but the source says CPU {named}; nothing was written");
    }
    assembly.warnings.iter().for_each(output::report);
    if assembly.program.runs().is_empty() {
        output::notice("the source makes no bytes");
    }
    refuse_clashes(&inputs, &[&args.output, &args.listing, &args.symbols])?;

    let is_image = |path: &Path| has_extension(path, "bin") || has_extension(path, "rom");
    let named_format = (args.output.as_deref()).and_then(|p| is_image(p).then_some(Format::Binary));
    let bytes = match args.format.or(named_format) {
        Some(Format::Srecords) | None => assembly.program.to_string().into_bytes(),
        Some(Format::Binary) => {
            let image = assembly.program.image(args.fill);
            image.map(|image| image.bytes).unwrap_or_default()
        }
    };
    deliver(args.output.as_deref(), &bytes)?;
    if let Some(path) = &args.listing {
        deliver(Some(path), assembly.listing.to_string().as_bytes())?;
    }
    if let Some(path) = &args.symbols {
        deliver(Some(path), assembly.symbols.to_string().as_bytes())?;
    }
    Ok(ExitCode::SUCCESS)
}

fn left_to_right() -> Source {
    Source::new("--left-to-right", " OPT LTR")
}

fn definition(text: &str) -> Source {
    let (name, value) = text.split_once('=').unwrap_or((text, "1"));
    Source::new("--define", format!("{name} EQU {value}"))
}
