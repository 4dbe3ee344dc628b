//! One accident at a time, in an image that records tracks.

use diskette::{Container, Damage, Geometry, Image};
use filesystems::{Fault, Opened, Severity};

use crate::known::{KNOWN, known, open, open_side};
use crate::medium::{Medium, Surplus};

fn says(opened: &Opened, words: &str) -> bool {
    opened
        .notices
        .iter()
        .any(|notice| notice.text.contains(words))
}

#[test]
fn a_sound_diskette_needs_no_notice_in_any_container() {
    for known in KNOWN.iter() {
        for image in [known.raw.clone(), Medium::of(known).imd()] {
            let opened = open(image);
            known.assert_whole(&opened);
            assert_eq!(
                (&opened.notices[..], opened.image.why_read_only()),
                (&[][..], None)
            );
        }
    }
}

#[test]
fn a_volume_is_found_over_an_older_format_of_twice_its_tracks() {
    let known = known("fat12", "160k");
    let older = Medium::of(known).in_a_finer_drive(Surplus::OldData);
    let mut medium = Medium::of(known).in_a_finer_drive(Surplus::Nothing);
    let side_1 = older.with_side_1(Surplus::OldData).tracks.into_iter();
    medium
        .tracks
        .extend(side_1.filter(|((_, side), _)| *side == 1));
    let opened = open(medium.imd());
    known.assert_whole(&opened);
    known.assert_whole(&open(known.after_put(&opened).unwrap()));
}

#[test]
fn what_is_set_aside_stays_in_the_file() {
    let known = known("fat12", "160k");
    let medium = Medium::of(known)
        .with_a_spare_sector()
        .with_side_1(Surplus::OldData);
    let medium = medium.in_a_finer_drive(Surplus::Formatted);
    let opened = open(medium.imd());
    assert_eq!(opened.image.geometry(), Some(known.geometry));
    let changed = known.after_put(&opened).unwrap();
    let aside = medium.tracks.iter().flat_map(|(&(position, side), track)| {
        let is_used = position % 2 == 0 && side == 0;
        track.iter().filter(move |_| !is_used && position < 12)
    });
    for sector in aside {
        assert!(changed.windows(512).any(|bytes| bytes == sector.data));
    }
    let spare = open(changed).image.diskette().unwrap();
    assert!(
        spare
            .tracks()
            .all(|(.., track)| track.sectors()[8].bytes() == [0xF6; 512])
    );
}

#[test]
fn a_drive_gets_one_side_and_its_changes_go_back_beside_the_other() {
    let known = known("mdos", "single-sided");
    for surplus in [
        Surplus::Formatted,
        Surplus::OldData,
        Surplus::Copy,
        Surplus::Stray,
    ] {
        let file = Medium::of(known).with_side_1(surplus).imd();
        let image = open(file.clone()).image;
        let mut diskette = image.diskette().unwrap();
        assert_eq!(
            (diskette.sides(), diskette.flat().unwrap().bytes()),
            (1, &known.raw[..])
        );
        diskette.track_mut(76, 0).unwrap().sectors_mut()[0]
            .data
            .as_mut()
            .unwrap()
            .bytes[0] = 1;
        let stored = image.store(&diskette).unwrap().bytes;
        let side_1 = |file| {
            Image::open(file)
                .unwrap()
                .side(1)
                .unwrap()
                .diskette()
                .unwrap()
        };
        assert!(side_1(stored.clone()) == side_1(file));
        assert_eq!(open(stored).image.flat().bytes()[76 * 26 * 128], 1);
    }
}

#[test]
fn each_side_of_a_flippy_is_a_diskette() {
    let (front, back) = (known("fat12", "180k"), known("os9", "coco"));
    let mut medium = Medium::of(front);
    medium
        .tracks
        .extend(Medium::of(back).with_sides_swapped().tracks);
    assert!(says(&open(medium.imd()), "--side 1"));
    front.assert_whole(&open_side(medium.imd(), 0));
    back.assert_whole(&open_side(medium.imd(), 1));
    let copy = open(medium.imd()).convert(Container::Hfe).unwrap().0;
    back.assert_whole(&open_side(copy.bytes, 1));
}

#[test]
fn half_of_a_double_sided_volume_is_damaged_and_takes_no_file() {
    for known in KNOWN.iter().filter(|known| known.geometry.sides > 1) {
        for surplus in [Surplus::Nothing, Surplus::Copy] {
            let opened = open(Medium::of(known).with_side_1(surplus).imd());
            assert!(known.whole_files(&opened).len() < known.files.len());
            assert!(says(&opened, "two sides") && known.after_put(&opened).is_none());
        }
        assert!(open_side(Medium::of(known).imd(), 0).disk.is_err());
    }
}

#[test]
fn tracks_after_a_missed_step_are_placed_by_their_ids() {
    let known = known("mdos", "single-sided");
    known.assert_whole(&open(Medium::of(known).with_a_missed_step(6, 99).imd()));

    // Free space is damaged too.
    let opened = open(Medium::of(known).with_a_missed_step(74, 1).imd());
    known.assert_whole(&opened);
    let first = opened.check().unwrap().remove(0);
    assert_eq!(
        (first.fault, first.severity),
        (Fault::Placement, Severity::Problem)
    );
}

#[test]
fn a_sector_with_a_wrong_id_or_two_contents_is_damaged() {
    let mut medium = Medium::of(known("fat12", "180k"));
    medium.tracks.get_mut(&(3, 0)).unwrap()[0].id[0] = 4;
    let track = medium.tracks.get_mut(&(5, 0)).unwrap();
    track.push(track[0].clone());
    track[0].data[0] ^= 1;
    let volume = open(medium.imd()).image.flat();
    let damage = Vec::from_iter(
        volume
            .damaged()
            .map(|(bytes, damage)| (bytes.start / 512, damage)),
    );
    assert_eq!(
        damage,
        [(27, Damage::WrongCylinder), (45, Damage::Uncertain)]
    );
}

#[test]
fn ids_that_only_repeat_the_position_or_say_nothing_do_no_harm() {
    let known = known("fat12", "360k");
    for between in [Surplus::Nothing, Surplus::Copy] {
        let mut medium = Medium::of(known).in_a_finer_drive(between);
        for (&(position, _), track) in &mut medium.tracks {
            track.iter_mut().for_each(|sector| sector.id[0] = position);
        }
        known.assert_whole(&open(medium.imd()));
    }
    let mut medium = Medium::of(known);
    medium.sectors().for_each(|sector| sector.id[0] = 0);
    known.assert_whole(&open(medium.imd()));
}

#[test]
fn os9_may_have_a_short_first_track_whether_or_not_it_says_so() {
    let known = known("os9", "coco");
    for stated in [16, 0, 18] {
        let mut raw = known.raw.clone();
        raw[0x4B] = stated;
        let mut data = raw.chunks(256);
        let mut medium = Medium::of(known);
        medium.tracks.get_mut(&(0, 0)).unwrap().truncate(16);
        medium
            .sectors()
            .for_each(|sector| sector.data = data.next().unwrap().into());
        let opened = open(medium.imd());
        known.assert_whole(&opened);
        assert!(known.after_put(&opened).is_some());
    }
}

#[test]
fn with_no_file_system_only_a_stray_or_copied_side_is_left_aside() {
    let mut medium = Medium::of(known("mdos", "single-sided"));
    medium.sectors().for_each(|sector| sector.data.reverse());
    let geometry = |medium: Medium| open(medium.imd()).image.geometry();
    let mut stray = medium.clone().with_side_1(Surplus::Stray);
    stray
        .tracks
        .retain(|&(cylinder, side), _| side == 0 || cylinder == 76);
    assert_eq!(geometry(stray), Some(Geometry::SINGLE_SIDED));
    assert_eq!(
        geometry(medium.clone().with_side_1(Surplus::Copy)),
        Some(Geometry::SINGLE_SIDED)
    );
    assert_eq!(
        geometry(medium.with_side_1(Surplus::Formatted)),
        Some(Geometry::DOUBLE_SIDED)
    );
}
