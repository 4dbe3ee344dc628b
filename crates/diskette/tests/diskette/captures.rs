//! Flux captures that the tests make: sound, worn and damaged.

use std::ops::Range;

use diskette::{Capture, Container, Damage, Diskette, Error, Geometry, Image, Rate, StreamName};
use test_support::Seeded;
use test_support::captures::{self as made, CELL, TURN, Turn};

use crate::support::{pattern, patterned, sector};

const TRACK: usize = 26 * 128;

fn turn_of(diskette: &Diskette, cylinder: u8) -> Turn {
    let cells = diskette.cells(cylinder, 0);
    made::turn(|cell| cells.get(cell))
}

fn perfect_turn(cylinder: u8) -> Turn {
    turn_of(&patterned(Geometry::SINGLE_SIDED), cylinder)
}

fn open_scp(turns: Vec<Turn>) -> Image {
    Image::open(made::scp([(0, turns)], TURN)).unwrap()
}

fn open_stream(stream: &[u8]) -> Image {
    let name = StreamName::parse("track00.0.raw").unwrap();
    let capture = Capture::kryoflux(vec![(name, stream)]).unwrap();
    Image::from_capture(&capture, capture.decode(0)).unwrap()
}

/// The PSNs that are called good. Each must hold the data of `patterned`.
fn good(image: &Image) -> Vec<usize> {
    let (flat, truth) = (image.flat(), pattern(256_256));
    let bytes = |psn: usize| 128 * psn..128 * (psn + 1);
    let good = (0..flat.bytes().len() / 128).filter(|&psn| flat.damage(bytes(psn)).is_none());
    good.inspect(|&psn| assert_eq!(flat.bytes()[bytes(psn)], truth[bytes(psn)], "PSN {psn}"))
        .collect()
}

fn hard(image: &Image) -> Vec<usize> {
    image
        .flat()
        .hard_to_read()
        .map(|bytes| bytes.start / 128)
        .collect()
}

fn all(psns: Range<usize>) -> Vec<usize> {
    psns.collect()
}

/// When a byte passes the head, counted from the first data byte of `psn` on cylinder 0.
fn time_of(psn: usize, byte: isize) -> f64 {
    ((104 + 188 * psn) as isize + byte) as f64 * 16.0 * CELL
}

fn with_dropout(mut turn: Turn, psn: usize, bytes: Range<isize>) -> Turn {
    turn.retain(|time| !(time_of(psn, bytes.start)..time_of(psn, bytes.end)).contains(time));
    turn
}

#[test]
fn each_format_is_read_at_any_speed() {
    for stretch in [0.93, 1.0, 1.2] {
        let turn = made::read(&perfect_turn(0), 80.0, &mut Seeded::new(1));
        let turns = [turn.iter().map(|time| time * stretch).collect()];
        let duration = TURN * stretch;
        for (image, container) in [
            (
                Image::open(made::scp([(0, turns.to_vec())], duration)).unwrap(),
                Container::Scp,
            ),
            (
                open_stream(&made::kryoflux(&turns, duration)),
                Container::KryoFlux,
            ),
        ] {
            assert_eq!((image.container(), image.flaw()), (container, None));
            assert_eq!((good(&image), hard(&image)), (all(0..26), vec![]));
            assert_eq!(image.geometry(), Some(Geometry::SINGLE_SIDED));
        }
    }
    let image = Image::open(made::hfe(&[perfect_turn(0)], TURN, 3)).unwrap();
    assert_eq!(
        (image.container(), good(&image)),
        (Container::Hfe3, all(0..26))
    );
}

#[test]
fn double_density_is_told_from_single() {
    let geometry = Geometry::new(1, 1, 9, 512);
    let file = Container::Hfe.write(&patterned(geometry)).unwrap().bytes;
    let bytes = file[1024..].chunks(512).flat_map(|block| &block[..256]);
    let bits = bytes.flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 != 0));
    let pulses = bits.zip(1..).filter(|&(pulse, _)| pulse);
    let turn: Turn = pulses.map(|(_, cell)| f64::from(cell) * CELL).collect();
    // So much jitter leaves a plain loop no sector.
    let mut random = Seeded::new(2);
    let turns = (0..3).map(|_| made::read(&turn, 280.0, &mut random));
    let image = Image::open(made::scp([(0, turns.collect())], 200e6)).unwrap();
    assert_eq!(image.geometry(), Some(geometry));
    assert_eq!(geometry.recording.rate, Rate::K250);
    assert_eq!(
        (good(&image), hard(&image)),
        (all(0..36), (0..36).step_by(4).collect())
    );
}

#[test]
fn turns_that_each_lose_another_part_make_a_whole_sector() {
    let turns = [10..30, 50..70, 90..110].map(|bytes| with_dropout(perfect_turn(0), 5, bytes));
    let image = open_scp(turns.to_vec());
    assert_eq!((good(&image), hard(&image)), (all(0..26), vec![5]));
}

#[test]
fn an_id_from_one_turn_names_the_data_of_another() {
    let turns = [-32..-16, 0..128].map(|bytes| with_dropout(perfect_turn(0), 7, bytes));
    assert_eq!(good(&open_scp(turns.to_vec())), all(0..26));
}

#[test]
fn an_id_mark_that_once_reads_as_a_data_mark_does_no_harm() {
    // $FE loses a bit, and becomes $FA.
    let bit = time_of(7, -25) + 11.5 * CELL;
    let mut first = perfect_turn(0);
    first.remove(first.iter().position(|&time| time == bit).unwrap());
    assert_eq!(good(&open_scp(vec![first, perfect_turn(0)])), all(0..26));
}

#[test]
fn a_sector_may_lie_across_the_index_of_a_single_turn() {
    let start = time_of(3, 60);
    let mut turn: Turn = (perfect_turn(0).iter())
        .map(|time| (time - start).rem_euclid(TURN))
        .collect();
    turn.sort_by(f64::total_cmp);
    let image = open_scp(vec![turn]);
    assert_eq!(good(&image), all(0..26));
    assert_eq!(
        image.diskette().unwrap().track(0, 0).unwrap().sectors()[0]
            .id
            .number,
        5
    );
}

#[test]
fn the_ends_of_less_than_a_turn_do_not_make_a_sector() {
    let (start, end) = (time_of(3, -12), time_of(20, -12));
    let part = perfect_turn(0)
        .into_iter()
        .filter(|time| (start..end).contains(time));
    let image = open_scp(vec![part.map(|time| time - start).collect()]);
    assert_eq!(good(&image), all(4..20));
}

/// Whatever is lost in a dropout of three bytes, 256 contents would pass the CRC. Here the one that
/// a plain loop reads, all zeros, is among them.
#[test]
fn a_crc_that_passes_by_chance_is_not_believed() {
    let mut diskette = patterned(Geometry::SINGLE_SIDED);
    let polynomial = [0x01, 0x10, 0x21];
    sector(&mut diskette, 4).data.as_mut().unwrap().bytes[40..43].copy_from_slice(&polynomial);
    let turn = with_dropout(turn_of(&diskette, 0), 4, 40..43);
    let flat = open_scp(vec![turn.clone(), turn]).flat();
    assert_eq!(flat.damage(0..TRACK), Some(Damage::BadDataCrc));
}

#[test]
fn faults_that_were_written_stay_as_they_are() {
    let mut diskette = patterned(Geometry::SINGLE_SIDED);
    sector(&mut diskette, 1).data.as_mut().unwrap().crc_good = false;
    sector(&mut diskette, 2).data.as_mut().unwrap().deleted = true;
    sector(&mut diskette, 3).data = None;
    sector(&mut diskette, 4).id_crc_good = false;
    sector(&mut diskette, 6).id.number = 20;
    let turn = turn_of(&diskette, 0);
    let read = open_scp(vec![turn; 3]).diskette().unwrap();
    assert_eq!(read.track(0, 0), diskette.track(0, 0));
}

#[test]
fn a_bit_that_is_plainly_wrong_is_not_mended() {
    let mut turn = turn_of(&Diskette::from_raw(Geometry::SINGLE_SIDED, &[0; TRACK]), 0);
    turn.push(time_of(2, 50) + 1.5 * CELL);
    turn.sort_by(f64::total_cmp);
    let flat = open_scp(vec![turn]).flat();
    assert_eq!(flat.damaged().next(), Some((256..384, Damage::BadDataCrc)));
}

#[test]
fn good_readings_that_differ_are_both_distrusted() {
    let mut other = patterned(Geometry::SINGLE_SIDED);
    sector(&mut other, 0).data.as_mut().unwrap().bytes.fill(7);
    let image = open_scp(vec![perfect_turn(0), turn_of(&other, 0)]);
    assert_eq!(good(&image), all(1..26));
}

#[test]
fn data_after_lost_time_is_not_given_to_another_sector() {
    // The second turn jumps a whole sector ahead, to just after an ID.
    let (from, to) = (time_of(9, -40), time_of(10, -12));
    let kept = perfect_turn(0)
        .into_iter()
        .filter(|time| !(from..to).contains(time));
    let jumping = kept.map(|time| {
        if time < from {
            time
        } else {
            time - 188.0 * 16.0 * CELL
        }
    });
    let first = with_dropout(perfect_turn(0), 9, 0..128);
    let image = open_scp(vec![first, jumping.collect()]);
    assert_eq!(good(&image), [all(0..9), all(10..26)].concat());
}

#[test]
fn an_hfe_with_jitter_is_read_as_flux() {
    for version in [1, 3] {
        let turn = made::read(&perfect_turn(0), 40.0, &mut Seeded::new(3));
        let image = Image::open(made::hfe(&[turn], TURN, version)).unwrap();
        // Rounding each interval to whole cells gives no sector at all.
        assert!(good(&image).len() >= 16, "version {version}");
    }
}

#[test]
fn a_cut_or_corrupt_capture_gives_its_good_tracks() {
    let tracks = (0..3).map(|cylinder| (2 * cylinder, vec![perfect_turn(cylinder)]));
    let whole = made::scp(tracks, TURN);
    let changed = |at: usize| {
        let mut file = whole.clone();
        file[at] ^= 0x40;
        Image::open(file).unwrap()
    };

    let cut = Image::open(whole[..whole.len() / 2].to_vec()).unwrap();
    let flaw = "2 tracks are missing or faulty (cylinder 1, side 0 is cut short)";
    assert_eq!(
        (cut.flaw(), &good(&cut)[..36]),
        (Some(flaw), &all(0..36)[..])
    );
    let misplaced = changed(16 + 4 * 2);
    assert_eq!(
        misplaced.flaw(),
        Some("cylinder 1, side 0 is not where it is listed")
    );
    assert_eq!(good(&misplaced), [all(0..26), all(52..78)].concat());
    assert_eq!(
        changed(whole.len() - 9).flaw(),
        Some("its checksum is wrong")
    );

    let stream = made::kryoflux(&[perfect_turn(0)], TURN);
    let cut = open_stream(&stream[..stream.len() / 2]);
    assert_eq!(cut.flaw(), Some("cylinder 0, side 0 is cut short"));
    assert_eq!(good(&cut)[..10], all(0..10));
}

#[test]
fn an_amigas_diskette_is_named() {
    let sector = [vec![0xAAAA_u16; 40], vec![0x4489, 0x4489, 0x5555]].concat();
    let words = sector.repeat(11).into_iter();
    let cells = words.flat_map(|word| (0..16).map(move |cell| word << cell & 0x8000 != 0));
    let pulses = cells.zip(1..).filter(|&(pulse, _)| pulse);
    let turn = pulses.map(|(_, cell)| f64::from(cell) * CELL).collect();
    let error = Image::open(made::scp([(0, vec![turn])], 200e6)).err();
    assert_eq!(error, Some(Error::ForeignRecording("an Amiga")));
}

#[test]
fn a_capture_is_never_written() {
    let image = open_scp(vec![perfect_turn(0)]);
    let refusal = Err(Error::ReadOnly(Container::Scp));
    assert_eq!(image.store(&image.diskette().unwrap()), refusal);
    assert_eq!(image.convert(Container::Scp), refusal);
}

#[test]
fn a_diskette_whose_name_begins_with_scp_is_raw() {
    let mut bytes = pattern(256_256);
    bytes[..12].copy_from_slice(b"SCP     0300");
    assert_eq!(Image::open(bytes).unwrap().container(), Container::Raw);
}

#[test]
fn a_streams_prefix_may_be_anything() {
    let parts = |name| StreamName::parse(name).map(|name| (name.prefix, name.cylinder, name.side));
    assert_eq!(parts("disk176.1.RAW"), Some(("disk1".into(), 76, 1)));
    assert_eq!(parts("é.03.0.raw"), Some(("é.".into(), 3, 0)));
    assert_eq!(
        [parts("track0.0.raw"), parts("é0.0.raw"), parts("a00.2.raw")],
        [None, None, None]
    );
}
