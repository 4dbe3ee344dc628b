//! Assembles the firmware and the starter diskette, for `src/lib.rs` to embed.

mod starter;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use assembler::{Assembly, Source};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What an erased EPROM holds.
const ERASED: u8 = 0xFF;

fn main() -> ExitCode {
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn build() -> Result<()> {
    rom("monitor", 0xF000, 3072)?;
    rom("prom", 0xE800, 1024)?;
    rom("monitor09", 0xF000, 3072)?;
    rom("prom09", 0xE800, 1024)?;
    output("starter.dsk", starter::image()?)
}

/// Assembles `NAME/NAME.asm` into `NAME.bin`, `NAME.sym` and `NAME.lst`. Every byte must lie in
/// the socket.
fn rom(name: &str, base: usize, size: usize) -> Result<()> {
    let path = format!("{name}/{name}.asm");
    let mut image = vec![ERASED; size];
    let assembly = assemble(&path)?;
    for run in assembly.program.runs() {
        let (start, end, limit) = (usize::from(run.address), run.end(), base + size);
        if start < base || end > limit {
            let (last, top) = (end - 1, limit - 1);
            let fault = format!("${start:04X}-${last:04X} does not fit in ${base:04X}-${top:04X}");
            return Err(format!("{path}: {fault}").into());
        }
        image[start - base..end - base].copy_from_slice(&run.bytes);
    }
    output(&format!("{name}.bin"), image)?;
    output(&format!("{name}.lst"), assembly.listing.to_string())?;
    output(&format!("{name}.sym"), assembly.symbols.to_string())
}

/// A warning stops the build too: one of them is for code that runs over a fixed entry point.
fn assemble(path: &str) -> Result<Assembly> {
    let source = |path: &Path| Ok(Source::new(path.to_string_lossy(), read(path)?));
    let mut include =
        |including: &str, wanted: &str| source(&Path::new(including).with_file_name(wanted));
    let assembly = assembler::assemble(&[source(Path::new(path))?], &mut include)?;
    match assembly.warnings.first() {
        Some(warning) => Err(warning.clone().into()),
        None => Ok(assembly),
    }
}

fn read(path: &Path) -> std::result::Result<String, String> {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).map_err(|cause| format!("{}: {cause}", path.display()))
}

fn output(name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    Ok(fs::write(folder.join(name), contents)?)
}
