//! Finding the files that may be images.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use diskette::StreamName;
use host::files::{folder_of, plain_words};

#[derive(Default)]
struct Search {
    images: Vec<PathBuf>,
    failures: Vec<String>,
    /// The files and folders that have been met, with links followed.
    seen: HashSet<PathBuf>,
}

/// The files at and under `paths`, each once, and a message for each path that cannot be searched.
/// Within a folder they are sorted, and hidden ones are passed over.
pub(super) fn images_in(paths: &[PathBuf]) -> (Vec<PathBuf>, Vec<String>) {
    let mut search = Search::default();
    let mut pending: Vec<_> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        match search.visit(&path) {
            Ok(contents) => pending.extend(contents.into_iter().rev()),
            Err(error) => {
                (search.failures).push(format!("{}: {}", path.display(), plain_words(error)))
            }
        }
    }
    (search.images, search.failures)
}

impl Search {
    /// Notes a file, or gives what a folder holds.
    fn visit(&mut self, path: &Path) -> std::io::Result<Vec<PathBuf>> {
        let real = fs::canonicalize(path)?;
        // A KryoFlux capture has a file for each track, and any of them leads to the rest.
        let stream = (real.file_name()).and_then(|name| StreamName::parse(name.to_str()?));
        let identity = stream.map_or(real.clone(), |name| {
            folder_of(&real).join(format!("{}*", name.prefix))
        });
        if !self.seen.insert(identity) {
            return Ok(Vec::new());
        }
        if !real.is_dir() {
            // Reading a pipe or a device might never end.
            self.images.extend(real.is_file().then(|| path.to_owned()));
            return Ok(Vec::new());
        }
        let mut contents = Vec::new();
        for entry in fs::read_dir(path)? {
            let entry = entry?;
            if !entry.file_name().as_encoded_bytes().starts_with(b".") {
                contents.push(entry.path());
            }
        }
        contents.sort();
        Ok(contents)
    }
}
