//! The captures in the test data, against what other decoders recover from them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use diskette::{Capture, Image, StreamName};
use sha2::{Digest, Sha256};

use crate::real_images::files_in;

fn open(path: &Path) -> Image {
    if path.is_dir() {
        let name = |path: &Path| StreamName::parse(path.file_name()?.to_str()?);
        let files = files_in(path).map(|path| (name(&path).unwrap(), fs::read(path).unwrap()));
        let files: Vec<_> = files.collect();
        let streams = files.iter().map(|(name, bytes)| (name.clone(), &bytes[..]));
        let capture = Capture::kryoflux(streams.collect()).unwrap();
        let tracks = (0..capture.track_count()).filter_map(|track| capture.decode(track));
        return Image::from_capture(&capture, tracks).unwrap();
    }
    let unpack = |_| {
        Command::new("gzip")
            .arg("-dc")
            .arg(path.with_added_extension("gz"))
            .output()
    };
    Image::open(
        fs::read(path)
            .or_else(|error| unpack(error).map(|gzip| gzip.stdout))
            .unwrap(),
    )
    .unwrap()
}

/// The digest of each good sector, by its side and number and the cylinder that it is on.
fn digests(image: &Image) -> BTreeMap<[u8; 3], String> {
    let mut digests = BTreeMap::new();
    for (cylinder, side, track) in image.diskette().unwrap().tracks() {
        for sector in track.sectors().iter().filter(|sector| sector.id_crc_good) {
            if let Some(data) = sector.data.as_ref().filter(|data| data.crc_good) {
                let digest = Sha256::digest(&data.bytes);
                let hex = digest.iter().map(|byte| format!("{byte:02x}")).collect();
                digests.insert([cylinder, side, sector.id.number], hex);
            }
        }
    }
    digests
}

#[test]
#[ignore = "needs the test data, and gzip"]
fn all_that_greaseweazle_recovers_is_recovered_and_more() {
    let captures = test_support::data("flux/captures");
    let tables = ["made", "real"]
        .into_iter()
        .flat_map(|kind| files_in(&captures.join(kind)));
    let (mut ours, mut theirs) = (0, 0);
    for table in tables.filter(|path| path.extension().is_some_and(|own| own == "tsv")) {
        let text = fs::read_to_string(&table).unwrap();
        let Some(rows) =
            text.strip_prefix("cylinder\thead\tsector\tbytes\tsha256\tgw\tgw_tuned\thxc\n")
        else {
            continue;
        };
        let image = open(&table.with_extension(""));
        assert_eq!(image.flaw(), None, "{table:?}");
        let digests = digests(&image);
        for row in rows.lines() {
            let row: Vec<_> = row.split('\t').collect();
            let mut place: [u8; 3] = [0, 1, 2].map(|column| row[column].parse().unwrap());
            // The table counts the head's positions, and this side has a track at every second one.
            if table.ends_with("bbc-fm-v3.hfe.tsv") && place[1] == 0 {
                place[0] /= 2;
            }
            match digests.get(&place) {
                Some(digest) => assert_eq!(digest, row[4], "{table:?}: {place:?} is wrong"),
                None => assert_eq!(row[5..], ["0"; 3], "{table:?}: {place:?} is lost"),
            }
            ours += usize::from(digests.contains_key(&place));
            theirs += usize::from(row[6] == "1");
        }
    }
    println!("{ours} sectors, and Greaseweazle when tuned {theirs}");
    assert!(theirs > 0 && ours > theirs + 60, "{ours} against {theirs}");
}

#[test]
#[ignore = "needs the test data"]
fn streams_of_another_format_give_no_sectors() {
    let image = open(&test_support::data("flux/captures/real/q1-8inch"));
    assert_eq!((image.flaw(), digests(&image).len()), (None, 0));
}
