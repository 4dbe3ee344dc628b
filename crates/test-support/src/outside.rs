//! The outside test data: ROMs, diskettes and recordings that are not ours to publish.

use std::env;
use std::path::{Path, PathBuf};

const EXPECTED_FILES: &str = include_str!("../expected-files.txt");

/// A file or folder of the data, which lies in `EXORCISER_TEST_DATA`, or else in `../shared`.
///
/// # Panics
///
/// If it is missing, or if a folder lacks a file that `expected-files.txt` lists beneath it. So a
/// test that takes whatever a folder holds cannot pass on less than it should.
#[track_caller]
pub fn data(name: &str) -> PathBuf {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let root = project.join(env::var_os("EXORCISER_TEST_DATA").unwrap_or("../shared".into()));
    if let Some(path) = first_missing(name, |path| root.join(path).exists()) {
        let path = root.join(path);
        panic!("{} is missing: set EXORCISER_TEST_DATA", path.display());
    }
    root.join(name)
}

fn first_missing(name: &str, exists: impl Fn(&Path) -> bool) -> Option<PathBuf> {
    let beneath = expected_files().filter(|file| file.starts_with(name));
    let mut needed = [PathBuf::from(name)].into_iter().chain(beneath);
    needed.find(|path| !exists(path))
}

fn expected_files() -> impl Iterator<Item = PathBuf> {
    let lines = EXPECTED_FILES.lines().filter(|line| !line.starts_with('#'));
    let mut folder = "";
    lines
        .flat_map(str::split_whitespace)
        .filter_map(move |word| {
            if word.ends_with('/') {
                folder = word;
                return None;
            }
            Some(Path::new(folder).join(word))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_file_is_missed_in_each_folder_above_it_and_nowhere_else() {
        let lost = Path::new("formats/atari/user-ed.atr.files");
        let missing = |name| first_missing(name, |path| path != lost);
        for name in [
            "formats",
            "formats/atari",
            "formats/atari/user-ed.atr.files",
        ] {
            assert_eq!(missing(name).as_deref(), Some(lost));
        }
        assert_eq!(missing("formats/os9"), None);
    }
}
