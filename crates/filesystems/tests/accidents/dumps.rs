//! One accident at a time, in a raw dump.

use diskette::{BAD_SECTOR_FILLER, Container};
use filesystems::mdos::File;

use crate::known::{KNOWN, Known, known, open, open_side};
use crate::medium::{Medium, Surplus};

fn without(known: &Known, psn: usize) -> Vec<u8> {
    [&known.raw[..psn * 128], &known.raw[(psn + 1) * 128..]].concat()
}

/// The MDOS files, with the PSNs of their RIBs.
fn ribs(known: &Known) -> Vec<(usize, String)> {
    let files = File::all(&diskette::Flat::new(known.raw.clone()));
    files
        .iter()
        .map(|file| (file.entry.rib.0.into(), file.entry.name.to_string()))
        .collect()
}

#[test]
fn a_skipped_sector_damages_its_own_file_alone_and_convert_mends_the_rest() {
    let known = known("mdos", "single-sided");
    for (rib, name) in ribs(known) {
        let opened = open(without(known, rib + 2));
        let whole = known.whole_files(&opened);
        assert!(
            !whole.contains(&&*name) && whole.len() == known.files.len() - 1,
            "{name}: {whole:?}"
        );
        assert!(opened.notices[0].is_damage && known.after_put(&opened).is_none());
        for container in [Container::Raw, Container::Imd] {
            let mended = open(opened.convert(container).unwrap().0.bytes);
            assert_eq!(known.whole_files(&mended), whole, "{name} in {container}");
            assert!(mended.notices.is_empty() && known.after_put(&mended).is_some());
        }
    }
}

#[test]
fn a_gap_in_the_tables_loses_no_more_than_the_files_entered_there() {
    let known = known("mdos", "single-sided");
    for psn in 0..0x18 {
        let whole = known.whole_files(&open(without(known, psn)));
        assert!(whole.len() + 2 >= known.files.len(), "PSN {psn}: {whole:?}");
    }
}

#[test]
fn a_repeated_sector_and_a_dump_padded_to_size_are_realigned() {
    let known = known("mdos", "double-sided");
    let repeated = [&known.raw[..101 * 128], &known.raw[100 * 128..]].concat();
    let padded = [without(known, 100), vec![0; 128]].concat();
    for dump in [repeated, padded] {
        assert_eq!(known.whole_files(&open(dump)).len(), known.files.len() - 1);
    }
}

#[test]
fn another_order_of_sides_is_put_right_and_one_of_sectors_is_named() {
    let double = known("mdos", "double-sided");
    let tracks = || double.raw.chunks(26 * 128);
    let side_by_side: Vec<_> = tracks()
        .step_by(2)
        .chain(tracks().skip(1).step_by(2))
        .collect();
    double.assert_whole(&open(side_by_side.concat()));

    for interleave in [2, 3, 6, 13] {
        let mut medium = Medium::of(known("mdos", "single-sided"));
        for track in medium.tracks.values_mut() {
            track.sort_by_key(|sector| (sector.id[2] - 1) % interleave);
        }
        let error = open(medium.dump()).disk.unwrap_err().to_string();
        assert!(
            error.contains("another sector order"),
            "{interleave}: {error}"
        );
    }
}

#[test]
fn a_dump_of_both_heads_gives_the_volume_on_side_0() {
    let single = KNOWN
        .iter()
        .filter(|known| known.geometry.sides == 1 && known.system != "atari");
    for known in single {
        for surplus in [Surplus::Formatted, Surplus::Copy, Surplus::OldData] {
            let dump = Medium::of(known).with_side_1(surplus).dump();
            let opened = open(dump.clone());
            known.assert_whole(&opened);
            known.assert_whole(&open_side(dump, 0));
            assert_eq!(
                known.after_put(&opened).is_some(),
                surplus == Surplus::Formatted
            );
        }
        // The same size, but only padded.
        let mut padded = known.raw.clone();
        padded.resize(2 * known.raw.len(), 0);
        known.assert_whole(&open(padded));
    }
}

#[test]
fn a_dump_may_have_a_ninth_sector_or_each_track_twice() {
    for known in [known("fat12", "160k"), known("fat12", "320k")] {
        known.assert_whole(&open(Medium::of(known).with_a_spare_sector().dump()));
        known.assert_whole(&open(
            Medium::of(known).in_a_finer_drive(Surplus::Copy).dump(),
        ));
    }
}

#[test]
fn greaseweazles_filler_is_damage_that_a_drive_meets_and_the_file_keeps() {
    let known = known("mdos", "single-sided");
    let mut dump = known.raw.clone();
    dump[100 * 128..101 * 128].copy_from_slice(&BAD_SECTOR_FILLER.repeat(8));
    let opened = open(dump.clone());
    assert_eq!(known.whole_files(&opened).len(), known.files.len() - 1);
    let mut diskette = opened.image.diskette().unwrap();
    assert_eq!(
        diskette.track(3, 0).unwrap().sectors()[22].damage().count(),
        1
    );
    diskette.track_mut(0, 0).unwrap().sectors_mut()[0]
        .data
        .as_mut()
        .unwrap()
        .bytes[0] = b'X';
    let stored = opened.image.store(&diskette).unwrap();
    assert!(stored.losses.is_empty() && stored.bytes[1..] == dump[1..]);
}

#[test]
fn the_files_that_a_cut_dump_lacks_are_damaged_and_the_others_whole() {
    for known in KNOWN.iter().filter(|known| known.system != "atari") {
        let opened = open(known.raw[..known.raw.len() / 1024 / 4 * 1024].to_vec());
        assert!((1..known.files.len()).contains(&known.whole_files(&opened).len()));
        assert!(opened.shortfall().is_some());
    }
}
