//! Random mixes of accidents. Every file is right or reported, and `put` refuses or harms nothing.

use diskette::BAD_SECTOR_FILLER;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::known::{KNOWN, open};
use crate::medium::{Medium, Surplus};

fn surplus() -> impl Strategy<Value = Surplus> {
    select(&Surplus::ALL[..])
}

proptest! {
    #![proptest_config(Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    })]

    #[test]
    fn in_reading_tracks(
        known in 0..KNOWN.len(),
        side_1 in weighted(0.4, surplus()),
        between in weighted(0.3, surplus()),
        beyond in weighted(0.3, (1..4_u8, surplus())),
        (spare, swapped) in (prop::bool::weighted(0.2), prop::bool::weighted(0.1)),
        first_id in select(&[0, 0, 0, 1, 255][..]),
        missed_step in weighted(0.2, (1..35_u8, select(&[1, 3, 99][..]))),
        lost_track in weighted(0.15, (0..35_u8, select(&[Surplus::Nothing, Surplus::Stray][..]))),
        bad_sector in weighted(0.15, any::<Index>()),
    ) {
        let known = &KNOWN[known];
        let mut medium = Medium::of(known);
        let mut is_harmless = missed_step.is_none() && lost_track.is_none() && bad_sector.is_none();
        // An EXORdisk's tracks are full.
        if spare && known.geometry.sectors_per_track < 26 {
            medium = medium.with_a_spare_sector();
        }
        // A drive with one head gives side 0 or nothing for side 1 of a volume that has two.
        let has_two = known.geometry.sides > 1;
        if let Some(side_1) = side_1.filter(|side_1| !has_two || [Surplus::Nothing, Surplus::Copy].contains(side_1)) {
            medium = medium.with_side_1(side_1);
            is_harmless &= !has_two;
        }
        if let Some((distance, mark)) = beyond {
            medium = medium.with_a_track_beyond(distance, mark);
        }
        if let Some((cylinder, left)) = lost_track {
            medium = medium.with_a_lost_track(cylinder, left);
        }
        medium = medium.with_ids_from(first_id);
        if let Some((first, count)) = missed_step {
            medium = medium.with_a_missed_step(first, count);
        }
        if let Some(between) = between.filter(|_| known.geometry.cylinders <= 40) {
            medium = medium.in_a_finer_drive(between);
        }
        if swapped {
            medium = medium.with_sides_swapped();
        }
        if let Some(index) = bad_sector {
            let count = medium.sectors().count();
            let sector = medium.sectors().nth(index.index(count)).unwrap();
            sector.data.fill(0x55);
            sector.crc_good = false;
        }

        let opened = open(medium.imd());
        known.whole_files(&opened);
        let changed = known.after_put(&opened);
        if is_harmless {
            known.assert_whole(&opened);
            prop_assert!(changed.is_some(), "{:?}", opened.image.why_read_only());
        }
    }

    #[test]
    fn in_dumping_sectors(
        known in 0..KNOWN.len(),
        skips in prop::collection::vec((any::<Index>(), select(&[1, 1, 1, 2, 9][..])), 0..3),
        filler in weighted(0.3, any::<Index>()),
        cut in select(&[0, 0, 2, 5][..]),
    ) {
        let known = &KNOWN[known];
        let size = usize::from(known.geometry.sector_size);
        let bad = BAD_SECTOR_FILLER.repeat(size / BAD_SECTOR_FILLER.len());
        let mut sectors: Vec<_> = known.raw.chunks(size).collect();
        if let Some(index) = filler {
            *index.get_mut(&mut sectors) = &bad;
        }
        for (index, count) in &skips {
            let first = index.index(sectors.len() - count);
            sectors.drain(first..first + count);
        }
        sectors.truncate(sectors.len() - cut);

        let opened = open(sectors.concat());
        known.whole_files(&opened);
        known.after_put(&opened);
        if skips.is_empty() && filler.is_none() {
            known.assert_whole(&opened);
        }
    }
}
