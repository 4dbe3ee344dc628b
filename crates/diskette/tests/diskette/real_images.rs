//! Images made by other tools, against the digests that other tools give for their sector data.

use std::fs;
use std::path::{Path, PathBuf};

use diskette::{Container, Image};
use sha2::{Digest, Sha256};

pub fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().path())
}

#[test]
#[ignore = "needs the test data"]
fn each_gives_its_digest_and_keeps_it_through_imd_and_hfe() {
    let formats = test_support::data("formats");
    let mut cases = 0;
    for path in files_in(&formats)
        .filter(|path| path.is_dir())
        .flat_map(|folder| files_in(&folder))
    {
        let Ok(expected) = fs::read_to_string(path.with_added_extension("raw.sha256")) else {
            continue;
        };
        let mut image = Image::open(fs::read(&path).unwrap()).unwrap();
        for next in [Container::Imd, Container::Hfe, Container::Imd] {
            let raw = image.convert(Container::Raw).unwrap().bytes;
            let digest: String = Sha256::digest(raw)
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect();
            assert_eq!(
                (&*digest, image.flaw()),
                (expected.trim(), None),
                "{path:?} as {}",
                image.container()
            );
            image = Image::open(image.convert(next).unwrap().bytes).unwrap();
        }
        cases += 1;
    }
    assert!(cases > 0);
}
