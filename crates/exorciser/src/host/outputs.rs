//! Files that a user names for output, where one slip of the hand could cost a diskette or a source.

use super::files::{self, Limit};
use super::output;
use crate::cli::wrong_usage;
use anyhow::{Result, ensure};
use diskette::{Container, Image};
use std::path::{Path, PathBuf};

/// Refuses a file that holds a diskette, whatever its name.
pub fn refuse_diskette(path: &Path) -> Result<()> {
    let is_diskette = |image: Image| {
        let is_text = image.bytes().iter().all(|byte| (1..0x80).contains(byte));
        image.container() != Container::Raw
            || !is_text
                && (image.geometry().is_some() || filesystems::recognise(&image.flat()).is_ok())
    };
    let old = path
        .is_file()
        .then(|| files::read(path, Limit::LARGE).ok())
        .flatten();
    ensure!(
        !old.and_then(|bytes| Image::open(bytes).ok())
            .is_some_and(is_diskette),
        "{}: this is the image of a diskette; choose another name for the output",
        path.display()
    );
    Ok(())
}

/// Stops before an output replaces a diskette, an input, or another output.
pub fn refuse_clashes(inputs: &[PathBuf], outputs: &[&Option<PathBuf>]) -> Result<()> {
    let identity = |path: &PathBuf| path.canonicalize().or_else(|_| std::path::absolute(path));
    let mut taken: Vec<PathBuf> = inputs.iter().flat_map(identity).collect();
    for path in outputs.iter().copied().flatten() {
        let is_device = path.exists() && !path.is_file();
        if let (Ok(identity), false) = (identity(path), is_device) {
            if taken.contains(&identity) {
                let name = output::harmless(&path.to_string_lossy());
                wrong_usage(format!(
                    "{name} is also an input or another output; choose another name"
                ));
            }
            taken.push(identity);
        }
        refuse_diskette(path)?;
    }
    Ok(())
}

/// Writes a result to a file, or to standard output if that is `-` or there is none.
pub fn deliver(path: Option<&Path>, bytes: &[u8]) -> Result<()> {
    match path.filter(|path| *path != "-") {
        Some(path) => files::write_atomically(path, bytes),
        None => output::write(bytes),
    }
}
