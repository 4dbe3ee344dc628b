//! What each container keeps, and what it reports as lost.

use diskette::{
    Container, Damage, Diskette, Error, Geometry, Image, Loss, Sector, SideOrder, Track,
};

use crate::support::{around, faulty, lines, pattern, patterned, sector, sectors, stored};

#[test]
fn every_usual_geometry_goes_through_imd_and_hfe_unchanged() {
    for geometry in [
        Geometry::SINGLE_SIDED,
        Geometry::DOUBLE_SIDED,
        Geometry::new(4, 1, 16, 128),
        Geometry::new(4, 1, 18, 128),
        Geometry::new(4, 1, 26, 128),
        Geometry::new(4, 1, 10, 256).with_first_sector(0),
        Geometry::new(4, 2, 18, 256),
        Geometry::new(4, 2, 9, 512),
        Geometry::new(4, 2, 18, 512),
        Geometry::new(77, 1, 8, 1024),
    ] {
        let mut image = Image::from_raw(geometry, pattern(geometry.size()));
        for container in [
            Container::Imd,
            Container::Hfe,
            Container::Imd,
            Container::Raw,
        ] {
            let converted = image.convert(container).unwrap();
            assert_eq!(converted.losses, [], "{geometry} to {container}");
            image = Image::open(converted.bytes).unwrap();
            assert_eq!(image.container(), container);
            assert!(
                container == Container::Raw || image.geometry() == Some(geometry),
                "{geometry} in {container}"
            );
        }
        assert!(image.bytes() == pattern(geometry.size()), "{geometry}");
    }
}

#[test]
fn imd_and_hfe_keep_faults_and_interleave() {
    for container in [Container::Imd, Container::Hfe] {
        assert_eq!(container.write(&faulty()).unwrap().losses, []);
        assert_eq!(
            sectors(&stored(container, &faulty()).diskette().unwrap()),
            sectors(&faulty())
        );
    }
}

#[test]
fn a_raw_image_reports_each_loss_and_no_later_sector_moves() {
    let mut diskette = faulty();
    sector(&mut diskette, 0x200).id_crc_good = false;
    sector(&mut diskette, 0x210).id.cylinder = 99;
    let (track, _) = around(&mut diskette, 0x300);
    track.push(track[0].clone());
    let raw = stored(Container::Hfe, &diskette)
        .convert(Container::Raw)
        .unwrap();
    assert_eq!(
        lines(&raw.losses),
        [
            "PSN $30: bad data CRC",
            "PSN $40: deleted-data mark",
            "PSN $50: no data field",
            "PSN $9D: missing sector",
            "PSN $200: bad ID CRC",
            "PSN $210: an ID that names another cylinder or head",
            "PSN $104: the interleave of its track",
            "cylinder 29, side 0, sector 1: an extra sector",
        ]
    );
    let mut expected = pattern(256_256);
    for psn in [0x50, 0x9D] {
        expected[psn * 128..][..128].fill(0xE5);
    }
    assert!(raw.bytes == expected);
    assert_eq!(
        lines(&Container::Imd.write(&diskette).unwrap().losses),
        ["PSN $200: bad ID CRC"]
    );
}

#[test]
fn missing_tracks_and_edge_sectors_keep_their_places_in_any_geometry() {
    let geometry = Geometry::new(6, 2, 9, 512);
    let (mut diskette, mut expected) = (patterned(geometry), pattern(geometry.size()));
    diskette.track_mut(0, 0).unwrap().sectors_mut().remove(0);
    diskette.set_track(2, 1, Track::blank());
    diskette.track_mut(5, 1).unwrap().sectors_mut().pop();
    for missing in [0..1, 45..54, 107..108] {
        expected[missing.start * 512..missing.end * 512].fill(0xE5);
    }
    let flat = stored(Container::Imd, &diskette).flat();
    assert!(flat.bytes() == expected);
    assert_eq!(flat.damaged().count(), 11);
    assert_eq!(
        [flat.damage(511..513), flat.damage(512..45 * 512)],
        [Some(Damage::Missing), None]
    );
}

#[test]
fn a_single_density_first_track_keeps_its_own_size() {
    let mut diskette = patterned(Geometry::new(77, 1, 26, 256));
    diskette.set_track(
        0,
        0,
        patterned(Geometry::SINGLE_SIDED)
            .track(0, 0)
            .unwrap()
            .clone(),
    );
    for container in [Container::Imd, Container::Hfe] {
        let flat = stored(container, &diskette).flat();
        assert_eq!(
            (flat.bytes().len(), flat.damaged().count()),
            (26 * 128 + 76 * 26 * 256, 0)
        );
    }
}

#[test]
fn writing_through_the_flat_view_mends_those_sectors_and_no_others() {
    for container in [Container::Imd, Container::Hfe] {
        let image = stored(container, &faulty());
        let mut flat = image.flat();
        assert!(image.store_flat(&flat).unwrap().bytes == image.bytes());
        flat.write(0x9D * 128, &[0xE5; 128]).unwrap();
        flat.bytes_mut()[0x30 * 128] ^= 1;
        flat.bytes_mut()[0x41 * 128] ^= 1;
        let after = Image::open(image.store_flat(&flat).unwrap().bytes)
            .unwrap()
            .flat();
        assert!(after.bytes() == flat.bytes());
        let damaged: Vec<_> = after
            .damaged()
            .map(|(bytes, damage)| (bytes.start / 128, damage))
            .collect();
        assert_eq!(
            damaged,
            [(0x40, Damage::DeletedMark), (0x50, Damage::NoData)]
        );
    }
}

#[test]
fn an_imd_file_keeps_its_comment_padding_and_untouched_records() {
    let track = |cylinder, fill| [&[0, cylinder, 0, 1, 0, 1, 1][..], &[fill; 128]].concat();
    let file = |second: &[u8]| {
        [
            b"IMD 1.17: date\r\nMy disk\r\n\x1A",
            &track(0, 7)[..],
            second,
            b"\x1A\x1A",
        ]
        .concat()
    };
    let image = Image::open(file(&track(1, 8))).unwrap();
    assert_eq!((image.comment(), image.flaw()), (Some("My disk"), None));
    let mut flat = image.flat();
    flat.write(128, &[9; 128]).unwrap();
    assert_eq!(
        image.store_flat(&flat).unwrap().bytes,
        file(&[0, 1, 0, 1, 0, 1, 2, 9])
    );
    assert_eq!(
        image.convert(Container::Raw).unwrap().losses,
        [Loss::Comment]
    );
}

#[test]
fn an_hfe_file_changes_only_in_the_track_that_was_written() {
    let image = stored(Container::Hfe, &patterned(Geometry::DOUBLE_SIDED));
    let mut diskette = image.diskette().unwrap();
    diskette.record(
        9,
        1,
        Diskette::from_raw(Geometry::DOUBLE_SIDED, &[]).cells(9, 1),
    );
    let bytes = image.store(&diskette).unwrap().bytes;
    assert_eq!(bytes.len(), image.bytes().len());
    let ninth = 2 + 9 * 82..2 + 10 * 82;
    assert!(
        (0..bytes.len())
            .all(|at| bytes[at] == image.bytes()[at]
                || ninth.contains(&(at / 512)) && at % 512 >= 256)
    );
    assert_eq!(
        Image::open(bytes).unwrap().diskette().unwrap().cells(9, 1),
        diskette.cells(9, 1)
    );
}

#[test]
fn hfe_pulses_may_lie_on_either_bit_and_change_over() {
    let diskette = patterned(Geometry::SINGLE_SIDED);
    for first_moved in [0, 3000] {
        let mut bytes = Container::Hfe.write(&diskette).unwrap().bytes;
        bytes[1024 + first_moved..]
            .iter_mut()
            .for_each(|byte| *byte >>= 1);
        assert_eq!(
            sectors(&Image::open(bytes).unwrap().diskette().unwrap()),
            sectors(&diskette)
        );
    }
}

#[test]
fn eight_inch_fm_labelled_by_its_data_rate_is_still_read_by_the_drive() {
    let geometry = Geometry::SINGLE_SIDED.with_recording(Geometry::new(40, 1, 16, 128).recording);
    assert_eq!(
        patterned(geometry).cells(3, 0),
        patterned(Geometry::SINGLE_SIDED).cells(3, 0)
    );
}

#[test]
fn blank_diskettes_keep_their_sides_and_a_blank_second_side_does_not_count() {
    for container in [Container::Imd, Container::Hfe] {
        for sides in [1, 2] {
            let blank = stored(container, &Diskette::unformatted(sides))
                .diskette()
                .unwrap();
            assert_eq!(
                (blank.cylinders(), blank.sides(), blank.cells(0, 0)),
                (77, sides, diskette::Cells::blank())
            );
        }
        let mut diskette = Diskette::unformatted(2);
        diskette.record(0, 0, patterned(Geometry::SINGLE_SIDED).cells(0, 0));
        assert_eq!(
            stored(container, &diskette).geometry(),
            Some(Geometry::SINGLE_SIDED)
        );
    }
}

#[test]
fn a_short_image_grows_only_when_its_missing_sectors_are_written() {
    for (size, full) in [(256_000, 256_256), (255_616, 256_256), (512_000, 512_512)] {
        let image = Image::open(pattern(size)).unwrap();
        let mut diskette = image.diskette().unwrap();
        sector(&mut diskette, 0).data.as_mut().unwrap().bytes[0] ^= 1;
        assert_eq!(image.store(&diskette).unwrap().bytes.len(), size);

        let last = diskette
            .track_mut(76, diskette.sides() - 1)
            .unwrap()
            .sectors_mut()
            .last_mut()
            .unwrap();
        assert_eq!(last.bytes(), [0xE5; 128]);
        *last = Sector::new(last.id, &[1; 128]);
        let grown = image.store(&diskette).unwrap().bytes;
        assert!(
            grown.len() == full
                && grown[1..size] == image.bytes()[1..]
                && grown.ends_with(&[1; 128])
        );
    }
}

#[test]
fn a_raw_diskette_named_like_a_signature_is_raw() {
    for name in [&b"IMD     "[..], b"TDISK   ", b"HXCPICFE"] {
        let mut bytes = pattern(256_256);
        bytes[..8].copy_from_slice(name);
        // The rest of an ID block, and then what could be a track.
        bytes[8..128].fill(0);
        bytes[128..137].copy_from_slice(&[0x1A, 0, 0, 0, 1, 0, 1, 2, 0]);
        assert_eq!(Image::open(bytes).unwrap().container(), Container::Raw);
    }
}

#[test]
fn a_raw_file_of_any_size_has_a_flat_view_but_needs_a_geometry_for_tracks() {
    let image = Image::open(pattern(5000)).unwrap();
    assert_eq!(image.flat().bytes(), pattern(5000));
    assert_eq!(
        image.convert(Container::Imd),
        Err(Error::UnknownGeometry { size: 5000 })
    );
    let converted = image
        .with_geometry(Geometry::new(1, 1, 9, 512))
        .convert(Container::Imd)
        .unwrap();
    assert_eq!(converted.losses, [Loss::TrailingBytes(392)]);
}

#[test]
fn sides_that_run_out_and_back_return_in_that_order() {
    let geometry = Geometry::new(4, 2, 9, 256)
        .with_first_sector(0)
        .with_order(SideOrder::OutAndBack);
    let image = stored(Container::Imd, &patterned(geometry));
    let mut flat = image.flat();
    assert!(flat.bytes() != pattern(geometry.size()));
    flat.reorder(SideOrder::OutAndBack);
    assert!(flat.bytes() == pattern(geometry.size()));
    assert!(
        image
            .with_geometry(geometry)
            .convert(Container::Raw)
            .unwrap()
            .bytes
            == flat.bytes()
    );
}

#[test]
fn atr_stores_half_of_each_double_density_boot_sector() {
    let header = [0x96, 0x02, 0xE8, 0x2C, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    let file = [&header[..], &pattern(183_936)].concat();
    let image = Image::open(file.clone()).unwrap();
    let mut flat = image.flat();
    assert_eq!(
        flat.bytes()[256..512],
        [&pattern(256)[128..], &[0; 128]].concat()
    );
    assert!(flat.bytes()[768..] == file[16 + 384..]);
    let imd = Image::open(image.convert(Container::Imd).unwrap().bytes).unwrap();
    assert!(imd.convert(Container::Atr).unwrap().bytes == file);

    flat.bytes_mut()[200] = 1;
    let stored = image.store_flat(&flat).unwrap();
    assert_eq!(
        lines(&stored.losses),
        ["cylinder 0, side 0, sector 1: its second half"]
    );
}
