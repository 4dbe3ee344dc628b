//! Files that a user names for output, where one slip of the hand could cost a diskette or a source.

use crate::output;
use crate::usage::wrong_usage;
use anyhow::Result;
use host::{HostStorage, files};
use station::image::refuse_diskette;
use std::path::{Path, PathBuf};

/// Stops before an output replaces a diskette, an input, or another output.
pub fn refuse_clashes(inputs: &[PathBuf], outputs: &[&Option<PathBuf>]) -> Result<()> {
    let identity = |path: &PathBuf| files::canonical(path).or_else(|_| std::path::absolute(path));
    let mut taken: Vec<PathBuf> = inputs.iter().flat_map(identity).collect();
    for path in outputs.iter().copied().flatten() {
        if let (Ok(identity), false) = (identity(path), files::is_device(path)) {
            if taken.contains(&identity) {
                let name = output::escape_controls(&path.to_string_lossy());
                wrong_usage(format!(
                    "{name} is also an input or another output; choose another name"
                ));
            }
            taken.push(identity);
        }
        refuse_diskette(&HostStorage, path)?;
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
